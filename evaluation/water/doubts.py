"""Figures of one analysis that cannot all be right, as when one was copied in another unit."""

from dataclasses import replace

from evaluation.notes import Note
from evaluation.water.analysis import DISSOLVED_MG_L_PER_DS_M, WaterAnalysis
from evaluation.water.salinity import sodium_adsorption_ratio

# Chosen to pass a laboratory's scatter. The smallest slip of a unit, meq/L of sodium for mg/L
# in the SAR, is a factor of about 5.
_MOST_TIMES_APART = 2.0


def analysis_doubts(analysis: WaterAnalysis) -> tuple[Note, ...]:
    """Name each pair of figures that contradict each other.

    >>> [note.code for note in analysis_doubts(WaterAnalysis(bod_mg_l=90, cod_mg_l=30))]
    ['water.doubt_oxygen_demand']
    """
    ec_ds_m = analysis.ec_ds_m
    solids_from_ec_mg_l = None if ec_ds_m is None else ec_ds_m * DISSOLVED_MG_L_PER_DS_M
    hardness_from_ions_mg_l = replace(analysis, hardness_mg_l=None).total_hardness_mg_l
    doubted = {
        "bacteria": _exceeds(analysis.faecal_coliforms_per_100_ml, analysis.bacteria_per_100_ml),
        "oxygen_demand": _exceeds(analysis.bod_mg_l, analysis.cod_mg_l),
        "conductivity": _far_apart(solids_from_ec_mg_l, analysis.dissolved_solids_mg_l),
        "hardness": _far_apart(hardness_from_ions_mg_l, analysis.hardness_mg_l),
        "sar": _far_apart(sodium_adsorption_ratio(analysis), analysis.sar),
    }
    return tuple(Note(f"water.doubt_{name}") for name, is_doubted in doubted.items() if is_doubted)


def _exceeds(part: float | None, whole: float | None) -> bool:
    return part is not None and whole is not None and part > whole


def _far_apart(one: float | None, other: float | None) -> bool:
    if one is None or other is None:
        return False
    return max(one, other) > _MOST_TIMES_APART * min(one, other)
