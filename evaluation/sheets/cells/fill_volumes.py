"""The volume that a header or a title says was filled against the clock."""

import re

from evaluation.sheets.cells.numerals import DOUBTFUL_MARKS, parse_numeral
from evaluation.sheets.cells.units import FACTORS, NUMBER_BEFORE, find_units, fits

_HALF_LITRE = re.compile(r"\b(?:half(?: a)?|medio|meio|1/2)[ -]?(?=lit)")
_PART = re.compile(r"\b(?:half|halfway|mitad|metade|medio|meio|quarter|third)\b|[0-9]/[0-9]")


def stated_volume_ml(folded: str) -> float | None:
    """Return the millilitres, unless the text gives two volumes or a part of one.

    >>> [stated_volume_ml(each) for each in ("a 200ml jar", "medio litro", "half a 1 l jug")]
    [200.0, 500.0, None]
    """
    text, found = _HALF_LITRE.sub("0.5 ", folded), set()
    for unit, start, _ in find_units(text):
        if fits(unit, "volume") and (number := NUMBER_BEFORE.search(text[:start])):
            numeral = parse_numeral(number[1])
            millilitres = numeral.value * FACTORS["volume"][unit]
            found.add(None if numeral.mark in DOUBTFUL_MARKS else millilitres)
    return found.pop() if len(found) == 1 and not _PART.search(text) else None
