"""Farms, and the log of who changed what on them."""

from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import JSON, BigInteger, String, UniqueConstraint
from sqlmodel import Field, SQLModel

from evaluation.water.reuse import ReuseScheme
from models.db.base import FarmRow, TrackedRow, utc_now


class Farm(SQLModel, table=True):
    """The owner of all other records. Its units are for display: storage is always metric."""

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    name: str
    language: str = "en"
    units: str = "metric"
    pressure_unit: str = "kpa"
    time_zone: str = "UTC"
    # The table chosen for a coefficient, where that is not the default one.
    class_tables: dict[str, str] = Field(default_factory=dict, sa_type=JSON)
    reuse_scheme: ReuseScheme = Field(
        default="who_1989", sa_type=String, sa_column_kwargs={"server_default": "who_1989"}
    )
    season_start_month: int | None = None
    irrigations_per_year: float | None = None
    water_price_per_m3: float | None = None
    currency: str | None = None
    is_demo: bool = False
    created_at: datetime = Field(default_factory=utc_now)


class AuditEntry(TrackedRow, table=True):
    """One change. Names are copied in, so that it still reads well once they are gone."""

    __tablename__ = "audit_entry"

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    at: datetime = Field(default_factory=utc_now)
    actor: str
    action: str
    subject: str = ""
    subject_id: UUID | None = None
    details: dict[str, Any] = Field(default_factory=dict, sa_type=JSON)


class ChangeCounter(FarmRow, table=True):
    """The last number given to a change in one of the farm's tables. Cursors name its `id`."""

    __tablename__ = "change_counter"
    __table_args__ = (UniqueConstraint("farm_id", "table_name"),)

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    table_name: str
    last_number: int = Field(default=0, sa_type=BigInteger)
