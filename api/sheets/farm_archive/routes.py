"""Download a whole farm, and load one into an empty farm."""

import tempfile
from collections.abc import AsyncIterator
from contextlib import ExitStack
from typing import IO, Annotated

from fastapi import APIRouter, Depends, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import Field

from api.http.auth import Access, Manager, Owner
from api.http.downloads import Download
from api.http.fields import Output
from api.http.middleware import MB, body_limit
from api.jobs.heavy import heavy
from api.sheets.farm_archive.reading import FarmArchive, load_archive, read_archive, require_empty
from api.sheets.farm_archive.writing import write_archive
from api.sheets.schemas import unreadable
from evaluation.sheets import SheetError

router = APIRouter(prefix="/farm/archive", tags=["sheets"])

_ZIP = {"application/zip": {"schema": {"type": "string", "format": "binary"}}}


class FarmArchiveOut(Output):
    """What an archive holds."""

    farm: str = Field(description="The name of the farm that it was made from.")
    rows: dict[str, int] = Field(description="How many rows each table has.")

    @classmethod
    def of(cls, archive: FarmArchive) -> "FarmArchiveOut":
        return cls(farm=archive.manifest.farm.name, rows=archive.counts)


@router.get(
    "",
    response_class=Response,
    responses={200: {"description": "The archive", "content": _ZIP}},
)
@heavy("export")
def export_farm(access: Manager) -> Response:
    """Everything that the farm holds, apart from people and secrets, as one ZIP file."""
    with ExitStack() as opened:
        file = opened.enter_context(tempfile.SpooledTemporaryFile(MB))
        with access.read() as scope:
            write_archive(scope, file)
        opened.pop_all()
    return Download(file, "farm.zip", "application/zip")


def _empty_farm(access: Owner) -> Access:
    with access.read() as scope:
        require_empty(scope)
    return access


EmptyFarm = Annotated[Access, Depends(_empty_farm)]


async def _body(request: Request, _access: EmptyFarm) -> AsyncIterator[IO[bytes]]:
    """So large a body is taken only from a caller who can use it."""
    with tempfile.SpooledTemporaryFile(MB) as file:
        async for chunk in request.stream():
            await run_in_threadpool(file.write, chunk)
        yield file


@router.post(
    "", status_code=201, openapi_extra={"requestBody": {"required": True, "content": _ZIP}}
)
@body_limit(1024 * MB)
@heavy("import")
def import_farm(access: EmptyFarm, file: Annotated[IO[bytes], Depends(_body)]) -> FarmArchiveOut:
    """Load the archive in the body into this farm, which must be empty: all of it, or nothing."""
    try:
        archive = read_archive(file, "")
        load_archive(access, archive)
    except SheetError as error:
        raise unreadable(error) from None
    return FarmArchiveOut.of(archive)
