"""Emitter models and water sources."""

from uuid import UUID

from fastapi import APIRouter

from api.farms.equipment_schemas import (
    EmitterModelChange,
    EmitterModelIn,
    EmitterModelOut,
    WaterSourceChange,
    WaterSourceIn,
    WaterSourceOut,
)
from api.http.auth import Manager, Viewer
from api.http.paging import Page, Paging
from models.farms import equipment
from models.farms.block_tables import EmitterModel, WaterSource

router = APIRouter(tags=["equipment"])


@router.get("/emitter-models")
def list_emitter_models(access: Viewer, window: Paging) -> Page[EmitterModelOut]:
    """List emitter models by name."""
    with access.read() as scope:
        rows, total = equipment.list_items(scope, EmitterModel, window.limit, window.offset)
    return window.page(map(EmitterModelOut.model_validate, rows), total)


@router.post("/emitter-models", status_code=201)
def add_emitter_model(body: EmitterModelIn, access: Manager) -> EmitterModelOut:
    """Add an emitter model."""
    with access.write() as scope:
        item = equipment.add_item(scope, EmitterModel, body.model_dump())
    return EmitterModelOut.model_validate(item)


@router.get("/emitter-models/{model_id}")
def get_emitter_model(model_id: UUID, access: Viewer) -> EmitterModelOut:
    """Return an emitter model."""
    with access.read() as scope:
        return EmitterModelOut.model_validate(scope.get(EmitterModel, model_id))


@router.patch("/emitter-models/{model_id}")
def change_emitter_model(
    model_id: UUID, body: EmitterModelChange, access: Manager
) -> EmitterModelOut:
    """Change an emitter model."""
    with access.write() as scope:
        values = body.model_dump(exclude_unset=True)
        item = equipment.change_item(scope, EmitterModel, model_id, values)
    return EmitterModelOut.model_validate(item)


@router.delete("/emitter-models/{model_id}", status_code=204)
def delete_emitter_model(model_id: UUID, access: Manager) -> None:
    """Delete an emitter model that nothing refers to."""
    with access.write() as scope:
        equipment.delete_item(scope, EmitterModel, model_id)


@router.get("/water-sources")
def list_water_sources(access: Viewer, window: Paging) -> Page[WaterSourceOut]:
    """List water sources by name."""
    with access.read() as scope:
        rows, total = equipment.list_items(scope, WaterSource, window.limit, window.offset)
    return window.page(map(WaterSourceOut.model_validate, rows), total)


@router.post("/water-sources", status_code=201)
def add_water_source(body: WaterSourceIn, access: Manager) -> WaterSourceOut:
    """Add a water source."""
    with access.write() as scope:
        item = equipment.add_item(scope, WaterSource, body.model_dump())
    return WaterSourceOut.model_validate(item)


@router.get("/water-sources/{source_id}")
def get_water_source(source_id: UUID, access: Viewer) -> WaterSourceOut:
    """Return a water source."""
    with access.read() as scope:
        return WaterSourceOut.model_validate(scope.get(WaterSource, source_id))


@router.patch("/water-sources/{source_id}")
def change_water_source(
    source_id: UUID, body: WaterSourceChange, access: Manager
) -> WaterSourceOut:
    """Change a water source."""
    with access.write() as scope:
        values = body.model_dump(exclude_unset=True)
        item = equipment.change_item(scope, WaterSource, source_id, values)
    return WaterSourceOut.model_validate(item)


@router.delete("/water-sources/{source_id}", status_code=204)
def delete_water_source(source_id: UUID, access: Manager) -> None:
    """Delete a water source that nothing refers to."""
    with access.write() as scope:
        equipment.delete_item(scope, WaterSource, source_id)
