"""What is believed about the emitters' exponent x before the block's visits are seen."""

from dataclasses import dataclass

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import BlockSettings
from evaluation.field.arrays import Floats


@dataclass(frozen=True)
class ExponentPrior:
    """A mixture of normal distributions, and the value to correct with until more is known."""

    start: float
    given: bool
    weights: Floats
    means: Floats
    sds: Floats


def exponent_prior(settings: BlockSettings) -> ExponentPrior:
    """Emitters come in families: turbulent near 0.5, compensating near 0, and a few others."""
    families: tuple[tuple[float, float, float], ...]
    if settings.exponent is not None:
        start, families = settings.exponent, ((1.0, settings.exponent, p.GIVEN_EXPONENT_SD),)
    elif settings.compensating:
        start, families = 0.0, p.FAMILIES_IF_COMPENSATING
    elif settings.compensating is None:
        start, families = p.TURBULENT_EXPONENT, p.FAMILIES_IF_UNKNOWN
    else:
        start, families = p.TURBULENT_EXPONENT, p.FAMILIES_IF_NOT_COMPENSATING
    weights, means, sds = np.array(families).T
    return ExponentPrior(start, settings.exponent is not None, weights, means, sds)
