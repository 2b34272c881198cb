"""Find the header of a grid, its columns, and the column that labels its rows."""

import datetime as dt
from dataclasses import replace
from itertools import pairwise, takewhile

import numpy as np

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.labels import AXES, KEYS, WEAK, Label, parse_label
from evaluation.sheets.cells.numerals import BLANK, MISSING, NUMBER, parse_numeral
from evaluation.sheets.cells.patterns import is_index, is_scale
from evaluation.sheets.cells.positions import position_in, positions_along
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.vocabulary import is_summary
from evaluation.sheets.cells.words import Cell
from evaluation.sheets.layout.header_rows import Header, Heading

_OCCASIONS = {"date", "hours", "visit"}
_ROWS_SAMPLED = 20
ROW_LABELS = "rows"
"""The role of a grid's first column until it is known which positions it holds."""
_ROW_ROLES = {*AXES, *KEYS, "pressure", "visit", ROW_LABELS}
_LABELS_JUDGED = 4


def is_grid_header(sheet: Sheet, header: Header, above: list[Cell], positions: list[int]) -> bool:
    """Tell a row of positions from a row of readings that happens to hold positions."""
    cells = sheet.row(header.row)
    kinds = [parse_numeral(cell).kind for cell in cells]
    # Cells with a header each are readings. One header merged over them makes them positions.
    if MISSING in kinds or (above and "" != above[positions[0]] != above[positions[1]] != ""):
        return False
    left = [each for each in header.headings if each.index < positions[0]]
    corner = [h.label.role or _as_corner(sheet, header.row, h.index, positions) for h in left]
    if corner == ["ignore"]:
        corner = [_as_corner(sheet, header.row, left[0].index, positions) or "ignore"]
    if not left and positions[0] and _as_corner(sheet, header.row, positions[0] - 1, positions):
        corner = [ROW_LABELS]
    known = header.by_index
    run = [known[index] for order, index in enumerate(positions) if index - order == positions[0]]
    named = all(each.label.coordinates[-1][0] for each in header.grid_columns)
    if corner.count(None) > (len(positions) > 2) + any(corner) and (NUMBER in kinds or not named):
        return False
    if len(run) < 2 or not all(each.label.coordinates for each in run):
        return False
    numbers_beyond = NUMBER in (kinds[index] for index in positions[len(run) :])
    return _are_grid_columns(run, [cells[each.index] for each in run], corner, numbers_beyond)


def _as_corner(sheet: Sheet, row: int, index: int, positions: list[int]) -> str | None:
    """Tell an unknown word or a blank in a grid's corner from the label of a row of readings."""
    if sheet.columns[index].kinds[row] == NUMBER or (row and sheet.number_counts[row - 1] > 1):
        return None  # among rows of figures it is a label that is written once
    after = range(row + 1, min(row + _ROWS_SAMPLED, sheet.height))
    own = list(takewhile(lambda each: sheet.number_counts[each] > 1, after))
    below = [cell for each in after if (cell := sheet.columns[index][each]) != ""]
    labels = sum(map(_is_row_label, below[:_LABELS_JUDGED]))
    short = len(own) > 1 and all(_is_row_label(sheet.columns[index][each]) for each in own)
    short = short and not _is_row_label(sheet.columns[index][row])
    figures = np.column_stack([sheet.columns[i].numbers(np.array([row, *own])) for i in positions])
    heads = labels >= _LABELS_JUDGED - 1 or short or is_scale(figures[0], figures[1:])
    return ROW_LABELS if heads else None


def _is_row_label(cell: Cell) -> bool:
    return bool(position_in(cell) or parse_label(cell).coordinates)


def _are_grid_columns(
    run: list[Heading], values: list[Cell], corner: list[str | None], numbers_beyond: bool
) -> bool:
    """Judge a run of adjacent headings. `corner` has the roles of the columns to their left."""
    axes = {each.label.coordinates[-1][0] for each in run}
    if axes == {"date"} or (axes == {None} and all(isinstance(v, dt.date) for v in values)):
        labelled = not _ROW_ROLES.isdisjoint(corner) or (len(corner) < 2 and not numbers_beyond)
        return labelled and len({each.text for each in run}) == len(values)
    if axes - {None} <= _OCCASIONS and axes != {None} and "date" not in axes:
        plain = [cell for axis, cell in (each.label.coordinates[-1] for each in run) if not axis]
        bare = [n.value for n in map(parse_numeral, plain) if n.kind == NUMBER]
        return not (numbers_beyond or any(bare)) and len({each.text for each in run}) > 1
    if "date" in axes or len(axes - {None}) > 1 or len({h.text for h in run}) < min(len(run), 3):
        return False
    if axes <= {"pressure", "block"}:
        return None not in corner or (len(run) > 2 and not numbers_beyond)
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
        rising = all(a.value < b.value for a, b in pairwise(map(parse_numeral, values)))
        return rising and len(values) > 2 and bool(set(AXES) & set(corner))
    if line[0] in ("first", "1") and line[-1] == "last":
        return True
    return len(bare) == len(values) and _counts_up(bare, convincing, corner)


def _counts_up(numbers: list[float], convincing: bool, corner: list[str | None]) -> bool:
    """Beside a known corner any rising numbers will do; elsewhere they must run 1, 2, 3."""
    counting = all(later in (earlier + 1, 1) for earlier, later in pairwise([0, *numbers]))
    rising = all(earlier < later for earlier, later in pairwise(numbers))
    if set(AXES) & set(corner):
        return counting or rising
    from_new = numbers[0] == 0 and ROW_LABELS in corner  # as a study's hours start
    return (convincing or from_new) and (counting or (rising and not _ROW_ROLES.isdisjoint(corner)))


def with_row_labels(
    sheet: Sheet, header: Header, span: range, end: int, choices: Choices
) -> Header:
    """Find the column that labels a grid's rows, where its corner does not name it."""
    header = _number_bare_columns(sheet, header, end, choices)
    positions = header.grid_columns
    if len(positions) < 2:
        # A lone "Sector 1" or "Volume 1" heads an ordinary column.
        return replace(header, headings=tuple(map(_without_coordinates, header.headings)))
    known = header.by_index
    for index in range(positions[0].index - 1, span[0] - 1, -1):
        corner = known.get(index) or Heading(index, "", Label())
        given = np.flatnonzero(sheet.columns[index].kinds[header.row + 1 : end] != BLANK)
        if corner.label.role in AXES and len(given):
            break
        cells = [sheet.columns[index][header.row + 1 + row] for row in given[:_ROWS_SAMPLED]]
        placed = sum(position_in(cell) is not None for cell in cells)
        misnamed = corner.label.is_amount and placed > 1 and not _has_axis_before(header, index)
        if (corner.label.role is None and placed) or misnamed:
            label = Label(ROW_LABELS, corner.label.unit, duration_s=corner.label.duration_s)
            known[index] = replace(corner, label=label)
            break
    return replace(header, headings=tuple(known[index] for index in sorted(known)))


def _has_axis_before(header: Header, index: int) -> bool:
    return any(each.index < index for each in header.having(*AXES))


def _without_coordinates(heading: Heading) -> Heading:
    label = heading.label
    if not label.coordinates:
        return heading
    role = label.role or ("amount" if label.coordinates[0][0] == "block" else None)
    rank = label.rank if label.role in (None, "volume", "flow", "mass", "duration") else WEAK
    return replace(heading, label=replace(label, role=role, coordinates=(), rank=rank))


def _number_bare_columns(sheet: Sheet, header: Header, end: int, choices: Choices) -> Header:
    """Number the columns of a block of numbers that has no header."""
    if header.reading_columns():
        return header
    body = slice(header.row + 1, end)
    one_row = np.count_nonzero(sheet.number_counts[body]) == 1
    if not (choices.options.across or (one_row and not header.has_text)):
        return header
    free = [each.index for each in header.having(None) if not is_summary(each.text)]
    free = [i for i in free if np.isin(sheet.columns[i].kinds[body], (NUMBER, MISSING)).any()]
    while free and not one_row:
        # Columns on the left that count, as 1, 2, 3 does, label the rows.
        values = sheet.columns[free[0]].numbers(body)[sheet.columns[free[0]].numeric()[body]]
        if not (is_index(values) or np.array_equal(values, np.arange(1, len(values) + 1))):
            break
        free = free[1:]
    axis = None if choices.options.across else "emitter"
    labels = {index: Label(coordinates=((axis, str(n)),)) for n, index in enumerate(free, 1)}
    return header.relabelled(labels)
