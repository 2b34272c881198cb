"""Download readings, results, trends and a template."""

import io
from uuid import UUID

from fastapi import APIRouter, Response

from api.evaluations.query_schemas import ReaderQuery
from api.http.auth import Viewer
from api.http.downloads import Download
from api.jobs.heavy import heavy
from api.sheets.exporting import Subject, export_file
from evaluation.sheets.export import MEDIA_TYPES, Format
from models.farms.settings import get_farm

router = APIRouter(tags=["sheets"])

_FILES = {kind.partition(";")[0]: {"schema": {"format": "binary"}} for kind in MEDIA_TYPES.values()}


@router.get(
    "/exports/{subject}",
    response_class=Response,
    responses={200: {"description": "The file", "content": _FILES}},
)
@heavy("export", unless=lambda given: given["subject"] == "template")
def get_export(
    subject: Subject,
    access: Viewer,
    reader: ReaderQuery,
    format: Format = "csv",
    block_id: UUID | None = None,
) -> Response:
    """A table of the whole farm or of one block. Exported readings can be imported again."""
    with access.read() as scope:
        language, units = reader.preferences(get_farm(scope))
        content = export_file(scope, subject, format, language, units, block_id)
    return Download(io.BytesIO(content), f"{subject}.{format}", MEDIA_TYPES[format])
