"""Turn a table with a quantity on each row into one with a quantity in each column."""

from dataclasses import dataclass, field

import numpy as np

from evaluation.sheets.cells.labels import AXES, KEYS, WEAK, dimension_of, parse_label
from evaluation.sheets.cells.numerals import BLANK, NUMBER, TEXT
from evaluation.sheets.cells.positions import position_in
from evaluation.sheets.cells.storage import Column, Origin, Sheet
from evaluation.sheets.cells.units import parse_unit
from evaluation.sheets.cells.words import Cell, cell_text, is_code

_ROWS_JUDGED, _COLUMNS_SEARCHED = 200, 8
_LEAST_NAMED = 0.7  # the share of the rows with figures that must start with a known name
_HOLD_ACROSS = (*KEYS, "visit", "lateral", "duration", "tare", "temperature", "inlet_pressure")
_Address = tuple[int, int]


@dataclass
class _Record:
    """Rows that are about the same emitters: each quantity's row, and the row of their title."""

    title: int | None
    rows: dict[str, int] = field(default_factory=dict)


def turn_quantity_rows(sheet: Sheet) -> tuple[Sheet, int] | None:
    """Return the table with a row for each reading, and the row at which it starts in the sheet."""
    for index in range(min(len(sheet.columns) - 1, _COLUMNS_SEARCHED)):
        if (first := _first_named_row(sheet, index)) is not None:
            return _Turner(sheet, index, first).turned()
    return None


def _first_named_row(sheet: Sheet, index: int) -> int | None:
    """Return where a column starts to name the rows beside it, if it names nearly all of them."""
    column = sheet.columns[index]
    if TEXT not in column.kinds[1:_ROWS_JUDGED]:
        return None
    beside = np.column_stack([each.kinds[:_ROWS_JUDGED] for each in sheet.columns[index + 1 :]])
    figures, filled = (beside == NUMBER).sum(axis=1), (beside != BLANK).sum(axis=1)
    labels = {
        row: label
        for row in np.flatnonzero((column.kinds[:_ROWS_JUDGED] == TEXT) & (filled > 0)).tolist()
        if (label := parse_label(column[row])).role and (label.rank < WEAK or label.role in AXES)
    }
    amounts = [row for row, label in labels.items() if label.is_amount and figures[row]]
    worded = any(_names_an_amount(column[row]) for row in amounts)
    if (
        not worded
        or figures[amounts].sum() < 2
        or len({label.role for label in labels.values()}) < 2
    ):
        return None
    if _is_headed(sheet, amounts[-1], index):
        return None
    numbered = np.flatnonzero(sheet.number_counts[:_ROWS_JUDGED])
    first = min(row for row in labels if row in amounts or 2 * filled[row] > filled[amounts].max())
    numbered = numbered[numbered >= first]
    return first if np.isin(numbered, list(labels)).mean() >= _LEAST_NAMED else None


def _names_an_amount(cell: Cell) -> bool:
    """A bare "mL" is only the unit of its neighbour."""
    label, text = parse_label(cell), cell_text(cell)
    return label.is_amount and label.rank < WEAK and not (is_code(text) or parse_unit(text))


def _is_headed(sheet: Sheet, end: int, index: int) -> bool:
    """Tell whether a header above `end` gives the readings a column, so that this one is words."""
    rows = (sheet.row(row) for row in np.flatnonzero(sheet.number_counts[:end] == 0).tolist())
    headers = (cells for cells in rows if len(cells) - cells.count("") > 1)
    return any(_names_an_amount(c) for cells in headers for c in cells[:index] + cells[index + 1 :])


class _Turner:
    """`index` is the column of names. The values are to its right, and labels to its left."""

    def __init__(self, sheet: Sheet, index: int, first: int) -> None:
        self.sheet, self.index, self.first = sheet, index, first
        right = range(index + 1, len(sheet.columns))
        self.values = [i for i in right if sheet.columns[i].numeric()[first:].any()]
        stated = [i for i in right if sheet.columns[i].kinds[first] == TEXT]
        self.units = next((i for i in stated if parse_unit(str(sheet.columns[i][first]))), None)
        headed = first and all(sheet.columns[i].kinds[first - 1] != BLANK for i in self.values[:2])
        self.header = first - 1 if headed else None
        self.records = self._records()

    def _name(self, row: int) -> str:
        unit = "" if self.units is None else cell_text(self.sheet.columns[self.units][row])
        name = cell_text(self.sheet.columns[self.index][row])
        return f"{name} ({unit})" if name and parse_unit(unit) else name

    def _records(self) -> list[_Record]:
        """A record ends where a name comes again, a label to the left changes or a title stands."""
        above = (self.first if self.header is None else self.header) - 1
        records = [_Record(above if above >= 0 and self.sheet.filled[above] else None)]
        labels: list[Cell] = [""] * self.index
        title = records[0].title
        for row in (np.flatnonzero(self.sheet.filled[self.first :]) + self.first).tolist():
            cells, name = self.sheet.row(row), self._name(row)
            if sum(cell != "" for cell in cells) == 1 and not parse_label(name).role:
                title = row
                continue
            now = [new if new != "" else old for new, old in zip(cells, labels, strict=False)]
            last = records[-1]
            if last.rows and (name in last.rows or now != labels or title != last.title):
                records.append(_Record(title))
            if name:
                records[-1].rows[name] = row
            labels = now
        return records

    def turned(self) -> tuple[Sheet, int]:
        columns: list[tuple[str, list[_Address | None]]] = []
        starts = [min(record.rows.values(), default=self.first) for record in self.records]
        for index in range(self.index):
            name = "" if self.header is None else cell_text(self.sheet.columns[index][self.header])
            columns.append((name, [(row, index) for row in starts for _ in self.values]))
        if len({record.title for record in self.records}) > 1:
            titles = [self._only_cell(record.title) for record in self.records]
            columns.append(
                (self._axis(titles) or "Title", [each for each in titles for _ in self.values])
            )
        if self.header is not None and len(self.values) > 1:
            over: list[_Address | None] = [(self.header, index) for index in self.values]
            columns.append((self._axis(over) or "Heading", over * len(self.records)))
        names = dict.fromkeys(name for record in self.records for name in record.rows)
        columns += [(name, self._quantity(name)) for name in names]
        return self._sheet(columns), self.first if self.header is None else self.header

    def _axis(self, addresses: list[_Address | None]) -> str | None:
        """Return a header for labels that show what they are."""
        cells = [self.sheet.columns[at[1]][at[0]] for at in addresses if at]
        first = position_in(cells[0]) if cells else None
        return dimension_of(cells) or (
            "Position" if first and first.value in ("1", "first") else None
        )

    def _only_cell(self, row: int | None) -> _Address | None:
        cells = [] if row is None else self.sheet.row(row)
        return next(((row or 0, i) for i, cell in enumerate(cells) if cell != ""), None)

    def _quantity(self, name: str) -> list[_Address | None]:
        """A row given once holds for the records below, and a label for the cells to its right."""
        role = parse_label(name).role
        rows = [record.rows.get(name) for record in self.records]
        if role in (*_HOLD_ACROSS, *AXES) and rows.count(None) == len(rows) - 1:
            rows = [rows[0] if row is None else row for row in rows]
        addresses: list[_Address | None] = []
        for row in rows:
            last = None
            for index in self.values:
                blank = row is None or self.sheet.columns[index].kinds[row] == BLANK
                if row is not None and not (blank and last and role in _HOLD_ACROSS):
                    last = row, index
                addresses.append(last)
        return addresses

    def _sheet(self, columns: list[tuple[str, list[_Address | None]]]) -> Sheet:
        cells, origins = [], {}
        for index, (name, addresses) in enumerate(columns):
            found = [self.sheet.columns[at[1]][at[0]] if at else "" for at in addresses]
            cells.append(Column.of([name, *found]))
            row = next((each.rows[name] for each in self.records if name in each.rows), None)
            head = (-1, -1) if row is None else (row, self.index)
            if index < self.index and self.header is not None:
                head = self.header, index
            places = np.array([head, *(at or (-1, -1) for at in addresses)])
            origins[index] = Origin(self.sheet.name, places[:, 0], places[:, 1])
        return Sheet(self.sheet.name, cells, self.sheet.delimiter, origins=origins)
