"""A block through time, and its visits compared."""

import datetime
from typing import Literal
from uuid import UUID

from pydantic import computed_field

from api.http.fields import NoteOut, Output
from api.maintenance.schemas import MaintenanceOut
from evaluation.clogging.results import Axis, ExponentSource
from evaluation.freshness import stale_from
from evaluation.verdict.terms import Cause, Doubt, Urgency


class ForecastOut(Output):
    """When relative flow reaches the block's limit, with a 90 % interval.

    `hours`, `low` and `high` are operating hours. An upper end is null when the limit may never
    be reached. With `reached`, the figures say when it was passed.
    """

    hours: float | None
    low: float | None
    high: float | None
    date: datetime.date | None
    date_low: datetime.date | None
    date_high: datetime.date | None
    reached: bool


class ServiceLifeOut(Output):
    """When the block reaches the first of its limits: that of relative flow, or that of CUD."""

    limit: Literal["flow", "uniformity"]
    limit_pct: float
    forecast: ForecastOut


class VerdictOut(Output):
    """What to make of a block at one visit.

    `causes` has every fault found, the gravest first. `doubts` has what in the measuring could
    explain the readings instead. `remarks` words the lesser faults, the doubts, and whatever could
    not be checked. `next_visit` is `next_visit_days` after the visit.
    """

    urgency: Literal["act", "watch", "ok"]
    causes: list[Cause]
    doubts: list[Doubt]
    finding: NoteOut
    next_step: NoteOut
    remarks: list[NoteOut]
    next_visit_days: int
    next_visit: datetime.date | None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def stale_from(self) -> datetime.date | None:
        """From this day a second visit has been missed, and `ok` no longer speaks for today."""
        return stale_from(self.next_visit, self.next_visit_days)


class VisitVerdictOut(VerdictOut):
    """One evaluation's verdict, judged with its block's history up to that visit.

    `latest_evaluation_id` is the visit that stands for the block now. With `superseded`, that is
    a later one, or the laterals have been replaced since. With `overdue`, the block has gone
    unvisited for longer than the farm's rule allows.
    """

    relative_flow_pct: float | None
    service_life: ServiceLifeOut | None
    forecast_note: NoteOut | None
    latest_evaluation_id: UUID | None
    superseded: bool
    overdue: bool


class BandPointOut(Output):
    """Relative flow expected at one moment, with its 90 % interval."""

    hours: float | None
    date: datetime.date | None
    relative_flow_pct: float
    low_pct: float
    high_pct: float


class PositionFlowOut(Output):
    """One sampling position at one visit; null where it was not measured."""

    lateral: str | None
    emitter: str | None
    flow_l_h: float | None
    relative_flow_pct: float | None


class PointOut(Output):
    """One visit, judged only by what was known by then. `date` is in the farm's time zone."""

    evaluation_id: UUID
    measured_at: datetime.datetime
    date: datetime.date | None
    hours: float | None
    is_baseline: bool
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
    exponent: float
    exponent_source: ExponentSource
    clogging_alarm: bool
    forecast: ForecastOut | None
    service_life: ServiceLifeOut | None
    block_cud_pct: float | None
    verdict: VerdictOut
    cause: Cause
    finding: NoteOut
    warnings: list[NoteOut]
    emitters: list[PositionFlowOut]


class TreatmentOut(MaintenanceOut):
    """A treatment with the relative flow at the visits on either side of it.

    `recovered_pct` is after minus before, give or take `margin_pct` (90 %).
    """

    before_pct: float | None
    after_pct: float | None
    recovered_pct: float | None
    margin_pct: float | None
    finding: NoteOut


class TrendOut(Output):
    """A block's history in order of `axis`, led by what its latest visit says."""

    block_id: UUID
    block_name: str
    urgency: Urgency
    overdue: bool
    axis: Axis
    flow_limit_pct: float
    hours_per_day: float | None
    finding: NoteOut
    next_step: NoteOut
    cause: Cause | None
    verdict: VerdictOut | None
    evidence: list[NoteOut]
    warnings: list[NoteOut]
    forecast: ForecastOut | None
    service_life: ServiceLifeOut | None
    forecast_note: NoteOut | None
    forecast_band: list[BandPointOut]
    points: list[PointOut]
    treatments: list[TreatmentOut]


class ComparedVisitOut(Output):
    """Visits that share a letter do not differ at 5 %; "a" goes to the highest mean."""

    evaluation_id: UUID
    measured_at: datetime.datetime
    hours: float | None
    n: int
    mean_flow_l_h: float
    sd_l_h: float
    letters: str


class ComparisonOut(Output):
    """One-way ANOVA and Tukey's test. `f` is null when nothing varies within the visits."""

    f: float | None
    p: float
    df_between: int
    df_within: int
    significant: bool
    pressure_corrected: bool
    visits: list[ComparedVisitOut]
    finding: NoteOut
