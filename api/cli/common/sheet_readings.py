"""A sheet's table of readings, in the terms that `evaluation.field` works in."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from evaluation.errors import InputError
from evaluation.field import Conditions, Details, Result
from evaluation.field.arrays import Flags, Floats
from evaluation.field.columns import BLANK, ReadingColumns, average_repeats
from evaluation.field.details import analyse_columns
from evaluation.field.evaluator import pool_flows
from evaluation.sheets import ReadingTable
from evaluation.sheets.table import SheetEvaluation
from evaluation.units import format_number


def sheet_columns(table: ReadingTable) -> ReadingColumns:
    """Every reading of a sheet, to be named in warnings by its row."""
    return ReadingColumns(
        count=len(table.evaluations),
        evaluation=table.evaluation_index.astype(np.int64),
        flow_l_h=table.flow_l_h,
        pressure_kpa=table.pressure_kpa,
        lateral=table.lateral.codes.astype(np.int64),
        emitter=table.emitter.codes.astype(np.int64),
        lateral_names=table.lateral.values,
        emitter_names=table.emitter.values,
        repeat=np.where(table.repeat > 0, table.repeat, BLANK).astype(np.int64),
        number=table.row.astype(np.int64),
        numbered_by_row=True,
    )


def sheet_conditions(table: ReadingTable, given: Conditions) -> list[Conditions]:
    """Each evaluation's conditions: those given, and for the rest what its rows say."""
    numbers = {
        "required_l": table.required_l,
        "run_time_h": table.run_time_h,
        "emitter_spacing_m": table.emitter_spacing_m,
        "lateral_spacing_m": table.lateral_spacing_m,
    }
    counts = {"walk_by_plugged": table.plugged_count, "walk_by_inspected": table.inspected_count}
    stated: dict[int, dict[str, Any]] = {}

    def collect(name: str, present: Flags, value_at: Callable[[int], Any]) -> None:
        if getattr(given, name) is None:
            rows = np.flatnonzero(present)
            owners, firsts = np.unique(table.evaluation_index[rows], return_index=True)
            for owner, row in zip(owners.tolist(), rows[firsts].tolist(), strict=True):
                stated.setdefault(owner, {})[name] = value_at(row)

    for name, column in numbers.items():
        collect(name, ~np.isnan(column), column.item)
    for name, column in counts.items():
        collect(name, ~np.isnan(column), partial(_count_at, column))
    collect("plan", table.plan.codes >= 0, lambda row: table.plan.values[table.plan.codes[row]])
    conditions = [given] * len(table.evaluations)
    for index, changes in stated.items():
        try:
            conditions[index] = replace(given, **changes)
        except InputError as error:
            raise InputError(str(error), table.place(table.evaluations[index].start)) from None
    return conditions


def analyse_one(
    columns: ReadingColumns, visit: SheetEvaluation, conditions: Conditions, adequacy_pct: float
) -> Details:
    """The details of one of a sheet's evaluations."""
    own = columns.take(np.arange(visit.start, visit.stop))
    alone = replace(own, count=1, evaluation=np.zeros_like(own.evaluation))
    return analyse_columns(alone, conditions, adequacy_pct)


def pool_latest(
    table: ReadingTable, columns: ReadingColumns, given: Conditions
) -> tuple[int, Result] | None:
    """With several blocks, their number and the pooled result of each one's latest visit."""
    latest: dict[str | None, int] = {}
    for index, visit in enumerate(table.evaluations):
        before = latest.setdefault(visit.block, index)
        if before != index and _age(visit) >= _age(table.evaluations[before]):
            latest[visit.block] = index
    if len(latest) < 2:
        return None
    emitters = average_repeats(columns).columns
    chosen = np.zeros(columns.count, dtype=bool)
    chosen[list(latest.values())] = True
    kept = chosen[emitters.evaluation]
    return len(latest), pool_flows(emitters.flow_l_h[kept], emitters.evaluation[kept], given)


def title(visit: SheetEvaluation) -> str:
    """What tells an evaluation from the others in its sheet; empty if nothing does."""
    parts = [
        visit.block and f"Block {visit.block}",
        visit.date and visit.date.isoformat(),
        None if visit.hours is None else f"{format_number(visit.hours, 1, trim=True)} h",
        visit.visit,
    ]
    return ", ".join(part for part in parts if part)


def _age(visit: SheetEvaluation) -> tuple[int, float]:
    return (visit.date.toordinal() if visit.date else 0, visit.hours or 0)


def _count_at(column: Floats, row: int) -> int:
    return int(column[row])
