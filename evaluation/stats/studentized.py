"""The distribution of the studentized range, by Gauss-Legendre quadrature.

SciPy's `studentized_range` integrates adaptively for each value. The 66 pairs of twelve visits take
it 0.8 s against 0.02 s here, and pairs grow with the square of the visits. The tests hold these
functions to SciPy's.
"""

from functools import lru_cache

import numpy as np
import scipy
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(160)
# Both in standard deviations: the ranges that are tabulated, and the reach of the integral.
_RANGES = np.linspace(0.0, 14.0, 2801)
_NORMAL_REACH = 8.5
# Enough to narrow the search for a quantile to twelve digits.
_HALVINGS = 45


@lru_cache(maxsize=64)
def _normal_range_tail(groups: int) -> Floats:
    """The chance that the range of `groups` standard normal values exceeds each of _RANGES."""
    largest, weights = _NORMAL_REACH * _NODES, _NORMAL_REACH * _WEIGHTS
    density = np.exp(-(largest**2) / 2) / np.sqrt(2 * np.pi)
    others_within = (
        scipy.special.ndtr(largest) - scipy.special.ndtr(largest - _RANGES[:, None])
    ) ** (groups - 1)
    return np.asarray(np.clip(1 - groups * others_within @ (density * weights), 0, 1))


@lru_cache(maxsize=64)
def _deviation_nodes(df: int) -> tuple[Floats, Floats]:
    """Values of s/σ with `df` degrees of freedom, and their weights."""
    low, high = np.log(scipy.special.chdtri(df, [1 - 1e-9, 1e-9]) / df) / 2
    log_s = low + (high - low) * (_NODES + 1) / 2
    log_density = df * (log_s - np.exp(2 * log_s) / 2)
    weights = _WEIGHTS * np.exp(log_density - log_density.max())
    return np.exp(log_s), weights / weights.sum()


def range_tail(q: Floats, groups: int, df: int) -> Floats:
    """The chance that the studentized range of `groups` means exceeds each `q`."""
    deviations, weights = _deviation_nodes(df)
    tails = np.interp(q[:, None] * deviations, _RANGES, _normal_range_tail(groups), right=0.0)
    return np.asarray(np.minimum(tails @ weights, 1.0))


def range_quantile(alpha: float, groups: int, df: int) -> float:
    """The studentized range that is exceeded with chance `alpha`.

    >>> round(range_quantile(0.05, 3, 10), 2)
    3.88
    """
    low, high = 1e-6, 1e9
    for _ in range(_HALVINGS):
        middle = (low * high) ** 0.5
        if range_tail(np.array([middle]), groups, df)[0] > alpha:
            low = middle
        else:
            high = middle
    return high
