"""Post, read and take down notices of jobs. One that is not renewed lapses, as after a kill."""

from collections.abc import Collection, Sequence
from datetime import timedelta
from uuid import UUID

from sqlalchemy import ColumnElement
from sqlmodel import Session, col, delete, select, update

from models.db.base import utc_now
from models.db.database import upsert
from models.db.errors import NotFound
from models.farms.scope import FarmScope
from models.farms.tables import Farm
from models.jobs.tables import JobNotice

RENEWED_EVERY = timedelta(seconds=10)
_LAPSES_AFTER = 3 * RENEWED_EVERY


def _is_live() -> ColumnElement[bool]:
    return col(JobNotice.renewed_at) > utc_now() - _LAPSES_AFTER


def post(session: Session, notices: Sequence[JobNotice]) -> None:
    """Add or renew notices of any farms. An id that is another farm's changes nothing."""
    session.exec(delete(JobNotice).where(~_is_live()))
    wanted = col(Farm.id).in_({notice.farm_id for notice in notices})
    farm_ids = set(session.exec(select(Farm.id).where(wanted)))
    insert = upsert(session, JobNotice)
    statement = insert.on_conflict_do_update(
        index_elements=["id"],
        set_={name: insert.excluded[name] for name in ("stage", "progress_pct", "renewed_at")},
        where=col(JobNotice.farm_id) == insert.excluded.farm_id,
    )
    for notice in notices:
        if notice.farm_id in farm_ids:
            session.connection().execute(statement, notice.model_dump())


def take_down(scope: FarmScope, job_id: UUID) -> None:
    """Remove the notice of a job that has ended."""
    scope.session.exec(delete(JobNotice).where(scope.where(JobNotice), col(JobNotice.id) == job_id))


def cancelling(session: Session, job_ids: Collection[UUID]) -> set[tuple[UUID, UUID]]:
    """Return the farm and the id of those of these jobs that somebody wants stopped."""
    query = select(JobNotice.farm_id, JobNotice.id).where(col(JobNotice.cancelling), _is_live())
    return {(row[0], row[1]) for row in session.exec(query.where(col(JobNotice.id).in_(job_ids)))}


def list_live(scope: FarmScope, limit: int, offset: int) -> tuple[list[JobNotice], int]:
    """Return a page of the farm's jobs, oldest first, and their number."""
    query = scope.select(JobNotice).where(_is_live())
    return scope.page(query.order_by(col(JobNotice.created_at), col(JobNotice.id)), limit, offset)


def get_live(scope: FarmScope, job_id: UUID) -> JobNotice:
    """Return a job that is waiting or running."""
    query = scope.select(JobNotice).where(_is_live(), col(JobNotice.id) == job_id)
    notice = scope.session.exec(query).first()
    if notice is None:
        raise NotFound("job")
    return notice


def ask_to_stop(scope: FarmScope, job_id: UUID) -> None:
    """Mark a job for the process that holds it. It may end first, and that is no error."""
    mine = update(JobNotice).where(scope.where(JobNotice), col(JobNotice.id) == job_id)
    scope.session.exec(mine.values(cancelling=True))
