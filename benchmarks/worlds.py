"""Simulated seasons of drip evaluations, in which the true state of every block is known.

They measure the error rates of the alarm, the forecast and the diagnosis. They say nothing
about any real emitter.
"""

import datetime
from dataclasses import dataclass
from typing import Literal

import numpy as np

from evaluation.clogging import BlockSettings, History, Treatment, Visit
from evaluation.field import Reading
from evaluation.field.arrays import Flags, Floats

Kind = Literal[
    "steady", "swinging", "starved", "spread", "worn", "even", "ends", "plugs", "treated"
]
CLEAN: tuple[Kind, ...] = ("steady", "swinging", "starved")
CLOGGING: tuple[Kind, ...] = ("even", "ends", "plugs")

_QUARTERS = ("first", "1/3", "2/3", "last")
_EIGHTHS = ("first", "1/7", "2/7", "3/7", "4/7", "5/7", "6/7", "last")
_FIRST_DAY = datetime.date(2025, 3, 3)
_HOURS_A_DAY = 7
_LIMIT_LOSS = 0.25


@dataclass(frozen=True)
class World:
    """How blocks are built and measured. A pair is a range that each block draws from."""

    visits: int = 13
    interval_h: tuple[float, float] = (100, 100)
    visit_noise: tuple[float, float] = (0.008, 0.016)
    reading_noise: float = 0.015
    manufacturing_cv: tuple[float, float] = (0.02, 0.06)
    resampled_share: float = 0.3
    missing_share: float = 0.0
    plan_changes: bool = False
    exponent: tuple[float, float] = (0.45, 0.55)
    exponent_given: bool = False
    gauges: Literal["emitters", "inlet", "none"] = "emitters"
    course: Literal["power", "exponential", "s-curve"] = "power"
    curvature: tuple[float, float] = (1.0, 2.2)
    onset_h: tuple[float, float] = (100, 700)
    span_h: tuple[float, float] = (450, 1200)


@dataclass(frozen=True)
class Season:
    """One block's history and its truth: the share of flow lost at each visit, when a gradual
    loss takes a quarter, the first visit after a cure, and inlet over design pressure."""

    kind: Kind
    history: History
    losses: list[float]
    limit_h: float | None
    treated_before: int | None
    supplies: list[float]


@dataclass(frozen=True)
class _Course:
    """A loss that starts at `onset_h` and takes a quarter of the flow `span_h` later."""

    shape: str
    onset_h: float
    span_h: float
    power: float

    def loss(self, hours: float) -> float:
        progress = max(0.0, hours - self.onset_h) / self.span_h
        if self.shape == "exponential":
            grown = np.expm1(self.power * progress) / np.expm1(self.power)
        elif self.shape == "s-curve":
            grown = 2 * progress ** (1 + self.power) / (1 + progress ** (1 + self.power))
        else:
            grown = progress**self.power
        return min(0.95, _LIMIT_LOSS * float(grown))


def simulate(world: World, kinds: tuple[Kind, ...], each: int, seed: int) -> list[Season]:
    """Return `each` seasons of every kind."""
    rng = np.random.default_rng(seed)
    return [_season(world, kind, rng) for kind in kinds for _ in range(each)]


def _season(world: World, kind: Kind, rng: np.random.Generator) -> Season:
    cv, noise = rng.uniform(*world.manufacturing_cv), rng.uniform(*world.visit_noise)
    exponent, nominal_l_h = rng.uniform(*world.exponent), rng.choice([1.6, 2.0, 4.0, 8.0])
    resampled = rng.random() < world.resampled_share
    course = _Course(
        world.course,
        rng.uniform(*world.onset_h),
        rng.uniform(*world.span_h),
        rng.uniform(*world.curvature),
    )
    names = (*_QUARTERS, *_EIGHTHS[1:-1])
    along = np.tile([0, 1 / 3, 2 / 3, 1, *np.arange(1, 7) / 7], (4, 1))
    made = rng.normal(1, cv, along.shape)
    share = rng.lognormal(0, 0.2, along.shape)
    if kind in ("ends", "treated"):
        share *= 0.1 + along ** rng.uniform(1, 3)
    share /= share[:, :4].mean()
    plugged_at = course.onset_h + rng.exponential(3.5 * course.span_h, along.shape)
    friction = rng.uniform(0.4, 0.55) if kind == "spread" else rng.uniform(0.04, 0.18)
    profile = (1 - friction * (1 - (1 - along) ** 2.75)) * np.linspace(1, 0.96, 4)[:, None]
    changes_at = rng.integers(2, world.visits) if world.plan_changes else world.visits

    visits, losses, supplies, treatments = [], [], [], []
    hours, treated_before = 0.0, None
    for number in range(world.visits):
        date = _FIRST_DAY + datetime.timedelta(days=round(hours / _HOURS_A_DAY))
        loss = course.loss(hours) if treated_before is None else 0.0
        kept = _kept(kind, loss * share, hours >= plugged_at)
        inlet_kpa = 100 * _supply(kind, course.loss(hours), rng)
        pressure_kpa = inlet_kpa * profile
        flow_l_h = nominal_l_h * (pressure_kpa / 100) ** exponent * kept * rng.normal(1, noise)
        flow_l_h *= rng.normal(1, cv, along.shape) if resampled else made
        flow_l_h = np.maximum(flow_l_h * rng.normal(1, world.reading_noise, along.shape), 0)
        gauge_kpa = np.round(pressure_kpa * rng.normal(1, 0.012, along.shape))
        columns = [names.index(name) for name in (_QUARTERS if number < changes_at else _EIGHTHS)]
        skipped = rng.random(along.shape) < world.missing_share
        readings = [
            Reading(
                lateral=lateral,
                emitter=names[column],
                volume_ml=None if skipped[row, column] else round(flow_l_h[row, column] / 0.03),
                duration_s=120,
                pressure_kpa=gauge_kpa[row, column] if world.gauges == "emitters" else None,
            )
            for row, lateral in enumerate(_QUARTERS)
            for column in columns
        ]
        inlet = round(inlet_kpa * rng.normal(1, 0.012)) if world.gauges == "inlet" else None
        visits.append(Visit(readings, date=date, hours=hours, inlet_pressure_kpa=inlet))
        supplies.append(inlet_kpa / 100)
        losses.append(1 - float(kept[:, columns].mean()))
        if kind == "treated" and treated_before is None and losses[-1] >= 0.1:
            treated_before = number + 1
            # Half of the treatments are never written down.
            treatments = [Treatment("flush", date=date)] if rng.random() < 0.5 else []
        hours += round(rng.uniform(*world.interval_h))

    settings = BlockSettings(exponent=round(exponent, 2) if world.exponent_given else None)
    limit_h = course.onset_h + course.span_h if kind in ("even", "ends") else None
    history = History(visits, settings, treatments)
    return Season(kind, history, losses, limit_h, treated_before, supplies)


def _kept(kind: Kind, loss: Floats, plugged: Flags) -> Floats:
    if kind in ("even", "ends", "treated"):
        return np.maximum(1 - loss, 0)
    if kind == "plugs":
        return np.where(plugged, 0.0, 1.0)
    return 1 + loss * (kind == "worn")


def _supply(kind: Kind, progress: float, rng: np.random.Generator) -> float:
    """Inlet pressure over its design value."""
    if kind == "swinging":
        return rng.lognormal(0, 0.12)
    # A filter that blocks takes up to 45 % of the pressure.
    starved = min(0.45, 1.8 * progress) if kind == "starved" else 0.0
    return rng.normal(1, 0.025) * (1 - starved)
