"""Adding many rows to a farm, all or none, in transactions that are each short.

The rows are first written under a stand-in farm, where no query of the real one can see them. One
last transaction hands them over. What a killed import leaves there is swept away later.
"""

import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any
from uuid import UUID, uuid4, uuid5

import sqlalchemy as sa
from sqlmodel import Session, col, delete, select, update

from models.db.base import FarmRow, utc_now
from models.db.database import Database, upsert
from models.db.errors import Interrupted, Unavailable
from models.evaluations.tables import Evaluation, Photo, Revision
from models.farms.scope import FarmScope
from models.farms.tables import Farm
from models.jobs.tables import Staging

Row = dict[str, Any]

OF_EVALUATIONS = (Revision, Photo)
"""Too large to rewrite at the hand-over, these bear the real farm's id from the start. They are
hidden because their evaluations are, so whoever reads them apart must use `is_handed_over`."""

LEASE = timedelta(seconds=15)
_RETRY_S = 0.1
# The work of one transaction, in readings. A row counts as 4, and so do 2 kB of a photo.
_READINGS_AT_ONCE, _ROW_READINGS, _BYTES_A_READING = 6000, 4, 500
_DELETED_AT_ONCE = 200


@dataclass(frozen=True)
class Stage:
    """The place where one farm's import is prepared. One holder has it at a time."""

    database: Database
    farm_id: UUID
    holder: UUID = field(default_factory=uuid4)

    @property
    def stand_in_id(self) -> UUID:
        return uuid5(self.farm_id, "staging")

    def add(self, table: type[FarmRow], rows: Iterable[Row]) -> None:
        """Write rows, parents first. No transaction is open while `rows` is read."""
        owner = {"farm_id": self.farm_id if table in OF_EVALUATIONS else self.stand_in_id}
        for batch in _batches(row | owner for row in rows):
            with self._step() as session:
                session.connection().execute(sa.insert(table), batch)

    def hand_over(self, scope: FarmScope) -> None:
        """Make every row the farm's own, as part of the scope's transaction."""
        self._renew(scope.session)
        for table in _staged_tables():
            staged = sa.update(table).where(table.c.farm_id == self.stand_in_id)
            scope.session.connection().execute(staged.values(farm_id=scope.farm_id))
        scope.session.exec(delete(Farm).where(col(Farm.id) == self.stand_in_id))

    def _claim(self) -> bool:
        now = utc_now()
        lease = {"holder": self.holder, "held_until": now + LEASE}
        with self.database.write() as session:
            stand_in = Farm(id=self.stand_in_id, name="An import under way").model_dump()
            # An update, though it changes nothing, keeps the last holder from deleting the row.
            add = upsert(session, Farm).values(stand_in)
            same = {"name": add.excluded.name}
            session.exec(add.on_conflict_do_update(index_elements=["id"], set_=same))
            claim = (
                upsert(session, Staging)
                .values(farm_id=self.stand_in_id, target_id=self.farm_id, **lease)
                .on_conflict_do_update(
                    index_elements=["target_id"], set_=lease, where=col(Staging.held_until) <= now
                )
            )
            return session.scalar(claim.returning(col(Staging.holder))) is not None

    def _renew(self, session: Session) -> None:
        """Extend the lease, and keep others from taking it until the transaction ends."""
        # The farm first, as in `_claim`, so that the two cannot deadlock on PostgreSQL.
        session.get(Farm, self.stand_in_id, with_for_update={"key_share": True})
        mine = update(Staging).where(col(Staging.holder) == self.holder)
        if not session.exec(mine.values(held_until=utc_now() + LEASE)).rowcount:
            raise Interrupted

    def _keep_lease(self, ended: threading.Event) -> None:
        while not ended.wait(LEASE.total_seconds() / 5):
            with suppress(Unavailable, Interrupted), self.database.write() as session:
                self._renew(session)

    @contextmanager
    def _step(self) -> Iterator[Session]:
        with self.database.write() as session:
            self._renew(session)
            yield session

    def _empty(self) -> None:
        for table in reversed(_staged_tables()):
            key = sa.tuple_(*table.primary_key)
            some = sa.select(*table.primary_key).where(table.c.farm_id == self.stand_in_id)
            some = some.limit(_DELETED_AT_ONCE)
            while self._has_any(some):
                with self._step() as session:
                    session.connection().execute(sa.delete(table).where(key.in_(some)))

    def _has_any(self, query: sa.Select[Any]) -> bool:
        with self.database.read() as session:
            return session.connection().execute(query).first() is not None

    def _leave(self) -> None:
        """Remove the stand-in and its rows, unless they were handed over or are another's now."""
        if self._has_any(sa.select(col(Staging.holder)).where(col(Staging.holder) == self.holder)):
            self._empty()
            with self._step() as session:
                session.exec(delete(Farm).where(col(Farm.id) == self.stand_in_id))


@contextmanager
def staging(database: Database, farm_id: UUID, waiting: Callable[[], None]) -> Iterator[Stage]:
    """Give a farm's stage, empty, calling `waiting` now and then while another import has it.

    Whatever is not handed over is removed on leaving. Call it outside any transaction.
    """
    stage, ended = Stage(database, farm_id), threading.Event()
    while not stage._claim():
        waiting()
        time.sleep(_RETRY_S)
    threading.Thread(target=stage._keep_lease, args=(ended,), daemon=True).start()
    try:
        stage._empty()
        yield stage
    finally:
        ended.set()
        with suppress(Unavailable, Interrupted):  # then it is left to `sweep`
            stage._leave()


def sweep(database: Database) -> None:
    """Remove what killed imports have left."""
    with database.read() as session:
        lapsed = select(Staging.target_id).where(col(Staging.held_until) <= utc_now())
        farm_ids = session.exec(lapsed).all()
    for farm_id in farm_ids:
        if (stage := Stage(database, farm_id))._claim():
            stage._leave()


def is_importing(scope: FarmScope) -> bool:
    """Whether an import holds the farm's stage."""
    live = col(Staging.target_id) == scope.farm_id, col(Staging.held_until) > utc_now()
    return scope.session.exec(select(Staging.holder).where(*live)).first() is not None


def is_handed_over(scope: FarmScope, table: type[FarmRow]) -> sa.ColumnElement[bool]:
    """`FarmScope.where`, for a query that may reach one of `OF_EVALUATIONS` directly."""
    if table not in OF_EVALUATIONS:
        return scope.where(table)
    evaluation_id = table.metadata.tables[str(table.__tablename__)].c.evaluation_id
    return scope.where(table) & evaluation_id.in_(
        select(Evaluation.id).where(scope.where(Evaluation))
    )


def _staged_tables() -> list[sa.Table]:
    tables = FarmRow.metadata.sorted_tables
    return [each for each in tables if "farm_id" in each.c and each.name != Staging.__tablename__]


def _batches(rows: Iterable[Row]) -> Iterator[list[Row]]:
    batch, weight = [], 0
    for row in rows:
        batch.append(row)
        weight += _ROW_READINGS + sum(map(_weight, row.values()))
        if weight >= _READINGS_AT_ONCE:
            yield batch
            batch, weight = [], 0
    if batch:
        yield batch


def _weight(value: object) -> int:
    if isinstance(value, str | bytes):
        return len(value) // _BYTES_A_READING
    return len(value) if isinstance(value, list) else 0
