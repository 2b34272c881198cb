"""From the rows of an emitter test to one flow an emitter at each pressure."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from evaluation.bench.steps import step_pressure
from evaluation.field.arrays import Floats

Emitter = tuple[Hashable, int]
"""A name, and how many emitters before it had the same one."""


@dataclass(frozen=True)
class BenchReading:
    """One catch. `emitter` is anything that names the emitter; `direction` is rising or falling."""

    pressure: float
    flow_l_h: float
    emitter: Hashable = None
    repeat: int | None = None
    direction: str | None = None
    hours: float | None = None


@dataclass(frozen=True)
class StepFlows:
    """One pressure of one test. `rising` and `falling` map each emitter to its flow that way."""

    pressure: float
    flows_l_h: Floats
    rising: dict[Emitter, float]
    falling: dict[Emitter, float]
    named: bool
    by_name: dict[Hashable, float]
    """The flow of each emitter whose name is its own."""


def step_flows(readings: Sequence[BenchReading]) -> StepFlows:
    """Average each emitter's repeats, then its two directions, so that n counts emitters.

    As in the field, a row that repeats an emitter's name and repeat mark is another emitter.
    Unnamed emitters are taken to be listed in the same order each time.
    """
    seen: Counter[Hashable] = Counter()
    catches: dict[str | None, dict[Emitter, list[float]]] = defaultdict(lambda: defaultdict(list))
    for reading in readings:
        mark = (reading.direction, reading.emitter, reading.repeat)
        catches[reading.direction][reading.emitter, seen[mark]].append(reading.flow_l_h)
        seen[mark] += 1
    one_way = {
        direction: {emitter: fmean(flows) for emitter, flows in emitters.items()}
        for direction, emitters in catches.items()
    }
    both_ways: dict[Emitter, list[float]] = defaultdict(list)
    for emitters in one_way.values():
        for emitter, flow_l_h in emitters.items():
            both_ways[emitter].append(flow_l_h)
    shared = {None, *(name for name, occurrence in both_ways if occurrence)}
    return StepFlows(
        pressure=step_pressure(np.array([reading.pressure for reading in readings])),
        flows_l_h=np.array([fmean(flows) for flows in both_ways.values()]),
        rising=one_way.get("rising", {}),
        falling=one_way.get("falling", {}),
        named=all(reading.emitter is not None for reading in readings),
        by_name={
            name: fmean(flows) for (name, _), flows in both_ways.items() if name not in shared
        },
    )
