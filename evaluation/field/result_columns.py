"""Many results as a column for each field, from which each `Result` is made on demand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from evaluation.errors import InputError
from evaluation.field import findings
from evaluation.field.arrays import Floats, optional
from evaluation.field.classes import CLASSIFIED, ClassName, ClassTable
from evaluation.field.columns import Emitters
from evaluation.field.figures import LIMITS, Figures
from evaluation.field.findings import ClassSpan
from evaluation.field.intervals import (
    ADVISED_WALK_BY,
    ESTIMATED,
    LEAST_SEEN,
    Estimated,
    Limits,
    more_emitters,
)
from evaluation.field.plans import PlanName
from evaluation.field.result import (
    NUMBERS,
    RESULT_FIELDS,
    Basis,
    Classes,
    CoefficientInterval,
    Conditions,
    Intervals,
    Result,
)
from evaluation.field.warnings import match_plans, reading_warnings, undefined_figures
from evaluation.notes import Note
from evaluation.units import rounded

_shared_classes = cache(Classes)


@dataclass(frozen=True)
class IntervalColumn:
    """One coefficient's intervals: a row of two ends each, and their classes where defined."""

    ends_pct: Floats
    spans: list[ClassSpan | None]

    def __iter__(self) -> Iterator[CoefficientInterval | None]:
        for (low_pct, high_pct), span in zip(self.ends_pct.tolist(), self.spans, strict=True):
            yield span and CoefficientInterval(low_pct, high_pct, *span)


@dataclass(frozen=True)
class Results:
    """`numbers` has a row a result and a column for each of `NUMBERS`. Every other field of
    `Result` has a column of its own name here.

    Equal classes, spans, findings and remarks are mostly one object, so that whoever writes
    a large sheet's results can word each of them once.
    """

    n: list[int]
    plugged: list[int]
    numbers: Floats
    basis: list[Basis]
    plan: list[PlanName]
    classes: list[Classes]
    intervals: dict[Estimated, IntervalColumn]
    finding: list[Note]
    remarks: list[tuple[Note, ...]]
    warnings: list[tuple[Note, ...]]

    def __iter__(self) -> Iterator[Result]:
        columns: dict[str, Any] = vars(self) | dict(
            zip(NUMBERS, optional(self.numbers.T), strict=True)
        )
        columns["intervals"] = map(Intervals, *self.intervals.values())
        return map(Result, *(columns[name] for name in RESULT_FIELDS))


def assemble(emitters: Emitters, figures: Figures, conditions: Sequence[Conditions]) -> Results:
    """Classify arrays of figures, and put them into words."""
    values, tables = figures.values, conditions[0].tables
    if any(each.tables is not tables and each.tables != tables for each in conditions):
        raise InputError("evaluations made together must share their class tables")
    n, plugged = (values[name].astype(int).tolist() for name in ("n", "plugged"))
    names: dict[str, list[ClassName | None]] = {
        name: _class_names(tables.table(name), values[f"{name}_pct"]) for name in CLASSIFIED
    }
    names["block_cud"] = _class_names(tables.table("cud"), values["block_cud_pct"])
    intervals = {name: _intervals(tables.table(name), values) for name in ESTIMATED}
    cud_pct = optional(values["cud_pct"])
    plans = match_plans(emitters.columns, conditions)
    warnings = list(map(undefined_figures, n, plugged, cud_pct))
    for index, notes in reading_warnings(emitters, figures).items():
        warnings[index] += tuple(notes)
    return Results(
        n=n,
        plugged=plugged,
        numbers=np.column_stack([values[name] for name in NUMBERS]),
        basis=[each.basis for each in conditions],
        plan=[plan for plan, _ in plans],
        classes=list(map(_shared_classes, *names.values())),
        intervals=intervals,
        finding=_findings(values, names, conditions),
        remarks=_remarks(intervals["cud"].spans, values, conditions),
        warnings=[own + missing for own, (_, missing) in zip(warnings, plans, strict=True)],
    )


def _class_names(table: ClassTable, values_pct: Floats) -> list[ClassName | None]:
    names = (*table.classes, None)
    ranks = np.where(np.isfinite(values_pct), table.ranks(values_pct), -1)
    return [names[rank] for rank in ranks.tolist()]


def _findings(
    values: dict[str, Floats],
    names: dict[str, list[ClassName | None]],
    conditions: Sequence[Conditions],
) -> list[Note]:
    n, plugged = (values[name].astype(int).tolist() for name in ("n", "plugged"))
    shown_pct = [None if each is None else rounded(each) for each in optional(values["cud_pct"])]
    found = list(map(findings.finding, n, plugged, shown_pct, names["cud"]))
    for at in np.flatnonzero(values["seen"] > values["n"]).tolist():
        plugs = plugged[at] + (conditions[at].walk_by_plugged or 0)
        block_class, cud_pct = names["block_cud"][at], shown_pct[at]
        if block_class and cud_pct is not None and (plugs or block_class != names["cud"][at]):
            block_pct, seen = rounded(values["block_cud_pct"].item(at)), int(values["seen"][at])
            found[at] = findings.block_finding(block_pct, block_class, cud_pct, plugs, seen)
    return found


def _intervals(table: ClassTable, values: dict[str, Floats]) -> IntervalColumn:
    figure, names = table.figure, table.classes
    limits = Limits(*(values[f"{figure}_{limit}"] for limit in LIMITS))
    ends_pct = np.column_stack([limits.low_pct, limits.high_pct])
    value_pct = values["block_cud_pct" if figure == "cud" else f"{figure}_pct"]
    more = more_emitters(value_pct, limits, values["n"], table)
    unwalked = (values["seen"] < LEAST_SEEN) & (figure == "cud")

    @cache
    def span(is_known: bool, worst: int, best: int, wanted: int, walk: bool) -> ClassSpan | None:
        if not is_known:
            return None
        ends = names[worst], names[best]
        if worst == best:
            return ClassSpan(*ends, 0, None)
        if walk:
            return ClassSpan(*ends, None, ADVISED_WALK_BY)
        return ClassSpan(*ends, None if wanted < 0 else wanted, None)

    known, wanted = ~np.isnan(ends_pct[:, 0]), np.nan_to_num(more, nan=-1).astype(int)
    ranks = table.ranks(ends_pct).T.tolist()
    spans = map(span, known.tolist(), *ranks, wanted.tolist(), unwalked.tolist())
    return IntervalColumn(ends_pct, list(spans))


def _remarks(
    spans: Sequence[ClassSpan | None], values: dict[str, Floats], conditions: Sequence[Conditions]
) -> list[tuple[Note, ...]]:
    catches_alone = (values["seen"] == values["n"]) & ~np.isnan(values["cud_pct"])
    keys = list(zip(spans, catches_alone.tolist(), map(id, conditions), strict=True))
    distinct = {
        key: (
            *findings.unsettled(key[0]),
            *findings.walk_by(given.walk_by_plugged, given.walk_by_inspected, set_aside=key[1]),
            findings.basis_note(given.basis, given.required_l, given.run_time_h),
        )
        for key, given in dict(zip(keys, conditions, strict=True)).items()
    }
    return [distinct[key] for key in keys]
