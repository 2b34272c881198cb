"""Emitter models, water sources and pump stations: the things that several blocks share."""

from collections.abc import Mapping
from typing import Any, TypeVar
from uuid import UUID

from sqlalchemy import func
from sqlmodel import col, select

from models.db.errors import Conflict, Invalid
from models.farms import audit
from models.farms.block_tables import Block, EmitterModel, Station, WaterSource
from models.farms.blocks import EQUIPMENT, touch_where
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

Item = TypeVar("Item", EmitterModel, WaterSource, Station)


def list_items(
    scope: FarmScope, table: type[Item], limit: int, offset: int
) -> tuple[list[Item], int]:
    """Return a page of one kind by name, and their number."""
    query = scope.select(table).order_by(func.lower(table.name), col(table.id))
    return scope.page(query, limit, offset)


def station_names(scope: FarmScope) -> dict[UUID, str]:
    """Return the name of each of the farm's pump stations."""
    return dict(
        scope.session.exec(select(Station.id, Station.name).where(scope.where(Station))).all()
    )


def add_item(scope: FarmScope, table: type[Item], values: Mapping[str, Any]) -> Item:
    """Add an emitter model, a water source or a pump station."""
    get_farm(scope, lock=True)
    item = table(**values)
    _check(scope, item)
    scope.add(item)
    audit.record(scope, f"{table.__tablename__}.created", item.name, item.id)
    return item


def change_item(
    scope: FarmScope, table: type[Item], item_id: UUID, values: Mapping[str, Any]
) -> Item:
    """Change some fields, which puts the results of every block that uses it out of date."""
    get_farm(scope, lock=True)
    item = scope.get(table, item_id, lock=True)
    if changes := audit.apply_changes(item, values):
        _check(scope, item)
        touch_where(scope, _uses(item))
        audit.record(scope, f"{table.__tablename__}.changed", item.name, item.id, changes=changes)
    return item


def delete_item(scope: FarmScope, table: type[Item], item_id: UUID) -> None:
    """Delete one that nothing refers to, so that no laboratory's results go with it."""
    get_farm(scope, lock=True)
    item = scope.get(table, item_id, lock=True)
    for other in table.metadata.sorted_tables:
        for key in other.foreign_keys:
            if key.column.table.name != table.__tablename__:
                continue
            if scope.session.exec(select(key.parent).where(key.parent == item.id).limit(1)).first():
                user = other.name.replace("_", " ")
                raise Conflict("in_use", f"It cannot be deleted while a {user} refers to it.")
    audit.record(scope, f"{table.__tablename__}.deleted", item.name, item.id)
    scope.session.delete(item)


def _uses(item: Item) -> Any:
    field = next(field for field, table in EQUIPMENT.items() if isinstance(item, table))
    return getattr(Block, field) == item.id


def _check(scope: FarmScope, item: EmitterModel | WaterSource | Station) -> None:
    if isinstance(item, Station):
        # Files name a station by its name alone.
        others = {name.casefold() for key, name in station_names(scope).items() if key != item.id}
        if item.name.casefold() in others:
            raise Conflict("station_name_taken", "Another station has that name.", field="name")
    if not isinstance(item, EmitterModel):
        return
    low, high = item.compensating_min_kpa, item.compensating_max_kpa
    if low is not None and high is not None and low >= high:
        message = "The compensating range must end above its start."
        raise Invalid("invalid_input", message, field="compensating_max_kpa")
