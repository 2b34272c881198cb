"""Read evaluations as they now stand, and remove or restore them."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from sqlalchemy import Select, and_, func, select
from sqlmodel import col, update

from models.db.base import utc_now
from models.db.errors import NotFound
from models.evaluations.clocks import TOLERATED_LEAD
from models.evaluations.content import CONTENT_FIELDS, Content
from models.evaluations.revisions import log_change
from models.evaluations.tables import Evaluation, Revision
from models.farms.block_tables import Block
from models.farms.blocks import touch, touch_many
from models.farms.scope import FarmScope

_IDS_A_STATEMENT = 10_000  # both databases limit the number of parameters
_STATE = (
    "id",
    "block_id",
    "revision_id",
    "dated_at",
    "hours",
    "removed",
    "conflict",
    "clock_suspect",
    "received_at",
    "joined_into_id",
)
_OLDEST_FIRST = (
    col(Evaluation.dated_at).asc(),
    col(Evaluation.hours).asc().nulls_first(),
    col(Evaluation.received_at).asc(),
    col(Evaluation.id).asc(),
)
_NEWEST_FIRST = (
    col(Evaluation.dated_at).desc(),
    col(Evaluation.hours).desc().nulls_last(),
    col(Evaluation.received_at).desc(),
    col(Evaluation.id).desc(),
)


@dataclass(frozen=True)
class StoredEvaluation:
    """An evaluation with the content of its current revision. Order visits by `dated_at`."""

    id: UUID
    block_id: UUID
    revision_id: UUID
    dated_at: datetime
    hours: float | None
    removed: bool
    conflict: bool
    clock_suspect: bool
    received_at: datetime
    joined_into_id: UUID | None
    author: str
    content: Content


def load_visit(scope: FarmScope, evaluation_id: UUID) -> StoredEvaluation:
    """Return one evaluation, even a removed one."""
    found = load_visits(scope, [evaluation_id])
    if not found:
        raise NotFound("evaluation")
    return found[0]


def load_visits(scope: FarmScope, evaluation_ids: Collection[UUID]) -> list[StoredEvaluation]:
    """Return those of these evaluations that the farm has, even removed ones, oldest first."""
    query = _visits(scope).where(col(Evaluation.id).in_(evaluation_ids))
    return _fetch(scope, query.order_by(*_OLDEST_FIRST))


def load_history(
    scope: FarmScope, block_ids: Collection[UUID] | None = None
) -> dict[UUID, list[StoredEvaluation]]:
    """Return each block's visits, oldest first, in one query. Blocks with none are left out."""
    query = _visits(scope).where(~col(Evaluation.removed)).order_by(*_OLDEST_FIRST)
    if block_ids is not None:
        query = query.where(col(Evaluation.block_id).in_(block_ids))
    history: dict[UUID, list[StoredEvaluation]] = {}
    for visit in _fetch(scope, query):
        history.setdefault(visit.block_id, []).append(visit)
    return history


def load_latest(
    scope: FarmScope, block_ids: Collection[UUID] | None = None
) -> dict[UUID, StoredEvaluation]:
    """Return each block's last visit, in one query. One dated in the future is the last resort."""
    order = (col(Evaluation.dated_at) > utc_now() + TOLERATED_LEAD, *_NEWEST_FIRST)
    age = func.row_number().over(partition_by=col(Evaluation.block_id), order_by=order)
    candidates = select(col(Evaluation.id), age.label("age")).where(
        scope.where(Evaluation), ~col(Evaluation.removed)
    )
    if block_ids is not None:
        candidates = candidates.where(col(Evaluation.block_id).in_(block_ids))
    ranked = candidates.subquery()
    query = _visits(scope).join(ranked, and_(ranked.c.id == Evaluation.id, ranked.c.age == 1))
    return {visit.block_id: visit for visit in _fetch(scope, query)}


def list_visits(
    scope: FarmScope,
    limit: int,
    offset: int,
    *,
    block_id: UUID | None = None,
    removed: bool | None = False,
    conflict: bool | None = None,
) -> tuple[list[StoredEvaluation], int]:
    """Return a page of evaluations, newest first, and their number."""
    query = scope.select(Evaluation)
    if removed is not None:
        query = query.where(Evaluation.removed == removed)
    if block_id is not None:
        query = query.where(Evaluation.block_id == scope.get(Block, block_id).id)
    if conflict is not None:
        query = query.where(Evaluation.conflict == conflict)
    rows, total = scope.page(query.order_by(*_NEWEST_FIRST), limit, offset)
    return load_visits(scope, [row.id for row in rows])[::-1], total


def set_removed(scope: FarmScope, evaluation_ids: Iterable[UUID], removed: bool) -> None:
    """Hide many evaluations or bring them back. The caller logs why."""
    ids = list(evaluation_ids)
    for start in range(0, len(ids), _IDS_A_STATEMENT):
        chosen = col(Evaluation.id).in_(ids[start : start + _IDS_A_STATEMENT])
        change = update(Evaluation).where(scope.where(Evaluation), chosen).values(removed=removed)
        touch_many(scope, scope.session.scalars(change.returning(col(Evaluation.block_id))))


def remove_or_restore(scope: FarmScope, evaluation_id: UUID, *, removed: bool) -> None:
    """Hide one evaluation or bring it back, and log that."""
    evaluation = scope.get(Evaluation, evaluation_id, lock=True)
    if evaluation.removed != removed:
        evaluation.removed = removed
        touch(scope, evaluation.block_id)
        log_change(scope, evaluation, "evaluation.removed" if removed else "evaluation.restored")


def _visits(scope: FarmScope) -> Select[*tuple[Any, ...]]:
    # Plain columns: building table objects would take longer than the query.
    columns = [getattr(Evaluation, name) for name in _STATE]
    # After a merge, the revision still names the block that it was sent to.
    columns += [
        getattr(Evaluation if name == "block_id" else Revision, name)
        for name in ("author", *CONTENT_FIELDS)
    ]
    is_current = and_(
        col(Revision.evaluation_id) == Evaluation.id, col(Revision.id) == Evaluation.revision_id
    )
    return (
        select(*columns).join_from(Evaluation, Revision, is_current).where(scope.where(Evaluation))
    )


def _fetch(scope: FarmScope, query: Select[*tuple[Any, ...]]) -> list[StoredEvaluation]:
    scope.session.flush()
    split = len(_STATE) + 1
    rows = scope.session.connection().execute(query)
    return [StoredEvaluation(*row[:split], Content(*row[split:])) for row in rows]  # type: ignore[call-arg]
