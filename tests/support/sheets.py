"""One clean sheet, and ways to save rows as a spreadsheet program would."""

import csv
import datetime as dt
import io
import math

import pytest

from evaluation.sheets import SheetError, SheetOptions, read_sheet

POSITIONS = ("first", "1/3", "2/3", "last")
VOLUMES = {
    "40 A": [[41, 39.5, 38, 36], [42, 40, 37.5, 35], [40, 38, 0, 34], [39, 37, 36, 31.5]],
    "007": [[22, 21, 23, 20], [24, 22.5, 21, 19], [23, 22, 20, 18], [21, 20.5, 19, 17]],
}
DATE = dt.date(2025, 3, 14)
HEADER = ["block", "date", "lateral", "emitter", "volume_ml", "duration_s"]
ROWS = [
    [block, DATE, lateral, emitter, volume, 36]
    for block, grid in VOLUMES.items()
    for lateral, volumes in zip(POSITIONS, grid, strict=True)
    for emitter, volume in zip(POSITIONS, volumes, strict=True)
]
CLEAN = {
    (block, DATE, None): {
        (row[2], row[3]): pytest.approx(row[4] / 10) for row in ROWS if row[0] == block
    }
    for block in VOLUMES
}


def as_csv(rows, delimiter=",", decimal=".", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(
        [str(cell).replace(".", decimal) if isinstance(cell, float) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode(encoding)


def as_xlsx(sheets, merges=(), hidden=()):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
        for cells in merges:
            sheet.merge_cells(cells)
    return _saved(book)


def as_xls(sheets):
    import xlwt

    book = xlwt.Workbook()
    date_style = xlwt.easyxf(num_format_str="DD/MM/YYYY")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if isinstance(cell, dt.date):
                    sheet.write(r, c, cell, date_style)
                elif cell != "":
                    sheet.write(r, c, cell)
    return _saved(book)


def as_ods(sheets):
    from odf import opendocument, table, text

    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            line = table.TableRow()
            for value in row or [""]:
                if isinstance(value, dt.date):
                    cell = table.TableCell(valuetype="date", datevalue=value.isoformat())
                elif isinstance(value, str):
                    cell = table.TableCell(valuetype="string") if value else table.TableCell()
                    cell.addElement(text.P(text=value))
                else:
                    cell = table.TableCell(valuetype="float", value=value)
                line.addElement(cell)
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    return _saved(book)


def _saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def read(data, **options):
    data = data.encode() if isinstance(data, str) else data
    return read_sheet(data, "sheet", SheetOptions(**options))


def flows(data, **options):
    return [None if math.isnan(flow) else flow for flow in read(data, **options).flow_l_h.tolist()]


def by_place(table):
    """Each evaluation's flows by lateral and emitter; no place may come twice."""
    found = {}
    for each in table.evaluations:
        places = zip(table.lateral.tolist(each.rows), table.emitter.tolist(each.rows), strict=True)
        found[each.block, each.date, each.hours] = readings = dict(
            zip(places, table.flow_l_h[each.rows].tolist(), strict=True)
        )
        assert len(readings) == each.stop - each.start
    return found


def refused(data, **options):
    with pytest.raises(SheetError) as caught:
        read(data, **options)
    return caught.value


def codes(problems):
    return [each.note.code.removeprefix("sheets.") for each in problems]
