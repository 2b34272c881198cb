"""A sheet's cells, stored so that each distinct value of a column is interpreted once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells.numerals import BLANK, NUMBER, TEXT, Numerals, parse_numerals
from evaluation.sheets.cells.words import Cell
from evaluation.sheets.problems import Place, column_letter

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


class Area(NamedTuple):
    """A rectangle of cells."""

    rows: range
    columns: range

    def overlaps(self, other: "Area") -> bool:
        return all(a.start < b.stop and b.start < a.stop for a, b in zip(self, other, strict=True))

    def __str__(self) -> str:
        first, last = (f"{column_letter(self.columns[i])}{self.rows[i] + 1}" for i in (0, -1))
        return f"{first}:{last}"


class Origin(NamedTuple):
    """Where each cell of a column stood in the file, before it was moved; -1 is nowhere."""

    sheet: str | None
    rows: Rows
    columns: Rows


@dataclass(eq=False)
class Sheet:
    """One sheet of a workbook, or a text file, which has a delimiter and no name.

    Rows and columns count from zero here. `merges` holds each merged range as its first row,
    first column, last row and last column. `unseen` lists, by the code of its warning, the row
    and column of whatever a spreadsheet hides or has not worked out; -1 stands for all of them.
    """

    name: str | None
    columns: list[Column]
    delimiter: str | None = None
    merges: Sequence[tuple[int, int, int, int]] = ()
    unseen: dict[str, list[tuple[int, int]]] = field(default_factory=dict)
    origins: dict[int, Origin] = field(default_factory=dict)

    @property
    def height(self) -> int:
        return len(self.columns[0].codes) if self.columns else 0

    def row(self, row: int) -> list[Cell]:
        """Return a row, in which a cell of white space is empty."""
        return ["" if column.kinds[row] == BLANK else column[row] for column in self.columns]

    def origin(self, rows: Rows, column: int) -> Origin:
        """Return where some cells of a column stand in the file."""
        if moved := self.origins.get(column):
            return Origin(moved.sheet, moved.rows[rows], moved.columns[rows])
        return Origin(self.name, rows, np.broadcast_to(column, len(rows)))

    def place(self, row: int | None, column: int | None = None, header: str = "") -> Place:
        """Return the place of a cell, a row or a column, as the user sees it."""
        name, row, index = self.name, -1 if row is None else row, -1 if column is None else column
        if moved := self.origins.get(max(index, 0)):
            at = max(row, 0)
            index = -1 if column is None else int(moved.columns[at])
            name, row = moved.sheet, row if row < 0 else int(moved.rows[at])
        return Place.at(row, index, name, header)

    def without(self, areas: Iterable[Area]) -> "Sheet":
        """Return the sheet with some cells emptied. The others keep their addresses."""
        columns = list(self.columns)
        for rows, span in areas:
            for index in range(span.start, min(span.stop, len(columns))) if rows else ():
                codes = columns[index].codes.copy()
                codes[rows.start : rows.stop] = len(columns[index].values)
                emptied = Column(codes, [*columns[index].values, ""])
                columns[index] = emptied.take(np.arange(len(codes)))
        return self if columns == self.columns else replace(self, columns=columns)

    def keeping(self, area: Area) -> "Sheet":
        """Return the sheet with everything outside an area emptied."""
        rows, columns = range(self.height), range(len(self.columns))
        outside = [
            Area(part, columns) for part in (rows[: area.rows.start], rows[area.rows.stop :])
        ]
        outside += [
            Area(rows, columns[: area.columns.start]),
            Area(rows, columns[area.columns.stop :]),
        ]
        return self.without(outside)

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
