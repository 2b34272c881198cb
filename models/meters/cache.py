"""The days and statuses worked out from meters' records, and finding those that need work."""

import datetime as dt
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple
from uuid import UUID

import sqlalchemy as sa
from sqlalchemy import delete, func, or_, update
from sqlmodel import Session, col, select

from models.db.database import upsert
from models.evaluations.tables import Evaluation
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.meters.tables import MeterDay, MeterRestart, MeterStatus

_OF_BLOCK = col(MeterStatus.block_id) == Block.id
# A log that begins later than this after a visit has probably missed some runs.
_LONGEST_IDLE = dt.timedelta(days=7)


class StoredDay(NamedTuple):
    """A row of `MeterDay`, without the cost of a table object."""

    day: dt.date
    run_m3: float
    counted_m3: float
    hours: float
    runs_json: str
    judged_json: str


def stale_meters(
    session: Session, analysis_version: str, farm_id: UUID | None = None
) -> list[tuple[UUID, UUID]]:
    """Return a farm and one of its blocks for each station, or lone block, that is out of date."""
    is_stale = or_(
        col(MeterStatus.stale_from).is_not(None),
        col(MeterStatus.block_version) != Block.version,
        col(MeterStatus.analysis_version) != analysis_version,
    )
    query = select(Block.farm_id, Block.id, Block.station_id, Block.archived)
    query = query.join(MeterStatus, _OF_BLOCK).where(is_stale)
    if farm_id is not None:
        query = query.where(FarmScope(session, farm_id).where(MeterStatus))
    groups = {
        block_id if archived else station_id or block_id: (farm, block_id)
        for farm, block_id, station_id, archived in session.exec(query)
    }
    return list(groups.values())


def station_statuses(scope: FarmScope, block: Block) -> dict[UUID, MeterStatus]:
    """Return the statuses of the blocks that share a block's supply. An archived one is alone."""
    together = col(Block.id) == block.id
    if block.station_id and not block.archived:
        together = (col(Block.station_id) == block.station_id) & ~col(Block.archived)
    query = scope.select(MeterStatus).join(Block, _OF_BLOCK).where(together)
    return {row.block_id: row for row in scope.session.exec(query.order_by(col(Block.id)))}


def signalling_states(scope: FarmScope) -> dict[UUID, str]:
    """Return the state of each block whose meter has a signal."""
    query = select(MeterStatus.block_id, MeterStatus.state_json).where(
        scope.where(MeterStatus), col(MeterStatus.has_signal)
    )
    return {block_id: state for block_id, state in scope.session.exec(query) if state}


def hours_since_visits(scope: FarmScope) -> dict[UUID, float | None]:
    """Return, for each block that has a meter, how long it has run since its last visit."""
    query = select(MeterStatus.block_id, MeterStatus.hours_since_visit)
    return dict(scope.session.exec(query.where(scope.where(MeterStatus))).all())


def restarts(scope: FarmScope, block_ids: Collection[UUID]) -> dict[UUID, dt.date]:
    """Return the days on which managers began some blocks' baselines afresh."""
    query = scope.select(MeterRestart).where(col(MeterRestart.id).in_(block_ids))
    return {row.id: row.day for row in scope.session.exec(query)}


def last_visit_at(scope: FarmScope, block_id: UUID) -> dt.datetime | None:
    """Return when a block was last evaluated."""
    query = select(Evaluation.dated_at).where(
        scope.where(Evaluation), Evaluation.block_id == block_id, ~col(Evaluation.removed)
    )
    return scope.session.exec(query.order_by(col(Evaluation.dated_at).desc()).limit(1)).first()


def load_days(scope: FarmScope, block_id: UUID, first: dt.date) -> dict[dt.date, StoredDay]:
    """Return a block's days from one on, in order."""
    columns = [getattr(MeterDay, name) for name in StoredDay._fields]
    query = sa.select(*columns).where(_days_of(scope, block_id), col(MeterDay.day) >= first)
    rows = scope.session.connection().execute(query.order_by(col(MeterDay.day)))
    return {row.day: StoredDay(*row) for row in rows}


def span_of_days(scope: FarmScope, block_id: UUID) -> tuple[dt.date, dt.date] | None:
    """Return the first and the last day on which a block's meter ran."""
    day = col(MeterDay.day)
    query = select(day).where(_days_of(scope, block_id)).limit(1)
    first, last = (scope.session.exec(query.order_by(o)).first() for o in (day, day.desc()))
    return (first, last) if first and last else None


def claim(scope: FarmScope, statuses: Mapping[UUID, MeterStatus]) -> bool:
    """Lock some statuses, and say whether they are still as they were read."""
    query = select(MeterStatus.block_id, MeterStatus.version).where(
        scope.where(MeterStatus), col(MeterStatus.block_id).in_(statuses)
    )
    now = scope.session.exec(query.order_by(col(MeterStatus.block_id)).with_for_update())
    return dict(now.all()) == {block_id: row.version for block_id, row in statuses.items()}


def save_days(
    scope: FarmScope, block_id: UUID, changed: Sequence[StoredDay], gone: Iterable[dt.date]
) -> None:
    """Store some of a block's days, and delete others."""
    connection = scope.session.connection()
    for day in gone:
        connection.execute(
            delete(MeterDay).where(_days_of(scope, block_id), col(MeterDay.day) == day)
        )
    if changed:
        statement = upsert(scope.session, MeterDay)
        fresh = {name: statement.excluded[name] for name in StoredDay._fields[1:]}
        rows = [
            each._asdict() | {"farm_id": scope.farm_id, "block_id": block_id} for each in changed
        ]
        keys = ["block_id", "day"]
        connection.execute(statement.on_conflict_do_update(index_elements=keys, set_=fresh), rows)


def hours_after(scope: FarmScope, block_id: UUID, day: dt.date) -> float | None:
    """Return how long a block has run since a day, if its meter's records reach back so far."""
    span = span_of_days(scope, block_id)
    if span is None or span[0] > day + _LONGEST_IDLE:
        return None
    query = select(func.sum(MeterDay.hours)).where(
        _days_of(scope, block_id), col(MeterDay.day) > day
    )
    return scope.session.exec(query).one() or None


def save_status(scope: FarmScope, block_id: UUID, values: Mapping[str, Any]) -> None:
    """Bring a claimed status up to date."""
    own = update(MeterStatus).where(scope.where(MeterStatus), col(MeterStatus.block_id) == block_id)
    scope.session.exec(own.values(**values, stale_from=None, version=col(MeterStatus.version) + 1))


def _days_of(scope: FarmScope, block_id: UUID) -> Any:
    return scope.where(MeterDay) & (col(MeterDay.block_id) == block_id)
