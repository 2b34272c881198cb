"""How salts and sodium restrict the use of irrigation water, after Ayers and Westcot (FAO 29)."""

import math
from dataclasses import dataclass
from typing import Literal

from evaluation.notes import Note
from evaluation.water.analysis import SODIUM_MG_MEQ, WaterAnalysis

Restriction = Literal["none", "moderate", "severe"]

# Both ends of the slight to moderate band. The first figure that was measured decides.
SALT_BANDS = {"ec_ds_m": (0.7, 3.0), "dissolved_solids_mg_l": (450.0, 2000.0)}
# SAR up to: (EC in dS/m below which the restriction is severe, and above which there is none).
_INFILTRATION_BANDS = {
    3: (0.2, 0.7),
    6: (0.3, 1.2),
    12: (0.5, 1.9),
    20: (1.3, 2.9),
    40: (2.9, 5.0),
}


@dataclass(frozen=True)
class Salinity:
    """The restrictions for the crop and for infiltration. None is not known.

    `moderate` is the source's "slight to moderate".
    """

    crop: Restriction | None
    infiltration: Restriction | None
    sar: float | None
    findings: tuple[Note, ...]


def sodium_adsorption_ratio(analysis: WaterAnalysis) -> float | None:
    """Return Na / √((Ca + Mg) / 2), in meq/L, or else the laboratory's own figure.

    >>> ions = WaterAnalysis(sodium_mg_l=177.7, calcium_mg_l=46.5, magnesium_mg_l=17.5)
    >>> round(sodium_adsorption_ratio(ions), 1)
    5.6
    """
    divalent_meq_l = analysis.calcium_and_magnesium_meq_l
    if analysis.sodium_mg_l is None or not divalent_meq_l:
        return analysis.sar
    ratio = analysis.sodium_mg_l / SODIUM_MG_MEQ * math.sqrt(2 / divalent_meq_l)
    return ratio if math.isfinite(ratio) else analysis.sar


def salinity_restriction(analysis: WaterAnalysis) -> Salinity:
    """Rate the salts, which keep water from the crop, and the sodium, which seals the soil.

    >>> rated = salinity_restriction(WaterAnalysis(ec_ds_m=0.4, sar=8))
    >>> rated.crop, rated.infiltration
    ('none', 'severe')
    """
    sar = sodium_adsorption_ratio(analysis)
    crop, infiltration = _for_crop(analysis), _for_infiltration(analysis.ec_ds_m, sar)
    unrated = "beyond" if sar is not None and analysis.ec_ds_m is not None else "unknown"
    findings = (
        Note(f"water.salts_{crop or 'unknown'}"),
        Note(f"water.infiltration_{infiltration or unrated}"),
    )
    return Salinity(crop, infiltration, sar, findings)


def _for_crop(analysis: WaterAnalysis) -> Restriction | None:
    for figure, (low, high) in SALT_BANDS.items():
        if (value := getattr(analysis, figure)) is not None:
            return "none" if value < low else "moderate" if value <= high else "severe"
    return None


def _for_infiltration(ec_ds_m: float | None, sar: float | None) -> Restriction | None:
    if ec_ds_m is None or sar is None:
        return None
    # A SAR on the edge of two rows takes the stricter. Beyond the table, severe stays severe.
    last = max(_INFILTRATION_BANDS)
    low, high = _INFILTRATION_BANDS[next((top for top in _INFILTRATION_BANDS if sar < top), last)]
    if ec_ds_m < low:
        return "severe"
    if sar > last:
        return None
    return "moderate" if ec_ds_m <= high else "none"
