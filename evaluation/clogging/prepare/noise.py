"""How much a whole visit's flows stray together, for reasons that nobody recorded.

One block's few visits say little about this, so it is kept as a distribution over a grid, which
the block's own visits update.
"""

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Floats


def noise_prior(series: Series) -> Floats:
    """Log-probabilities over `VISIT_NOISE` at each visit."""
    never_gauged = np.logical_and.accumulate(series.pressures.ungauged)
    return np.where(
        never_gauged[:, None], _log_normal(*p.UNGAUGED_NOISE), _log_normal(*p.GAUGED_NOISE)
    )


def _log_normal(median: float, spread: float) -> Floats:
    log_density = -0.5 * (np.log(p.VISIT_NOISE / median) / spread) ** 2
    return np.asarray(log_density - np.log(np.exp(log_density).sum()))
