"""A block's treatment plan on one page, to carry to the pump."""

from collections.abc import Collection, Iterator
from typing import get_args

from api.care.schemas import PlanOut
from api.reports import document as doc
from api.reports.document import Part
from api.reports.wording import Wording
from evaluation.care.terms import Chemical

_CHEMICALS = get_args(Chemical)


def plan_parts(plan: PlanOut, chemical: Chemical | None, words: Wording) -> list[Part]:
    """The advised work and the flushing, with one chemical: that asked for, or else that advised.

    Chlorine and acid never share a page, lest they be taken for steps of one job.
    """
    advised = [remedy.kind for remedy in plan.remedies if remedy.advice == "advised"]
    printed = {"flush", *advised}
    if chemical:
        printed = printed.difference(_CHEMICALS) | {chemical}
    finding = [words.note(plan.verdict.finding)] if plan.verdict else []
    blanks = ["report.date", "care.print_who", "report.operating_hours"]
    blanks += [f"care.print_{each}" for each in _CHEMICALS if each in printed]
    parts = [
        doc.paragraph(" ".join([*finding, words.note(plan.summary)])),
        *_remedies(plan, printed, words),
        {"kind": "blanks", "items": [(words(label), "") for label in blanks]},
    ]
    return [part for part in parts if part]


def _remedies(plan: PlanOut, printed: Collection[str], words: Wording) -> Iterator[Part | None]:
    for remedy in (each for each in plan.remedies if each.kind in printed):
        title = f"{words(f'care.remedy_{remedy.kind}')} · {words(f'care.advice_{remedy.advice}')}"
        questions = [question.note for question in remedy.questions]
        lists = {"safety": remedy.safety, "cautions": remedy.cautions, "questions": questions}
        rows: list[list[doc.Cell]] = [
            [
                doc.badge(words(f"care.heading_{name}"), "poor" if name == "safety" else "fair"),
                " ".join(map(words.note, notes)),
            ]
            for name, notes in lists.items()
            if notes
        ]
        rows += [[f"{n}.", words.note(step)] for n, step in enumerate(remedy.steps, 1)]
        yield doc.table(["", title], rows, "rw")
        if remedy.dose:
            yield doc.finding(" ".join(map(words.note, remedy.dose.measures)), "plain")
