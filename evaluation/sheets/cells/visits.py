"""The part of a label that says when, or at what pressure, readings were taken."""

import datetime as dt
import re
from typing import NamedTuple

from evaluation.sheets.cells.dates import MONTHS, WRITTEN_DATE, parse_date
from evaluation.sheets.cells.words import Cell, cell_text, fold

YEARS = range(1990, 2101)
"""Whole numbers that, as labels, are years."""
BREAK_S = 3_600.0
"""A pause so long ends a round of catches."""
NEW = "new|novo|novos|nuevo|nuevos|baseline"
"""The words for emitters that have not run yet."""

_NUMBER = r"(?<![0-9/.,])[0-9]+(?:[.,][0-9]+)*"
_PERIODS = (
    "days?|dias?|weeks?|wk|semanas?|sem\\.?|months?|mes(?:es)?|years?|anos?|visits?|visitas?|evaluation|"
    "avaliacao|evaluacion|season|safra|temporada|campana|epoca"
)
# DAT, DAP, DAS, DDT and DDS count days after transplanting, planting or sowing.
_DAY_COUNTS = "d|da[tps]|dd[ts]"
_YEAR = r"(?:199|20[0-9])[0-9](?:[-/](?:20)?[0-9]{2})?"
_MONTH = "|".join(MONTHS)
_DAY = r"(?:[12][0-9]|3[01]|0?[1-9])(?:st|nd|rd|th)?"
_NAMED_DAY = rf"\b(?:{_DAY}(?:[-/ .]| de )?(?:{_MONTH})|(?:{_MONTH})[-/ .]*{_DAY})\b"
_DAY_OF_YEAR = re.compile(rf"{_NAMED_DAY}\.?|{_DAY}/{_DAY}")
_PATTERNS = (
    ("date", WRITTEN_DATE.pattern),
    ("hours", rf"{_NUMBER} ?(?:hours?|horas?|hrs?|hs?)\b(?! ?-1)"),
    ("pressure", rf"{_NUMBER} ?(?:kpa|bar|psi|m\.?c\.?a\b\.?)"),
    ("visit", rf"\b(?:{_PERIODS}) ?(?:n[o°.]* ?|#)?[0-9]+\b"),
    ("visit", rf"{_NUMBER}(?:[ao°]|st|nd|rd|th)? ?(?:{_PERIODS}|{_DAY_COUNTS})\b"),
    ("visit", _NAMED_DAY),
    ("visit", rf"\b(?:{_MONTH})\b(?:[-/ .]+(?:de )?[0-9]{{2,4}}\b)?"),
    ("visit", rf"(?<![0-9]){_YEAR}\b"),
    ("visit", r"\b(?:before|after|antes|depois|despues|apos|tras|pre|post)\b[^(\[]*"),
    ("visit", rf"\b(?:{NEW}|used|usados?)\b"),
    ("visit", r"\b(?:morning|afternoon|evening|manha|manana|tarde)\b"),
)
_COMPILED = [(axis, re.compile(pattern)) for axis, pattern in _PATTERNS]
_CLOCK = re.compile(
    r"(?:^|[t ])([01]?[0-9]|2[0-3])[:h]([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?"
    r"(?![0-9]) ?(?:([ap])\.? ?m\b)?"
)
_OFFSET = re.compile(
    r":[0-9]{2}(?:[.,][0-9]+)?(?: ?[ap]m)? ?(?=[-+zug])(?:z|utc|gmt)?"
    r"(?:([-+])(0?[0-9]|1[0-4])(?::?([0-5][0-9]))?)?$"
)


class Occasion(NamedTuple):
    """A date, hours, a pressure or a visit's name, and where it stands in its label."""

    axis: str
    start: int
    end: int


def occasion_in(folded: str) -> Occasion | None:
    """Find the occasion in a label.

    >>> occasion_in("vazao 200 h (l/h)"), occasion_in("antes del lavado")
    (Occasion(axis='hours', start=6, end=11), Occasion(axis='visit', start=0, end=16))
    """
    for axis, pattern in _COMPILED:
        if (found := pattern.search(folded)) and (axis != "date" or parse_date(found[0]).valid):
            return Occasion(axis, found.start(), found.start() + len(found[0].rstrip()))
    return None


def is_day_of_year(cell: Cell) -> bool:
    """Tell a date that has no year, such as "14 Mar" or "14/03". It may also be a fraction."""
    return isinstance(cell, str) and bool(_DAY_OF_YEAR.fullmatch(fold(cell)))


def _clock_text(cell: Cell) -> str:
    return fold(cell_text(cell)).replace("da manha", "am").replace("da tarde", "pm")


def clock_s(cell: Cell) -> float | None:
    """Return the seconds since midnight of a time of day, alone or after a date.

    >>> clock_s("2025/05/19 4:10:05 PM GMT-7"), clock_s("08:30"), clock_s("2025-05-19")
    (58205.0, 30600.0, None)
    """
    if isinstance(cell, dt.datetime):
        return cell.hour * 3600.0 + cell.minute * 60 + cell.second
    if isinstance(cell, dt.timedelta):
        return cell.total_seconds() if cell.days == 0 else None
    found = _CLOCK.search(_clock_text(cell)) if isinstance(cell, str) else None
    if not found:
        return None
    hour = int(found[1]) % 12 + 12 * (found[4] == "p") if found[4] else int(found[1])
    return hour * 3600 + int(found[2]) * 60 + float((found[3] or "0").replace(",", "."))


def time_on(date: dt.date | None, cell: Cell) -> tuple[dt.time | None, dt.datetime | None]:
    """Return a cell's time of day unless it is another day's, and its moment if it has an offset.

    >>> [str(each) for each in time_on(dt.date(2025, 5, 19), "2025/05/19 4:10:05 PM GMT-7")]
    ['16:10:05', '2025-05-19 16:10:05-07:00']
    >>> time_on(dt.date(2025, 5, 19), "2025-05-23 18:00")
    (None, None)
    """
    if (seconds := clock_s(cell)) is None:
        return None, None
    time = dt.time(int(seconds // 3600), int(seconds % 3600 // 60), int(seconds % 60))
    stamped = [each for each in parse_date(cell) if each]
    same_day = not stamped or date in stamped
    moment = None
    if stamped and (found := _OFFSET.search(_clock_text(cell))):
        offset = dt.timedelta(hours=int(found[2] or 0), minutes=int(found[3] or 0))
        zone = dt.timezone(-offset if found[1] == "-" else offset)
        moment = dt.datetime.combine(date if date and same_day else stamped[0], time, zone)
    return time if same_day else None, moment
