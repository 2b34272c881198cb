"""When an open alert stays, speaks again or closes."""

from dataclasses import dataclass

from evaluation.verdict.alert_kinds import KINDS, threshold
from evaluation.verdict.standing import Standing
from evaluation.verdict.terms import AlertKind, ClosedReason

# An improvement of this many "clearly worse" steps is real even if nobody recorded what they did.
STEPS_BEYOND_NOISE = 3


@dataclass(frozen=True)
class OpenAlert:
    """An alert as it was last judged, and what has happened to its block since.

    `announced_severity` is what people were last told. `evidence_stands` says that the evaluation
    behind the alert is still there and uncorrected, and `on_latest_visit` that it is the latest.
    `on_old_news` says that a visit of which people were already told has become the latest again.
    """

    kind: AlertKind
    announced_severity: float
    threshold: float | None
    on_latest_visit: bool
    evidence_stands: bool
    treated_since: bool
    on_old_news: bool = False


def why_closed(standing: Standing, alert: OpenAlert) -> ClosedReason | None:
    """Return why an alert closes now that its rule is not broken, or None if it must wait."""
    latest = standing.latest
    if standing.archived:
        return "archived"
    if not standing.rules.is_enabled(alert.kind):
        return "rule_changed"
    if KINDS[alert.kind].of_meter:
        return _why_meter_closed(standing)
    if latest and alert.evidence_stands and KINDS[alert.kind].is_undecided(latest):
        return None
    if alert.on_latest_visit and alert.threshold != threshold(standing, alert.kind):
        return "rule_changed"
    if alert.kind == "overdue":
        return "evaluated"
    if standing.replaced_on is not None:
        return "replaced"
    if alert.on_latest_visit or latest is None or not alert.evidence_stands:
        return "corrected"
    lingers = set(KINDS[alert.kind].causes) & set(latest.verdict.causes)
    return "receded" if lingers else "recovered"


def _why_meter_closed(standing: Standing) -> ClosedReason:
    if standing.meter and standing.meter.kind == "falling" and standing.meter.is_answered:
        return "evaluated"
    return "recovered" if standing.replaced_on is None else "replaced"


def severity_to_count_from(alert: OpenAlert, severity: float) -> float:
    """Return the severity from which a worsening counts.

    A relapse counts from a better figure only if the improvement has a reason. A figure that
    merely wobbles would otherwise send a message at every dip.
    """
    if alert.on_old_news and severity > alert.announced_severity:
        return severity
    steps = (alert.announced_severity - severity) / KINDS[alert.kind].clearly_worse
    has_reason = steps >= STEPS_BEYOND_NOISE or not alert.evidence_stands or alert.treated_since
    return severity if steps >= 1 and has_reason else alert.announced_severity


def is_clearly_worse(kind: AlertKind, severity: float, announced_severity: float) -> bool:
    """Whether things have got so much worse that people should be told again."""
    return severity - announced_severity >= KINDS[kind].clearly_worse
