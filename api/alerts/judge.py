"""Making a block's alerts agree with how it stands: opening, updating and closing them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from api.monitoring.cache import ANALYSIS_VERSION
from api.monitoring.concerns import Concern, Standing
from api.monitoring.status import CachedStatus
from evaluation.notes import Note
from models.alerts import lifecycle
from models.alerts.destinations import enabled_ids
from models.alerts.rules import load_rules
from models.alerts.tables import Alert
from models.alerts.terms import AlertKind, ClosedReason
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.maintenance.log import is_treated_since
from models.monitoring.status_cache import lock_current

# How far severity must rise before an alert speaks again: points of flow lost, of pressure lost
# and of CUD, and for a forecast the step from "near" to "reached". Being overdue is said once.
CLEARLY_WORSE: dict[AlertKind, float] = {
    "clogging": 5.0,
    "forecast": 1.0,
    "low_pressure": 10.0,
    "uniformity": 5.0,
    "overdue": float("inf"),
}
# An improvement of this many such steps is real even if nobody recorded what they did.
STEPS_BEYOND_NOISE = 3


def judge_blocks(scope: FarmScope, block_ids: Sequence[UUID], now: datetime) -> Counter[str]:
    """Judge blocks inside a write transaction, and count the alerts opened, worsened and closed.

    Only the present state is judged, so history that arrives late raises nothing by itself.
    Judging twice changes nothing, which is what lets every worker run the schedule.
    """
    changes: Counter[str] = Counter()
    current = lock_current(scope, block_ids, ANALYSIS_VERSION)
    if not current:
        return changes
    farm, rules, destination_ids = get_farm(scope), load_rules(scope), enabled_ids(scope)
    open_now = lifecycle.open_alerts(scope, block_ids, lock=True)
    for block, row in current:
        own = open_now.get(block.id, {})
        status = CachedStatus.model_validate_json(row.summary_json)
        standing = Standing(farm, block, status, rules.for_block(block.id), own, now)
        # A failed analysis is no sign of recovery, so its alerts stay as they were.
        if not status.failed:
            changes.update(_reconcile(scope, standing, own, destination_ids))
        snoozes = [alert.snoozed_until for alert in own.values() if alert.snoozed_until]
        ahead = [moment for moment in (*standing.turning_points(), *snoozes) if moment > now]
        row.judged, row.review_at = True, min(ahead).astimezone(UTC) if ahead else None
    return changes


def _reconcile(
    scope: FarmScope,
    standing: Standing,
    own: Mapping[AlertKind, Alert],
    destination_ids: Sequence[UUID],
) -> list[str]:
    now, changes = standing.now, []
    concerns = {concern.kind: concern for concern in standing.concerns()}
    for kind, alert in own.items():
        if kind in concerns:
            continue
        if standing.is_undecided(kind) and lifecycle.evidence_stands(scope, alert):
            continue
        lifecycle.close_alert(scope, alert, _why_closed(scope, standing, alert), now)
        changes.append("closed")
    for kind, concern in concerns.items():
        facts = _facts(standing, concern)
        if kind not in own:
            new = Alert(
                block_id=standing.block.id,
                kind=kind,
                opened_at=now,
                announced_severity=concern.severity,
                **facts,
            )
            lifecycle.open_alert(scope, new, destination_ids)
            changes.append("opened")
            continue
        alert = own[kind]
        if _has_improved(scope, alert, concern):
            alert.announced_severity = concern.severity  # a relapse counts from the better figure
        alert.sqlmodel_update(facts)
        is_worse = alert.severity - alert.announced_severity >= CLEARLY_WORSE[kind]
        if is_worse and not alert.is_snoozed(now):
            lifecycle.announce_worsening(scope, alert, destination_ids, now)
            changes.append("worsened")
    return changes


def _has_improved(scope: FarmScope, alert: Alert, concern: Concern) -> bool:
    """Whether a better figure has a reason. One that only wobbles would speak at every dip."""
    steps = (alert.announced_severity - concern.severity) / CLEARLY_WORSE[alert.kind]
    if steps < 1:
        return False
    return (
        steps >= STEPS_BEYOND_NOISE
        or not lifecycle.evidence_stands(scope, alert)
        or is_treated_since(scope, alert.block_id, alert.worsened_at or alert.opened_at)
    )


def _stored(note: Note) -> dict[str, Any]:
    return {"code": note.code, "params": dict(note.params)}


def _facts(standing: Standing, concern: Concern) -> dict[str, Any]:
    visit, present = standing.status.last_visit, standing.status.present
    return {
        "finding": _stored(concern.finding),
        "next_step": _stored(concern.next_step),
        "severity": concern.severity,
        "threshold": standing.threshold(concern.kind),
        "evaluation_id": visit.evaluation_id if visit else None,
        "revision_id": present.revision_id if present else None,
    }


def _why_closed(scope: FarmScope, standing: Standing, alert: Alert) -> ClosedReason:
    status, present = standing.status, standing.status.present
    if standing.block.archived:
        return "archived"
    if not standing.is_enabled(alert.kind):
        return "rule_changed"
    latest_id = status.last_visit.evaluation_id if status.last_visit else None
    has_same_visit = latest_id == alert.evaluation_id
    if has_same_visit and alert.threshold != standing.threshold(alert.kind):
        return "rule_changed"
    if alert.kind == "overdue":
        return "evaluated"
    if status.replaced_on is not None:
        return "replaced"
    if has_same_visit or present is None or not lifecycle.evidence_stands(scope, alert):
        return "corrected"
    return "recovered"
