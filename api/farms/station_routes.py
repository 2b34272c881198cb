"""Pump stations. How each one stands is in the overview."""

from uuid import UUID

from fastapi import APIRouter

from api.farms.equipment_schemas import StationChange, StationIn, StationOut
from api.http.auth import Manager, Viewer
from api.http.paging import Page, Paging
from models.farms import equipment
from models.farms.block_tables import Station

router = APIRouter(prefix="/stations", tags=["equipment"])


@router.get("")
def list_stations(access: Viewer, window: Paging) -> Page[StationOut]:
    """List pump stations by name."""
    with access.read() as scope:
        rows, total = equipment.list_items(scope, Station, window.limit, window.offset)
    return window.page(map(StationOut.model_validate, rows), total)


@router.post("", status_code=201)
def add_station(body: StationIn, access: Manager) -> StationOut:
    """Add a pump station."""
    with access.write() as scope:
        item = equipment.add_item(scope, Station, body.model_dump())
    return StationOut.model_validate(item)


@router.get("/{station_id}")
def get_station(station_id: UUID, access: Viewer) -> StationOut:
    """Return a pump station."""
    with access.read() as scope:
        return StationOut.model_validate(scope.get(Station, station_id))


@router.patch("/{station_id}")
def change_station(station_id: UUID, body: StationChange, access: Manager) -> StationOut:
    """Change a pump station."""
    with access.write() as scope:
        values = body.model_dump(exclude_unset=True)
        item = equipment.change_item(scope, Station, station_id, values)
    return StationOut.model_validate(item)


@router.delete("/{station_id}", status_code=204)
def delete_station(station_id: UUID, access: Manager) -> None:
    """Delete a pump station that nothing refers to."""
    with access.write() as scope:
        equipment.delete_item(scope, Station, station_id)
