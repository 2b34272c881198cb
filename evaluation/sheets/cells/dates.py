"""Dates in the usual English, Portuguese and Spanish spellings."""

import datetime as dt
import re
from functools import lru_cache
from typing import NamedTuple

from evaluation.sheets.cells.words import Cell, fold

_MONTH_NAMES = (
    "january janeiro enero",
    "february fevereiro febrero",
    "march marco marzo",
    "april abril",
    "may maio mayo",
    "june junho junio",
    "july julho julio",
    "august agosto",
    "september setembro septiembre sept setiembre",
    "october outubro octubre",
    "november novembro noviembre",
    "december dezembro diciembre",
)
MONTHS = {
    spelling: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for spelling in (name, name[:3])
}
_WEEKDAY = re.compile(
    r"^(?:mon|tue|wed|thu|fri|sat|sun|lun|mar(?=tes|\.?,)|mie|jue|vie|sab|dom|seg|ter|qu[ai]|sex)"
    r"[a-z]*(?:-feira)?\.?,? "
)
_TIME = re.compile(
    r"(?:t|,? (?:at |as |a las )?)[0-9]{1,2}[:h][0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?"
    r" ?(?:[ap]\.? ?m\.?|da (?:manha|tarde))? ?(?:z|utc|gmt)? ?(?:[-+][0-9]{1,2}:?(?:[0-9]{2})?)?"
    r"(?: [a-z]{2,4}t)?$"
)
_FILLERS = {"de", "del", "of", "st", "nd", "rd", "th", "o"}
_EXCEL_EPOCH = dt.date(1899, 12, 30)
_EXCEL_SERIALS = range(20_000, 80_000)  # the years 1954 to 2119
_YEARS = range(1920, 3000)
_LONGEST_DATE = 80

WRITTEN_DATE = re.compile(
    r"\b(?:[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{2,4}"
    r"|[0-9]{1,2}[-/ ](?:de )?[a-z]{3,10}\.?[-/ ](?:del? )?[0-9]{2,4}"
    r"|[a-z]{3,9}\.? [0-9]{1,2},? [0-9]{4})\b"
)
"""What a date within a longer, folded text looks like."""


class DateReading(NamedTuple):
    """A cell as a date under each order of day and month; None where that is no date."""

    day_first: dt.date | None
    month_first: dt.date | None

    @property
    def valid(self) -> bool:
        return bool(self.day_first or self.month_first)


_NO_DATE = DateReading(None, None)


@lru_cache(maxsize=4096)
def parse_date(cell: Cell) -> DateReading:
    """Read a date, dropping any time of day.

    >>> parse_date("14/03/25")
    DateReading(day_first=datetime.date(2025, 3, 14), month_first=None)
    >>> parse_date("1 de octubre de 2025").month_first
    datetime.date(2025, 10, 1)
    """
    if isinstance(cell, dt.date):
        return _certain(cell.year, cell.month, cell.day)
    if isinstance(cell, dt.timedelta) or (isinstance(cell, str) and len(cell) > _LONGEST_DATE):
        return _NO_DATE
    text = fold(cell) if isinstance(cell, str) else f"{cell:.6f}"
    if found := re.fullmatch(r"([0-9]{5})(?:[.,][0-9]+)?", text):
        if int(found[1]) not in _EXCEL_SERIALS:
            return _NO_DATE
        return parse_date(_EXCEL_EPOCH + dt.timedelta(days=int(found[1])))
    text = _TIME.sub("", _WEEKDAY.sub("", text))
    if found := re.fullmatch(r"([0-9]{4})([0-9]{2})([0-9]{2})(?:\.0+)?", text):
        return _certain(*map(int, found.groups()))
    return _NO_DATE if re.match("[0-9]{1,2}:", text) else _from_parts(text)


def _from_parts(text: str) -> DateReading:
    """Read a day, a month and a year, where the month may be a name."""
    parts = [part for part in re.findall("[a-z]+|[0-9]+", text) if part not in _FILLERS]
    numbers = [part for part in parts if part.isdigit()]
    months = [MONTHS[part] for part in parts if part in MONTHS]
    if len(parts) != 3 or len(numbers) + len(months) != 3 or len(months) > 1:
        return _NO_DATE
    if len(numbers[0]) == 4:
        return _certain(int(numbers[0]), months[0] if months else int(numbers[1]), int(numbers[-1]))
    year, first = _year(numbers[-1]), int(numbers[0])
    if months:
        return _certain(year, months[0], first)
    return DateReading(_date(year, int(numbers[1]), first), _date(year, first, int(numbers[1])))


def _year(digits: str) -> int:
    # Two digits are read as POSIX reads them: 69 to 99 are of the last century.
    if len(digits) == 2:
        return int(digits) + (1900 if int(digits) >= 69 else 2000)
    return int(digits)


def _date(year: int, month: int, day: int) -> dt.date | None:
    try:
        return dt.date(year, month, day) if year in _YEARS else None
    except (ValueError, OverflowError):
        return None


def _certain(year: int, month: int, day: int) -> DateReading:
    date = _date(year, month, day)
    return DateReading(date, date)
