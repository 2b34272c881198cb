"""What the water's temperature does to flow.

By dimensional analysis an emitter's flow goes as viscosity to the power 1 − 2x. That holds from
x = 0.5 to 1; compensating emitters and soft plastics respond in ways of their own.
"""

from dataclasses import dataclass

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.prepare.exponent import ExponentPrior
from evaluation.field.arrays import Flags, Floats


@dataclass(frozen=True)
class Temperatures:
    """`warming_c` is since the first visit with a temperature, and 0 where it is `unrecorded`.

    `per_degree` is the expected rise of flow, as a log ratio, give or take `per_degree_sd`.
    """

    warming_c: Floats
    above_nominal_c: Floats
    unrecorded: Flags
    per_degree: float
    per_degree_sd: float

    @property
    def effect(self) -> Floats:
        """The log ratio by which temperature alone is expected to have raised each visit's flow."""
        return self.per_degree * self.warming_c


def read_temperatures(temperature_c: Floats, prior: ExponentPrior) -> Temperatures:
    """A temperature that no irrigation water has, such as one in °F, counts as unrecorded."""
    coldest_c, warmest_c = p.WATER_TEMPERATURES_C
    recorded = (temperature_c >= coldest_c) & (temperature_c <= warmest_c)
    first_c = temperature_c[np.argmax(recorded)]
    viscous = prior.given and prior.start > p.COMPENSATING_UP_TO
    return Temperatures(
        warming_c=np.where(recorded, temperature_c - first_c, 0.0),
        above_nominal_c=np.where(recorded, temperature_c - p.NOMINAL_TEMPERATURE_C, 0.0),
        unrecorded=~recorded,
        per_degree=float(np.clip(2 * prior.start - 1, 0, 1)) * p.VISCOSITY_PER_DEGREE,
        per_degree_sd=p.PER_DEGREE_SD if viscous else p.PER_DEGREE_SD_UNKNOWN,
    )
