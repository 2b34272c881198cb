"""Which treatments have worked, with the number of cases behind each figure."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import get_args

from evaluation.clogging.inputs import History, TreatmentKind
from evaluation.clogging.prepare.timeline import lay_out
from evaluation.clogging.trend import track_block
from evaluation.notes import Note

FEW_CASES = 5
"""Chosen: with fewer, a share says next to nothing."""


@dataclass(frozen=True)
class Case:
    """All that was done to a block that needed work, between one visit and the next.

    `recovered_pct` is in points of the baseline flow, give or take `margin_pct`. A `cleared` block
    was in order at the next visit. That check `is_latest` until another visit is made.
    """

    kinds: tuple[TreatmentKind, ...]
    products: tuple[str, ...]
    recovered_pct: float | None
    margin_pct: float | None
    cleared: bool
    finding: Note
    checked_on: datetime.date | None
    is_latest: bool

    @property
    def helped(self) -> bool:
        """Whether the block was cleared, or its flow rose by more than measuring could explain."""
        return self.cleared or (self.recovered_pct or 0) > (self.margin_pct or 0)


@dataclass(frozen=True)
class Record:
    """The cases of one treatment, or of one combination. The median is of the `measured` ones."""

    kinds: tuple[TreatmentKind, ...]
    products: tuple[str, ...]
    cases: int
    helped: int
    cleared: int
    measured: int
    median_recovered_pct: float | None
    few_cases: bool


def block_cases(history: History, products: Sequence[str | None]) -> list[Case]:
    """A block's checked cases. `products` has one entry for each of its treatments.

    Care of a sound block is no case: with nothing lost, nothing could come back.
    """
    trend = track_block(history.visits, history.settings, history.treatments)
    measured = [index for index, point in enumerate(trend.points) if point.n]
    between: dict[tuple[int, int], list[int]] = {}
    for number, following in enumerate(lay_out(history.visits, history.treatments).next_visit):
        for before, after in pairwise(measured):
            needed_work = trend.points[before].verdict.urgency != "ok"
            if following is not None and before < following <= after and needed_work:
                between.setdefault((before, after), []).append(number)
    cases = []
    for (_, after), numbers in between.items():
        check, kinds = trend.points[after], {history.treatments[n].kind for n in numbers}
        # They share one effect, unless new laterals have made it meaningless.
        effects = (trend.treatments[number] for number in numbers)
        effect = max(effects, key=lambda each: each.kind == "replacement")
        cases.append(
            Case(
                kinds=tuple(kind for kind in get_args(TreatmentKind) if kind in kinds),
                products=tuple(sorted(filter(None, {products[number] for number in numbers}))),
                recovered_pct=effect.recovered_pct,
                margin_pct=effect.margin_pct,
                cleared=check.verdict.urgency == "ok",
                finding=effect.finding,
                checked_on=check.date,
                is_latest=after == measured[-1],
            )
        )
    return cases


def track_record(cases: Iterable[Case]) -> list[Record]:
    """Group the cases, the best tried first. What was done together cannot be told apart."""
    groups: dict[object, list[Case]] = {}
    for case in cases:
        groups.setdefault((case.kinds, case.products), []).append(case)
    records = map(_record, groups.values())
    return sorted(records, key=lambda each: (-each.cases, each.kinds, each.products))


def _record(cases: Sequence[Case]) -> Record:
    recovered_pct = [case.recovered_pct for case in cases if case.recovered_pct is not None]
    return Record(
        kinds=cases[0].kinds,
        products=cases[0].products,
        cases=len(cases),
        helped=sum(case.helped for case in cases),
        cleared=sum(case.cleared for case in cases),
        measured=len(recovered_pct),
        median_recovered_pct=median(recovered_pct) if recovered_pct else None,
        few_cases=len(cases) < FEW_CASES,
    )
