"""A laboratory's analysis of one water sample."""

import math
from dataclasses import dataclass, fields

from evaluation.errors import InputError


@dataclass(frozen=True)
class WaterAnalysis:
    """What was measured; None is not measured. Counts are per 100 mL, as laboratories report.

    `faecal_coliforms_per_100_ml` takes faecal (thermotolerant) coliforms or E. coli, never total
    coliforms. `bacteria_per_100_ml` is the total bacterial count.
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

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if value is not None and not 0 <= value < math.inf:
                raise InputError("must be a number, zero or more", place=field.name)
        if self.ph is not None and self.ph > 14:
            raise InputError("must be between 0 and 14", place="ph")
