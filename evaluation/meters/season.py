"""Judging whole logs: every block's runs, each by what was known at the end of its day."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from evaluation.meters.records import Records
from evaluation.meters.runs import LONGEST_PAUSE_S, Day, Run, find_days, water_applied_m3
from evaluation.meters.signals import Judged, Key, Station, Work
from evaluation.meters.terms import MeterState, Signal
from evaluation.meters.totals import Mishap


@dataclass(frozen=True)
class MeteredBlock:
    """A block's records. Blocks that name the same `station` share their supply."""

    name: str | None
    records: Records
    station: str | None = None
    exponent: float | None = None
    work: Mapping[dt.date, Work] = field(default_factory=dict)


@dataclass(frozen=True)
class JudgedRun:
    """A run, with its flow as a percentage of the early runs' and its day's signal."""

    run: Run
    relative_flow_pct: float | None
    signal: Signal | None


@dataclass(frozen=True)
class MeterHistory:
    """What a block's meter shows."""

    block: MeteredBlock
    runs: tuple[JudgedRun, ...]
    state: MeterState
    water_m3: float
    hours: float
    mishaps: Counter[Mishap]


def judge_logs(blocks: Sequence[MeteredBlock], zone: dt.tzinfo = dt.UTC) -> list[MeterHistory]:
    """Find and judge every block's runs.

    >>> volumes_m3 = [30.0, 30.4, 29.7] * 4 + [35.0, 35.2, 34.9]
    >>> runs = Records.of(range(0, 15 * 86400, 86400), duration_s=[7200] * 15, volume_m3=volumes_m3)
    >>> [each.signal for each in judge_logs([MeteredBlock("North", runs)])[0].runs[-2:]]
    [None, 'rising']
    """
    found = [find_days(block.records, zone) for block in blocks]
    stations: dict[Hashable, list[int]] = defaultdict(list)
    for index, block in enumerate(blocks):
        stations[block.station or index].append(index)
    histories = {}
    for members in stations.values():
        station = Station({index: blocks[index].exponent for index in members})
        runs = {index: {day.date: day.runs for day in found[index][0]} for index in members}
        judged: dict[int, dict[dt.date, Judged]] = {index: {} for index in members}
        for date, outcome in replay(station, runs, {i: blocks[i].work for i in members}):
            for index, each in outcome.items():
                judged[index][date] = each
        for index in members:
            days, mishaps = found[index]
            memory = station.memories.get(index)
            histories[index] = MeterHistory(
                blocks[index],
                whole_runs([(day, judged[index][day.date]) for day in days]),
                memory.state if memory else MeterState(),
                water_applied_m3(days),
                sum(day.hours for day in days),
                mishaps,
            )
    return [histories[index] for index in range(len(blocks))]


def work_by_day(log: Iterable[tuple[dt.date, str]]) -> dict[dt.date, Work]:
    """Reduce a maintenance log's dates and kinds to what bears on a meter."""
    in_order = sorted(log, key=lambda entry: entry[1] == "replacement")
    return {day: "replacement" if kind == "replacement" else "treatment" for day, kind in in_order}


def replay(
    station: Station[Key],
    runs: Mapping[Key, Mapping[dt.date, Sequence[Run]]],
    work: Mapping[Key, Mapping[dt.date, Work]],
) -> Iterator[tuple[dt.date, dict[Key, Judged]]]:
    """Take a station through some days in order, yielding each once it has been judged."""
    runs_on: dict[dt.date, dict[Key, Sequence[Run]]] = defaultdict(dict)
    work_on: dict[dt.date, dict[Key, Work]] = defaultdict(dict)
    for key, days in runs.items():
        for date, own in days.items():
            runs_on[date][key] = own
    for key, done in work.items():
        for date, kind in done.items():
            work_on[date][key] = kind
    for date in sorted(runs_on.keys() | work_on.keys()):
        yield date, station.judge_day(date, runs_on[date], work_on[date])


def whole_runs(days: Sequence[tuple[Day, Judged]]) -> tuple[JudgedRun, ...]:
    """List the days' runs, joining again those that were cut at midnight."""
    listed: list[JudgedRun] = []
    for day, judged in days:
        own = zip(day.runs, judged.relative_flow_pct, strict=True)
        for place, (run, relative_flow_pct) in enumerate(own):
            if place == 0 and listed and (whole := _joined(listed[-1].run, run)):
                listed[-1] = replace(listed[-1], run=whole)
            else:
                listed.append(JudgedRun(run, relative_flow_pct, judged.signal))
    return tuple(listed)


def _joined(evening: Run, morning: Run) -> Run | None:
    if not (evening.source == morning.source == "totals" and evening.duration_s):
        return None
    if morning.start_s - evening.start_s - evening.duration_s > LONGEST_PAUSE_S:
        return None
    return replace(
        evening,
        duration_s=evening.duration_s + (morning.duration_s or 0.0),
        volume_m3=(evening.volume_m3 or 0.0) + (morning.volume_m3 or 0.0),
    )
