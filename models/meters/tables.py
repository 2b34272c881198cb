"""A meter's records, and what is worked out from them."""

from datetime import date, datetime
from uuid import UUID, uuid4

from sqlalchemy import Index
from sqlmodel import Field

from models.db.base import FarmRow, utc_now


class MeterImport(FarmRow, table=True):
    """A file of meter records, so that it can be undone."""

    __tablename__ = "meter_import"

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    name: str
    record_count: int = 0
    imported_by: str
    imported_at: datetime = Field(default_factory=utc_now)
    undone: bool = False


class MeterRecords(FarmRow, table=True):
    """One block's records of one day in UTC that arrived together, as a JSON object of columns.

    A row a record would make a year of ten-minute totals 144 times as many rows. None is ever
    changed: a later row's record for the same moment corrects an earlier one's. `has_totals` says
    that a total above zero is among them.
    """

    __tablename__ = "meter_records"
    __table_args__ = (Index("ix_meter_records_block_id_day", "block_id", "day"),)

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    block_id: UUID = Field(foreign_key="block.id", ondelete="CASCADE")
    day: date
    has_totals: bool
    columns_json: str
    sent_by: str
    received_at: datetime
    import_id: UUID | None = Field(default=None, foreign_key="meter_import.id", index=True)
    removed: bool = False


class MeterRestart(FarmRow, table=True):
    """The day from which a manager wants a block's runs to make a new baseline."""

    __tablename__ = "meter_restart"

    id: UUID = Field(primary_key=True, foreign_key="block.id", ondelete="CASCADE")
    day: date


class MeterDay(FarmRow, table=True):
    """A block's runs on one of the farm's days, with their judgement. It is a cache."""

    __tablename__ = "meter_day"

    block_id: UUID = Field(primary_key=True, foreign_key="block.id", ondelete="CASCADE")
    day: date = Field(primary_key=True)
    run_m3: float
    counted_m3: float
    hours: float
    runs_json: str
    judged_json: str


class MeterStatus(FarmRow, table=True):
    """How a block's meter stands. Every block that has had a record has a row.

    It is out of date while `stale_from` names the first day in UTC whose records have changed, or
    the block is past `block_version`. Every change raises `version`. `memory_json` is what the
    judge remembered at the end of `remembered_on`, under the settings behind `fingerprint`.
    """

    __tablename__ = "meter_status"

    block_id: UUID = Field(primary_key=True, foreign_key="block.id", ondelete="CASCADE")
    version: int = 1
    stale_from: date | None = None
    block_version: int = 0
    analysis_version: str = ""
    time_zone: str = ""
    has_signal: bool = False
    state_json: str | None = None
    hours_since_visit: float | None = None
    fingerprint: str = ""
    remembered_on: date | None = None
    memory_json: str | None = None
