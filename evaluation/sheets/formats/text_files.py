"""CSV, TSV and pasted cells."""

import csv
import io
import re
from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, islice, pairwise, zip_longest

import numpy as np

from evaluation.sheets import limits
from evaluation.sheets.cells.labels import AXES, parse_label
from evaluation.sheets.cells.numerals import NUMBER, parse_numeral
from evaluation.sheets.cells.storage import Column, Sheet
from evaluation.sheets.cells.words import Cell
from evaluation.sheets.problems import Place, SheetError, problem, refusal

# Below this, importing Arrow costs more than it saves.
LARGE_BYTES = 2_000_000

_DELIMITERS = "\t;|,"
_NO_DELIMITER = "\x1f"
_DECLARED = re.compile(rb'"?sep=([\t;|, ])"?[\t;|,]*(?=[\r\n])', re.IGNORECASE)
_LIST_ITEM = re.compile(rb"(?m)^ *([0-9]{1,4})(?:[.:] +|\) *| +[-=] +)(?=[^\t;|\r\n]+\r?$)")
_LINE_END = re.compile(rb"[\r\n]")
_LONGEST_LINE = 1_000_000
_LEAST_NUMBERED = 4
_HEAD_ROWS = 200
_BATCH_ROWS = 5_000


def read_text(data: bytes, decimal_comma: bool = False) -> Sheet:
    """Split UTF-8 text into cells."""
    height = data.count(b"\n" if b"\n" in data[:65_536] else b"\r")
    if height > limits.MAX_ROWS:
        raise refusal("too_many_rows", limit=limits.MAX_ROWS)
    for start in range(0, len(data) - _LONGEST_LINE, _LONGEST_LINE):
        if not _LINE_END.search(data, start, start + _LONGEST_LINE):
            raise refusal("too_many_columns", limit=limits.MAX_COLUMNS)
    data = _list_as_columns(data)
    if declared := _DECLARED.match(data):
        delimiter, data = declared[1].decode(), data[declared.end() :]
    else:
        delimiter = _find_delimiter(
            data[:65_536].decode(errors="ignore").splitlines()[:400], decimal_comma
        )
    if delimiter == " ":
        delimiter, data = "\t", _tabs_for_spaces(data)
    columns = _read_large(data, delimiter, height) if len(data) > LARGE_BYTES else None
    sheet = Sheet(None, columns or encode_rows(_records(data, delimiter)), delimiter)
    if b'"' in data:
        _refuse_swallowed_rows(sheet, delimiter)
    return sheet


def _list_as_columns(data: bytes) -> bytes:
    """Split a list typed as "1. 62" or "1 - 62 mL" into its numbers and its readings."""
    lines = [line for line in data[:65_536].splitlines()[:_HEAD_ROWS] if re.search(rb"[0-9]", line)]
    numbers = [int(found[1]) for line in lines if (found := _LIST_ITEM.match(line))]
    counts = all(later in (earlier + 1, 1) for earlier, later in pairwise([0, *numbers]))
    if not counts or len(numbers) < max(_LEAST_NUMBERED, len(lines) / 2):
        return data
    return _LIST_ITEM.sub(rb"\1\t", data)


def _find_delimiter(lines: list[str], decimal_comma: bool) -> str:
    """Choose the character that splits most lines, preferring any other to the comma."""
    lines = [re.sub(r'"[^"]*"', "x", line).strip(" ") for line in lines if line.strip()]
    with_digits = [line for line in lines if re.search("[0-9]", line)] or lines
    for delimiter in _DELIMITERS[:-1]:
        if 2 * sum(delimiter in line for line in with_digits) > len(with_digits):
            return delimiter
    numbers = [line for line in lines if parse_numeral(line).kind == NUMBER]
    if 2 * len(numbers) > len(with_digits):
        # 2,5 is one number, unless a header names two columns or the lines count 1, 2, 3.
        two_columns = _head_two_columns(lines[: lines.index(numbers[0])])
        two_columns = two_columns or (not decimal_comma and _are_numbered(numbers))
        if not (two_columns and all("," in line for line in numbers)):
            return _NO_DELIMITER
    spaced = sum(bool(re.search(r"[0-9] +[0-9]|\S  +\S", line)) for line in with_digits)
    separated = sum(bool(re.search(r"(?<![0-9]),|,(?![0-9]+(?: |$))", line)) for line in lines)
    if 2 * spaced > len(with_digits) and 2 * separated < len(lines):
        return " "
    counts = Counter({mark: sum(mark in line for line in lines) for mark in _DELIMITERS})
    return counts.most_common(1)[0][0] if counts.total() else _NO_DELIMITER


def _head_two_columns(above: list[str]) -> bool:
    """A section's title may stand between a header such as "Emitter,Flow" and its figures."""
    pairs = [line.split(",") for line in above[-2:]]
    labelled = any(len(pair) == 2 and parse_label(pair[0]).role in AXES for pair in pairs)
    return labelled or bool(pairs and len(pairs[-1]) == 2)


def _are_numbered(lines: list[str]) -> bool:
    """Tell whether what stands before the commas counts up, perhaps starting over."""
    labels = [line.partition(",")[0] for line in lines]
    counts = [int(label) for label in labels if label.isascii() and label.isdigit()]
    if len(counts) < len(labels) or len(set(counts)) < _LEAST_NUMBERED:
        return False
    runs = [(label, len(list(run))) for label, run in groupby(counts)]
    even = len({length for _, length in runs}) == 1
    return even and all(b in (a + 1, counts[0]) for (a, _), (b, _) in pairwise(runs))


def _tabs_for_spaces(data: bytes) -> bytes:
    """Split columns lined up with spaces; single spaces divide only where no wider gap does."""
    aligned = len(re.findall(rb"\S  +\S", data[:4096])) >= max(1, data[:4096].count(b"\n"))
    return re.sub(rb"  +" if aligned else rb" +", b"\t", re.sub(rb"(?m)^ +", b"", data))


def _records(data: bytes, delimiter: str) -> Iterator[list[str]]:
    # Spaces after a closing quote are harmless, but the strict reader refuses them.
    if b'" ' in data:
        data = re.sub(rb'" +(?=[\r\n' + re.escape(delimiter.encode()) + rb"]|\Z)", b'"', data)
    text = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline="")
    row = 0
    try:
        for record in csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True):
            row += 1
            while len(record) > limits.MAX_COLUMNS and not record[-1]:
                record.pop()
            if len(record) > limits.MAX_COLUMNS:
                raise refusal("too_many_columns", limit=limits.MAX_COLUMNS)
            yield record
    except csv.Error:
        raise SheetError([problem("broken_quotes", Place(row=row + 1))]) from None


def encode_rows(records: Iterator[list[str]]) -> list[Column]:
    """Turn rows of any length into columns, a batch at a time to keep memory low."""
    columns: list[tuple[array[int], dict[Cell, int]]] = []
    height = 0
    while batch := list(islice(records, _BATCH_ROWS)):
        width = max(len(columns), *map(len, batch))
        _check_size(height + len(batch), width)
        while len(columns) < width:
            columns.append((array("i", bytes(4 * height)), {"": 0}))
        transposed = zip_longest(*batch, fillvalue="")
        for codes, seen in columns:
            cells = next(transposed, None) or [""] * len(batch)
            codes.extend([seen.setdefault(cell, len(seen)) for cell in cells])
        height += len(batch)
    return [Column(np.frombuffer(codes, np.int32), list(seen)) for codes, seen in columns]


def _check_size(height: int, width: int) -> None:
    if height > limits.MAX_ROWS:
        raise refusal("too_many_rows", limit=limits.MAX_ROWS)
    if height * width > limits.MAX_CELLS:
        raise refusal("too_many_cells", limit=limits.MAX_CELLS)


def _read_large(data: bytes, delimiter: str, height: int) -> list[Column] | None:
    """Split with Arrow what follows the title and header, or give up if its rows are ragged."""
    try:
        import pyarrow as pa
        from pyarrow import csv as arrow_csv
    except ImportError:  # It has no wheel for Windows on ARM.
        return None

    head_end = data.find(b"\n", 32_768) + 1
    head = data[:head_end]
    # Arrow is lenient with a quote that is left open or that follows a space.
    if not head or (
        b'"' in data and (head.count(b'"') % 2 or data.count(b'"') % 2 or b' "' in data)
    ):
        return None
    records = list(_records(head, delimiter))
    width = max(map(len, records[-_HEAD_ROWS:]))
    _check_size(height, max(map(len, records)))
    names = [str(index) for index in range(width)]
    try:
        body = arrow_csv.read_csv(
            pa.BufferReader(pa.py_buffer(data).slice(head_end)),
            read_options=arrow_csv.ReadOptions(column_names=names, block_size=1 << 22),
            parse_options=arrow_csv.ParseOptions(
                delimiter=delimiter, ignore_empty_lines=False, newlines_in_values=b'"' in data
            ),
            # Arrow's own allocator would keep the memory after the table is gone.
            memory_pool=pa.system_memory_pool(),
            convert_options=arrow_csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.dictionary(pa.int32(), pa.string()))
            ),
        )
    except pa.ArrowException:
        return None
    columns = encode_rows(iter(records))
    for index, top in enumerate(columns):
        below = Column.repeating("", body.num_rows)
        if index < width:
            merged = body.column(index).unify_dictionaries().combine_chunks()
            # Through the buffer: `to_numpy` would import pandas wherever it is installed.
            codes = np.frombuffer(merged.indices.buffers()[1], np.int32, len(merged))
            below = Column(codes, merged.dictionary.to_pylist())
        codes = np.concatenate([top.codes + np.int32(len(below.values)), below.codes])
        columns[index] = Column(codes, [*below.values, *top.values])
    return columns


def _refuse_swallowed_rows(sheet: Sheet, delimiter: str) -> None:
    """Two stray quotes make one cell of the rows between them, which would vanish unseen."""
    least = max(1, len(sheet.columns) - 1)

    def holds_rows(cell: Cell) -> bool:
        if not isinstance(cell, str) or "\n" not in cell:
            return False
        lines = cell.splitlines()[1:]
        return any(line.count(delimiter) >= least and re.search("[0-9]", line) for line in lines)

    for column in sheet.columns:
        if len(rows := np.flatnonzero(column.test(holds_rows))):
            raise SheetError([problem("broken_quotes", Place(row=int(rows[0]) + 1))])
