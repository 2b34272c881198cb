"""The clogging hazard of irrigation water, after Nakayama and Bucks."""

from dataclasses import dataclass
from typing import Literal, get_args

from evaluation.notes import Note
from evaluation.water.analysis import DISSOLVED_MG_L_PER_DS_M, WaterAnalysis, figure_label
from evaluation.water.reuse_eu import SECONDARY_BOD_MG_L, SECONDARY_COD_MG_L

HazardLevel = Literal["low", "moderate", "high"]

# Field of the analysis: (name in messages, both ends of the moderate band, remedy).
# The source gives bacteria as 10,000 to 50,000 per mL.
FACTORS = {
    "suspended_solids_mg_l": ("suspended_solids", 50.0, 100.0, "filter"),
    "ph": ("ph", 7.0, 8.0, "scale"),
    "dissolved_solids_mg_l": ("dissolved_solids", 500.0, 2000.0, "scale"),
    "manganese_mg_l": ("manganese", 0.1, 1.5, "metals"),
    "iron_mg_l": ("iron", 0.2, 1.5, "metals"),
    "hydrogen_sulfide_mg_l": ("hydrogen_sulfide", 0.2, 2.0, "slime"),
    "bacteria_per_100_ml": ("bacteria", 1e6, 5e6, "slime"),
}
# Field: (the value above which it is worth a word, remedy). These have no published bands for
# clogging, so they give advice and no level. Binding 0.1 mg/L of ammonia takes about the 1 mg/L of
# chlorine that should be left free.
_ADVISORY = {
    "bod_mg_l": (SECONDARY_BOD_MG_L, "organic"),
    "cod_mg_l": (SECONDARY_COD_MG_L, "organic"),
    "ammonia_mg_l": (0.1, "ammonia"),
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
    per 100 mL, all zero or more, and pH is from 0 to 14. Bacteria are no fewer than the faecal
    coliforms, and dissolved solids that were not measured are estimated from the conductivity.

    >>> clogging_hazard(WaterAnalysis(ph=7.74, iron_mg_l=0.1)).level
    'moderate'
    """
    factors, not_measured, remedies = [], [], []
    for factor, (name, low, high, remedy) in FACTORS.items():
        value, label = getattr(analysis, factor), figure_label(factor)
        if (implied := _implied(analysis, factor)) is not None:
            value, label = implied, Note(f"water.implied_{name}")
        if value is None:
            not_measured.append(factor)
            continue
        level: HazardLevel = "low" if value < low else "moderate" if value <= high else "high"
        factors.append(FactorHazard(factor, label, value, level, low, high))
        if level != "low":
            remedies.append(remedy)
    for figure, (most, remedy) in _ADVISORY.items():
        if (getattr(analysis, figure) or 0) > most:
            remedies.append(remedy)
    if {"scale", "slime", "metals"} & set(remedies):
        remedies.append("chemical_safety")

    worst = max((factor.level for factor in factors), key=get_args(HazardLevel).index, default=None)
    finding = Note("water.hazard_unknown")
    if worst is not None:
        finding = Note(f"water.hazard_{worst}", {"measured": len(factors), "total": len(FACTORS)})
    advice = tuple(Note(f"water.advice_{remedy}") for remedy in dict.fromkeys(remedies))
    return Hazard(worst, tuple(factors), tuple(not_measured), finding, advice)


def _implied(analysis: WaterAnalysis, factor: str) -> float | None:
    """A factor's value where other figures say more of it than its own does."""
    if factor == "dissolved_solids_mg_l" and analysis.dissolved_solids_mg_l is None:
        ec_ds_m = analysis.ec_ds_m
        return None if ec_ds_m is None else round(ec_ds_m * DISSOLVED_MG_L_PER_DS_M)
    if factor == "bacteria_per_100_ml":
        coliforms = analysis.faecal_coliforms_per_100_ml or 0
        # A few coliforms are no sign that other bacteria are few, so they only ever raise a level.
        if coliforms >= FACTORS[factor][1] and coliforms > (analysis.bacteria_per_100_ml or 0):
            return coliforms
    return None
