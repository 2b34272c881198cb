"""Finding a log's table in a sheet: a row a record, a column a day, or a column a block."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from evaluation.meters.logs.headers import AMOUNTS, FACTORS, Heading, Said, read_heading
from evaluation.meters.logs.moments import parse_moment
from evaluation.meters.logs.problems import log_problem
from evaluation.sheets.cells.filling import rows_above, written_once
from evaluation.sheets.cells.numerals import MISSING, NUMBER, TEXT
from evaluation.sheets.cells.storage import Column, Rows, Sheet
from evaluation.sheets.cells.vocabulary import is_summary
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.sources import Source
from evaluation.sheets.problems import Log, Place, column_letter, problem

_TITLE_ROWS = 30
_LEAST_DAY_COLUMNS = 2


@dataclass
class Part:
    """Some records: the cells of each role, row for row. `times` are a date, a time, or both."""

    sources: dict[str, Source]
    times: list[Source]
    chosen: set[str] = field(default_factory=set)


def find_parts(sheet: Sheet, said: Said, log: Log) -> list[Part]:
    """Return a sheet's records as cells, or nothing if it has no log."""
    tops = np.flatnonzero(sheet.filled)[:_TITLE_ROWS].tolist()
    header_row = max(tops, key=lambda row: _likeness(sheet, row, said))
    if not _likeness(sheet, header_row, said):
        return []
    headings = [said.heading(cell, index) for index, cell in enumerate(sheet.row(header_row))]
    table = _Table(sheet, header_row, headings, log)
    days = [index for index, cell in enumerate(sheet.row(header_row)) if _is_date(cell)]
    if len(days) >= _LEAST_DAY_COLUMNS:
        return list(table.by_day(days, said))
    return list(table.by_row())


def _is_date(cell: Cell) -> bool:
    return not isinstance(cell, float) and not all(map(math.isnan, parse_moment(cell)[:2]))


def _likeness(sheet: Sheet, row: int, said: Said) -> int:
    """How much a row looks like a log's header."""
    cells = sheet.row(row)
    dates = sum(map(_is_date, cells))
    if dates >= _LEAST_DAY_COLUMNS and not sheet.number_counts[row]:
        return dates
    roles = {said.heading(cell, index).role for index, cell in enumerate(cells) if cell != ""}
    return 0 if dates or "time" not in roles else len(roles - {None}) + (len(set(cells)) > 2)


class _Table:
    def __init__(self, sheet: Sheet, header_row: int, headings: list[Heading], log: Log) -> None:
        self.sheet, self.header_row, self.headings, self.log = sheet, header_row, headings, log
        self.headers = list(map(cell_text, sheet.row(header_row)))
        self.by_role: dict[str | None, list[int]] = defaultdict(list)
        for index in sorted(range(len(headings)), key=lambda index: not headings[index].chosen):
            self.by_role[headings[index].role].append(index)
        self._take_units_below()

    def by_row(self) -> Iterator[Part]:
        """A row a moment. Several columns of one amount, with no column of blocks, are blocks."""
        measured = [index for role in FACTORS for index in self.by_role[role]]
        amounts = [index for role in AMOUNTS for index in self.by_role[role]]
        if not amounts:
            return
        rows = self._body(measured)
        times = [self._source(index, rows, fills=True) for index in self.by_role["time"][:2]]
        repeated = next((role for role in AMOUNTS if len(self.by_role[role]) > 1), None)
        across = [] if self.by_role["block"] or repeated is None else self.by_role[repeated]
        roles = [r for r in ("block", "station", "end", *FACTORS) if self.by_role[r]]
        shared = {
            r: self._source(self._only(r), rows) for r in roles if not across or r != repeated
        }
        chosen = {heading.role for heading in self.headings if heading.chosen and heading.role}
        if unused := [self.headers[index] for index in self.by_role[None] if self.headers[index]]:
            self.log.warn(
                problem("columns_unused", Place(self.sheet.name), columns=", ".join(unused))
            )
        if not across:
            yield Part(shared, times, chosen)
        for index in across:
            block = Source.constant(self.sheet, self.headings[index].name, len(rows))
            yield Part(
                shared | {"block": block, str(repeated): self._source(index, rows)}, times, chosen
            )

    def by_day(self, days: list[int], said: Said) -> Iterator[Part]:
        """A column a day, and a row for each block, or for each of a block's quantities."""
        rows = self._body(days)
        labels = [index for index in range(days[0]) if self.headings[index].role != "ignore"]
        quantity = next(iter(self.by_role["quantity"]), None)
        if quantity is None:
            quantity = next(
                (index for index in labels if self._names_quantities(index, rows)), None
            )
        stations = self.by_role["station"][:1]
        blocks = (
            self.by_role["block"][:1] or [i for i in labels if i not in (quantity, *stations)][:1]
        )
        names = {
            role: self._source(index, rows, fills=True)
            for role, found in (("block", blocks), ("station", stations))
            for index in found
        }
        of_block: dict[Cell, dict[str, tuple[int, Heading]]] = defaultdict(dict)
        for place, row in enumerate(rows.tolist()):
            label = self._title() if quantity is None else self.sheet.columns[quantity][row]
            heading = _quantity(label, said)
            own = of_block[names["block"].cells[place] if blocks else ""]
            if heading.role not in FACTORS or heading.role in own:
                where = self.sheet.place(row, quantity)
                self.log.error(log_problem("row_unclear", where, "columns", "days=total:m3"))
            else:
                own[heading.role] = place, heading
        dates = Column.of(self.sheet.columns[index][self.header_row] for index in days)
        time = _Across(self.sheet, dates, np.full(len(days), self.header_row), columns=days)
        for own in filter(None, of_block.values()):
            first = next(iter(own.values()))[0]
            sources = {
                r: Source.constant(self.sheet, s.cells[first], len(days)) for r, s in names.items()
            }
            for role, (place, heading) in own.items():
                cells = Column.of(self.sheet.columns[index][rows[place]] for index in days)
                at = np.full(len(days), rows[place])
                sources[role] = _Across(self.sheet, cells, at, unit=heading.unit, columns=days)
            yield Part(sources, [time], {role for role, (_, each) in own.items() if each.chosen})

    def _names_quantities(self, index: int, rows: Rows) -> bool:
        cells = self.sheet.columns[index].take(rows).values
        return all(read_heading(cell).role in FACTORS for cell in cells)

    def _title(self) -> Cell:
        """The nearest words at or above the header that name an amount."""
        rows = range(self.header_row, -1, -1)
        cells = (cell for row in rows for cell in self.sheet.row(row) if isinstance(cell, str))
        return next(
            (cell for cell in cells if read_heading(cell).role in AMOUNTS), self.sheet.name or ""
        )

    def _take_units_below(self) -> None:
        """A second row of header may hold the units."""
        below = self.header_row + 1
        if below >= self.sheet.height or self.sheet.number_counts[below]:
            return
        for index, cell in enumerate(self.sheet.row(below)):
            own = self.headings[index]
            both = read_heading(f"{self.headers[index]} {cell_text(cell)}")
            if own.unit is None and both.unit in FACTORS.get(own.role or "", ()):
                self.headings[index] = replace(own, unit=both.unit)

    def _only(self, role: str) -> int:
        first, *others = self.by_role[role]
        is_settled = self.headings[first].chosen or role not in FACTORS
        for index in others:
            place = self.sheet.place(self.header_row, index, self.headers[index])
            if is_settled:
                self.log.warn(problem("second_column", place, used=self.headers[first]))
            else:
                example = f"{column_letter(index)}=ignore"
                self.log.error(
                    problem("two_columns", place, "columns", example, used=self.headers[first])
                )
        return first

    def _body(self, measured: list[int]) -> Rows:
        """The rows of figures, without repeated headers, sums, or notes above and below them."""
        sheet = self.sheet
        is_figure, is_text = np.zeros((2, sheet.height), np.bool_)
        for index in measured:
            column, header = sheet.columns[index], fold(self.headers[index])
            is_figure |= column.kinds == NUMBER
            is_text |= column.test_text(partial(_is_mistake, header=header))
        is_figure[: self.header_row + 1] = False
        is_sum = np.zeros(sheet.height, np.bool_)
        for column in sheet.columns[: min(measured)]:
            is_sum |= column.test_text(_is_sum)
        if len(sums := np.flatnonzero(is_sum & is_figure)):
            listed = ", ".join(str(row + 1) for row in sums[:20].tolist())
            self.log.warn(problem("rows_skipped", Place(sheet.name), rows=listed))
        figures = np.flatnonzero(is_figure & ~is_sum)
        if len(figures):
            is_text[: figures[0]] = False
            is_text[figures[-1] :] &= sheet.number_counts[figures[-1] :] > 0
        rows = np.flatnonzero((is_figure | is_text) & ~is_sum) if len(figures) else figures
        self._refuse_stray_numbers(rows)
        return rows

    def _refuse_stray_numbers(self, rows: Rows) -> None:
        headed = max(index for index, header in enumerate(self.headers) if header)
        if self.sheet.delimiter == "," and headed + 1 < len(self.headers):
            self.log.errors_at(
                self.sheet.columns[headed + 1].kinds[rows] == NUMBER,
                lambda row: problem(
                    "no_header_above", self.sheet.place(int(rows[row]), headed + 1)
                ),
            )

    def _source(self, index: int, rows: Rows, fills: bool = False) -> Source:
        column, heading = self.sheet.columns[index], self.headings[index]
        if fills or heading.role == "block":
            blank = column.kinds[rows] <= MISSING
            rows = rows[rows_above(blank)] if written_once(column.codes[rows], blank) else rows
        cells = column.take(rows)
        if heading.role in FACTORS and TEXT in cells.numerals.kind:
            cells = Column(
                cells.codes, ["" if _is_silence(cell) else cell for cell in cells.values]
            )
        return Source(
            self.sheet, cells, rows, index, self.headers[index], heading.unit, 0, self.header_row
        )


def _quantity(label: Cell, said: Said) -> Heading:
    """What a row holds: as the user says of its label or of all the days, or as labelled."""
    own = read_heading(label)
    chosen = said.headings.get(fold(cell_text(label))) or said.headings.get("days")
    return replace(chosen, unit=chosen.unit or own.unit, chosen=True) if chosen else own


def _is_silence(cell: Cell) -> bool:
    """What Home Assistant records while a sensor does not answer."""
    return cell in ("unavailable", "unknown")


def _is_mistake(cell: Cell, header: str) -> bool:
    return not _is_silence(cell) and fold(cell_text(cell)) != header


def _is_sum(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell[:1].isdigit() and is_summary(cell, strictly=True)


@dataclass(eq=False)
class _Across(Source):
    """Cells along one row of the sheet."""

    columns: list[int] = field(default_factory=list)

    def place(self, index: int | None = None) -> Place:
        return self.sheet.place(int(self.rows[0]), None if index is None else self.columns[index])
