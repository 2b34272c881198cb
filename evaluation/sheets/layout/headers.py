"""Find the header of each table in a sheet."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile
from string import ascii_lowercase

import numpy as np

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.labels import AXES, IGNORED, KEYS, WEAK, Label, parse_label, stack
from evaluation.sheets.cells.numerals import MISSING, NUMBER, TEXT, parse_numeral
from evaluation.sheets.cells.positions import position_in, positions_along
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.units import fits, parse_unit
from evaluation.sheets.cells.vocabulary import MAXIMUM, MEAN, SYMBOLS
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.block_columns import as_blocks
from evaluation.sheets.layout.exported import EXPORT_KEY, exported_labels

TITLE_ROWS = 60
"""How many rows of titles and notes may stand above a header."""
_ROWS_TO_FIRST_READING = 50
_ROW_ROLES = {*AXES, *KEYS, "pressure"}
_SEQUENCES = (ascii_lowercase, ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"))


@dataclass(frozen=True)
class Heading:
    """One column's header."""

    index: int
    text: str
    label: Label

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


def find_headers(sheet: Sheet, choices: Choices) -> list[Header]:
    """Return the headers that have numbers under them, from the top down."""
    if EXPORT_KEY in sheet.row(0):
        return [_exported_header(sheet, choices)]
    candidates = _candidate_headers(sheet, choices)
    ends = [each.row for each in candidates[1:]] + [sheet.height]
    headers = [h for h, end in zip(candidates, ends, strict=False) if _has_numbers(sheet, h, end)]
    # If none has numbers, keep the last, so that the errors can quote the cells under it.
    last = [h for h in candidates[-1:] if len(_named(h)) > 1 or not sheet.number_counts.any()]
    headers = headers or last or _unknown_header(sheet, choices)
    return [_with_letter_choices(header, choices) for header in headers]


def _candidate_headers(sheet: Sheet, choices: Choices) -> list[Header]:
    counts = sheet.number_counts
    likely = counts == 0
    likely[1:] |= (counts[:-1] <= 1) & (counts[1:] >= 2)
    likely[:TITLE_ROWS] = True
    # Only rows with figures soon after them are tried, so a long file of text is not searched.
    before = np.cumsum(counts > 0)
    likely[TITLE_ROWS:-TITLE_ROWS] &= before[2 * TITLE_ROWS :] > before[TITLE_ROWS:-TITLE_ROWS]
    found: list[Header] = []
    for row in np.flatnonzero(likely & sheet.filled).tolist():
        if found and _continues(sheet, row, found[-1]):
            continue
        among_readings = found and _has_numbers(sheet, found[-1], row, _ROWS_TO_FIRST_READING)
        header = _header_at(sheet, row, choices)
        if header and (not among_readings or _stands_out(header, found[-1])):
            found.append(header)
    return found


def _exported_header(sheet: Sheet, choices: Choices) -> Header:
    headings = []
    for index, text in enumerate(map(cell_text, sheet.row(0))):
        known = None if fold(text) in choices.labels else exported_labels().get(fold(text))
        headings.append(Heading(index, text, known or choices.label(text)))
    return _with_letter_choices(Header(0, 0, tuple(headings), exported=True), choices)


def _has_numbers(sheet: Sheet, header: Header, end: int, within: int | None = None) -> bool:
    rows = slice(header.row + 1, min(end, header.row + within) if within else end)
    return any((sheet.columns[i].kinds[rows] == NUMBER).any() for i in header.reading_columns())


def _continues(sheet: Sheet, row: int, header: Header) -> bool:
    """Tell a row of readings under a header from the start of another table."""
    axes = [each.index for each in header.having(*AXES)]
    if not axes or not all(position_in(sheet.columns[index][row]) for index in axes):
        return False
    # The header of a grid may put positions in the same columns, but it has more of them.
    texts = [cell for cell in sheet.row(row) if parse_numeral(cell).kind != NUMBER]
    return len(list(filter(position_in, texts))) <= len(axes) + 1


def _named(header: Header) -> list[Heading]:
    return [h for h in header.headings if h.label.role not in (None, "ignore")]


def _stands_out(header: Header, previous: Header) -> bool:
    """Among readings, tell a new header from a row such as "first, last, no flow"."""
    if [each.text for each in header.headings] == [each.text for each in previous.headings]:
        return True
    positions = len(header.grid_columns)
    named = [each for each in _named(header) if not each.label.coordinates]
    return positions >= 3 or len(named) >= 2 or (positions == 2 and header.headings[0] in named)


def _header_at(sheet: Sheet, row: int, choices: Choices) -> Header | None:
    """Read a row, with the one above it if they belong together; None if it is no header."""
    cells = sheet.row(row)
    labels = _labels(cells, choices)
    positions = [i for i, label in enumerate(labels) if label.coordinates and label.role is None]
    if (len(positions) < 2 and not any(map(_names_a_measurement, labels))) or _is_title(sheet, row):
        return None
    above = sheet.row(row - 1) if row and _is_upper_header(sheet, row - 1, cells) else []
    header = _stack_rows(row, above, cells, labels, choices)
    if len(positions) >= 2:
        return header if _is_grid(header, above, cells, positions) else None
    return header if header.reading_columns() and _figures_stand_aside(header, cells) else None


def _names_a_measurement(label: Label) -> bool:
    return bool(label.is_amount or label.role == "duration" or label.unit)


def _figures_stand_aside(header: Header, cells: list[Cell]) -> bool:
    """A header's row may hold figures only off to the right, as in "Time (s) 36" after a gap."""
    values = [c for c in cells if not isinstance(c, str) or parse_numeral(c).kind == NUMBER]
    gap = [*cells, ""].index("", _filled(cells)[0])
    return not values or (len(_named(header)) >= 3 and min(map(cells.index, values)) >= gap)


def _is_title(sheet: Sheet, row: int) -> bool:
    """A lone "Flow (L/h)" above a wider row of words heads the table, not its own column."""
    if row + 1 == sheet.height or len(_filled(sheet.row(row))) > 1:
        return False
    below = [column.kinds[row + 1] for column in sheet.columns]
    return below.count(TEXT) > 2 and NUMBER not in below


def _filled(cells: list[Cell]) -> list[int]:
    return [index for index, cell in enumerate(cells) if cell != ""]


def _labels(cells: list[Cell], choices: Choices) -> list[Label]:
    """Read a row's headers, some of which mean something else in the company of the others."""
    labels = [_label(cell, choices) for cell in cells]
    if choices.options.across == "blocks" and (named := as_blocks(cells, labels)):
        return named
    texts = [fold(cell_text(cell)).rstrip(".") for cell in cells]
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


def _label(cell: Cell, choices: Choices) -> Label:
    label = choices.label(cell)
    if label == Label() and isinstance(cell, str) and cell:
        if unit := parse_unit(cell):
            return Label(unit=unit)
        if position_in(cell) and fold(cell) not in SYMBOLS:
            return Label(coordinates=((None, cell),))
    return label


def _is_upper_header(sheet: Sheet, row: int, below: list[Cell]) -> bool:
    """Tell the first row of a two-row header from a title or a note."""
    cells = sheet.row(row)
    filled = _filled(cells)
    texts = [cell for cell in cells if isinstance(cell, str) and cell]
    if not filled or sheet.number_counts[row] or len(texts) < len(filled):
        return False
    if any(":" in text and not parse_unit(text[text.find("(") :]) for text in texts):
        return False
    names_axis = parse_label(texts[0]).role in AXES and len(texts[0].split()) <= 3
    if len(filled) > 1 or filled[0] > _filled(below)[0] or (names_axis and filled[0] > 0):
        return True
    return parse_unit(str(below[filled[0]])) is not None


def _stack_rows(
    row: int, above: list[Cell], cells: list[Cell], labels: list[Label], choices: Choices
) -> Header:
    """Make one header of a row and the row `above` it, which may be empty."""
    spanning = _spread(above, cells, labels) if above else [""] * len(cells)
    several = len({cell for cell in spanning if choices.label(cell).coordinates}) > 1
    headings = []
    for index, (upper, cell, label) in enumerate(zip(spanning, cells, labels, strict=True)):
        over = choices.label(upper) if several else replace(choices.label(upper), coordinates=())
        headings.append(Heading(index, *_stack_cells(upper, over, cell, label, choices)))
    stacked = any(each.text != cell_text(cells[each.index]) for each in headings)
    return Header(row - 1 if stacked else row, row, tuple(each for each in headings if each.text))


def _stack_cells(
    upper: Cell, upper_label: Label, cell: Cell, label: Label, choices: Choices
) -> tuple[str, Label]:
    """Return the text and the label of a header cell, given the cell above it."""
    text = cell_text(cell)
    both = f"{cell_text(upper)} {text}"
    if upper and (cell == "" or label.role is None or upper_label.coordinates):
        label = stack(upper_label, label)
        if fold(both.strip()) in choices.labels:
            label = replace(choices.label(both.strip()), coordinates=label.coordinates)
        return both.strip(), label
    if label.role in ("amount", "volume", "flow") and upper_label.is_amount:
        return text, stack(upper_label, label) if label.unit is None else label
    if parse_unit(text) and fits(label.unit, upper_label.role or ""):
        return both, stack(upper_label, replace(label, role=None))
    return text, label


def _spread(above: list[Cell], cells: list[Cell], labels: list[Label]) -> list[Cell]:
    """Repeat a merged or centred upper header over the columns that it stands for."""
    spread = list(above)
    for index in range(1, len(spread)):
        if spread[index] == "" and cells[index] != "" and cells[index - 1] != "":
            spread[index] = spread[index - 1]
    for index in range(len(spread) - 2, -1, -1):
        if spread[index] == "" and labels[index].coordinates and labels[index + 1].coordinates:
            spread[index] = spread[index + 1]
    return spread


def _is_grid(header: Header, above: list[Cell], cells: list[Cell], positions: list[int]) -> bool:
    """Tell a row of positions from a row of readings that happens to hold positions."""
    kinds = [parse_numeral(cell).kind for cell in cells]
    # Cells with a header each are readings. One header merged over them makes them positions.
    if MISSING in kinds or (above and "" != above[positions[0]] != above[positions[1]] != ""):
        return False
    corner = [each.label.role for each in header.headings if each.index < positions[0]]
    known = header.by_index
    run = [known[index] for order, index in enumerate(positions) if index - order == positions[0]]
    if corner.count(None) > (len(positions) > 2) + any(corner):
        return False
    if len(run) < 2 or not all(each.label.coordinates for each in run):
        return False
    numbers_beyond = NUMBER in (kinds[index] for index in positions[len(run) :])
    return _are_grid_columns(run, [cells[each.index] for each in run], corner, numbers_beyond)


def _are_grid_columns(
    run: list[Heading], values: list[Cell], corner: list[str | None], numbers_beyond: bool
) -> bool:
    """Judge a run of adjacent headings. `corner` has the roles of the columns to their left."""
    axes = {each.label.coordinates[-1][0] for each in run}
    if axes == {"date"} or (axes == {None} and all(isinstance(v, dt.date) for v in values)):
        return not _ROW_ROLES.isdisjoint(corner) and len(set(values)) == len(values)
    if "date" in axes or len(axes - {None}) > 1 or len({h.text for h in run}) < min(len(run), 3):
        return False
    if axes <= {"hours", "pressure", "block"}:
        return None not in corner
    return (len(run) > 2 or not numbers_beyond) and _in_order(values, axes != {None}, corner)


def _in_order(values: list[Cell], axis_named: bool, corner: list[str | None]) -> bool:
    """Bare numbers make a header only where they count along a line."""
    line = positions_along(values)
    pairs = zip(map(parse_numeral, values), line, strict=True)
    bare = [n.value for n, position in pairs if n.kind == NUMBER and "/" not in str(position)]
    convincing = axis_named or len(values) > 2
    if not bare:
        return convincing or not corner or not _ROW_ROLES.isdisjoint(corner)
    if any(number % 1 for number in bare):
        return False
    if line[0] in ("first", "1") and line[-1] == "last":
        return True
    return len(bare) == len(values) and _counts_up(bare, convincing, corner)


def _counts_up(numbers: list[float], convincing: bool, corner: list[str | None]) -> bool:
    """Beside a named axis any rising numbers will do; elsewhere they must run 1, 2, 3."""
    counting = all(later in (earlier + 1, 1) for earlier, later in pairwise([0, *numbers]))
    rising = all(earlier < later for earlier, later in pairwise(numbers))
    return (counting or rising) if set(AXES) & set(corner) else (counting and convincing)


def _unknown_header(sheet: Sheet, choices: Choices) -> list[Header]:
    """With no known word to go by, take the row of text above the first row of numbers."""
    counts = sheet.number_counts
    if not counts.any():
        return []
    first = int(np.argmax(counts >= np.median(counts[counts > 0]) / 2))
    above = np.flatnonzero(sheet.filled[:first])
    used = [i for i, column in enumerate(sheet.columns) if not column.blank()[first:].all()]
    cells = sheet.row(int(above[-1])) if len(above) else [""] * len(sheet.columns)
    if 2 * sum(cells[index] != "" for index in used) <= len(used):
        cells = [""] * len(cells)
    headings = tuple(Heading(i, cell_text(cells[i]), choices.label(cells[i])) for i in used)
    has_text = any(each.text for each in headings)
    row = int(above[-1]) if has_text else first - 1
    # One text above a bare column may be a title, which can state the block or the unit.
    header = Header(row if len(used) > 1 and has_text else row + 1, row, headings)
    return [_with_lone_amount(sheet, header, first)]


def _with_lone_amount(sheet: Sheet, header: Header, first_row: int) -> Header:
    """If only one column of numbers has no known header, take it for the readings."""
    found = [h for h in header.having(None) if sheet.columns[h.index].numeric()[first_row:].any()]
    amount = Label("amount", rank=WEAK)
    return header.relabelled({found[0].index: amount}) if len(found) == 1 else header


def _with_letter_choices(header: Header, choices: Choices) -> Header:
    """Apply the roles that the user gave by column letter."""
    texts = {fold(each.text) for each in header.headings}
    known, headings = header.by_index, []
    for index in range(max(known, default=0) + 1):
        heading = known.get(index) or Heading(index, "", Label())
        label = choices.by_letter(index, heading.label, texts)
        if index in known or label.role:
            headings.append(replace(heading, label=label))
    return replace(header, headings=tuple(headings))


def split_panels(header: Header) -> list[Header]:
    """Split a header that starts over, as it does where tables stand side by side."""
    panels: list[list[Heading]] = [[]]
    for heading in header.headings:
        panel = panels[-1]
        if any(each.holds_readings for each in panel):
            gap = heading.index > panel[-1].index + 1
            again = heading.label == panel[0].label and heading.label != Label()
            if again and (gap or heading.label.role in (*AXES, *KEYS)):
                panels.append([])
        panels[-1].append(heading)
    return [replace(header, headings=tuple(panel)) for panel in panels]
