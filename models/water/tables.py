"""Laboratory analyses of water sources."""

from datetime import date, datetime
from uuid import UUID, uuid4

from sqlalchemy import JSON
from sqlmodel import Field

from models.db.base import TrackedRow, utc_now


class StoredWaterAnalysis(TrackedRow, table=True):
    """A laboratory's figures for one sample, by name; a factor not measured is absent."""

    __tablename__ = "water_analysis"

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    water_source_id: UUID = Field(foreign_key="water_source.id", ondelete="CASCADE", index=True)
    sampled_on: date
    figures: dict[str, float] = Field(sa_type=JSON)
    notes: str | None = None
    recorded_by: str
    received_at: datetime = Field(default_factory=utc_now)
    removed: bool = False
