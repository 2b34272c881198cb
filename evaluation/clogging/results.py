"""What a trend says. Every figure of a point uses only what was known by that visit."""

import datetime
from dataclasses import dataclass
from typing import Literal

from evaluation.clogging.inputs import TreatmentKind
from evaluation.clogging.wording import say
from evaluation.notes import Note
from evaluation.verdict.decision import AllClear, Fault, Verdict, decide
from evaluation.verdict.terms import Cause

Axis = Literal["hours", "dates", "visits"]
ExponentSource = Literal["given", "learned", "assumed"]

_UNMEASURED = say("finding_not_measured"), say("step_measure_more")
NOT_MEASURED = decide([Fault("undetermined", "watch", 0.0, *_UNMEASURED)], AllClear(*_UNMEASURED))


@dataclass(frozen=True)
class Diagnosis:
    """The verdict's gravest cause, with its finding, the evidence for it and the next step."""

    cause: Cause
    finding: Note
    evidence: tuple[Note, ...]
    next_step: Note


@dataclass(frozen=True)
class BandPoint:
    """Relative flow expected at one moment, with its 90 % interval."""

    hours: float | None
    date: datetime.date | None
    relative_flow_pct: float
    low_pct: float
    high_pct: float


@dataclass(frozen=True)
class Forecast:
    """When relative flow reaches the block's limit if nothing is done, with a 90 % interval.

    Hours are operating hours, and None on a trend over dates. Dates follow the recent rate of
    use, and are None when that is unknown. `high` and `date_high` are also None when the limit
    may never be reached. With `reached`, the figures say when the limit was passed. `band` is
    filled for the latest visit only.
    """

    hours: float | None
    low: float | None
    high: float | None
    date: datetime.date | None
    date_low: datetime.date | None
    date_high: datetime.date | None
    reached: bool
    band: tuple[BandPoint, ...] = ()


@dataclass(frozen=True)
class ServiceLife:
    """When the block reaches the first of its limits: that of relative flow, or that of CUD."""

    limit: Literal["flow", "uniformity"]
    limit_pct: float
    forecast: Forecast


@dataclass(frozen=True)
class Point:
    """One visit. Flows marked relative or nominal are corrected to equal pressure.

    `forecast` is for flow alone, and `forecast_note` words the `service_life` or says why there
    is none. `block_cud_pct` is the whole block's, which uses a walk-by count. `faults` are what
    the `verdict` was made from.
    """

    key: str | None
    date: datetime.date | None
    hours: float | None
    baseline: bool
    n: int
    mean_flow_l_h: float | None
    relative_flow_pct: float | None
    nominal_flow_pct: float | None
    cvq_pct: float | None
    cuc_pct: float | None
    cud_pct: float | None
    cue_pct: float | None
    cuh_pct: float | None
    cua_pct: float | None
    clogged_pct: float | None
    plugged_pct: float | None
    pressure_kpa: float | None
    relative_pressure_pct: float | None
    low_pressure: bool
    exponent: float
    exponent_source: ExponentSource
    clogging_alarm: bool
    forecast: Forecast | None
    forecast_note: Note
    diagnosis: Diagnosis
    warnings: tuple[Note, ...]
    verdict: Verdict = NOT_MEASURED
    faults: tuple[Fault, ...] = ()
    block_cud_pct: float | None = None
    service_life: ServiceLife | None = None


@dataclass(frozen=True)
class PositionHistory:
    """One sampling position through time: a value for each point, None where not measured."""

    lateral: str | None
    emitter: str | None
    flow_l_h: tuple[float | None, ...]
    relative_flow_pct: tuple[float | None, ...]


@dataclass(frozen=True)
class TreatmentEffect:
    """Relative flow at the visits on either side of a treatment.

    `recovered_pct` is after minus before, in points of the baseline flow, give or take
    `margin_pct` (90 %). Treatments between the same two visits share one figure.
    """

    key: str | None
    kind: TreatmentKind
    date: datetime.date | None
    hours: float | None
    before_pct: float | None
    after_pct: float | None
    recovered_pct: float | None
    margin_pct: float | None
    finding: Note


@dataclass(frozen=True)
class Trend:
    """A block's history, in order of `axis`. `treatments` are in the order they were given.

    Visits that were set aside come last, as points with nothing measured.
    """

    axis: Axis
    limit_pct: float
    points: tuple[Point, ...]
    positions: tuple[PositionHistory, ...]
    treatments: tuple[TreatmentEffect, ...]
    hours_per_day: float | None
    warnings: tuple[Note, ...]

    @property
    def latest(self) -> Point | None:
        """The present state: the last point at which anything was measured."""
        return next((point for point in reversed(self.points) if point.n), None)


@dataclass(frozen=True)
class Status:
    """The present state alone: `latest` as in the trend, and each visit's relative flow."""

    latest: Point | None
    axis: Axis
    hours_per_day: float | None
    relative_flow_pct: tuple[float | None, ...]
    visits: int
