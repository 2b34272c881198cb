"""What is done to a block and known about its water, and the cache of how it stands."""

from datetime import date, datetime
from uuid import UUID, uuid4

from sqlalchemy import JSON, String
from sqlmodel import Field

from evaluation.clogging.inputs import TreatmentKind
from models.tables.base import FarmRow, utc_now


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


class WaterAnalysis(FarmRow, table=True):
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


class BlockStatus(FarmRow, table=True):
    """A block's analysis as of `block_version`. It can be deleted and is then computed again.

    `judged` says that the block's alerts agree with this row and the present rules, and
    `review_at` when the mere passing of time could next change that.
    """

    __tablename__ = "block_status"

    block_id: UUID = Field(foreign_key="block.id", ondelete="CASCADE", primary_key=True)
    block_version: int
    analysis_version: str
    computed_at: datetime
    judged: bool = False
    review_at: datetime | None = None
    summary_json: str
