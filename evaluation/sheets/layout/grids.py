"""Work out what the rows and the columns of a grid stand for."""

from dataclasses import replace

import numpy as np

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.labels import AXES, WEAK, Coordinate, Label
from evaluation.sheets.cells.numerals import BLANK, MISSING, NUMBER
from evaluation.sheets.cells.positions import position_in, positions_along
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.vocabulary import is_summary
from evaluation.sheets.layout.headers import Header, Heading
from evaluation.sheets.problems import Log, Place, problem

_OTHER = {"lateral": "emitter", "emitter": "lateral"}
_ROWS_SAMPLED = 20
_MOST_REPEATS = 3  # more numbered columns than this are taken for emitters
ROW_LABELS = "rows"
"""The role of a grid's first column until it is known which positions it holds."""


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
    if free and not one_row and not header.having(*AXES):
        # A first column that runs 1, 2, 3 numbers the rows.
        values = sheet.columns[free[0]].numbers(body)[sheet.columns[free[0]].numeric()[body]]
        free = free[1:] if np.array_equal(values, np.arange(1, len(values) + 1)) else free
    axis = None if choices.options.across else "emitter"
    labels = {index: Label(coordinates=((axis, str(n)),)) for n, index in enumerate(free, 1)}
    return header.relabelled(labels)


def assign_axes(sheet: Sheet, header: Header, first_row: int, choices: Choices, log: Log) -> Header:
    """Give every coordinate its axis and canonical value, and the row labels their role."""
    positions = header.grid_columns
    if not any(each.holds_readings or each.label.role == "duration" for each in positions):
        return header
    row_labels = header.having(*AXES, ROW_LABELS)
    down = {each.index: _row_axis(sheet, each, first_row) for each in row_labels}
    if not (across := _stated_across(positions, choices)):
        taken = {axis for each in positions for axis, _ in each.label.coordinates[:-1]}
        place = Place(sheet.name, header.row + 1 if header.row >= 0 else None)
        across = _infer_across(positions, {*down.values(), *taken} - {None}, place, log)
    labels = _label_grid_columns(positions, across)
    for each in row_labels:
        axis = down[each.index]
        clash = axis is None or (axis == across and len(down) == 1)
        role = _OTHER.get(across, "emitter") if clash else axis
        labels[each.index] = replace(each.label, role=role)
    return header.relabelled(labels)


def _stated_across(positions: list[Heading], choices: Choices) -> str:
    """Return what the headers or the user say that the columns are.

    Headers that are dates, hours, pressures or blocks outweigh the user's answer.
    """
    stated = {axis for each in positions if (axis := each.label.coordinates[-1][0])}
    chosen = (choices.options.across or "").removesuffix("s")
    return min(stated - set(AXES), default=chosen or min(stated, default=""))


def _row_axis(sheet: Sheet, heading: Heading, first_row: int) -> str | None:
    """The labels' own words, as in "Lateral 1", outweigh the corner's."""
    position = position_in(sheet.columns[heading.index][first_row])
    if position and position.axis and heading.label.rank >= 0:
        return position.axis
    return None if heading.label.role == ROW_LABELS else heading.label.role


def _infer_across(positions: list[Heading], down: set[str | None], place: Place, log: Log) -> str:
    line = positions_along([each.label.coordinates[-1][1] for each in positions])
    named = any(each.label.role for each in positions)
    if set(line) == {"first", "last"} and named:
        log.error(problem("start_and_end", place, "across"))
        return "emitter"
    if {"lateral", "emitter"} <= down:
        return "repeat"
    counted = all((position or "").isdigit() for position in line)
    # "Volume 1, Volume 2, Volume 3" may be three catches of one emitter, or three emitters.
    if counted and named:
        if "emitter" in down or len(set(line)) <= _MOST_REPEATS:
            log.error(problem("across_unclear", place, "across"))
        else:
            log.warn(problem("across_assumed", place, "across"))
        return "repeat" if "emitter" in down else "emitter"
    if "emitter" in down:
        return "lateral"
    if "lateral" not in down:
        log.warn(problem("across_assumed", place, "across"))
    return "emitter"


def _label_grid_columns(positions: list[Heading], across: str) -> dict[int, Label]:
    """Name each coordinate's axis, and read the positions of one axis together."""
    found: dict[int, list[Coordinate]] = {}
    for each in positions:
        *upper, (_, value) = each.label.coordinates
        outer = [(axis or _OTHER.get(across, "emitter"), cell) for axis, cell in upper]
        found[each.index] = [*outer, (across, value)]
    for axis in AXES:
        cells = [cell for pairs in found.values() for role, cell in pairs if role == axis]
        line = dict(zip(cells, positions_along(cells), strict=True))
        for pairs in found.values():
            pairs[:] = [(role, (role == axis and line[cell]) or cell) for role, cell in pairs]
    return {h.index: replace(h.label, coordinates=tuple(found[h.index])) for h in positions}
