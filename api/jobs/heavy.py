"""`@heavy`, which makes a route's work a job and leaves its answer as it was."""

import inspect
import zipfile
from collections.abc import Awaitable, Callable
from functools import partial, wraps
from typing import Annotated, Any
from uuid import UUID, uuid4

from fastapi import Header, Request
from fastapi.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile

from api.http.auth import Access
from api.jobs.pool import Job
from api.jobs.routes import Kind
from api.jobs.watching import see_through

SMALL_FILE_BYTES = 200_000
"""A file this small when unpacked is read in a tenth of the time that a process takes to start."""

_JobId = Annotated[
    UUID | None,
    Header(alias="X-Job-Id", description="Choose it to follow or cancel the work under `/jobs`."),
]
_ADDED = (
    inspect.Parameter("job_request", inspect.Parameter.KEYWORD_ONLY, annotation=Request),
    inspect.Parameter("job_id", inspect.Parameter.KEYWORD_ONLY, annotation=_JobId, default=None),
)

Route = Callable[..., Any]


def _has_small_file(arguments: dict[str, Any]) -> bool:
    return any(_is_small(each) for each in arguments.values() if isinstance(each, UploadFile))


def _is_small(upload: UploadFile) -> bool:
    if upload.size is None or upload.size > SMALL_FILE_BYTES:
        return False
    try:
        with zipfile.ZipFile(upload.file) as packed:
            return sum(each.file_size for each in packed.infolist()) <= SMALL_FILE_BYTES
    except Exception:  # no ZIP file, or a damaged one, which its reader will name
        return True
    finally:
        upload.file.seek(0)


def heavy(
    kind: Kind, unless: Callable[[dict[str, Any]], bool] = _has_small_file
) -> Callable[[Route], Callable[..., Awaitable[Any]]]:
    """Run a route in a job process, `unless` its arguments show that the work is light.

    The route takes an `Access`. Its arguments and its answer must suit `api.jobs.pipe`. Only an
    import may store anything that could not be worked out again.
    """

    def decorate(route: Route) -> Callable[..., Awaitable[Any]]:
        @wraps(route)
        async def as_job(job_request: Request, job_id: UUID | None, **arguments: Any) -> Any:
            if await run_in_threadpool(unless, arguments):
                return await run_in_threadpool(route, **arguments)
            access = next(each for each in arguments.values() if isinstance(each, Access))
            job = Job(access.farm_id, partial(_run, as_job, arguments), stores=kind == "import")
            return await see_through(job_request, access, job, job_id or uuid4(), kind)

        own = inspect.signature(route)
        as_job.__signature__ = own.replace(parameters=[*own.parameters.values(), *_ADDED])  # type: ignore[attr-defined]
        return as_job

    return decorate


def _run(decorated: Route, arguments: dict[str, Any]) -> Any:
    """Pickle finds a function by its name, which is the decorated one's."""
    return inspect.unwrap(decorated)(**arguments)
