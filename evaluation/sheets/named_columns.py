"""Read any table by the names of its columns, as the pipe tests need."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.filling import rows_above, written_once
from evaluation.sheets.cells.numerals import NUMBER, TEXT
from evaluation.sheets.cells.storage import Rows, Sheet
from evaluation.sheets.cells.units import find_units, parse_unit
from evaluation.sheets.cells.vocabulary import is_summary
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.formats.files import open_sheets
from evaluation.sheets.layout.headers import TITLE_ROWS
from evaluation.sheets.layout.sources import Source
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, Place, Problem, SheetError, column_letter, problem
from evaluation.sheets.readings.conventions import Conventions
from evaluation.sheets.readings.identifiers import read_names
from evaluation.sheets.readings.quantities import convert, read_numbers
from evaluation.sheets.regions.selection import selected_areas
from evaluation.sheets.table import Floats

_SHORT_ALIAS = 2
_CHOSEN_BY_USER = -1000  # sorts before the match of any alias


@dataclass(frozen=True)
class ColumnSpec:
    """A column to look for.

    Attributes:
        name: What the caller calls it; it is accepted as a header too.
        aliases: Words of its header, in any case and with or without accents.
        units: The factor from each unit it may be in to the caller's; None for a plain number.
        text: It holds labels, not numbers.
        required: The table is refused without it.
        fills_down: A value written once holds for the rows below.
    """

    name: str
    aliases: Sequence[str] = ()
    units: Mapping[str, float] | None = None
    text: bool = False
    required: bool = True
    fills_down: bool = False


@dataclass(frozen=True)
class Columns:
    """The columns that were found, by name. NaN and None are blank."""

    numbers: dict[str, Floats]
    texts: dict[str, list[str | None]]
    units: dict[str, str]
    places: tuple[Place, ...]
    warnings: tuple[Problem, ...]

    def __contains__(self, name: str) -> bool:
        return name in self.numbers or name in self.texts

    def __len__(self) -> int:
        return len(self.places)

    def place(self, index: int) -> str:
        """Say where a row stands in the file."""
        return str(self.places[index])


def read_columns(
    data: bytes, name: str, specs: Sequence[ColumnSpec], options: SheetOptions | None = None
) -> Columns:
    """Read the first sheet that has the required columns. Raises SheetError.

    >>> specs = [ColumnSpec("flow_l_h", ("vazao",), {"l/h": 1, "l/s": 3600})]
    >>> read_columns("Vazão (L/s)\\n0,5".encode(), "", specs).numbers["flow_l_h"].tolist()
    [1800.0]
    """
    options, log = options or SheetOptions(), Log()
    try:
        sheets = open_sheets(data, options, log)
        if options.ranges:
            sheets = [sheet.keeping(area) for sheet, area in selected_areas(sheets, options.ranges)]
    except SheetError as error:
        raise SheetError(error.problems, name) from None
    sheet, row, found = _choose_sheet(sheets, specs, options, log)
    log.raise_errors(name)
    used = [spec for spec in specs if spec.name in found]
    numeric = [spec.name for spec in used if not spec.text]
    rows = _body(sheet, row, [found[key] for key in numeric], log)
    if not len(rows):
        raise SheetError([problem("no_readings")], name)
    sources = {spec.name: _source(sheet, row, rows, found[spec.name], spec) for spec in used}
    file = Conventions(Choices(options, {}, {}), [sources[key] for key in numeric], [])
    numbers, texts, units = {}, {}, {}
    for spec in used:
        if spec.text:
            texts[spec.name] = read_names(sources[spec.name], log).tolist()
        else:
            numbers[spec.name], unit = _read_numeric(sources[spec.name], spec, file, log)
            if unit:
                units[spec.name] = unit
    log.raise_errors(name)
    places = tuple(map(partial(Place, sheet.name), (rows + 1).tolist()))
    return Columns(numbers, texts, units, places, log.warnings())


def _choose_sheet(
    sheets: list[Sheet], specs: Sequence[ColumnSpec], options: SheetOptions, log: Log
) -> tuple[Sheet, int, dict[str, int]]:
    """Return the sheet with most of the required columns, its header's row and their indexes."""
    headers = [(sheet, *_find_header(sheet, specs, options)) for sheet in sheets]
    required = [spec.name for spec in specs if spec.required]
    sheet, row, found = max(headers, key=lambda each: len(each[2].keys() & required))
    for name in required:
        if name not in found:
            log.error(problem("no_column", Place(sheet.name), "columns", f"NAME={name}", name=name))
    for other in sheets:
        if other is not sheet and not log.count:
            log.warn(problem("sheet_unread", Place(other.name), "sheets"))
    return sheet, row, found


def _plain(text: str) -> str:
    return " ".join(re.findall("[a-z0-9]+", fold(text)))


def _find_header(
    sheet: Sheet, specs: Sequence[ColumnSpec], options: SheetOptions
) -> tuple[int, dict[str, int]]:
    """Return the row of text that names most of the columns, and where each is."""
    chosen = {fold(key): name for key, name in options.columns.items()}
    best: tuple[int, dict[str, int]] = (0, {})
    for row in range(min(sheet.height, TITLE_ROWS)):
        if sheet.number_counts[row]:
            continue
        found: dict[str, int] = {}
        for _, index, name in sorted(_best_matches(sheet.row(row), specs, chosen)):
            found.setdefault(name, index)
        if found and len(found) >= len(best[1]):
            best = row, found
        elif best[1] and sheet.number_counts[best[0] : row].any():
            break
    return best


def _best_matches(
    cells: list[Cell], specs: Sequence[ColumnSpec], chosen: dict[str, str]
) -> Iterator[tuple[int, int, str]]:
    """Yield a score, the index and the name of each known header. A longer alias scores lower."""
    aliases = [(_plain(alias), spec.name) for spec in specs for alias in (spec.name, *spec.aliases)]
    for index, text in enumerate(map(cell_text, cells)):
        if text and (said := chosen.get(fold(text)) or chosen.get(column_letter(index).lower())):
            yield _CHOSEN_BY_USER, index, said
        elif found := [(-len(each), index, name) for each, name in aliases if _names(text, each)]:
            yield min(found)


def _names(header: str, alias: str) -> bool:
    """A short alias must open the header, so that the h of L/h does not pass for a column H."""
    if len(alias) <= _SHORT_ALIAS:
        return f" {_plain(header.partition('(')[0])} ".startswith(f" {alias} ")
    return f" {alias} " in f" {_plain(header)} "


def _body(sheet: Sheet, header_row: int, numeric: list[int], log: Log) -> Rows:
    """Return the rows of figures under a header, without means and totals."""
    rows = np.flatnonzero(sheet.filled)
    rows = rows[rows > header_row]
    summary = np.zeros(len(rows), np.bool_)
    for column in sheet.columns[: max(numeric, default=0) + 1]:
        summary |= column.test_text(lambda cell: is_summary(cell, strictly=True))[rows]
    measured = np.zeros(len(rows), np.bool_)
    for index in numeric:
        measured |= sheet.columns[index].kinds[rows] == NUMBER
    if (summary & measured).any():
        listed = ", ".join(str(row + 1) for row in rows[summary & measured].tolist())
        log.warn(problem("rows_skipped", Place(sheet.name), rows=listed))
    headed = max(index for index, cell in enumerate(sheet.row(header_row)) if cell != "")
    if sheet.delimiter == "," and headed + 1 < len(sheet.columns):
        letter = column_letter(headed + 1)
        log.errors_at(
            sheet.columns[headed + 1].kinds[rows] == NUMBER,
            lambda row: problem("no_header_above", Place(None, int(rows[row]) + 1, letter)),
        )
    if measured.any():
        # Between the rows of figures, words are mistakes; around them, they are notes.
        first, last = rows[measured][[0, -1]]
        for index in numeric:
            measured |= (sheet.columns[index].kinds[rows] == TEXT) & (rows > first) & (rows < last)
    return rows[measured & ~summary]


def _source(sheet: Sheet, header_row: int, rows: Rows, index: int, spec: ColumnSpec) -> Source:
    column = sheet.columns[index]
    header = cell_text(column[header_row])
    if header_row + 1 < rows[0] and column.kinds[header_row + 1] == TEXT:
        header = f"{header} {cell_text(column[header_row + 1])}"
    blank = column.blank()[rows]
    once = spec.fills_down and written_once(column.codes[rows], blank)
    origin = rows[rows_above(blank)] if once else rows
    return Source(sheet, column.take(origin), origin, index, header, header_row=header_row)


def _read_numeric(
    source: Source, spec: ColumnSpec, file: Conventions, log: Log
) -> tuple[Floats, str | None]:
    if spec.units is None:
        return read_numbers(source, None, file, log)[source.cells.codes], None
    keys = {parse_unit(key) or key: key for key in spec.units}
    unit = _stated_unit(source.header, spec.name, list(keys), file.options)
    factors = {symbol: spec.units[key] for symbol, key in keys.items()}
    values, unit = convert(source, read_numbers(source, unit, file, log), unit, factors, log)
    if unit is None:
        example = f"{spec.name}={next(iter(spec.units))}"
        log.error(problem("no_unit", source.place(), "units", example))
    return values[source.cells.codes], keys.get(unit or "")


def _stated_unit(header: str, name: str, known: list[str], options: SheetOptions) -> str | None:
    """Return the first known unit that the header states, or else that the user gave."""
    header = fold(header).replace("_", " ")
    if " m m" in header and "m/m" in known:
        return "m/m"
    stated = [unit for unit, _, _ in reversed(find_units(header))]
    stated = stated or [unit for unit in known if f" {_plain(unit)} " in f" {_plain(header)} "]
    for option in options.units:
        role, _, spelling = option.rpartition("=")
        stated += [parse_unit(spelling) or spelling] if name.startswith(role) else []
    return next((each for each in stated if each in known), None)
