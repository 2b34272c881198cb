"""What the measuring may have done to a visit, as named terms of the errors' covariance.

Each term says how far a doubt may have moved the visits' levels and tilts, and which visits it
moved together. The alarm weighs a loss against all of them at once, and the verdict names those
that reach far enough to explain what was seen. Arrays have a row for each judgement.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Flags, Floats, Ints
from evaluation.verdict.terms import Doubt


@dataclass(frozen=True)
class Term:
    """Covariances between visits, as squared log ratios. None is no effect on the tilt."""

    level: Floats
    tilt: Floats | None = None


def measuring_terms(series: Series, visits: Ints, used: Flags) -> dict[Doubt, Term]:
    """The terms that bear on any of these judgements."""
    found = ((doubt, term(series, visits, used)) for doubt, term in _TERMS.items())
    return {doubt: term for doubt, term in found if term is not None}


def shared(sds: Floats) -> Floats:
    """One unknown that moves each visit in proportion to its SD."""
    return sds[:, :, None] * sds[:, None, :]


def own(sds: Floats) -> Floats:
    """A separate unknown at each visit."""
    return sds[:, :, None] ** 2 * np.eye(sds.shape[1])


def fading(visits: Ints) -> Floats:
    """The correlation of an error that neighbouring visits share."""
    lags = np.abs(visits[:, :, None] - visits[:, None, :])
    return np.asarray(np.exp(-lags / p.SLOW_DRIFT_VISITS))


def rounding_sd(resolution: Floats) -> Floats:
    """The error that rounding leaves in a visit's mean, however many cups are read.

    Cups that differ by more than a step round both ways, and their errors cancel. This is the
    first harmonic of the sawtooth, damped by a normal spread (Sheppard's argument).
    """
    spread_in_steps = p.LEAST_CATCH_SPREAD / np.maximum(resolution, 1e-9)
    return np.asarray(resolution / 12**0.5 * np.exp(-2 * (np.pi * spread_in_steps) ** 2))


def _pressure(series: Series, visits: Ints, used: Flags) -> Term | None:
    """Pressure that was not read, was read elsewhere, or left the regulating range."""
    pressures, exponent = series.pressures, max(series.prior.start, p.LEAST_EXPONENT)
    if not (pressures.gauged_elsewhere.any() or series.unregulated.any()):
        return None
    shift, ungauged = pressures.shift[visits] * used, pressures.ungauged[visits]
    unseen = exponent * np.maximum(p.UNSEEN_PRESSURE_SD, np.abs(shift).max(axis=1, keepdims=True))
    partly_gauged = (~ungauged & used).any(axis=1, keepdims=True)
    unregulated = p.UNREGULATED_ERROR * series.unregulated[visits]
    starved = shared(unregulated) + own(unregulated)
    elsewhere = shared(
        np.where(pressures.gauged_elsewhere[visits], exponent * p.UNSEEN_PRESSURE_SD, 0.0)
    )
    return Term(starved + elsewhere + own(unseen * ungauged * partly_gauged), starved)


def _water_temperature(series: Series, visits: Ints, _: Flags) -> Term | None:
    """The response to a recorded change, and the seasons' swing where none was recorded."""
    water = series.temperatures
    unrecorded = np.where(water.unrecorded, water.per_degree * p.UNRECORDED_TEMPERATURE_SD, 0.0)
    if not (water.warming_c.any() or unrecorded.any()):
        return None
    response = shared(water.per_degree_sd * water.warming_c[visits])
    return Term(response + shared(unrecorded[visits]) * fading(visits))


def _gauge(series: Series, visits: Ints, used: Flags) -> Term | None:
    """A lasting step in the pressures may be another gauge, in which case flow did not follow it.

    Each place for the step is weighed by how well it splits the pressures into two steady runs,
    against their being steady throughout or drifting in a line.
    """
    gauged = (used & ~series.pressures.ungauged[visits]).astype(float)
    shift = series.pressures.shift[visits] * gauged
    least, most = p.GAUGE_STEPS
    if series.prior.start <= p.COMPENSATING_UP_TO or np.ptp(shift) < least:
        return None
    count = np.maximum(_total(gauged), 1)
    centred = (shift - _total(shift) / count) * gauged
    usual_sd, usual_df = p.USUAL_PRESSURE_SWING
    squares = _total(centred**2) + usual_df * usual_sd**2

    def bayes_factor(explained: Floats) -> Floats:
        return np.asarray((squares / (squares - explained)) ** ((count + usual_df) / 2))

    before = np.cumsum(gauged, axis=1) - gauged
    weight = before * (count - before) / count
    step = (centred - np.cumsum(centred, axis=1)) / np.where(weight > 0, weight, np.inf)
    # A gauge is changed at once, so no more of the step is its own than came at that visit.
    jump = np.diff(shift, axis=1, prepend=0.0) * np.sign(step)
    size = np.minimum(np.minimum(np.abs(step), p.GAUGE_STEP_OVER_JUMP * jump), most)
    odds = p.NEW_GAUGE_ODDS * bayes_factor(step**2 * weight) * gauged * (size > least)
    order = (before - (count - 1) / 2) * gauged
    drift = _total(order * centred) ** 2 / np.maximum(_total(order**2), 1e-9)
    chance = odds / (1 + p.NEW_GAUGE_ODDS * bayes_factor(drift) + _total(odds))
    variance = np.cumsum(chance * (p.GAUGE_STEP_SD * series.prior.start * size) ** 2, axis=1)
    return Term(np.minimum(variance[:, :, None], variance[:, None, :]))


def _total(values: Floats) -> Floats:
    return np.asarray(values.sum(axis=1, keepdims=True))


def _evaluator(series: Series, visits: Ints, _: Flags) -> Term | None:
    """Each person starts the watch and reads the meniscus in a way of their own."""
    if not np.ptp(series.matrix.evaluator):
        return None
    who = series.matrix.evaluator[visits]
    return Term(p.EVALUATOR_SD**2 * (who[:, :, None] == who[:, None, :]))


def _small_catch(series: Series, visits: Ints, _: Flags) -> Term | None:
    """Heads and ends round apart, so the tilt errs more than the level."""
    sds = rounding_sd(series.matrix.resolution)
    sds *= sds >= p.LEAST_TERM_SD
    if not sds.any():
        return None
    return Term(own(sds[visits]), own(2 * sds[visits]))


def _drained_cups(series: Series, visits: Ints, _: Flags) -> Term | None:
    """Whatever the last emitters gave beyond the others may have come after the valve closed."""
    if not series.end_excess.any():
        return None
    excess = series.end_excess[visits]
    return Term(own(p.SHARE_AT_ENDS * excess), own(excess))


def _odd_baseline(series: Series, visits: Ints, used: Flags) -> Term | None:
    """A baseline above nominal, or a little above later visits that agree, may be wrong."""
    over_nominal = np.log(series.nominal[0])
    sds = np.full(len(visits), np.fmax(over_nominal - p.LOT_WITHIN / 2, 0.0))
    if len(series) > 2 and not over_nominal < p.LOT_WITHIN / 2:
        first, second = (-series.level[1:3]).tolist()
        if abs(first - second) < first / 2 and max(first, second) < p.ODD_BASELINE_UP_TO:
            sds = np.maximum(sds, min(first, second) * (visits[:, -1] >= 2))
    if sds.max() < p.LEAST_LOSS:
        return None
    sds = np.minimum(sds, p.ODD_BASELINE_UP_TO) * (sds >= p.LEAST_LOSS)
    return Term(own(sds[:, None] * ((visits == 0) & used)))


_TERMS: dict[Doubt, Callable[[Series, Ints, Flags], Term | None]] = {
    "pressure": _pressure,
    "water_temperature": _water_temperature,
    "gauge": _gauge,
    "evaluator": _evaluator,
    "small_catch": _small_catch,
    "drained_cups": _drained_cups,
    "odd_baseline": _odd_baseline,
}
