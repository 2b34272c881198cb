"""Digests of answers that phones hold."""

from datetime import datetime
from typing import Any
from uuid import UUID

from sqlalchemy import JSON
from sqlmodel import Field

from models.db.base import FarmRow, utc_now


class SentAnswer(FarmRow, table=True):
    """`version` is a digest of the whole answer, so a row stays true through any restore."""

    __tablename__ = "sent_answer"

    farm_id: UUID = Field(primary_key=True, foreign_key="farm.id", ondelete="CASCADE")
    version: str = Field(primary_key=True)
    sent_at: datetime = Field(default_factory=utc_now)
    digests: dict[str, Any] = Field(sa_type=JSON)
