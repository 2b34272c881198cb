"""What the titles and notes around a table say of all its readings."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.dates import WRITTEN_DATE, parse_date
from evaluation.sheets.cells.fill_volumes import stated_volume_ml
from evaluation.sheets.cells.labels import (
    AMOUNTS,
    WEAK,
    Label,
    names_only_a_quantity,
    parse_label,
    stated_dimension,
)
from evaluation.sheets.cells.numerals import NUMBER, parse_numeral
from evaluation.sheets.cells.positions import position_in
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.units import find_units, parse_unit, role_of_unit
from evaluation.sheets.cells.words import Cell, cell_text, fold, tidy, words_in

QUANTITY = "quantity"
"""The fact that says what a grid holds; its value is the role."""
TITLE = "title"
TOLD_APART_BY = ("visit", "lateral", "repeat", "hours", "pressure")
"""What a title such as "Before" or "Lateral 2" may state. It counts if each table has its own."""
BY_TITLE = WEAK + 1
"""The rank of such a fact."""

_NUMERIC = ("duration", "volume", "tare", "hours", "inlet_pressure", "temperature", "run_time")
_LONGEST_TITLE = 300
_CLAUSES = re.compile(r"\s*(?:[;|]|, | [-–—] )\s*")
_BLOCK_WORDS = "|".join(sorted(word for rank in words.BLOCKS[: words.FARM_RANK] for word in rank))
_CONTAINER, _SIZE = (
    "|".join(sorted(words.CONTAINER)),
    r"((?:[0-9][0-9.,]* ?|medio |meio |half[ -])[a-z]+)",
)
_CONTAINER_SIZE = re.compile(
    rf"(?:{_CONTAINER})(?: size| de| of)?[:=]? {_SIZE}|{_SIZE} (?:{_CONTAINER})"
)
_NAMED_BLOCK = re.compile(
    rf"\b(?:{_BLOCK_WORDS}) (?:n[o°.]* ?|# ?)?(?:[a-z]?[0-9][\w.-]*(?: [a-df-np-x]\b)?|[a-z]$)"
    rf"|^(?:{_BLOCK_WORDS}) \w+$"
)


@dataclass(frozen=True)
class Fact:
    """A value found outside the table, and where."""

    value: Cell
    unit: str | None
    row: int
    column: int
    rank: int = 0
    sheet: Sheet | None = field(default=None, compare=False)


Facts = dict[str, Fact]
_Found = tuple[str, Cell, str | None, int]
"""A role, its value, its unit and its rank."""


def read_facts(sheet: Sheet, rows: Iterable[int], span: range) -> Facts:
    """Read "Valve: 3" in one cell, in two side by side, or in two one above the other."""
    facts: Facts = {}
    rows = list(rows)
    for row in rows:
        cells = sheet.row(row)
        below = sheet.row(row + 1) if row + 1 in rows else []
        filled = [index for index in span if cells[index] != ""]
        for index, (role, value, unit, rank) in _in_row(cells, filled, below):
            if role not in facts or rank <= facts[role].rank:
                facts[role] = Fact(value, unit, row, index, rank, sheet)
        subtitle = TITLE in facts and facts[TITLE].row == row - 1
        if len(filled) == 1 and not (subtitle and names_only_a_quantity(cells[filled[0]])):
            facts[TITLE] = Fact(cells[filled[0]], None, row, filled[0], sheet=sheet)
    return facts


def _in_row(
    cells: list[Cell], filled: list[int], below: list[Cell]
) -> Iterator[tuple[int, _Found]]:
    """Yield each thing that a row states, with the column in which it starts."""
    taken, heads = None, _heads_values(cells, filled, below)
    for index, beside in zip_longest(filled, filled[1:]):
        if index == taken:
            continue
        found = list(_in_one_cell(cells[index]))
        if not found or found[0][0] == QUANTITY or found[0][-1] == BY_TITLE:
            if beside is not None and not heads and (paired := _pair(cells[index], cells[beside])):
                found, taken = [paired], beside
            elif beside is not None and parse_numeral(cells[beside]).kind == NUMBER:
                found = []  # "Flow (L/h)" beside a figure is that figure's label
            elif below and len(filled) > 1 and (paired := _pair(cells[index], below[index])):
                found = [paired]
        yield from ((index, each) for each in found)


def _heads_values(cells: list[Cell], filled: list[int], below: list[Cell]) -> bool:
    """In "Block, Crop" above "12, Almond", the second cell is a label too, and no block's name."""
    if not (below and filled) or any(below[index] == "" for index in filled):
        return False
    labels = [parse_label(cells[index]) for index in filled]
    named = all(each.role and not each.coordinates for each in labels)
    return named and not parse_label(below[filled[0]]).role


def _pair(name: Cell, value: Cell) -> _Found | None:
    """Return what a label and its value state, if the value is of the label's kind."""
    if value == "" or not isinstance(name, str):
        return None
    label, text = parse_label(name), cell_text(value)
    if (role := role_of_unit(unit := parse_unit(text))) in AMOUNTS:
        return (QUANTITY, role, unit, 0) if label.is_amount or label.role == "unit" else None
    if label.role == "block" and label.rank < WEAK and len(name.split()) <= 3:
        another_label = parse_label(value).role not in (None, "block", "volume", "ignore")
        return None if another_label or text.endswith(":") else ("block", value, None, label.rank)
    if label.role == "date" and parse_date(value).valid:
        return None if words.OTHER_DATE.search(fold(name)) else ("date", value, None, label.rank)
    if label.role in ("visit", "lateral", "repeat") and len(name.split()) == 1:
        named = position_in(value) or stated_dimension(value)
        return (label.role, value, None, BY_TITLE) if named else None
    return _numeric_pair(label, name, value)


def _numeric_pair(label: Label, name: str, value: Cell) -> _Found | None:
    if fold(name).strip(" .:=") in ("s", "min"):
        return None  # beside a figure these are a standard deviation and a minimum
    of_visit = words.VISIT & words_in(fold(name))
    if label.role == "duration" and of_visit and parse_numeral(value).unit == "h":
        return None  # this is how long the whole evaluation took
    role = "inlet_pressure" if label.role == "pressure" else label.role
    if role in _NUMERIC and label.rank < WEAK and parse_numeral(value).kind == NUMBER:
        return role, value, label.unit, 0
    return None


def _in_one_cell(cell: Cell) -> Iterator[_Found]:
    if parse_numeral(cell).kind != NUMBER and parse_date(cell).valid:
        yield "date", cell, None, WEAK
    elif isinstance(cell, str) and len(cell) <= _LONGEST_TITLE:
        for clause in _CLAUSES.split(tidy(re.sub(r"\n|\s{3,}", ";", cell))):
            name, colon, value = clause.replace("=", ":").partition(":")
            paired = _pair(name, value.strip()) if colon else None
            if paired:
                yield paired
            elif size := _container_size(clause):
                yield size
            elif parse_numeral(value).kind != NUMBER:
                yield from _in_prose(clause)


def _container_size(clause: str) -> _Found | None:
    """Read "Cup: 100 mL" or "0.5 L bottle". It counts only above the times taken to fill it."""
    found = _CONTAINER_SIZE.fullmatch(fold(clause))
    size = stated_volume_ml(found[1] or found[2]) if found else None
    return ("volume", size, "ml", WEAK) if size else None


def _in_prose(clause: str) -> Iterator[_Found]:
    """Read a title such as "Sector 6, volumen (mL) en 36 s"."""
    text = fold(clause)
    if (found := _NAMED_BLOCK.search(text)) and len(text) == len(clause):
        yield "block", clause[found.start() : found.end()], None, WEAK
    present = words_in(text)
    if (found := WRITTEN_DATE.search(text)) and parse_date(found[0]).valid:
        about = present & words.DATE or _NAMED_BLOCK.search(text) or found[0] == text
        if about and not words.OTHER_DATE.search(text):
            yield "date", found[0], None, WEAK
    if (stated := stated_dimension(clause)) and stated[0] in TOLD_APART_BY:
        yield stated[0] or "", stated[1], None, BY_TITLE
    if not present & (words.NOT_MEASURED - words.STATISTIC | words.MEAN):
        yield from _measurement_in_prose(clause, text)


def _measurement_in_prose(clause: str, text: str) -> Iterator[_Found]:
    """Read from a title, and its folded `text`, what was measured and for how long."""
    label = parse_label(clause)
    if label.duration_s and label.role in (*AMOUNTS, "duration"):
        yield "duration", label.duration_s, "s", WEAK
    if label.fill_ml:
        yield "volume", label.fill_ml, "ml", WEAK
    # "Drippers of 4 L/h" describes the emitters; only a unit with no figure is the readings'.
    units = [u for u, start, _ in find_units(text) if not re.search("[0-9] ?$", text[:start])]
    if label.role in (*AMOUNTS, "pressure", "duration") and label.unit in units:
        yield QUANTITY, label.role, label.unit, 0 if label.is_amount else 1
    elif label.role in ("volume", "flow", "mass", "pressure") and len(words_in(text)) == 1:
        yield QUANTITY, label.role, None, WEAK
    elif amounts := [u for u in units if role_of_unit(u) in AMOUNTS and len(u) > 1]:
        yield QUANTITY, role_of_unit(amounts[0]) or "", amounts[0], 1
