"""What a header or a title cell says: a role, a unit, a position."""

import datetime as dt
import re
from dataclasses import dataclass, replace
from functools import lru_cache

from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.numerals import (
    COMMA_OR_THOUSANDS,
    NUMBER,
    POINT_OR_THOUSANDS,
    parse_numeral,
)
from evaluation.sheets.cells.places import parse_place, parse_spot
from evaluation.sheets.cells.units import FACTORS, find_units, fits, role_of_unit
from evaluation.sheets.cells.words import Cell, cell_text, fold

AXES = ("lateral", "emitter", "repeat")
AMOUNTS = ("volume", "mass", "flow", "amount")
KEYS = ("block", "date", "hours")
ROLES = (
    *KEYS,
    *AXES,
    *("volume", "duration", "flow", "mass", "tare", "pressure", "inlet_pressure", "temperature"),
    *("direction", "method", "required", "run_time", "plugged", "inspected", "notes"),
    *("measured_by", "visit", "plan", "emitter_spacing", "lateral_spacing", "amount", "ignore"),
)
"""What a user can say that a column holds."""

WEAK = 5
"""A rank from which a label counts only if nothing better is there."""

_EXACT = {"measured by": "measured_by", "medido por": "measured_by", "measured at": "date"}
_EXACT |= {"marca temporal": "date"}
_EXACT |= {"plugged count": "plugged", "inspected count": "inspected"}
_EXACT |= dict.fromkeys(words.VISIT, "visit") | dict.fromkeys(words.UNIT, "unit")
_NUMBER_BEFORE = re.compile(r"(?<![a-z0-9])(?<![0-9]/)([0-9]+(?:[.,][0-9]+)?) ?$")
_ONE_MINUTE = re.compile(r"\b(?:one|un|um)(?= min)")
_HALF_MINUTE = re.compile(r"(?:\b1/2|\bhalf a|\bmedio|\bmeio) ?(?=min)")
_IN_SECONDS = re.compile(r" [(\[]s[)\]]|\b(?:seconds|segundos)\b|[(\[]se[cg]s?\.?[)\]]")
_BLOCK_WORDS = frozenset().union(*words.BLOCKS)
_NUMBERED_BLOCK = re.compile(r"([^\W\d]+) ?[0-9]\w*")
_HOW_MANY = ("n", "no", "num", "numero", "number", "cantidad", "quantidade")
_PLAIN_ROLES = (
    (words.NOTES, "notes"),
    (words.PERSON, "measured_by"),
    (words.METHOD, "method"),
    (words.DIRECTION, "direction"),
    (words.PLUGGED, "plugged"),
    (words.INSPECTED, "inspected"),
    (words.TARE, "tare"),
    (words.REQUIRED, "required"),
)
_QUANTITY_WORDS = words.FLOW | words.VOLUME | words.MASS | words.DURATION | words.PRESSURE
_QUANTITY_WORDS |= words.AMOUNT | {"q", "v", "t", "collected", "recogido", "recolectado"}

Coordinate = tuple[str | None, Cell]
"""What a grid's column stands for: a role, if the header says which, and its value."""


@dataclass(frozen=True)
class Label:
    """The meaning of a header. Of two with one role, the lower `rank` is the likelier."""

    role: str | None = None
    unit: str | None = None
    rank: int = 0
    coordinates: tuple[Coordinate, ...] = ()
    duration_s: float | None = None
    second_axis: str | None = None
    fill_ml: float | None = None

    @property
    def is_amount(self) -> bool:
        return self.role in AMOUNTS


NO_LABEL = Label()


@lru_cache(maxsize=4096)
def parse_label(cell: Cell) -> Label:
    """Read a header.

    >>> label = parse_label("Volumen recogido en 3 min (cc)")
    >>> label.role, label.unit, label.duration_s
    ('volume', 'ml', 180.0)
    >>> parse_label("Gotejador 2").coordinates
    (('emitter', 'Gotejador 2'),)
    """
    if cell == "" or isinstance(cell, dt.timedelta) or (isinstance(cell, str) and len(cell) > 200):
        return NO_LABEL
    if not (isinstance(cell, str) and len(fold(cell)) == 1 and fold(cell).isalpha()):
        if both := _both_axes(cell):
            return Label(coordinates=both)
        if spot := parse_spot(cell):
            return Label(coordinates=((spot.axis, cell),))
        if parse_date(cell).valid:
            return Label(coordinates=(("date", cell),))
    if not isinstance(cell, str):
        return NO_LABEL
    numeral = parse_numeral(cell)
    if numeral.kind == NUMBER:
        axis = "hours" if numeral.unit == "h" else role_of_unit(numeral.unit)
        return Label(coordinates=((axis, cell),)) if axis in ("hours", "pressure") else NO_LABEL
    return _parse_words(cell)


def _both_axes(cell: Cell) -> tuple[Coordinate, ...]:
    place = parse_place(cell)
    return (("lateral", place[0]), ("emitter", place[1])) if place else ()


def _parse_words(cell: str) -> Label:
    text = fold(re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", cell)).replace("_", " ").strip(" :*")
    if text in _EXACT:
        return Label(_EXACT[text])
    if text in ("q", "v"):
        return Label("flow" if text == "q" else "volume", rank=WEAK)
    rest, units, duration_s = _take_units(text)
    found = re.findall("[a-z]+", rest)
    present = set(found)
    timed = present & words.DURATION or any(fits(unit, "duration") for unit in units)
    if timed and present & words.OTHER_TIME and not present & (words.FLOW | words.VOLUME):
        return Label("ignore")
    if fill_ml := _volume_to_fill(text, present, units):
        unit = next((unit for unit in units if fits(unit, "duration")), None)
        return Label("duration", unit, fill_ml=fill_ml)
    if units == ["s"] and _IN_SECONDS.search(text) and _is_oddly_named_time(present, rest):
        # With no likelier column, what was timed in seconds is the catch.
        return Label("duration", "s", WEAK)
    if present & words.DURATION and present & {"days", "dias"}:
        return Label("visit")
    if not words.NOT_MEASURED.isdisjoint(present) or "%" in text:
        return Label("ignore")
    role, rank = _quantity(present, units, text) or _identifier(found)
    if role in (*AXES, "block", None):
        return _identifying_label(cell, found, role, rank)
    unit = next((unit for unit in reversed(units) if fits(unit, role or "")), None)
    if role in AMOUNTS and not unit:
        # "Flow (mL)" holds volumes: the unit says more than the word.
        unit = next((unit for unit in reversed(units) if role_of_unit(unit) in AMOUNTS), None)
        role = role_of_unit(unit) or role
    if role in AMOUNTS and "min" in units and not duration_s and role != "volume":
        return Label("ignore")
    of_block = role in AMOUNTS and not _BLOCK_WORDS.isdisjoint(present)
    if of_block and (name := _NUMBERED_BLOCK.search(cell)) and fold(name[1]) in _BLOCK_WORDS:
        return Label(role, unit, min(rank, 1), (("block", name[0]),), duration_s)
    of_system = (of_block or present & words.WHOLE_SYSTEM) and not present & words.EMITTER
    if of_system or not words.MEAN.isdisjoint(present):
        return Label(role, unit, WEAK + 1, duration_s=duration_s)
    place = " ".join(
        token
        for token in re.findall(r"[a-z]+|[0-9]+(?:/[0-9]+)?", rest)
        if token not in _QUANTITY_WORDS
    )
    coordinates = _both_axes(place)
    if not coordinates and (len(place) > 1 or place.isdigit()) and (spot := parse_spot(place)):
        coordinates = ((spot.axis or ("repeat" if present & words.AMOUNT else None), place),)
    if coordinates and role in (*AMOUNTS, "duration", "pressure"):
        return Label(role, unit, min(rank, 1), coordinates, duration_s)
    return Label(role, unit, rank, duration_s=duration_s)


def _is_oddly_named_time(present: set[str], rest: str) -> bool:
    """Tell "Run time" or "Interval" from the usual names of a time, and from other things."""
    others = words.FLOW | words.VOLUME | words.MASS | words.PRESSURE | words.STATISTIC
    others |= words.MEAN | words.AXES.keys()
    if present <= _QUANTITY_WORDS | {"en", "em", "in"}:
        return False
    if not present.isdisjoint(others) or re.search("[0-9]", rest) or parse_spot(rest):
        return False
    return bool(present & (words.OPERATION | words.IRRIGATION)) or not present & words.DURATION


def _volume_to_fill(text: str, present: set[str], units: list[str]) -> float | None:
    """Return the millilitres in a header such as "Seconds to fill 100 mL"."""
    timed = present & words.DURATION or any(unit in ("s", "min") for unit in units)
    if not timed or present & (words.VOLUME | words.FLOW | words.NOT_MEASURED | words.MEAN):
        return None
    for unit, start, _ in find_units(text):
        if fits(unit, "volume") and (number := _NUMBER_BEFORE.search(text[:start])):
            numeral = parse_numeral(number[1])
            doubtful = numeral.mark in (POINT_OR_THOUSANDS, COMMA_OR_THOUSANDS)
            return None if doubtful else numeral.value * FACTORS["volume"][unit]
    return None


def _take_units(text: str) -> tuple[str, list[str], float | None]:
    """Split folded text into its other words, its units and a duration such as "in 36 s"."""
    text = _HALF_MINUTE.sub("0.5 ", _ONE_MINUTE.sub("1", text))
    rest, units, done = "", [], 0
    duration_s: float | None = None
    for unit, start, end in find_units(text):
        before = text[done:start]
        number = _NUMBER_BEFORE.search(before)
        if number and unit in ("s", "min"):
            before = before[: number.start()]
            # In "1 min 30 s" the parts add up; in "1 min (60 s)" the second says it again.
            so_far = duration_s if before.strip() in ("", "e", "y", "and") else None
            seconds = float(number[1].replace(",", ".")) * FACTORS["duration"][unit]
            duration_s = seconds + (so_far or 0) if seconds < 60 else seconds
            before = "" if so_far else before
        else:
            units.append(unit)
        rest, done = f"{rest}{before} ", end
    return rest + text[done:], units, duration_s


def _quantity(present: set[str], units: list[str], text: str) -> tuple[str, int] | None:
    """Return the role and rank of a header that names no block or position."""
    if present & words.MASS and words.GROSS.search(text):
        return "mass", 0
    for spellings, role in _PLAIN_ROLES:
        if present & spellings:
            return role, 0
    container = present & words.CONTAINER and not present & (words.NET | words.MEAN)
    if present & words.MASS and (present & words.EMPTY or container):
        return "tare", 1
    if present & words.TEMPERATURE:
        return ("ignore" if present & words.AIR else "temperature"), 0
    if present & words.PRESSURE or ("head" in present and "m" in units):
        return ("inlet_pressure" if present & words.INLET else "pressure"), 0
    for spellings, role in ((words.FLOW, "flow"), (words.VOLUME, "volume"), (words.MASS, "mass")):
        if present & spellings:
            return role, 0
    if present & words.DATE and not any(role_of_unit(unit) in AMOUNTS for unit in units):
        if words.OTHER_DATE.search(text):
            return "ignore", 0
        return "date", 0 if present & {"date", "data", "fecha"} else WEAK
    in_hours = not words.HOURS.isdisjoint(re.findall("[a-z]+", text))
    timed = in_hours or "h" in units or bool(present & words.DURATION)
    if timed and present & words.OPERATION:
        return "hours", 0
    if timed and present & words.IRRIGATION:
        return ("hours" if in_hours else "run_time"), 1
    if present & words.DURATION:
        return ("hours", 1) if "h" in units else ("duration", 0)
    return _quantity_by_unit(present, units, in_hours)


def _quantity_by_unit(present: set[str], units: list[str], hours: bool) -> tuple[str, int] | None:
    role = role_of_unit(units[-1]) if units else None
    alone = present <= _QUANTITY_WORDS | words.MEAN | {"p", "en", "em", "in"}
    if role in AMOUNTS and (alone or len(units[-1]) > 1):
        return role, 1 if alone or present & words.AXES.keys() else WEAK
    if role == "pressure" and (units[-1] != "m" or (alone and len(units) + len(present) > 1)):
        return "pressure", 1
    if role == "duration" and alone and (hours or units[-1] != "h"):
        return ("hours" if hours else "duration"), 1
    if role == "temperature" and present == {"t"}:
        return role, 1
    names_block = present & _BLOCK_WORDS and present & words.AMOUNT <= words.NET
    if present & words.AMOUNT and not present & words.AXES.keys() and not names_block:
        return "amount", WEAK
    if len(present) == 1 and present & {"q", "v", "t"}:
        return {"q": "flow", "v": "volume", "t": "duration"}[min(present)], WEAK
    return None


def _identifier(found: list[str]) -> tuple[str | None, int]:
    """Return the role and rank of a header that names a block or a position."""
    present = set(found)
    axes = [words.AXES[word] for word in found if word in words.AXES and word not in words.POINT]
    if axes:
        along = axes == ["lateral"] and present & words.POSITION and present & words.ALONG
        if along and not present & {"block", "bloco", "bloque", "sector", "setor"}:
            return "emitter", 1
        return axes[0], 2 if present & {"row", "fila"} else 0
    for rank, spellings in enumerate(words.BLOCKS):
        if present & spellings:
            return "block", rank if rank < 4 else WEAK
    if present & words.POSITION:
        return "emitter", 2
    return ("emitter", WEAK) if present & words.POINT else (None, 0)


def _identifying_label(cell: str, found: list[str], role: str | None, rank: int) -> Label:
    counts = role in AXES and found[0] in _HOW_MANY and found[-1].endswith("s")
    if counts or not words.MEAN.isdisjoint(found):
        return Label("ignore")
    if role == "block" and re.search(r"[0-9]|^\w+ [A-Z]$", cell.strip()) and len(found) <= 3:
        return Label(coordinates=(("block", cell),))
    axes = [words.AXES[word] for word in found if word in words.AXES]
    second = next((axis for axis in axes if axis != role), None)
    return Label(role, None, rank, second_axis=second if role in AXES else None)


def stack(upper: Label, lower: Label) -> Label:
    """Combine two rows of one header, such as "Volume (mL)" merged above "R1"."""
    if lower.role == "ignore" or upper.role == "ignore":
        return Label("ignore")
    if upper.role in AXES and lower.coordinates:
        (axis, value), *_ = lower.coordinates
        return replace(lower, coordinates=((axis or upper.role, value),))
    if upper.role in ("pressure", "hours") and lower.coordinates and lower.role is None:
        value = lower.coordinates[0][1]
        unit = upper.unit or ("h" if upper.role == "hours" else None)
        if unit and parse_numeral(value).kind == NUMBER and not parse_numeral(value).unit:
            return Label(coordinates=((upper.role, f"{cell_text(value)} {unit}"),))
    role = lower.role or upper.role
    if upper.role and fits(lower.unit, upper.role):
        role = upper.role
    return Label(
        role,
        lower.unit or upper.unit,
        lower.rank if lower.role else upper.rank,
        upper.coordinates + lower.coordinates,
        lower.duration_s or upper.duration_s,
        lower.second_axis or upper.second_axis,
    )
