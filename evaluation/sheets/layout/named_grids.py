"""Read a header whose columns have names of the farm's own, once the user says what they are."""

import re
from dataclasses import replace

import numpy as np

from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.labels import AMOUNTS, Label, stated_dimension
from evaluation.sheets.cells.numerals import MISSING, NUMBER, TEXT, parse_numeral
from evaluation.sheets.cells.patterns import is_index
from evaluation.sheets.cells.positions import position_in
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.words import Cell, cell_text, fold

_ROWS_JUDGED = 256
_UNIT_AT_END = re.compile(r" ?[(\[][^(\[]*$")
_QUANTITIES = words.FLOW | words.VOLUME | words.MASS


def as_named(sheet: Sheet, row: int, labels: list[Label], across: str | None) -> list[Label] | None:
    """Take each header that names nothing else for one of `across`; None for a row of readings."""
    if across in (None, "pressures"):
        return None
    axis, cells = (across or "").removesuffix("s"), sheet.row(row)
    kinds = [parse_numeral(cell).kind for cell in cells]
    free = [i for i, kind in enumerate(kinds) if kind > MISSING and _is_free(cells[i], labels[i])]
    while free and _labels_rows(sheet, row, free[0]):
        del free[0]
    texts = [cell_text(cells[index]) for index in free if kinds[index] == TEXT]
    names = sum(len(text) == 1 or not position_in(text) for text in texts)
    if len(free) < 2 or names < (2 if NUMBER in kinds else 1):
        return None
    known = sum(bool(labels[index].coordinates) for index in free)
    if axis != "block" and (known > len(free) - 2 or NUMBER in kinds):
        return None  # the headers explain themselves, but for a corner or a misspelling
    named = list(labels)
    for number, index in enumerate(free, 1):
        name = _name(cell_text(cells[index]), labels[index])
        role = labels[index].role if labels[index].is_amount else None
        value = name if axis in ("block", "visit") else str(number)
        named[index] = replace(labels[index], role=role, rank=0, coordinates=((axis, value),))
    return named


def _labels_rows(sheet: Sheet, row: int, index: int) -> bool:
    """Tell whether words, or numbers that count, stand under a header."""
    column, below = sheet.columns[index], slice(row + 1, row + 1 + _ROWS_JUDGED)
    figures = sheet.number_counts[below] > 0
    gaps = np.flatnonzero(figures[:-1] & ~figures[1:])
    rows = row + 1 + np.flatnonzero(figures[: gaps[0] + 1 if len(gaps) else None])
    numbers = column.numbers(rows)[column.numeric()[rows]]
    worded = np.count_nonzero(column.kinds[rows] == TEXT) > len(numbers)
    stated = len(rows) and stated_dimension(column[int(rows[0])])
    return bool(worded or is_index(numbers) or stated)


def _is_free(cell: Cell, label: Label) -> bool:
    if words.is_summary(cell, strictly=True):
        return False
    # A block may be called "Media Luna", although "media" alone is a mean.
    named_like_a_mean = not words.MEAN.isdisjoint(fold(cell_text(cell)).split())
    return label.role in (None, *AMOUNTS) or (named_like_a_mean and label.rank >= 0)


def _name(header: str, label: Label) -> str:
    """Under "Flow North (L/h)" stand the flows of North."""
    name = _UNIT_AT_END.sub("", header) if label.unit else header
    return " ".join(word for word in name.split() if fold(word) not in _QUANTITIES) or header
