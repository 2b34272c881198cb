"""A table as the reader has understood it, before any cell is converted."""

from dataclasses import dataclass, field

import numpy as np

from evaluation.sheets.cells.storage import Area, Column, Mask, Rows, Sheet
from evaluation.sheets.cells.words import Cell, cell_text
from evaluation.sheets.layout.facts import Fact, Facts
from evaluation.sheets.problems import ColumnReport, Log, Place, column_letter, problem


@dataclass(eq=False)
class Source:
    """The cells that give one role for each row of a table, and where they stand."""

    sheet: Sheet
    cells: Column
    rows: Rows
    column: int | None = None
    header: str = ""
    unit: str | None = None
    rank: int = 0
    header_row: int | None = None

    @classmethod
    def constant(cls, sheet: Sheet, value: Cell, count: int, unit: str | None = None) -> "Source":
        """The same value for every row, from an option, a header or the sheet's name."""
        return cls(sheet, Column.repeating(value, count), np.full(count, -1), unit=unit)

    @classmethod
    def of_fact(cls, sheet: Sheet, fact: Fact, count: int) -> "Source":
        cells = Column.repeating(fact.value, count)
        rows = np.full(count, fact.row)
        return cls(
            fact.sheet or sheet, cells, rows, fact.column, unit=fact.unit, header_row=fact.row
        )

    @property
    def key(self) -> str:
        """How `SheetOptions.columns` names the column."""
        return self.header or column_letter(self.column or 0)

    def place(self, index: int | None = None) -> Place:
        """Return the place of one cell, or of the header."""
        row = self.header_row if index is None else int(self.rows[index])
        return self.sheet.place(row, self.column, self.header)

    def text(self, index: int) -> str:
        return cell_text(self.cells[index])

    def refuse(self, wrong: Mask, code: str, log: Log) -> None:
        """Record an error that quotes the cell, for each row that is wrong."""
        log.errors_at(wrong, lambda row: problem(code, self.place(row), value=self.text(row)))


Sources = dict[str, list[Source]]
"""By role, the likeliest first."""


@dataclass(eq=False)
class Table:
    """Readings under one header.

    `shared` holds for a whole row. A long table has one slice, and a grid has one for each of
    its columns, holding the amounts and the position that the column stands for. `unknown`
    columns have no role, though they may yet turn out to split the readings into groups.
    """

    sheet: Sheet
    rows: Rows
    shared: Sources
    slices: list[Sources]
    facts: Facts = field(default_factory=dict)
    exported: bool = False
    area: Area = field(default_factory=lambda: Area(range(0), range(0)))
    header_row: int = -1
    columns: dict[int, ColumnReport] = field(default_factory=dict)
    unknown: list[Source] = field(default_factory=list)
    timestamps: list[Source] = field(default_factory=list)
    also_read: list[tuple[str, Source]] = field(default_factory=list)
    """Columns that went into another source, as a start and an end go into a duration."""
    system: list[str] = field(default_factory=list)
    """The headers of the columns that a form's tool added."""

    def all_sources(self) -> list[tuple[str, Source]]:
        groups = (self.shared, *self.slices)
        return [(role, each) for group in groups for role, found in group.items() for each in found]

    def has(self, role: str) -> bool:
        return any(role in group for group in (self.shared, *self.slices))

    @property
    def place(self) -> Place:
        return self.sheet.place(int(self.rows[0]))
