"""A verdict on the page. It alone is shown in green, amber or red."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from typing import TYPE_CHECKING

from api.reports import document as doc
from api.reports.document import Cell, Part, Tone
from api.reports.statement import Statement, urgency_name
from api.reports.wording import Wording
from evaluation.verdict.terms import Urgency

if TYPE_CHECKING:
    from api.monitoring.trend_schemas import VerdictOut

TONES: dict[Urgency, Tone] = {"act": "poor", "watch": "fair", "ok": "good", "unknown": "plain"}


def verdict_parts(statement: Statement, words: Wording) -> list[Part]:
    """The box that a report opens with, and the evidence under it."""
    remarks = " ".join(map(words.note, statement.remarks))
    more = [remarks, statement.step(words), " ".join(statement.outlook(words))]
    label, tone = _label(statement.urgency, statement.outdated, words)
    parts = [doc.finding(words.note(statement.finding), tone, list(filter(None, more)), label)]
    if grounds := statement.grounds():
        parts.append(doc.paragraph(" ".join(map(words.note, grounds)), small=True))
    return parts


def urgency_badge(urgency: Urgency, words: Wording, outdated: bool = False) -> Cell:
    return doc.badge(*_label(urgency, outdated, words))


def is_outdated(verdict: VerdictOut | None, overdue: bool, today: datetime.date) -> bool:
    """Whether an "in order" is too old to be shown in green, as on the pages."""
    if verdict is None or verdict.urgency != "ok":
        return False
    return overdue or (verdict.stale_from is not None and verdict.stale_from <= today)


def _label(urgency: Urgency, outdated: bool, words: Wording) -> tuple[str, Tone]:
    if outdated:
        return words("was_in_order"), "plain"
    return urgency_name(urgency, words), TONES[urgency]


def needs_table(ranked: Sequence[tuple[str, Statement]], words: Wording) -> Part | None:
    """What was found in each block that is not in order, and what to do there.

    Blocks that need the same thing stand together, and their next step is given once.
    """
    by_step: dict[tuple[Urgency, str], list[tuple[str, Statement]]] = {}
    for name, each in ranked:
        if each.urgency in ("act", "watch"):
            by_step.setdefault((each.urgency, words.note(each.next_step)), []).append((name, each))
    rows = (
        [
            name,
            urgency_badge(urgency, words),
            doc.two_lines(
                words.note(each.finding),
                " ".join([*map(words.note, each.own_remarks()), *each.outlook(words)]),
            ),
            words("as_above") if place else step,
        ]
        for (urgency, step), blocks in by_step.items()
        for place, (name, each) in enumerate(blocks)
    )
    headers = [words("block"), words("urgency"), words("finding"), words("next_step")]
    return doc.table(headers, rows, "nlww")
