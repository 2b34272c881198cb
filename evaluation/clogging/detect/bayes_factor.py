"""The weight of evidence that flow is being lost: a Bayes factor against a clean block.

A loss is a ramp or a step that began some visits ago, spread evenly or growing towards the
lateral ends. Its size, the baseline's true level and the exponent enter linearly and are
integrated exactly. Its onset, its shape and the noise of a visit are summed over grids.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.window import Windows, build_windows
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Floats, Ints
from evaluation.verdict.terms import Doubt

# Visits since the onset, the power of time (0 is a step), and the prior weight.
_LAGS, _POWERS, _SHAPE_WEIGHTS = np.array(
    [(1, 1, 1.0)]
    + [(lag, power, 1.0) for lag in p.RAMP_LAGS for power in (1, 2)]
    + [(lag, 0, p.STEP_WEIGHT) for lag in p.STEP_LAGS]
).T
# Smaller probabilities become denormal numbers, which are slow and change nothing.
_LOG_FLOOR = -200


@dataclass(frozen=True)
class LossFit:
    """What the visits up to one of them say. Losses are logarithms of flow ratios.

    `clean` lists the visits before the likeliest onset. `tilt` is the ends' extra loss as a
    multiple of the mean loss. `level_sd` and `tilt_sd` are the errors of this one visit.
    `level_doubts` and `tilt_doubts` give each doubt's SD for the change since the baseline.
    """

    visits: Ints
    clean: Ints
    log_bayes_factor: float
    loss: float
    tilt: float
    exponent: float
    exponent_sd: float
    visit_noise: float
    level_sd: float
    tilt_sd: float
    unrepeated: float
    scatter: float
    level_covariance: Floats
    level_doubts: dict[Doubt, float]
    tilt_doubts: dict[Doubt, float]

    @property
    def evidence(self) -> float:
        """The log Bayes factor, less a handicap for noise, doubts and a long history.

        A fixed factor is right on average over blocks, and would leave the noisy ones with
        nearly all of the false alarms. Each further visit is also another chance of one.
        """
        noisy_from, handicap, most = p.NOISE_HANDICAP
        if self.loss > p.LARGE_LOSS:
            # It is too costly to sit on, and itself makes a short history look noisy.
            most = p.LARGE_LOSS_HANDICAPS[len(self.visits) > p.EARLY_VISITS]
        # A doubt's SD is that of a difference between two visits.
        noise = math.hypot(self.visit_noise, math.hypot(*self.level_doubts.values()) / math.sqrt(2))
        for_noise = min(handicap * max(math.log(noise / noisy_from), 0), most)
        # Counted from the visit before, since the one judged may be only a supposed one.
        looks = int(self.visits[:-1].max(initial=0)) + 2
        for_looks = max(math.log(looks / p.USUAL_SEASON_VISITS), 0)
        return self.log_bayes_factor - for_noise - for_looks


def fit_losses(
    series: Series, chosen: Sequence[Sequence[int]], noise_prior: Floats
) -> list[LossFit]:
    """Judge the last visit of each list from that list alone."""
    windows = build_windows(series, chosen)
    judged = windows.visits[:, -1]
    shapes, log_weights, onsets = _shapes(series, windows)
    clean = _clean_block(series, windows, shapes)
    log_clean = (
        clean.log_likelihood + noise_prior[judged][:, :, None] + np.log(series.prior.weights)
    )

    # Axes from here on: judgement, noise, exponent family, shape, tilt.
    tilt_score, tilt_information = _tilt_scores(series, windows, shapes)
    score = clean.score[..., None] + tilt_score[:, None, None, :, None] * p.TILTS
    information = (
        clean.information[..., None] + tilt_information[:, None, None, :, None] * p.TILTS**2
    )
    # Widening the prior to a large fall stands in for a heavy tail.
    scale = np.maximum(p.USUAL_LOSS, -series.level[judged])[:, None, None, None, None]
    precision = information + scale**-2
    z = score / np.sqrt(precision)
    # A baseline alone has z = 0, and is spared the time that `scipy.special` takes to load.
    log_positive = scipy.special.log_ndtr(z) if z.any() else np.log(0.5)
    log_losing = 0.5 * (z**2 - np.log(precision)) + log_positive + np.log(2 / scale)
    log_losing += log_clean[..., None, None]
    log_losing += log_weights[:, None, None, :, None] + np.log(p.TILT_WEIGHTS)

    losing, log_all_losing = _normalised(log_losing)
    healthy, log_all_clean = _normalised(log_clean)
    log_factor = log_all_losing - log_all_clean
    size = losing * np.maximum(score / precision, 0)
    # Noise and exponent are reported with clogging held unlikely until shown.
    chance = np.exp(-np.logaddexp(0, p.CLEAN_LOG_ODDS - log_factor))[:, None, None]
    losing_cells = losing.sum(axis=(3, 4))
    cells = chance * losing_cells + (1 - chance) * healthy
    pull = (size.sum(axis=4) * clean.exponent_pull).sum(axis=3) / np.maximum(losing_cells, 1e-300)
    exponent = (cells * clean.exponent + chance * losing_cells * pull).sum(axis=(1, 2))
    away = clean.exponent - exponent[:, None, None]
    exponent_variance = (
        cells * clean.exponent_variance
        + (1 - chance) * healthy * away**2
        + chance * losing_cells * (away + pull) ** 2
    ).sum(axis=(1, 2))
    noise = np.sqrt(cells.sum(axis=2) @ p.VISIT_NOISE**2)
    by_shape = losing.sum(axis=(1, 2))
    onset = (by_shape.sum(axis=2) * onsets).sum(axis=1)
    loss, tilt = size.sum(axis=(1, 2, 3, 4)), by_shape.sum(axis=1) @ p.TILTS

    found = []
    for row, visits in enumerate(chosen):
        count = len(visits)
        level, tilts = windows.level_covariance[row], windows.tilt_covariance[row]
        own = windows.visits[row, -count:]
        found.append(
            LossFit(
                visits=own,
                clean=own[: max(1, min(count - 1, int(count - onset[row])))],
                log_bayes_factor=float(log_factor[row]),
                loss=float(loss[row]),
                tilt=float(tilt[row]),
                exponent=float(exponent[row]),
                exponent_sd=float(exponent_variance[row]) ** 0.5,
                visit_noise=float(noise[row]),
                level_sd=float(_unshared(level, count) + noise[row] ** 2) ** 0.5,
                tilt_sd=_unshared(tilts, count) ** 0.5,
                unrepeated=float(windows.unrepeated[row]),
                scatter=float(windows.scatter[row]),
                level_covariance=level[-count:, -count:],
                level_doubts={
                    doubt: (2 * _unshared(term.level[row], count)) ** 0.5
                    for doubt, term in windows.terms.items()
                },
                tilt_doubts={
                    doubt: (2 * _unshared(term.tilt[row], count)) ** 0.5
                    for doubt, term in windows.terms.items()
                    if term.tilt is not None
                },
            )
        )
    return found


@dataclass(frozen=True)
class _CleanBlock:
    """The fit of no loss, for each noise and exponent family, and each shape's pull against it."""

    log_likelihood: Floats
    exponent: Floats
    exponent_variance: Floats
    score: Floats
    information: Floats
    exponent_pull: Floats


def _clean_block(series: Series, windows: Windows, shapes: Floats) -> _CleanBlock:
    # One eigendecomposition serves every noise level, which only adds to the diagonal.
    values, vectors = np.linalg.eigh(windows.level_covariance)
    weights = 1 / (values[:, None, :] + p.VISIT_NOISE[:, None] ** 2)
    level = (series.level[windows.visits] * windows.used)[:, None, :] @ vectors
    shift = (series.pressures.shift[windows.visits] * windows.used)[:, None, :] @ vectors
    shape = shapes @ vectors

    def product(first: Floats, second: Floats) -> Floats:
        return np.asarray(weights @ (first * second).transpose(0, 2, 1))

    prior = series.prior
    offset = prior.means - prior.start
    shift_shift, level_shift = product(shift, shift), product(level, shift)
    left_shift = level_shift - offset * shift_shift
    left_left = product(level, level) - offset * (level_shift + left_shift)
    variance = 1 / (prior.sds**-2 + shift_shift)
    log_likelihood = 0.5 * (
        np.log(weights).sum(axis=2, keepdims=True)
        + np.log(variance / prior.sds**2)
        - left_left
        + variance * left_shift**2
    )
    exponent = prior.means + variance * left_shift
    shape_shift = product(shape, shift)[:, :, None, :]
    return _CleanBlock(
        log_likelihood,
        exponent,
        variance,
        score=(exponent - prior.start)[..., None] * shape_shift - product(shape, level)[:, :, None],
        information=product(shape, shape)[:, :, None] - variance[..., None] * shape_shift**2,
        exponent_pull=variance[..., None] * shape_shift,
    )


def _tilt_scores(series: Series, windows: Windows, shapes: Floats) -> tuple[Floats, Floats]:
    weighted = shapes @ np.linalg.inv(windows.tilt_covariance)
    slopes = (series.lines.slope[windows.visits] - series.lines.slope[0]) * windows.used
    return -(weighted * slopes[:, None, :]).sum(axis=2), (weighted * shapes).sum(axis=2)


def _shapes(series: Series, windows: Windows) -> tuple[Floats, Floats, Floats]:
    """Each course of a loss, as shares of today's loss; its log prior weight; its lag."""
    count, width = windows.used.sum(axis=1, keepdims=True), windows.used.shape[1]
    # A hair of time between visits at the same hour keeps them in order.
    times = series.times[windows.visits] + 1e-6 * np.arange(width)
    # Lags longer than the history collapse onto its start, which then counts about once.
    possible = p.LONGEST_LAG[0] * count + p.LONGEST_LAG[1] > _LAGS
    possible[:, 0] = True
    needed = possible.any(axis=0)
    weights = np.where(possible, _SHAPE_WEIGHTS, 1e-60)[:, needed]
    lags, powers = np.minimum(_LAGS[needed], count - 1), _POWERS[needed, None]
    place = width - 1 - lags
    rows = np.arange(len(times))[:, None]
    onset = (times[rows, np.floor(place).astype(int)] + times[rows, np.ceil(place).astype(int)]) / 2
    elapsed = np.maximum(times[:, -1:] - onset, 1e-9)
    share = np.clip((times[:, None, :] - onset[:, :, None]) / elapsed[:, :, None], 0, 1)
    shapes = np.where(powers == 2, share**2, share)
    shapes = np.where(powers == 0, share > 0, shapes) * windows.used[:, None, :]
    return shapes, np.log(weights / weights.sum(axis=1, keepdims=True)), lags


def _normalised(logs: Floats) -> tuple[Floats, Floats]:
    """Probabilities within each judgement, and the logarithm of their sum before scaling."""
    axes = tuple(range(1, logs.ndim))
    peak = logs.max(axis=axes, keepdims=True)
    weights = np.exp(np.maximum(logs - peak, _LOG_FLOOR))
    total = weights.sum(axis=axes, keepdims=True)
    return weights / total, (peak + np.log(total)).ravel()


def _unshared(covariance: Floats, count: int) -> float:
    """Half the variance of the difference between the last visit and the baseline."""
    first, last, both = covariance[-count, -count], covariance[-1, -1], covariance[-1, -count]
    return max(float(first + last - 2 * both) / 2, 0.0)
