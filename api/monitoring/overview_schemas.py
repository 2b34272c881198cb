"""A whole farm at a glance."""

from datetime import date, datetime
from typing import Literal
from uuid import UUID

from api.http.fields import NoteOut, Output
from api.monitoring.trend_schemas import ForecastOut, VerdictOut
from evaluation.meters.terms import Signal
from evaluation.verdict.terms import AlertKind, Cause, Urgency
from models.alerts.terms import AlertState


class LastVisitOut(Output):
    """The visit that stands for a block's present state."""

    evaluation_id: UUID
    measured_at: datetime
    hours: float | None


class BlockCostOut(Output):
    """What it takes, in one irrigation, to give the driest quarter what the mean gets now."""

    extra_pct: float
    extra_water_m3: float | None
    extra_run_time_h: float | None


class FarmCostOut(BlockCostOut):
    """The blocks' costs added up. Each count says how many blocks had what that figure needs."""

    block_count: int
    water_block_count: int
    run_time_block_count: int


class PooledOut(Output):
    """Uniformity of the latest readings of all blocks taken together.

    With `mixed_flows` the blocks' mean flows differ widely, and `within_blocks_cud_pct`, which
    first divides each reading by its block's mean, is the fairer figure.
    """

    block_count: int
    n: int
    cuc_pct: float | None
    cud_pct: float | None
    cvq_pct: float | None
    cud_class: str | None
    within_blocks_cud_pct: float | None
    mixed_flows: bool


class FirstLimitOut(Output):
    """When a block is likeliest to reach the first of its limits, of flow or of CUD."""

    limit_pct: float
    reached: bool
    day: date | None
    hours_left: float | None


class AlertMarkOut(Output):
    """An alert that has not closed."""

    id: UUID
    kind: AlertKind
    state: AlertState


class BlockSummaryOut(Output):
    """One block. While `state` is "updating" its figures, if any, predate the latest change."""

    id: UUID
    name: str
    crop: str | None
    station_id: UUID | None
    station: str | None
    area_ha: float | None
    urgency: Urgency
    overdue: bool
    state: Literal["ready", "empty", "updating", "failed"]
    finding: NoteOut
    next_step: NoteOut | None
    cause: Cause | None
    verdict: VerdictOut | None
    meter_signal: Signal | None
    cud_pct: float | None
    cud_class: str | None
    block_cud_pct: float | None
    block_cud_class: str | None
    cuc_pct: float | None
    relative_flow_pct: float | None
    flow_limit_pct: float
    clogging_alarm: bool
    sparkline: list[float]
    forecast: ForecastOut | None
    first_limit: FirstLimitOut | None
    visit_count: int
    last_visit: LastVisitOut | None
    cost: BlockCostOut | None
    alerts: list[AlertMarkOut]


class StationSummaryOut(Output):
    """A pump station. `urgency` is its worst block's, and "measured" means in this season.

    The areas are null unless every block has one. When the blocks in `affected_block_ids` have
    lost pressure or flow together, `finding` and `next_step` say so once for all of them.
    """

    id: UUID
    name: str
    urgency: Urgency
    worst_block_id: UUID | None
    block_count: int
    measured_count: int
    area_ha: float | None
    measured_area_ha: float | None
    finding: NoteOut | None
    next_step: NoteOut | None
    affected_block_ids: list[UUID]


class OverviewOut(Output):
    """The blocks in use, most urgent first. Ask again while `updating_count` is above zero."""

    generated_at: datetime
    blocks: list[BlockSummaryOut]
    stations: list[StationSummaryOut]
    season_start: date
    pooled: PooledOut | None
    cost: FarmCostOut | None
    open_alert_count: int
    updating_count: int
