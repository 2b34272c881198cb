"""Approximate 95 % intervals for CUC, CUD and CUE.

Each starts from the value ± t·SE, where SE is the larger of two standard errors: the one that holds
for normal flows, and the one the sample itself shows through each emitter's influence on the
coefficient (the delta method). The first is the published formula for CUE, but is far too
narrow once an emitter is plugged; the second is erratic in small, well-behaved samples.

CUD's interval is for the whole block, so it also allows for what the catches missed. Its sources
of doubt are independent, and add as squares on each side of the estimate.
`benchmarks/interval_coverage.py` measures the coverage.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from evaluation.field.arrays import Floats
from evaluation.field.classes import ClassTable
from evaluation.field.distributions import Z_95, student_t_95, wilson_limit
from evaluation.field.uniformity import Uniformity
from evaluation.field.whole_block import WholeBlock, at_rank

Estimated = Literal["cuc", "cud", "cue"]

ESTIMATED: tuple[Estimated, ...] = ("cuc", "cud", "cue")
MIN_EMITTERS = 4
MAX_MORE_EMITTERS = 1000
"""Beyond this, the number of catches that would settle a class is not given."""
MOST_ADVISED_CATCHES = 64
"""Nobody is asked for more catches than this: at two minutes each, they take over two hours."""
LEAST_SEEN = 200
"""With fewer emitters caught or walked by, the share of plugs is most of the doubt about CUD."""
ADVISED_WALK_BY = 300
_ROUNDED_ABOVE = 20
# Emitters added to a sample size worked out with z, because Student's t is wider.
_ALLOWANCE_FOR_T = 2

# n·Var(mean of the lowest quarter − mean)/σ² for a normal population.
_LOW_QUARTER_VARIANCE = 1.0344
# A walk-by does not see partly clogged emitters, and the catches may miss them. So the lower limit
# allows for one more catch that has lost 25 % of its flow. That takes 4 · 25/n from the lowest
# quarter and 25/n from the mean, so 75/n points from CUD.
_ONE_CLOGGED_PCT = 75
# Equal flows fall short of 100 % by nothing, which has no logarithm.
_NO_SHORTFALL_PCT = 0.001


@dataclass(frozen=True, slots=True)
class Limits:
    """The ends of intervals, and the doubts behind them, in percentage points."""

    low_pct: Floats
    high_pct: Floats
    error_pct: Floats
    """The standard error, which falls as the root of the number of catches."""
    log_error: Floats | float = 0
    """The same for the logarithm of the shortfall from 100 %, where limits are set on that."""
    clogged_pct: Floats | float = 0
    """The allowance for partly clogged emitters, which falls as the number of catches."""
    more_plugs_pct: Floats | float = 0
    """How much lower the plugs could make the value. A few more catches hardly change that."""
    fewer_plugs_pct: Floats | float = 0


def confidence_limits(found: Uniformity, block: WholeBlock) -> dict[Estimated, Limits]:
    """The 95 % limits of each coefficient, for at least `MIN_EMITTERS` emitters.

    Limits are in percent. For CUE of normal flows they are ±100·t·V·√((1 + 2V²)/(2n)), with V =
    s/q̄. They assume random sampling, which the fixed plans are not, so they are approximate.
    """
    n = found.relative.shape[-1]
    normal, observed = _normal_variances(found), _influences(found)
    most_plugged = wilson_limit(block.plugged, block.seen, Z_95)
    # Plugs seen on foot lower CUC and CUE too, whose classes must not then look settled.
    missed = np.maximum(most_plugged * n - block.dry, 0) / block.flowing
    missed = np.where(block.plugged > block.dry, missed, 0)
    limits: dict[Estimated, Limits] = {"cud": _block_limits(found, block, most_plugged)}
    for figure, influence in observed.items():
        error_pct = 100 * np.sqrt(np.maximum(normal[figure], influence.var(axis=-1, ddof=1)) / n)
        value_pct, reach_pct = getattr(found, f"{figure}_pct"), student_t_95(n - 1) * error_pct
        own = Limits(value_pct - reach_pct, np.minimum(value_pct + reach_pct, 100), error_pct)
        low_pct = _with_plugs(figure, own.low_pct, missed)
        limits[figure] = replace(own, low_pct=low_pct, more_plugs_pct=own.low_pct - low_pct)
    return {figure: limits[figure] for figure in ESTIMATED}


def more_emitters(value_pct: Floats, limits: Limits, n: Floats, table: ClassTable) -> Floats:
    """About how many more catches would narrow an interval to within one class.

    Assumes that the value and the spread stay as they are. Past 20 it is rounded up to tens. It is
    NaN past `MAX_MORE_EMITTERS`, and when the doubt about plugs spans classes by itself.
    """
    edges_pct = np.concatenate([[-np.inf], table.edges_pct, [np.inf]])
    band = table.edges_pct.searchsorted(value_pct, side="right")
    # The top and the bottom class are open, and 100 points is room enough for any interval.
    below = np.minimum(value_pct - edges_pct[band], 100) ** 2 - limits.more_plugs_pct**2
    above = np.minimum(edges_pct[band + 1] - value_pct, 100) ** 2 - limits.fewer_plugs_pct**2
    spread = (Z_95 * limits.error_pct) ** 2

    def times_for_low(spread: Floats) -> Floats:
        # With f times the catches, spread/f + (clogged/f)² must fit below, and spread/f above.
        root = np.sqrt(spread**2 + 4 * below * limits.clogged_pct**2)
        times: Floats = (spread + root) / (2 * below)
        return times

    with np.errstate(all="ignore"):
        # Limits on a logarithm reach further down, by less as the sample grows.
        stretch = np.exp(Z_95 * limits.log_error / np.sqrt(times_for_low(spread)))
        needed = n * np.maximum(times_for_low(spread * stretch), spread / above) + _ALLOWANCE_FOR_T
    more = np.maximum(1, np.ceil(needed - n))
    more = np.where(more > _ROUNDED_ABOVE, 10 * np.ceil(more / 10), more)
    return np.where((below > 0) & (above > 0) & (more <= MAX_MORE_EMITTERS), more, np.nan)


def _block_limits(found: Uniformity, block: WholeBlock, most_plugged: Floats) -> Limits:
    """The whole block's CUD: the flowing catches' error, with the limits of the share of plugs."""
    n = found.relative.shape[-1]
    # Wilson's lower limit is too high for one or two plugs, unless corrected for continuity.
    least_plugged = wilson_limit(np.maximum(block.plugged - 0.5, 0), block.seen, -Z_95)
    value_pct, clogged_pct = block.cud_pct, _ONE_CLOGGED_PCT / n
    more_plugs_pct = value_pct - block.cud_pct_with(most_plugged)
    fewer_plugs_pct = block.cud_pct_with(least_plugged) - value_pct
    flowing_pct = block.cud_pct_with(np.zeros_like(value_pct))
    error_pct, t = _flowing_error(found, block, flowing_pct / 100) * 100, student_t_95(n - 1)
    # A sample with too few weak emitters also understates its own error. Limits on the logarithm of
    # the shortfall from 100 % allow for that, by reaching further down than up.
    short_pct = np.maximum(100 - flowing_pct, _NO_SHORTFALL_PCT)
    stretch = np.exp(t * error_pct / short_pct)
    down_pct, up_pct = short_pct * (stretch - 1), short_pct * (1 - 1 / stretch)
    below_pct = np.sqrt(down_pct**2 + more_plugs_pct**2 + clogged_pct**2)
    return Limits(
        low_pct=np.maximum(value_pct - below_pct, 0),
        high_pct=np.minimum(value_pct + np.hypot(up_pct, fewer_plugs_pct), 100),
        error_pct=error_pct,
        log_error=error_pct / short_pct,
        clogged_pct=clogged_pct,
        more_plugs_pct=more_plugs_pct,
        fewer_plugs_pct=fewer_plugs_pct,
    )


def _flowing_error(found: Uniformity, block: WholeBlock, low_quarter: Floats) -> Floats:
    """The standard error of `low_quarter`, the CUD of the catches that flow, as a share.

    Plugs only lessen its effect on the block's CUD, so it is used as it is.
    """
    flowing = block.flowing
    relative = found.relative * (flowing / found.relative.shape[-1])[..., np.newaxis]
    edge = at_rank(relative, block.dry + np.maximum(1, np.round(flowing / 4)))
    influence = np.minimum(relative - edge[..., np.newaxis], 0) / block.quarter[..., np.newaxis]
    influence -= low_quarter[..., np.newaxis] * (relative - 1)
    influence *= relative > 0
    degrees = np.maximum(flowing - 1, 1)
    observed = ((influence**2).sum(axis=-1) - influence.sum(axis=-1) ** 2 / flowing) / degrees
    squared = ((relative**2).sum(axis=-1) - flowing) / degrees
    normal = squared * (_LOW_QUARTER_VARIANCE + (1 - low_quarter) ** 2)
    error: Floats = np.sqrt(np.maximum(np.maximum(normal, observed), 0) / flowing)
    return error


def _with_plugs(figure: Estimated, value_pct: Floats, share: Floats) -> Floats:
    """CUE, or the least that CUC could be, if this share of the emitters were plugged as well."""
    if figure == "cuc":
        return value_pct - 200 * share
    variation = np.sqrt(((1 - value_pct / 100) ** 2 + share) / (1 - share))
    return np.where(share > 0, 100 * (1 - variation), value_pct)


def _normal_variances(found: Uniformity) -> dict[Estimated, Floats]:
    """n times each coefficient's variance, as a share, when flows are normal."""
    squared = (found.cvq_pct / 100) ** 2
    return {
        "cuc": squared * (1 - 2 / math.pi + (1 - found.cuc_pct / 100) ** 2),
        "cue": squared * (0.5 + squared),
    }


def _influences(found: Uniformity) -> dict[Estimated, Floats]:
    """Each emitter's influence on each coefficient, apart from its sign and an added constant."""
    relative = found.relative
    n = relative.shape[-1]
    deviation = relative - 1
    variation = found.cvq_pct[..., np.newaxis] / 100
    mean_deviation = 1 - found.cuc_pct[..., np.newaxis] / 100
    # Flows at the mean count for neither side, however the mean was rounded.
    imbalance = ((deviation < -1e-9).sum(axis=-1) - (deviation > 1e-9).sum(axis=-1)) / n
    return {
        "cuc": np.abs(deviation) + (imbalance[..., np.newaxis] - mean_deviation) * deviation,
        "cue": deviation * (deviation / np.maximum(2 * variation, 1e-12) - variation),
    }
