"""Say in one line what was read."""

import numpy as np

from evaluation.notes import Note, Param
from evaluation.sheets.cells.labels import AMOUNTS
from evaluation.sheets.cells.storage import Area
from evaluation.sheets.layout.sources import Table
from evaluation.sheets.problems import Log, shorten
from evaluation.sheets.readings.dimensions import count
from evaluation.sheets.table import Codes, ReadingTable

_MOST_RANGES = 3
_EVALUATIONS_COMPARED = 50
_SPELLINGS = {"floz": "fl oz", "gal/h": "gph"}


def shape_of(table: ReadingTable) -> Note:
    """Say, for example, "3 visits of 4 laterals by 4 emitters"."""
    blocks = len({each.block for each in table.evaluations})
    sizes = np.bincount(table.evaluation_index)
    shapes = {_places(table, each.rows) for each in table.evaluations[:_EVALUATIONS_COMPARED]}
    laterals, emitters, repeats = shapes.pop()
    kind = "grid" if laterals > 1 else "emitters"
    if shapes or np.ptp(sizes) or max(laterals, 1) * emitters * max(repeats, 1) != sizes[0]:
        kind = "uneven" if np.ptp(sizes) else "readings"
    who = "visits" if blocks == 1 else "blocks" if blocks == len(sizes) else "visits_to_blocks"
    params: dict[str, Param] = {
        "who_key": f"sheets.read_{who}",
        "places_key": f"sheets.read_{kind}",
        "visits": len(sizes),
        "blocks": blocks,
        "laterals": laterals,
        "emitters": emitters,
        "repeats": repeats,
        "fewest": int(sizes.min()),
        "most": int(sizes.max()),
    }
    repeated = repeats > 1 and kind in ("grid", "emitters")
    return Note("sheets.read_shape_repeated" if repeated else "sheets.read_shape", params)


def _places(table: ReadingTable, rows: slice) -> tuple[int, int, int]:
    """Count an evaluation's laterals, the emitters on each, and the repeats at each."""

    def distinct(codes: Codes) -> int:
        return int(np.count_nonzero(np.bincount(codes + 1)[1:]))

    lateral, emitter = table.lateral.codes[rows], table.emitter.codes[rows]
    laterals, emitters, repeats = (
        distinct(lateral),
        distinct(emitter),
        distinct(table.repeat[rows] - 1),
    )
    if laterals * emitters > len(emitter):
        emitters = count(lateral, emitter) // laterals  # they are numbered through the whole block
    return laterals, emitters, repeats


def understood(table: ReadingTable, tables: list[Table], log: Log) -> Note:
    """Say, for example, "3 visits of 4 laterals by 4 emitters, mL in 60 s, from B3:E18"."""
    shape = shape_of(table)
    ranges = list(dict.fromkeys(map(range_of, tables)))
    cells = ", ".join(map(shorten, ranges[:_MOST_RANGES]))
    if len(ranges) > _MOST_RANGES:
        cells += f"… ({len(ranges)})"
    params = {**shape.params, "shape_key": shape.code, **_measure(table, log), "cells": cells}
    return Note("sheets.understood", params)


def _measure(table: ReadingTable, log: Log) -> dict[str, Param]:
    """Say in what unit the readings were, and over what time they were caught."""
    used = {"volume": table.volume_ml, "mass": table.mass_g, "flow": table.stated_flow_l_h}
    roles = [role for role in AMOUNTS if role in used and not np.isnan(used[role]).all()]
    units = dict.fromkeys(unit for role in roles for unit in sorted(log.units.get(role, ())))
    unit = ", ".join(_SPELLINGS.get(each) or _with_capital_litre(each) for each in units) or "-"
    durations = table.duration_s[table.duration_s > 0]
    if not len(durations):
        return {"measure_key": "sheets.read_flows", "unit": unit}
    shortest, longest = float(durations.min()), float(durations.max())
    return {
        "measure_key": "sheets.read_catches" if shortest == longest else "sheets.read_timed",
        "unit": unit,
        "shortest": shortest,
        "longest": longest,
    }


def _with_capital_litre(unit: str) -> str:
    amount, per, time = unit.partition("/")
    return (amount[:-1] + "L" if amount in ("l", "ml", "cl", "dl") else amount) + per + time


def range_of(table: Table) -> str:
    """Return a table's cells with their header, as `SheetOptions.ranges` takes them."""
    sheet, (rows, columns) = table.sheet, table.area
    if all(index in sheet.origins for index in columns):
        moved = [sheet.origin(np.arange(rows.start, rows.stop), index) for index in columns]
        down = np.concatenate([each.rows for each in moved])
        across = np.concatenate([each.columns for each in moved])
        rows = range(int(down[down >= 0].min()), int(down.max()) + 1)
        columns = range(int(across[across >= 0].min()), int(across.max()) + 1)
    else:
        own = [index for index in columns if index not in sheet.origins]
        columns = range(own[0], own[-1] + 1)
    area = Area(rows, columns)
    return f"{sheet.name}!{area}" if sheet.name else str(area)
