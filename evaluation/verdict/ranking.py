"""A block's urgency, its headline, and its place among the farm's blocks."""

from collections.abc import Mapping
from typing import get_args

from evaluation.notes import Note
from evaluation.verdict.alert_kinds import KIND_ORDER, Violation
from evaluation.verdict.standing import Standing
from evaluation.verdict.terms import AlertKind, Urgency

Violations = Mapping[AlertKind, Violation]


def urgency(standing: Standing) -> Urgency:
    """Return the verdict's urgency, whichever alerts are on and however old it is."""
    if standing.verdict is None:
        return "watch" if standing.failed else "unknown"
    return standing.verdict.urgency


def headline(standing: Standing, broken: Violations) -> tuple[Note, Note]:
    """Return the finding that leads the block's row and page, and the step that follows."""
    if standing.failed:
        return Note("alerts.status_failed"), Note("alerts.step_failed")
    if verdict := standing.verdict:
        overdue = broken.get("overdue")
        lead = overdue if overdue and verdict.urgency == "ok" else verdict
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
        get_args(Urgency).index(urgency(standing)),
        latest is None or latest.cause != "no_flow",
        "forecast" not in broken,
        KIND_ORDER.index(first) if first else len(KIND_ORDER),
        "overdue" not in broken and urgency(standing) == "ok",
        -broken[first].severity if first else (latest and latest.cud_pct) or 0.0,
    )
