"""`evaluate --json`: what `Result.as_json` gives, written a column at a time.

Making an object and a dictionary for each of a large sheet's results takes longer than reading
the sheet. Here each line is one template, filled with pieces that are already JSON.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, replace
from itertools import chain, islice, repeat, starmap
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar

import orjson

from evaluation.field import ClassTables, Details, Result
from evaluation.field.arrays import Floats
from evaluation.field.intervals import ESTIMATED
from evaluation.field.result import NUMBERS, RESULT_FIELDS, plain
from evaluation.field.result_columns import IntervalColumn, Results
from evaluation.sheets.table import SheetEvaluation

if TYPE_CHECKING:
    from evaluation.clogging import Point

Value = TypeVar("Value")

_ROWS_AT_ONCE = 1024
_SAID_ELSEWHERE = ("result", "tables")


def _members(*names: str) -> bytes:
    return ",".join(f'"{name}":%b' for name in names).encode()


_VISIT_FIELDS = ("block", "date", "hours")
# The first slot takes the separator, and the last the details.
_LINE = b"%b{" + _members(*_VISIT_FIELDS, *RESULT_FIELDS) + b"%b}"
_INTERVALS = b"{" + _members(*ESTIMATED) + b"}"


def print_json(
    visits: Sequence[SheetEvaluation],
    results: Results,
    details: Iterable[tuple[Details, Point]] | None,
    pool: tuple[int, Result] | None,
    tables: ClassTables,
    overlay: dict[str, Any] | None = None,
) -> None:
    """Print an evaluation a line, so that the text of a large sheet is never held whole."""
    columns = dict(zip(NUMBERS, _numbers(results.numbers), strict=True))
    intervals = zip(*map(_intervals, results.intervals.values()), strict=True)
    columns["intervals"] = map(_INTERVALS.__mod__, intervals)
    rows = zip(
        [b"\n", *[b",\n"] * (len(visits) - 1)],
        *(map(orjson.dumps, map(attrgetter(name), visits)) for name in _VISIT_FIELDS),
        *(columns.get(name) or _once(getattr(results, name)) for name in RESULT_FIELDS),
        repeat(b"", len(visits)) if details is None else starmap(_detail_members, details),
        strict=True,
    )
    sys.stdout.flush()
    out = sys.stdout.buffer
    out.write(b'{"evaluations":[')
    lines = map(_LINE.__mod__, rows)
    while some := b"".join(islice(lines, 64)):
        out.write(some)
    pooled = orjson.dumps(pool and {"blocks": pool[0], **pool[1].as_json()})
    out.write(b'\n],\n"pooled":%b,\n"tables":%b' % (pooled, orjson.dumps(asdict(tables))))
    out.write(b',\n"overlay":%b}\n' % orjson.dumps(overlay) if overlay else b"}\n")
    out.flush()


def _once(values: Sequence[Value], convert: Callable[[Value], Any] = plain) -> Iterator[bytes]:
    """Each value as JSON, working on each distinct object once."""
    distinct = dict(zip(map(id, values), values, strict=True))
    # A copy, because orjson's own bytes keep a buffer several times their length.
    texts = {key: bytes(memoryview(orjson.dumps(convert(each)))) for key, each in distinct.items()}
    return map(texts.__getitem__, map(id, values))


def _numbers(matrix: Floats) -> list[Iterator[bytes]]:
    """The JSON of each column of a matrix, to be taken row by row. What is not finite is null."""
    parts = (matrix[at : at + _ROWS_AT_ONCE].ravel() for at in range(0, len(matrix), _ROWS_AT_ONCE))
    texts = (orjson.dumps(part, option=orjson.OPT_SERIALIZE_NUMPY)[1:-1] for part in parts)
    # One iterator stands for every column, so `zip` deals each row's numbers out in order.
    return [chain.from_iterable(text.split(b",") for text in texts)] * matrix.shape[1]


def _intervals(column: IntervalColumn) -> Iterator[bytes]:
    spans = _once(column.spans, lambda span: span and span._asdict())
    for low, high, span in zip(*_numbers(column.ends_pct), spans, strict=True):
        known = span != b"null"
        yield b'{"low_pct":%b,"high_pct":%b,%b' % (low, high, span[1:]) if known else span


def _detail_members(details: Details, point: Point) -> bytes:
    parts = {name: part for name, part in details.as_json().items() if name not in _SAID_ELSEWHERE}
    # A date is for orjson to write.
    verdict = plain(replace(point.verdict, next_visit=None))
    verdict["next_visit"] = point.verdict.next_visit
    return b"," + orjson.dumps({"verdict": verdict, **parts})[1:-1]
