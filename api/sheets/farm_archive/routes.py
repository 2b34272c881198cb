"""Download a whole farm, and load one into an empty farm."""

import tempfile
from collections.abc import AsyncIterator, Iterator
from contextlib import ExitStack
from functools import partial
from typing import IO, Annotated

from fastapi import APIRouter, Depends, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import StreamingResponse
from pydantic import Field

from api.http.auth import Access, Manager, Owner
from api.http.fields import Output
from api.http.middleware import MB, body_limit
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
    response_class=StreamingResponse,
    responses={200: {"description": "The archive", "content": _ZIP}},
)
def export_farm(access: Manager) -> StreamingResponse:
    """Everything that the farm holds, apart from people and secrets, as one ZIP file."""
    with ExitStack() as opened:
        file = opened.enter_context(tempfile.TemporaryFile())
        with access.read() as scope:
            write_archive(scope, file)
        opened.pop_all()
    headers = {
        "Content-Disposition": 'attachment; filename="farm.zip"',
        "Content-Length": str(file.tell()),
    }
    return StreamingResponse(_chunks(file), media_type="application/zip", headers=headers)


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        yield from iter(partial(file.read, MB), b"")


def _empty_farm(access: Owner) -> Access:
    with access.read() as scope:
        require_empty(scope)
    return access


EmptyFarm = Annotated[Access, Depends(_empty_farm)]


async def _body(request: Request, _access: EmptyFarm) -> AsyncIterator[IO[bytes]]:
    """So large a body is taken only from a caller who can use it."""
    with tempfile.TemporaryFile() as file:
        async for chunk in request.stream():
            await run_in_threadpool(file.write, chunk)
        yield file


@router.post(
    "", status_code=201, openapi_extra={"requestBody": {"required": True, "content": _ZIP}}
)
@body_limit(1024 * MB)
def import_farm(access: EmptyFarm, file: Annotated[IO[bytes], Depends(_body)]) -> FarmArchiveOut:
    """Load the archive in the body into this farm, which must be empty: all of it, or nothing."""
    try:
        archive = read_archive(file, "")
        with access.write() as scope:
            load_archive(scope, archive)
    except SheetError as error:
        raise unreadable(error) from None
    return FarmArchiveOut.of(archive)
