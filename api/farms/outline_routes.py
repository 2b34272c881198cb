"""Outlines in from KML, KMZ or GeoJSON, and out again."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

from fastapi import APIRouter, Form, Query, Response, UploadFile
from pydantic import ValidationError

from api.farms import outline_import
from api.farms.outline_export import export_outlines
from api.farms.outline_schemas import OutlineImportOut, OutlineOptions
from api.http.auth import Manager, Viewer
from api.http.middleware import MB, body_limit
from api.jobs.heavy import heavy
from api.jobs.progress import report
from evaluation.outlines.features import as_name
from evaluation.outlines.problems import MAX_FILE_BYTES, OutlineError
from evaluation.outlines.reader import Outlines, read_outlines
from evaluation.outlines.writer import MEDIA_TYPES, MapFormat
from models.db.errors import Invalid

router = APIRouter(prefix="/outlines", tags=["blocks"])

_LARGEST_UPLOAD = 64 * MB

Options = Annotated[
    str, Form(description="A JSON object with `names_from`, `stations_from` and `blocks`.")
]


@contextmanager
def _opened(file: UploadFile, options: str) -> Iterator[tuple[Outlines, OutlineOptions]]:
    try:
        chosen = OutlineOptions.model_validate_json(options)
    except ValidationError as error:
        raise Invalid("invalid_input", error.errors()[0]["msg"], field="options") from None
    try:
        data = file.file.read(MAX_FILE_BYTES + 1)
        found = read_outlines(data, chosen.names_from, chosen.stations_from)
        report("checking", 50)
        yield found, chosen
    except OutlineError as error:
        raise Invalid("outlines_unreadable", error.message, note=error.note.as_json()) from None


@router.post("/preview")
@body_limit(_LARGEST_UPLOAD)
@heavy("preview")
def preview_outlines(
    access: Manager, file: UploadFile, options: Options = "{}"
) -> OutlineImportOut:
    """Say which block and station each outline of a file would go to. Nothing is stored."""
    with _opened(file, options) as (found, chosen), access.read() as scope:
        return outline_import.preview(scope, found, chosen)


@router.post("")
@body_limit(_LARGEST_UPLOAD)
@heavy("import")
def import_outlines(access: Manager, file: UploadFile, options: Options = "{}") -> OutlineImportOut:
    """Store a file's outlines, with the blocks and stations that are new: all, or none."""
    name = as_name((file.filename or "").encode(errors="replace").decode())
    with _opened(file, options) as (found, chosen), access.write() as scope:
        return outline_import.store(scope, found, chosen, name)


@router.get(
    "",
    response_class=Response,
    responses={200: {"content": {media_type: {} for media_type in MEDIA_TYPES.values()}}},
)
def get_outlines(
    access: Viewer, file_format: Annotated[MapFormat, Query(alias="format")] = "geojson"
) -> Response:
    """The outlines of the blocks in use, with their stations, as a file."""
    with access.read() as scope:
        content = export_outlines(scope, file_format)
    headers = {"Content-Disposition": f'attachment; filename="outlines.{file_format}"'}
    return Response(content, media_type=MEDIA_TYPES[file_format], headers=headers)
