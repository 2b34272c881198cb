"""The user's own cells, each with the role that it was read in, for a page to show."""

import numpy as np

from evaluation.sheets.cells.storage import Rows, Sheet
from evaluation.sheets.cells.words import cell_text
from evaluation.sheets.layout.sources import Source, Table
from evaluation.sheets.problems import ColumnReport, SheetView, shorten
from evaluation.sheets.understood import range_of

MOST_SHEETS, MOST_ROWS, MOST_COLUMNS = 12, 80, 40

_Roles = dict[tuple[str | None, int, int], str]


def sheet_views(
    sheets: list[Sheet], tables: list[Table], columns: dict[str, ColumnReport]
) -> tuple[SheetView, ...]:
    """Return the top left of each sheet, those with readings first."""
    read = {table.sheet.name for table in tables}
    shown = sorted(sheets, key=lambda sheet: sheet.name not in read)[:MOST_SHEETS]
    names = {sheet.name for sheet in shown}
    tables = [table for table in tables if table.sheet.name in names]
    roles: _Roles = {}
    for table in tables:
        if table.sheet.origins or table.area.rows.start < MOST_ROWS:
            for role, source in (*table.also_read, *table.all_sources()):
                report = columns.get(source.key) if source.header else None
                if not report or report.role != "ignore":
                    _mark(source, role, roles)
    return tuple(_view(sheet, tables, roles) for sheet in shown)


def _mark(source: Source, role: str, roles: _Roles) -> None:
    if source.column is None or source.column < 0:
        return
    rows: Rows = source.rows[: MOST_ROWS * MOST_COLUMNS if source.sheet.origins else MOST_ROWS]
    if source.header_row is not None:
        rows = np.append(rows, source.header_row)
    found = source.sheet.origin(rows[rows >= 0], source.column)
    for row, column in zip(found.rows.tolist(), found.columns.tolist(), strict=True):
        # A header that is also a position is coloured as the position.
        if source.header_row is None or (found.sheet, row, column) not in roles:
            roles[found.sheet, row, column] = role


def _view(sheet: Sheet, tables: list[Table], roles: _Roles) -> SheetView:
    rows, width = range(min(sheet.height, MOST_ROWS)), min(len(sheet.columns), MOST_COLUMNS)
    cells = [[shorten(cell_text(each[row])) for each in sheet.columns[:width]] for row in rows]
    marked = [[roles.get((sheet.name, row, index)) for index in range(width)] for row in rows]
    own = (range_of(table) for table in tables if table.sheet.name == sheet.name)
    ranges = list(dict.fromkeys(each.rpartition("!")[2] for each in own))[:MOST_ROWS]
    return SheetView(sheet.name, sheet.height, len(sheet.columns), cells, marked, ranges)
