"""Alerts, their rules, and the weekly digest."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from pydantic import Field, StrictBool

from api.http.fields import Input, NoteOut, Number, Output
from evaluation.verdict.terms import AlertKind, ClosedReason
from models.alerts.terms import AlertState

Days = Annotated[int, Field(strict=True, ge=1, le=3650)]


class AlertOut(Output):
    """One problem of one block. The finding follows the latest visit while the alert is open."""

    id: UUID
    block_id: UUID
    block_name: str
    kind: AlertKind
    state: AlertState
    finding: NoteOut
    next_step: NoteOut
    evaluation_id: UUID | None
    opened_at: datetime
    worsened_at: datetime | None
    acknowledged_at: datetime | None
    acknowledged_by: str | None
    snoozed_until: datetime | None
    closed_at: datetime | None
    closed_reason: ClosedReason | None


class SnoozeIn(Input):
    """How long to hold back messages."""

    days: Annotated[int, Field(strict=True, ge=1, le=366)] = 7


class RulesIn(Input):
    """Settings that depart from what is inherited. One left out, or null, is inherited."""

    clogging_enabled: StrictBool | None = None
    forecast_enabled: StrictBool | None = None
    forecast_horizon_days: Days | None = None
    forecast_horizon_h: Annotated[Number, Field(ge=1, le=100_000)] | None = None
    low_pressure_enabled: StrictBool | None = None
    pressure_drop_pct: Annotated[Number, Field(ge=1, le=99)] | None = None
    damage_enabled: StrictBool | None = None
    leak_enabled: StrictBool | None = None
    falling_flow_enabled: StrictBool | None = None
    uniformity_enabled: StrictBool | None = None
    uniformity_limit_pct: Annotated[Number, Field(ge=1, le=100)] | None = None
    overdue_enabled: StrictBool | None = None
    overdue_days: Days | None = None


class RuleValuesOut(Output):
    """A full set of rules. The horizon in hours serves where no date can be forecast."""

    clogging_enabled: bool
    forecast_enabled: bool
    forecast_horizon_days: int
    forecast_horizon_h: float
    low_pressure_enabled: bool
    pressure_drop_pct: float
    damage_enabled: bool
    leak_enabled: bool
    falling_flow_enabled: bool
    uniformity_enabled: bool
    uniformity_limit_pct: float
    overdue_enabled: bool
    overdue_days: int


class RulesOut(Output):
    """The rules in force: `inherited` (the defaults, or the farm's) with `overrides` on top."""

    effective: RuleValuesOut
    inherited: RuleValuesOut
    overrides: RulesIn


class FarmRulesOut(RulesOut):
    """A farm's rules, and the blocks that have some of their own."""

    blocks_with_overrides: list[UUID]


class DigestIn(Input):
    """Monday is weekday 0. The hour is in the farm's time zone."""

    enabled: StrictBool
    weekday: Annotated[int, Field(strict=True, ge=0, le=6)] = 0
    hour: Annotated[int, Field(strict=True, ge=0, le=23)] = 7


class DigestOut(Output):
    """The weekly digest's setting, and when the next one is due."""

    enabled: bool
    weekday: int
    hour: int
    time_zone: str
    next_at: datetime | None
