"""The maintenance log. The client makes the id, so sending an entry again is harmless."""

from collections.abc import Collection
from dataclasses import asdict, dataclass
from datetime import datetime
from uuid import UUID

from sqlmodel import col, func, select

from evaluation.clogging.inputs import TreatmentKind
from models.db.base import utc_now
from models.db.database import upsert
from models.db.errors import Conflict
from models.evaluations.clocks import date_visit
from models.farms import audit
from models.farms.block_tables import Block
from models.farms.blocks import BlockNotFound, touch
from models.farms.scope import FarmScope
from models.maintenance.tables import Maintenance

_OLDEST_FIRST = (col(Maintenance.dated_at), col(Maintenance.received_at), col(Maintenance.id))


@dataclass(frozen=True)
class LogEntry:
    """The content of an entry."""

    block_id: UUID
    kind: TreatmentKind
    performed_at: datetime
    hours: float | None = None
    notes: str | None = None
    performed_by: str | None = None
    product: str | None = None
    dose_mg_l: float | None = None
    acid_ml_per_litre: float | None = None
    duration_min: float | None = None
    residual_mg_l: float | None = None
    residual_ph: float | None = None
    preventive: bool = False


def record_treatment(
    scope: FarmScope, entry_id: UUID, treatment: LogEntry, device_time: datetime | None = None
) -> tuple[Maintenance, bool]:
    """Store an entry unless it is there already, and say whether it is new.

    Nothing is overwritten, and sending a removed entry again does not bring it back.
    """
    block = scope.find(Block, treatment.block_id)
    if block is None:
        raise BlockNotFound
    now, content = utc_now(), asdict(treatment)
    new = Maintenance(
        id=entry_id,
        farm_id=scope.farm_id,
        dated_at=date_visit(treatment.performed_at, device_time, now).dated_at,
        recorded_by=scope.actor,
        received_at=now,
        **content,
    )
    insert = upsert(scope.session, Maintenance).values(new.model_dump()).on_conflict_do_nothing()
    is_new = scope.session.scalar(insert.returning(col(Maintenance.id))) is not None
    entry = scope.get(Maintenance, entry_id)  # not found if the id is another farm's
    if is_new:
        touch(scope, block.id)
        audit.record(scope, "treatment.recorded", block.name, entry_id, kind=entry.kind)
    # The block is not compared: a merge may have moved the entry since it was first sent.
    elif any(getattr(entry, name) != content[name] for name in content.keys() - {"block_id"}):
        raise Conflict(
            "maintenance_differs",
            "Another treatment has this id. To correct one, remove it and record a new one.",
        )
    return entry, is_new


def set_removed(scope: FarmScope, entry_id: UUID, removed: bool) -> Maintenance:
    """Hide an entry, or bring it back."""
    entry = scope.get(Maintenance, entry_id, lock=True)
    if entry.removed != removed:
        entry.removed = removed
        touch(scope, entry.block_id)
        action = "treatment.removed" if removed else "treatment.restored"
        audit.record(
            scope, action, scope.get(Block, entry.block_id).name, entry.id, kind=entry.kind
        )
    return entry


def is_treated_since(scope: FarmScope, block_id: UUID, since: datetime) -> bool:
    """Whether a treatment of the block has been recorded since a moment."""
    query = scope.select(Maintenance).where(
        Maintenance.block_id == block_id,
        Maintenance.received_at >= since,
        ~col(Maintenance.removed),
    )
    return scope.session.exec(query.limit(1)).first() is not None


def load_log(
    scope: FarmScope, block_ids: Collection[UUID] | None = None
) -> dict[UUID, list[Maintenance]]:
    """Return each block's treatments, oldest first, without the removed ones."""
    query = scope.select(Maintenance).where(~col(Maintenance.removed)).order_by(*_OLDEST_FIRST)
    if block_ids is not None:
        query = query.where(col(Maintenance.block_id).in_(block_ids))
    log: dict[UUID, list[Maintenance]] = {}
    for entry in scope.session.exec(query):
        log.setdefault(entry.block_id, []).append(entry)
    return log


def last_treated(scope: FarmScope) -> dict[UUID, datetime]:
    """Return when each block that has been treated last had more than preventive care."""
    query = select(Maintenance.block_id, func.max(col(Maintenance.dated_at)))
    query = query.where(scope.where(Maintenance), ~col(Maintenance.removed))
    query = query.where(~col(Maintenance.preventive))
    return dict(scope.session.exec(query.group_by(col(Maintenance.block_id))).all())


def list_log(
    scope: FarmScope, block_id: UUID | None, removed: bool | None, limit: int, offset: int
) -> tuple[list[Maintenance], int]:
    """Return a page of treatments, newest first."""
    query = scope.select(Maintenance)
    if removed is not None:
        query = query.where(Maintenance.removed == removed)
    if block_id is not None:
        query = query.where(Maintenance.block_id == scope.get(Block, block_id).id)
    return scope.page(query.order_by(*(key.desc() for key in _OLDEST_FIRST)), limit, offset)
