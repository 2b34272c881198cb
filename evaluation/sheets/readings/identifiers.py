"""Read the columns that say which evaluation and which emitter a reading belongs to."""

import datetime as dt
import re
from collections.abc import Sequence
from itertools import compress, pairwise
from typing import cast

import numpy as np

from evaluation.field.positions import parse_position
from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.filling import rows_above, written_once
from evaluation.sheets.cells.labels import WEAK
from evaluation.sheets.cells.numerals import MISSING
from evaluation.sheets.cells.positions import NUMBER_LIMIT, letter_number, positions_along
from evaluation.sheets.cells.storage import Column, Mask
from evaluation.sheets.cells.visits import BREAK_S, clock_s
from evaluation.sheets.cells.words import Cell, cell_text, fold, is_missing, tidy, unquote, words_in
from evaluation.sheets.layout.sources import Source
from evaluation.sheets.options import DateOrder
from evaluation.sheets.problems import Log, problem
from evaluation.sheets.readings.catches import METHODS
from evaluation.sheets.readings.conventions import Conventions, date_orders
from evaluation.sheets.table import Codes, Floats, Labels

_DAY_S = 86_400
MAX_NAME = 200
MAX_REPEAT = 10_000
_MANY_POSITIONS = 1000  # more whole numbers than this are a plain numbering
_UNTIDY = ("  ", "| ", " |", "|'", "|=")


def labelled(codes: Codes, names: Sequence[str | None]) -> Labels:
    """Make labels from each distinct cell's name; several cells may share one."""
    if None not in names and len(set(names)) == len(names):
        return Labels(codes, cast(tuple[str, ...], tuple(names)))
    seen: dict[str, int] = {}
    mapping = [-1 if name is None else seen.setdefault(name, len(seen)) for name in names]
    return Labels(np.array([*mapping, -1], np.int32)[codes], tuple(seen))


def read_names(source: Source, log: Log, of_blocks: bool = False) -> Labels:
    """Read text that stays as it is written."""
    names = _names(source.cells)
    if of_blocks and any(names):
        # Beside NB and NC, the blocks NA and ND are names, and must not be pooled as missing.
        for index in np.flatnonzero(source.cells.numerals.kind == MISSING).tolist():
            if (text := cell_text(source.cells.values[index])).isalpha():
                names[index] = text
    if max(map(len, filter(None, names)), default=0) > MAX_NAME:
        too_long = np.array([len(name or "") > MAX_NAME for name in names])[source.cells.codes]
        log.errors_at(too_long, lambda row: problem("too_long", source.place(row), limit=MAX_NAME))
    return labelled(source.cells.codes, names)


def _names(cells: Column) -> list[str | None]:
    # A large sheet has many names, and one look at them all usually shows that they are tidy.
    if (cells.numerals.kind > MISSING).all() and set(map(type, cells.values)) == {str}:
        names = cast(list[str], cells.values)
        text = f"|{'|'.join(names)}|"
        if text.isascii() and text.isprintable() and not any(each in text for each in _UNTIDY):
            return list(names)
    return [_name(cell) for cell in cells.values]


def _name(cell: Cell) -> str | None:
    text = cell_text(cell)
    if text.startswith(("'", "=")):
        return unquote(text).strip() or None
    return None if not text or is_missing(text) else text


def read_text(source: Source, exactly: bool, keep_lines: bool = False) -> Labels:
    """Read notes, or with `exactly` the text of an export, in which even NA is a name."""

    def text(cell: Cell) -> str | None:
        if not isinstance(cell, str) or not (exactly or _name(cell)):
            return _name(cell)
        # Only in CSV does an export put an apostrophe before what looks like a formula.
        if source.sheet.delimiter or not exactly:
            cell = cell.strip().removeprefix("'")
        lines = cell.strip().splitlines() if keep_lines else [cell]
        return "\n".join(map(tidy, lines)) or None

    return labelled(source.cells.codes, [text(cell) for cell in source.cells.values])


def read_groups(source: Source) -> Labels:
    """Read a column that is not understood, filled down if it is written once for each group."""
    cells, blank = source.cells, source.cells.blank()
    once = not blank[0] and written_once(cells.codes, blank)
    return labelled(cells.codes[rows_above(blank)] if once else cells.codes, _names(cells))


def read_times(source: Source) -> Floats:
    """Read times of day as seconds. One that is left blank is that of the row above."""
    seconds = np.array([clock_s(cell) for cell in source.cells.values], np.float64)
    seconds = np.nan_to_num(seconds, nan=0 if parse_date(source.cells[0]).valid else np.nan)
    return seconds[source.cells.codes[rows_above(source.cells.blank())]]


def read_choices(source: Source, role: str, log: Log) -> Labels:
    """Read a column of directions or of methods."""
    names: list[str | None] = []
    for cell in source.cells.values:
        present = words_in(fold(cell_text(cell)))
        if role == "method":
            names.append(next((method for method in METHODS if present == {method}), None))
        else:
            rising, falling = present & words.RISING, present & words.FALLING
            names.append("rising" if rising else "falling" if falling else None)
    found = labelled(source.cells.codes, names)
    if role == "direction" and found.values:
        source.refuse((found.codes < 0) & _given(source), "not_a_direction", log)
    return found


def _given(source: Source) -> Mask:
    return np.greater(source.cells.kinds, MISSING)


def read_positions(source: Source, log: Log, exactly: bool = False) -> Labels:
    """Read a column of laterals, emitters or repeats; `exactly` leaves numbers as they are."""
    cells, numbers = source.cells, source.cells.numerals.value
    many_whole = len(numbers) > _MANY_POSITIONS and (numbers % 1 == 0).all()
    if many_whole and 0 <= numbers.min() <= numbers.max() < NUMBER_LIMIT:
        return labelled(cells.codes, list(map(str, numbers.astype(np.int64).tolist())))
    names = _position_names(cells, exactly)
    unknown = (cells.numerals.kind > MISSING) & np.array([not name for name in names], np.bool_)
    if unknown.any():
        wrong = unknown[cells.codes]
        # One name in half of the rows may be a slip, but several are the farm's own.
        beyond_half = 2 * np.count_nonzero(wrong) - np.count_nonzero(_given(source))
        if beyond_half < 0 or (beyond_half == 0 and np.count_nonzero(unknown) == 1):
            source.refuse(wrong, "not_a_position", log)
        else:
            names = [None] * len(names) if source.rank >= WEAK else _numbered(source, log)
    return labelled(cells.codes, names)


def _position_names(cells: Column, exactly: bool) -> list[str | None]:
    """Return the position that each distinct value stands for, or None."""
    given = (cells.numerals.kind > MISSING).tolist()
    # Blanks keep the values apart, because their order here is not their order on a line.
    names = positions_along([each for cell in cells.values for each in (cell, "")])[::2]
    for index, cell in enumerate(cells.values):
        # The rows in which "media" is the mean were set aside already.
        if names[index] is None and "media" in fold(cell_text(cell)).split():
            names[index] = "1/2"
        elif exactly and re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,6})?", cell_text(cell)):
            names[index] = parse_position(cell_text(cell))
    letters = [letter_number(cell) for cell in cells.values]
    if all(compress(letters, given)):
        names = list(map(str, letters))
    return [name if known else None for name, known in zip(names, given, strict=True)]


def _numbered(source: Source, log: Log) -> list[str | None]:
    """Number, in the order they appear, places that have names of the farm's own."""
    codes = source.cells.codes[_given(source)]
    order = codes[np.sort(np.unique(codes, return_index=True)[1])].tolist()
    numbers: dict[str, int] = {}
    names: list[str | None] = [None] * len(source.cells.values)
    for code in order:
        key = fold(cell_text(source.cells.values[code]))
        names[code] = str(numbers.setdefault(key, len(numbers) + 1))
    first = cell_text(source.cells.values[order[0]])
    log.warn(problem("positions_numbered", source.place(), value=first))
    return names


def read_repeats(source: Source, log: Log) -> Labels:
    """Read repeats as whole numbers from 1."""
    found = read_positions(source, log)
    values = ["1" if value == "first" else value for value in found.values]
    wrong = np.array([not v.isdigit() or int(v) > MAX_REPEAT for v in values] + [False])
    source.refuse(wrong[found.codes], "not_a_repeat", log)
    shift = "0" in values
    return labelled(found.codes, [str(int(v) + shift) if v.isdigit() else None for v in values])


def read_dates(source: Source, file: Conventions, log: Log) -> Labels:
    """Read dates as ISO text, settling day and month from the file where it can."""
    cells = source.cells
    readings = [parse_date(cell) for cell in cells.values]
    doubtful = np.array([bool(all(r) and r.day_first != r.month_first) for r in readings])
    order = file.options.dates
    if order is None and doubtful.any():
        order = _date_order(source, int(np.argmax(doubtful[cells.codes])), file, log)
    dates: list[dt.date | None]
    if order is None:
        dates = [each.day_first or each.month_first for each in readings]
    else:
        dates = [each.day_first if order == "day-first" else each.month_first for each in readings]
    dates = _by_start_of_round(cells, dates)
    found = labelled(cells.codes, [date.isoformat() if date else None for date in dates])
    source.refuse((found.codes < 0) & _given(source), "not_a_date", log)
    return found


def _by_start_of_round(cells: Column, dates: list[dt.date | None]) -> list[dt.date | None]:
    """Timestamps in UTC pass midnight in the middle of an American afternoon's catches."""
    if len(set(dates)) < 2 or len(set(dates)) == len(dates):
        return dates
    stamps = sorted(
        (date.toordinal() * _DAY_S + seconds, index)
        for index, (date, cell) in enumerate(zip(dates, cells.values, strict=True))
        if date and (seconds := clock_s(cell))
    )
    for (earlier, before), (later, index) in pairwise(stamps):
        if later - earlier < BREAK_S:
            dates[index] = dates[before]
    return dates


def _date_order(source: Source, row: int, file: Conventions, log: Log) -> DateOrder | None:
    orders = date_orders([source]) or _stated_order(source.header) or file.orders
    if len(orders) == 1:
        return min(orders)
    place, value = source.place(row), source.text(row)
    header = source.header or cell_text(_label_of(source))
    # Nobody writes the month first in Spanish or Portuguese, but their software may.
    if not orders and re.search(
        r"(?<![a-z])(fecha|data|dia|marca temporal)(?![a-z])", fold(header)
    ):
        log.warn(problem("day_first_assumed", place, "dates", ["month-first"], value=value))
        return "day-first"
    log.error(problem("dates_unclear", place, "dates", value=value))
    return None


def _stated_order(header: str) -> set[DateOrder]:
    found = re.search(r"\b(?:(dd?)[-/.]mm?|mm?[-/.]dd?)[-/.](?:aa|yy)", fold(header))
    return {"day-first" if found[1] else "month-first"} if found else set()


def _label_of(source: Source) -> Cell:
    """The cell in which a date above a table, or its label, was found."""
    if source.column is None or source.header_row is None or source.header_row < 0:
        return ""
    return source.sheet.columns[source.column][source.header_row]
