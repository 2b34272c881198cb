"""The JSON that `dripwatch export` writes: one object a reading, keyed as the plain sheet."""

from typing import Any

import orjson

from evaluation.sheets import limits
from evaluation.sheets.cells.storage import Column, Sheet
from evaluation.sheets.cells.words import Cell
from evaluation.sheets.problems import refusal


def read_json(data: bytes) -> Sheet:
    """Lay out `{"readings": [...]}` as a table whose first row is the keys."""
    if data.count(b"{") > limits.MAX_ROWS:
        raise refusal("too_many_rows", limit=limits.MAX_ROWS)
    if data.count(b",") + data.count(b"[") > limits.MAX_CELLS:
        raise refusal("too_many_cells", limit=limits.MAX_CELLS)
    try:
        rows = orjson.loads(data).get("readings")
    except orjson.JSONDecodeError:
        raise refusal("damaged") from None
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise refusal("not_a_sheet")
    keys = list(dict.fromkeys(key for row in rows for key in row))
    if len(keys) * len(rows) > limits.MAX_CELLS:
        raise refusal("too_many_cells", limit=limits.MAX_CELLS)
    return Sheet(None, [Column.of([key, *(_cell(row.get(key)) for row in rows)]) for key in keys])


def _cell(value: Any) -> Cell:
    if value is None:
        return ""
    return float(value) if type(value) in (int, float) else str(value)
