"""Alerts, the rules that raise them, and their way to people."""

from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import JSON, Index, String, false, text
from sqlmodel import Field, SQLModel

from evaluation.verdict.terms import AlertKind, ClosedReason
from models.alerts.terms import AlertState, DeliveryState, Purpose
from models.db.base import FarmRow, TrackedRow, utc_now

_OPEN = text("closed_at IS NULL")


class Alert(TrackedRow, table=True):
    """One problem of one block, from when it is found until it is gone.

    `severity` grows as things get worse, in the kind's own unit, and `announced_severity` is
    what it was when people were last told. `threshold` is the rule it broke, and
    `revision_id` the latest evidence.
    """

    __table_args__ = (
        Index(
            "ix_alert_one_open",
            "block_id",
            "kind",
            unique=True,
            sqlite_where=_OPEN,
            postgresql_where=_OPEN,
        ),
    )

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    block_id: UUID = Field(foreign_key="block.id", ondelete="CASCADE", index=True)
    kind: AlertKind = Field(sa_type=String)
    finding: dict[str, Any] = Field(sa_type=JSON)
    next_step: dict[str, Any] = Field(sa_type=JSON)
    severity: float
    announced_severity: float
    threshold: float | None = None
    evaluation_id: UUID | None = None
    revision_id: UUID | None = None
    opened_at: datetime
    worsened_at: datetime | None = None
    acknowledged_at: datetime | None = None
    acknowledged_by: str | None = None
    snoozed_until: datetime | None = None
    closed_at: datetime | None = None
    closed_reason: ClosedReason | None = Field(default=None, sa_type=String)

    def is_snoozed(self, now: datetime) -> bool:
        """Whether messages about this alert are being held back."""
        return self.snoozed_until is not None and self.snoozed_until > now

    def state(self, now: datetime) -> AlertState:
        """Return how the alert stands. A snooze ends by itself."""
        if self.closed_at is not None:
            return "closed"
        if self.is_snoozed(now):
            return "snoozed"
        return "open" if self.acknowledged_at is None else "acknowledged"


class AlertRules(FarmRow, table=True):
    """The settings in which a farm, or one block, departs from the defaults.

    `id` is the farm's id or the block's, which makes one row for each.
    """

    __tablename__ = "alert_rules"

    id: UUID = Field(primary_key=True)
    overrides: dict[str, Any] = Field(sa_type=JSON)


class Digest(FarmRow, table=True):
    """A farm's weekly summary. `id` is the farm's; Monday is weekday 0, in the farm's time zone."""

    id: UUID = Field(primary_key=True)
    enabled: bool
    weekday: int
    hour: int
    covered_until: datetime


class FreshJudgement(FarmRow, table=True):
    """A farm whose blocks an upgrade is judging anew. `id` is the farm's.

    While the row is there, alerts open without messages, and one summary then tells of them all.
    A migration adds it for every farm when a release judges very differently from the last.
    """

    __tablename__ = "fresh_judgement"

    id: UUID = Field(primary_key=True)
    started_at: datetime | None = None


class Destination(FarmRow, table=True):
    """Where a farm's messages go. Removal erases the URL and keeps the row for the log.

    `origin` is the address at which the manager reached the server, for links in messages.
    Only a webhook has a secret to sign with, or is told of alerts that close.
    """

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    name: str
    service: str
    hint: str
    encrypted_url: str
    origin: str
    encrypted_secret: str | None = None
    notify_closed: bool = Field(default=False, sa_column_kwargs={"server_default": false()})
    enabled: bool = True
    removed: bool = False
    created_at: datetime = Field(default_factory=utc_now)


class Delivery(TrackedRow, table=True):
    """One message owed to one destination.

    An alert is put into words when it is sent, so only a summary has `title` and `body`.
    """

    __table_args__ = (Index("ix_delivery_due", "state", "next_attempt_at"),)

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    destination_id: UUID = Field(foreign_key="destination.id", ondelete="CASCADE", index=True)
    alert_id: UUID | None = Field(
        default=None, foreign_key="alert.id", ondelete="CASCADE", index=True
    )
    purpose: Purpose = Field(sa_type=String)
    title: str | None = None
    body: str | None = None
    state: DeliveryState = Field(default="pending", sa_type=String)
    attempts: int = 0
    created_at: datetime
    next_attempt_at: datetime
    lease_id: UUID | None = None
    leased_until: datetime | None = None
    sent_at: datetime | None = None
    failure_reason: str | None = None
    failure_status: int | None = None


class ScheduleTurn(SQLModel, table=True):
    """Which worker is analysing blocks, so that the others need not repeat its work."""

    __tablename__ = "schedule_turn"

    name: str = Field(primary_key=True)
    holder: UUID
    held_until: datetime
