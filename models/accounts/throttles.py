"""Limits on tries, counted in the database so that they hold across workers and restarts."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import timedelta

from sqlmodel import Session, col, delete, update

from models.accounts.credentials import digest
from models.accounts.tables import Throttle
from models.db.base import utc_now
from models.db.database import Database, upsert
from models.db.errors import Throttled

WINDOW = timedelta(minutes=15)


def spend(database: Database, limits: Mapping[str, int]) -> list[str]:
    """Count one try against each key, or else refuse. Return the keys as they are stored.

    They are stored hashed: people do type their password into the address field.
    """
    hashed = dict(sorted((digest(key), most) for key, most in limits.items()))
    with database.write() as session:
        session.exec(delete(Throttle).where(col(Throttle.expires_at) <= utc_now()))
    with database.write() as session:
        for key, most in hashed.items():
            _count(session, key, most)
    return list(hashed)


@contextmanager
def guess(database: Database, limits: Mapping[str, int]) -> Iterator[None]:
    """Count one guess against each key, and take it back if the block raises nothing.

    Counting comes first, in its own transaction, so simultaneous guesses cannot all slip under
    the limit.
    """
    hashed = spend(database, limits)
    yield
    with database.write() as session:
        for key in hashed:
            counted = update(Throttle).where(col(Throttle.key) == key, col(Throttle.tries) > 0)
            session.exec(counted.values(tries=col(Throttle.tries) - 1))


def _count(session: Session, key: str, most: int) -> None:
    now = utc_now()
    statement = (
        upsert(session, Throttle)
        .values(key=key, tries=1, expires_at=now + WINDOW)
        .on_conflict_do_update(index_elements=["key"], set_={"tries": col(Throttle.tries) + 1})
        .returning(col(Throttle.tries), col(Throttle.expires_at))
    )
    tries, expires_at = session.connection().execute(statement).one()
    if tries > most:
        wait_s = max(1, math.ceil((expires_at - now).total_seconds()))
        message = f"Too many tries. Try again in {math.ceil(wait_s / 60)} min."
        raise Throttled("throttled", message, retry_after_s=wait_s)
