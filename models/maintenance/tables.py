"""The maintenance log."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import String, false
from sqlmodel import Field

from evaluation.clogging.inputs import TreatmentKind
from models.db.base import TrackedRow, utc_now


class Maintenance(TrackedRow, table=True):
    """One treatment. `performed_at` is what the client claimed; `dated_at` orders the log."""

    id: UUID = Field(primary_key=True)
    block_id: UUID = Field(foreign_key="block.id", ondelete="CASCADE", index=True)
    kind: TreatmentKind = Field(sa_type=String)
    performed_at: datetime
    dated_at: datetime
    hours: float | None = None
    notes: str | None = None
    performed_by: str | None = None
    product: str | None = None
    dose_mg_l: float | None = None
    acid_ml_per_litre: float | None = None
    duration_min: float | None = None
    residual_mg_l: float | None = None
    residual_ph: float | None = None
    preventive: bool = Field(default=False, sa_column_kwargs={"server_default": false()})
    recorded_by: str
    received_at: datetime = Field(default_factory=utc_now)
    removed: bool = False
