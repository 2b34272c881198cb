"""Storing a meter's records. Sending the same again changes nothing, and nothing is overwritten."""

import datetime as dt
from collections.abc import Iterable, Mapping
from uuid import UUID, uuid4

import numpy as np
import orjson
from sqlalchemy import ColumnElement, case, func, insert, update
from sqlmodel import col, select

from evaluation.meters.records import Records
from models.db.base import utc_now
from models.db.database import upsert
from models.farms import audit
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.meters.tables import MeterImport, MeterRecords, MeterRestart, MeterStatus

EVER = dt.date(1970, 1, 1)
"""As `stale_from`, it has a block's whole history worked out again."""


def pack(records: Records) -> str:
    """Write the columns that hold anything as JSON, with null for what was not measured."""
    columns = records.columns().items()
    held = {name: np.ascontiguousarray(each) for name, each in columns if not np.isnan(each).all()}
    return orjson.dumps(held, option=orjson.OPT_SERIALIZE_NUMPY).decode()


def unpack(columns_json: str) -> Records:
    """Undo `pack`."""
    return Records.of(**orjson.loads(columns_json))


def load_records(
    scope: FarmScope, block_id: UUID, first: dt.date = EVER, last: dt.date = dt.date.max
) -> Records:
    """Return a block's records of some days in UTC, in the order in which they arrived."""
    query = (
        select(MeterRecords.columns_json)
        .where(_shown(scope, block_id), col(MeterRecords.day).between(first, last))
        .order_by(col(MeterRecords.day), col(MeterRecords.received_at), col(MeterRecords.id))
    )
    return Records.joined([unpack(each) for each in scope.session.exec(query)])


def days_with_totals(
    scope: FarmScope, block_id: UUID, before: dt.date, count: int
) -> list[dt.date]:
    """Return the last few days before one on which the meter's total was read, latest first."""
    day = col(MeterRecords.day)
    query = select(day).where(_shown(scope, block_id), col(MeterRecords.has_totals), day < before)
    return list(scope.session.exec(query.distinct().order_by(day.desc()).limit(count)))


def has_records(scope: FarmScope, block_id: UUID) -> bool:
    """Whether anything is filed under a block, even if it was set aside."""
    query = select(MeterRecords.id).where(
        scope.where(MeterRecords), MeterRecords.block_id == block_id
    )
    return scope.session.exec(query.limit(1)).first() is not None


def has_moment(scope: FarmScope, block_id: UUID, at: dt.datetime) -> bool:
    """Whether a block, or the one that it was merged into, was ever sent a record of a moment."""
    block = scope.find(Block, block_id)
    if block is None:
        return False
    query = select(MeterRecords.columns_json).where(
        scope.where(MeterRecords),
        col(MeterRecords.block_id).in_({block.id, block.merged_into_id or block.id}),
        MeterRecords.day == _utc_day(at.timestamp()),
    )
    return any(at.timestamp() in unpack(each).at_s for each in scope.session.exec(query))


def news_in(scope: FarmScope, block_id: UUID, records: Records) -> Records:
    """Return those of some records that the block does not have, in order."""
    if not len(records):
        return records
    first, last = (_utc_day(at_s) for at_s in (records.at_s.min(), records.at_s.max()))
    return records.news_after(load_records(scope, block_id, first, last))


def add_records(
    scope: FarmScope, by_block: Mapping[UUID, Records], import_id: UUID | None = None
) -> int:
    """Store what is new in some blocks' records, and return how many that is."""
    # Senders to one block take turns, so that each sees what the other stored.
    mark_stale(scope, dict.fromkeys(by_block))
    stale: dict[UUID, dt.date] = {}
    rows, count = [], 0
    shared = {"farm_id": scope.farm_id, "sent_by": scope.actor, "import_id": import_id}
    shared |= {"received_at": utc_now(), "removed": False}
    for block_id, records in by_block.items():
        news = news_in(scope, block_id, records)
        count += len(news)
        for day, part in news.by_day(dt.UTC):
            stale.setdefault(block_id, day)
            own = {"id": uuid4(), "block_id": block_id, "day": day, "columns_json": pack(part)}
            rows.append(shared | own | {"has_totals": bool((part.total_m3 > 0).any())})
    if rows:
        scope.session.connection().execute(insert(MeterRecords), rows)
        mark_stale(scope, stale)
    return count


def mark_stale(scope: FarmScope, first_days: Mapping[UUID, dt.date | None]) -> None:
    """Say from which day some blocks' records have changed, and lock their statuses.

    With None for a day, a status is only made if there is none, and locked.
    """
    rows = [
        MeterStatus(farm_id=scope.farm_id, block_id=block_id, stale_from=day).model_dump()
        for block_id, day in sorted(first_days.items())
    ]
    if not rows:
        return
    statement = upsert(scope.session, MeterStatus)
    old, new = col(MeterStatus.stale_from), statement.excluded.stale_from
    changes = {
        "stale_from": case((new < old, new), else_=func.coalesce(old, new)),
        "version": col(MeterStatus.version) + case((new.is_(None), 0), else_=1),
    }
    upserted = statement.on_conflict_do_update(index_elements=["block_id"], set_=changes)
    scope.session.connection().execute(upserted, rows)


def mark_all_stale(scope: FarmScope) -> None:
    """Have every block that has records worked out, as after they came in a farm's archive."""
    metered = select(MeterRecords.block_id).where(scope.where(MeterRecords)).distinct()
    mark_stale(scope, dict.fromkeys(scope.session.exec(metered), EVER))


def move_records(scope: FarmScope, block_id: UUID, into_id: UUID) -> None:
    """File a merged block's records under the block that it became."""
    mark_stale(scope, {block_id: EVER, into_id: EVER})
    its_own = update(MeterRecords).where(
        scope.where(MeterRecords), col(MeterRecords.block_id) == block_id
    )
    scope.session.exec(its_own.values(block_id=into_id))


def set_days_removed(
    scope: FarmScope, block_id: UUID, first: dt.date, last: dt.date, removed: bool
) -> None:
    """Hide a block's records of some days in UTC, or bring them back unless they were undone."""
    block = scope.get(Block, block_id)
    chosen = (
        col(MeterRecords.block_id) == block.id,
        col(MeterRecords.day).between(first, last),
        _not_undone(scope),
    )
    if _set_removed(scope, chosen, removed):
        action = "meter.removed" if removed else "meter.restored"
        audit.record(scope, action, block.name, block.id, first=first, last=last)


def count_removed(scope: FarmScope, block_id: UUID) -> int:
    """Return on how many days a block has records that `set_days_removed` would bring back."""
    query = select(func.count(col(MeterRecords.day).distinct())).where(
        scope.where(MeterRecords),
        col(MeterRecords.block_id) == block_id,
        col(MeterRecords.removed),
        _not_undone(scope),
    )
    return scope.session.exec(query).one()


def list_imports(scope: FarmScope, limit: int, offset: int) -> tuple[list[MeterImport], int]:
    """Return a page of imports, newest first."""
    order = col(MeterImport.imported_at).desc(), col(MeterImport.id)
    return scope.page(scope.select(MeterImport).order_by(*order), limit, offset)


def undo_import(scope: FarmScope, import_id: UUID) -> MeterImport:
    """Hide what an import added. Importing the file again brings it back."""
    found = scope.get(MeterImport, import_id, lock=True)
    if not found.undone:
        found.undone = True
        _set_removed(scope, [col(MeterRecords.import_id) == import_id], True)
        audit.record(scope, "meter.import_undone", found.name, found.id)
    return found


def set_restart(scope: FarmScope, block_id: UUID, day: dt.date | None) -> None:
    """Begin a block's baseline afresh on a day, or with None go back to its first runs."""
    block = scope.get(Block, block_id)
    if scope.find(MeterStatus, block.id):
        mark_stale(scope, {block.id: utc_now().date()})
    if before := scope.find(MeterRestart, block.id):
        scope.session.delete(before)
        scope.session.flush()
    if day:
        scope.add(MeterRestart(farm_id=scope.farm_id, id=block.id, day=day))
    audit.record(scope, "meter.restarted", block.name, block.id, day=day)


def _set_removed(scope: FarmScope, chosen: Iterable[ColumnElement[bool]], removed: bool) -> bool:
    where = (scope.where(MeterRecords), col(MeterRecords.removed) != removed, *chosen)
    firsts = select(MeterRecords.block_id, func.min(MeterRecords.day)).where(*where)
    stale = dict(scope.session.exec(firsts.group_by(col(MeterRecords.block_id))).all())
    mark_stale(scope, stale)
    scope.session.exec(update(MeterRecords).where(*where).values(removed=removed))
    return bool(stale)


def _not_undone(scope: FarmScope) -> ColumnElement[bool]:
    undone = select(MeterImport.id).where(scope.where(MeterImport), col(MeterImport.undone))
    return col(MeterRecords.import_id).is_(None) | col(MeterRecords.import_id).not_in(undone)


def _shown(scope: FarmScope, block_id: UUID) -> ColumnElement[bool]:
    is_its_own = col(MeterRecords.block_id) == block_id
    return scope.where(MeterRecords) & is_its_own & ~col(MeterRecords.removed)


def _utc_day(at_s: float) -> dt.date:
    return dt.datetime.fromtimestamp(at_s, dt.UTC).date()
