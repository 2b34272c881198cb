"""Convert a column of numbers, settling its decimal mark and its unit."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from evaluation.sheets.cells.choices import MAX_DURATION_S
from evaluation.sheets.cells.numerals import (
    COMMA,
    DOUBTFUL_MARKS,
    NO_MARK,
    NUMBER,
    POINT,
    POINT_OR_THOUSANDS,
    TEXT,
    TIME_OF_DAY,
    TWO_PART_TIME,
)
from evaluation.sheets.cells.units import CLOCK_UNITS, FACTORS
from evaluation.sheets.cells.words import is_formula_error
from evaluation.sheets.layout.sources import Source
from evaluation.sheets.problems import Log, problem
from evaluation.sheets.readings.conventions import Conventions, decimal_marks
from evaluation.sheets.table import Floats

# No emitter gives a thousand of these, so in them 2.105 cannot be a grouped number.
_NEVER_THOUSANDS = {"l/h", "gal/h", "l/min", "l/s", "l", "kg", "min", "bar", "m", "psi", "kgf/cm2"}
_LONGEST_TYPED_MINUTES = 15
_FAR_LARGER = 50
_FREEZING_F = 32

# The same bounds as the API's, so that whatever is read can be stored and corrected.
_BOUNDS = {
    "volume": 1e6,
    "mass": 1e6,
    "tare": 1e6,
    "duration": MAX_DURATION_S,
    "pressure": 5_000,
    "inlet_pressure": 5_000,
    "temperature": 60,
    "hours": 1e6,
    "required": 1e6,
    "run_time": 1_000,
    "emitter_spacing": 50,
    "lateral_spacing": 50,
    "plugged": 1e5,
    "inspected": 1e9,
}
_LEAST_AMOUNT = 1e-6
_LEAST_PRESSURE_KPA = 0.001
_NEVER_ZERO = ("required", "run_time", "emitter_spacing", "lateral_spacing")


@dataclass(frozen=True)
class Quantity:
    """A column as written and, where each cell's unit is known, in metric.

    `unit` is the column's unit; None if any number in it has none.
    """

    source: Source
    written: Floats
    metric: Floats
    unit: str | None


def read_numbers(source: Source, unit: str | None, file: Conventions, log: Log) -> Floats:
    """Return each distinct value of a column as written, refusing text and doubtful marks."""
    numerals, codes = source.cells.numerals, source.cells.codes
    if TEXT in numerals.kind:
        failed = source.cells.test_text(is_formula_error)
        source.refuse(failed, "formula_error", log)
        source.refuse((source.cells.kinds == TEXT) & ~failed, "not_a_number", log)
    values = numerals.value.copy()
    for doubt, mark in DOUBTFUL_MARKS.items():
        doubtful = numerals.mark == doubt
        if not doubtful.any():
            continue
        decimal = _decimal_mark(source, mark, unit, file)
        if decimal is None:
            row = int(np.argmax(doubtful[codes]))
            place, value = source.place(row), source.text(row)
            log.error(problem("decimal_unclear", place, "decimal", value=value))
            values[doubtful] = np.nan
        elif decimal != mark:
            values[doubtful] = np.rint(values[doubtful] * 1000)
    return values


def _decimal_mark(source: Source, mark: int, unit: str | None, file: Conventions) -> int | None:
    """Return the decimal mark that holds for a number such as 1,250, if anything settles it."""
    if file.options.decimal:
        return POINT if file.options.decimal == "point" else COMMA
    small = (unit or source.cells.numerals.units[-1]) in _NEVER_THOUSANDS
    for marks in (decimal_marks([source]), file.marks):
        if len(marks) == 1:
            return None if small and mark not in marks else min(marks)
        if marks:
            return mark if small else None
    return _mark_from_delimiter(source, mark, small)


def _mark_from_delimiter(source: Source, mark: int, small: bool) -> int | None:
    """Programs that write decimal commas separate cells with semicolons, never with commas."""
    delimiter = source.sheet.delimiter
    if mark == POINT and (small or (delimiter == "," and not _among_far_larger_numbers(source))):
        return POINT
    return COMMA if mark == COMMA and small and delimiter == ";" else None


def _among_far_larger_numbers(source: Source) -> bool:
    """Tell whether numbers such as 1.250 stand among whole numbers such as 980."""
    numerals = source.cells.numerals
    whole = numerals.value[(numerals.mark == NO_MARK) & (numerals.value > 0)]
    doubtful = numerals.value[numerals.mark == POINT_OR_THOUSANDS]
    return bool(len(whole) and np.median(whole) > _FAR_LARGER * np.median(doubtful))


def convert(
    source: Source, values: Floats, unit: str | None, factors: Mapping[str, float], log: Log
) -> tuple[Floats, str | None]:
    """Scale distinct values by their own unit or else the column's; return that unit too."""
    numerals = source.cells.numerals
    in_cells = [each for each in numerals.units if each]
    if unit is None and len(in_cells) == 1:
        unit = in_cells[0]
    scales = np.array([factors.get(each or unit or "", np.nan) for each in numerals.units])
    foreign = (numerals.unit > 0) & np.isnan(scales[numerals.unit])
    if foreign.any():
        source.refuse(foreign[source.cells.codes], "wrong_unit", log)
    if unit is None and not ((numerals.kind == NUMBER) & (numerals.unit == 0)).any():
        unit = next(iter(in_cells), next(iter(factors)))
    with np.errstate(over="ignore"):
        return values * scales[numerals.unit], unit


def read_quantity(source: Source, role: str, file: Conventions, log: Log) -> Quantity:
    """Read the column of one role. A unit that is missing is left for the caller to settle."""
    unit = source.unit or file.choices.units.get(role)
    factors = dict(FACTORS.get(role, {"": 1.0}))
    if role in ("hours", "plugged", "inspected"):
        unit = unit or next(iter(factors))
    values = read_numbers(source, unit, file, log)
    if role == "duration":
        factors |= _clock_factors(source, values, file.choices.units.get(role) or unit, log)
    elif role in ("hours", "run_time"):
        factors |= {TIME_OF_DAY: 1 / 3600, TWO_PART_TIME: 1 / 60}
    metric, unit = convert(source, values, unit, factors, log)
    if role == "temperature":
        metric, unit = _celsius(source, values, unit)
    codes = source.cells.codes
    return _within_bounds(Quantity(source, values[codes], metric[codes], unit), role, log)


def _celsius(source: Source, values: Floats, unit: str | None) -> tuple[Floats, str | None]:
    # Water at 32 °F or less is ice, so such figures with no unit must be Celsius.
    if unit is None and not (values > _FREEZING_F).any():
        unit = "c"
    numerals = source.cells.numerals
    fahrenheit = np.array([(each or unit) == "f" for each in numerals.units])[numerals.unit]
    return np.where(fahrenheit, (values - _FREEZING_F) / 1.8, values if unit else np.nan), unit


def _clock_factors(source: Source, values: Floats, unit: str | None, log: Log) -> dict[str, float]:
    """A spreadsheet takes a typed 1:30 for an hour and a half, where 90 s was meant."""
    numerals = source.cells.numerals
    factors = {TIME_OF_DAY: 1.0, TWO_PART_TIME: 60.0 if unit == "hh:mm:ss" else 1.0}
    if TIME_OF_DAY not in numerals.units:
        return factors
    timed = numerals.unit == numerals.units.index(TIME_OF_DAY)
    long = timed & (values > 60 * _LONGEST_TYPED_MINUTES)
    if long.any() and not (values[timed] % 60).any() and unit != "hh:mm:ss":
        factors[TIME_OF_DAY] = 1 / 60
        if unit != "mm:ss":
            row = int(np.argmax(long[source.cells.codes]))
            place = source.place(row)
            log.error(problem("time_unclear", place, "units", CLOCK_UNITS, value=source.text(row)))
    return factors


def _within_bounds(quantity: Quantity, role: str, log: Log) -> Quantity:
    """Refuse values that no instrument gives."""
    source, metric = quantity.source, quantity.metric
    negative = quantity.written < 0
    beyond = ~negative & ((metric > _BOUNDS.get(role, np.inf)) | (metric < 0))
    if role in ("plugged", "inspected"):
        beyond |= metric > np.floor(metric)
    elif role in ("pressure", "inlet_pressure"):
        beyond |= (metric > 0) & (metric < _LEAST_PRESSURE_KPA)
    elif role in ("volume", "mass", "flow", *_NEVER_ZERO):
        beyond |= ~negative & (metric < _LEAST_AMOUNT) & ((metric > 0) | (role in _NEVER_ZERO))
    for wrong, code in ((negative, "negative"), (beyond, "out_of_range")):
        if wrong.any():
            source.refuse(wrong, code, log)
            metric[wrong] = np.nan
    return quantity


def in_unit(quantity: Quantity, role: str, unit: str) -> Quantity:
    """Give a column that states no unit the one that was found for it."""
    unstated = quantity.source.cells.numerals.unit[quantity.source.cells.codes] == 0
    metric = np.where(unstated, quantity.written * FACTORS[role][unit], quantity.metric)
    return Quantity(quantity.source, quantity.written, metric, unit)
