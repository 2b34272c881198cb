"""Notices of heavy work, and the places where imports are prepared."""

from datetime import datetime
from uuid import UUID

from sqlmodel import Field

from models.db.base import FarmRow


class JobNotice(FarmRow, table=True):
    """How a job stands, kept up by the server process that holds its request."""

    __tablename__ = "job"

    id: UUID = Field(primary_key=True)
    kind: str
    author: str
    caller_id: UUID | None = None  # a person's or a token's
    stage: str
    progress_pct: int
    cancelling: bool = False
    created_at: datetime
    renewed_at: datetime


class Staging(FarmRow, table=True):
    """Marks its farm as no real one: it holds what is being imported into the target farm."""

    target_id: UUID = Field(primary_key=True)
    holder: UUID
    held_until: datetime
