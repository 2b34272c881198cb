"""Work out what the rows and the columns of a grid stand for."""

from dataclasses import replace

import numpy as np

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.labels import AXES, WEAK, Coordinate, Label
from evaluation.sheets.cells.numerals import BLANK, MISSING, NUMBER
from evaluation.sheets.cells.places import parse_spot, settle_line
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.vocabulary import is_summary
from evaluation.sheets.layout.headers import Header, Heading
from evaluation.sheets.problems import Log, Place, problem

_OTHER = {"lateral": "emitter", "emitter": "lateral"}
ROW_LABELS = "rows"
"""The role of a grid's first column until it is known which positions it holds."""


def with_row_labels(
    sheet: Sheet, header: Header, span: range, end: int, choices: Choices
) -> Header:
    """Find the column that labels a grid's rows, where its corner does not name it."""
    header = _bare_grid(sheet, header, end, choices)
    places = [each for each in header.headings if each.label.coordinates]
    if len(places) < 2:
        # A lone "Sector 1" or "Volume 1" heads an ordinary column.
        return replace(header, headings=tuple(map(_without_coordinates, header.headings)))
    known = {each.index: each for each in header.headings}
    for index in range(places[0].index - 1, span[0] - 1, -1):
        corner = known.get(index) or Heading(index, "", Label())
        given = np.flatnonzero(sheet.columns[index].kinds[header.row + 1 : end] != BLANK)
        if corner.label.role in AXES and len(given):
            break
        cells = [sheet.columns[index][header.row + 1 + row] for row in given[:20].tolist()]
        positions = sum(parse_spot(cell) is not None for cell in cells)
        misnamed = corner.label.is_amount and positions > 1 and not _is_long(sheet, header, index)
        if (corner.label.role is None and positions) or misnamed:
            label = Label(ROW_LABELS, corner.label.unit, duration_s=corner.label.duration_s)
            known[index] = replace(corner, label=label)
            break
    return replace(header, headings=tuple(known[index] for index in sorted(known)))


def _is_long(sheet: Sheet, header: Header, index: int) -> bool:
    return any(each.index < index and each.label.role in AXES for each in header.headings)


def _without_coordinates(heading: Heading) -> Heading:
    label = heading.label
    if not label.coordinates:
        return heading
    role = label.role or ("amount" if label.coordinates[0][0] == "block" else None)
    rank = label.rank if label.role in (None, "volume", "flow", "mass", "duration") else WEAK
    return replace(heading, label=replace(label, role=role, coordinates=(), rank=rank))


def _bare_grid(sheet: Sheet, header: Header, end: int, choices: Choices) -> Header:
    """Number the columns of a block of numbers that has no header."""
    if header.reading_columns():
        return header
    body = slice(header.row + 1, end)
    numeric = [
        each
        for each in header.headings
        if np.isin(sheet.columns[each.index].kinds[body], (NUMBER, MISSING)).any()
    ]
    one_row = np.count_nonzero(sheet.number_counts[body]) == 1
    bare = not any(each.text for each in header.headings)
    if not (choices.options.across or (one_row and bare)):
        return header
    free = [each for each in numeric if each.label.role is None and not is_summary(each.text)]
    if free and not one_row and not any(each.label.role in AXES for each in header.headings):
        first = sheet.columns[free[0].index]
        values = first.numerals.value[first.codes[body]][first.kinds[body] == NUMBER]
        free = free[1:] if np.array_equal(values, np.arange(1, len(values) + 1)) else free
    axis = "emitter" if one_row and not choices.options.across else None
    numbered = {
        each.index: replace(each, label=Label(coordinates=((axis, str(number)),)))
        for number, each in enumerate(free, 1)
    }
    return replace(header, headings=tuple(numbered.get(h.index, h) for h in header.headings))


def orient(sheet: Sheet, header: Header, first_row: int, choices: Choices, log: Log) -> Header:
    """Give every coordinate its axis and canonical value, and the row labels their role."""
    places = [each for each in header.headings if each.label.coordinates]
    if not any(each.holds_readings or each.label.role == "duration" for each in places):
        return header
    labels = [each for each in header.headings if each.label.role in (*AXES, ROW_LABELS)]
    down = {each.index: _row_axis(sheet, each, first_row) for each in labels}
    stated = {each.label.coordinates[-1][0] for each in places} - {None}
    across = (choices.options.across or "").removesuffix("s") or min(map(str, stated), default="")
    if stated - set(AXES):
        across = min(map(str, stated - set(AXES)))
    if not across:
        taken = {axis for each in places for axis, _ in each.label.coordinates[:-1]}
        place = Place(sheet.name, header.row + 1 if header.row >= 0 else None)
        across = _infer_across(places, {*down.values(), *taken} - {None}, place, log)
    roles = {}
    for index, axis in down.items():
        clash = axis is None or (axis == across and len(down) == 1)
        roles[index] = _OTHER.get(across, "emitter") if clash else axis
    coordinates = _settle(places, across)
    headings = [
        replace(each, label=replace(each.label, role=roles[each.index]))
        if each.index in roles
        else replace(each, label=replace(each.label, coordinates=coordinates.get(each.index, ())))
        for each in header.headings
    ]
    return replace(header, headings=tuple(headings))


def _row_axis(sheet: Sheet, heading: Heading, first_row: int) -> str | None:
    """The labels' own words, as in "Lateral 1", outweigh the corner's."""
    spot = parse_spot(sheet.columns[heading.index][first_row])
    if spot and spot.axis and heading.label.rank >= 0:
        return spot.axis
    vague = heading.label.role == ROW_LABELS
    return None if vague else heading.label.role


def _infer_across(places: list[Heading], down: set[str | None], place: Place, log: Log) -> str:
    line = settle_line([each.label.coordinates[-1][1] for each in places])
    if set(line) == {"first", "last"} and any(each.label.role for each in places):
        log.error(problem("start_and_end", place, "across"))
        return "emitter"
    if {"lateral", "emitter"} <= down:
        return "repeat"
    counted = all((position or "").isdigit() for position in line)
    # "Volume 1, Volume 2, Volume 3" may be three catches of one emitter, or three emitters.
    if counted and any(each.label.role for each in places):
        if "emitter" in down or len(set(line)) < 4:
            log.error(problem("across_unclear", place, "across"))
        else:
            log.warn(problem("across_assumed", place, "across"))
        return "repeat" if "emitter" in down else "emitter"
    if "emitter" in down:
        return "lateral"
    if "lateral" not in down:
        log.warn(problem("across_assumed", place, "across"))
    return "emitter"


def _settle(places: list[Heading], across: str) -> dict[int, tuple[Coordinate, ...]]:
    """Name each coordinate's axis, and read the positions of one axis together."""
    found: dict[int, list[Coordinate]] = {}
    for each in places:
        *upper, (_, value) = each.label.coordinates
        outer = [(axis or _OTHER.get(across, "emitter"), cell) for axis, cell in upper]
        found[each.index] = [*outer, (across, value)]
    for axis in AXES:
        cells = [cell for pairs in found.values() for role, cell in pairs if role == axis]
        line = dict(zip(cells, settle_line(cells), strict=True))
        for pairs in found.values():
            pairs[:] = [(role, (role == axis and line[cell]) or cell) for role, cell in pairs]
    return {index: tuple(pairs) for index, pairs in found.items()}
