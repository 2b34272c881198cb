"""The rules that raise alerts, for a farm and for one block, and the weekly digest."""

from typing import Any
from uuid import UUID

from fastapi import APIRouter

from api.alerts.digest import due_around
from api.alerts.schemas import DigestIn, DigestOut, FarmRulesOut, RulesIn, RulesOut
from api.http.auth import Manager, Viewer
from evaluation.verdict.standing import Rules
from models.alerts.digests import get_digest, set_digest
from models.alerts.rules import load_rules, set_rules
from models.db.base import utc_now
from models.farms.blocks import load_setup
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

router = APIRouter(tags=["alerts"])


def _farm_rules(scope: FarmScope) -> FarmRulesOut:
    book = load_rules(scope)
    return FarmRulesOut.model_validate(
        {
            "effective": book.farm,
            "inherited": Rules(),
            "overrides": book.farm_overrides,
            "blocks_with_overrides": [key for key, own in book.block_overrides.items() if own],
        }
    )


def _block_rules(scope: FarmScope, block_id: UUID) -> RulesOut:
    block, book = load_setup(scope, block_id).block, load_rules(scope)
    return RulesOut.model_validate(
        {
            "effective": book.for_block(block.id),
            "inherited": book.farm,
            "overrides": book.block_overrides.get(block.id, {}),
        }
    )


def _digest(scope: FarmScope) -> DigestOut:
    now, time_zone = utc_now(), get_farm(scope).time_zone
    digest = get_digest(scope, now)
    next_at = due_around(digest, time_zone, now)[1] if digest.enabled else None
    timing: dict[str, Any] = {"time_zone": time_zone, "next_at": next_at}
    return DigestOut.model_validate(digest.model_dump() | timing)


@router.get("/alert-rules")
def get_farm_rules(access: Viewer) -> FarmRulesOut:
    """The farm's rules."""
    with access.read() as scope:
        return _farm_rules(scope)


@router.put("/alert-rules")
def set_farm_rules(body: RulesIn, access: Manager) -> FarmRulesOut:
    """Replace the farm's departures from the defaults. Alerts follow at the next pass."""
    with access.write() as scope:
        set_rules(scope, None, body.model_dump(exclude_none=True))
        return _farm_rules(scope)


@router.get("/blocks/{block_id}/alert-rules")
def get_block_rules(block_id: UUID, access: Viewer) -> RulesOut:
    """One block's rules."""
    with access.read() as scope:
        return _block_rules(scope, block_id)


@router.put("/blocks/{block_id}/alert-rules")
def set_block_rules(block_id: UUID, body: RulesIn, access: Manager) -> RulesOut:
    """Replace a block's departures from the farm's rules."""
    with access.write() as scope:
        set_rules(scope, block_id, body.model_dump(exclude_none=True))
        return _block_rules(scope, block_id)


@router.get("/digest")
def get_weekly_digest(access: Viewer) -> DigestOut:
    """When the weekly digest goes out."""
    with access.read() as scope:
        return _digest(scope)


@router.put("/digest")
def set_weekly_digest(body: DigestIn, access: Manager) -> DigestOut:
    """Switch the weekly digest on or off, or move it."""
    with access.write() as scope:
        set_digest(scope, body.enabled, body.weekday, body.hour, utc_now())
        return _digest(scope)
