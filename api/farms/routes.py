"""The farm's settings and its audit log."""

from fastapi import APIRouter

from api.farms.schemas import AuditEntryOut, FarmChange, FarmIn, FarmOut
from api.http.auth import Manager, SignedIn, Viewer
from api.http.dependencies import Db
from api.http.filters import Filtered, FilteredPage
from models.accounts import users
from models.db.errors import Forbidden
from models.farms import audit, settings
from models.farms.tables import AuditEntry

router = APIRouter(tags=["farm"])


@router.get("/farm")
def get_farm(access: Viewer) -> FarmOut:
    """Return the farm's settings."""
    with access.read() as scope:
        return FarmOut.of(settings.get_farm(scope), access.role)


@router.patch("/farm")
def change_farm(body: FarmChange, access: Manager) -> FarmOut:
    """Change the farm's name, language, units, time zone, class tables, season or cost of water."""
    with access.write() as scope:
        farm = settings.change_farm(scope, body.model_dump(exclude_unset=True))
    return FarmOut.of(farm, access.role)


@router.post("/farms", status_code=201)
def add_farm(body: FarmIn, visitor: SignedIn, database: Db) -> FarmOut:
    """Add another farm, for someone who already owns one."""
    if not any(role == "owner" and not farm.is_demo for farm, role in visitor.farms):
        raise Forbidden("role_too_low", "Only a farm's owner can add another.", needed="owner")
    with database.write() as session:
        farm = settings.create_farm(session, **body.model_dump())
        users.join_farm(session, visitor.user, farm.id, "owner")
    return FarmOut.of(farm, "owner")


@router.get("/audit")
def list_audit_entries(access: Manager, window: Filtered) -> FilteredPage[AuditEntryOut]:
    """List who changed what, newest first."""
    with window.read(access, AuditEntry, "at") as scope:
        rows, total = audit.list_entries(scope, window.limit, window.offset)
    return window.page(map(AuditEntryOut.model_validate, rows), total)
