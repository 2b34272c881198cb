"""Making a block's alerts agree with how it stands: opening, updating and closing them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from api.monitoring.cache import ANALYSIS_VERSION
from api.monitoring.meters import load_states
from api.monitoring.status import CachedStatus
from evaluation.notes import Note
from evaluation.verdict.alert_kinds import Violation, threshold, turning_points, violations
from evaluation.verdict.alert_life import (
    OpenAlert,
    is_clearly_worse,
    severity_to_count_from,
    why_closed,
)
from evaluation.verdict.standing import Standing
from evaluation.verdict.terms import AlertKind
from models.alerts import lifecycle
from models.alerts.destinations import enabled_ids
from models.alerts.fresh_judgement import keeps_silent
from models.alerts.rules import load_rules
from models.alerts.tables import Alert
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.maintenance.log import is_treated_since
from models.monitoring.status_cache import lock_current


def judge_blocks(scope: FarmScope, block_ids: Sequence[UUID], now: datetime) -> Counter[str]:
    """Judge blocks inside a write transaction, and count the alerts opened, worsened and closed.

    Only the present state is judged, so history that arrives late raises nothing by itself.
    Judging twice changes nothing, which is what lets every worker run the schedule.
    """
    changes: Counter[str] = Counter()
    current = lock_current(scope, block_ids, ANALYSIS_VERSION)
    if not current:
        return changes
    farm, rules, meters = get_farm(scope), load_rules(scope), load_states(scope)
    destination_ids = [] if keeps_silent(scope, now) else enabled_ids(scope)
    open_now = lifecycle.open_alerts(scope, block_ids, lock=True)
    for block, row in current:
        own = open_now.get(block.id, {})
        status = CachedStatus.model_validate_json(row.summary_json)
        standing = status.standing(
            farm, block, rules.for_block(block.id), own, now, meters.get(block.id)
        )
        # A failed analysis is no sign of recovery, so its alerts stay as they were.
        if not status.failed:
            changes.update(_reconcile(scope, block.id, status, standing, own, destination_ids))
        snoozes = [alert.snoozed_until for alert in own.values() if alert.snoozed_until]
        ahead = [moment for moment in (*turning_points(standing), *snoozes) if moment > now]
        row.judged, row.review_at = True, min(ahead).astimezone(UTC) if ahead else None
    return changes


def _reconcile(
    scope: FarmScope,
    block_id: UUID,
    status: CachedStatus,
    standing: Standing,
    own: Mapping[AlertKind, Alert],
    destination_ids: Sequence[UUID],
) -> list[str]:
    now, changes, broken = standing.now, [], violations(standing)
    for kind, alert in own.items():
        before = _as_judged(scope, alert, status)
        if kind not in broken:
            if reason := why_closed(standing, before):
                lifecycle.close_alert(scope, alert, reason, destination_ids, now)
                changes.append("closed")
            continue
        alert.sqlmodel_update(_facts(status, standing, kind, broken[kind]))
        alert.announced_severity = severity_to_count_from(before, alert.severity)
        is_worse = is_clearly_worse(kind, alert.severity, alert.announced_severity)
        if is_worse and not alert.is_snoozed(now):
            lifecycle.announce_worsening(scope, alert, destination_ids, now)
            changes.append("worsened")
    for kind, violation in broken.items():
        if kind not in own:
            facts = _facts(status, standing, kind, violation)
            new = Alert(
                block_id=block_id,
                kind=kind,
                opened_at=now,
                announced_severity=violation.severity,
                **facts,
            )
            lifecycle.open_alert(scope, new, destination_ids)
            changes.append("opened")
    return changes


def _as_judged(scope: FarmScope, alert: Alert, status: CachedStatus) -> OpenAlert:
    latest_id = status.last_visit.evaluation_id if status.last_visit else None
    return OpenAlert(
        alert.kind,
        alert.announced_severity,
        alert.threshold,
        on_latest_visit=latest_id == alert.evaluation_id,
        evidence_stands=lifecycle.evidence_stands(scope, alert),
        on_old_news=lifecycle.is_old_news(scope, alert, latest_id),
        treated_since=is_treated_since(scope, alert.block_id, alert.worsened_at or alert.opened_at),
    )


def _stored(note: Note) -> dict[str, Any]:
    return {"code": note.code, "params": dict(note.params)}


def _facts(
    status: CachedStatus, standing: Standing, kind: AlertKind, violation: Violation
) -> dict[str, Any]:
    leads = standing.verdict is not None and violation.finding == standing.verdict.finding
    return {
        "finding": _stored(violation.finding) | {"leads": leads},
        "next_step": _stored(violation.next_step),
        "severity": violation.severity,
        "threshold": threshold(standing, kind),
        "evaluation_id": status.last_visit.evaluation_id if status.last_visit else None,
        "revision_id": status.present.revision_id if status.present else None,
    }
