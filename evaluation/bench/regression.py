"""Least squares for power laws, and for lines through the origin."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from evaluation.bench.errors import UnusableTest
from evaluation.field.arrays import Floats

# A quantity that varies by under a thousandth, once the others are allowed for, was not varied.
_LEAST_LOG_SPREAD = 1e-3
# Logarithms are capped at this, far beyond any real law, so that nothing overflows.
_LARGEST_LOG = 200.0


class NoFit(UnusableTest):
    """The measurements do not determine the law."""


@dataclass(frozen=True)
class Interval:
    """95 % confidence limits."""

    low: float
    high: float


@dataclass(frozen=True)
class PowerFit:
    """y = coefficient·Πxᵢ^exponentᵢ. R² and the residual sum of squares are on natural logarithms.

    The intervals are None when no degree of freedom is left, and R² when y never varies.
    """

    coefficient: float
    exponents: tuple[float, ...]
    coefficient_interval: Interval | None
    exponent_intervals: tuple[Interval | None, ...]
    r2: float | None
    residual_ss: float
    residual_df: int
    worst_residual_pct: float

    def at(self, *values: float) -> float:
        logs = (e * math.log(v) for e, v in zip(self.exponents, values, strict=True))
        return self.coefficient * _exp(sum(logs))


@dataclass(frozen=True)
class Slope:
    """y = value·x. R² is about the mean of y, so a bad line can take it below zero."""

    value: float
    interval: Interval | None
    r2: float | None


def fit_power(y: ArrayLike, *xs: ArrayLike) -> PowerFit:
    """Fit a power law by least squares on the logarithms.

    Every value must be above zero, and each x must vary. The coefficient is for the units given.

    >>> fit = fit_power([2, 4, 6], [1, 4, 9])
    >>> round(fit.coefficient, 6), round(fit.exponents[0], 6)
    (2.0, 0.5)
    """
    values = np.array([y, *xs], dtype=float)
    if not (np.isfinite(values) & (values > 0)).all():
        raise NoFit("no_power_law")
    logs, count = np.log(values), values.shape[1]
    if count <= len(xs):
        raise NoFit("not_varied")
    means = logs.mean(axis=1)
    response, design = logs[0] - means[0], (logs[1:].T - means[1:])
    if np.linalg.svd(design, compute_uv=False).min() < _LEAST_LOG_SPREAD * math.sqrt(count):
        raise NoFit("not_varied")
    inverse = np.linalg.inv(design.T @ design)
    exponents = inverse @ design.T @ response
    intercept = float(means[0] - exponents @ means[1:])
    if abs(intercept) > _LARGEST_LOG:
        raise NoFit("no_power_law")
    residuals = response - design @ exponents
    residual_ss, df = float(residuals @ residuals), count - len(xs) - 1
    on_logs = _interval(intercept, residual_ss * (1 / count + means[1:] @ inverse @ means[1:]), df)
    return PowerFit(
        coefficient=math.exp(intercept),
        exponents=tuple(exponents.tolist()),
        coefficient_interval=on_logs and Interval(_exp(on_logs.low), _exp(on_logs.high)),
        exponent_intervals=tuple(
            _interval(float(exponent), residual_ss * factor, df)
            for exponent, factor in zip(exponents, np.diag(inverse), strict=True)
        ),
        r2=_r2(residual_ss, logs[0]),
        residual_ss=residual_ss,
        residual_df=df,
        worst_residual_pct=100 * float(np.abs(np.expm1(residuals)).max()),
    )


def fit_through_origin(y: Floats, x: Floats) -> Slope:
    """Fit y = slope·x by least squares."""
    squares = float(x @ x)
    if not squares > 0:
        raise NoFit("no_readings")
    slope = float(x @ y) / squares
    residual_ss = float(((y - slope * x) ** 2).sum())
    return Slope(slope, _interval(slope, residual_ss / squares, len(x) - 1), _r2(residual_ss, y))


def t_95(df: int) -> float:
    """Student's t for two-sided 95 % limits."""
    return float(stdtrit(df, 0.975))


def _interval(estimate: float, scaled_ss: float, df: int) -> Interval | None:
    if df < 1:
        return None
    margin = t_95(df) * math.sqrt(scaled_ss / df)
    return Interval(estimate - margin, estimate + margin)


def _r2(residual_ss: float, y: Floats) -> float | None:
    if np.ptp(y) <= 1e-12 * max(1.0, float(np.abs(y).max())):
        return None
    return 1 - residual_ss / float(((y - y.mean()) ** 2).sum())


def _exp(log: float) -> float:
    return math.exp(min(log, _LARGEST_LOG))
