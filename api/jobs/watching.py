"""Waiting for a request's job without holding a thread, while showing it to other requests."""

import asyncio
from contextlib import suppress
from typing import Any
from uuid import UUID

from fastapi import Request

from api.http.auth import Access
from api.http.batching import Batcher
from api.jobs.pool import Job, Pool
from models.db.base import utc_now
from models.db.database import Database
from models.db.errors import Unavailable
from models.farms.scope import FarmScope
from models.jobs import notices
from models.jobs.tables import JobNotice

LOOK_EVERY_S = 0.5


async def see_through(request: Request, access: Access, job: Job, job_id: UUID, kind: str) -> Any:
    """Run a job, and return or raise its outcome.

    If the caller hangs up, a job that stores goes on and any other is cancelled.
    """
    pool: Pool = request.app.state.pool
    database, began = access.database, utc_now()
    about: dict[str, Any] = {"id": job_id, "farm_id": access.farm_id, "kind": kind}
    about |= {"author": access.actor, "caller_id": access.caller_id, "created_at": began}
    outcome = asyncio.wrap_future(pool.submit(job))
    posted, posted_at = None, began
    try:
        while (await asyncio.wait([outcome], timeout=LOOK_EVERY_S))[1]:
            # A full disk must not stop a report, which only reads.
            with suppress(Unavailable):
                if job.progress != posted or utc_now() - posted_at > notices.RENEWED_EVERY:
                    posted, posted_at = job.progress, utc_now()
                    about |= {"stage": posted[0], "progress_pct": posted[1]}
                    await _POSTS.submit(database, JobNotice(**about, renewed_at=posted_at))
                if await _LOOKS.submit(database, (access.farm_id, job_id)):
                    pool.cancel(job)
            if not job.stores and await request.is_disconnected():
                pool.cancel(job)
    except BaseException:
        pool.cancel(job)
        outcome.cancel()
        raise
    if posted:
        with suppress(Unavailable):
            await _ENDS.submit(database, (access.farm_id, job_id))
    return outcome.result()


def _post(database: Database, batch: list[JobNotice]) -> list[None]:
    with database.write() as session:
        notices.post(session, batch)
    return [None] * len(batch)


def _are_cancelled(database: Database, batch: list[tuple[UUID, UUID]]) -> list[bool]:
    with database.read() as session:
        found = notices.cancelling(session, [job_id for _, job_id in batch])
    return [each in found for each in batch]


def _take_down(database: Database, batch: list[tuple[UUID, UUID]]) -> list[None]:
    with database.write() as session:
        for farm_id, job_id in batch:
            notices.take_down(FarmScope(session, farm_id), job_id)
    return [None] * len(batch)


# In batches, so that sixty waiting jobs take three threads from the uploads and not sixty.
_POSTS, _LOOKS, _ENDS = Batcher(_post), Batcher(_are_cancelled), Batcher(_take_down)
