"""An emitter test from a sheet of readings."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from evaluation.bench.emitters.analysis import analyse_emitter
from evaluation.bench.emitters.curve import EmitterOptions
from evaluation.bench.emitters.readings import BenchReading
from evaluation.bench.emitters.results import EmitterTest
from evaluation.bench.errors import UnusableTest
from evaluation.errors import InputError
from evaluation.field.arrays import Flags
from evaluation.notes import Note
from evaluation.sheets import ReadingTable
from evaluation.units import PressureUnit

MAX_READINGS = 200_000


def emitter_test(
    table: ReadingTable, options: EmitterOptions, only_block: str | None = None
) -> EmitterTest:
    """One curve for each value of hours, with k for the sheet's own pressure unit."""
    if len(table) > MAX_READINGS:
        raise InputError(f"a bench sheet holds up to {MAX_READINGS} readings, not {len(table)}")
    if table.pressure_unit is None or np.isnan(table.pressure).all():
        raise UnusableTest("needs_pressure")
    chosen = _rows_of(table, only_block)
    blank = chosen & (np.isnan(table.flow_l_h) | np.isnan(table.pressure))
    at_rest = chosen & ~blank & (table.pressure == 0)
    if (flowing := at_rest & (table.flow_l_h > 0)).any():
        raise InputError("there is flow at zero pressure", table.place(int(flowing.argmax())))
    rows = np.flatnonzero(chosen & ~blank & ~at_rest).tolist()
    readings = _readings(table, rows)
    warnings = [
        Note(code, {"count": int(left.sum()), "row": int(table.row[left.argmax()])})
        for code, left in (("bench.rows_not_measured", blank), ("bench.rows_at_zero", at_rest))
        if left.any()
    ]
    test = analyse_emitter(readings, cast(PressureUnit, table.pressure_unit), options)
    return replace(test, warnings=warnings + _pooled(table, rows, readings) + test.warnings)


def _rows_of(table: ReadingTable, block: str | None) -> Flags:
    wanted = np.array([block in (None, each.block) for each in table.evaluations])
    if not wanted.any():
        named = sorted({each.block for each in table.evaluations if each.block})[:20]
        raise InputError(
            f"no block is called {block!r}; the sheet has {', '.join(named) or 'none'}"
        )
    return np.asarray(wanted[table.evaluation_index])


def _readings(table: ReadingTable, rows: Sequence[int]) -> list[BenchReading]:
    laterals, emitters = table.lateral.tolist(), table.emitter.tolist()
    directions, readings = table.direction.tolist(), []
    for row in rows:
        test = table.evaluations[table.evaluation_index[row]]
        name = None if emitters[row] is None else (test.block, laterals[row], emitters[row])
        pressure, flow_l_h = float(table.pressure[row]), float(table.flow_l_h[row])
        repeat = int(table.repeat[row]) or None
        readings.append(BenchReading(pressure, flow_l_h, name, repeat, directions[row], test.hours))
    return readings


def _pooled(
    table: ReadingTable, rows: Sequence[int], readings: Sequence[BenchReading]
) -> list[Note]:
    """Say so when rows that may be different things went into one curve."""
    tests = [table.evaluations[index] for index in np.unique(table.evaluation_index[rows])]
    notes = []
    if (blocks := len({test.block for test in tests})) > 1:
        notes.append(Note("bench.blocks_pooled", {"count": blocks}))
    if len({(test.block, test.hours) for test in tests}) < len(tests):
        notes.append(Note("bench.dates_pooled"))
    marks = [replace(reading, flow_l_h=0) for reading in readings if reading.emitter is not None]
    if len(set(marks)) < len(marks):
        notes.append(Note("bench.unmarked_repeats"))
    return notes
