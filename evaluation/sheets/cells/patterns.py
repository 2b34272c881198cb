"""What a run of figures shows of itself, whatever its header says."""

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells.filling import changes

Figures = NDArray[np.float64]

LEAST_EVALUATION = 8
"""Fewer readings than this are more likely a lateral than a block or a visit. Tuned."""
WHOLE_EVALUATION = 12
"""So many readings may well be a block or a visit by themselves. Tuned."""
MOST_DRIFT = 0.10
"""Groups whose means are further apart than this share may be visits or blocks. Tuned."""
SIMILAR_SIZE = 1.5
"""Figures within this factor of a grid's median may be readings. Tuned."""
_ROUNDING = 0.015  # how far a typed mean may be from the exact one, as a share
_LEAST_INDEX = 4  # rows; a shorter run may be regular by chance
_LEAST_SCALE = 0.5  # of its last mark: the span of a scale, which readings seldom have. Tuned
# Catches at one emitter differ by the error of reading a cylinder, and emitters by more. Tuned.
_REPEAT_SPREAD = 0.5  # the spread between repeats, as a share of that between emitters
_READING_ERROR = 0.02  # of a catch: about a graduation of a cylinder that is half full
_MEDIAN_SQUARED_DIFFERENCE = 0.91  # of two normal values with a variance of 1; derived


def is_index(values: Figures) -> bool:
    """Tell whole numbers that count, cycle or step in even runs, as labels do, from readings.

    >>> [is_index(np.array(each)) for each in ([0, 0, 1, 1], [1, 5, 1, 5], [62, 64, 64, 60])]
    [True, True, False]
    """
    if len(values) < _LEAST_INDEX or (values % 1 != 0).any() or np.ptp(values) == 0:
        return False
    starts = np.flatnonzero(changes(values))
    lengths, steps = np.diff(starts, append=len(values)), values[starts]
    period = len(np.unique(steps))
    cycles = len(steps) % period == 0 and (steps[period:] == steps[:-period]).all()
    rises = (np.diff(steps[:period]) > 0).all()
    counts = steps[0] in (0, 1) and ((np.diff(steps) == 1) | (steps[1:] == steps[0])).all()
    counts = counts or (len(values) >= LEAST_EVALUATION and (np.diff(values) == 1).all())
    regular = np.ptp(lengths) == 0 and (lengths[0] > 1 or period < len(steps) or steps[0] <= 1)
    return bool(counts or (regular and cycles and rises))


def is_scale(row: Figures, below: Figures) -> bool:
    """Tell even steps, such as metres or hours, from the level readings under them.

    >>> readings = np.array([[56, 63, 61, 66], [56, 56, 55, 59]])
    >>> [is_scale(np.array(each), readings) for each in ([1, 20, 40, 60], [54, 56, 58, 60])]
    [True, False]
    """
    if len(row) < _LEAST_INDEX or len(below) < 2 or np.isnan(row).any():
        return False
    steps = np.diff(row)  # the first may be short, as from emitter 1 to emitter 20
    even = steps[0] > 0 and steps[1] > 0 and np.ptp(steps[1:]) == 0
    return bool(even and 1 - row[0] / row[-1] > _LEAST_SCALE > drift(below))


def like_readings(own: Figures, figures: Figures) -> bool:
    """Tell figures of the grid's own size that are not worked out from their row."""
    usable = ~np.isnan(own) & ~np.isnan(figures).all(axis=1)
    if not usable.any():
        return False
    own, figures = own[usable], figures[usable]
    typical = np.nanmedian(figures)
    if not typical / SIMILAR_SIZE <= np.median(own) <= typical * SIMILAR_SIZE:
        return False
    statistics = [
        each(figures, axis=1) for each in (np.nanmean, np.nanmedian, np.nanmin, np.nanmax)
    ]
    # A mean may be typed with fewer decimals than its readings.
    places = next((n for n in (0, 1) if np.allclose(own, own.round(n))), None)
    coarser = places is not None and not np.allclose(figures, figures.round(places), equal_nan=True)
    slack = 0.5 / 10 ** (places or 0) if coarser else 0
    return not any(np.allclose(own, each, rtol=_ROUNDING, atol=slack) for each in statistics)


def drift(figures: Figures) -> float:
    """Return how far the means of the columns are apart, as a share of the largest."""
    whole = figures[~np.isnan(figures).any(axis=1)]
    means = whole.mean(axis=0) if len(whole) else np.zeros(1)
    return float(np.ptp(means) / means.max()) if means.max() > 0 else 0.0


def look_like_repeats(figures: Figures) -> bool:
    """Tell whether each row holds catches at one emitter, which agree better than emitters do."""
    whole = figures[~np.isnan(figures).any(axis=1)]
    if min(whole.shape) < 2 or drift(whole) > MOST_DRIFT:
        return False
    # Neighbouring rows are compared, so that a step to another block or visit counts for nothing.
    between = np.median(np.diff(whole.mean(axis=1)) ** 2) / _MEDIAN_SQUARED_DIFFERENCE
    within = whole.var(axis=1, ddof=1).mean()
    return bool(within < _REPEAT_SPREAD**2 * between)


def agree_as_repeats(figures: Figures) -> bool:
    """As `look_like_repeats`, or else each row agrees within the error of reading a cylinder."""
    whole = figures[~np.isnan(figures).any(axis=1)]
    close = (
        min(whole.shape) > 1 and whole.std(axis=1, ddof=1).mean() < _READING_ERROR * whole.mean()
    )
    return bool(close) or look_like_repeats(figures)


def may_be_repeats(figures: Figures) -> bool:
    """As `look_like_repeats`, or else the columns have all but the same mean."""
    return look_like_repeats(figures) or drift(figures) < MOST_DRIFT / 3
