"""The maintenance log."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import String
from sqlmodel import Field

from evaluation.clogging.inputs import TreatmentKind
from models.db.base import FarmRow, utc_now


class Maintenance(FarmRow, table=True):
    """One treatment. `performed_at` is what the client claimed; `dated_at` orders the log."""

    id: UUID = Field(primary_key=True)
    block_id: UUID = Field(foreign_key="block.id", ondelete="CASCADE", index=True)
    kind: TreatmentKind = Field(sa_type=String)
    performed_at: datetime
    dated_at: datetime
    hours: float | None = None
    notes: str | None = None
    performed_by: str | None = None
    recorded_by: str
    received_at: datetime = Field(default_factory=utc_now)
    removed: bool = False
