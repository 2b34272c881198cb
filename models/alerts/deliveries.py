"""The outbox. A delivery is claimed with a lease, and marked sent only after it was accepted.

If its sender dies the lease runs out and another takes it, so a message can arrive twice but is
never lost. The functions that take a session look across all farms.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import ColumnElement, and_, func, or_, update
from sqlmodel import Session, col, select

from models.alerts.tables import Alert, Delivery, Destination
from models.alerts.terms import DeliveryState, Purpose
from models.db.errors import Conflict
from models.farms.block_tables import Block
from models.farms.scope import FarmScope

# The wait after each failure. The last repeats for as long as the message is still true.
BACKOFF_S = (10, 30, 60, 120, 300, 900, 1800, 3600)
# More new alerts of one kind than this go out as one list. Blocks fall overdue in droves.
MOST_SENT_SINGLY = 10
MOST_OVERDUE_SENT_SINGLY = 2
LONGEST_LIST = 100

_PENDING = col(Delivery.state) == "pending"
_CLOSING = col(Delivery.purpose) == "closed"


@dataclass(frozen=True)
class Entry:
    """A delivery with what it is about. A digest and a test have no alert or block."""

    delivery: Delivery
    destination: Destination
    alert: Alert | None
    block_name: str | None


@dataclass(frozen=True)
class Claim:
    """The deliveries that one message will settle."""

    lease_id: UUID
    entries: Sequence[Entry]


def _unleased(now: datetime) -> ColumnElement[bool]:
    return or_(col(Delivery.leased_until).is_(None), col(Delivery.leased_until) <= now)


def _due(now: datetime) -> ColumnElement[bool]:
    return and_(_PENDING, col(Delivery.next_attempt_at) <= now, _unleased(now))


def _entries(scope: FarmScope) -> Any:
    return (
        select(Delivery, Destination, Alert, Block.name)
        .join(Destination, col(Destination.id) == Delivery.destination_id)
        .outerjoin(Alert, col(Alert.id) == Delivery.alert_id)
        .outerjoin(Block, col(Block.id) == Alert.block_id)
        .where(scope.where(Delivery))
    )


def _queue(scope: FarmScope, destination_ids: Sequence[UUID], now: datetime, **what: Any) -> None:
    for destination_id in destination_ids:
        scope.add(
            Delivery(destination_id=destination_id, created_at=now, next_attempt_at=now, **what)
        )


def queue_alert(
    scope: FarmScope,
    alert_id: UUID,
    purpose: Purpose,
    destination_ids: Sequence[UUID],
    now: datetime,
) -> None:
    """Owe each destination a message about an alert."""
    _queue(scope, destination_ids, now, alert_id=alert_id, purpose=purpose)


def queue_closing(
    scope: FarmScope, alert_id: UUID, destination_ids: Sequence[UUID], now: datetime
) -> None:
    """Owe word that an alert has closed to those of the destinations that asked for it."""
    asking = select(Destination.id).where(
        scope.where(Destination),
        col(Destination.id).in_(destination_ids),
        col(Destination.notify_closed),
    )
    queue_alert(scope, alert_id, "closed", scope.session.exec(asking).all(), now)


def queue_summary(
    scope: FarmScope,
    purpose: Purpose,
    title: str,
    body: str,
    destination_ids: Sequence[UUID],
    now: datetime,
) -> None:
    """Owe each destination a summary of the farm, in place of one that never got through."""
    _cancel(scope, col(Delivery.purpose) == purpose)
    _queue(scope, destination_ids, now, purpose=purpose, title=title, body=body)


def waiting_destinations(scope: FarmScope, alert_id: UUID, now: datetime) -> set[UUID]:
    """Return the destinations whose message about an alert has yet to be put into words."""
    query = select(Delivery.destination_id).where(
        scope.where(Delivery), Delivery.alert_id == alert_id, _PENDING, _unleased(now)
    )
    return set(scope.session.exec(query.with_for_update()))


def told_destinations(scope: FarmScope, alert_id: UUID) -> set[UUID]:
    """Return the destinations that were told of an alert, and cannot since have heard it closed."""
    heard = or_(col(Delivery.state) == "sent", and_(_CLOSING, col(Delivery.attempts) > 0))
    query = select(Delivery.destination_id, col(Delivery.purpose)).where(
        scope.where(Delivery), Delivery.alert_id == alert_id, heard
    )
    last_word = dict(scope.session.exec(query.order_by(col(Delivery.created_at))).all())
    return {destination for destination, purpose in last_word.items() if purpose != "closed"}


def cancel(
    scope: FarmScope, *, alert_id: UUID | None = None, destination_id: UUID | None = None
) -> None:
    """Withdraw what is still owed about an alert, or else to a destination."""
    if alert_id is not None:
        _cancel(scope, col(Delivery.alert_id) == alert_id)
    else:
        _cancel(scope, col(Delivery.destination_id) == destination_id)


def cancel_closings(scope: FarmScope, destination_id: UUID) -> None:
    """Withdraw the closing notices that a destination is still owed."""
    _cancel(scope, and_(_CLOSING, col(Delivery.destination_id) == destination_id))


def _cancel(scope: FarmScope, which: ColumnElement[bool]) -> None:
    owed = update(Delivery).where(scope.where(Delivery), _PENDING, which)
    scope.session.exec(owed.values(state="cancelled"))


def due_destinations(session: Session, now: datetime) -> list[tuple[UUID, UUID]]:
    """Return the farm and the id of each destination that is owed a message now."""
    query = select(Delivery.farm_id, Delivery.destination_id).where(_due(now)).distinct()
    return list(session.exec(query))


def claim(scope: FarmScope, destination_id: UUID, now: datetime, until: datetime) -> Claim | None:
    """Take the next message due to a destination, so that nobody else sends it meanwhile."""
    # Claims for one destination take turns, or two workers could each take half of a list.
    destination = scope.find(Destination, destination_id, lock=True)
    if destination is None:
        return None
    if not destination.enabled:
        # Queued by a pass that had read the destination just before it was paused.
        cancel(scope, destination_id=destination_id)
        return None
    due = (
        _entries(scope)
        .where(Delivery.destination_id == destination_id, _due(now))
        .order_by(col(Delivery.next_attempt_at), col(Alert.severity).desc(), col(Delivery.id))
        .with_for_update(of=Delivery, skip_locked=True)
    )
    row = scope.session.exec(due.limit(1)).first()
    if row is None:
        return None
    entries = [Entry(*row)]
    if (alert := entries[0].alert) is not None:
        # Good news and bad never share a message.
        due = due.where(_CLOSING if entries[0].delivery.purpose == "closed" else ~_CLOSING)
        alike = scope.session.exec(due.where(Alert.kind == alert.kind).limit(LONGEST_LIST)).all()
        most = MOST_OVERDUE_SENT_SINGLY if alert.kind == "overdue" else MOST_SENT_SINGLY
        if len(alike) <= most:
            # One fault often breaks several rules, and is one piece of news.
            alike = scope.session.exec(due.where(Alert.block_id == alert.block_id)).all()
        entries = [Entry(*row) for row in alike]
    lease_id = uuid4()
    for entry in entries:
        entry.delivery.lease_id, entry.delivery.leased_until = lease_id, until
        entry.delivery.attempts += 1
    return Claim(lease_id, entries)


def _of_claim(scope: FarmScope, claim: Claim) -> ColumnElement[bool]:
    ids = [entry.delivery.id for entry in claim.entries]
    return and_(scope.where(Delivery), col(Delivery.id).in_(ids))


def extend(scope: FarmScope, claim: Claim, until: datetime) -> None:
    """Keep the lease while a slow receiver is still answering."""
    held = update(Delivery).where(_of_claim(scope, claim), col(Delivery.lease_id) == claim.lease_id)
    scope.session.exec(held.values(leased_until=until))


def mark_sent(scope: FarmScope, claim: Claim, now: datetime) -> None:
    """Record that the receiver accepted the message, even if it was withdrawn on the way."""
    scope.session.exec(
        update(Delivery)
        .where(_of_claim(scope, claim))
        .values(state="sent", sent_at=now, failure_reason=None, failure_status=None)
        .values(lease_id=None, leased_until=None)
    )


def mark_failed(
    scope: FarmScope, claim: Claim, reason: str, status: int | None, now: datetime
) -> None:
    """Record why the message did not arrive, and when to try again."""
    attempts = min(entry.delivery.attempts for entry in claim.entries)
    wait = timedelta(seconds=BACKOFF_S[min(attempts, len(BACKOFF_S)) - 1])
    scope.session.exec(
        update(Delivery)
        .where(_of_claim(scope, claim), col(Delivery.lease_id) == claim.lease_id)
        .values(next_attempt_at=now + wait, failure_reason=reason, failure_status=status)
        .values(lease_id=None, leased_until=None)
    )


def record_test(
    scope: FarmScope,
    destination: Destination,
    reason: str | None,
    status: int | None,
    now: datetime,
) -> Entry:
    """Log a test message, which is never retried. One that arrived ends the wait of the others."""
    delivery = Delivery(
        farm_id=scope.farm_id,
        destination_id=destination.id,
        purpose="test",
        state="failed" if reason else "sent",
        attempts=1,
        created_at=now,
        next_attempt_at=now,
        sent_at=None if reason else now,
        failure_reason=reason,
        failure_status=status,
    )
    if reason is None:
        owed = and_(scope.where(Delivery), _PENDING, col(Delivery.destination_id) == destination.id)
        scope.session.exec(update(Delivery).where(owed).values(next_attempt_at=now))
    return Entry(scope.add(delivery), destination, None, None)


def count_tests_since(scope: FarmScope, since: datetime) -> int:
    """Return how many test messages the farm has sent since a moment."""
    recent = and_(col(Delivery.purpose) == "test", col(Delivery.created_at) > since)
    return scope.session.exec(select(func.count()).where(scope.where(Delivery), recent)).one()


def retry_now(scope: FarmScope, delivery_id: UUID, now: datetime) -> Entry:
    """End a delivery's wait, so that the next pass tries it."""
    delivery = scope.get(Delivery, delivery_id, lock=True)
    if delivery.state != "pending":
        raise Conflict("delivery_finished", "This message is no longer waiting to be sent.")
    delivery.next_attempt_at = now
    return Entry(*scope.session.exec(_entries(scope).where(Delivery.id == delivery_id)).one())


def list_deliveries(
    scope: FarmScope, state: DeliveryState | None, limit: int, offset: int
) -> tuple[list[Entry], int]:
    """Return a page of the log, newest first."""
    query = _entries(scope).order_by(col(Delivery.created_at).desc(), col(Delivery.id))
    if state is not None:
        query = query.where(Delivery.state == state)
    rows, total = scope.page(query, limit, offset)
    return [Entry(*row) for row in rows], total


def oldest_undelivered_age_s(session: Session, now: datetime) -> float:
    """Return how long the oldest undelivered alert of any farm has waited; 0 if none does."""
    query = select(Delivery.created_at).where(_PENDING, col(Delivery.alert_id).is_not(None))
    oldest = session.exec(query.order_by(col(Delivery.created_at)).limit(1)).first()
    return 0.0 if oldest is None else max(0.0, (now - oldest).total_seconds())
