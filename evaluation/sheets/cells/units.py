"""Units as people write them, and their factors to the metric units Dripwatch uses."""

import re
from functools import lru_cache

from evaluation.sheets.cells.words import fold
from evaluation.units import KPA_PER_UNIT, LITRES_PER_GALLON

_VOLUME_ML = {"ml": 1.0, "cl": 10.0, "dl": 100.0, "l": 1e3, "m3": 1e6}
_VOLUME_ML |= {"gal": 1000 * LITRES_PER_GALLON, "floz": 29.5735295625}
_TIME_S = {"s": 1.0, "min": 60.0, "h": 3600.0}
_PRESSURE_KPA = {str(unit): factor for unit, factor in KPA_PER_UNIT.items()}
_PRESSURE_KPA |= {"kgf/cm2": 98.0665, "atm": 101.325, "mpa": 1e3, "mbar": 0.1}
_FLOW_L_H = {
    f"{volume}/{time}": millilitres * 3600 / seconds / 1000
    for volume, millilitres in _VOLUME_ML.items()
    for time, seconds in _TIME_S.items()
}

FACTORS: dict[str, dict[str, float]] = {
    "volume": _VOLUME_ML,
    "duration": _TIME_S,
    "flow": _FLOW_L_H,
    "mass": {"g": 1.0, "kg": 1e3},
    "tare": {"g": 1.0, "kg": 1e3},
    "pressure": _PRESSURE_KPA,
    "inlet_pressure": _PRESSURE_KPA,
    "temperature": {"c": 1.0, "f": 1 / 1.8},
    "hours": {"h": 1.0, "min": 1 / 60},
    "run_time": {"h": 1.0, "min": 1 / 60},
    "emitter_spacing": {"m": 1.0},
    "lateral_spacing": {"m": 1.0},
    "required": {unit: millilitres / 1000 for unit, millilitres in _VOLUME_ML.items()},
}
"""For each role, the factor from each of its units to mL, s, L/h, g, kPa, °C, h or L."""

# How to read a duration that a spreadsheet shows as a time of day.
CLOCK_UNITS = ("mm:ss", "hh:mm:ss")

NUMBER_BEFORE = re.compile(r"(?<![a-z0-9])(?<![0-9]/)([0-9]+(?:[.,][0-9]+)?) ?$")
"""The figure that a unit follows, at the end of the text before that unit."""

_VOLUMES = {
    "ml": r"mls?|mill?ilit(?:ro|er|re)s?|cc|c\.c|cm\^?3",
    "cl": "cl",
    "dl": "dl",
    "m3": r"m\^?3",
    "l": r"lit(?:ro|er|re)s?|lts?|ltrs?|dm3|l",
    "gal": r"gal(?:s|lons?|ones|oes)?",
    "floz": r"fl\.? ?oz",
}
_TIMES = {
    "s": r"seconds?|segundos|se[cg]s?|s",
    "min": r"minut[eo]s?|mins?",
    "h": r"hours?|horas?|hrs?|hs|h",
}
_OTHERS = {
    "hh:mm:ss": r"hh?:mm(?::ss)?",
    "mm:ss": r"m(?:m|in)?:s(?:s|e[cg])?",
    "l/h": r"lph|lh(?:-1)?",
    "l/min": "lpm",
    "l/s": "lps",
    "gal/h": "gph",
    "gal/min": "gpm",
    "m/m": r"m ?/ ?m|m[ .]m-1",
    "m/s": r"m ?/ ?s|m[ .]s-1",
    "kgf/cm2": r"kgf?[ /.]*cm\^?-?2",
    "kpa": r"kpa|kilopascals?",
    "mpa": "mpa",
    "mbar": "mbar",
    "bar": r"bar(?:s|es)?",
    "psi": r"psi|lb[sf]? ?/ ?(?:in|pulg|pol)2",
    "atm": "atm",
    "mm": "mm",
    "cm": "cm",
    "ft": r"ft|feet",
    "m": r"m\.? ?c\.? ?(?:d\.? ?)?a\.?|m ?h2o|mwc|met(?:ro|er|re)s?|m",
    "kg": "kg",
    "g": r"gram(?:a|o|me)?s?|grs?|g",
    "c": r"[°o] ?c|deg ?c|celsius|c",
    "f": r"[°o] ?f|deg ?f|fahrenheit|f",
}
_PER = r"(?:\s*/\s*|\s+(?:per|por)\s+|\s*[.*x-]\s*|\s+)"


def _any_of(spellings: dict[str, str]) -> str:
    return "|".join(spellings.values())


_UNIT = re.compile(
    rf"(?<![a-z])(?:(?P<volume>{_any_of(_VOLUMES)})\.?{_PER}(?P<time>segundo|{_any_of(_TIMES)})"
    rf"(?:\s*\^?-\s*1)?|c\.c|{_any_of(_OTHERS)}|{_any_of(_VOLUMES)}|{_any_of(_TIMES)})"
    # L1 and G 2 are places, and L/ha is none of these units.
    r"(?![a-z0-9])(?!(?<=\b[lgcf]) \d)"
    r"(?!\s*/\s*(?:ha|d|dia|day|m|m2|100)\b)"
)


@lru_cache(maxsize=512)
def _symbol(spelling: str) -> str:
    return next(
        symbol
        for symbol, pattern in (_OTHERS | _VOLUMES | _TIMES).items()
        if re.fullmatch(pattern, spelling)
    )


def _matched_symbol(found: re.Match[str]) -> str:
    if not found["volume"]:
        return _symbol(found[0])
    time = "s" if found["time"] == "segundo" else _symbol(found["time"])
    return f"{_symbol(found['volume'])}/{time}"


def find_units(folded: str) -> list[tuple[str, int, int]]:
    """Return each unit in folded text, with where it starts and ends."""
    return [(_matched_symbol(found), *found.span()) for found in _UNIT.finditer(folded)]


@lru_cache(maxsize=512)
def parse_unit(text: str) -> str | None:
    """Return the symbol of text that is a unit and nothing else.

    >>> [parse_unit(text) for text in ("L h⁻¹", "cc", "m.c.a.", "gph", "Litres per hour", "sun")]
    ['l/h', 'ml', 'm', 'gal/h', 'l/h', None]
    """
    folded = fold(text).replace("_", " ").strip("()[] ")
    found = _UNIT.fullmatch(folded) or _UNIT.fullmatch(folded.rstrip("."))
    return _matched_symbol(found) if found else None


def fits(unit: str | None, role: str) -> bool:
    """Tell whether a role can be measured in a unit."""
    return unit in FACTORS.get(role, ()) or (role == "duration" and unit in CLOCK_UNITS)


def role_of_unit(unit: str | None) -> str | None:
    """Return the quantity that a unit measures."""
    return next((role for role in FACTORS if fits(unit, role)), None)
