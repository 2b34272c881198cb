"""Approximate 95 % intervals for CUC, CUD and CUE.

Each is the value ± t·SE, where SE is the larger of two standard errors: the one that holds for
normal flows, and the one the sample itself shows through each emitter's influence on the
coefficient (the delta method). The first is the published formula for CUE, but is far too
narrow once an emitter is plugged; the second is erratic in small, well-behaved samples.
`benchmarks/interval_coverage.py` measures the coverage.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from evaluation.field.arrays import Floats
from evaluation.field.classes import ClassTable
from evaluation.field.distributions import Z_95, student_t_95
from evaluation.field.uniformity import Uniformity, share_count

Estimated = Literal["cuc", "cud", "cue"]

ESTIMATED: tuple[Estimated, ...] = ("cuc", "cud", "cue")
MIN_EMITTERS = 4
MAX_MORE_EMITTERS = 1000
"""Beyond this, more measuring is no practical advice."""
_ROUNDED_ABOVE = 20
# Emitters added to a sample size worked out with z, because Student's t is wider.
_ALLOWANCE_FOR_T = 2

# n·Var(mean of the lowest quarter − mean)/σ² for a normal population.
_LOW_QUARTER_VARIANCE = 1.0344


@dataclass(frozen=True, slots=True)
class Limits:
    """The ends of intervals and the standard errors behind them, in percentage points."""

    low_pct: Floats
    high_pct: Floats
    error_pct: Floats


def confidence_limits(found: Uniformity) -> dict[Estimated, Limits]:
    """The 95 % limits of each coefficient, for at least `MIN_EMITTERS` emitters.

    Limits are in percent. For CUE of normal flows they are ±100·t·V·√((1 + 2V²)/(2n)), with V =
    s/q̄. They assume random sampling, which the fixed plans are not, so they are approximate.
    """
    n = found.relative.shape[-1]
    t = student_t_95(n - 1)
    normal, observed = _normal_variances(found), _influences(found)
    limits = {}
    for figure in ESTIMATED:
        influence = observed[figure]
        centred = influence - influence.sum(axis=-1, keepdims=True) / n
        variance = np.maximum(normal[figure], (centred * centred).sum(axis=-1) / (n - 1))
        error_pct = 100 * np.sqrt(variance / n)
        value_pct = getattr(found, f"{figure}_pct")
        low_pct = value_pct - t * error_pct
        limits[figure] = Limits(
            low_pct=np.maximum(low_pct, 0) if figure == "cud" else low_pct,
            high_pct=np.minimum(value_pct + t * error_pct, 100),
            error_pct=error_pct,
        )
    return limits


def more_emitters(value_pct: Floats, error_pct: Floats, n: Floats, table: ClassTable) -> Floats:
    """About how many more emitters would narrow an interval to within one class.

    Assumes that the value and the spread stay as they are. Past 20 it is rounded up to tens,
    and past `MAX_MORE_EMITTERS` it is NaN.
    """
    margin_pct = np.abs(value_pct[..., np.newaxis] - table.edges_pct).min(axis=-1)
    needed = n * (Z_95 * error_pct / np.maximum(margin_pct, 1e-9)) ** 2 + _ALLOWANCE_FOR_T
    more = np.maximum(1, np.ceil(needed - n))
    more = np.where(more > _ROUNDED_ABOVE, 10 * np.ceil(more / 10), more)
    return np.where(more <= MAX_MORE_EMITTERS, more, np.nan)


def _normal_variances(found: Uniformity) -> dict[Estimated, Floats]:
    """n times each coefficient's variance, as a share, when flows are normal."""
    squared = (found.cvq_pct / 100) ** 2
    return {
        "cuc": squared * (1 - 2 / math.pi + (1 - found.cuc_pct / 100) ** 2),
        "cud": squared * (_LOW_QUARTER_VARIANCE + (1 - found.cud_pct / 100) ** 2),
        "cue": squared * (0.5 + squared),
    }


def _influences(found: Uniformity) -> dict[Estimated, Floats]:
    """Each emitter's influence on each coefficient, apart from its sign and an added constant."""
    relative = found.relative
    n = relative.shape[-1]
    quarter = share_count(n, 4)
    deviation = relative - 1
    variation = found.cvq_pct[..., np.newaxis] / 100
    mean_deviation = 1 - found.cuc_pct[..., np.newaxis] / 100
    low_quarter = found.cud_pct[..., np.newaxis] / 100
    # Flows at the mean count for neither side, however the mean was rounded.
    imbalance = ((deviation < -1e-9).sum(axis=-1) - (deviation > 1e-9).sum(axis=-1)) / n
    shortfall = np.minimum(relative - relative[..., quarter, np.newaxis], 0)
    return {
        "cuc": np.abs(deviation) + (imbalance[..., np.newaxis] - mean_deviation) * deviation,
        "cud": shortfall * (n / quarter) - low_quarter * deviation,
        "cue": deviation * (deviation / np.maximum(2 * variation, 1e-12) - variation),
    }
