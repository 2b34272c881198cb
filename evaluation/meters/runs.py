"""A block's irrigations, day by day, from any of the three shapes of record."""

import datetime as dt
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress, pairwise
from operator import sub, truediv
from statistics import median
from typing import Literal

import numpy as np

from evaluation.meters.records import HOUR_S, Records, day_slices
from evaluation.meters.totals import Intervals, Mishap, intervals

# All chosen. Between totals farther apart than this, nothing says when the water flowed.
LONGEST_INTERVAL_S = 1.5 * HOUR_S
# A shorter stop is a pause in one run, or a coarse meter waiting for its next pulse.
LONGEST_PAUSE_S = 0.45 * HOUR_S
# Under this share of the day's full flow, water is seeping past a valve and not irrigating.
_SEEPING = 0.05
# The first and last intervals of a run are partly dry, so its flow needs this many between them.
_LEAST_WHOLE_INTERVALS = 2
# Intervals farther than this from the run's median are filling the pipes or sharing the pump.
_STEADY = 0.2
# A meter so coarse that this share of a run's intervals show nothing must pulse this many times.
_COARSE_IF_DRY, _LEAST_PULSES = 0.2, 8
# Subtracting one large total from another leaves an error under this.
_ROUNDING_M3 = 1e-6
_ALL_DAY_S = 22.5 * HOUR_S


@dataclass(frozen=True)
class Run:
    """One irrigation, or a spot flow. Its flow is None where the records cannot give one."""

    start_s: float
    duration_s: float | None
    volume_m3: float | None
    flow_m3_h: float | None
    pressure_kpa: float | None
    source: Literal["run", "totals", "spot"]


@dataclass
class Day:
    """A block's day. `counted_m3` is how far the meter's total rose, in a run or not."""

    date: dt.date
    runs: list[Run] = field(default_factory=list)
    counted_m3: float = 0.0

    @property
    def run_m3(self) -> float:
        return sum(run.volume_m3 or 0.0 for run in self.runs)

    @property
    def hours(self) -> float:
        return sum(run.duration_s or 0.0 for run in self.runs) / HOUR_S


def find_days(records: Records, zone: dt.tzinfo = dt.UTC) -> tuple[list[Day], Counter[Mishap]]:
    """Return the days on which water ran, in order, and what befell the meter's counter.

    A run found in totals is cut at midnight, so that no day waits for the next.

    >>> totals = Records.of(range(0, 4200, 600), total_m3=[5, 5, 6, 8, 10, 11, 11])
    >>> (day,), _ = find_days(totals)
    >>> day.counted_m3, day.runs[0].flow_m3_h, day.runs[0].duration_s
    (6.0, 12.0, 1800.0)
    """
    records = records.in_order()
    days: dict[dt.date, Day] = {}
    for date, logged in records[records.is_run].by_day(zone):
        days[date] = Day(date, list(_logged_runs(logged)))
    between = intervals(records[records.is_total])
    for date, rows in day_slices(between.ends.at_s, zone):
        if counted_m3 := float(between.volume_m3[rows].sum()):
            day = days.setdefault(date, Day(date))
            day.counted_m3 = counted_m3
            # A controller's own runs are the same water, and better timed.
            day.runs = day.runs or _runs_in_totals(between, rows)
    spots = records[~records.is_run & (records.flow_m3_h > 0)]
    for date, seen in spots.by_day(zone):
        day = days.setdefault(date, Day(date))
        if all(run.flow_m3_h is None for run in day.runs):
            day.runs = sorted([*day.runs, *_spot_runs(seen)], key=lambda run: run.start_s)
    return [days[date] for date in sorted(days)], between.mishaps


def water_applied_m3(days: Sequence[Day]) -> float:
    """A period's water. Runs and totals tell of the same water, and either may lack some."""
    return max(sum(day.run_m3 for day in days), sum(day.counted_m3 for day in days), 0.0)


def _known(value: float) -> float | None:
    return None if math.isnan(value) else value


def _typical_kpa(pressures_kpa: Iterable[float]) -> float | None:
    """A gauge that shows zero was read with the pump off, or not at all."""
    read = [each for each in pressures_kpa if each > 0]
    return median(read) if read else None


def _logged_runs(logged: Records) -> Iterator[Run]:
    columns = (column.tolist() for column in logged.columns().values())
    for start_s, duration_s, volume_m3, _, flow_m3_h, kpa in zip(*columns, strict=True):
        if duration_s > 0 and volume_m3 >= 0:
            flow_m3_h = volume_m3 * HOUR_S / duration_s
        elif duration_s > 0:
            volume_m3 = flow_m3_h * duration_s / HOUR_S
        elif not volume_m3 > 0:
            continue  # a day off, written as zeros
        figures = _known(duration_s), _known(volume_m3), _known(flow_m3_h)
        yield Run(start_s, *figures, _typical_kpa([kpa]), "run")


def _spot_runs(spots: Records) -> Iterator[Run]:
    """Flows read in quick succession are one run."""
    breaks = np.flatnonzero(np.diff(spots.at_s) > LONGEST_INTERVAL_S) + 1
    for start, stop in pairwise([0, *breaks.tolist(), len(spots)]):
        flow_m3_h = median(spots.flow_m3_h[start:stop].tolist())
        pressure_kpa = _typical_kpa(spots.pressure_kpa[start:stop].tolist())
        yield Run(float(spots.at_s[start]), None, None, flow_m3_h, pressure_kpa, "spot")


def _runs_in_totals(between: Intervals, rows: slice) -> list[Run]:
    start_s, end_s = between.start_s[rows], between.ends.at_s[rows]
    volume_m3, kpa = between.volume_m3[rows], between.ends.pressure_kpa[rows]
    ran_s = between.ends.duration_s[rows]
    if (timed := (ran_s > 0) & (volume_m3 > 0)).any():
        measured = {"duration_s": ran_s[timed], "volume_m3": volume_m3[timed]}
        return list(_logged_runs(Records.of(end_s[timed], pressure_kpa=kpa[timed], **measured)))
    if len(end_s) < _LEAST_WHOLE_INTERVALS + 2:
        return []
    span_s = end_s - start_s
    rate = volume_m3 / span_s * (span_s <= LONGEST_INTERVAL_S)
    # Not the highest, which may be a surge.
    (wet,) = (rate > _SEEPING * np.sort(rate)[-_LEAST_WHOLE_INTERVALS - 1]).nonzero()
    (stops,) = (start_s[wet[1:]] - end_s[wet[:-1]] > LONGEST_PAUSE_S).nonzero()
    runs = []
    for first, after in pairwise([0, *(stops + 1).tolist(), len(wet)]) if len(wet) else ():
        part = slice(wet[first], wet[after - 1] + 1)
        columns = (column[part].tolist() for column in (span_s, volume_m3, kpa))
        runs.append(_run_of(float(start_s[part.start]), *columns))
    return [run for run in runs if run]


def _run_of(
    start_s: float, spans_s: list[float], volumes_m3: list[float], kpa: list[float]
) -> Run | None:
    """Measure a wet spell, unless it is too short to give a flow, or the meter never stopped."""
    if len(spans_s) < _LEAST_WHOLE_INTERVALS + 2 or sum(spans_s) >= _ALL_DAY_S:
        return None
    whole_s, whole_m3 = spans_s[1:-1], volumes_m3[1:-1]
    steady = _steady(whole_s, whole_m3)
    if not (steady_m3 := sum(compress(whole_m3, steady))):
        return None
    rate = steady_m3 / sum(compress(whole_s, steady))
    head_s, tail_s = (min(volumes_m3[end] / rate, spans_s[end]) for end in (0, -1))
    running_s = sum(compress(whole_s, map(max, whole_m3, steady)))
    return Run(
        start_s=float(round(start_s + spans_s[0] - head_s)),
        duration_s=float(round(head_s + running_s + tail_s)),
        volume_m3=sum(volumes_m3),
        flow_m3_h=rate * HOUR_S,
        pressure_kpa=_typical_kpa(compress(kpa[1:-1], steady)),
        source="totals",
    )


def _steady(spans_s: list[float], volumes_m3: list[float]) -> list[bool]:
    """Which intervals are at the run's usual flow, give or take one pulse of a coarse meter."""
    amounts = sorted(volumes_m3)
    steps = (step for step in map(sub, amounts[1:], amounts) if step > _ROUNDING_M3)
    pulse_m3, dry = min(steps, default=0.0), amounts.count(0)
    if dry > _COARSE_IF_DRY * len(amounts) and amounts[-1] <= 2 * pulse_m3 + _ROUNDING_M3:
        return [len(amounts) - dry >= _LEAST_PULSES] * len(amounts)
    rates = list(map(truediv, volumes_m3, spans_s))
    usual = sorted(rates)[len(rates) // 2]
    reach = _STEADY * usual + min(pulse_m3 / max(spans_s), usual)
    return [rate > 0 and abs(rate - usual) <= reach for rate in rates]
