"""How a metric value is shown to a person: its unit, its rounding and its decimal mark."""

import math
from dataclasses import dataclass
from typing import Literal

from evaluation.languages import LANGUAGES as LANGUAGES
from evaluation.languages import SOURCE_LANGUAGE, conventions
from evaluation.languages import Language as Language

UnitSystem = Literal["metric", "us"]
PressureUnit = Literal["kpa", "bar", "m", "psi"]

KPA_PER_UNIT: dict[PressureUnit, float] = {"kpa": 1.0, "bar": 100.0, "m": 9.807, "psi": 6.894757}
LITRES_PER_GALLON = 3.785411784
KG_PER_POUND = 0.45359237


@dataclass(frozen=True)
class Units:
    """The units that a reader prefers. Values are stored and computed in metric."""

    system: UnitSystem = "metric"
    pressure: PressureUnit = "kpa"


METRIC = Units()


@dataclass(frozen=True)
class Unit:
    """A unit on show: shown = metric * factor + offset, to `digits` decimals.

    With `significant`, the digits are counted from the first that is not zero.
    """

    symbol: str
    digits: int
    factor: float = 1.0
    offset: float = 0.0
    significant: bool = False

    def convert(self, metric_value: float) -> float:
        """Return the value in this unit, unrounded."""
        return metric_value * self.factor + self.offset


_PRESSURES: dict[PressureUnit, Unit] = {
    "kpa": Unit("kPa", 0),
    "bar": Unit("bar", 2, 1 / KPA_PER_UNIT["bar"]),
    "m": Unit("m", 1, 1 / KPA_PER_UNIT["m"]),
    "psi": Unit("psi", 1, 1 / KPA_PER_UNIT["psi"]),
}

# Metric, then US. Longer suffixes come first, since `_l_h` also ends in `_h`.
# Catches stay in mL in both systems: that is how measuring cylinders are marked.
# A dose may be a spoonful or a drum, and must never be rounded to nothing.
_BY_SUFFIX: dict[str, tuple[Unit, Unit]] = {
    "_dose_l_h": (Unit("L/h", 3, 1, 0, True), Unit("gph", 3, 1 / LITRES_PER_GALLON, 0, True)),
    "_dose_l": (Unit("L", 3, 1, 0, True), Unit("gal", 3, 1 / LITRES_PER_GALLON, 0, True)),
    "_dose_kg": (Unit("kg", 3, 1, 0, True), Unit("lb", 3, 1 / KG_PER_POUND, 0, True)),
    "_mg_l": (Unit("mg/L", 3, significant=True), Unit("ppm", 3, significant=True)),
    "_m3_h": (Unit("m³/h", 1), Unit("gpm", 1, 1000 / 60 / LITRES_PER_GALLON)),
    "_min": (Unit("min", 0), Unit("min", 0)),
    "_mm_h": (Unit("mm/h", 2), Unit("in/h", 3, 1 / 25.4)),
    "_l_h": (Unit("L/h", 2), Unit("gph", 2, 1 / LITRES_PER_GALLON)),
    "_m_s": (Unit("m/s", 2), Unit("ft/s", 2, 1 / 0.3048)),
    "_pct": (Unit("%", 1), Unit("%", 1)),
    "_ml": (Unit("mL", 0), Unit("mL", 0)),
    "_m3": (Unit("m³", 1), Unit("gal", 0, 1000 / LITRES_PER_GALLON)),
    "_mm": (Unit("mm", 1), Unit("in", 2, 1 / 25.4)),
    "_ha": (Unit("ha", 2), Unit("ac", 2, 1 / 0.40468564224)),
    "_l": (Unit("L", 1), Unit("gal", 2, 1 / LITRES_PER_GALLON)),
    "_m": (Unit("m", 1), Unit("ft", 1, 1 / 0.3048)),
    "_h": (Unit("h", 1), Unit("h", 1)),
    "_s": (Unit("s", 0), Unit("s", 0)),
    "_c": (Unit("°C", 1), Unit("°F", 1, 1.8, 32.0)),
}


def unit_of(name: str, units: Units = METRIC) -> Unit | None:
    """Return the unit for a quantity whose name ends in its metric unit, such as `flow_l_h`."""
    if name.endswith("_kpa"):
        return _PRESSURES[units.pressure]
    for suffix, (metric, us) in _BY_SUFFIX.items():
        if name.endswith(suffix):
            return us if units.system == "us" else metric
    return None


def rounded(value: float, digits: int = 1) -> float:
    """Round halves away from zero, as people do, forgiving floating-point error.

    >>> rounded(79.95), rounded(0.25), rounded(-0.04)
    (80.0, 0.3, 0.0)
    """
    scale = 10.0**digits
    return math.copysign(math.floor(abs(value) * scale + 0.5 + 1e-9) / scale, value) + 0.0


def format_number(
    value: float, digits: int, language: Language = SOURCE_LANGUAGE, trim: bool = False
) -> str:
    """Write a number with the language's decimal mark and no thousands mark, which misleads.

    >>> format_number(1250.5, 2, "pt"), format_number(2.0, 2, trim=True)
    ('1250,50', '2')
    """
    shown = f"{rounded(value, digits):.{digits}f}"
    if trim and digits:
        shown = shown.rstrip("0").rstrip(".")
    return shown.replace(".", conventions(language).decimal_mark)


def format_quantity(
    name: str, value: float, language: Language = SOURCE_LANGUAGE, units: Units = METRIC
) -> str:
    """Write a value with the unit that its name implies. Whole hours show no decimal.

    >>> format_quantity("flow_l_h", 2.0, "es"), format_quantity("limit_h", 900.0)
    ('2,00 L/h', '900 h')
    """
    unit = unit_of(name, units)
    if unit is None:
        return format_number(value, 3, language, trim=True)
    shown, digits = unit.convert(value), unit.digits
    if unit.significant and shown:
        digits = max(0, digits - 1 - math.floor(math.log10(abs(shown))))
    number = format_number(shown, digits, language, trim=unit.significant or unit.symbol == "h")
    return f"{number} {unit.symbol}"


def format_date(iso: str, language: Language = SOURCE_LANGUAGE) -> str:
    """Write an ISO date in the language's order. English keeps the ISO order.

    >>> format_date("2025-03-01T08:00:00Z", "pt")
    '01/03/2025'
    """
    pattern = conventions(language).date_pattern
    return pattern.replace("yyyy", iso[:4]).replace("mm", iso[5:7]).replace("dd", iso[8:10])
