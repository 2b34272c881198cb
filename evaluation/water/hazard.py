"""The clogging hazard of irrigation water, after Nakayama and Bucks."""

from dataclasses import dataclass
from typing import Literal, get_args

from evaluation.notes import Note
from evaluation.water.analysis import WaterAnalysis

HazardLevel = Literal["low", "moderate", "high"]

# Field of the analysis: (name in messages, both ends of the moderate band, remedy).
# The source gives bacteria as 10,000 to 50,000 per mL.
_FACTORS = {
    "suspended_solids_mg_l": ("suspended_solids", 50.0, 100.0, "filter"),
    "ph": ("ph", 7.0, 8.0, "scale"),
    "dissolved_solids_mg_l": ("dissolved_solids", 500.0, 2000.0, "scale"),
    "manganese_mg_l": ("manganese", 0.1, 1.5, "metals"),
    "iron_mg_l": ("iron", 0.2, 1.5, "metals"),
    "hydrogen_sulfide_mg_l": ("hydrogen_sulfide", 0.2, 2.0, "slime"),
    "bacteria_per_100_ml": ("bacteria", 1e6, 5e6, "slime"),
}


@dataclass(frozen=True)
class FactorHazard:
    """One measured factor. The moderate band includes both its ends, in the factor's unit."""

    factor: str
    label: Note
    value: float
    level: HazardLevel
    moderate_from: float
    moderate_to: float


@dataclass(frozen=True)
class Hazard:
    """The worst level among the measured factors (None if there is none), and what to do."""

    level: HazardLevel | None
    factors: tuple[FactorHazard, ...]
    not_measured: tuple[str, ...]
    finding: Note
    advice: tuple[Note, ...]


def clogging_hazard(analysis: WaterAnalysis) -> Hazard:
    """Rate each measured factor as a low, moderate or high hazard.

    The bands are Nakayama and Bucks's, for drip irrigation. Concentrations are in mg/L and bacteria
    per 100 mL, all zero or more, and pH is from 0 to 14.

    >>> clogging_hazard(WaterAnalysis(ph=7.74, iron_mg_l=0.1)).level
    'moderate'
    """
    factors, not_measured, remedies = [], [], []
    for factor, (name, low, high, remedy) in _FACTORS.items():
        value = getattr(analysis, factor)
        if value is None:
            not_measured.append(factor)
            continue
        level: HazardLevel = "low" if value < low else "moderate" if value <= high else "high"
        factors.append(FactorHazard(factor, Note(f"water.factor_{name}"), value, level, low, high))
        if level != "low":
            remedies.append(remedy)
    if {"scale", "slime", "metals"} & set(remedies):
        remedies.append("chemical_safety")

    worst = max((factor.level for factor in factors), key=get_args(HazardLevel).index, default=None)
    finding = Note("water.hazard_unknown")
    if worst is not None:
        finding = Note(f"water.hazard_{worst}", {"measured": len(factors), "total": len(_FACTORS)})
    advice = tuple(Note(f"water.advice_{remedy}") for remedy in dict.fromkeys(remedies))
    return Hazard(worst, tuple(factors), tuple(not_measured), finding, advice)
