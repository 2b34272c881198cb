"""Turn a table's cells into readings."""

from dataclasses import dataclass, replace

import numpy as np

from evaluation.sheets.answers import CHOICES, Answer
from evaluation.sheets.cells import filling
from evaluation.sheets.cells.labels import AMOUNTS, AXES, WEAK
from evaluation.sheets.cells.numerals import BLANK
from evaluation.sheets.cells.storage import Column, Mask, Rows
from evaluation.sheets.cells.units import FACTORS
from evaluation.sheets.cells.words import fold, words_in
from evaluation.sheets.layout.sources import Source, Sources, Table
from evaluation.sheets.problems import Log, Problem, column_letter, problem
from evaluation.sheets.readings import identifiers
from evaluation.sheets.readings.catches import resolve_units, work_out_flows
from evaluation.sheets.readings.conventions import Conventions
from evaluation.sheets.readings.quantities import Quantity, read_quantity
from evaluation.sheets.table import Floats, Labels
from evaluation.units import KPA_PER_UNIT

NUMERIC_ROLES = (*FACTORS, "amount", "plugged", "inspected")
# If one of these cannot be read, it is left out with a warning and the readings are kept.
_EXTRAS = ("inlet_pressure", "temperature", "required", "run_time", "plugged", "inspected")
_MOST_RIVALS = 3  # more columns of one quantity than this are a grid
_CONVERSION_ROUNDING = 0.06  # how far one quantity in two units may disagree, as a share
# Beside a column that names the block, a header with one of these names its pump station.
_STATION = frozenset(("station", "equipo"))


@dataclass(frozen=True)
class Batch:
    """The readings of one slice of a table, by role. `result` is the flow to use."""

    sheet: str | None
    rows: Rows
    labels: dict[str, Labels]
    numbers: dict[str, Floats]
    pressure_unit: str | None


def unknown_role(source: Source) -> str:
    """Return the key in `Batch.labels` of a column that has no role."""
    return f"? {source.key}"


def interpret(table: Table, file: Conventions, log: Log) -> list[Batch]:
    """Return the readings of each slice of a table."""
    reader = _TableReader(table, file, log)
    shared = reader.read_labels(table.shared)
    shared |= {unknown_role(each): identifiers.read_groups(each) for each in table.unknown}
    reader.fill_down(shared)
    numbers = reader.read_quantities(table.shared)
    batches = []
    for group in table.slices:
        labels = _with_column_labels(shared, reader.read_labels(group))
        found = numbers | reader.read_quantities(group)
        if not any(role in found for role in AMOUNTS):
            log.error(problem("no_amounts", table.place, "columns", "NAME=volume:mL"))
        elif not found.keys() & {"volume", "mass", "amount"}:
            found = {role: each for role, each in found.items() if role not in ("duration", "tare")}
        if any(role in found for role in AMOUNTS) and resolve_units(found, file.options, log):
            batches.append(_batch(table, labels, found, file, log))
    reader.check_positions(shared)
    return batches


def _with_column_labels(shared: dict[str, Labels], own: dict[str, Labels]) -> dict[str, Labels]:
    """Where both the rows and the columns of a grid name blocks, or visits, each pair is one."""
    labels = shared | own
    for role in ("block", "visit"):
        if role in own and role in shared and len(shared[role].values) > 1:
            pairs = (" / ".join((name, *own[role].values)) for name in shared[role].values)
            labels[role] = replace(shared[role], values=tuple(pairs))
    return labels


def _batch(
    table: Table, labels: dict[str, Labels], found: dict[str, Quantity], file: Conventions, log: Log
) -> Batch:
    stated = labels.get("method")
    measured, method = work_out_flows(found, stated, file.options, log, table.exported)
    _warn_of_unused_duration(found.get("duration"), file.options.duration_s, log)
    if "plugged" in found and "inspected" in found:
        plugged = found["plugged"]
        too_many = plugged.metric > found["inspected"].metric
        log.errors_at(too_many, lambda row: problem("walk_by", plugged.source.place(row)))
    catch = (*AMOUNTS, "duration", "tare")
    numbers = {role: each.metric for role, each in found.items() if role not in catch} | measured
    if clock := table.shared.get("time_of_day"):
        numbers["time_of_day"] = identifiers.read_times(clock[0])
        if clock[0].rank <= WEAK:  # when a form reached its server is not when it was filled in
            labels = labels | {"time_of_day": identifiers.read_names(clock[0], log)}
    for role, each in found.items():
        log.units.setdefault(role, set()).update(filter(None, [each.unit]))
        report = log.columns.get(each.source.key)
        if report and each.source.header_row is not None and report.role in (role, "amount"):
            log.columns[report.key] = replace(report, role=role, unit=each.unit or None)
    unit = found["pressure"].unit if "pressure" in found else None
    if file.options.pressure_fills_down and unit and unit not in KPA_PER_UNIT:
        log.warn(problem("pressure_in_kpa", found["pressure"].source.place()), once=True)
    column = next(found[role] for role in AMOUNTS if role in found).source.column
    rows = table.sheet.origin(table.rows, column or 0).rows if table.sheet.origins else table.rows
    return Batch(table.sheet.name, rows, labels | {"method": method}, numbers, unit)


def _warn_of_unused_duration(stated: Quantity | None, given_s: float | None, log: Log) -> None:
    """Warn if the user gave a duration that is not used, because the sheet has its own."""
    if stated and given_s and not (np.isnan(stated.metric) | (stated.metric == given_s)).any():
        place, duration_s = stated.source.place(0), float(stated.metric[0])
        log.warn(problem("duration_from_sheet", place, duration_s=duration_s), once=True)


class _TableReader:
    """Reads the columns of one table."""

    def __init__(self, table: Table, file: Conventions, log: Log) -> None:
        self.table, self.file, self.log = table, file, log
        self.starts: Mask = np.arange(len(table.rows)) == 0
        self._asked_which = False  # in a grid, every column would ask the same

    def read_labels(self, group: Sources) -> dict[str, Labels]:
        labels = {}
        for role, (source, *others) in group.items():
            if role == "block":
                labels[role] = self._blocks([source, *others])
                if pumps := [each for each in others if _STATION & words_in(fold(each.header))]:
                    labels["station"] = self._filled_names(pumps[0])
            elif role == "visit" and others:
                labels[role] = self._visits([source, *others])
            elif role not in (*NUMERIC_ROLES, "time_of_day"):
                if others and others[0].rank == source.rank and role in (*AXES, "date"):
                    self._warn_of_second(source, others[0])
                labels[role] = self._read_label_column(source, role)
        return labels

    def _read_label_column(self, source: Source, role: str) -> Labels:
        if role == "date":
            return identifiers.read_dates(source, self.file, self.log)
        if role == "repeat":
            return identifiers.read_repeats(source, self.log)
        if role in AXES:
            return identifiers.read_positions(source, self.log, exactly=self.table.exported)
        if role == "notes":
            return identifiers.read_text(source, self.table.exported, keep_lines=True)
        if role in ("direction", "method"):
            return identifiers.read_choices(source, role, self.log)
        return self._names(source)

    def _warn_of_second(self, used: Source, other: Source) -> None:
        answers = [f"{used.key}=ignore"]
        self.log.warn(problem("second_column", other.place(), "columns", answers, used=used.key))

    def _blocks(self, sources: list[Source]) -> Labels:
        """Name blocks by the likeliest column, and by any other that tells them apart."""
        blocks, column = self._filled_names(sources[0]), sources[0].column or 0
        for other in sources[1:]:
            parts = self._filled_names(other)
            pairs = blocks.codes.astype(np.int64) * (len(parts.values) + 1) + parts.codes
            _, first, codes = np.unique(pairs, return_index=True, return_inverse=True)
            if len(first) <= len(np.unique(blocks.codes)):
                continue
            left, right = blocks.tolist(), parts.tolist()
            if other.column is not None and other.column < column:
                left, right = right, left
            sides = [(left[row], right[row]) for row in first.tolist()]
            names = [" / ".join(filter(None, side)) or None for side in sides]
            blocks = identifiers.labelled(codes.astype(np.int32), names)
            if other.column is not None:
                answers, name = [f"{other.key}=ignore"], blocks.values[0]
                self.log.warn(
                    problem("blocks_joined", other.place(), "columns", answers, value=name)
                )
        return blocks

    def _visits(self, sources: list[Source]) -> Labels:
        """A year, a month and a week tell visits apart together."""
        parts = [self._names(each) for each in sources]
        filled = [
            part.codes[filling.rows_above(source.cells.blank())]
            for part, source in zip(parts, sources, strict=True)
        ]
        distinct, codes = np.unique(np.column_stack(filled), axis=0, return_inverse=True)
        joined = [
            " ".join(part.values[code] for part, code in zip(parts, row, strict=True) if code >= 0)
            for row in distinct.tolist()
        ]
        return identifiers.labelled(codes.astype(np.int32).ravel(), joined)

    def _names(self, source: Source, of_blocks: bool = False) -> Labels:
        if self.table.exported:
            return identifiers.read_text(source, exactly=True)
        return identifiers.read_names(source, self.log, of_blocks)

    def _filled_names(self, source: Source) -> Labels:
        names = self._names(source, of_blocks=True)
        blank = source.cells.blank()
        if not blank.any():
            return names
        origin = filling.fill_rows(names.codes, blank, self.starts)
        if not filling.repeats_itself(names.codes, blank):
            origin = filling.rows_above(blank)
        if not self.file.options.block:
            self.log.errors_at(blank[origin], lambda row: problem("no_block", source.place(row)))
        return replace(names, codes=names.codes[origin])

    def fill_down(self, labels: dict[str, Labels]) -> None:
        """Fill the labels from the outermost in, noting where each evaluation starts."""
        shared = self.table.shared
        for role in ("block", "visit", "date", "lateral", "emitter"):
            if role not in labels:
                continue
            if role in ("lateral", "emitter"):
                self._fill_positions(role, labels)
                continue
            blank = shared[role][0].cells.blank()
            joined = role == "visit" and len(shared[role]) > 1
            if role in ("visit", "date") and blank.any() and not (self.table.exported or joined):
                origin = filling.fill_rows(labels[role].codes, blank, self.starts)
                labels[role] = replace(labels[role], codes=labels[role].codes[origin])
            self.starts |= filling.changes(labels[role].codes)

    def _fill_positions(self, role: str, labels: dict[str, Labels]) -> None:
        """A lateral holds for the emitters listed under it, and an emitter for its repeats."""
        blank = self.table.shared[role][0].cells.blank()
        finer = [labels[axis].codes >= 0 for axis in AXES[AXES.index(role) + 1 :] if axis in labels]
        if not finer and role == "lateral" and filling.written_once(labels[role].codes, blank):
            finer = [~each.cells.blank() for each in self.table.unknown]
        if finer and blank.any() and not self.table.exported:
            origin = filling.rows_above(blank & np.logical_or.reduce(finer), self.starts)
            labels[role] = replace(labels[role], codes=labels[role].codes[origin])

    def check_positions(self, labels: dict[str, Labels]) -> None:
        """Refuse a bare figure among placed readings: it is most often a mean with no label."""
        shared = self.table.shared
        axes = [role for role in AXES if role in labels and labels[role].values]
        if not axes:
            return
        bare = np.logical_and.reduce([shared[role][0].cells.blank() for role in axes])
        for role in ("block", "date", "hours"):
            if role in shared and shared[role][0].header:
                bare &= shared[role][0].cells.blank()
        bare &= np.logical_and.reduce([labels[role].codes < 0 for role in axes])
        source = shared[axes[0]][0]
        self.log.errors_at(bare, lambda row: problem("no_position", source.place(row)))

    def read_quantities(self, group: Sources) -> dict[str, Quantity]:
        found = {}
        for role in sorted(group.keys() & NUMERIC_ROLES, key=lambda role: (role != "hours", role)):
            sources = [each for each in group[role] if each.rank == group[role][0].rank]
            given = [each for each in sources if not each.cells.blank().all()] or sources[:1]
            if role in _EXTRAS and given[0].rank >= 0 and not self._is_readable(given[0], role):
                continue
            read = [read_quantity(self._filled(s, role), role, self.file, self.log) for s in given]
            found[role] = self._choose_column(read, role)
            if role == "hours":
                self.starts |= filling.changes(np.nan_to_num(found[role].metric, nan=-1))
        return found

    def _is_readable(self, source: Source, role: str) -> bool:
        trial = Log()
        unit = read_quantity(source, role, self.file, trial).unit
        # A column of "plugged" alone is more likely a mark on each emitter than a count.
        alone = role == "plugged" and not self.table.has("inspected") and not self.table.exported
        borrowed = role == "inlet_pressure" and self.table.has("pressure")
        is_count = role in ("plugged", "inspected")
        if trial.count or alone or not (unit or borrowed or is_count):
            self.log.warn(problem("extra_unread", source.place()))
            if report := self.log.columns.get(source.key):
                self.log.columns[source.key] = replace(report, role="ignore")
            return False
        return True

    def _filled(self, source: Source, role: str) -> Source:
        """Fill down what is written once for a whole evaluation."""
        blank = source.cells.kinds == BLANK
        once = role in ("duration", "tare", "temperature")
        once = once or (role == "pressure" and self.file.options.pressure_fills_down)
        if not blank.any() or self.table.exported:
            return source
        if role == "hours" or (once and filling.written_once(source.cells.codes, blank)):
            origin = filling.fill_rows(source.cells.codes, blank, self.starts)
            cells = Column(source.cells.codes[origin], source.cells.values)
            return replace(source, cells=cells, rows=source.rows[origin])
        return source

    def _choose_column(self, read: list[Quantity], role: str) -> Quantity:
        """Of two columns for one quantity, take the first if they agree, as mL and L do."""
        if role == "duration" and (whole := _minutes_and_seconds(read)):
            return whole
        known = [each for each in read if each.unit] or read
        first = known[0]
        for other in (each for each in read if each is not first):
            both = ~np.isnan(first.metric) & ~np.isnan(other.metric)
            agree = np.allclose(first.metric[both], other.metric[both], rtol=_CONVERSION_ROUNDING)
            if both.any() and agree and other.unit != first.unit:
                continue
            if role in (*AMOUNTS, "duration"):
                if not self._asked_which:
                    self.log.error(_which_column(read, role))
                self._asked_which = True
            else:
                self._warn_of_second(first.source, other.source)
        return first


def _which_column(read: list[Quantity], role: str) -> Problem:
    """Any one of the columns may be the one to read, or each may be a block or a visit."""
    keys = list(dict.fromkeys(each.source.key for each in read))
    if len(keys) < len(read):
        keys = [column_letter(each.source.column or 0) for each in read]
    answers = [
        Answer.of("columns", *(f"{other}=ignore" for other in keys if other != key))
        for key in (keys if len(keys) <= _MOST_RIVALS else ())
    ]
    if role in AMOUNTS:
        answers += [Answer.of("across", each) for each in CHOICES["across"][:-1]]
    return problem(
        "two_columns", read[1].source.place(), "columns", answers, used=read[0].source.key
    )


def _minutes_and_seconds(read: list[Quantity]) -> Quantity | None:
    """Add up a time that is written as whole minutes in one column and seconds in the next."""
    if [each.unit for each in read] != ["min", "s"]:
        return None
    minutes, seconds = (each.metric for each in read)
    if (minutes % 60 > 0).any() or (seconds >= 60).any():
        return None
    total = np.where(np.isnan(minutes), seconds, minutes + np.nan_to_num(seconds))
    return Quantity(read[1].source, total, total, "s")
