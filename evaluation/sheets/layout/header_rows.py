"""Read the cells of one row as headers, some of which mean something else beside the others."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, takewhile
from string import ascii_lowercase

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.form_headers import is_form, question_labels, system_labels
from evaluation.sheets.cells.labels import IGNORED, Label
from evaluation.sheets.cells.numerals import NUMBER, parse_numeral
from evaluation.sheets.cells.positions import are_days, position_in
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.units import parse_unit
from evaluation.sheets.cells.visits import clock_s, is_day_of_year
from evaluation.sheets.cells.vocabulary import END, MAXIMUM, MEAN, START, SYMBOLS
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.named_grids import as_named
from evaluation.sheets.problems import column_letter

_SEQUENCES = (ascii_lowercase, ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"))


@dataclass(frozen=True)
class Heading:
    """One column's header."""

    index: int
    text: str
    label: Label

    @property
    def key(self) -> str:
        """How `SheetOptions.columns` names the column."""
        return self.text or column_letter(self.index)

    @property
    def holds_readings(self) -> bool:
        return self.label.is_amount or bool(self.label.coordinates and self.label.role is None)


@dataclass(frozen=True)
class Header:
    """The header of one table. It spans the rows from `top` to `row`; -1 is no header at all."""

    top: int
    row: int
    headings: tuple[Heading, ...]
    exported: bool = False

    @property
    def by_index(self) -> dict[int, Heading]:
        return {each.index: each for each in self.headings}

    @property
    def grid_columns(self) -> list[Heading]:
        """The headings that stand for a position, a date, a pressure or a block."""
        return [each for each in self.headings if each.label.coordinates]

    @property
    def has_text(self) -> bool:
        return any(each.text for each in self.headings)

    def having(self, *roles: str | None) -> list[Heading]:
        """Return the headings with one of these roles."""
        return [each for each in self.headings if each.label.role in roles]

    def relabelled(self, labels: dict[int, Label]) -> "Header":
        """Return the header with new labels for the columns at some indexes."""
        headings = (replace(h, label=labels.get(h.index, h.label)) for h in self.headings)
        return replace(self, headings=tuple(headings))

    def reading_columns(self) -> list[int]:
        """The columns of amounts, or failing those of the times to fill a known volume."""
        columns = [each.index for each in self.headings if each.holds_readings]
        return columns or [each.index for each in self.having("duration")]


def read_row(sheet: Sheet, row: int, choices: Choices) -> list[Label]:
    """Return the label of each cell."""
    cells = sheet.row(row)
    texts = [fold(cell_text(cell)).rstrip(".") for cell in cells]
    own = _dates(cells) | _days(cells) | _moments(sheet, row, texts) | prefixed_labels(cells)
    labels = [_label(cell, own.get(index), choices) for index, cell in enumerate(cells)]
    if named := as_named(sheet, row, labels, choices.options.across):
        return named
    # In a run such as A, B, C, the letters C and G are positions, not Celsius and grams.
    in_sequence = {
        index: Label(coordinates=((None, str(number)),))
        for sequence in _SEQUENCES
        for number, index in _runs_of(sequence, texts)
    }
    for index, text in enumerate(texts):
        if text in choices.labels:
            continue
        if index in in_sequence:
            labels[index] = in_sequence[index]
        elif _is_statistic(texts, index):
            labels[index] = IGNORED
    return labels


def prefixed_labels(cells: list[Cell]) -> dict[int, Label]:
    """Return the labels that a form's conventions give, by index."""
    form = is_form(cells)
    return question_labels(cells, form) | (system_labels(cells) if form else {})


def _dates(cells: list[Cell]) -> dict[int, Label]:
    """1 March is a spreadsheet's 1/3 only beside another position. Among dates it is a date."""
    dated = [parse_numeral(cell).kind != NUMBER and parse_date(cell).valid for cell in cells]
    found: dict[int, Label] = {}
    for is_date, group in groupby(range(len(cells)), dated.__getitem__):
        run = list(group)
        beside = [*cells[: run[0]][-1:], *cells[run[-1] + 1 :][:1]] if is_date else []
        if is_date and len(run) > 1 and not any(map(position_in, beside)):
            found |= {index: Label(coordinates=(("date", cells[index]),)) for index in run}
    return found


def _days(cells: list[Cell]) -> dict[int, Label]:
    """Dates with no year name visits."""
    days = {index: cell for index, cell in enumerate(cells) if is_day_of_year(cell)}
    labels = {index: Label(coordinates=(("visit", cell),)) for index, cell in days.items()}
    return labels if are_days(list(days.values())) else {}


def _moments(sheet: Sheet, row: int, texts: list[str]) -> dict[int, Label]:
    """Above times of day, "Start" and "End" are not the ends of a lateral."""
    return {
        index: Label("start_time" if text in START else "end_time")
        for index, text in enumerate(texts)
        if text in START | END and row + 1 < sheet.height
        if clock_s(sheet.columns[index][row + 1]) is not None
    }


def _is_statistic(texts: list[str], index: int) -> bool:
    """After a mean or beside "Max", "Min" and "S" are statistics, not minutes and seconds."""
    if texts[index] not in ("min", "s"):
        return False
    after_mean = index > 0 and texts[index - 1] in MEAN | {"x"}
    return after_mean or not MAXIMUM.isdisjoint(texts)


def _runs_of(sequence: Sequence[str], texts: list[str]) -> Iterator[tuple[int, int]]:
    """Yield the number and the index of each text in a run of three or more from the start."""
    for start in (index for index, text in enumerate(texts) if text == sequence[0]):
        pairs = zip(sequence, texts[start:], strict=False)
        length = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
        if length >= 3:
            yield from enumerate(range(start, start + length), 1)


def _label(cell: Cell, own: Label | None, choices: Choices) -> Label:
    label = choices.label(cell, own)
    if label == Label() and isinstance(cell, str) and cell:
        if unit := parse_unit(cell):
            return Label(unit=unit)
        if position_in(cell) and fold(cell) not in SYMBOLS:
            return Label(coordinates=((None, cell),))
    return label
