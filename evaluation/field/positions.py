"""Where a lateral lies in its block, or an emitter on its lateral.

A position is a canonical string: `first`, `last`, a fraction such as `1/3`, or a number.
"""

import math
import re
from collections.abc import Iterable
from functools import lru_cache

from evaluation.errors import InputError

FIRST = "first"
LAST = "last"

_FRACTION = re.compile(r"([0-9]{1,6})\s*/\s*([0-9]{1,6})")
_NUMBER = re.compile(r"[0-9]{1,9}(\.[0-9]{1,6})?")


def parse_position(value: str | float) -> str:
    """Return the canonical spelling of a position, or raise InputError.

    >>> [parse_position(value) for value in (" First", "2/6", "3/3", "012", 7.0)]
    ['first', '1/3', 'last', '12', '7']
    """
    word = str(value).strip().lower()
    if word in (FIRST, LAST):
        return word
    if _NUMBER.fullmatch(word):
        return f"{float(word):.6f}".rstrip("0").rstrip(".")
    if match := _FRACTION.fullmatch(word):
        above, below = int(match[1]), int(match[2])
        if below > 0 and above <= below:
            if above in (0, below):
                return LAST if above else FIRST
            common = math.gcd(above, below)
            return f"{above // common}/{below // common}"
    raise InputError(
        f"{str(value)[:40]!r} is not a position: use first, last, a fraction such as 1/3, "
        "or a number"
    )


@lru_cache(maxsize=4096)
def fraction_along(position: str, count: float | None = None) -> float | None:
    """How far along the line a position lies, from 0 (first) to 1 (last).

    A numbered position needs the `count` of emitters or laterals, and is None without it.

    >>> fraction_along("1/4"), fraction_along("last"), fraction_along("6", 11), fraction_along("6")
    (0.25, 1.0, 0.5, None)
    """
    if position in (FIRST, LAST):
        return float(position == LAST)
    if (match := _FRACTION.fullmatch(position)) and int(match[2]):
        return int(match[1]) / int(match[2])
    if not _NUMBER.fullmatch(position):
        return None
    number = float(position)
    if number < 1:
        return number
    if count is None:
        return None
    return min(1.0, (number - 1) / (count - 1)) if count > 1 else 0.0


def fractions_along(positions: Iterable[str], count: int | None = None) -> dict[str, float]:
    """Each distinct position with its fraction along the line, in order from first to last.

    Without a `count`, the highest number is taken as the end of the line, or as just short
    of it when `last` is there too.

    >>> fractions_along(["last", "first", "1/4", "first"])
    {'first': 0.0, '1/4': 0.25, 'last': 1.0}
    >>> fractions_along(["21", "1", "11"])
    {'1': 0.0, '11': 0.5, '21': 1.0}
    """
    distinct = list(dict.fromkeys(positions))
    numbers = {name: float(name) for name in distinct if _NUMBER.fullmatch(name)}
    # Some people count from zero; without this shift their 0 and 1 would share a place.
    shift = 1 if 0 in numbers.values() and max(numbers.values()) > 1 else 0
    end = count or max(numbers.values(), default=0) + shift + (LAST in distinct)
    along = {}
    for order, name in enumerate(distinct):
        if shift and name in numbers:
            fraction: float | None = min(1.0, numbers[name] / max(1, end - 1))
        else:
            fraction = fraction_along(name, end)
        along[name] = order / max(1, len(distinct) - 1) if fraction is None else fraction
    return dict(sorted(along.items(), key=lambda item: (item[1], numbers.get(item[0], 0))))


def number_along(position: str, count: int) -> int | None:
    """The number, counted from 1, to walk to on a line of `count` emitters or laterals.

    >>> [number_along(position, 120) for position in ("first", "1/3", "last", "7")]
    [1, 40, 120, 7]
    """
    if position.isascii() and position.isdigit():
        return int(position)
    fraction = fraction_along(position, count)
    return None if fraction is None else max(1, math.floor(fraction * count + 0.5))
