"""Each visit boiled down to a level of flow and a tilt along the laterals, with their errors."""

from dataclasses import dataclass

import numpy as np

from evaluation.clogging.inputs import BlockSettings
from evaluation.clogging.prepare.exponent import COMPENSATING_UP_TO, ExponentPrior, exponent_prior
from evaluation.clogging.prepare.pressure import Pressures, read_pressures
from evaluation.clogging.prepare.reading_matrix import Panel
from evaluation.clogging.prepare.row_statistics import (
    Lines,
    fit_lines,
    ratio,
    row_count,
    row_mean,
    row_median,
    row_sum,
)
from evaluation.field.arrays import Flags, Floats, Ints

BLOCKED_BELOW = 0.25
"""An emitter under this share of its visit's typical flow is as good as plugged."""
GUSHING_ABOVE = 3.0
"""Over this multiple of the typical flow it is a leak or a slip of the pen."""

_USUAL_REGULATING_FROM_KPA = 50.0
_LEAST_VARIANCE = 0.005**2


@dataclass(frozen=True)
class Series:
    """The visits that share one baseline, which is the first. Flows are pressure-corrected.

    `level` is the logarithm of the flow of the open emitters over the baseline's, and `total`
    the same with the blocked ones counted. `scatter` is the variance between emitters, and
    `churn` the part of it that does not repeat from the visit before: small when the same
    emitters are caught each time, all of it when they are not. `draw` changes whenever the
    evaluators seem to have moved to other emitters. `unregulated` is how much flow
    compensating emitters may have lost because pressure fell out of their range. A `partial`
    visit stopped short of the lateral ends, which the baseline reached.
    """

    times: Floats
    panel: Panel
    pressures: Pressures
    prior: ExponentPrior
    corrected: Floats
    blocked: Flags
    gushing: Flags
    lines: Lines
    open_count: Ints
    level: Floats
    total: Floats
    scatter: Floats
    churn: Floats
    churn_df: Ints
    draw: Ints
    unregulated: Floats
    partial: Flags

    def __len__(self) -> int:
        return len(self.times)

    def level_at(self, exponent: float) -> Floats:
        """The levels, had they been corrected with another exponent."""
        return self.level - (exponent - self.prior.start) * self.pressures.shift


def build_series(panel: Panel, times: Floats, settings: BlockSettings) -> Series:
    """Summarise visits that each have a reading. A visit with no flow has a NaN level."""
    pressures, prior = read_pressures(panel), exponent_prior(settings)
    corrected = panel.flow_l_h * np.exp(-prior.start * pressures.log_ratio)
    typical = row_median(np.where(corrected > 0, corrected, np.nan))[:, None]
    blocked = (corrected == 0) | (corrected < BLOCKED_BELOW * typical)
    gushing = corrected > GUSHING_ABOVE * typical
    flowing = np.where(blocked | gushing, np.nan, corrected)
    lines = fit_lines(flowing, panel.along)

    # The level is read at mid-lateral, so that missing the ends does not pass for a recovery.
    level = np.log(lines.mean * np.clip(1 + lines.slope * (0.5 - lines.centre), 0.5, 2))
    open_count = row_count(flowing)
    open_share = ratio(open_count, open_count + blocked.sum(axis=1))
    total = level + np.log(np.where(open_count > 0, open_share, np.nan))
    scatter = np.maximum(lines.variance, _LEAST_VARIANCE)
    churn, churn_df = _churn(lines)
    farthest = np.fmax.reduce(np.where(np.isnan(corrected), np.nan, panel.along), axis=1)
    return Series(
        times=times,
        panel=panel,
        pressures=pressures,
        prior=prior,
        corrected=corrected,
        blocked=blocked,
        gushing=gushing,
        lines=lines,
        open_count=open_count,
        level=level - level[0],
        total=total - total[0],
        scatter=scatter,
        churn=churn,
        churn_df=churn_df,
        draw=_draws(scatter, churn),
        unregulated=_unregulated(pressures, prior, settings),
        partial=farthest < farthest[0] - 0.3,
    )


def _churn(lines: Lines) -> tuple[Floats, Ints]:
    change = np.diff(lines.residual, axis=0, prepend=np.nan)
    df = np.maximum(row_count(change) - 1 - (lines.leverage > 0), 0)
    squares = row_sum((change - row_mean(change)[:, None]) ** 2)
    return np.maximum(ratio(squares, 2 * df), _LEAST_VARIANCE), df


def _draws(scatter: Floats, churn: Floats) -> Ints:
    """Count the visits whose pattern of flows is as scattered as before but unrelated to it."""
    before = np.concatenate([[np.nan], scatter[:-1]])
    usual_churn = np.concatenate([[np.nan], churn[:-1]])
    unrelated = (churn > 0.3 * (scatter + before)) & (scatter < 2.5 * before)
    return np.cumsum(unrelated & (churn > 4 * usual_churn))


def _unregulated(pressures: Pressures, prior: ExponentPrior, settings: BlockSettings) -> Floats:
    if prior.start > COMPENSATING_UP_TO or pressures.blind.all():
        return np.zeros_like(pressures.shift)
    lowest_kpa = np.fmin.reduce(pressures.emitter_kpa, axis=1)
    # Without a stated range, any large fall of pressure may have left it.
    floor_kpa = settings.compensating_min_kpa or np.fmax(
        _USUAL_REGULATING_FROM_KPA, 0.7 * lowest_kpa[0]
    )
    lost = 0.5 * np.maximum(np.nan_to_num(np.log(floor_kpa / lowest_kpa)), 0)
    return np.asarray(np.abs(lost - lost[0]))
