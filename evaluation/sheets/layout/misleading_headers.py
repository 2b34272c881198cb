"""Columns whose header suggests one thing while their cells, or their neighbours, say another."""

import re
from dataclasses import replace
from itertools import compress

import numpy as np

from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.numerals import MISSING, NUMBER
from evaluation.sheets.cells.positions import lateral_and_emitter_in
from evaluation.sheets.cells.storage import Column
from evaluation.sheets.cells.words import cell_text, fold, words_in
from evaluation.sheets.layout.clock_times import lacks_duration, read_clock_times
from evaluation.sheets.layout.sources import Table
from evaluation.sheets.problems import Log, problem

_FORMULA_ERROR = re.compile(r"#¡?(?:div/0|value|valor|num)!|err:[0-9]+")
_LONGEST_CATCH_H = 6


def correct_roles(table: Table, choices: Choices, log: Log) -> None:
    """Give each misleading header its true role, or ask where the sheet cannot tell."""
    if table.exported:
        return
    read_clock_times(table, choices, log)
    _catch_timed_in_hours(table, choices)
    _gross_mass_without_tare(table, log)
    _formula_errors(table)
    _split_lateral_and_emitter(table)
    if choices.options.pressure_fills_down:
        _bench_pressure(table)


def _catch_timed_in_hours(table: Table, choices: Choices) -> None:
    """Beside a volume with no other time, a short "Time (h)" is that of the catch."""
    if not (table.has("volume") and lacks_duration(table, choices)):
        return
    for source in table.shared.get("hours", []):
        hours = source.cells.numerals.value[source.cells.numerals.kind == NUMBER]
        short = ((hours > 0) & (hours <= _LONGEST_CATCH_H)).all()
        names_time = words.DURATION & words_in(fold(source.header))
        if short and names_time and source.rank > 0:
            table.shared["duration"] = [source]
            table.shared["hours"].remove(source)
            break
    if not table.shared.get("hours"):
        table.shared.pop("hours", None)


def _gross_mass_without_tare(table: Table, log: Log) -> None:
    if table.has("tare") or "tare" in table.facts or table.has("volume"):
        return
    for role, source in table.all_sources():
        if role == "mass" and source.rank >= 0 and words.GROSS.search(fold(source.header)):
            log.error(problem("no_tare", source.place(), "columns", [f"{source.key}=mass"]))


def _formula_errors(table: Table) -> None:
    """A flow worked out from a catch that was not measured shows as #DIV/0! or #VALUE!."""
    for group in (table.shared, *table.slices):
        if group.keys().isdisjoint(("volume", "mass")):
            continue
        for source in group.get("flow", []):
            failed = source.cells.test_text(lambda c: _FORMULA_ERROR.fullmatch(fold(cell_text(c))))
            if failed.any():
                values = [*source.cells.values, ""]
                codes = np.where(failed, np.int32(len(values) - 1), source.cells.codes)
                source.cells = Column(codes, values).take(np.arange(len(codes)))


def _split_lateral_and_emitter(table: Table) -> None:
    """Cells such as "L2-G3" give the lateral and the emitter, whichever the header names."""
    axes = ("lateral", "emitter")
    for source in [table.shared[axis][0] for axis in axes if axis in table.shared]:
        cells = source.cells
        given = (cells.numerals.kind > MISSING).tolist()
        if not any(given) or not all(map(lateral_and_emitter_in, compress(cells.values, given))):
            continue
        pairs = [lateral_and_emitter_in(cell) or ("", "") for cell in cells.values]
        for axis, positions in zip(axes, zip(*pairs, strict=True), strict=True):
            if table.shared.get(axis, [source])[0] is source:
                part = Column.of(positions)
                part = Column(part.codes[cells.codes], part.values)
                table.shared[axis] = [replace(source, cells=part)]


def _bench_pressure(table: Table) -> None:
    """On a bench, the pressure at the inlet is the pressure of the test."""
    if table.has("pressure"):
        return
    if "inlet_pressure" in table.shared:
        table.shared["pressure"] = table.shared.pop("inlet_pressure")
    elif fact := table.facts.pop("inlet_pressure", None):
        table.facts["pressure"] = fact
