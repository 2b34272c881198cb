"""Import sheets, follow an import's progress, and undo one."""

from typing import Annotated
from uuid import UUID, uuid4

from fastapi import APIRouter, Depends, Form, UploadFile
from fastapi.exceptions import RequestValidationError
from pydantic import ValidationError

from api.http.auth import Manager
from api.http.middleware import MB, body_limit
from api.http.paging import Page, Paging
from api.jobs.heavy import heavy
from api.sheets import importing
from api.sheets.schemas import ImportOptions, ImportOut, ImportPreviewOut, unreadable
from evaluation.sheets import SheetError
from evaluation.sheets.cells.words import tidy
from evaluation.sheets.problems import shorten
from models.db.base import utc_now
from models.sheets import imports
from models.sheets.tables import SheetImport

router = APIRouter(prefix="/imports", tags=["sheets"])

_LARGEST_UPLOAD = 64 * MB


def _options(
    options: Annotated[
        str, Form(description="A JSON object with the options of `dripwatch import`.")
    ] = "{}",
) -> ImportOptions:
    try:
        return ImportOptions.model_validate_json(options)
    except ValidationError as error:
        found = [
            {"type": "value_error", "msg": each["msg"], "loc": ("body", "options", *each["loc"])}
            for each in error.errors()
        ]
        raise RequestValidationError(found) from None


Options = Annotated[ImportOptions, Depends(_options)]


def _sheet(file: UploadFile, chosen: ImportOptions) -> importing.UploadedSheet:
    name = shorten(tidy((file.filename or "").encode(errors="replace").decode()))
    reading = chosen.for_reader(utc_now().date())
    return importing.UploadedSheet(file.file.read(), name, reading, chosen.changed, chosen.forget)


@router.post("/preview")
@body_limit(_LARGEST_UPLOAD)
@heavy("preview")
def preview_import(access: Manager, file: UploadFile, chosen: Options) -> ImportPreviewOut:
    """Say what a file holds, what is wrong with it and what is new in it. Nothing is stored."""
    return ImportPreviewOut.of(importing.preview(access, _sheet(file, chosen)))


@router.post("", status_code=201)
@body_limit(_LARGEST_UPLOAD)
@heavy("import")
def create_import(
    access: Manager,
    file: UploadFile,
    chosen: Options,
    import_id: Annotated[
        UUID | None, Form(description="Choose it to follow the progress, or to retry safely.")
    ] = None,
) -> ImportOut:
    """Store all of a file's new evaluations, or none. The answer comes when they are stored.

    A file that cannot be read answers 422 `sheet_unreadable`, with its `problems`.
    """
    upload = _sheet(file, chosen)
    try:
        return ImportOut.model_validate(importing.run_import(access, import_id or uuid4(), upload))
    except SheetError as error:
        raise unreadable(error) from None


@router.get("")
def list_imports(access: Manager, window: Paging) -> Page[ImportOut]:
    """The imports that added something, newest first."""
    with access.read() as scope:
        rows, total = imports.list_imports(scope, window.limit, window.offset)
        return window.page(map(ImportOut.model_validate, rows), total)


@router.get("/{import_id}")
def get_import(import_id: UUID, access: Manager) -> ImportOut:
    """One import, also while it runs."""
    with access.read() as scope:
        return ImportOut.model_validate(scope.get(SheetImport, import_id))


@router.post("/{import_id}/undo")
def undo_import(import_id: UUID, access: Manager) -> ImportOut:
    """Remove what an import added and restore what it replaced. Importing again redoes it."""
    with access.write() as scope:
        return ImportOut.model_validate(imports.undo(scope, import_id))
