"""Farms and their settings."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from sqlmodel import Session, col, delete, select, update

from models.db.errors import Conflict, NotFound, Refusal
from models.farms import audit
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.farms.tables import Farm
from models.jobs.tables import Staging

# The others are stand-ins, which hold imports under way.
_FARMS = select(Farm).where(col(Farm.id).not_in(select(Staging.farm_id)))


def create_farm(session: Session, name: str, **settings: Any) -> Farm:
    """Add a farm."""
    farm = Farm(name=name, **settings)
    session.add(farm)
    session.flush()
    return farm


def real_farms(session: Session) -> list[Farm]:
    """Return every farm on this server but the demos, by name."""
    return list(session.exec(_FARMS.where(~col(Farm.is_demo)).order_by(col(Farm.name))))


def find_farm(session: Session, name: str) -> Farm | None:
    """Return the farm with this name or id, for whoever runs the server.

    Owners name their own farms, so two may share a name. Guessing would open the wrong one.
    """
    farms = session.exec(_FARMS).all()
    found = [farm for farm in farms if str(farm.id) == name]
    found = found or [farm for farm in farms if farm.name == name.strip()]
    found = [farm for farm in found if not farm.is_demo] or found
    if len(found) > 1:
        ids = ", ".join(str(farm.id) for farm in found)
        raise Conflict("ambiguous_farm", f"Several farms have that name. Give one's id: {ids}.")
    return found[0] if found else None


def require_farm(session: Session, name: str) -> Farm:
    """Like `find_farm`, but refuse a name that no farm has."""
    farm = find_farm(session, name)
    if farm is None:
        raise Refusal("not_found", f'There is no farm called "{name}".')
    return farm


def ensure_farm(session: Session, name: str) -> Farm:
    """Like `find_farm`, but create the farm if it is new."""
    return find_farm(session, name) or create_farm(session, name.strip())


def get_farm(scope: FarmScope, *, lock: bool = False) -> Farm:
    """Return the scope's farm. With `lock`, others who ask for the lock wait their turn."""
    locking = {"key_share": True} if lock else None
    farm = scope.session.get(Farm, scope.farm_id, with_for_update=locking)
    if farm is None:
        raise NotFound("farm")
    return farm


def change_farm(scope: FarmScope, values: Mapping[str, Any]) -> Farm:
    """Change the farm's settings."""
    farm = get_farm(scope, lock=True)
    changes = audit.apply_changes(farm, values)
    if changes.keys() & {"class_tables", "time_zone"}:
        # Locked in the order that uploads use, or the two could deadlock.
        in_order = select(Block.id).where(scope.where(Block)).order_by(col(Block.id))
        every_block = col(Block.id).in_(in_order.with_for_update(key_share=True))
        scope.session.exec(update(Block).where(every_block).values(version=col(Block.version) + 1))
    if changes:
        audit.record(scope, "farm.changed", farm.name, farm.id, changes=changes)
    return farm


def delete_farm(session: Session, farm_id: UUID) -> None:
    """Delete a farm and all that it owns, for good."""
    session.exec(delete(Farm).where(col(Farm.id) == farm_id))
