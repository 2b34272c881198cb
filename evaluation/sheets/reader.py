"""Read a file of emitter readings."""

from dataclasses import replace

import numpy as np

from evaluation.sheets import limits
from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.numerals import TEXT
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.words import fold
from evaluation.sheets.formats.files import open_sheets
from evaluation.sheets.layout.context import add_context
from evaluation.sheets.layout.exported import exported_labels
from evaluation.sheets.layout.sources import Table
from evaluation.sheets.layout.tables import find_tables
from evaluation.sheets.layout.unknown_columns import refuse_quantities_in_rows
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import NOWHERE, OR_BLOCKS, Log, Place, SheetError, problem
from evaluation.sheets.readings.assemble import assemble
from evaluation.sheets.readings.conventions import Conventions
from evaluation.sheets.readings.data_warnings import add_data_warnings
from evaluation.sheets.readings.interpret import NUMERIC_ROLES, interpret
from evaluation.sheets.table import ReadingTable


def read_sheet(data: bytes, name: str = "", options: SheetOptions | None = None) -> ReadingTable:
    """Read CSV, TSV, pasted cells, XLSX, XLS or ODS; `name` is for messages only.

    Raises SheetError, listing every problem, where the file is wrong or unclear.

    >>> sheet = "Setor;Volume (mL);Tempo (min)\\n7;105;3\\n7;97,5;3".encode()
    >>> table = read_sheet(sheet)
    >>> table.evaluations[0].block, table.flow_l_h.round(2).tolist()
    ('7', [2.1, 1.95])
    """
    try:
        return _read(data, name, options or SheetOptions())
    except MemoryError:
        raise SheetError([problem("too_many_cells", limit=limits.MAX_CELLS)], name) from None


def _read(data: bytes, name: str, options: SheetOptions) -> ReadingTable:
    log = Log()
    try:
        choices = Choices.of(options)
        tables = _find_all(data, choices, log)
    except SheetError as error:
        raise SheetError(error.problems, name) from None
    sources = [pair for table in tables for pair in table.all_sources()]
    numeric = [source for role, source in sources if role in NUMERIC_ROLES]
    file = Conventions(choices, numeric, [source for role, source in sources if role == "date"])
    batches = [interpret(table, file, log) for table in tables]
    log.raise_errors(name)
    table = assemble(batches, options)
    add_data_warnings(table, options.today, log)
    return replace(table, columns=tuple(log.columns.values()), warnings=log.warnings())


def _find_all(data: bytes, choices: Choices, log: Log) -> list[Table]:
    sheets = open_sheets(data, choices.options, log)
    by_sheet = [find_tables(sheet, choices, log) for sheet in sheets]
    for key in choices.options.columns:
        if fold(key) not in choices.used:
            log.error(problem("no_such_column", value=key))
    if not any(by_sheet):
        _explain_no_tables(sheets, log)
        return []
    by_sheet = _without_cover_pages(by_sheet, choices)
    for sheet, tables in zip(sheets, by_sheet, strict=True):
        if not tables:
            log.warn(problem("sheet_skipped", Place(sheet.name)))
    tables = add_context([found for found in by_sheet if found], choices, log)
    if sum(len(table.rows) * len(table.slices) for table in tables) > limits.MAX_READINGS:
        log.error(problem("too_many_rows", limit=limits.MAX_READINGS))
        return []
    _report_columns(tables, choices, log)
    return tables


def _report_columns(tables: list[Table], choices: Choices, log: Log) -> None:
    """Record what each column was taken for, and warn of those with values that are not used."""
    for table in tables:
        for report in table.columns:
            log.columns.setdefault(report.key, report)
    known = choices.labels | (exported_labels() if tables[0].exported else {})
    unused = [each.key for each in log.columns.values() if each.role == "ignore" and each.samples]
    if unused := [key for key in unused if fold(key) not in known]:
        log.warn(problem("columns_unused", columns=", ".join(unused)))


def _explain_no_tables(sheets: list[Sheet], log: Log) -> None:
    numbered = [sheet for sheet in sheets if sheet.number_counts.any()]
    if not numbered:
        log.error(problem("no_readings"))
        return
    sheet = numbered[0]
    used = [index for index, column in enumerate(sheet.columns) if not column.blank().all()]
    rows = np.flatnonzero(~sheet.columns[used[-1]].blank())
    if refuse_quantities_in_rows(sheet, used[0], rows, log):
        return
    if not any(TEXT in sheet.columns[index].kinds for index in used):
        log.error(problem("no_header", Place(sheet.name), "across"))
    else:
        log.error(problem("no_amounts", NOWHERE, "columns", f"NAME=volume:mL{OR_BLOCKS}"))


def _without_cover_pages(by_sheet: list[list[Table]], choices: Choices) -> list[list[Table]]:
    """Beside sheets with proper headers, a cover page with a few numbers holds no readings."""

    def is_cover(tables: list[Table]) -> bool:
        roles = {role for table in tables for role, _ in table.all_sources()}
        return roles <= {"amount", "block", "date", "notes"}

    if choices.options.sheets or all(map(is_cover, by_sheet)):
        return by_sheet
    return [[] if is_cover(tables) else tables for tables in by_sheet]
