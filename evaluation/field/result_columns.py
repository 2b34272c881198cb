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
from evaluation.field.figures import Figures
from evaluation.field.findings import Verdict
from evaluation.field.intervals import ESTIMATED, Estimated, more_emitters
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
    """One coefficient's intervals: a row of two ends each, and a verdict unless it is undefined."""

    ends_pct: Floats
    verdicts: list[Verdict | None]

    def __iter__(self) -> Iterator[CoefficientInterval | None]:
        for (low_pct, high_pct), verdict in zip(self.ends_pct.tolist(), self.verdicts, strict=True):
            yield verdict and CoefficientInterval(low_pct, high_pct, *verdict)


@dataclass(frozen=True)
class Results:
    """`numbers` has a row a result and a column for each of `NUMBERS`. Every other field of
    `Result` has a column of its own name here.

    Equal classes, verdicts, findings and remarks are mostly one object, so that whoever writes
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
    names = {name: _class_names(tables.table(name), values[f"{name}_pct"]) for name in CLASSIFIED}
    intervals = {name: _intervals(tables.table(name), values) for name in ESTIMATED}
    cud_pct = optional(values["cud_pct"])
    shown_pct = [None if each is None else rounded(each) for each in cud_pct]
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
        finding=list(map(findings.finding, n, plugged, shown_pct, names["cud"])),
        remarks=_remarks(intervals["cud"].verdicts, conditions),
        warnings=[own + missing for own, (_, missing) in zip(warnings, plans, strict=True)],
    )


def _class_names(table: ClassTable, values_pct: Floats) -> list[ClassName | None]:
    names = (*table.classes, None)
    ranks = np.where(np.isfinite(values_pct), table.ranks(values_pct), -1)
    return [names[rank] for rank in ranks.tolist()]


def _intervals(table: ClassTable, values: dict[str, Floats]) -> IntervalColumn:
    figure, names = table.figure, table.classes
    ends_pct = np.column_stack([values[f"{figure}_low_pct"], values[f"{figure}_high_pct"]])
    more = more_emitters(values[f"{figure}_pct"], values[f"{figure}_error_pct"], values["n"], table)

    @cache
    def verdict(is_known: bool, worst: int, best: int, wanted: int) -> Verdict | None:
        settle = 0 if worst == best else None if wanted < 0 else wanted
        return Verdict(names[worst], names[best], settle) if is_known else None

    known, wanted = ~np.isnan(ends_pct[:, 0]), np.nan_to_num(more, nan=-1).astype(int)
    ranks = table.ranks(ends_pct).T.tolist()
    return IntervalColumn(ends_pct, list(map(verdict, known.tolist(), *ranks, wanted.tolist())))


def _remarks(
    verdicts: Sequence[Verdict | None], conditions: Sequence[Conditions]
) -> list[tuple[Note, ...]]:
    keys = list(zip(verdicts, map(id, conditions), strict=True))
    distinct = {
        key: (
            *findings.unsettled(key[0]),
            *findings.walk_by(given.walk_by_plugged, given.walk_by_inspected),
            findings.basis_note(given.basis, given.required_l, given.run_time_h),
        )
        for key, given in dict(zip(keys, conditions, strict=True)).items()
    }
    return [distinct[key] for key in keys]
