"""When each farm wants its weekly summary, and how far it has been covered."""

from datetime import datetime

from sqlmodel import Session, col, select

from models.alerts.tables import Digest
from models.db.database import upsert
from models.farms import audit
from models.farms.scope import FarmScope
from models.farms.tables import Farm


def get_digest(scope: FarmScope, now: datetime) -> Digest:
    """Return the farm's setting: off, and ready for Monday at 7, until somebody changes it."""
    stored = scope.find(Digest, scope.farm_id)
    return stored or Digest(
        id=scope.farm_id, farm_id=scope.farm_id, enabled=False, weekday=0, hour=7, covered_until=now
    )


def set_digest(scope: FarmScope, enabled: bool, weekday: int, hour: int, now: datetime) -> None:
    """Change the setting. The first digest goes out at the next such hour, not at once."""
    setting = {"enabled": enabled, "weekday": weekday, "hour": hour}
    scope.session.connection().execute(
        upsert(scope.session, Digest)
        .values(id=scope.farm_id, farm_id=scope.farm_id, covered_until=now, **setting)
        .on_conflict_do_update(index_elements=["id"], set_={**setting, "covered_until": now})
    )
    audit.record(scope, "digest.changed", subject="", subject_id=None, **setting)


def enabled_digests(session: Session) -> list[tuple[Digest, str]]:
    """Return every farm's digest that is switched on, with the farm's time zone."""
    query = select(Digest, Farm.time_zone).join(Farm, col(Farm.id) == Digest.farm_id)
    return list(session.exec(query.where(col(Digest.enabled))))


def claim_digest(scope: FarmScope, due_at: datetime, now: datetime) -> bool:
    """Mark the digest due at a moment as written, unless another worker already has."""
    digest = scope.find(Digest, scope.farm_id, lock=True)
    if digest is None or not digest.enabled or digest.covered_until >= due_at:
        return False
    digest.covered_until = now
    return True
