"""From readings to a result: one evaluation, many at once, or several pooled."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from evaluation.errors import InputError
from evaluation.field import findings
from evaluation.field.arrays import Floats, optional
from evaluation.field.classes import CLASSIFIED, ClassTable
from evaluation.field.columns import (
    Emitters,
    ReadingColumns,
    average_repeats,
    reading_columns,
    unplaced_columns,
)
from evaluation.field.figures import Figures, compute_figures
from evaluation.field.intervals import ESTIMATED, more_emitters
from evaluation.field.readings import Reading
from evaluation.field.result import Classes, Conditions, Interval, Intervals, Result
from evaluation.field.warnings import match_plans, reading_warnings, undefined_figures
from evaluation.notes import Note
from evaluation.units import rounded

DEFAULT_CONDITIONS = Conditions()
# Blocks whose mean flows differ by more than this probably have different emitters.
_MIXED_RATIO = 1.25
_NUMBERS = [each.name for each in fields(Result) if each.type == float | None]
_FIELDS = [each.name for each in fields(Result)]
_shared_classes = cache(Classes)


def evaluate(readings: Sequence[Reading], conditions: Conditions = DEFAULT_CONDITIONS) -> Result:
    """Evaluate one visit to a block. Raises InputError for a reading that cannot be right.

    >>> result = evaluate([Reading(volume_ml=ml, duration_s=36) for ml in (30, 40, 40, 50)])
    >>> result.mean_flow_l_h, result.cud_pct, result.classes.cud
    (4.0, 75.0, 'good')
    """
    columns = reading_columns(readings, conditions.water_temperature_c)
    return next(evaluate_columns(columns, [conditions]))


def evaluate_columns(columns: ReadingColumns, conditions: Sequence[Conditions]) -> Iterator[Result]:
    """Evaluate many visits at once, each under its own conditions but the same class tables."""
    if columns.count:
        emitters = average_repeats(columns)
        yield from assemble(emitters, compute_figures(emitters.columns, conditions), conditions)


def emitter_flows(readings: Sequence[Reading], water_temperature_c: float | None = None) -> Floats:
    """The flow in L/h of each measured emitter, repeats averaged."""
    flows_l_h = average_repeats(reading_columns(readings, water_temperature_c)).columns.flow_l_h
    return flows_l_h[~np.isnan(flows_l_h)]


def pooled(blocks: Sequence[ArrayLike], conditions: Conditions = DEFAULT_CONDITIONS) -> Result:
    """Evaluate the emitter flows of several blocks as one sample, not as a mean of coefficients.

    >>> pooled([[2.0] * 4, [4.0] * 4]).cud_pct < 70
    True
    """
    flows = [np.asarray(block, dtype=float) for block in blocks]
    block = np.repeat(np.arange(len(flows)), [len(each) for each in flows])
    return pool_flows(np.concatenate([np.empty(0), *flows]), block, conditions)


def pool_flows(flows_l_h: Floats, block: ArrayLike, conditions: Conditions) -> Result:
    """`pooled` for flows in one array, with the number of each one's block."""
    measured = ~np.isnan(flows_l_h)
    flows_l_h, block = flows_l_h[measured], np.asarray(block, dtype=np.int64)[measured]
    if not ((flows_l_h >= 0) & (flows_l_h < math.inf)).all():
        raise InputError("every flow must be a finite number, zero or more")
    result = next(evaluate_columns(unplaced_columns(flows_l_h), [conditions]))
    # Each block has had its own suspects named, against its own typical flow.
    warnings = undefined_figures(result.n, result.plugged, result.cud_pct)
    sizes = np.bincount(block)
    means_l_h = np.bincount(block, weights=flows_l_h)[sizes > 0] / sizes[sizes > 0]
    if len(means_l_h) and means_l_h.max() > _MIXED_RATIO * means_l_h.min():
        extremes = {"low_l_h": float(means_l_h.min()), "high_l_h": float(means_l_h.max())}
        warnings += (Note("field.pooled_mixed", extremes),)
    return replace(result, warnings=warnings)


def assemble(
    emitters: Emitters, figures: Figures, conditions: Sequence[Conditions]
) -> Iterator[Result]:
    """Turn arrays of figures into one result an evaluation."""
    values, tables = figures.values, conditions[0].tables
    if any(each.tables is not tables and each.tables != tables for each in conditions):
        raise InputError("evaluations made together must share their class tables")
    classes = [_class_names(tables.table(name), values[f"{name}_pct"]) for name in CLASSIFIED]
    intervals = [_intervals(tables.table(name), values) for name in ESTIMATED]
    about_readings = reading_warnings(emitters, figures)
    rows = zip(
        conditions,
        values["n"].astype(int).tolist(),
        values["plugged"].astype(int).tolist(),
        optional(np.array([values[name] for name in _NUMBERS]).T),
        map(_shared_classes, *classes),
        map(Intervals, *intervals),
        match_plans(emitters.columns, conditions),
        strict=True,
    )
    cud_at = _NUMBERS.index("cud_pct")
    for index, (given, n, plugged, numbers, named, spans, (plan, missing)) in enumerate(rows):
        cud_pct = numbers[cud_at]
        shown_pct = None if cud_pct is None else rounded(cud_pct)
        yield _result(
            n,
            plugged,
            *numbers,
            given.basis,
            plan,
            named,
            spans,
            findings.finding(n, plugged, shown_pct, named.cud),
            (
                *findings.unsettled(spans.cud),
                *findings.walk_by(given.walk_by_plugged, given.walk_by_inspected),
                findings.basis_note(given.basis, given.required_l, given.run_time_h),
            ),
            (*undefined_figures(n, plugged, cud_pct), *about_readings.get(index, ()), *missing),
        )


def _result(*values: object) -> Result:
    """`Result(*values)` in under half the time: a frozen dataclass sets its fields one by one."""
    result = object.__new__(Result)
    vars(result).update(zip(_FIELDS, values, strict=True))
    return result


def _class_names(table: ClassTable, values_pct: Floats) -> list[str | None]:
    names = (*table.classes, None)
    ranks = np.where(np.isfinite(values_pct), table.ranks(values_pct), -1)
    return [names[rank] for rank in ranks.tolist()]


def _intervals(table: ClassTable, values: dict[str, Floats]) -> Iterator[Interval | None]:
    figure, names = table.figure, table.classes
    ends_pct = np.array([values[f"{figure}_low_pct"], values[f"{figure}_high_pct"]])
    more = more_emitters(values[f"{figure}_pct"], values[f"{figure}_error_pct"], values["n"], table)
    rows = zip(*ends_pct.tolist(), *table.ranks(ends_pct).tolist(), more.tolist(), strict=True)
    for low_pct, high_pct, worst, best, wanted in rows:
        if math.isnan(low_pct):
            yield None
        else:
            settle = 0 if worst == best else None if math.isnan(wanted) else int(wanted)
            yield Interval(low_pct, high_pct, names[worst], names[best], settle)
