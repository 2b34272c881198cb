"""Statistics of each row of a matrix that has gaps (NaN), without warnings for empty rows."""

from dataclasses import dataclass

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.field.arrays import Floats, Ints


def row_count(values: Floats) -> Ints:
    counts: Ints = (~np.isnan(values)).sum(axis=-1)
    return counts


def row_sum(values: Floats) -> Floats:
    sums: Floats = np.where(np.isnan(values), 0.0, values).sum(axis=-1)
    return sums


def row_mean(values: Floats) -> Floats:
    return ratio(row_sum(values), row_count(values))


def row_cv(values: Floats) -> Floats:
    """Sample standard deviation over the mean."""
    mean = row_mean(values)
    return ratio(
        np.sqrt(ratio(row_sum((values - mean[:, None]) ** 2), row_count(values) - 1)), mean
    )


def row_median(values: Floats) -> Floats:
    ordered, count, rows = np.sort(values, axis=-1), row_count(values), np.arange(len(values))
    lower, upper = ordered[rows, np.maximum(count - 1, 0) // 2], ordered[rows, count // 2]
    return np.asarray((lower + upper) / 2)


def ratio(above: Floats | Ints, below: Floats | Ints) -> Floats:
    """A quotient, NaN wherever the divisor is not positive."""
    quotient: Floats = above / np.where(below > 0, below, np.nan)
    return quotient


@dataclass(frozen=True)
class Lines:
    """A straight line of flow against position for each visit, in shares of its mean flow.

    `slope` is the end minus the head. `offset` is each position less the mean position, and
    `leverage` the sum of its squares: zero where no slope can be told.
    """

    mean: Floats
    slope: Floats
    centre: Floats
    offset: Floats
    leverage: Floats
    residual: Floats
    df: Ints

    @property
    def variance(self) -> Floats:
        return ratio(row_sum(self.residual**2), self.df)


def fit_lines(flows: Floats, along: Floats) -> Lines:
    """Least squares along the lateral. An emitter of unknown position counts only in the mean."""
    count, mean = row_count(flows), row_mean(flows)
    relative = ratio(flows, mean[:, None]) - 1
    along = np.where(np.isnan(flows), np.nan, along)
    centre = row_mean(along)
    offset = np.where(np.isnan(along), 0.0, along - centre[:, None])
    leverage = (offset**2).sum(axis=-1)
    sloped = (leverage > p.LEAST_POSITION_VARIANCE * count) & (count >= p.EMITTERS_FOR_A_SLOPE)
    offset, leverage = offset * sloped[:, None], leverage * sloped
    slope = row_sum(relative * offset) / np.where(sloped, leverage, 1.0)
    residual = relative - slope[:, None] * offset
    df = np.maximum(count - 1 - sloped, 0)
    return Lines(mean, slope, np.where(sloped, centre, 0.5), offset, leverage, residual, df)
