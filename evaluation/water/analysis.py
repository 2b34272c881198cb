"""A laboratory's analysis of one water sample."""

import math
import re
from dataclasses import dataclass, fields

from evaluation.errors import InputError
from evaluation.notes import Note

# Milligrams in one milliequivalent: the molar mass over the charge.
SODIUM_MG_MEQ = 22.99
CALCIUM_MG_MEQ = 20.04
MAGNESIUM_MG_MEQ = 12.15
_CALCIUM_CARBONATE_MG_MEQ = 50.04

# The usual conversion from conductivity to dissolved solids.
DISSOLVED_MG_L_PER_DS_M = 640

# Sea water is near 55 dS/m, so a figure above this one is in µS/cm.
MOST_EC_DS_M = 60
MOST_PH = 14


@dataclass(frozen=True)
class WaterAnalysis:
    """What was measured; None is not measured. Counts are per 100 mL, as laboratories report.

    `faecal_coliforms_per_100_ml` takes faecal (thermotolerant) coliforms or E. coli, never total
    coliforms. `bacteria_per_100_ml` is the total bacterial count. Hardness and alkalinity are as
    CaCO₃, ammonia is as N, and BOD is over five days. `sar` is the laboratory's own figure.
    """

    suspended_solids_mg_l: float | None = None
    ph: float | None = None
    dissolved_solids_mg_l: float | None = None
    manganese_mg_l: float | None = None
    iron_mg_l: float | None = None
    hydrogen_sulfide_mg_l: float | None = None
    bacteria_per_100_ml: float | None = None
    faecal_coliforms_per_100_ml: float | None = None
    nematode_eggs_per_l: float | None = None
    hardness_mg_l: float | None = None
    alkalinity_mg_l: float | None = None
    ec_ds_m: float | None = None
    sodium_mg_l: float | None = None
    calcium_mg_l: float | None = None
    magnesium_mg_l: float | None = None
    sar: float | None = None
    bod_mg_l: float | None = None
    cod_mg_l: float | None = None
    ammonia_mg_l: float | None = None
    turbidity_ntu: float | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if value is not None and not 0 <= value < math.inf:
                raise InputError("must be a number, zero or more", place=field.name)
        if self.ph is not None and self.ph > MOST_PH:
            raise InputError(f"must be between 0 and {MOST_PH}", place="ph")
        if self.ec_ds_m is not None and self.ec_ds_m > MOST_EC_DS_M:
            raise InputError("is saltier than the sea: divide µS/cm by 1000", place="ec_ds_m")

    @property
    def calcium_and_magnesium_meq_l(self) -> float | None:
        """From the two ions, or else from the hardness, which is their sum."""
        if self.calcium_mg_l is not None and self.magnesium_mg_l is not None:
            return self.calcium_mg_l / CALCIUM_MG_MEQ + self.magnesium_mg_l / MAGNESIUM_MG_MEQ
        if self.hardness_mg_l is None:
            return None
        return self.hardness_mg_l / _CALCIUM_CARBONATE_MG_MEQ

    @property
    def total_hardness_mg_l(self) -> float | None:
        """The hardness as CaCO₃: as measured, or else from calcium and magnesium.

        >>> round(WaterAnalysis(calcium_mg_l=80, magnesium_mg_l=24).total_hardness_mg_l)
        299
        """
        ions_meq_l = self.calcium_and_magnesium_meq_l
        if self.hardness_mg_l is not None or ions_meq_l is None:
            return self.hardness_mg_l
        return ions_meq_l * _CALCIUM_CARBONATE_MG_MEQ


def figure_label(figure: str) -> Note:
    """Name a field of an analysis, with its unit. The message's code leaves the unit out.

    >>> figure_label("iron_mg_l").code
    'water.factor_iron'
    """
    return Note("water.factor_" + re.sub(r"_(mg_l|ds_m|ntu|per_\w+)$", "", figure))
