"""A block's urgency, its headline, and its place among the farm's blocks."""

from collections.abc import Mapping
from typing import get_args

from evaluation.notes import Note
from evaluation.verdict.alert_kinds import KIND_ORDER, Violation
from evaluation.verdict.standing import Standing
from evaluation.verdict.terms import AlertKind, Urgency

Violations = Mapping[AlertKind, Violation]


def urgency(standing: Standing, broken: Violations) -> Urgency:
    """Return how soon the block needs somebody."""
    latest = standing.latest
    if latest is None:
        return "watch" if standing.failed else "unknown"
    if broken.keys() & {"clogging", "forecast", "low_pressure"}:
        return "act"
    return "watch" if broken or latest.clogging_alarm or latest.has_cause else "ok"


def headline(standing: Standing, broken: Violations) -> tuple[Note, Note]:
    """Return the finding that leads the block's row and page, and the step that follows."""
    latest, first = standing.latest, next(iter(broken.values()), None)
    if standing.failed:
        return Note("alerts.status_failed"), Note("alerts.step_failed")
    if first and broken.keys() != {"overdue"}:
        return first.finding, first.next_step
    if latest:
        lead = first if first and not latest.has_cause else latest
        return lead.finding, lead.next_step
    if standing.replaced_on:
        replaced = Note("alerts.status_replaced", {"date": standing.replaced_on.isoformat()})
        return replaced, Note("alerts.step_baseline")
    return Note("alerts.status_empty"), Note("alerts.step_baseline")


def rank(standing: Standing, broken: Violations) -> tuple[float, ...]:
    """Return a key that sorts the neediest block first.

    Blocks go by urgency, then no flow, a limit close at hand, the most pressing rule that they
    break, and how badly. How long a block is overdue says less than how it stood at its last visit.
    """
    latest = standing.latest
    first = next((kind for kind in broken if kind != "overdue"), None)
    return (
        get_args(Urgency).index(urgency(standing, broken)),
        latest is None or latest.cause != "no_flow",
        "forecast" not in broken,
        KIND_ORDER.index(first) if first else len(KIND_ORDER),
        -broken[first].severity if first else (latest and latest.cud_pct) or 0.0,
    )
