"""Flow as a share of the baseline's, at equal pressure and water temperature."""

import numpy as np

from evaluation.clogging.prepare.row_statistics import ratio, row_mean, row_sum
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Floats


def relative_flows(series: Series, exponents: Floats) -> tuple[Floats, Floats]:
    """Each emitter's share of its baseline, and the block's in percent, by q·(P₀/P)^x.

    Each visit has its own exponent: the one known by then. An emitter is held to the baseline
    reading at its own position, so a missing reading does not move the block's figure. Where
    the baseline has none, or a wild one, the baseline's mean stands in.
    """
    flows = series.matrix.flow_l_h * np.exp(-series.temperatures.effect[:, None])
    flows[series.slipped] = np.nan
    log_ratio = series.pressures.log_ratio
    corrected = flows * np.exp(-exponents[:, None] * log_ratio)
    baseline = flows[0] * np.exp(-exponents[:, None] * log_ratio[0])
    sound = np.where(series.excessive[0], np.nan, baseline)
    mean = row_mean(sound)[:, None]
    placed = np.array([emitter is not None for _, emitter in series.matrix.places])

    own = np.where(placed & ~np.isnan(sound), sound, mean)
    # A reading that was wild at the baseline and still is was real: another emitter, or a leak.
    own = np.where(series.excessive[0] & series.excessive, baseline, own)
    block = ratio(row_sum(corrected), row_sum(np.where(np.isnan(corrected), np.nan, own)))
    block = np.where(np.isnan(block), ratio(row_mean(corrected), mean[:, 0]), block)
    block[0] = 1.0 if mean[0, 0] > 0 else np.nan

    # An emitter that was plugged from the start is measured against those that were not.
    open_mean = row_mean(np.where(series.blocked[0], np.nan, sound))[:, None]
    return ratio(corrected, np.where(series.blocked[0] & placed, open_mean, own)), 100 * block
