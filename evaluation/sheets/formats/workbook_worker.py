"""Open a workbook from standard input and write its cells to standard output.

This runs as a process of its own, by its path, and imports nothing of Dripwatch. Calamine
allocates a sheet's whole extent at once and aborts where it cannot, so a damaged file, or one
value in a far corner, would otherwise end the server.
"""

import contextlib
import datetime as dt
import io
import pickle
import sys
import tempfile
from array import array
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError


class TooLargeError(Exception):
    """A limit was passed. The argument is the code of the message."""


def plain(cell: Any) -> Any:
    """Reduce a cell to text, a float, a date or a duration."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int):
        return float(cell)
    if isinstance(cell, dt.datetime):
        return cell.date()
    if isinstance(cell, dt.time):
        return dt.datetime.combine(dt.date.min, cell) - dt.datetime.min  # noqa: DTZ901
    return cell


def encode(sheet: CalamineSheet) -> list[tuple[bytes, list[Any]]]:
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
    return [
        (bytes(4 * (height - len(codes))) + codes.tobytes(), list(seen)) for codes, seen in columns
    ]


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
    """Return the name, visibility, columns and merged ranges of each worksheet."""
    workbook = open_workbook(data)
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
        sheets.append((about.name, str(about.visible).endswith(".Visible"), encode(sheet), merges))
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
