"""Find the tables of a whole file, and say what was left out of them."""

import hashlib
from dataclasses import replace

import numpy as np

from evaluation.sheets import limits
from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.words import fold
from evaluation.sheets.layout.context import add_context
from evaluation.sheets.layout.exported import exported_labels
from evaluation.sheets.layout.headers import find_headers
from evaluation.sheets.layout.sources import Source, Table
from evaluation.sheets.layout.tables import find_tables
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, Place, Problem, problem
from evaluation.sheets.regions.selection import Region

_MOST_NAMED = 12


def find_all_tables(regions: list[Region], choices: Choices, log: Log) -> list[Table]:
    """Return the tables that hold readings, each with all that is known of it."""
    by_sheet: dict[str | None, list[Table]] = {}
    for region in regions:
        by_sheet.setdefault(region.cells.name, []).extend(find_tables(region, choices, log))
    for key in choices.options.columns:
        if fold(key) not in choices.used:
            log.error(problem("no_such_column", value=key))
    if not any(by_sheet.values()):
        log.error(_why_no_tables(regions, log))
        return []
    kept = _without_cover_pages(list(by_sheet.values()), choices.options)
    for name, tables in zip(by_sheet, kept, strict=True):
        if not tables:
            log.warn(problem("sheet_skipped", Place(name)))
    tables = add_context([found for found in kept if found], choices, log)
    if sum(len(table.rows) * len(table.slices) for table in tables) > limits.MAX_READINGS:
        log.error(problem("too_many_rows", limit=limits.MAX_READINGS))
        return []
    _report_columns(tables, choices, log)
    for table in tables:
        _report_unseen(table, log)
    return tables


def header_signature(regions: list[Region]) -> str | None:
    """Sum up the headers as they are written, whatever was answered about them."""
    headers = {
        tuple(fold(each.text) for each in header.headings)
        for region in regions
        for header in find_headers(region.cells, Choices.of(SheetOptions()))
        if header.has_text
    }
    return hashlib.sha256(repr(sorted(headers)).encode()).hexdigest() if headers else None


def _why_no_tables(regions: list[Region], log: Log) -> Problem:
    for sheet in (region.cells for region in regions):
        if cells := sheet.unseen.get("formulas_unsaved"):
            return problem("formulas_unsaved", Place(sheet.name), cells=_named(cells))
    return log.no_readings or problem("no_readings")


def _without_cover_pages(by_sheet: list[list[Table]], options: SheetOptions) -> list[list[Table]]:
    """Beside sheets with proper headers, a cover page with a few numbers holds no readings."""

    def is_cover(tables: list[Table]) -> bool:
        roles = {role for table in tables for role, _ in table.all_sources()}
        return roles <= {"amount", "block", "date", "notes"}

    if options.sheets or options.ranges or all(map(is_cover, by_sheet)):
        return by_sheet
    return [[] if is_cover(tables) else tables for tables in by_sheet]


def _report_columns(tables: list[Table], choices: Choices, log: Log) -> None:
    """Record what each column was taken for, and warn of those with values that are not used."""
    known = {*choices.labels, *(exported_labels() if tables[0].exported else ())}
    for table in tables:
        sources = [*reversed(table.all_sources()), *table.also_read]
        roles = {s.column: role for role, s in sources if _is_column(s, table)}
        for index, report in table.columns.items():
            log.columns.setdefault(report.key, replace(report, role=roles.get(index, "ignore")))
        known |= set(map(fold, table.system))
    unused = [each.key for each in log.columns.values() if each.role == "ignore" and each.samples]
    if unused := [key for key in unused if fold(key) not in known]:
        log.warn(problem("columns_unused", columns=", ".join(unused)))


def _is_column(source: Source, table: Table) -> bool:
    """Tell a column of the table from a fact or a header's own value."""
    return source.header_row == table.header_row and source.rows[0] != table.header_row


def _report_unseen(table: Table, log: Log) -> None:
    """Name the hidden rows and columns that were counted, and the formulas that have no value."""
    sheet = table.sheet
    if not sheet.unseen:
        return
    columns = [s.column for _, s in table.all_sources() if _is_column(s, table)]
    origins = [sheet.origin(table.rows, index) for index in columns if index is not None]
    own = [each for each in origins if each.sheet == sheet.name]
    rows = {-1, *np.concatenate([each.rows for each in own]).tolist()}
    across = {-1, *np.concatenate([np.unique(each.columns) for each in own]).tolist()}
    for code, cells in sheet.unseen.items():
        if inside := [(row, index) for row, index in cells if row in rows and index in across]:
            log.warn(problem(code, Place(sheet.name), cells=_named(inside)))


def _named(cells: list[tuple[int, int]]) -> str:
    listed = ", ".join(Place.at(row, index).cell for row, index in cells[:_MOST_NAMED])
    return listed if len(cells) <= _MOST_NAMED else f"{listed}… ({len(cells)})"
