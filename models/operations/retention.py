"""Delete what is of no more use. Readings, alerts and the audit log are never pruned."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import exists, or_
from sqlmodel import col, delete, select

from models.accounts.tables import SignIn, Token
from models.alerts.tables import Alert, Delivery
from models.db.database import Database
from models.farms.demo import OPEN_DEMO_ID, VISIT_DAYS

DELIVERIES_KEPT = timedelta(days=180)
_DELETED_AT_ONCE = 2000  # so that an upload waits only briefly for SQLite's lock


def prune(database: Database, now: datetime) -> None:
    """Prune every farm. Several processes may do so at once."""
    cutoff = now - DELIVERIES_KEPT
    # An alert's deliveries say who has been told of it, and one closed lately may open again.
    still_of_use = exists().where(
        col(Alert.id) == Delivery.alert_id,
        or_(col(Alert.closed_at).is_(None), col(Alert.closed_at) >= cutoff),
    )
    finished = col(Delivery.state) != "pending"
    sent_long_ago = or_(col(Delivery.sent_at).is_(None), col(Delivery.sent_at) < cutoff)
    old = col(Delivery.created_at) < cutoff
    _delete(database, col(Delivery.id), finished, old, sent_long_ago, ~still_of_use)
    _delete(database, col(SignIn.secret_hash), col(SignIn.expires_at) < now)
    # Also the phones that 0.1.0 let visitors enrol for ever.
    _delete(
        database,
        col(Token.id),
        col(Token.farm_id) == OPEN_DEMO_ID,
        col(Token.created_at) < now - timedelta(days=VISIT_DAYS),
        or_(col(Token.kind) == "device", col(Token.expires_at) < now),
    )


def _delete(database: Database, key: Any, *conditions: Any) -> None:
    while True:
        with database.read() as session:
            keys = session.exec(select(key).where(*conditions).limit(_DELETED_AT_ONCE)).all()
        if not keys:
            return
        with database.write() as session:
            session.exec(delete(key.class_).where(key.in_(keys), *conditions))
