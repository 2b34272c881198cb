"""How much a whole visit's flows stray together: gauge bias, water temperature, timing.

One block's few visits say little about this, so it is kept as a distribution over a grid. Each
block's own visits update it, starting from what the other blocks had shown by the same day.
"""

from collections.abc import Sequence

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Flags, Floats, Ints

_BETWEEN_BLOCKS = 0.17
_ODD_BLOCKS = 0.02
_ODD_VISITS = 0.06
# Successive surprises share visits, so each is worth less than an independent one.
_WORTH = 0.6
_FINE = np.geomspace(0.004, 0.09, 48)


def lone_prior(series: Series) -> Floats:
    """Log-probabilities over p.VISIT_NOISE at each visit, for a block seen on its own."""
    gauged, ungauged = (
        _log_normal(p.VISIT_NOISE, *belief) for belief in (p.GAUGED_NOISE, p.UNGAUGED_NOISE)
    )
    return np.where(_never_gauged(series)[:, None], np.log(ungauged), np.log(gauged))


def pooled_priors(blocks: Sequence[Series], days: Sequence[Ints]) -> list[Floats]:
    """The same for blocks measured by one team: each visit learns from the others up to its day.

    Visits with and without pressures are pooled apart.
    """
    own = [_WORTH * _log_likelihood(series) for series in blocks]
    priors = [lone_prior(series) for series in blocks]
    kernel = np.array([_log_normal(p.VISIT_NOISE, centre, _BETWEEN_BLOCKS) for centre in _FINE])
    calendar = np.unique(np.concatenate(days))
    for ungauged, belief in ((False, p.GAUGED_NOISE), (True, p.UNGAUGED_NOISE)):
        members = [_never_gauged(series) == ungauged for series in blocks]
        by_day = np.zeros((len(calendar), len(_FINE)))
        for evidence, day, member in zip(own, days, members, strict=True):
            np.add.at(by_day, np.searchsorted(calendar, day[member]), evidence[member])
        known = np.cumsum(by_day, axis=0)
        start = np.log(_log_normal(_FINE, belief[0], (belief[1] ** 2 - _BETWEEN_BLOCKS**2) ** 0.5))
        for prior, evidence, day, member in zip(priors, own, days, members, strict=True):
            if not member.any():
                continue
            # The block's own visits are weighed later, and must not count twice.
            mine = (day[member, None] >= day[member]) @ evidence[member]
            others = known[np.searchsorted(calendar, day[member])] - mine
            centre = np.exp(start + others - (start + others).max(axis=1, keepdims=True))
            pooled = centre @ kernel / centre.sum(axis=1, keepdims=True)
            mixed = np.log((1 - _ODD_BLOCKS) * pooled + _ODD_BLOCKS * np.exp(prior[member]))
            informed = np.ptp(others, axis=1, keepdims=True) > 1e-6
            prior[member] = np.where(informed, mixed, prior[member])
    return priors


def _never_gauged(series: Series) -> Flags:
    return np.logical_and.accumulate(series.pressures.ungauged)


def _log_normal(grid: Floats, median: float, spread: float) -> Floats:
    density = np.exp(-0.5 * (np.log(grid / median) / spread) ** 2)
    return np.asarray(density / density.sum())


def _log_likelihood(series: Series) -> Floats:
    """What each visit says about the noise, from how far it bends the line of the two before.

    A steady loss of flow does not bend the line, and a share of odd visits is allowed for, so
    clogging and treatments are not taken for noise.
    """
    count = len(series)
    likelihood = np.zeros((count, len(_FINE)))
    if count < 2:
        return likelihood
    gaps = np.diff(series.times)
    stretch = np.zeros(count - 1)
    stretch[1:] = np.minimum(gaps[1:] / np.where(gaps[:-1] > 0, gaps[:-1], np.inf), 3.0)

    def surprise(values: Floats) -> Floats:
        steps = np.diff(values)
        return np.asarray(steps - stretch * np.concatenate([[0.0], steps[:-1]]))

    level, shift = surprise(series.level), surprise(series.pressures.shift)
    gain = 1 + (1 + stretch) ** 2 + stretch**2
    sampling = np.where(np.isnan(series.unrepeated), series.scatter, series.unrepeated)[1:]
    sampling = sampling / np.maximum(series.open_count[1:], 1)
    prior = series.prior
    error = (level[:, None] - (prior.means - prior.start) * shift[:, None])[:, :, None]
    variance = (gain[:, None] * (_FINE**2 + sampling[:, None]))[:, None, :]
    variance = variance + ((prior.sds * shift[:, None]) ** 2)[:, :, None]
    usual = prior.weights @ (np.exp(-0.5 * error**2 / variance) / np.sqrt(variance))
    odd = 1 / (0.15 * (1 + (level / 0.15) ** 2))
    likelihood[1:] = np.nan_to_num(np.log((1 - _ODD_VISITS) * usual + _ODD_VISITS * odd[:, None]))
    return likelihood
