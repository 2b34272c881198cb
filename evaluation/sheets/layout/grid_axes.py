"""Decide what the rows and the columns of a grid stand for, or ask."""

import re
from dataclasses import replace

import numpy as np

from evaluation.sheets.cells import patterns
from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.labels import AXES, Coordinate, Label, dimension_of, stack
from evaluation.sheets.cells.numerals import NUMBER, parse_numeral
from evaluation.sheets.cells.positions import are_days, is_lettered_r, position_in, positions_along
from evaluation.sheets.cells.storage import Rows, Sheet
from evaluation.sheets.cells.visits import NEW, YEARS
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.grids import ROW_LABELS
from evaluation.sheets.layout.header_rows import Header, Heading
from evaluation.sheets.layout.headers import UNKNOWN_GROUP
from evaluation.sheets.problems import Log, problem

_OTHER = {"lateral": "emitter", "emitter": "lateral"}
_ROWS_SAMPLED = 200
_MOST_REPEATS = 3  # more numbered columns than this are taken for emitters
_LONGEST_LATERAL_M = 150  # labels from 0 to beyond this are more likely hours than metres


def assign_axes(sheet: Sheet, header: Header, rows: Rows, choices: Choices, log: Log) -> Header:
    """Give every coordinate its axis and canonical value, and the row labels their role."""
    if not any(
        each.holds_readings or each.label.role == "duration" for each in header.grid_columns
    ):
        return header
    header = _with_corner_for_columns(sheet, header, rows)
    return _Grid(sheet, header, rows[:_ROWS_SAMPLED], choices, log).labelled()


def _with_corner_for_columns(sheet: Sheet, header: Header, rows: Rows) -> Header:
    """In "Hours, 0, 200, 400" above rows 1, 2, 3, the corner says what the columns are."""
    columns = header.grid_columns
    corner = header.by_index.get(columns[0].index - 1)
    numbers = _numbers([each.label.coordinates[-1][1] for each in columns])
    if (
        not corner
        or corner.label.role not in ("hours", "pressure", "visit")
        or corner.label.rank < 0
    ):
        return header
    first = position_in(sheet.columns[corner.index][int(rows[0])])
    if not numbers or 1 in numbers or not first or first.value not in ("1", "first"):
        return header
    labels = {each.index: stack(corner.label, each.label) for each in columns}
    if any(label.role for label in labels.values()):
        return header
    return header.relabelled(labels | {corner.index: Label(ROW_LABELS)})


def _numbers(cells: list[Cell]) -> list[float] | None:
    """Return labels that are all bare numbers."""
    found = list(map(parse_numeral, cells))
    bare = all(each.kind == NUMBER and not each.unit for each in found)
    return [each.value for each in found] if bare else None


def _are_years(numbers: list[float] | None) -> bool:
    return bool(numbers) and all(number in YEARS for number in numbers or ())


def _could_be(axis: str, numbers: list[float] | None) -> bool:
    """Laterals and repeats are counted from 1. Emitters may also go by metres from the inlet."""
    if not numbers:
        return True
    if axis == "repeat":
        return set(numbers) == set(range(1, len(set(numbers)) + 1))
    near = axis == "emitter" and len(set(numbers)) > 2 and max(numbers) <= _LONGEST_LATERAL_M
    return min(numbers) == 1 or near


class _Grid:
    def __init__(
        self, sheet: Sheet, header: Header, rows: Rows, choices: Choices, log: Log
    ) -> None:
        self.sheet, self.header, self.rows, self.log = sheet, header, rows, log
        self.on_bench = choices.options.pressure_fills_down
        self.chosen = (choices.options.across or "").removesuffix("s")
        self.columns = header.grid_columns
        read = [each for each in self.columns if each.holds_readings] or self.columns
        self.values = [each.label.coordinates[-1][1] for each in self.columns]
        self.numbers = _numbers(self.values)
        self.named = any(each.label.role for each in self.columns)
        # Only columns of one quantity, within one outer group, can be repeats of each other.
        kinds = [(each.label.role, each.label.coordinates[:-1]) for each in read]
        alike = [each for each, kind in zip(read, kinds, strict=True) if kind == kinds[0]]
        self.figures = np.column_stack([sheet.columns[each.index].numbers(rows) for each in alike])
        self.place = sheet.place(header.row)

    def labelled(self) -> Header:
        down = {each.index: self._row_axis(each) for each in self.header.having(*AXES, ROW_LABELS)}
        outer = {axis for each in self.columns for axis, _ in each.label.coordinates[:-1]}
        taken = {axis for axis in (*down.values(), *outer) if axis}
        across = self._across(taken)
        labels = self._column_labels(across, taken)
        taken |= {axis for label in labels.values() for axis, _ in label.coordinates if axis}
        for index, axis in down.items():
            heading = self.header.by_index[index]
            if axis == across and len(down) == 1:
                axis = _OTHER.get(across, "emitter")
            labels[index] = replace(heading.label, role=axis or self._unnamed_rows(heading, taken))
        return self.header.relabelled(labels)

    def _row_cells(self, heading: Heading) -> list[Cell]:
        column = self.sheet.columns[heading.index]
        return [column[row] for row in self.rows[~column.blank()[self.rows]].tolist()]

    def _row_axis(self, heading: Heading) -> str | None:
        """The labels' own words, as in "Lateral 1", outweigh the corner's. A bare R does not."""
        first = self.sheet.columns[heading.index][int(self.rows[0])]
        position = position_in(first)
        if position and position.axis and heading.label.rank >= 0 and not is_lettered_r(first):
            return position.axis
        return None if heading.label.role == ROW_LABELS else heading.label.role

    def _unnamed_rows(self, heading: Heading, taken: set[str]) -> str | None:
        """Rows are the positions that the columns are not. None leaves them to be asked about."""
        axis = "lateral" if "emitter" in taken else "emitter"
        cells = self._row_cells(heading)
        numbers = _numbers(cells)
        if any(map(is_lettered_r, cells)):
            return None
        if not numbers and dimension_of(cells) in ("date", "hours", "visit"):
            return None  # 1 March is a spreadsheet's 1/3 only among other positions
        if _are_years(numbers) or are_days(cells):
            return "visit"
        unknown = heading.text and not heading.label.unit and heading.label.rank >= 0
        whole = axis == "lateral" and self.figures.shape[1] >= patterns.WHOLE_EVALUATION
        spaced = not heading.text and len(set(numbers or ())) > 2 and 0 not in (numbers or ())
        from_zero = bool(numbers) and set(numbers or ()) == set(range(len(set(numbers or ()))))
        counted = _could_be(axis, numbers) or spaced or from_zero
        return None if axis in taken or not counted or (unknown and whole) else axis

    def _across(self, taken: set[str]) -> str:
        """Headers that are dates, hours, pressures or blocks outweigh even the user's answer."""
        stated = {axis for each in self.columns if (axis := each.label.coordinates[-1][0])}
        if stated == {"pressure"} and self._are_distances(taken):
            return "lateral" if "emitter" in taken else "emitter"
        if others := stated - set(AXES):
            return min(others)
        if self.chosen and not (stated and self._has_unknown_groups()):
            return self._hours_or_visits() if self.chosen == "visit" else self.chosen
        if all(map(is_lettered_r, self.values)):
            return self._lettered_r(taken)
        if stated and not self._only_seem_repeats(stated, taken):
            return min(stated)
        return "visit" if _are_years(self.numbers) else self._inferred(taken)

    def _are_distances(self, taken: set[str]) -> bool:
        """Headers such as "30 m" are heads of water, unless one is 0 or they run along laterals."""
        metres = all(re.fullmatch("[0-9.,]+ ?m", fold(cell_text(each))) for each in self.values)
        from_inlet = any(parse_numeral(each).value == 0 for each in self.values)
        along = "lateral" in taken and "emitter" not in taken
        return metres and (from_inlet or along) and not (self.on_bench or self.chosen)

    def _only_seem_repeats(self, stated: set[str], taken: set[str]) -> bool:
        """Headers such as "Reading 2" suggest repeats, but the figures may speak against it."""
        suggested = stated == {"repeat"} and self.named and self.numbers
        if not suggested or patterns.agree_as_repeats(self.figures):
            return False
        many = "emitter" not in taken and self.figures.shape[1] > _MOST_REPEATS
        apart = patterns.drift(self.figures) > patterns.MOST_DRIFT
        return many or (apart and len(self.figures) >= patterns.LEAST_EVALUATION)

    def _has_unknown_groups(self) -> bool:
        return any(each.label.coordinates[0][0] == UNKNOWN_GROUP for each in self.columns)

    def _hours_or_visits(self) -> str:
        """Visits numbered 0, 200, 400 are at those hours, unlike 1, 2, 3 or years."""
        numbers = sorted(set(self.numbers or ()))
        if not numbers or _are_years(numbers) or (np.diff(numbers) == 1).all():
            return "visit"
        self.log.warn(problem("hours_assumed", self.place, values=self._listed()), once=True)
        return "hours"

    def _lettered_r(self, taken: set[str]) -> str:
        if not {"lateral", "emitter"} <= taken and not patterns.agree_as_repeats(self.figures):
            return self._ask("across_unclear", taken)
        return "repeat"

    def _inferred(self, taken: set[str]) -> str:
        line = positions_along(self.values)
        if set(line) == {"first", "last"} and (self.named or "emitter" in taken):
            return self._ask("start_and_end", taken)
        axis = (
            "emitter" if "emitter" not in taken else "repeat" if "lateral" in taken else "lateral"
        )
        counted = all((position or "").isdigit() for position in line)
        if not _could_be(axis, self.numbers) or (
            counted and self._is_doubtful(axis, len(set(line)))
        ):
            return self._ask("across_unclear", taken)
        may_be_times = counted or line == ["first", "1/2", "last"]
        metres = self.numbers and min(self.numbers) != 1
        if axis == "emitter" and ("lateral" not in taken or metres or (counted and self.named)):
            self.log.warn(problem("across_assumed", self.place, "across", ["laterals", "visits"]))
        elif axis == "lateral" and may_be_times and len(self.figures) >= patterns.LEAST_EVALUATION:
            others = ["visits", "blocks", "repeats"]
            self.log.warn(problem("laterals_assumed", self.place, "across", others), once=True)
        return axis

    def _is_doubtful(self, axis: str, count: int) -> bool:
        """Columns 1, 2, 3 may be catches at one emitter, other emitters, or visits."""
        if axis == "repeat":
            return not patterns.may_be_repeats(self.figures)
        if axis == "lateral":
            named = self.header.having("emitter")
            emitters = len(set(self._row_cells(named[0])) if named else self.figures)
            many, whole = (
                len(self.figures) >= patterns.LEAST_EVALUATION,
                emitters >= patterns.WHOLE_EVALUATION,
            )
            many = many and not self.header.having("repeat")
            apart = whole and patterns.drift(self.figures) > patterns.MOST_DRIFT
            return self.named or apart or (many and patterns.look_like_repeats(self.figures))
        return self.named and count <= _MOST_REPEATS

    def _ask(self, code: str, taken: set[str], listed: str = "") -> str:
        """Ask, and meanwhile go on as if they were visits, so that other faults are found too."""
        free = [axis for axis in AXES if axis not in taken]
        likely = [axis for axis in free if _could_be(axis, self.numbers)]
        order = [*likely, "visit", *(axis for axis in free if axis not in likely), "block"]
        values = [
            f"{axis}s" for axis in (*order, *["pressure"] * bool(self.numbers and self.on_bench))
        ]
        self.log.error(problem(code, self.place, "across", values, values=listed or self._listed()))
        return "visit"

    def _listed(self) -> str:
        return ", ".join(dict.fromkeys(map(cell_text, self.values)))

    def _outer_axis(self, axis: str | None, across: str, taken: set[str]) -> str:
        # In "Flow 2, May" beside a column of emitters, the 2 cannot be an emitter.
        unexplained = axis is None and across not in AXES and "emitter" in taken
        if axis != UNKNOWN_GROUP and not unexplained:
            return axis or _OTHER.get(across, "emitter")
        if self.chosen and (self.chosen != across or across == "visit"):
            return self.chosen
        names = dict.fromkeys(cell_text(each.label.coordinates[0][1]) for each in self.columns)
        return self._ask("across_unclear", taken | {across}, ", ".join(names))

    def _column_labels(self, across: str, taken: set[str]) -> dict[int, Label]:
        """Name each coordinate's axis, and read the values of one axis together."""
        found: dict[int, list[Coordinate]] = {}
        for each in self.columns:
            *upper, (_, value) = each.label.coordinates
            outer = [(self._outer_axis(axis, across, taken), cell) for axis, cell in upper]
            found[each.index] = _with_one_visit([*outer, (across, value)], each.text)
        for axis in (*AXES, "hours"):
            cells = [cell for pairs in found.values() for role, cell in pairs if role == axis]
            line = dict(zip(cells, _canonical(axis, cells), strict=True))
            for pairs in found.values():
                pairs[:] = [(role, line[cell] if role == axis else cell) for role, cell in pairs]
        return {h.index: replace(h.label, coordinates=tuple(found[h.index])) for h in self.columns}


def _with_one_visit(coordinates: list[Coordinate], header: str) -> list[Coordinate]:
    """In "March, week 1" both parts name the visit, and either alone would pool it with others."""
    names = [cell_text(cell).strip("()") for axis, cell in coordinates if axis == "visit"]
    if len(names) < 2:
        return coordinates
    name = " ".join(sorted(names, key=header.find))
    return [*(each for each in coordinates if each[0] != "visit"), ("visit", name)]


def _canonical(axis: str, cells: list[Cell]) -> list[Cell]:
    if axis == "hours":
        unused = re.compile(f"{NEW}|initial|inicial|start|inicio")
        return ["0" if unused.fullmatch(fold(cell_text(cell))) else cell for cell in cells]
    line = positions_along(
        [re.sub(r"(?<=[0-9]) ?m$", "", c) if isinstance(c, str) else c for c in cells]
    )
    if not any(line):
        order = list(dict.fromkeys(cells))
        return [str(order.index(cell) + 1) for cell in cells]
    return [position or cell for position, cell in zip(line, cells, strict=True)]
