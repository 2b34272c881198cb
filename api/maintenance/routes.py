"""The maintenance log."""

from uuid import UUID

from fastapi import APIRouter, Response

from api.http.auth import Evaluator, Manager, Viewer
from api.http.filters import Filtered, FilteredPage
from api.maintenance.schemas import MaintenanceIn, MaintenanceOut
from models.maintenance import log
from models.maintenance.tables import Maintenance

router = APIRouter(prefix="/maintenance", tags=["maintenance"])


@router.get("")
def list_maintenance(
    access: Viewer, window: Filtered, block_id: UUID | None = None, removed: bool | None = None
) -> FilteredPage[MaintenanceOut]:
    """Treatments, newest first."""
    with window.read(access, Maintenance, "dated_at") as scope:
        rows, total = log.list_log(
            scope, block_id, window.removed(removed), window.limit, window.offset
        )
    return window.page(map(MaintenanceOut.model_validate, rows), total)


@router.put("/{maintenance_id}", responses={201: {"model": MaintenanceOut}})
def record_treatment(
    maintenance_id: UUID, body: MaintenanceIn, access: Evaluator, response: Response
) -> MaintenanceOut:
    """Record a treatment under an id made by the client. The same again changes nothing."""
    treatment = log.LogEntry(**body.model_dump(exclude={"device_time"}))
    with access.write() as scope:
        entry, is_new = log.record_treatment(scope, maintenance_id, treatment, body.device_time)
    response.status_code = 201 if is_new else 200
    return MaintenanceOut.model_validate(entry)


@router.delete("/{maintenance_id}")
def remove_treatment(maintenance_id: UUID, access: Manager) -> MaintenanceOut:
    """Hide a treatment. This can be undone."""
    with access.write() as scope:
        return MaintenanceOut.model_validate(log.set_removed(scope, maintenance_id, True))


@router.post("/{maintenance_id}/restore")
def restore_treatment(maintenance_id: UUID, access: Manager) -> MaintenanceOut:
    """Bring back a removed treatment."""
    with access.write() as scope:
        return MaintenanceOut.model_validate(log.set_removed(scope, maintenance_id, False))
