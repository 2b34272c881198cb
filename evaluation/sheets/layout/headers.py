"""Find the header of each table in a sheet."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile
from string import ascii_lowercase

import numpy as np

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.labels import AXES, KEYS, NO_LABEL, WEAK, Label, parse_label, stack
from evaluation.sheets.cells.numerals import MISSING, NUMBER, TEXT, parse_numeral
from evaluation.sheets.cells.places import parse_spot, settle_line
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.units import fits, parse_unit
from evaluation.sheets.cells.vocabulary import MAXIMUM, MEAN, SYMBOLS
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.block_columns import as_blocks
from evaluation.sheets.layout.exported import EXPORT_KEY, exported_labels

_TITLE_ROWS = 60
_SEQUENCES = (ascii_lowercase, ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"))


@dataclass(frozen=True)
class Heading:
    """One column's header."""

    index: int
    text: str
    label: Label

    @property
    def holds_readings(self) -> bool:
        label = self.label
        return label.is_amount or bool(label.coordinates and label.role is None)


@dataclass(frozen=True)
class Header:
    """The header of one table. It spans the rows from `top` to `row`; -1 is no header at all."""

    top: int
    row: int
    headings: tuple[Heading, ...]
    exported: bool = False

    def reading_columns(self) -> list[int]:
        """The columns of amounts, or failing those of the times to fill a known volume."""
        columns = [each.index for each in self.headings if each.holds_readings]
        return columns or [each.index for each in self.headings if each.label.role == "duration"]


def find_headers(sheet: Sheet, choices: Choices) -> list[Header]:
    """Return the headers that have numbers under them, from the top down."""
    if EXPORT_KEY in sheet.row(0):
        return [_exported_header(sheet, choices)]
    counts = sheet.number_counts
    likely = counts == 0
    likely[1:] |= (counts[:-1] <= 1) & (counts[1:] >= 2)
    likely[:_TITLE_ROWS] = True
    # A header has figures soon after it, which spares a long file of text the search.
    before = np.cumsum(counts > 0)
    likely[_TITLE_ROWS:-_TITLE_ROWS] &= before[2 * _TITLE_ROWS :] > before[_TITLE_ROWS:-_TITLE_ROWS]
    candidates: list[Header] = []
    for row in np.flatnonzero(likely & sheet.filled).tolist():
        among_readings = bool(candidates) and _has_numbers(sheet, candidates[-1], row, within=50)
        if candidates and _continues(sheet, row, candidates[-1]):
            continue
        header = _header_at(sheet, row, choices)
        if header and (not among_readings or _stands_out(header, candidates[-1])):
            candidates.append(header)
    ends = [each.row for each in candidates[1:]] + [sheet.height]
    headers = [h for h, end in zip(candidates, ends, strict=False) if _has_numbers(sheet, h, end)]
    # With no number anywhere, the cells under the last header will say what is wrong.
    headers = headers or [h for h in candidates[-1:] if len(_named(h)) > 1 or not counts.any()]
    return [_lettered(header, choices) for header in headers or _unknown_header(sheet, choices)]


def _exported_header(sheet: Sheet, choices: Choices) -> Header:
    headings = []
    for index, text in enumerate(map(cell_text, sheet.row(0))):
        known = None if fold(text) in choices.labels else exported_labels().get(fold(text))
        headings.append(Heading(index, text, known or choices.label(text)))
    return _lettered(Header(0, 0, tuple(headings), exported=True), choices)


def _has_numbers(sheet: Sheet, header: Header, end: int, within: int | None = None) -> bool:
    rows = slice(header.row + 1, min(end, header.row + within) if within else end)
    return any((sheet.columns[i].kinds[rows] == NUMBER).any() for i in header.reading_columns())


def _continues(sheet: Sheet, row: int, header: Header) -> bool:
    """Tell a row of readings under a header from the start of another table."""
    axes = [each.index for each in header.headings if each.label.role in AXES]
    if not axes or not all(parse_spot(sheet.columns[index][row]) for index in axes):
        return False
    # The header of a grid may put positions in the same columns, but it has more of them.
    spots = [
        cell for cell in sheet.row(row) if parse_numeral(cell).kind != NUMBER and parse_spot(cell)
    ]
    return len(spots) <= len(axes) + 1


def _named(header: Header) -> list[Heading]:
    return [h for h in header.headings if h.label.role not in (None, "ignore")]


def _stands_out(header: Header, previous: Header) -> bool:
    """Among readings, tell a new header from a row such as "first, last, no flow"."""
    if [each.text for each in header.headings] == [each.text for each in previous.headings]:
        return True
    places = sum(bool(each.label.coordinates) for each in header.headings)
    named = [each for each in _named(header) if not each.label.coordinates]
    return places >= 3 or len(named) >= (1 if places == 2 and header.headings[0] in named else 2)


def _header_at(sheet: Sheet, row: int, choices: Choices) -> Header | None:
    cells = sheet.row(row)
    labels = _labels(cells, choices)
    places = [i for i, label in enumerate(labels) if label.coordinates and label.role is None]
    own = any(label.is_amount or label.role == "duration" or label.unit for label in labels)
    if (not own and len(places) < 2) or _is_title(sheet, row):
        return None
    above = sheet.row(row - 1) if row and _is_upper_header(sheet, row - 1, cells) else []
    headings = _stack_rows(above, cells, labels, choices)
    stacked = any(each.text != cell_text(cells[each.index]) for each in headings)
    header = Header(row - 1 if stacked else row, row, tuple(headings))
    if len(places) >= 2:
        # Cells with a header each are readings; one header merged over them makes them places.
        own_headers = {above[index] for index in places[:2]} - {""} if above else set()
        return header if len(own_headers) < 2 and _is_grid(headings, cells, places) else None
    values = [c for c in cells if not isinstance(c, str) or parse_numeral(c).kind == NUMBER]
    # Figures may stand beside a header, as in "Time (s) 36" off to the right.
    aside = len(_named(header)) >= 3 and all(cells.index(c) > _last_of_run(cells) for c in values)
    return header if header.reading_columns() and (not values or aside) else None


def _is_title(sheet: Sheet, row: int) -> bool:
    """A lone "Flow (L/h)" above a wider row of words heads the table, not its own column."""
    if row + 1 == sheet.height or sum(cell != "" for cell in sheet.row(row)) > 1:
        return False
    below = [column.kinds[row + 1] for column in sheet.columns]
    return below.count(TEXT) > 2 and NUMBER not in below


def _last_of_run(cells: list[Cell]) -> int:
    first = next(index for index, cell in enumerate(cells) if cell != "")
    return next((i for i in range(first, len(cells)) if cells[i] == ""), len(cells)) - 1


def _labels(cells: list[Cell], choices: Choices) -> list[Label]:
    """Read a row's headers, some of which mean something else in the company of the others."""
    labels = [_label(cell, choices) for cell in cells]
    if choices.options.across == "blocks" and (named := as_blocks(cells, labels)):
        return named
    texts = [fold(cell_text(cell)).rstrip(".") for cell in cells]
    # After A and B, C is no temperature and G no mass.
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
            labels[index] = Label("ignore")
    return labels


def _is_statistic(texts: list[str], index: int) -> bool:
    """After a mean or beside Max, Min and S are no times in minutes and seconds."""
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
    if label == NO_LABEL and isinstance(cell, str) and cell:
        if unit := parse_unit(cell):
            return Label(unit=unit)
        if parse_spot(cell) and fold(cell) not in SYMBOLS:
            return Label(coordinates=((None, cell),))
    return label


def _is_upper_header(sheet: Sheet, row: int, below: list[Cell]) -> bool:
    """Tell the first row of a two-row header from a title or a note."""
    cells = sheet.row(row)
    filled = [index for index, cell in enumerate(cells) if cell != ""]
    texts = [cell for cell in cells if isinstance(cell, str) and cell]
    if not filled or sheet.number_counts[row] or len(texts) < len(filled):
        return False
    if any(":" in text and not parse_unit(text[text.find("(") :]) for text in texts):
        return False
    first_below = next(index for index, cell in enumerate(below) if cell != "")
    names_axis = parse_label(texts[0]).role in AXES and len(texts[0].split()) <= 3
    if len(filled) > 1 or filled[0] > first_below or (names_axis and filled[0] > 0):
        return True
    return parse_unit(str(below[filled[0]])) is not None


def _stack_rows(
    above: list[Cell], cells: list[Cell], labels: list[Label], choices: Choices
) -> list[Heading]:
    headings = []
    spanning = _spread(above, cells, labels) if above else [""] * len(cells)
    several = len({cell for cell in spanning if choices.label(cell).coordinates}) > 1
    for index, (upper, cell, label) in enumerate(zip(spanning, cells, labels, strict=True)):
        text, upper_label = cell_text(cell), choices.label(upper)
        if not several:
            upper_label = replace(upper_label, coordinates=())
        if upper and (cell == "" or label.role is None or upper_label.coordinates):
            text, label = f"{cell_text(upper)} {text}".strip(), stack(upper_label, label)
            if fold(text) in choices.labels:
                label = replace(choices.label(text), coordinates=label.coordinates)
        elif label.role in ("amount", "volume", "flow") and upper_label.is_amount:
            label = stack(upper_label, label) if label.unit is None else label
        elif parse_unit(text) and fits(label.unit, upper_label.role or ""):
            text, label = (
                f"{cell_text(upper)} {text}",
                stack(upper_label, replace(label, role=None)),
            )
        if text:
            headings.append(Heading(index, text, label))
    return headings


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


def _is_grid(headings: list[Heading], cells: list[Cell], places: list[int]) -> bool:
    """Tell a row of positions from a row of readings that happens to hold positions."""
    if any(parse_numeral(cell).kind == MISSING for cell in cells):
        return False
    by_index = {each.index: each for each in headings}
    corner = [each for each in headings if each.index < places[0]]
    unknown = [each for each in corner if each.label.role is None]
    if len(unknown) > (len(places) > 2) + (len(corner) > len(unknown)):
        return False
    run = [index for order, index in enumerate(places) if index - order == places[0]]
    labels = [by_index[index].label for index in run]
    if len(run) < 2 or not all(label.coordinates for label in labels):
        return False
    axes = {label.coordinates[-1][0] for label in labels}
    named = [each for each in corner if each.label.role in (*AXES, *KEYS, "pressure")]
    values = [cells[index] for index in run]
    if axes == {"date"} or (axes == {None} and all(isinstance(v, dt.date) for v in values)):
        return bool(named) and len(set(values)) == len(values)
    if (
        "date" in axes
        or len(axes - {None}) > 1
        or len({by_index[index].text for index in run}) < min(len(run), 3)
    ):
        return False
    if axes <= {"hours", "pressure", "block"}:
        return not unknown
    beyond = [cells[index] for index in places if index not in run]
    if len(run) < 3 and any(parse_numeral(cell).kind == NUMBER for cell in beyond):
        return False
    return _in_order(values, axes, corner, bool(named))


def _in_order(
    values: list[Cell], axes: set[str | None], corner: list[Heading], named: bool
) -> bool:
    """Bare numbers make a header only where they count along a line."""
    line = settle_line(values)
    bare = [
        numeral.value
        for numeral, position in zip(map(parse_numeral, values), line, strict=True)
        if numeral.kind == NUMBER and "/" not in (position or "")
    ]
    if not bare:
        return len(values) > 2 or named or axes != {None} or not corner
    if any(number % 1 for number in bare):
        return False
    if line[0] in ("first", "1") and line[-1] == "last":
        return True
    if len(bare) < len(values):
        return False
    counting = all(later in (earlier + 1, 1) for earlier, later in pairwise([0, *bare]))
    rising = all(earlier < later for earlier, later in pairwise(bare))
    if named and any(each.label.role in AXES for each in corner):
        return counting or rising
    return counting and (axes != {None} or len(values) > 2)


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
    headings = [Heading(i, cell_text(cells[i]), choices.label(cells[i])) for i in used]
    row = int(above[-1]) if any(each.text for each in headings) else first - 1
    unknown = [each for each in headings if each.label.role is None]
    numeric = [each for each in unknown if sheet.columns[each.index].numeric()[first:].any()]
    if len(numeric) == 1:
        amount = replace(numeric[0], label=Label("amount", rank=WEAK))
        headings = [amount if each is numeric[0] else each for each in headings]
    # One text above a bare column may be a title, which can state the block or the unit.
    top = row if len(used) > 1 and any(each.text for each in headings) else row + 1
    return [Header(top, row, tuple(headings))]


def _lettered(header: Header, choices: Choices) -> Header:
    texts = {fold(each.text) for each in header.headings}
    known = {each.index: each for each in header.headings}
    headings = []
    for index in range(max(known, default=0) + 1):
        heading = known.get(index) or Heading(index, "", NO_LABEL)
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
            again = heading.label == panel[0].label and heading.label != NO_LABEL
            if again and (gap or heading.label.role in (*AXES, *KEYS)):
                panels.append([])
        panels[-1].append(heading)
    return [replace(header, headings=tuple(panel)) for panel in panels]
