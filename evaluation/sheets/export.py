"""Write a table as CSV, XLSX or JSON, so that text stays text in a spreadsheet."""

import csv
import datetime as dt
import io
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, Literal

import orjson

from evaluation.languages import Language, conventions
from evaluation.units import format_date

Format = Literal["csv", "xlsx", "json"]
Value = str | float | bool | dt.date | None

MEDIA_TYPES: dict[Format, str] = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
}

_ROWS_A_SHEET = 1_048_575
_FIRST_EXCEL_DATE = dt.date(1900, 3, 1)
# Text that a spreadsheet would run, and text that would lose an apostrophe of its own.
_NEEDS_APOSTROPHE = re.compile(r"\s*[=+\-@＝＋－＠']|[\t\r\n]")
_LOOKS_GROUPED = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")


@dataclass(frozen=True)
class Export:
    """A table to write. `headers` gives each column's key, for JSON, and its visible header.

    `name` is the key of the list in JSON, and `title` the name of the worksheet.
    """

    name: str
    title: str
    headers: Mapping[str, str]
    rows: Iterable[Mapping[str, Value]]
    text_columns: tuple[str, ...] = ()


def write(export: Export, file_format: Format, language: Language) -> bytes:
    """Return the file. JSON is the same in every language."""
    if file_format == "json":
        rows = [{key: row.get(key) for key in export.headers} for row in export.rows]
        return orjson.dumps({export.name: rows}, option=orjson.OPT_APPEND_NEWLINE)
    return _csv(export, language) if file_format == "csv" else _xlsx(export, language)


def _csv(export: Export, language: Language) -> bytes:
    file = io.StringIO()
    writer = csv.writer(file, delimiter=conventions(language).list_separator)
    writer.writerow(export.headers.values())
    for row in export.rows:
        writer.writerow([_csv_cell(row.get(key), language) for key in export.headers])
    # Without the byte-order mark, Excel reads the accents in its own code page.
    return file.getvalue().encode("utf-8-sig")


def _csv_cell(value: Value, language: Language) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return f"'{value}" if _NEEDS_APOSTROPHE.match(value) else value
    if isinstance(value, dt.date):
        return format_date(value.isoformat(), language)
    number = repr(float(value)).removesuffix(".0")
    mark = conventions(language).decimal_mark
    if mark == ".":
        return number
    # A fourth decimal keeps 1,125 from being read as a thousand and more.
    return (f"{number}0" if _LOOKS_GROUPED.fullmatch(number) else number).replace(".", mark)


def _xlsx(export: Export, language: Language) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        bold, as_text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
        as_date = book.add_format({"num_format": conventions(language).date_pattern})
        rows = iter(export.rows)
        page = 0
        while (batch := list(islice(rows, 1))) or not page:
            page += 1
            sheet = book.add_worksheet(export.title if page == 1 else f"{export.title} {page}")
            sheet.freeze_panes(1, 0)
            for column, (key, header) in enumerate(export.headers.items()):
                style = (
                    as_text if key in export.text_columns else as_date if key == "date" else None
                )
                sheet.set_column(column, column, min(max(len(header), 10), 30) + 2, style)
                sheet.write_string(0, column, header, bold)
            for number, row in enumerate(chain(batch, islice(rows, _ROWS_A_SHEET - 1)), 1):
                for column, key in enumerate(export.headers):
                    _write_cell(sheet, number, column, row.get(key), as_date)
    return file.getvalue()


def _write_cell(sheet: Any, row: int, column: int, value: Value, as_date: Any) -> None:
    # Never `sheet.write`, which makes formulas and links of text.
    if isinstance(value, dt.date) and value < _FIRST_EXCEL_DATE:
        value = value.isoformat()
    if isinstance(value, str):
        # XlsxWriter would pass <r>…</r> through as markup; the reader drops the space again.
        sheet.write_string(row, column, f"{value} " if value.endswith("</r>") else value)
    elif isinstance(value, bool):
        sheet.write_boolean(row, column, value)
    elif isinstance(value, dt.date):
        sheet.write_datetime(row, column, value, as_date)
    elif value is not None:
        sheet.write_number(row, column, value)
