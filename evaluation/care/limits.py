"""The cited ranges of doses, and the bounds outside which an input is taken for a mistake."""

from dataclasses import dataclass
from typing import NamedTuple

from evaluation.care.terms import ProductKind, Regime
from evaluation.errors import InputError
from evaluation.notes import Note, Param


class Range(NamedTuple):
    """Both ends are included."""

    low: float
    high: float

    def holds(self, value: float) -> bool:
        """NaN is outside every range."""
        return self.low <= value <= self.high


@dataclass(frozen=True)
class RegimeLimits:
    """What may be injected, for how long, and the free chlorine to find at the last emitter.

    `minutes` is None where the chlorine runs all the time, or is left to stand in the lines.
    """

    dose_mg_l: Range
    minutes: Range | None
    residual_mg_l: float


# docs/care.md names the sources. Where one gives only the residual, the dose runs from that
# residual to the top of the periodic range, since the water's own demand comes on top of it.
REGIMES: dict[Regime, RegimeLimits] = {
    "periodic": RegimeLimits(Range(10, 20), Range(30, 60), 1),
    "continuous": RegimeLimits(Range(1, 20), None, 1),
    "effluent": RegimeLimits(Range(2, 20), Range(60, 120), 2),
    "shock": RegimeLimits(Range(200, 500), None, 1),
}
HARMS_MEMBRANES_MG_L = 100.0
"""This cut some compensating emitters' flow by 10 to 20 % (Teixeira et al.)."""
CLEANING_PH = Range(2, 3)
TARGET_PH = Range(2, 6.5)

# The rest are chosen: wide enough for any farm, and narrow enough to catch a slip of unit.
FLOW_M3_H = Range(0.01, 5000)
DOSE_MG_L = Range(0.1, REGIMES["shock"].dose_mg_l.high)
MINUTES = Range(1, 24 * 60)
MAINS_MINUTES = Range(0, 240)
ACID_MINUTES = Range(10, 120)
INJECTOR_L_H = Range(0.1, 10_000)
TANK_M3 = Range(0.001, 100_000)
BUCKET_L = Range(1, 250)
ACID_ML_PER_LITRE = Range(0.002, 10)
MOST_ACID_MEQ_L = 100.0
"""Five times what takes very hard water (500 mg/L of alkalinity) to pH 2."""
MOST_CHLORINE_IN_TANK_PCT = 3.0
"""Granules leave a sludge that blocks the injector unless they are dissolved thinly."""
STRENGTH_PCT: dict[ProductKind, Range] = {
    "sodium_hypochlorite": Range(1, 20),
    "calcium_hypochlorite": Range(30, 80),
    "sulfuric_acid": Range(5, 99),
    "nitric_acid": Range(5, 70),
    "hydrochloric_acid": Range(5, 38),
    "phosphoric_acid": Range(5, 86),
}


class DoseRefused(InputError):
    """An input from which no dose may be worked out. `note` gives the reason in any language."""

    def __init__(self, place: str, note: Note) -> None:
        super().__init__(note.text(), place)
        self.place: str = place
        self.note = note


def require(name: str, value: float, allowed: Range, code: str = "", **params: Param) -> None:
    """Refuse a value outside its range, with the message `care.refused_<name>` or `code`.

    The message gets the ends as `low_<name>` and `high_<name>`, and so in the reader's units.
    """
    if not allowed.holds(value):
        ends = {f"low_{name}": allowed.low, f"high_{name}": allowed.high}
        raise DoseRefused(name, Note(f"care.refused_{code or name}", ends | params))


def require_strength(kind: ProductKind, strength_pct: float) -> None:
    """Refuse a strength at which the product is not sold."""
    require("strength_pct", strength_pct, STRENGTH_PCT[kind], kind_key=f"care.kind_{kind}")
