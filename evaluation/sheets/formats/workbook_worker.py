"""Open a workbook from standard input and write its cells to standard output.

This runs as a process of its own, by its path, and imports nothing of Dripwatch. Calamine
allocates a sheet's whole extent at once and aborts where it cannot, so a damaged file, or one
value in a far corner, would otherwise end the server.
"""

import contextlib
import datetime as dt
import io
import pickle
import re
import sys
import tempfile
import zipfile
from array import array
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError


class TooLargeError(Exception):
    """A limit was passed. The argument is the code of the message."""


def plain(cell: Any) -> Any:
    """Reduce a cell to text, a float, a date with or without its time, or a duration."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int):
        return float(cell)
    if isinstance(cell, dt.datetime):
        return cell if cell.time() != dt.time.min else cell.date()
    if isinstance(cell, dt.time):
        return dt.datetime.combine(dt.date.min, cell) - dt.datetime.min  # noqa: DTZ901
    return cell


@dataclass
class Marks:
    """What Calamine does not tell: it gives an error as an empty cell, and hides nothing.

    `cells` are to be shown in place of what it gives. `unseen` is that of `Sheet`.
    """

    cells: dict[tuple[int, int], str] = field(default_factory=dict)
    unseen: dict[str, list[tuple[int, int]]] = field(default_factory=lambda: defaultdict(list))


def read_marks(data: bytes) -> dict[str, Marks]:
    """Return the marks of each sheet of an XLSX or ODS file, by its name."""
    if not data.startswith(b"PK"):
        return {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = set(archive.namelist())
        if "content.xml" in parts:
            return ods_marks(archive.read("content.xml"))
        if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= parts:
            return {}
        book = archive.read("xl/workbook.xml")
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {each.get("Id"): each.get("Target", "") for each in links}
        marks = {}
        for sheet in ElementTree.fromstring(book).iterfind(".//{*}sheet"):
            about = attributes(sheet)
            part = "xl/" + targets.get(about.get("id"), "").removeprefix("/xl/")
            if part in parts:
                marks[about["name"]] = xlsx_marks(archive.read(part), b"fullCalcOnLoad" in book)
        return marks


def attributes(element: ElementTree.Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def xlsx_marks(xml: bytes, left_to_calculate: bool) -> Marks:
    """A large sheet with nothing to mark is passed over without being parsed."""
    marks = Marks()
    if not re.search(rb't="e"|hidden="(?:1|true)"|[<:]f[ >]', xml):
        return marks
    formulas: dict[tuple[int, int], str] = {}
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        tag, hidden = element.tag.rpartition("}")[2], element.get("hidden") in ("1", "true")
        if tag == "col" and hidden:
            span = range(int(element.get("min", 1)) - 1, min(int(element.get("max", 1)), 16_384))
            marks.unseen["columns_hidden"] += [(-1, index) for index in span]
        elif tag == "row":
            if hidden and element.get("r"):
                marks.unseen["rows_hidden"].append((int(element.get("r", 0)) - 1, -1))
            formulas |= xlsx_row(element, marks)
            element.clear()
    # A program that writes formulas without working them out leaves them empty, or all zero.
    zeros = left_to_calculate and len(formulas) > 1 and set(formulas.values()) == {"0"}
    for address in (address for address, value in formulas.items() if zeros or not value):
        marks.cells[address] = ""
        marks.unseen["formulas_unsaved"].append(address)
    return marks


def xlsx_row(row: ElementTree.Element, marks: Marks) -> dict[tuple[int, int], str]:
    """Mark a row's errors, and return the saved value of each of its formulas for a number."""
    formulas: dict[tuple[int, int], str] = {}
    for cell in row:
        kind = cell.get("t", "n")
        if kind == "e" or (kind == "n" and len(cell) and cell[0].tag.endswith("}f")):
            if not (found := re.fullmatch(r"([A-Z]+)([0-9]+)", cell.get("r", ""))):
                continue
            column = sum(26**n * (ord(each) - 64) for n, each in enumerate(found[1][::-1]))
            values = marks.cells if kind == "e" else formulas
            values[int(found[2]) - 1, column - 1] = cell.findtext("{*}v") or ""
    return formulas


def ods_marks(xml: bytes) -> dict[str, Marks]:
    """Find the hidden rows and the errors of each table of an ODS file."""
    found: dict[str, Marks] = {}
    if not re.search(rb'value-type="error"|visibility="(?:collapse|filter)"', xml):
        return found
    for table in ElementTree.fromstring(xml).iterfind(".//{*}table"):
        marks, row = found.setdefault(attributes(table).get("name", ""), Marks()), 0
        for line in table.iterfind(".//{*}table-row"):
            about, column = attributes(line), 0
            if about.get("visibility", "visible") != "visible":
                marks.unseen["rows_hidden"].append((row, -1))
            for cell in line:
                repeats = int(attributes(cell).get("number-columns-repeated", 1))
                if "error" in cell.attrib.values():
                    marks.cells |= {
                        (row, column + n): "".join(cell.itertext()) for n in range(repeats)
                    }
                column += repeats
            row += int(about.get("number-rows-repeated", 1))
    return found


def encode(sheet: CalamineSheet, marks: Marks) -> list[tuple[bytes, list[Any]]]:
    """Return each column, from A1, as codes and the distinct values they stand for."""
    if sheet.start is None or sheet.end is None:
        return []
    height, width = sheet.end[0] + 1, sheet.end[1] + 1
    columns: list[tuple[array[int], dict[Any, int]]] = [(array("i"), {"": 0}) for _ in range(width)]
    for row in sheet.iter_rows():
        # Calamine leaves out the empty columns on the left, though not the empty rows on top.
        cells = [""] * (width - len(row)) + row
        for (codes, seen), cell in zip(columns, cells, strict=True):
            value = cell if type(cell) in (str, float) else plain(cell)
            codes.append(seen.setdefault(value, len(seen)))
    for codes, _ in columns:
        codes[:0] = array("i", bytes(4 * (height - len(codes))))
    for (down, across), text in marks.cells.items():
        if down < height and across < width:
            codes, seen = columns[across]
            codes[down] = seen.setdefault(text, len(seen))
    return [(codes.tobytes(), list(seen)) for codes, seen in columns]


def open_workbook(data: bytes) -> CalamineWorkbook:
    """Open any format. Calamine says why an ODS file fails only if it is told that it is one."""
    try:
        return CalamineWorkbook.from_filelike(io.BytesIO(data))
    except CalamineError:
        if not data.startswith(b"PK") or b"content.xml" not in data:
            raise
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sheet.ods")
        path.write_bytes(data)
        return CalamineWorkbook.from_path(path)


def read(data: bytes, max_rows: int, max_columns: int, max_cells: int) -> list[tuple[Any, ...]]:
    """Return the name, visibility, columns, merged ranges and unseen cells of each worksheet."""
    workbook, marked = open_workbook(data), read_marks(data)
    sheets = []
    cells = 0
    for index, about in enumerate(workbook.sheets_metadata):
        if not str(about.typ).endswith("WorkSheet"):
            continue
        sheet = workbook.get_sheet_by_index(index)
        last_row, last_column = sheet.end or (0, 0)
        cells += (last_row + 1) * (last_column + 1)
        if last_row >= max_rows:
            raise TooLargeError("too_many_rows")
        if last_column >= max_columns:
            raise TooLargeError("too_many_columns")
        if cells > max_cells:
            raise TooLargeError("too_many_cells")
        merges = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        marks, visible = marked.get(about.name, Marks()), str(about.visible).endswith(".Visible")
        sheets.append((about.name, visible, encode(sheet, marks), merges, dict(marks.unseen)))
    return sheets


def main() -> None:
    """Answer with the sheets, or with the code of the message that says why not."""
    memory_bytes, *extent = map(int, sys.argv[1:])
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        # A lower limit may be in force already, and macOS accepts none.
        with contextlib.suppress(ValueError, OSError):
            if not 0 <= resource.getrlimit(resource.RLIMIT_AS)[0] <= memory_bytes:
                resource.setrlimit(resource.RLIMIT_AS, (memory_bytes, memory_bytes))
    answer: Any
    try:
        answer = read(sys.stdin.buffer.read(), *extent)
    except PasswordError:
        answer = "password"
    except TooLargeError as error:
        answer = error.args[0]
    except MemoryError:
        answer = "too_many_cells"
    except CalamineError as error:
        answer = "too_many_cells" if "limit exceeded" in str(error).lower() else "damaged"
    pickle.dump(answer, sys.stdout.buffer)


if __name__ == "__main__":
    main()
