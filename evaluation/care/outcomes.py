"""Which treatments have worked, with the number of cases behind each figure."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import median

from evaluation.clogging.inputs import TreatmentKind

FEW_CASES = 5
"""Chosen: with fewer, a share says next to nothing."""


@dataclass(frozen=True)
class Case:
    """All that was done to a block that needed work, between one visit and the next.

    `recovered_pct` is in points of the baseline flow, give or take `margin_pct`. A `cleared` block
    was in order at the next visit.
    """

    kinds: tuple[TreatmentKind, ...]
    products: tuple[str, ...]
    recovered_pct: float | None
    margin_pct: float | None
    cleared: bool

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
