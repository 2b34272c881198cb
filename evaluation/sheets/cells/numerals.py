"""Numbers as they are typed: either decimal mark, grouped thousands, a unit in the cell."""

import datetime as dt
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells.units import parse_unit
from evaluation.sheets.cells.words import Cell, fold, is_missing

BLANK, MISSING, NUMBER, TEXT = range(4)

# What a number shows of the decimal mark. In 1,250 the comma may as well group thousands.
NO_MARK, POINT, COMMA, POINT_OR_THOUSANDS, COMMA_OR_THOUSANDS = range(5)
DOUBTFUL_MARKS = {POINT_OR_THOUSANDS: POINT, COMMA_OR_THOUSANDS: COMMA}

TIME_OF_DAY = "time of day"
"""The unit given to the seconds of a cell that a spreadsheet holds as a time."""
TWO_PART_TIME = "two-part time"
"""The unit given to text such as 1:30, which is read as minutes and seconds."""

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)(?P<digits>[.,]?[0-9]+(?:[.,][0-9]+|[ '][0-9]{3}(?![0-9]))*[.,]?)"
    r"(?P<exponent>e[-+]?[0-9]{1,3})?\s*(?P<unit>.*)"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([.,])[0-9]{3})(?:\1[0-9]{3})*")
_SECONDS = r"([0-5]?[0-9](?:[.,][0-9]+)?)"
_CLOCK = re.compile(rf"(?:([0-9]{{1,4}}):)?([0-9]{{1,4}}):{_SECONDS}\s*(?:min|s)?")
_SPELLED_TIME = re.compile(
    rf"(?:([0-9]{{1,4}}) ?(?:min|m|') ?(?:[ey] )?)?(?:{_SECONDS} ?(?:se[cg]|s|\"|'')?)?"
)
_CHUNK = 512
_LONGEST_NUMBER = 60


class Numeral(NamedTuple):
    """One cell as a number. Where the mark is in doubt, `value` takes it as decimal."""

    kind: int
    value: float = math.nan
    mark: int = NO_MARK
    unit: str | None = None


_NOT_A_NUMBER = Numeral(TEXT)


def parse_numeral(cell: Cell) -> Numeral:
    """Read one cell.

    >>> parse_numeral("1.234,5 mL")
    Numeral(kind=2, value=1234.5, mark=2, unit='ml')
    """
    if isinstance(cell, float):
        return Numeral(NUMBER, cell) if math.isfinite(cell) else _NOT_A_NUMBER
    if isinstance(cell, dt.timedelta):
        return Numeral(NUMBER, cell.total_seconds(), NO_MARK, TIME_OF_DAY)
    if not isinstance(cell, str) or len(cell.strip()) > _LONGEST_NUMBER:
        return _NOT_A_NUMBER
    if cell[:1].isalpha() and cell[-1].isdigit():
        return _NOT_A_NUMBER  # a name such as B12, of which a large file has many
    text = fold(cell)
    if not text:
        return Numeral(BLANK)
    return Numeral(MISSING) if is_missing(text) else _parse_number(text)


def _parse_number(text: str) -> Numeral:
    found = _NUMBER.fullmatch(text)
    if not found:
        return _NOT_A_NUMBER
    unit = parse_unit(found["unit"]) if found["unit"] else None
    if found["unit"] and not unit:
        return _parse_time(text)
    plain, mark = _without_grouping(found["digits"])
    value = float(found["sign"] + plain + (found["exponent"] or "")) if plain else math.nan
    if found["exponent"]:
        mark = DOUBTFUL_MARKS.get(mark, mark)
    return Numeral(NUMBER, value + 0.0, mark, unit) if math.isfinite(value) else _NOT_A_NUMBER


def _without_grouping(digits: str) -> tuple[str, int]:
    """Return digits as `float` takes them, or nothing if they are malformed, and their mark."""
    spaced = " " in digits or "'" in digits
    digits = digits.replace(" ", "").replace("'", "")
    marks = [letter for letter in digits if letter in ".,"]
    if not marks:
        return digits, NO_MARK
    last = marks[-1]
    if _GROUPED.fullmatch(digits) and not spaced:
        if len(marks) > 1:
            return digits.replace(last, ""), COMMA if last == "." else POINT
        return digits.replace(",", "."), POINT_OR_THOUSANDS if last == "." else COMMA_OR_THOUSANDS
    whole, _, decimals = digits.rpartition(last)
    if len(marks) > 1 and (last in whole or not _GROUPED.fullmatch(whole)):
        return "", NO_MARK
    return f"{re.sub('[.,]', '', whole)}.{decimals}", POINT if last == "." else COMMA


def _parse_time(text: str) -> Numeral:
    if found := _CLOCK.fullmatch(text):
        hours, minutes, seconds = found.groups()
        unit = TIME_OF_DAY if hours else TWO_PART_TIME
    elif found := _SPELLED_TIME.fullmatch(text):
        hours, minutes, seconds, unit = None, found[1], found[2], "s"
    else:
        return _NOT_A_NUMBER
    whole = int(hours or 0) * 3600 + int(minutes or 0) * 60
    return Numeral(NUMBER, whole + float((seconds or "0").replace(",", ".")), NO_MARK, unit)


@dataclass(frozen=True)
class Numerals:
    """The fields of `Numeral` for many cells. `unit` indexes `units`, whose first is None."""

    kind: NDArray[np.int8]
    value: NDArray[np.float64]
    mark: NDArray[np.int8]
    unit: NDArray[np.int8]
    units: tuple[str | None, ...]

    def take(self, indexes: NDArray[np.intp]) -> "Numerals":
        unit = self.unit[indexes]
        used = sorted({0, *np.unique(unit).tolist()}) if len(self.units) > 1 else [0]
        unit = np.searchsorted(used, unit).astype(np.int8)
        units = tuple(self.units[code] for code in used)
        return Numerals(self.kind[indexes], self.value[indexes], self.mark[indexes], unit, units)


def parse_numerals(cells: Sequence[Cell]) -> Numerals:
    """Read many cells, taking long runs of plain numbers in one step."""
    kind = np.full(len(cells), NUMBER, np.int8)
    value = np.empty(len(cells))
    mark = np.zeros(len(cells), np.int8)
    unit = np.zeros(len(cells), np.int8)
    units: dict[str | None, int] = {None: 0}
    for start in range(0, len(cells), _CHUNK):
        chunk = cells[start : start + _CHUNK]
        part = slice(start, start + len(chunk))
        if len(chunk) == _CHUNK and (plain := _parse_plain(chunk)):
            value[part], mark[part] = plain
            continue
        kind[part], value[part], mark[part], names = zip(*map(parse_numeral, chunk), strict=True)
        unit[part] = [units.setdefault(name, len(units)) for name in names]
    return Numerals(kind, value, mark, unit, tuple(units))


def _parse_plain(cells: Sequence[Cell]) -> tuple[NDArray[np.float64], int] | None:
    """Read cells that hold only digits and one kind of mark, if some cell shows it is decimal."""
    try:
        text = "\n".join(cells)  # type: ignore[arg-type]
        if text.encode().translate(None, b"0123456789.,\n") or ("." in text and "," in text):
            return None
        mark = POINT if "." in text else COMMA if "," in text else NO_MARK
        if mark != NO_MARK and not re.search(r"[.,](?:[0-9]{1,2}\n|[0-9]{4})", text):
            return None
        digits = text.replace(",", ".").split("\n") if mark == COMMA else cells
        values = np.array(digits, dtype=np.float64)
    except (TypeError, ValueError):
        return None
    return (values, mark) if len(values) == len(cells) and np.isfinite(values).all() else None
