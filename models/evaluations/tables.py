"""Evaluations, their revisions and their photos."""

from dataclasses import fields
from datetime import datetime
from typing import Any, TypeVar
from uuid import UUID

from pydantic import create_model
from sqlalchemy import JSON
from sqlmodel import Field

from models.db.base import FarmRow, TrackedRow, utc_now
from models.evaluations.content import Content

Row = TypeVar("Row", bound=FarmRow)


class Evaluation(TrackedRow, table=True):
    """One visit to a block. What it says is in its revisions; this row points to the current one.

    `block_id`, `dated_at`, `hours` and `clock_suspect` repeat that revision's, for searching,
    except that `block_id` follows a merge. A part of a joined evaluation counts as `removed`.
    """

    id: UUID = Field(primary_key=True)
    block_id: UUID = Field(foreign_key="block.id", ondelete="CASCADE", index=True)
    revision_id: UUID
    dated_at: datetime
    hours: float | None = None
    clock_suspect: bool = False
    conflict: bool = False
    removed: bool = False
    joined_into_id: UUID | None = Field(default=None, index=True)
    received_at: datetime = Field(default_factory=utc_now)


def _with_content_fields(base: type[Row]) -> type[Row]:
    """Add a nullable column for each field of `Content` that `base` does not declare."""
    columns: dict[str, Any] = {
        field.name: (field.type, None)
        for field in fields(Content)
        if field.name not in base.model_fields
    }
    return create_model(base.__name__, __base__=base, **columns)


@_with_content_fields
class _ContentColumns(FarmRow):
    """Only those that need a column type of their own, or that code reads by name, are listed."""

    block_id: UUID
    readings: list[dict[str, Any]] = Field(sa_type=JSON)
    measured_at: datetime | None = None
    hours: float | None = None
    plan: str | None = None
    flush_water: str | None = None


class Revision(_ContentColumns, table=True):
    """What was measured, as it was sent. Nothing but `set_aside` ever changes."""

    id: UUID = Field(primary_key=True)
    evaluation_id: UUID = Field(
        primary_key=True, foreign_key="evaluation.id", ondelete="CASCADE", index=True
    )
    number: int = 1  # in order of arrival
    # No foreign key: the revision named may arrive later, or have been lost in a restore.
    replaces: UUID | None = None
    set_aside: bool = False  # it lost when a conflict was settled
    author: str
    sent_by: str | None = None  # if that was not its author
    received_at: datetime
    device_time: datetime | None = None
    dated_at: datetime
    clock_suspect: bool = False


class Photo(FarmRow, table=True):
    """A picture taken during an evaluation."""

    id: UUID = Field(primary_key=True)
    evaluation_id: UUID = Field(foreign_key="evaluation.id", ondelete="CASCADE", index=True)
    media_type: str
    size_bytes: int
    author: str
    removed: bool = False
    received_at: datetime = Field(default_factory=utc_now)
    data: bytes  # last, so that SQLite reads the other columns without paging through it
