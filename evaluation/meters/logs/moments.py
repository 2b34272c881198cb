"""Dates and times as loggers and people write them."""

import datetime as dt
import math
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from evaluation.meters.records import DAY_S, FIRST_YEAR, HOUR_S, LAST_YEAR, Floats
from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.numerals import MISSING, NUMBER
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.sources import Source
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, problem

_EPOCH = dt.date(1970, 1, 1)
_FIRST_S, _LAST_S = ((dt.date(y, 1, 1) - _EPOCH).days * DAY_S for y in (FIRST_YEAR, LAST_YEAR))
_SPREADSHEET_EPOCH_DAYS = (_EPOCH - dt.date(1899, 12, 30)).days
_CLOCK = re.compile(
    r"(?:^|(?<=[0-9])t|,? (?:at |as |a las )?)([0-9]{1,2})[:h]([0-9]{2})"
    r"(?::([0-9]{2}(?:[.,][0-9]+)?))? ?(?:([ap])\.? ?m\.?|h)?"
    r" ?(z|utc|gmt)? ?(?:([-+])([0-9]{1,2}):?([0-9]{2})?)?$"
)
_Parsed = tuple[float, float, float, float]
_NOTHING: _Parsed = (math.nan,) * 4


@dataclass(frozen=True)
class Moments:
    """For each row: its date's midnight and its time of day, in seconds, and its offset from UTC.

    Each is NaN where the cell does not give it. `is_count` says that the cells count from 1970.
    """

    date_s: Floats
    clock_s: Floats
    offset_s: Floats
    is_count: bool = False


def read_moments(source: Source, options: SheetOptions, log: Log) -> Moments:
    """Read a column of dates, times of day or both, refusing cells that are none of these."""
    cells, numerals = source.cells, source.cells.numerals
    counted = (numerals.kind == NUMBER) & (numerals.value >= _FIRST_S)
    table = np.full((len(cells.values), 4), np.nan)
    # Seconds, milliseconds, microseconds or nanoseconds since 1970.
    counts = numerals.value[counted]
    seconds = counts / 1000.0 ** np.floor(np.log10(counts / _FIRST_S) / 3)
    midnight = seconds // DAY_S * DAY_S
    table[counted] = np.column_stack([midnight, midnight, seconds - midnight, 0 * seconds])
    written = np.flatnonzero(~counted & (numerals.kind > MISSING))
    if len(written):
        table[written] = [parse_moment(cells.values[index]) for index in written.tolist()]
    date_s = _in_one_order(table[:, 0], table[:, 1], source, options, log)
    unread = (numerals.kind > MISSING) & np.isnan(date_s) & np.isnan(table[:, 2])
    source.refuse(
        (unread | (date_s < _FIRST_S) | (date_s >= _LAST_S))[cells.codes], "not_a_date", log
    )
    clock_s, offset_s = table[:, 2][cells.codes], table[:, 3][cells.codes]
    return Moments(date_s[cells.codes], clock_s, offset_s, bool(counted.any()))


def _in_one_order(
    day_first: Floats, month_first: Floats, source: Source, options: SheetOptions, log: Log
) -> Floats:
    """Return the dates under the order of day and month that the user gave or the column needs."""
    only_day = np.isnan(month_first) & ~np.isnan(day_first)
    only_month = np.isnan(day_first) & ~np.isnan(month_first)
    if options.dates:
        return day_first if options.dates == "day-first" else month_first
    if only_day.any() or only_month.any():
        return day_first if only_day.sum() >= only_month.sum() else month_first
    if (differs := (day_first != month_first) & ~np.isnan(day_first)).any():
        row = int(np.argmax(differs[source.cells.codes]))
        log.error(problem("dates_unclear", source.place(row), "dates", value=source.text(row)))
    return day_first


def parse_moment(cell: Cell) -> _Parsed:
    """Return a cell's date with the day first and with the month first, its time and its offset.

    >>> parse_moment("02/01/1970 6:30 pm")[1:3], parse_moment("1970-01-02T00:10:00-03:00")
    ((2678400.0, 66600.0), (86400.0, 86400.0, 600.0, -10800.0))
    """
    if isinstance(cell, str) and cell[10:11] in ("T", " ") and cell[13:14] == ":":
        with suppress(ValueError):
            cell = dt.datetime.fromisoformat(cell)
    if isinstance(cell, dt.datetime):
        date_s, offset = _seconds(cell.date()), cell.utcoffset()
        clock_s = cell.hour * HOUR_S + cell.minute * 60 + cell.second + cell.microsecond / 1e6
        return date_s, date_s, clock_s, math.nan if offset is None else offset.total_seconds()
    if isinstance(cell, dt.timedelta):
        return math.nan, math.nan, cell.total_seconds(), math.nan
    text = fold(cell_text(cell))
    if re.fullmatch(r"[0-9]{5}[.,][0-9]+", text):
        days, part = divmod(float(text.replace(",", ".")) - _SPREADSHEET_EPOCH_DAYS, 1)
        return days * DAY_S, days * DAY_S, round(part * DAY_S), math.nan
    clock = _CLOCK.search(text)
    if clock is None:
        return (*_dates(text), math.nan, math.nan) if ":" not in text else _NOTHING
    clock_s, dates = _clock_s(clock), _dates(text[: clock.start()])
    if math.isnan(clock_s) or (clock.start() and all(map(math.isnan, dates))):
        return _NOTHING
    return (*dates, clock_s, _offset_s(clock))


def _seconds(date: dt.date | None) -> float:
    return math.nan if date is None else float((date - _EPOCH).days * DAY_S)


@lru_cache(maxsize=4096)
def _dates(text: str) -> tuple[float, float]:
    day_first, month_first = parse_date(text) if text else (None, None)
    return _seconds(day_first), _seconds(month_first)


def _clock_s(clock: re.Match[str]) -> float:
    hours, minutes, seconds = (
        int(clock[1]),
        int(clock[2]),
        float((clock[3] or "0").replace(",", ".")),
    )
    if minutes > 59 or seconds > 60 or hours > (12 if clock[4] else 24):
        return math.nan
    hours = hours % 12 + 12 * (clock[4] == "p") if clock[4] else hours
    return hours * HOUR_S + minutes * 60 + seconds


def _offset_s(clock: re.Match[str]) -> float:
    if clock[6]:
        return (int(clock[7]) * HOUR_S + int(clock[8] or 0) * 60) * (
            -1.0 if clock[6] == "-" else 1.0
        )
    return 0.0 if clock[5] else math.nan
