"""Find the header of each table in a sheet."""

from dataclasses import replace

import numpy as np

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.form_headers import is_form
from evaluation.sheets.cells.labels import (
    AXES,
    KEYS,
    WEAK,
    Label,
    dimension_of,
    parse_label,
    stack,
    stated_dimension,
)
from evaluation.sheets.cells.numerals import NUMBER, TEXT, parse_numeral
from evaluation.sheets.cells.patterns import is_index
from evaluation.sheets.cells.positions import position_in
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.units import fits, parse_unit
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.exported import EXPORT_KEY, exported_labels
from evaluation.sheets.layout.grids import is_grid_header
from evaluation.sheets.layout.header_rows import Header, Heading, prefixed_labels, read_row
from evaluation.sheets.regions.panels import is_list_of_notes

TITLE_ROWS = 60
"""How many rows of titles and notes may stand above a header."""
_ROWS_TO_FIRST_READING = 50
_ROWS_TO_HEADER = 6
_HEADERS_COMPARED = 20
UNKNOWN_GROUP = "group"
"""The axis of an upper header that is not understood, though it splits the columns into groups."""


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
    return [_with_letter_choices(sheet, header, choices) for header in headers]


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
    return _with_copies(sheet, found)


def _with_copies(sheet: Sheet, headers: list[Header]) -> list[Header]:
    """A row that repeats a header of numbers is a header too, whatever stands around it."""
    found = {each.row: each for each in headers}
    numbered = {tuple(sheet.row(h.row)): h for h in headers if sheet.number_counts[h.row] > 1}
    for header in list(numbered.values())[:_HEADERS_COMPARED]:
        columns = [sheet.columns[index] for index in range(header.headings[-1].index + 1)]
        same = np.logical_and.reduce([each.codes == each.codes[header.row] for each in columns])
        for row in np.flatnonzero(same).tolist():
            found.setdefault(row, replace(header, top=row, row=row))
    return [found[row] for row in sorted(found)]


def _exported_header(sheet: Sheet, choices: Choices) -> Header:
    headings = []
    for index, text in enumerate(map(cell_text, sheet.row(0))):
        known = None if fold(text) in choices.labels else exported_labels().get(fold(text))
        headings.append(Heading(index, text, known or choices.label(text)))
    return _with_letter_choices(sheet, Header(0, 0, tuple(headings), exported=True), choices)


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
    labels = read_row(sheet, row, choices)
    positions = [i for i, label in enumerate(labels) if label.coordinates and label.role is None]
    if (len(positions) < 2 and not any(map(_names_a_measurement, labels))) or _is_title(sheet, row):
        return None
    above = sheet.row(row - 1) if row and _is_upper_header(sheet, row - 1, cells) else []
    header = _stack_rows(row, above, cells, labels, choices)
    if is_form(cells):
        return header if header.reading_columns() else None
    if len(positions) >= 2:
        return header if is_grid_header(sheet, header, above, positions) else None
    return header if header.reading_columns() and _figures_stand_aside(header, cells) else None


def _names_a_measurement(label: Label) -> bool:
    return bool(label.is_amount or label.role == "duration" or label.unit)


def _figures_stand_aside(header: Header, cells: list[Cell]) -> bool:
    """A header's row may hold figures only off to the right, as in "Time (s) 36" after a gap."""
    values = [c for c in cells if not isinstance(c, str) or parse_numeral(c).kind == NUMBER]
    gap = [*cells, ""].index("", _filled(cells)[0])
    return not values or (len(_named(header)) >= 3 and min(map(cells.index, values)) >= gap)


def _is_title(sheet: Sheet, row: int) -> bool:
    """A lone "Flow (L/h)" above a wider header heads the table, not its own column."""
    own = _filled(sheet.row(row))
    for below in range(row + 1, min(row + _ROWS_TO_HEADER, sheet.height)) if len(own) == 1 else ():
        cells = sheet.row(below)
        kinds = [column.kinds[below] for column in sheet.columns]
        if len(_filled(cells)) > 1:
            if kinds.count(TEXT) > 2 and NUMBER not in kinds:
                return True
            corner = cells[own[0]]
            return kinds[own[0]] == TEXT and parse_label(corner).role in (*AXES, *KEYS, "visit")
        if NUMBER in kinds and not any(map(stated_dimension, cells)):
            return False
    return False


def _filled(cells: list[Cell]) -> list[int]:
    return [index for index, cell in enumerate(cells) if cell != ""]


def _is_upper_header(sheet: Sheet, row: int, below: list[Cell]) -> bool:
    """Tell the first row of a two-row header from a title or a note."""
    cells = sheet.row(row)
    filled = _filled(cells)
    texts = [cell for cell in cells if isinstance(cell, str) and cell]
    # Above the corners of tables that stand side by side are their titles.
    corners = [_is_corner(below[index : index + 2]) for index in filled]
    if len(filled) > 1 and dimension_of([cells[index] for index in filled]):
        return not any(corners) and all(below[index] != "" for index in filled)
    if len(filled) > 1 and all(corners) and all(below[index - 1] == "" for index in filled[1:]):
        return False
    if not filled or sheet.number_counts[row] or len(texts) < len(filled):
        return False
    if any(":" in text and not parse_unit(text[text.find("(") :]) for text in texts):
        return False
    names_axis = parse_label(texts[0]).role in AXES and len(texts[0].split()) <= 3
    if len(filled) > 1 or filled[0] > _filled(below)[0] or (names_axis and filled[0] > 0):
        return True
    return parse_unit(str(below[filled[0]])) is not None


def _is_corner(cells: list[Cell]) -> bool:
    """Tell whether the first of two cells names an axis, or is blank before a position."""
    return parse_label(cells[0]).role in AXES or (cells[0] == "" and bool(position_in(cells[-1])))


def _stack_rows(
    row: int, above: list[Cell], cells: list[Cell], labels: list[Label], choices: Choices
) -> Header:
    """Make one header of a row and the row `above` it, which may be empty."""
    spanning: list[Cell] = _spread(above, cells, labels) if above else [""] * len(cells)
    several = len({cell for cell in spanning if choices.label(cell).coordinates}) > 1
    groups = _unknown_groups(spanning, labels, choices)
    headings = []
    for index, (upper, cell, label) in enumerate(zip(spanning, cells, labels, strict=True)):
        over = choices.label(upper) if several else replace(choices.label(upper), coordinates=())
        over = Label(coordinates=((UNKNOWN_GROUP, upper),)) if upper in groups else over
        headings.append(Heading(index, *_stack_cells(upper, over, cell, label, choices)))
    stacked = any(each.text != cell_text(cells[each.index]) for each in headings)
    return Header(row - 1 if stacked else row, row, tuple(each for each in headings if each.text))


def _unknown_groups(spanning: list[Cell], labels: list[Label], choices: Choices) -> set[Cell]:
    """Return the upper headers that alone tell apart columns with the same lower header."""
    over: dict[Label, set[Cell]] = {}
    for upper, label in zip(spanning, labels, strict=True):
        if upper and choices.label(upper) == Label() and (label.coordinates or label.is_amount):
            over.setdefault(label, set()).add(upper)
    return {upper for uppers in over.values() if len(uppers) > 1 for upper in uppers}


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


def _unknown_header(sheet: Sheet, choices: Choices) -> list[Header]:
    """With no known word to go by, take the row of text above the first row of numbers."""
    counts = sheet.number_counts
    if not counts.any():
        return []
    first = _first_row_of_figures(sheet)
    used = [i for i, column in enumerate(sheet.columns) if not column.blank()[first:].all()]
    above = np.flatnonzero(sheet.filled[:first])[::-1][:_ROWS_TO_HEADER].tolist()
    # A section's title may stand between the header and the figures.
    wide = (r for r in above if 2 * sum(sheet.row(r)[i] != "" for i in used) > len(used))
    row = next(wide, None)
    if row is not None and row != above[0] and sheet.number_counts[row]:
        row = None
    cells: list[Cell] = [""] * len(sheet.columns) if row is None else sheet.row(row)
    own = prefixed_labels(cells)
    headings = tuple(
        Heading(i, cell_text(cells[i]), choices.label(cells[i], own.get(i))) for i in used
    )
    has_text = any(each.text for each in headings)
    row = first - 1 if row is None else row
    # One text above a bare column may be a title, which can state the block or the unit.
    header = Header(row if len(used) > 1 and has_text else row + 1, row, headings)
    return [_with_lone_amount(sheet, header, first)]


def _first_row_of_figures(sheet: Sheet) -> int:
    """Pass over a short panel at the top, if a longer table follows an empty row."""
    counts = sheet.number_counts
    rows = np.flatnonzero(counts >= np.median(counts[counts > 0]) / 2)
    parts = np.cumsum(~sheet.filled)[rows]
    start = int(np.argmax(parts != parts[0]))
    top = np.flatnonzero(sheet.filled[: rows[start]])
    noted = start and is_list_of_notes(
        sheet, top[top <= rows[start - 1]], range(len(sheet.columns)), True
    )
    return int(rows[start if noted and 2 * start < len(rows) else 0])


def _with_lone_amount(sheet: Sheet, header: Header, first_row: int) -> Header:
    """If only one unknown column has numbers that are not labels, take it for the readings."""
    found = [h for h in header.having(None) if sheet.columns[h.index].numeric()[first_row:].any()]
    if len(found) > 1:
        figures = [sheet.columns[each.index].numbers(slice(first_row, None)) for each in found]
        found = [
            h for h, own in zip(found, figures, strict=True) if not is_index(own[~np.isnan(own)])
        ]
    amount = Label("amount", rank=WEAK)
    return header.relabelled({found[0].index: amount}) if len(found) == 1 else header


def _with_letter_choices(sheet: Sheet, header: Header, choices: Choices) -> Header:
    """Apply the roles that the user gave by column letter."""
    texts = {fold(each.text) for each in header.headings}
    known, headings = header.by_index, []
    for index in range(len(sheet.columns)):
        heading = known.get(index) or Heading(index, "", Label())
        label = (
            heading.label
            if index in sheet.origins
            else choices.by_letter(index, heading.label, texts)
        )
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
