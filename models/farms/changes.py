"""Number the changes to a table in the order in which they are seen to be committed.

A number or a time given by the writer would not do: on PostgreSQL a slow transaction commits after
a later one, behind a cursor that has moved on. So a writer only clears the row's number, and
whoever asks for changes first numbers the committed rows that have none.
"""

from dataclasses import dataclass
from typing import Any, Self
from uuid import UUID

from sqlalchemy import bindparam
from sqlmodel import Session, col, delete, select, update

from models.db.base import TrackedRow
from models.db.database import Database, upsert
from models.db.errors import Conflict
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.farms.tables import ChangeCounter

NUMBERED_AT_ONCE = 2000  # so that an upload waits only briefly for SQLite's lock


@dataclass(frozen=True)
class Cursor:
    """How far a program has followed one table of one farm."""

    counter_id: UUID
    number: int

    def __str__(self) -> str:
        return f"{self.counter_id.hex}-{self.number}"

    @classmethod
    def parse(cls, written: str) -> Self:
        counter_id, _, number = written.partition("-")
        return cls(UUID(counter_id), int(number))


def catch_up(
    database: Database, farm_id: UUID, table: type[TrackedRow], cursor: Cursor | None
) -> Cursor:
    """Number what has changed. Return the cursor, once checked, or else the one at the start."""
    with database.read() as session:
        scope = FarmScope(session, farm_id)
        counter = session.exec(_counter(scope, table)).first()
        behind = session.exec(_unnumbered(scope, table).limit(1)).first() is not None
    if cursor and not (
        counter and cursor.counter_id == counter.id and cursor.number <= counter.last_number
    ):
        raise Conflict(
            "cursor_invalid",
            "This cursor is another list's, or from before a restore. Begin again from `start`.",
        )
    while behind or counter is None:
        with database.write() as session:
            counter, count = _number_some(FarmScope(session, farm_id), table)
        behind = count == NUMBERED_AT_ONCE
    return cursor or Cursor(counter.id, 0)


def mark_changed(scope: FarmScope, table: type[TrackedRow], row_id: UUID) -> None:
    """Count a row as changed, when what is listed with it is stored in another table."""
    row = update(table).where(scope.where(table), _key(table) == row_id)
    scope.session.exec(row.values(change_number=None))


def end_cursors(session: Session) -> None:
    """Refuse every cursor given so far, since a restore has undone changes that they passed."""
    counters = [each.model_dump(exclude={"id"}) for each in session.exec(select(ChangeCounter))]
    session.exec(delete(ChangeCounter))
    session.add_all(ChangeCounter(**each) for each in counters)


def _number_some(scope: FarmScope, table: type[TrackedRow]) -> tuple[ChangeCounter, int]:
    session = scope.session
    first = ChangeCounter(farm_id=get_farm(scope).id, table_name=str(table.__tablename__))
    session.exec(upsert(session, ChangeCounter).values(first.model_dump()).on_conflict_do_nothing())
    # Held until the commit, so that numbers become visible in their own order.
    counter = session.exec(_counter(scope, table).with_for_update()).one()
    # A locked row is being written, and is numbered by whoever asks next.
    free = _unnumbered(scope, table).with_for_update(skip_locked=True, key_share=True)
    ids = session.exec(free.limit(NUMBERED_AT_ONCE)).all()
    if ids:
        one = update(table).where(_key(table) == bindparam("row_id"))
        numbers = enumerate(ids, counter.last_number + 1)
        session.connection().execute(
            one.values(change_number=bindparam("number")),
            [{"row_id": row_id, "number": number} for number, row_id in numbers],
        )
        counter.last_number += len(ids)
    return counter, len(ids)


def _counter(scope: FarmScope, table: type[TrackedRow]) -> Any:
    return scope.select(ChangeCounter).where(ChangeCounter.table_name == table.__tablename__)


def _unnumbered(scope: FarmScope, table: type[TrackedRow]) -> Any:
    return select(_key(table)).where(scope.where(table), col(table.change_number).is_(None))


def _key(table: type[TrackedRow]) -> Any:
    (key,) = table.metadata.tables[str(table.__tablename__)].primary_key
    return key
