"""What is believed about the emitters' exponent x before the block's visits are seen."""

from dataclasses import dataclass

import numpy as np

from evaluation.clogging.inputs import BlockSettings
from evaluation.field.arrays import Floats

COMPENSATING_UP_TO = 0.2
"""ISO 9261 calls an emitter pressure-compensating up to this exponent."""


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
    if settings.exponent is not None:
        start, families = settings.exponent, [(1.0, settings.exponent, 0.03)]
    elif settings.compensating:
        start, families = 0.0, [(1.0, 0.0, 0.08)]
    elif settings.compensating is None:
        start, families = 0.5, [(0.62, 0.5, 0.04), (0.26, 0.02, 0.06), (0.12, 0.55, 0.25)]
    else:
        start, families = 0.5, [(0.85, 0.5, 0.04), (0.15, 0.6, 0.2)]
    weights, means, sds = np.array(families).T
    return ExponentPrior(start, settings.exponent is not None, weights, means, sds)
