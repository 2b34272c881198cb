"""The distribution functions that every evaluation needs.

SciPy has them, but importing `scipy.special` doubles the processor time of `dripwatch evaluate` on
one block, from 0.36 s to 0.72 s. The tests hold these functions to SciPy's.
"""

import math
from functools import lru_cache

import numpy as np

from evaluation.field.arrays import Floats
from evaluation.field.readings import Amount

Z_95 = 1.959963984540054
"""The standard normal quantile at 0.975."""
_EXPANSION_FROM = 100
# Just above t for two degrees of freedom, 4.303, which is the largest that is asked for.
_LARGEST_T = 4.4


def normal_cdf(z: Floats) -> Floats:
    """The standard normal distribution function.

    >>> normal_cdf(np.array([0.0, Z_95])).round(6).tolist()
    [0.5, 0.975]
    """
    shares = [math.erfc(-each / math.sqrt(2)) / 2 for each in np.ravel(z).tolist()]
    return np.array(shares).reshape(np.shape(z))


def wilson_limit(count: Amount, total: Amount, z: float) -> Amount:
    """Wilson's upper limit for a share of `count` in `total`, or with a negative z the lower.

    >>> round(wilson_limit(0.0, 16.0, Z_95), 3)
    0.194
    """
    spread: Amount = (count * (total - count) / total + z**2 / 4) ** 0.5
    return (count + z**2 / 2 + z * spread) / (total + z**2)


@lru_cache(maxsize=256)
def student_t_95(degrees: int) -> float:
    """Student's t for a two-sided 95 % interval, with two or more degrees of freedom.

    >>> round(student_t_95(15), 4)
    2.1314
    """
    if degrees >= _EXPANSION_FROM:
        # Fisher's expansion in 1/ν, which from here on is right to seven decimals.
        z = Z_95
        terms = (
            (z**3 + z) / 4,
            (5 * z**5 + 16 * z**3 + 3 * z) / 96,
            (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
        )
        return z + sum(term / float(degrees**power) for power, term in enumerate(terms, 1))
    low, high = Z_95, _LARGEST_T
    while high - low > 1e-13:
        middle = (low + high) / 2
        low, high = (middle, high) if _within(middle, degrees) < 0.95 else (low, middle)
    return low


def _within(t: float, degrees: int) -> float:
    """P(|T| < t), from the finite series in the cosine of atan(t/√ν)."""
    angle = math.atan(t / math.sqrt(degrees))
    cosine, odd = math.cos(angle), degrees % 2
    total, term = 0.0, cosine if odd else 1.0
    for power in range(odd, degrees - 1, 2):
        total += term
        term *= cosine * cosine * (power + 1) / (power + 2)
    series = math.sin(angle) * total
    return 2 / math.pi * (angle + series) if odd else series
