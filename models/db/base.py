"""What all tables share."""

from datetime import UTC, datetime
from uuid import UUID

from sqlalchemy import BigInteger
from sqlmodel import Field, SQLModel

# A later migration can only alter a constraint that has a name.
SQLModel.metadata.naming_convention = {
    "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    "uq": "uq_%(table_name)s_%(column_0_N_name)s",
    "ck": "ck_%(table_name)s_%(constraint_name)s",
    "fk": "fk_%(table_name)s_%(column_0_N_name)s",
    "pk": "pk_%(table_name)s",
}


def utc_now() -> datetime:
    """Return the present moment."""
    return datetime.now(UTC)


class FarmRow(SQLModel):
    """A row that belongs to one farm, and is reached through `models.farms.scope.FarmScope`."""

    farm_id: UUID = Field(foreign_key="farm.id", ondelete="CASCADE", index=True)


class TrackedRow(FarmRow):
    """A row whose changes a program can follow: see `models.farms.changes`.

    Every `update` clears the number. Raw SQL and `on_conflict_do_update` must do so themselves.
    """

    change_number: int | None = Field(
        default=None, exclude=True, sa_type=BigInteger, sa_column_kwargs={"onupdate": lambda: None}
    )
