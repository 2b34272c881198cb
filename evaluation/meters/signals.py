"""Judging a pump station's blocks day by day: has a block's flow fallen or risen, or its supply?

A block is compared with its own early runs. What the supply did is taken out with the block's
gauge if it has one, and otherwise with the station's other blocks.
"""

import datetime as dt
import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median
from typing import Generic, Literal, TypeVar

from evaluation.meters.runs import Run
from evaluation.meters.series import LEAST_DAYS, LEAST_JUDGED_DAYS, Series, centre
from evaluation.meters.terms import Basis, MeterState, Signal

Key = TypeVar("Key", bound=Hashable)
Work = Literal["treatment", "replacement"]

# The least changes worth a visit, as logarithms. Chosen.
_LEAST_FALL, _LEAST_RISE = 0.035, 0.08
_LEAST_SUPPLY_FALL: dict[Basis, float] = {"gauge": 0.12, "station": 0.06}
# Slow errors, as standard deviations: a meter's drift (tuned), and for a block that has nothing to
# be compared with, the supply's too (chosen).
_DRIFT: dict[Basis, float] = {"gauge": 0.007, "station": 0.007, "alone": 0.025}
# What is believed of the exponent x before any run, as a mean and a standard deviation.
_ANY_EXPONENT, _GIVEN_EXPONENT_DOUBT = (0.4, 0.25), 0.04
# A smaller change of pressure between two runs is mostly the gauge's own error.
_TELLING_PRESSURE_STEP = 0.04
_EXPONENT_PAIRS = 40
# Another block's run shows the supply for this long, if none ran on the same day.
_WITNESS_DAYS = 7
# A gauge, or the station, is the basis while it has spoken for most of the last runs.
_BASIS_DAYS = 6
# With fewer other blocks than this, it may be they that changed.
_MAJORITY = 3
_OWN_SHARE = 1 / 3
# A rise up to this, so soon after a treatment, shows that the early runs were already clogged.
_CLEANED_RISE, _CLEANED_WITHIN_DAYS = 0.10, 8
# A run that gave no water has no logarithm, and counts as this share of the usual flow.
_DRY = 0.001


@dataclass
class Memory:
    """All that is remembered of a block's runs. Its size does not grow with their number."""

    flow: Series = field(default_factory=Series)
    beside_others: Series = field(default_factory=Series)
    others: Series = field(default_factory=Series)
    pressure: Series = field(default_factory=Series)
    gauged: list[tuple[float, float]] = field(default_factory=list)
    at_equal_pressure: Series = field(default_factory=Series)
    exponent: float | None = None
    exponent_doubt: float = 0.0
    bases: list[Basis] = field(default_factory=list)
    witness: tuple[dt.date, float] | None = None
    days_since_treatment: int | None = None
    state: MeterState = field(default_factory=MeterState)


@dataclass(frozen=True)
class Judged:
    """A block's day: its signal, and each run's flow as a percentage of the early runs'."""

    signal: Signal | None
    relative_flow_pct: tuple[float | None, ...]


@dataclass
class Station(Generic[Key]):
    """Blocks that share a supply, as of the last day judged. `exponents` are the known ones."""

    exponents: Mapping[Key, float | None] = field(default_factory=dict)
    memories: dict[Key, Memory] = field(default_factory=dict)

    def judge_day(
        self, day: dt.date, runs: Mapping[Key, Sequence[Run]], work: Mapping[Key, Work]
    ) -> dict[Key, Judged]:
        """Judge the next day, and remember it.

        The runs of a day on which a block was worked on are not judged: flushing takes water.
        """
        for key, done in work.items():
            self.memories[key] = _after_work(self.memories.get(key, Memory()), done, day)
        flows = {}
        for key in runs:
            memory = self.memories.setdefault(key, Memory())
            if key not in work and (flow := _log_flow(runs[key], memory)) is not None:
                flows[key] = flow
                _bear_witness(memory, day, flow)
        seen = {key: memory.witness for key, memory in self.memories.items() if memory.witness}
        judged = {}
        for key in runs:
            memory, relative = self.memories[key], (None,) * len(runs[key])
            if key in flows:
                supply = _supply(day, (each for other, each in seen.items() if other != key))
                today = _Today(day, runs[key], flows[key], supply, self.exponents.get(key))
                judged[key] = _judge(memory, today)
            else:
                judged[key] = Judged(memory.state.signal, relative)
        return judged


@dataclass(frozen=True)
class _Today:
    date: dt.date
    runs: Sequence[Run]
    flow: float
    supply: Sequence[float]
    given_exponent: float | None


def _after_work(memory: Memory, work: Work, day: dt.date) -> Memory:
    if work == "replacement":
        return Memory()
    memory.days_since_treatment = 0
    if memory.state.signal:
        # The signal stands until runs after the treatment can be judged by themselves.
        for series in vars(memory).values():
            if isinstance(series, Series):
                series.recent, series.held = [], []
        memory.state = memory.state.treated(day)
    return memory


def _log_flow(runs: Sequence[Run], memory: Memory) -> float | None:
    """The day's median flow. Dry runs count only once it is known what the block gives."""
    flows = [run.flow_m3_h for run in runs if run.flow_m3_h is not None]
    if wet := [flow for flow in flows if flow > 0]:
        return math.log(median(wet))
    return memory.flow.baseline + math.log(_DRY) if flows and memory.flow.is_ready else None


def _bear_witness(memory: Memory, day: dt.date, flow: float) -> None:
    """Note what the block's flow says of the supply, allowing for its own known fault."""
    own = memory.beside_others
    if own.count >= LEAST_DAYS:
        fault = own.level(4) if memory.state.signal in ("falling", "rising") else 0.0
        memory.witness = day, flow - own.baseline - fault
    elif memory.flow.count >= LEAST_DAYS:
        memory.witness = day, flow - median(memory.flow.early[:LEAST_DAYS])


def _supply(day: dt.date, witnesses: Iterable[tuple[dt.date, float]]) -> list[float]:
    """What the other blocks say of the supply: those that ran today, or else lately."""
    ages = [((day - seen_on).days, level) for seen_on, level in witnesses]
    today = [level for age, level in ages if age == 0]
    return today or [level for age, level in ages if age <= _WITNESS_DAYS]


def _judge(memory: Memory, today: _Today) -> Judged:
    learn = memory.state.signal is None
    memory.flow.add(today.flow, learn)
    supply = None
    if today.supply:
        supply = centre(today.supply, memory.beside_others.noise)
        memory.beside_others.add(today.flow - supply, learn)
        memory.others.add(supply, learn)
    read = [math.log(run.pressure_kpa) for run in today.runs if run.pressure_kpa]
    if read:
        _note_pressure(memory, today, median(read), learn)
    best: Basis = "gauge" if read else "alone" if supply is None else "station"
    memory.bases = [*memory.bases[1 - _BASIS_DAYS :], best]
    if memory.days_since_treatment is not None:
        memory.days_since_treatment += 1
    basis = _basis(memory)
    if basis != "gauge" or read:
        _decide(memory, today, basis)
    relative = tuple(_relative_pct(memory, run, basis, supply) for run in today.runs)
    return Judged(memory.state.signal, relative)


def _note_pressure(memory: Memory, today: _Today, pressure: float, learn: bool) -> None:
    """Add the day's flow at equal pressure, learning the exponent from the early runs."""
    memory.pressure.add(pressure, learn)
    if len(memory.gauged) < _EXPONENT_PAIRS and learn and not memory.flow.held:
        memory.gauged.append((pressure, today.flow))
        noise = memory.at_equal_pressure.noise
        exponent, memory.exponent_doubt = _exponent(memory.gauged, today.given_exponent, noise)
        if exponent != memory.exponent:
            memory.exponent, memory.at_equal_pressure = exponent, Series()
            for earlier_pressure, earlier_flow in memory.gauged[:-1]:
                memory.at_equal_pressure.add(earlier_flow - exponent * earlier_pressure)
    memory.at_equal_pressure.add(today.flow - (memory.exponent or 0.0) * pressure, learn)


def _exponent(
    gauged: Sequence[tuple[float, float]], given: float | None, noise: float
) -> tuple[float, float]:
    """Return x and its doubt: as given, or from how flow followed pressure from run to run."""
    if given is not None:
        return given, _GIVEN_EXPONENT_DOUBT
    mean, doubt = _ANY_EXPONENT
    weight, total = doubt**-2, mean * doubt**-2
    for (p0, q0), (p1, q1) in pairwise(gauged):
        step, response = p1 - p0, q1 - q0
        # No emitter answers by more than the pressure moved: such a run was odd.
        if abs(step) >= _TELLING_PRESSURE_STEP and abs(response) <= abs(step) + 4 * noise:
            weight += step * step / (2 * noise**2)
            total += step * response / (2 * noise**2)
    estimate = min(max(total / weight, 0.0), 1.0)
    return round(estimate * 50) / 50, math.hypot(weight**-0.5, _GIVEN_EXPONENT_DOUBT)


def _series(memory: Memory, basis: Basis) -> Series:
    if basis == "alone":
        return memory.flow
    return memory.at_equal_pressure if basis == "gauge" else memory.beside_others


def _basis(memory: Memory) -> Basis:
    """The best comparison that most of the latest runs allow, and that has a baseline."""
    half = len(memory.bases) / 2
    allowed: dict[Basis, bool] = {
        "gauge": memory.bases.count("gauge") >= half,
        "station": memory.beside_others.count > 0 and memory.bases.count("alone") <= half,
        "alone": True,
    }
    usable = [basis for basis, is_allowed in allowed.items() if is_allowed]
    is_late = memory.flow.count >= 2 * LEAST_JUDGED_DAYS
    return next((b for b in usable if _series(memory, b).is_ready or not is_late), "alone")


def _decide(memory: Memory, today: _Today, basis: Basis) -> None:
    series, before = _series(memory, basis), memory.state
    if before.signal and len(series.recent) < LEAST_DAYS:
        memory.state = before.ran(today.date)
        return
    signal, change = _signal(memory, today, basis)
    since_treatment = memory.days_since_treatment
    is_cleaned = since_treatment is not None and since_treatment <= _CLEANED_WITHIN_DAYS
    if signal == "rising" != before.signal and is_cleaned and change <= _CLEANED_RISE:
        vars(memory).update(vars(Memory()), state=MeterState(last_run_on=today.date))
        return
    memory.state = MeterState(
        signal=signal,
        since=(before.since if signal == before.signal else today.date) if signal else None,
        change_pct=100 * math.expm1(change) if signal else None,
        basis=basis,
        relative_flow_pct=100 * math.exp(series.level()) if series.is_ready else None,
        noise_pct=100 * series.noise if series.is_ready else None,
        last_run_on=today.date,
    )


def _signal(memory: Memory, today: _Today, basis: Basis) -> tuple[Signal | None, float]:
    series, standing = _series(memory, basis), memory.state.signal
    supply = memory.pressure if basis == "gauge" else memory.others
    if standing:
        mended = supply if standing == "supply" else series
        mended.forget_before_a_step(-1 if standing == "rising" else 1)
    miscorrected = memory.exponent_doubt * supply.level() if basis == "gauge" else 0.0
    doubt = math.hypot(_DRIFT[basis], miscorrected)
    # Beside other blocks, a change may be theirs, unless they are enough to outvote it.
    is_sure = basis != "station"
    is_outvoted = len(today.supply) >= _MAJORITY
    rise = series.change(1, _LEAST_RISE, doubt, standing == "rising")
    if rise and (is_sure or standing == "rising" or _moved_itself(memory.flow, rise, is_outvoted)):
        return "rising", rise
    fall = series.change(-1, _LEAST_FALL, doubt, standing == "falling")
    is_sure = is_sure or is_outvoted or standing == "falling"
    if fall and (is_sure or _moved_itself(memory.flow, fall, is_outvoted)):
        return "falling", fall
    if basis != "alone":
        drop = supply.change(-1, _LEAST_SUPPLY_FALL[basis], _DRIFT["alone"], standing == "supply")
        if drop and (basis == "gauge" or memory.flow.level() <= _OWN_SHARE * drop):
            return "supply", drop
    return None, 0.0


def _moved_itself(flow: Series, change: float, is_outvoted: bool) -> bool:
    """Whether the block's own flow shows a change: it does not leak because the others clog."""
    sign = 1 if change > 0 else -1
    if not is_outvoted:
        return flow.change(sign, abs(change), 0.0, lasting=True) is not None
    # A failing supply may have lowered the flow before it rose.
    lately = flow.recent[-4 * LEAST_DAYS : -LEAST_DAYS] or [flow.baseline]
    lowest_before = min(0.0, median(lately) - flow.baseline)
    return flow.level(LEAST_DAYS) - lowest_before >= _OWN_SHARE * change


def _relative_pct(memory: Memory, run: Run, basis: Basis, supply: float | None) -> float | None:
    if run.flow_m3_h is None:
        return None
    if basis == "gauge" and run.pressure_kpa:
        allowance = (memory.exponent or 0.0) * math.log(run.pressure_kpa)
    elif supply is not None:
        basis, allowance = "station", supply
    else:
        basis, allowance = "alone", 0.0
    if not (series := _series(memory, basis)).early:
        return None
    return 100 * run.flow_m3_h / math.exp(series.baseline + allowance)
