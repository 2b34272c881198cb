"""Imports of sheets, and what was answered about them."""

from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import JSON, UniqueConstraint
from sqlmodel import Field

from models.db.base import FarmRow, utc_now


class SheetImport(FarmRow, table=True):
    """One import: how far it has come, and then what it did, so that it can be undone."""

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    file_name: str
    author: str
    state: str = "reading"  # then checking, storing, done and perhaps undone
    progress_pct: int = 0
    created_at: datetime = Field(default_factory=utc_now)
    finished_at: datetime | None = None
    undone_at: datetime | None = None
    added_count: int = 0
    reading_count: int = 0
    known_count: int = 0
    skipped_count: int = 0
    added_ids: list[str] = Field(default_factory=list, sa_type=JSON)
    replaced_ids: list[str] = Field(default_factory=list, sa_type=JSON)
    new_block_ids: list[str] = Field(default_factory=list, sa_type=JSON)


class SheetAnswers(FarmRow, table=True):
    """The options with which the last sheet that had these headers was imported."""

    __tablename__ = "sheet_answers"
    __table_args__ = (UniqueConstraint("farm_id", "headers"),)

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    headers: str  # a hash of them
    file_name: str
    options: dict[str, Any] = Field(sa_type=JSON)
