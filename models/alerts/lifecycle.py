"""Opening, closing and answering alerts. A message is queued in the transaction of its alert."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal
from uuid import UUID

from sqlalchemy import case, func
from sqlmodel import col, select

from evaluation.verdict.alert_kinds import KIND_ORDER
from evaluation.verdict.terms import AlertKind, ClosedReason
from models.alerts import deliveries
from models.alerts.tables import Alert
from models.db.errors import Conflict
from models.evaluations.tables import Evaluation
from models.farms import audit
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.farms.tables import AuditEntry
from models.monitoring.status_cache import judge_again

Selection = Literal["active", "closed", "all"]


def open_alerts(
    scope: FarmScope, block_ids: Sequence[UUID] | None = None, *, lock: bool = False
) -> dict[UUID, dict[AlertKind, Alert]]:
    """Return the alerts that are not closed, by block and kind."""
    query = scope.select(Alert).where(col(Alert.closed_at).is_(None))
    if block_ids is not None:
        query = query.where(col(Alert.block_id).in_(block_ids))
    if lock:
        query = query.with_for_update(key_share=True)
    found: dict[UUID, dict[AlertKind, Alert]] = {}
    for alert in scope.session.exec(query):
        found.setdefault(alert.block_id, {})[alert.kind] = alert
    return found


def list_alerts(
    scope: FarmScope,
    selection: Selection,
    block_id: UUID | None,
    kind: AlertKind | None,
    limit: int,
    offset: int,
) -> tuple[list[tuple[Alert, str]], int]:
    """Return a page of alerts with their blocks' names: the most pressing, then the last closed."""
    query = select(Alert, Block.name).join(Block).where(scope.where(Alert))
    is_closed = col(Alert.closed_at).is_not(None)
    if selection != "all":
        query = query.where(is_closed if selection == "closed" else ~is_closed)
    if block_id is not None:
        query = query.where(Alert.block_id == scope.get(Block, block_id).id)
    if kind is not None:
        query = query.where(Alert.kind == kind)
    query = query.order_by(
        col(Alert.closed_at).desc().nulls_first(),
        case({name: rank for rank, name in enumerate(KIND_ORDER)}, value=col(Alert.kind)),
        col(Alert.severity).desc(),
        col(Alert.id),
    )
    return scope.page(query, limit, offset)


def get_alert(scope: FarmScope, alert_id: UUID, *, lock: bool = False) -> tuple[Alert, str]:
    """Return an alert and its block's name."""
    alert = scope.get(Alert, alert_id, lock=lock)
    return alert, scope.get(Block, alert.block_id).name


def evidence_stands(scope: FarmScope, alert: Alert) -> bool:
    """Whether the evaluation behind an alert is still there, and uncorrected."""
    evaluation = alert.evaluation_id and scope.find(Evaluation, alert.evaluation_id)
    if not evaluation:
        return False
    return not evaluation.removed and evaluation.revision_id == alert.revision_id


def count_closed_since(scope: FarmScope, since: datetime) -> int:
    """Return how many alerts have closed since a moment."""
    query = select(func.count()).where(scope.where(Alert), col(Alert.closed_at) > since)
    return scope.session.exec(query).one()


def open_alert(scope: FarmScope, alert: Alert, destination_ids: Sequence[UUID]) -> None:
    """Store a new alert together with a message for each destination.

    If undoing a change has brought back the very evidence of a closed alert, that one resumes with
    its snooze, and only those who do not know it to be open get a message.
    """
    now, same = alert.opened_at, _withdrawn_twin(scope, alert)
    if same is None:
        same = scope.add(alert)
    else:
        same.closed_at = same.closed_reason = None
        same.finding, same.next_step, same.severity = alert.finding, alert.next_step, alert.severity
        deliveries.cancel(scope, alert_id=same.id)
        told = deliveries.told_destinations(scope, same.id)
        destination_ids = [each for each in destination_ids if each not in told]
    deliveries.queue_alert(scope, same.id, "opened", destination_ids, now)


def _withdrawn_twin(scope: FarmScope, alert: Alert) -> Alert | None:
    if alert.revision_id is None:
        return None
    query = scope.select(Alert).where(
        Alert.block_id == alert.block_id,
        Alert.kind == alert.kind,
        Alert.revision_id == alert.revision_id,
        Alert.closed_reason == "corrected",
    )
    return scope.session.exec(query.order_by(col(Alert.closed_at).desc())).first()


def is_old_news(scope: FarmScope, alert: Alert, evaluation_id: UUID | None) -> bool:
    """Whether the latest visit is back from removal, and had come before people were last told."""
    if evaluation_id is None or evaluation_id == alert.evaluation_id:
        return False
    if scope.get(Evaluation, evaluation_id).received_at > (alert.worsened_at or alert.opened_at):
        return False
    restored = scope.select(AuditEntry).where(
        AuditEntry.subject_id == evaluation_id, AuditEntry.action == "evaluation.restored"
    )
    return scope.session.exec(restored.limit(1)).first() is not None


def announce_worsening(
    scope: FarmScope, alert: Alert, destination_ids: Sequence[UUID], now: datetime
) -> None:
    """Tell people again. What they acknowledged was a smaller problem, so that no longer holds."""
    alert.announced_severity, alert.worsened_at = alert.severity, now
    alert.acknowledged_at = alert.acknowledged_by = None
    # A message still waiting will carry the new figures, so its destination needs no second one.
    waiting = deliveries.waiting_destinations(scope, alert.id, now)
    owed = [destination for destination in destination_ids if destination not in waiting]
    deliveries.queue_alert(scope, alert.id, "worsened", owed, now)


def close_alert(
    scope: FarmScope,
    alert: Alert,
    reason: ClosedReason,
    destination_ids: Sequence[UUID],
    now: datetime,
) -> None:
    """Close an alert, withdraw its messages that have not gone out, and tell those who asked."""
    alert.closed_at, alert.closed_reason = now, reason
    deliveries.cancel(scope, alert_id=alert.id)
    deliveries.queue_closing(scope, alert.id, destination_ids, now)


def acknowledge(scope: FarmScope, alert_id: UUID, now: datetime) -> tuple[Alert, str]:
    """Record that someone has seen the alert and is dealing with it."""
    alert, block_name = _answer(scope, alert_id, "alert.acknowledged")
    if alert.acknowledged_at is None:
        alert.acknowledged_at, alert.acknowledged_by = now, scope.actor
    # They have seen today's figures, so "clearly worse" counts from those.
    alert.announced_severity = max(alert.announced_severity, alert.severity)
    alert.snoozed_until = None
    return alert, block_name


def snooze(scope: FarmScope, alert_id: UUID, until: datetime) -> tuple[Alert, str]:
    """Hold back any further message about the alert until a moment."""
    alert, block_name = _answer(scope, alert_id, "alert.snoozed")
    alert.snoozed_until = until
    alert.acknowledged_at = alert.acknowledged_by = None
    return alert, block_name


def reopen(scope: FarmScope, alert_id: UUID) -> tuple[Alert, str]:
    """Undo an acknowledgement or a snooze."""
    alert, block_name = _answer(scope, alert_id, "alert.reopened")
    alert.acknowledged_at = alert.acknowledged_by = alert.snoozed_until = None
    return alert, block_name


def _answer(scope: FarmScope, alert_id: UUID, action: str) -> tuple[Alert, str]:
    # The block's status is locked before the alert, as the schedule does it.
    judge_again(scope, scope.get(Alert, alert_id).block_id)
    alert, block_name = get_alert(scope, alert_id, lock=True)
    if alert.closed_at is not None:
        raise Conflict("alert_closed", "This alert has already closed.")
    audit.record(scope, action, subject=block_name, subject_id=alert.id, kind=alert.kind)
    return alert, block_name
