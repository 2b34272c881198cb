"""How many messages a farm has sent through the server's mail relay today, by UTC."""

from datetime import UTC, datetime, timedelta
from uuid import UUID

from sqlmodel import Session, col, update

from models.accounts.tables import Throttle
from models.db.database import upsert

_TRIES = col(Throttle.tries)


def take(session: Session, farm_id: UUID, most: int, now: datetime) -> bool:
    """Count one message, unless the farm has sent `most` already."""
    statement = (
        upsert(session, Throttle)
        .values(key=_key(farm_id, now), tries=1, expires_at=now + timedelta(days=1))
        .on_conflict_do_update(
            index_elements=["key"], set_={"tries": _TRIES + 1}, where=most > _TRIES
        )
        .returning(_TRIES)
    )
    return session.connection().execute(statement).first() is not None


def give_back(session: Session, farm_id: UUID, taken_at: datetime) -> None:
    """Uncount a message that did not go out, so that an outage uses up nothing."""
    counted = update(Throttle).where(col(Throttle.key) == _key(farm_id, taken_at))
    session.exec(counted.values(tries=_TRIES - 1))


def _key(farm_id: UUID, now: datetime) -> str:
    return f"relay {farm_id} {now.astimezone(UTC).date()}"
