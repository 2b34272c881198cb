"""What a header or a title cell says: a role, a unit, a position."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.fill_volumes import stated_volume_ml
from evaluation.sheets.cells.numerals import NUMBER, parse_numeral
from evaluation.sheets.cells.positions import lateral_and_emitter_in, position_in
from evaluation.sheets.cells.units import FACTORS, NUMBER_BEFORE, find_units, fits, role_of_unit
from evaluation.sheets.cells.visits import YEARS, clock_s, occasion_in
from evaluation.sheets.cells.words import Cell, cell_text, fold, tidy, words_in

AXES = ("lateral", "emitter", "repeat")
"""The roles that say where in a block a reading was taken."""
AMOUNTS = ("volume", "mass", "flow", "amount")
"""The roles that measure water. An "amount" is one of the others, not yet known which."""
KEYS = ("block", "date", "hours")
"""The roles that say which evaluation a reading belongs to."""
MEASURED = (*AMOUNTS, "duration", "pressure")
"""The roles of which a grid may have one column for each position or visit."""
ROLES = (
    *KEYS,
    *AXES,
    *("volume", "duration", "flow", "mass", "tare", "pressure", "inlet_pressure", "temperature"),
    *("direction", "method", "required", "run_time", "plugged", "inspected", "notes"),
    *("measured_by", "visit", "plan", "emitter_spacing", "lateral_spacing", "amount", "ignore"),
    *("time_of_day", "start_time", "end_time", "submission"),
)
"""What a user can say that a column holds."""

CHOSEN = -1
"""The rank of a label that the user gave, which outranks any that is read from a header."""
WEAK = 5
"""A rank from which a label counts only if nothing better is there."""

_LONGEST_HEADER = 200
_EXACT = {"measured by": "measured_by", "medido por": "measured_by", "measured at": "date"}
_EXACT |= {"plugged count": "plugged", "inspected count": "inspected"}
_EXACT |= dict.fromkeys(
    ("hora", "horario", "time of day", "hora do dia", "hora del dia"), "time_of_day"
)
_EXACT |= dict.fromkeys(words.VISIT, "visit") | dict.fromkeys(words.UNIT, "unit")
_LETTERS = {"q": "flow", "v": "volume", "t": "duration"}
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
_BARE_QUANTITY_WORDS = _QUANTITY_WORDS | words.MEAN | {"p", "en", "em", "in"}

_MEASURING = words.FLOW | words.VOLUME | words.MASS | words.PRESSURE
_AROUND_OCCASION = words.OPERATION | words.word_set("at after a as com con apos tras de of em en t")

_RankedRole = tuple[str, int]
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
IGNORED = Label("ignore")


@lru_cache(maxsize=4096)
def parse_label(cell: Cell) -> Label:
    """Read a header.

    >>> label = parse_label("Volumen recogido en 3 min (cc)")
    >>> label.role, label.unit, label.duration_s
    ('volume', 'ml', 180.0)
    >>> parse_label("Gotejador 2").coordinates
    (('emitter', 'Gotejador 2'),)
    """
    if cell == "" or isinstance(cell, dt.timedelta) or len(str(cell)) > _LONGEST_HEADER:
        return NO_LABEL
    if not (isinstance(cell, str) and len(fold(cell)) == 1 and fold(cell).isalpha()):
        if both := _both_axes(cell):
            return Label(coordinates=both)
        if position := position_in(cell):
            return Label(coordinates=((position.axis, cell),))
        if parse_date(cell).valid:
            return Label(coordinates=(("date", cell),))
    if not isinstance(cell, str):
        return NO_LABEL
    numeral = parse_numeral(cell)
    if numeral.kind == NUMBER:
        axis = "hours" if numeral.unit == "h" else role_of_unit(numeral.unit)
        return Label(coordinates=((axis, cell),)) if axis in ("hours", "pressure") else NO_LABEL
    return _on_occasion(cell) or _parse_words(cell)


def _on_occasion(cell: str) -> Label | None:
    """Read a header such as "Flow at 200 h (L/h)" or "After flushing"."""
    text = fold(cell).replace("_", " ")
    if not (found := occasion_in(text)):
        return None
    source = tidy(cell).replace("_", " ")
    source = source if len(source) == len(text) else text
    name, rest = source[found.start : found.end], source[: found.start] + source[found.end :]
    if found.axis == "visit" and (_MEASURING & words_in(fold(name)) or find_units(fold(name))):
        # In "After flushing flow, L/h" the visit's name ends where the quantity starts.
        name, _, after = name.partition(" ")
        rest = f"{source[: found.start]} {after}{source[found.end :]}"
    if words_in(fold(rest)) <= _AROUND_OCCASION and not re.search("[0-9]", rest):
        return Label(coordinates=((found.axis, name),))
    label = parse_label(rest.strip())
    if label.role not in MEASURED and not (label.role is None and label.coordinates):
        return None
    if label.role == "mass" and words_in(text) & words.EMPTY:
        return None  # a cup is weighed before the catch
    # In "Flow after 200 h" the hours say it all.
    others = [each for each in label.coordinates if fold(str(each[1])) not in _AROUND_OCCASION]
    coordinates = (*others, (found.axis, name))
    return replace(
        label, rank=label.rank if label.rank > WEAK else min(label.rank, 1), coordinates=coordinates
    )


def _both_axes(cell: Cell) -> tuple[Coordinate, ...]:
    pair = lateral_and_emitter_in(cell)
    return (("lateral", pair[0]), ("emitter", pair[1])) if pair else ()


def _parse_words(cell: str) -> Label:
    text = fold(re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", cell)).replace("_", " ").strip(" :*")
    if text in _EXACT:
        return Label(_EXACT[text])
    if text in ("q", "v"):
        return Label(_LETTERS[text], rank=WEAK)
    rest, units, duration_s = _take_units(text)
    found = re.findall("[a-z]+", rest)
    present = set(found)
    if label := _special_time(text, rest, present, units):
        return label
    if present & words.NOT_MEASURED or "%" in text:
        return IGNORED
    role, rank = _role_by_word(present, units, text) or _identifier(found)
    if role is None or role in (*AXES, "block"):
        return _identifying_label(cell, found, role, rank)
    role, unit = _role_and_unit(role, units)
    if role in AMOUNTS and "min" in units and not duration_s and role != "volume":
        return IGNORED  # in "Flow min" the word means a minimum, not minutes
    return _with_scope(Label(role, unit, rank, duration_s=duration_s), cell, rest, present)


def _special_time(text: str, rest: str, present: set[str], units: list[str]) -> Label | None:
    """Read the headers of times other than a plainly named catch, such as a flush or a fill."""
    unit = next((unit for unit in units if fits(unit, "duration")), None)
    timed = present & words.DURATION or unit
    if timed and present & words.OTHER_TIME and not present & (words.FLOW | words.VOLUME):
        return IGNORED
    moment = {"start_time": words.START, "end_time": words.END}
    clocked = (words.CLOCK | words.DURATION) & words_in(text)
    for role in (role for role, spellings in moment.items() if clocked and present & spellings):
        if present.isdisjoint(_MEASURING | words.DATE | words.AXES.keys() | words.OPERATION):
            return Label(role, unit if unit != "h" else None)
    if fill_ml := _volume_to_fill(text, present, units):
        return Label("duration", unit, fill_ml=fill_ml)
    if units == ["s"] and _IN_SECONDS.search(text) and _is_oddly_named_time(present, rest):
        # With no likelier column, what was timed in seconds is the catch.
        return Label("duration", "s", WEAK)
    return Label("visit") if present & words.DURATION and present & {"days", "dias"} else None


def _role_and_unit(role: str, units: list[str]) -> tuple[str, str | None]:
    """Find the unit of a role. "Flow (mL)" holds volumes, as the unit says more than the word."""
    unit = next((unit for unit in reversed(units) if fits(unit, role)), None)
    if role in AMOUNTS and not unit:
        unit = next((unit for unit in reversed(units) if role_of_unit(unit) in AMOUNTS), None)
        role = role_of_unit(unit) or role
    return role, unit


def _with_scope(label: Label, cell: str, rest: str, present: set[str]) -> Label:
    """Add what a quantity is measured on: a named block, the whole system or one position."""
    of_block = label.is_amount and present & _BLOCK_WORDS
    if of_block and (name := _NUMBERED_BLOCK.search(cell)) and fold(name[1]) in _BLOCK_WORDS:
        return replace(label, rank=min(label.rank, 1), coordinates=(("block", name[0]),))
    of_system = (of_block or present & words.WHOLE_SYSTEM) and not present & words.EMITTER
    if of_system or present & words.MEAN:
        return replace(label, rank=WEAK + 1)
    if label.role in MEASURED and (found := _coordinates(rest, present)):
        return replace(label, rank=min(label.rank, 1), coordinates=found)
    return label


def _coordinates(rest: str, present: set[str]) -> tuple[Coordinate, ...]:
    """Read the position in a header such as "Volume, emitter 3"."""
    tokens = re.findall(r"[a-z]+|[0-9]+(?:/[0-9]+)?", rest)
    text = " ".join(token for token in tokens if token not in _QUANTITY_WORDS)
    both = _both_axes(text)
    if not both and (len(text) > 1 or text.isdigit()) and (position := position_in(text)):
        return ((position.axis or ("repeat" if present & words.AMOUNT else None), text),)
    return both


def _is_oddly_named_time(present: set[str], rest: str) -> bool:
    """Tell "Run time" or "Interval" from the usual names of a time, and from other things."""
    others = words.FLOW | words.VOLUME | words.MASS | words.PRESSURE | words.STATISTIC
    others |= words.MEAN | words.AXES.keys()
    if present <= _QUANTITY_WORDS | {"en", "em", "in"}:
        return False
    if not present.isdisjoint(others) or re.search("[0-9]", rest) or position_in(rest):
        return False
    return bool(present & (words.OPERATION | words.IRRIGATION)) or not present & words.DURATION


def _volume_to_fill(text: str, present: set[str], units: list[str]) -> float | None:
    """Return the millilitres in a header such as "Seconds to fill 100 mL"."""
    timed = present & words.DURATION or any(unit in ("s", "min") for unit in units)
    timed = timed or (present & words.FILL and not _take_units(text)[2])
    if not timed or present & (words.VOLUME | words.FLOW | words.NOT_MEASURED | words.MEAN):
        return None
    return stated_volume_ml(text)


def _take_units(text: str) -> tuple[str, list[str], float | None]:
    """Split folded text into its other words, its units and a duration such as "in 36 s"."""
    text = _HALF_MINUTE.sub("0.5 ", _ONE_MINUTE.sub("1", text))
    rest, units, done = "", [], 0
    duration_s: float | None = None
    for unit, start, end in find_units(text):
        before = text[done:start]
        number = NUMBER_BEFORE.search(before)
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


def _role_by_word(present: set[str], units: list[str], text: str) -> _RankedRole | None:
    """Return the role and rank of a header that names no block or position."""
    if present & words.MASS and words.GROSS.search(text):
        return "mass", 0
    for spellings, role in _PLAIN_ROLES:
        if present & spellings:
            return role, 0
    if present & words.MASS and _names_empty_container(present):
        return "tare", 1
    if present & words.TEMPERATURE:
        return ("ignore" if present & words.AIR else "temperature"), 0
    if present & words.PRESSURE or ("head" in present and "m" in units):
        return ("inlet_pressure" if present & words.INLET else "pressure"), 0
    for spellings, role in ((words.FLOW, "flow"), (words.VOLUME, "volume"), (words.MASS, "mass")):
        if present & spellings:
            return role, 0
    return _date_or_time_role(present, units, text)


def _names_empty_container(present: set[str]) -> bool:
    container = present & words.CONTAINER and not present & (words.NET | words.MEAN)
    return bool(present & words.EMPTY or container)


def _date_or_time_role(present: set[str], units: list[str], text: str) -> _RankedRole | None:
    """Tell a date, operating hours, a run time and a catch's duration apart, or go by the unit."""
    if present & words.DATE and set(AMOUNTS).isdisjoint(map(role_of_unit, units)):
        if words.OTHER_DATE.search(text):
            return "ignore", 0
        return "date", 0 if present & {"date", "data", "fecha"} else WEAK
    in_hours = bool(words.HOURS & words_in(text))
    timed = in_hours or "h" in units or present & words.DURATION
    if timed and present & words.OPERATION:
        return "hours", 0
    if timed and present & words.IRRIGATION:
        return ("hours" if in_hours else "run_time"), 1
    if present & words.DURATION:
        return ("hours", 1) if "h" in units else ("duration", 0)
    return _role_by_unit(present, units, in_hours)


def _role_by_unit(present: set[str], units: list[str], in_hours: bool) -> _RankedRole | None:
    """Read a header such as "P (kPa)", in which only the last unit tells the quantity."""
    unit = units[-1] if units else ""
    role, bare = role_of_unit(unit), present <= _BARE_QUANTITY_WORDS
    if role == "pressure" and (unit != "m" or (bare and len(units) + len(present) > 1)):
        return "pressure", 1
    if role == "duration" and bare and (in_hours or unit != "h"):
        return ("hours" if in_hours else "duration"), 1
    return (role, 1) if role == "temperature" and present == {"t"} else _vague_role(present, unit)


def _vague_role(present: set[str], unit: str) -> _RankedRole | None:
    """Read a header such as "mL", "Reading" or "Q", which hints at what was measured."""
    role, bare = role_of_unit(unit), present <= _BARE_QUANTITY_WORDS
    if role in AMOUNTS and (bare or len(unit) > 1):
        return role, 1 if bare or present & words.AXES.keys() else WEAK
    names_block = present & _BLOCK_WORDS and present & words.AMOUNT <= words.NET
    if present & words.AMOUNT and not present & words.AXES.keys() and not names_block:
        return "amount", WEAK
    return (role, WEAK) if (role := _LETTERS.get(" ".join(present))) else None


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
            return "block", rank if rank < words.FARM_RANK else WEAK
    if present & words.POSITION:
        return "emitter", 2
    return ("emitter", WEAK) if present & words.POINT else (None, 0)


def _identifying_label(cell: str, found: list[str], role: str | None, rank: int) -> Label:
    counts = role in AXES and found[0] in _HOW_MANY and found[-1].endswith("s")
    if counts or not words.MEAN.isdisjoint(found):
        return IGNORED
    if role == "block" and re.search(r"[0-9]|^\w+ [A-Z]$", cell.strip()) and len(found) <= 3:
        return Label(coordinates=(("block", cell),))
    axes = [words.AXES[word] for word in found if word in words.AXES]
    second = next((axis for axis in axes if axis != role), None)
    return Label(role, None, rank, second_axis=second if role in AXES else None)


def names_only_a_quantity(cell: Cell) -> bool:
    """Tell a title such as "Volume (mL) in 60 s" from one that also says where or when."""
    rest = _take_units(fold(cell_text(cell)))[0]
    bare = words_in(rest) <= _BARE_QUANTITY_WORDS and not re.search("[0-9]", rest)
    return bare and parse_label(cell).is_amount


def stated_dimension(cell: Cell) -> Coordinate | None:
    """Read a label that says in words what it is one of, as "Lateral 2" and "200 h" do."""
    if re.fullmatch("[0-9]{1,9}", cell_text(cell)):
        return ("visit", cell) if int(cell_text(cell)) in YEARS else None
    if parse_numeral(cell).kind != NUMBER and parse_date(cell).valid:
        return "date", cell
    for axis, value in reversed(parse_label(cell).coordinates):
        if axis and (axis not in AXES or words_in(fold(cell_text(cell))) & words.AXES.keys()):
            return axis, value
    return None


def dimension_of(labels: Sequence[Cell]) -> str | None:
    """Return the role that some labels all state, such as the cells of a column or some titles.

    >>> dimension_of(["antes", "depois"]), dimension_of(["0 h", "200 h"]), dimension_of(["A", "B"])
    ('visit', 'hours', None)
    """
    roles = {found[0] if (found := stated_dimension(cell)) else None for cell in labels}
    if {fold(cell_text(cell)).replace(".", "") for cell in labels} == {"am", "pm"}:
        return "visit"  # either alone may be a name, or a mean pressure
    if roles == {None} and all(clock_s(cell) is not None for cell in labels):
        return "time_of_day"
    return roles.pop() if len(roles) == 1 else None


def stack(upper: Label, lower: Label) -> Label:
    """Combine two rows of one header, such as "Volume (mL)" merged above "R1"."""
    if "ignore" in (lower.role, upper.role):
        return IGNORED
    if lower.coordinates and (named := _name_axis(upper, lower)):
        return named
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


def _name_axis(upper: Label, lower: Label) -> Label | None:
    """Read a number under "Emitter", "Pressure (kPa)" or "Hours" as a value of that axis."""
    axis, value = lower.coordinates[0]
    if upper.role in AXES:
        return replace(lower, coordinates=((axis or upper.role, value),))
    if lower.role is None and (upper.role == "visit" or (upper.role == "date" and axis is None)):
        dated = parse_date(value).valid
        return Label(coordinates=(("date" if dated else "visit", value),))
    if upper.role in ("pressure", "hours") and lower.role is None:
        unit = upper.unit or ("h" if upper.role == "hours" else None)
        if unit and parse_numeral(value).kind == NUMBER and not parse_numeral(value).unit:
            return Label(coordinates=((upper.role, f"{cell_text(value)} {unit}"),))
    return None
