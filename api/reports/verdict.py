"""A verdict on the page. It alone is shown in green, amber or red."""

from collections.abc import Sequence

from api.reports import document as doc
from api.reports.document import Cell, Part, Tone
from api.reports.statement import Statement, urgency_name
from api.reports.wording import Wording
from evaluation.verdict.terms import Urgency

TONES: dict[Urgency, Tone] = {"act": "poor", "watch": "fair", "ok": "good", "unknown": "plain"}


def verdict_parts(statement: Statement, words: Wording) -> list[Part]:
    """The box that a report opens with, and the evidence under it."""
    remarks = " ".join(map(words.note, statement.remarks))
    more = [remarks, statement.step(words), " ".join(statement.outlook(words))]
    label, tone = urgency_name(statement.urgency, words), TONES[statement.urgency]
    parts = [doc.finding(words.note(statement.finding), tone, list(filter(None, more)), label)]
    if grounds := statement.grounds():
        parts.append(doc.paragraph(" ".join(map(words.note, grounds)), small=True))
    return parts


def urgency_badge(urgency: Urgency, words: Wording) -> Cell:
    return doc.badge(urgency_name(urgency, words), TONES[urgency])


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
