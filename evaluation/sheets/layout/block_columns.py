"""Read a header in which each column is named after a block, as `across="blocks"` says."""

import re
from dataclasses import replace

from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.labels import AMOUNTS, Label
from evaluation.sheets.cells.numerals import MISSING, NUMBER, TEXT, parse_numeral
from evaluation.sheets.cells.positions import position_in
from evaluation.sheets.cells.words import Cell, cell_text, fold

_UNIT_AT_END = re.compile(r" ?[(\[][^(\[]*$")
_QUANTITIES = words.FLOW | words.VOLUME | words.MASS


def as_blocks(cells: list[Cell], labels: list[Label]) -> list[Label] | None:
    """Take each header that names nothing else for a block; None if this is a row of readings."""
    kinds = [parse_numeral(cell).kind for cell in cells]
    free = [i for i, kind in enumerate(kinds) if kind > MISSING and _is_free(cells[i], labels[i])]
    texts = [cell_text(cells[index]) for index in free if kinds[index] == TEXT]
    names = sum(len(text) == 1 or not position_in(text) for text in texts)
    if len(free) < 2 or names < (2 if NUMBER in kinds else 1):
        return None
    return [
        _as_block(cell_text(cells[index]), label) if index in free else label
        for index, label in enumerate(labels)
    ]


def _is_free(cell: Cell, label: Label) -> bool:
    if words.is_summary(cell, strictly=True):
        return False
    # A block may be called "Media Luna", although "media" alone is a mean.
    named_like_a_mean = not words.MEAN.isdisjoint(fold(cell_text(cell)).split())
    return label.role in (None, *AMOUNTS) or (named_like_a_mean and label.rank >= 0)


def _as_block(header: str, label: Label) -> Label:
    """Under "Flow North (L/h)" stand the flows of North."""
    name = _UNIT_AT_END.sub("", header) if label.unit else header
    name = " ".join(word for word in name.split() if fold(word) not in _QUANTITIES)
    role = label.role if label.is_amount else None
    return replace(label, role=role, rank=0, coordinates=(("block", name or header),))
