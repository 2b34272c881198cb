"""The batches of a file as single columns, in the order that a person would read them."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells.storage import Rows
from evaluation.sheets.problems import Place
from evaluation.sheets.readings.interpret import Batch
from evaluation.sheets.table import Codes, Floats, Labels

_OWN_UNITS = ("kpa", "bar", "m", "psi")


class Joined:
    """A role that no batch has is a column of one repeated value, which takes no memory."""

    def __init__(self, tables: list[list[Batch]], exported: bool) -> None:
        self.batches = [batch for table in tables for batch in table]
        self.exported = exported
        self._tables = tables
        self._order = _file_order(tables)
        self._count = sum(len(batch.rows) for batch in self.batches)

    def __len__(self) -> int:
        return self._count

    def _joined(self, parts: Sequence[NDArray[Any]]) -> NDArray[Any]:
        whole = parts[0] if len(parts) == 1 else np.concatenate(parts)
        return whole if self._order is None else whole[self._order]

    def numbers(self, role: str) -> Floats:
        if not any(role in batch.numbers for batch in self.batches):
            return np.broadcast_to(np.nan, len(self))
        nothing = np.broadcast_to(np.nan, len(self))
        return self._joined([b.numbers.get(role, nothing[: len(b.rows)]) for b in self.batches])

    def labels(self, role: str, default: str | None = None) -> Labels:
        if not default and not any(role in batch.labels for batch in self.batches):
            return Labels(_none(len(self)), ())
        if not default and len(self.batches) == 1:
            return self.batches[0].labels[role]
        seen: dict[str, int] = {default: 0} if default else {}
        parts = []
        for batch in self.batches:
            found = batch.labels.get(role) or Labels(_none(len(batch.rows)), ())
            codes = [seen.setdefault(value, len(seen)) for value in found.values]
            parts.append(np.array([*codes, 0 if default else -1], np.int32)[found.codes])
        return Labels(self._joined(parts), tuple(seen))

    @cached_property
    def table(self) -> Codes:
        """The number of each reading's table."""
        if len(self._tables) == 1:
            return np.broadcast_to(np.int32(0), len(self))
        sizes = [sum(len(batch.rows) for batch in table) for table in self._tables]
        return np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)

    @cached_property
    def sheet(self) -> Labels:
        names = tuple(dict.fromkeys(batch.sheet for batch in self.batches if batch.sheet))
        if not names:
            return Labels(_none(len(self)), ())
        codes = [names.index(table[0].sheet or "") for table in self._tables]
        return Labels(np.array(codes, np.int32)[self.table], names)

    @cached_property
    def row(self) -> Codes:
        """The row of each reading, counted from 1."""
        return np.asarray(self._joined([batch.rows for batch in self.batches]) + 1, np.int32)

    @cached_property
    def pressure_unit(self) -> str | None:
        """The file's unit of pressure if it has only one and Dripwatch can show it."""
        units = {batch.pressure_unit for batch in self.batches if batch.pressure_unit}
        if len(units) == 1 and min(units) in _OWN_UNITS:
            return min(units)
        return "kpa" if units else None

    def place(self, index: int) -> Place:
        return Place(self.sheet.tolist(slice(index, index + 1))[0], int(self.row[index]))


def _file_order(tables: list[list[Batch]]) -> Rows | None:
    """Read grids a row at a time. None means that the batches are in order as they are."""
    if all(len(table) == 1 for table in tables):
        return None
    parts, done = [], 0
    for table in tables:
        count = len(table) * len(table[0].rows)
        parts.append(np.arange(done, done + count).reshape(len(table), -1).T.ravel())
        done += count
    return np.concatenate(parts)


def _none(count: int) -> Codes:
    return np.broadcast_to(np.int32(-1), count)
