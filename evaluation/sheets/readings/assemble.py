"""Join the batches of a file into one table, grouped into evaluations."""

import datetime as dt
import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells.filling import changes
from evaluation.sheets.cells.storage import Rows
from evaluation.sheets.cells.units import FACTORS
from evaluation.sheets.cells.words import tidy
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.readings.interpret import Batch
from evaluation.sheets.table import Codes, Floats, Labels, ReadingTable, SheetEvaluation

_OWN_UNITS = ("kpa", "bar", "m", "psi")


def assemble(tables: list[list[Batch]], options: SheetOptions) -> ReadingTable:
    """Return the readings of every table. Rows that share block, date and hours go together."""
    batches = [batch for table in tables for batch in table]
    order = _file_order(tables)
    count = sum(len(batch.rows) for batch in batches)
    index, evaluations = _evaluations(batches, order, options)
    if (np.diff(index) < 0).any():
        grouped = np.argsort(index, kind="stable")
        index, order = index[grouped], grouped if order is None else order[grouped]

    numbers = partial(_numbers, batches, order=order)
    labels = partial(_labels, batches, order=order)
    repeat, pressure_kpa, unit = labels("repeat"), numbers("pressure"), _pressure_unit(batches)
    names = tuple(dict.fromkeys(batch.sheet for batch in batches if batch.sheet))
    sheets = [np.full(len(b.rows), names.index(b.sheet) if b.sheet else -1) for b in batches]
    return ReadingTable(
        evaluations=evaluations,
        evaluation_index=index,
        lateral=labels("lateral"),
        emitter=labels("emitter"),
        repeat=np.array([*map(int, repeat.values), 0], np.int32)[repeat.codes],
        flow_l_h=numbers("result"),
        method=labels("method"),
        volume_ml=numbers("volume"),
        duration_s=numbers("duration"),
        mass_g=numbers("mass"),
        tare_g=numbers("tare"),
        stated_flow_l_h=numbers("flow"),
        pressure_kpa=pressure_kpa,
        # Rounding undoes the trip through kPa, so that equal pressures stay equal to the sheet's.
        pressure=(pressure_kpa / FACTORS["pressure"][unit]).round(10) if unit else pressure_kpa,
        pressure_unit=unit,
        direction=labels("direction"),
        inlet_pressure_kpa=numbers("inlet_pressure"),
        water_temperature_c=numbers("temperature"),
        required_l=numbers("required"),
        run_time_h=numbers("run_time"),
        emitter_spacing_m=numbers("emitter_spacing"),
        lateral_spacing_m=numbers("lateral_spacing"),
        plan=labels("plan"),
        plugged_count=numbers("plugged"),
        inspected_count=numbers("inspected"),
        notes=labels("notes"),
        measured_by=labels("measured_by"),
        sheet=Labels(_joined(sheets, order).astype(np.int32) if names else _none(count), names),
        row=(_joined([batch.rows for batch in batches], order) + 1).astype(np.int32),
        columns=(),
        warnings=(),
    )


def _evaluations(
    batches: list[Batch], order: Rows | None, options: SheetOptions
) -> tuple[Codes, tuple[SheetEvaluation, ...]]:
    """Return the number of each reading's evaluation, and the evaluations."""
    block = _labels(batches, "block", order, tidy(options.block or "") or None)
    date = _labels(batches, "date", order, options.date.isoformat() if options.date else None)
    hours = _numbers(batches, "hours", order)
    index, firsts = _group([block.codes, date.codes, _labels(batches, "visit", order).codes, hours])
    starts = np.concatenate([[0], np.cumsum(np.bincount(index))]).tolist()
    known_dates = [*map(dt.date.fromisoformat, date.values), None]
    blocks = Labels(block.codes[firsts], block.values).tolist()
    dates = [known_dates[code] for code in date.codes[firsts].tolist()]
    times = [None if math.isnan(value) else value for value in hours[firsts].tolist()]
    return index, tuple(map(SheetEvaluation, blocks, dates, times, starts, starts[1:]))


def _pressure_unit(batches: list[Batch]) -> str | None:
    """Keep the file's unit of pressure if it has only one and Dripwatch can show it."""
    units = {batch.pressure_unit for batch in batches if batch.pressure_unit}
    if len(units) == 1 and min(units) in _OWN_UNITS:
        return min(units)
    return "kpa" if units else None


def _file_order(tables: list[list[Batch]]) -> Rows | None:
    """Read grids a row at a time. None means that the batches are in order as they are."""
    if all(len(table) == 1 for table in tables):
        return None
    parts, done = [], 0
    for table in tables:
        count = len(table) * len(table[0].rows)
        parts.append(np.arange(done, done + count).reshape(len(table), -1).T.ravel())
        done += count
    return np.concatenate(parts)


def _joined(parts: Sequence[NDArray[Any]], order: Rows | None) -> NDArray[Any]:
    whole = parts[0] if len(parts) == 1 else np.concatenate(parts)
    return whole if order is None else whole[order]


def _none(count: int) -> Codes:
    return np.broadcast_to(np.int32(-1), count)


def _numbers(batches: list[Batch], role: str, order: Rows | None) -> Floats:
    if not any(role in batch.numbers for batch in batches):
        return np.broadcast_to(np.nan, sum(len(batch.rows) for batch in batches))
    parts = [b.numbers.get(role, np.broadcast_to(np.nan, len(b.rows))) for b in batches]
    return _joined(parts, order)


def _labels(
    batches: list[Batch], role: str, order: Rows | None, default: str | None = None
) -> Labels:
    if not default and not any(role in batch.labels for batch in batches):
        return Labels(_none(sum(len(batch.rows) for batch in batches)), ())
    if not default and len(batches) == 1:
        only = batches[0].labels[role]
        return Labels(_joined([only.codes], order), only.values)
    seen: dict[str, int] = {default: 0} if default else {}
    parts = []
    for batch in batches:
        found = batch.labels.get(role) or Labels(_none(len(batch.rows)), ())
        codes = [seen.setdefault(value, len(seen)) for value in found.values]
        parts.append(np.array([*codes, 0 if default else -1], np.int32)[found.codes])
    return Labels(_joined(parts, order), tuple(seen))


def _group(keys: list[NDArray[Any]]) -> tuple[Codes, Rows]:
    """Number the distinct keys in order of appearance; return each row's and their first rows."""
    keys = [np.nan_to_num(key, nan=-1) if key.dtype.kind == "f" else key for key in keys]
    starts = np.flatnonzero(np.logical_or.reduce([changes(key) for key in keys]))
    combined = np.zeros(len(starts), np.int64)
    for key in keys:
        values, codes = np.unique(key[starts], return_inverse=True)
        if len(values) > 1:
            combined = np.unique(combined * len(values) + codes, return_inverse=True)[1]
    _, first, runs = np.unique(combined, return_index=True, return_inverse=True)
    rank = np.argsort(np.argsort(first)).astype(np.int32)
    lengths = np.diff(starts, append=len(keys[0]))
    return np.repeat(rank[runs], lengths), starts[np.sort(first)]
