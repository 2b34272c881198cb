"""From the bytes of a meter's log to each block's records."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from evaluation.meters.logs.headers import FACTORS, USUAL_UNITS, Said
from evaluation.meters.logs.layouts import Part, find_parts
from evaluation.meters.logs.moments import Moments, read_moments
from evaluation.meters.logs.problems import log_problem
from evaluation.meters.records import BOUNDS, DAY_S, HOUR_S, Floats, Records, from_wall_clock
from evaluation.meters.season import MeteredBlock
from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.numerals import TIME_OF_DAY, TWO_PART_TIME
from evaluation.sheets.cells.storage import Mask
from evaluation.sheets.cells.words import cell_text, fold
from evaluation.sheets.formats.files import open_sheets
from evaluation.sheets.layout.sources import Source
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, Place, Problem, SheetError, column_letter, problem
from evaluation.sheets.readings.conventions import Conventions
from evaluation.sheets.readings.identifiers import read_names
from evaluation.sheets.readings.quantities import convert, read_numbers
from evaluation.sheets.regions.selection import selected_areas

_BEFORE_A_TIME = re.compile(rb"(?<=[0-9]) (?=[0-9]{1,2}:[0-9]{2})")
_FIELDS = {
    "duration": "duration_s",
    "volume": "volume_m3",
    "total": "total_m3",
    "opening": "total_m3",
    "flow": "flow_m3_h",
    "pressure": "pressure_kpa",
}
# A record with a date alone is filed under noon, and a second later for each that came before it.
_NOON_S = 12 * HOUR_S
# Figures are a running total if they fall at fewer than this share of steps.
_TOTALS_FALL_UNDER = 0.1
_VOLUMES_FALL_OVER = 0.25
_LEAST_TELLING_STEPS = 5
# A sensor at rest may read this much below zero.
_GAUGE_ZERO_KPA = 20.0


@dataclass(frozen=True)
class MeterLog:
    """A file's blocks. `zone` gives their days; None if neither the file nor the caller has one."""

    blocks: tuple[MeteredBlock, ...]
    zone: dt.tzinfo | None
    warnings: tuple[Problem, ...]


def read_meter_log(
    data: bytes, name: str = "", options: SheetOptions | None = None, zone: dt.tzinfo | None = None
) -> MeterLog:
    """Read a log of runs, totals or flows. Times with no offset are in `zone`. Raises SheetError.

    >>> text = "Setor;Data;Horas;Volume (m³)\\nNorte;14/03/2025;2;61,5"
    >>> records = read_meter_log(text.encode()).blocks[0].records
    >>> records.duration_s.tolist(), records.volume_m3.tolist()
    ([7200.0], [61.5])
    """
    options, log = options or SheetOptions(), Log()
    try:
        said = Said.of(options)
        parts = list(_parts(data, options, said, log))
    except SheetError as error:
        raise SheetError(error.problems, name) from None
    log.raise_errors(name)
    numbers = [each for part in parts for role, each in part.sources.items() if role in FACTORS]
    reader = _Reader(Conventions(Choices(options, {}, {}), numbers, []), said, log, zone)
    for part in parts:
        reader.read(part)
    log.raise_errors(name)
    if not (blocks := tuple(reader.blocks())):
        raise SheetError([problem("no_readings")], name)
    return MeterLog(blocks, reader.zone, log.warnings())


def _parts(data: bytes, options: SheetOptions, said: Said, log: Log) -> Iterator[Part]:
    sheets = open_sheets(data, options, log)
    if sheets[0].delimiter == "\t" and b"\t" not in data:
        # The space between a date and its time was taken to part two columns.
        sheets = open_sheets(_BEFORE_A_TIME.sub(b"T", data), options, log)
    if options.ranges:
        sheets = [sheet.keeping(area) for sheet, area in selected_areas(sheets, options.ranges)]
    found = [(sheet, find_parts(sheet, said, log)) for sheet in sheets]
    if not any(parts for _, parts in found):
        log.error(log_problem("no_log", Place(), "columns", "NAME=time --column NAME=total:m3"))
    named = {"days"}
    for sheet, parts in found:
        if not parts:
            log.warn(problem("sheet_skipped", Place(sheet.name)))
        for index, column in enumerate(sheet.columns if said.headings else ()):
            top = {column[row] for row in range(min(sheet.height, 200))}
            named |= {column_letter(index).lower(), *(fold(cell_text(cell)) for cell in top)}
        for part in parts:
            block = options.block or (sheet.name if sum(bool(p) for _, p in found) > 1 else None)
            count = len(part.times[0].rows)
            part.sources.setdefault("block", Source.constant(sheet, block or "", count))
            yield part
    for key in said.headings.keys() - named:
        log.error(problem("no_such_column", value=key))


class _Reader:
    def __init__(self, file: Conventions, said: Said, log: Log, zone: dt.tzinfo | None) -> None:
        self.file, self.said, self.log, self.zone = file, said, log, zone
        self.records: dict[str | None, list[Records]] = defaultdict(list)
        self.stations: dict[str | None, str] = {}
        self._moments: dict[Source, Moments] = {}

    def read(self, part: Part) -> None:
        """Add a part's records to those of its blocks."""
        sources = part.sources
        at_s, is_timed = self._times(part.times)
        measured = {
            role: self._quantity(each, role) for role, each in sources.items() if role in FACTORS
        }
        if "end" in sources and "duration" not in measured:
            measured["duration"] = self._until(sources["end"], part, at_s)
        if "opening" in measured:
            self._subtract_opening(part, measured)
        if self.file.options.duration_s and "volume" in measured:
            measured.setdefault("duration", np.full(len(at_s), self.file.options.duration_s))
        amounts = [measured[role] for role in ("total", "volume", "flow") if role in measured]
        has_amount = ~np.isnan(amounts).all(axis=0) if amounts else np.zeros(len(at_s), np.bool_)
        is_blank = np.logical_or.reduce([each.cells.blank() for each in part.times])
        self._refuse(has_amount & np.isnan(at_s) & is_blank, "no_time", part.times[0])
        blocks = read_names(sources["block"], self.log, of_blocks=True)
        if blocks.values:
            self._refuse(has_amount & (blocks.codes < 0), "no_block", sources["block"])
        if self.log.count:
            return
        stations = read_names(sources["station"], self.log) if "station" in sources else None
        kept = np.flatnonzero(has_amount & ~np.isnan(at_s))
        kept = kept[np.argsort(blocks.codes[kept], kind="stable")]
        groups = (
            np.split(kept, np.flatnonzero(np.diff(blocks.codes[kept])) + 1) if len(kept) else []
        )
        for rows in sorted(groups, key=lambda rows: rows[0]):
            name = blocks.values[blocks.codes[rows[0]]] if blocks.values else None
            columns = {_FIELDS[role]: values[rows] for role, values in measured.items()}
            if measured.keys() & {"volume", "duration", "total"} == {"volume"}:
                self._take_as_totals(part, at_s[rows], columns)
            elif {"total", "duration"} <= measured.keys():
                self._take_as_hour_meter(part, at_s[rows], columns["duration_s"])
                self._take_as_volumes(part, at_s[rows], columns)
            self.records[name].append(Records.of(_apart(at_s[rows], is_timed[rows]), **columns))
            if stations and len(named := rows[stations.codes[rows] >= 0]):
                self.stations[name] = stations.values[stations.codes[named[-1]]]

    def blocks(self) -> Iterator[MeteredBlock]:
        """Yield each block, saying where two records of one moment disagree."""
        for name, parts in self.records.items():
            every = Records.joined(parts)
            standing = every.in_order()
            if len(standing) < len(every) and (count := len(every[::-1].news_after(standing))):
                self.log.warn(log_problem("same_moment", name=name or "-", count=count))
            yield MeteredBlock(name, standing, self.stations.get(name))

    def _refuse(self, wrong: Mask, code: str, source: Source) -> None:
        self.log.errors_at(
            wrong, lambda row: log_problem(code, source.place(row), value=source.text(row))
        )

    def _quantity(self, source: Source, role: str) -> Floats:
        unit, factors = source.unit or self.said.units.get(role), dict(FACTORS[role])
        # A meter, unlike an emitter, can well give thousands of litres.
        written = read_numbers(
            source, unit if role in ("duration", "pressure") else None, self.file, self.log
        )
        if role == "duration":
            factors |= {TIME_OF_DAY: 1.0, TWO_PART_TIME: 60.0}  # 2:30 is two hours and a half
        metric, unit = convert(source, written, unit, factors, self.log)
        if unit is None:
            self.log.error(
                problem("no_unit", source.place(), "units", USUAL_UNITS[role]), once=True
            )
        if role == "pressure":
            metric[(metric < 0) & (metric > -_GAUGE_ZERO_KPA)] = 0.0
        for wrong, code in (
            (metric < 0, "negative"),
            (metric > BOUNDS[_FIELDS[role]], "out_of_range"),
        ):
            if wrong.any():
                source.refuse(wrong[source.cells.codes], code, self.log)
        return metric[source.cells.codes]

    def _read(self, source: Source) -> Moments:
        if source not in self._moments:
            self._moments[source] = read_moments(source, self.file.options, self.log)
        return self._moments[source]

    def _times(self, sources: Sequence[Source]) -> tuple[Floats, Mask]:
        """Return each row's moment, from one cell or two, and whether it has a time of day."""
        first, last = self._read(sources[0]), self._read(sources[-1])
        date_s, clock_s, offset_s = (
            np.where(np.isnan(own), other, own)
            for own, other in (
                (first.date_s, last.date_s),
                (first.clock_s, last.clock_s),
                (first.offset_s, last.offset_s),
            )
        )
        self._refuse(np.isnan(date_s) & ~np.isnan(clock_s), "no_time", sources[0])
        wall_s = date_s + np.nan_to_num(clock_s, nan=_NOON_S)
        if self.zone is None and len(stated := offset_s[~np.isnan(offset_s)]):
            self.zone = dt.timezone(
                dt.timedelta(seconds=float(stated[0]) if abs(stated[0]) < DAY_S else 0)
            )
            if first.is_count:
                self.log.warn(log_problem("days_in_utc", sources[0].place(), "time_zone", "ZONE"))
        at_s = wall_s - offset_s
        local = np.isnan(offset_s) & ~np.isnan(wall_s)
        at_s[local] = from_wall_clock(wall_s[local], self.zone or dt.UTC)
        return at_s, ~np.isnan(clock_s)

    def _until(self, end: Source, part: Part, at_s: Floats) -> Floats:
        """A run's duration from its end. One with a time of day alone may be on the next day."""
        end_s, is_timed = self._times([end, part.times[0]])
        is_dated = ~np.isnan(self._read(end).date_s)
        duration_s = np.where(is_dated, end_s - at_s, (end_s - at_s) % DAY_S)
        duration_s[end.cells.blank() | ~is_timed] = np.nan
        self._refuse((duration_s < 0) | (duration_s > 31 * DAY_S), "ends_before_start", end)
        return duration_s

    def _subtract_opening(self, part: Part, measured: dict[str, Floats]) -> None:
        """A row with the meter's total before and after is a run."""
        opening = measured.pop("opening")
        if "total" in measured:
            volume = measured.pop("total") - opening
            self._refuse(volume < 0, "closes_below_opening", part.sources["total"])
            measured["volume"] = np.where(np.isnan(volume), measured.get("volume", np.nan), volume)
            part.chosen.add("volume")

    def _take_as_totals(self, part: Part, at_s: Floats, columns: dict[str, Floats]) -> None:
        if "volume" not in part.chosen and _adds_up(columns["volume_m3"][np.argsort(at_s)]):
            columns["total_m3"] = columns.pop("volume_m3")
            self.log.warn(log_problem("taken_as_totals", part.sources["volume"].place()), once=True)

    def _take_as_volumes(self, part: Part, at_s: Floats, columns: dict[str, Floats]) -> None:
        """Beside a duration, "Total" may be no more than that run's water."""
        steps = np.diff(columns["total_m3"][np.argsort(at_s)])
        if "total" not in part.chosen and (steps < 0).sum() > max(
            1, _VOLUMES_FALL_OVER * len(steps)
        ):
            total_m3 = columns.pop("total_m3")
            columns.setdefault("volume_m3", total_m3)
            self.log.warn(log_problem("taken_as_volumes", part.sources["total"].place()), once=True)

    def _take_as_hour_meter(self, part: Part, at_s: Floats, duration_s: Floats) -> None:
        """Beside a meter's totals, the hours may be a running total too."""
        order = np.argsort(at_s, kind="stable")
        if "duration" in part.sources and _adds_up(duration_s[order]):
            steps = np.diff(duration_s[order], prepend=np.nan)
            duration_s[order] = np.where(steps < 0, np.nan, steps)
            place = part.sources["duration"].place()
            self.log.warn(log_problem("taken_as_hour_meter", place), once=True)


def _adds_up(values: Floats) -> bool:
    steps = np.diff(values)
    rises, falls = int((steps > 0).sum()), int((steps < 0).sum())
    return rises >= _LEAST_TELLING_STEPS and falls < _TOTALS_FALL_UNDER * rises


def _apart(at_s: Floats, is_timed: Mask) -> Floats:
    """Keep several records of one date apart, in the order in which they were written."""
    if is_timed.all():
        return at_s
    order = np.argsort(at_s, kind="stable")
    earlier = np.arange(len(at_s)) - np.searchsorted(at_s[order], at_s[order])
    at_s[order] += earlier * ~is_timed[order]
    return at_s
