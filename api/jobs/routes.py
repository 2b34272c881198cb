"""Follow and cancel heavy work, whichever server process has it."""

from datetime import datetime
from typing import Literal
from uuid import UUID

from fastapi import APIRouter
from pydantic import Field

from api.http.auth import Viewer
from api.http.fields import Output
from api.http.paging import Page, Paging
from api.jobs.progress import Stage
from models.accounts.roles import includes
from models.db.errors import Forbidden
from models.jobs import notices

router = APIRouter(prefix="/jobs", tags=["jobs"])

Kind = Literal["import", "preview", "export", "report", "analysis"]


class JobOut(Output):
    """A request for heavy work that is waiting or running."""

    id: UUID = Field(description="The request's `X-Job-Id`, if it gave one.")
    kind: Kind
    author: str
    stage: Stage
    progress_pct: int = Field(description="It stays 0 for work that cannot tell.")
    cancelling: bool
    created_at: datetime


@router.get("")
def list_jobs(access: Viewer, window: Paging) -> Page[JobOut]:
    """The farm's jobs that have lasted over half a second and have not ended, oldest first."""
    with access.read() as scope:
        rows, total = notices.list_live(scope, window.limit, window.offset)
        return window.page(map(JobOut.model_validate, rows), total)


@router.get("/{job_id}")
def get_job(job_id: UUID, access: Viewer) -> JobOut:
    """How far one job has come. Its outcome is the answer to the request that began it."""
    with access.read() as scope:
        return JobOut.model_validate(notices.get_live(scope, job_id))


@router.delete("/{job_id}", status_code=202)
def cancel_job(job_id: UUID, access: Viewer) -> JobOut:
    """Stop your own job, or as a manager anybody's.

    Its request then answers 409 `cancelled` and has stored nothing, unless it finishes first.
    """
    with access.write() as scope:
        notice = notices.get_live(scope, job_id)
        if notice.caller_id != access.caller_id and not includes(access.role, "manager"):
            message = "Only a manager can cancel somebody else's job."
            raise Forbidden("role_too_low", message, needed="manager")
        notices.ask_to_stop(scope, job_id)
        return JobOut.model_validate(notice).model_copy(update={"cancelling": True})
