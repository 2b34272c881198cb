"""Send meter records, import logs, and see or mend a block's runs."""

from typing import Annotated
from uuid import UUID

from fastapi import APIRouter, Form, Query, UploadFile
from fastapi.exceptions import RequestValidationError
from pydantic import ValidationError

from api.http.auth import Access, Manager, MeterSender, Viewer
from api.http.middleware import MB, body_limit
from api.http.paging import Page, Paging
from api.jobs.heavy import heavy
from api.jobs.progress import report
from api.meters.receiving import LogImport, receive
from api.meters.schemas import (
    MeterBaselineIn,
    MeterDaysIn,
    MeterImportOptions,
    MeterImportOut,
    MeterImportOutcomeOut,
    MeterOut,
    MeterRecordsIn,
    MeterRecordsOut,
)
from api.meters.showing import block_meter
from api.monitoring.cache import analyse
from api.monitoring.history import load_histories
from api.monitoring.meters import refresh_for_reading
from api.monitoring.status import CachedStatus
from api.sheets.schemas import unreadable
from evaluation.sheets import SheetError
from evaluation.sheets.cells.words import tidy
from evaluation.sheets.problems import shorten
from models.meters import cache, records

router = APIRouter(tags=["meters"])

_A_YEAR, _LISTED_RUNS = 366, 50
_BUDGET_S = 5.0


@router.post("/meter-records")
@body_limit(4 * MB)
def send_records(body: MeterRecordsIn, access: MeterSender) -> MeterRecordsOut:
    """Store runs, totals or spot flows: all of them, or none. The same again changes nothing.

    Another figure for a moment that is already stored corrects it. Besides evaluators, a token
    with the role `meter` may call this, and nothing else.
    """
    with access.write() as scope:
        return MeterRecordsOut(received=len(body.records), new=receive(scope, body.records))


@router.post("/meter-imports")
@body_limit(128 * MB)
@heavy("import")
def import_log(
    access: Manager,
    file: UploadFile,
    options: Annotated[str, Form(description="A JSON object: `columns`, `units`, `dates`…")] = "{}",
    preview: Annotated[bool, Form(description="Only say what would be stored.")] = False,
) -> MeterImportOutcomeOut:
    """Store what is new in a meter log, adding the blocks and stations that it names.

    A file that cannot be read answers 422 `sheet_unreadable`, with its `problems`.
    """
    try:
        chosen = MeterImportOptions.model_validate_json(options).for_reader()
    except ValidationError as error:
        found = [
            {"type": "value_error", "msg": each["msg"], "loc": ("body", "options", *each["loc"])}
            for each in error.errors()
        ]
        raise RequestValidationError(found) from None
    name = shorten(tidy((file.filename or "").encode(errors="replace").decode()))
    try:
        log = LogImport(
            access.database, access.farm_id, access.actor, name, file.file.read(), chosen
        )
    except SheetError as error:
        raise unreadable(error) from None
    report("checking" if preview else "storing", 50)
    return log.preview() if preview else log.store()


@router.get("/meter-imports")
def list_meter_imports(access: Manager, window: Paging) -> Page[MeterImportOut]:
    """The meter logs that added something, newest first."""
    with access.read() as scope:
        rows, total = records.list_imports(scope, window.limit, window.offset)
        return window.page(map(MeterImportOut.model_validate, rows), total)


@router.post("/meter-imports/{meter_import_id}/undo")
def undo_meter_import(meter_import_id: UUID, access: Manager) -> MeterImportOut:
    """Set aside what a log added. Importing it again brings it back."""
    with access.write() as scope:
        return MeterImportOut.model_validate(records.undo_import(scope, meter_import_id))


@router.get("/blocks/{block_id}/meter")
def get_meter(
    block_id: UUID,
    access: Viewer,
    days: Annotated[int, Query(ge=1, le=3660, description="Back from the last run.")] = _A_YEAR,
    runs: Annotated[int, Query(ge=0, le=100_000, description="How many to list.")] = _LISTED_RUNS,
) -> MeterOut:
    """A block's meter signal, its runs, and the water applied."""
    return _meter(access, block_id, days, runs)


@router.put("/blocks/{block_id}/meter/baseline")
def set_meter_baseline(block_id: UUID, body: MeterBaselineIn, access: Manager) -> MeterOut:
    """Judge a block by its runs after a day, as when its meter or its size has changed."""
    with access.write() as scope:
        records.set_restart(scope, block_id, body.baseline_from)
    return _meter(access, block_id)


@router.post("/blocks/{block_id}/meter/remove")
def remove_meter_records(block_id: UUID, body: MeterDaysIn, access: Manager) -> MeterOut:
    """Set aside a block's records of some days. This can be undone."""
    with access.write() as scope:
        records.set_days_removed(scope, block_id, body.first_day, body.last_day, True)
    return _meter(access, block_id)


@router.post("/blocks/{block_id}/meter/restore")
def restore_meter_records(block_id: UUID, body: MeterDaysIn, access: Manager) -> MeterOut:
    """Bring back a block's records of some days."""
    with access.write() as scope:
        records.set_days_removed(scope, block_id, body.first_day, body.last_day, False)
    return _meter(access, block_id)


def _meter(
    access: Access, block_id: UUID, days: int = _A_YEAR, runs: int = _LISTED_RUNS
) -> MeterOut:
    refresh_for_reading(access.database, access.farm_id, _BUDGET_S)
    with access.read() as scope:
        metered = [block_id] if cache.span_of_days(scope, block_id) else []
        status = next(map(analyse, load_histories(scope, metered)), CachedStatus())
        return block_meter(scope, block_id, status, days, runs)
