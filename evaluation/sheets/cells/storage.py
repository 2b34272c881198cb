"""A sheet's cells, stored so that each distinct value of a column is interpreted once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells.numerals import BLANK, NUMBER, TEXT, Numerals, parse_numerals
from evaluation.sheets.cells.words import Cell

Mask = NDArray[np.bool_]
Rows = NDArray[np.intp]


@dataclass(eq=False)
class Column:
    """Cells as `codes` into their distinct `values`."""

    codes: NDArray[np.int32]
    values: Sequence[Cell]

    @classmethod
    def of(cls, cells: Iterable[Cell]) -> "Column":
        seen: dict[Cell, int] = {}
        codes = [seen.setdefault(cell, len(seen)) for cell in cells]
        return cls(np.array(codes, np.int32), list(seen))

    @classmethod
    def repeating(cls, cell: Cell, count: int) -> "Column":
        return cls(np.zeros(count, np.int32), [cell])

    def __getitem__(self, row: int) -> Cell:
        return self.values[int(self.codes[row])]

    @cached_property
    def numerals(self) -> Numerals:
        """The distinct values read as numbers."""
        return parse_numerals(self.values)

    @cached_property
    def kinds(self) -> NDArray[np.int8]:
        """For each row, whether it is blank, marked as missing, a number or text."""
        return self.numerals.kind.take(self.codes)

    def blank(self) -> Mask:
        return np.equal(self.kinds, BLANK)

    def numeric(self) -> Mask:
        return np.equal(self.kinds, NUMBER)

    def numbers(self, rows: Rows | slice) -> NDArray[np.float64]:
        """Return the number in each of some rows, or NaN where there is none."""
        return self.numerals.value[self.codes[rows]]

    def test(self, predicate: Callable[[Cell], Any]) -> Mask:
        """Apply a test to every row."""
        return np.array([bool(predicate(value)) for value in self.values], np.bool_)[self.codes]

    def test_text(self, predicate: Callable[[Cell], Any]) -> Mask:
        """Apply a test to the rows that hold text or a date; it is false for the others."""
        passed = np.zeros(len(self.values), np.bool_)
        texts = np.flatnonzero(self.numerals.kind == TEXT)
        passed[texts] = [bool(predicate(self.values[index])) for index in texts.tolist()]
        return passed.take(self.codes) if passed.any() else np.zeros(len(self.codes), np.bool_)

    def take(self, rows: Rows) -> "Column":
        """Return some rows, keeping only the values that they use."""
        codes = self.codes.take(rows).astype(np.intp)
        used = np.bincount(codes, minlength=len(self.values)) > 0
        kept = np.flatnonzero(used)
        renumbered = np.cumsum(used, dtype=np.int32) - np.int32(1)
        taken = Column(renumbered.take(codes), list(compress(self.values, used.tolist())))
        taken.numerals = self.numerals.take(kept)
        return taken


@dataclass(eq=False)
class Sheet:
    """One sheet of a workbook, or a text file, which has a delimiter and no name.

    Rows and columns count from zero here. `merges` holds each merged range as its first row,
    first column, last row and last column.
    """

    name: str | None
    columns: list[Column]
    delimiter: str | None = None
    merges: Sequence[tuple[int, int, int, int]] = ()

    @property
    def height(self) -> int:
        return len(self.columns[0].codes) if self.columns else 0

    def row(self, row: int) -> list[Cell]:
        """Return a row, in which a cell of white space is empty."""
        return ["" if column.kinds[row] == BLANK else column[row] for column in self.columns]

    @cached_property
    def filled(self) -> Mask:
        """Which rows hold anything."""
        filled = np.zeros(self.height, np.bool_)
        for column in self.columns:
            filled |= ~column.blank()
        return filled

    @cached_property
    def number_counts(self) -> NDArray[np.int16]:
        """How many numbers each row holds."""
        counts = np.zeros(self.height, np.int16)
        for column in self.columns:
            counts += column.numeric()
        return counts
