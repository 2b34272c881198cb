"""What the terminal and every report say of a verdict, and in which order."""

from __future__ import annotations

import datetime
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, get_args

from api.reports.wording import Worded, Wording
from evaluation.verdict.terms import Urgency

if TYPE_CHECKING:
    from api.monitoring.trend_schemas import VerdictOut
    from evaluation.clogging import Point, Trend, Verdict

URGENCIES: tuple[Urgency, ...] = get_args(Urgency)
_NO_NOMINAL = "clogging.nominal_unknown"


@dataclass(frozen=True)
class Statement:
    """A verdict, with the block's service life and the figures that the verdict rests on."""

    urgency: Urgency
    finding: Worded
    next_step: Worded
    remarks: Sequence[Worded] = ()
    service_life: Worded | None = None
    evidence: Sequence[Worded] = ()
    next_visit_days: int | None = None
    next_visit: datetime.date | None = None
    outdated: bool = False
    """It was in order at a visit too long ago to speak for today."""

    @classmethod
    def of_verdict(cls, verdict: Verdict | VerdictOut) -> Statement:
        said = (verdict.urgency, verdict.finding, verdict.next_step, verdict.remarks)
        return cls(*said, next_visit_days=verdict.next_visit_days, next_visit=verdict.next_visit)

    @classmethod
    def of(cls, point: Point) -> Statement:
        life = point.forecast_note if point.service_life else None
        statement = cls.of_verdict(point.verdict)
        return replace(statement, service_life=life, evidence=point.diagnosis.evidence)

    def headline(self, words: Wording) -> str:
        return f"{urgency_name(self.urgency, words)}. {words.note(self.finding)}"

    def step(self, words: Wording) -> str:
        return words("alerts.next_step", step=words.note(self.next_step))

    def outlook(self, words: Wording) -> list[str]:
        """When the block reaches a limit, and when to measure it next."""
        life = [words.note(self.service_life)] if self.service_life else []
        return life + self.revisit(words)

    def revisit(self, words: Wording) -> list[str]:
        """When to measure it next, if there is a verdict to say."""
        if self.next_visit:
            return [words("verdict.next_visit_date", date=self.next_visit.isoformat())]
        days = self.next_visit_days
        return [words("verdict.next_visit_days", days=days)] if days else []

    def grounds(self) -> list[Worded]:
        """The evidence, less what only repeats a figure of the finding or of a remark."""
        said = [note.params.items() for note in (self.finding, *self.remarks)]
        return [
            fact
            for fact in self.evidence
            if not (fact.params and any(fact.params.items() <= figures for figures in said))
        ]

    @property
    def lacks_nominal(self) -> bool:
        """Whether flow could not be checked against the nominal flow."""
        codes = {note.code for note in (self.finding, *self.remarks)}
        return bool(codes & {_NO_NOMINAL, "clogging.finding_nothing_alone"})

    def own_remarks(self) -> list[Worded]:
        """The remarks, less the one that `unchecked` makes once for several blocks."""
        return [note for note in self.remarks if note.code != _NO_NOMINAL]

    def unsaid(self, notes: Iterable[Worded]) -> list[Worded]:
        """Those of some warnings that this statement does not hold already."""
        said = {note.code for note in (self.finding, *self.remarks, *self.evidence)}
        return [note for note in notes if note.code not in said]


@dataclass(frozen=True)
class Judged:
    """A sheet's verdicts: a point for each evaluation, and its blocks with the neediest first.

    A point's key is its evaluation's number.
    """

    points: Sequence[Point]
    trends: Sequence[Trend]

    def present(self) -> list[int]:
        """The number of the evaluation that stands for each block."""
        return [int(present(trend).key or 0) for trend in self.trends]

    def ranked(self) -> list[int]:
        """Every evaluation's number, block by block and in order of time."""
        return [int(point.key or 0) for trend in self.trends for point in trend.points]


def present(trend: Trend) -> Point:
    """The latest visit at which anything was measured, or else the last."""
    return trend.latest or trend.points[-1]


def caveats(trend: Trend, beside_verdict: bool) -> list[Worded]:
    """The warnings about a block's history and present state, less those its verdict gives."""
    point = present(trend)
    notes: list[Worded] = [*trend.warnings, *point.warnings]
    return Statement.of(point).unsaid(notes) if beside_verdict else notes


def urgency_name(urgency: Urgency, words: Wording) -> str:
    return words("urgency_unknown" if urgency == "unknown" else f"verdict.urgency_{urgency}")


def cause_name(verdict: Verdict | VerdictOut, words: Wording) -> str:
    """A verdict in two or three words. One that is not in order never reads "no fault"."""
    named = [cause for cause in verdict.causes if cause != "none"]
    if named or verdict.urgency == "ok":
        return words(f"clogging.cause_{named[0] if named else 'none'}")
    return words("cause_doubted" if verdict.doubts else "cause_unconfirmed")


def neediest_first(trend: Trend) -> tuple[float, ...]:
    """A key to sort by: urgency, no flow, the alarm, the share of the flow at stake, and CUD."""
    point = present(trend)
    verdict = point.verdict
    return (
        URGENCIES.index(verdict.urgency),
        "no_flow" not in verdict.causes,
        not point.clogging_alarm,
        -point.faults[0].size if point.faults and verdict.urgency != "ok" else 0.0,
        point.block_cud_pct or 0.0,
    )


def unchecked(statements: Sequence[Statement], words: Wording) -> list[str]:
    """A sentence that counts the blocks with no nominal flow, if there are any."""
    count = sum(each.lacks_nominal for each in statements)
    return [words("nominal_unchecked", count=count)] if count else []


def tally(urgencies: Iterable[Urgency], words: Wording) -> tuple[Urgency, str]:
    """The most pressing of several blocks' urgencies, and a sentence that counts them."""
    counts = Counter(urgencies)
    worst: Urgency = "act" if counts["act"] else "watch" if counts["watch"] else "ok"
    figures = {"act": counts["act"], "watch": counts["watch"], "count": counts.total()}
    return worst, words(f"farm_{worst}", **figures)
