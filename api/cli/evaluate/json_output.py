"""`evaluate --json`: what `Result.as_json` gives, written a column at a time.

Making an object and a dictionary for each of a large sheet's results takes longer than reading
the sheet. Here each line is one template, filled with pieces that are already JSON.
"""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import chain, islice, repeat
from typing import Any, TypeVar

import orjson

from evaluation.field import ClassTables, Details, Result
from evaluation.field.arrays import Floats
from evaluation.field.intervals import ESTIMATED
from evaluation.field.result_columns import NUMBERS, IntervalColumn, Results
from evaluation.notes import Note
from evaluation.sheets.table import SheetEvaluation

Value = TypeVar("Value")

_ROWS_AT_ONCE = 1024
_SAID_ELSEWHERE = ("result", "tables")


def _members(*names: str) -> str:
    return ",".join(f'"{name}":%b' for name in names)


_LINE = (
    "%b{"
    + _members("block", "date", "hours", "n", "plugged", *NUMBERS, "basis", "plan", "classes")
    + f',"intervals":{{{_members(*ESTIMATED)}}},'
    + _members("finding", "remarks", "warnings")
    + "%b}"
).encode()


def print_json(
    visits: Sequence[SheetEvaluation],
    results: Results,
    details: Iterable[Details] | None,
    pool: tuple[int, Result] | None,
    tables: ClassTables,
) -> None:
    """Print an evaluation a line, so that the text of a large sheet is never held whole."""
    keys = [map(orjson.dumps, column) for column in list(zip(*visits, strict=True))[:3]]
    rows = zip(
        [b"\n", *[b",\n"] * (len(visits) - 1)],
        *keys,
        _once(results.n),
        _once(results.plugged),
        *_numbers(results.numbers),
        _once(results.basis),
        _once(results.plan),
        _once(results.classes),
        *map(_intervals, results.intervals.values()),
        _once(results.finding, Note.as_json),
        _once(results.remarks, _worded),
        _once(results.warnings, _worded),
        repeat(b"", len(visits)) if details is None else map(_detail_members, details),
        strict=True,
    )
    sys.stdout.flush()
    out = sys.stdout.buffer
    out.write(b'{"evaluations":[')
    lines = map(_LINE.__mod__, rows)
    while some := b"".join(islice(lines, 64)):
        out.write(some)
    pooled = orjson.dumps(pool and {"blocks": pool[0], **pool[1].as_json()})
    out.write(b'\n],\n"pooled":%b,\n"tables":%b}\n' % (pooled, orjson.dumps(asdict(tables))))
    out.flush()


def _once(values: Sequence[Value], plain: Callable[[Value], Any] = lambda v: v) -> Iterator[bytes]:
    """Each value as JSON, working on each distinct object once."""
    distinct = dict(zip(map(id, values), values, strict=True))
    # A copy, because orjson's own bytes keep a buffer several times their length.
    texts = {key: bytes(memoryview(orjson.dumps(plain(each)))) for key, each in distinct.items()}
    return map(texts.__getitem__, map(id, values))


def _numbers(matrix: Floats) -> list[Iterator[bytes]]:
    """The JSON of each column of a matrix, to be taken row by row. What is not finite is null."""
    parts = (matrix[at : at + _ROWS_AT_ONCE].ravel() for at in range(0, len(matrix), _ROWS_AT_ONCE))
    texts = (orjson.dumps(part, option=orjson.OPT_SERIALIZE_NUMPY)[1:-1] for part in parts)
    # One iterator stands for every column, so `zip` deals each row's numbers out in order.
    return [chain.from_iterable(text.split(b",") for text in texts)] * matrix.shape[1]


def _intervals(column: IntervalColumn) -> Iterator[bytes]:
    verdicts = _once(column.verdicts, lambda verdict: verdict and verdict._asdict())
    for low, high, verdict in zip(*_numbers(column.ends_pct), verdicts, strict=True):
        known = verdict != b"null"
        yield b'{"low_pct":%b,"high_pct":%b,%b' % (low, high, verdict[1:]) if known else verdict


def _worded(notes: Iterable[Note]) -> list[dict[str, Any]]:
    return [note.as_json() for note in notes]


def _detail_members(details: Details) -> bytes:
    parts = {name: part for name, part in details.as_json().items() if name not in _SAID_ELSEWHERE}
    return b"," + orjson.dumps(parts)[1:-1]
