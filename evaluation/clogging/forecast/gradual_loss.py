"""When a loss of flow will reach the limit: a posterior over its onset, rate and curvature.

The loss grows as a power of the time since its onset, or has stalled. Each onset and power is
fitted by generalised least squares, and its rate is spread over a few quantiles, which gives a
weighted set of possible courses to take percentiles from.
"""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.flow_loss_alarm import FlowAssessment
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Floats

_AGES = np.append((p.ONSET_EDGES[1:] + p.ONSET_EDGES[:-1]) / 2, 1.0)
_AGE_WEIGHTS = np.append((1 - p.ONSET_AT_BASELINE) * np.diff(p.ONSET_EDGES), p.ONSET_AT_BASELINE)
_RATE_QUANTILES = np.array(
    [NormalDist().inv_cdf((rank + 0.5) / p.RATE_QUANTILES) for rank in range(p.RATE_QUANTILES)]
)


@dataclass(frozen=True)
class Courses:
    """Possible courses of relative flow: 1 − offset − loss·((t − now + age)/age)^power."""

    now: float
    horizon: float
    weight: Floats
    age: Floats
    power: Floats
    loss: Floats
    offset: Floats

    def crossing(self, limit: float) -> Floats:
        """The percentiles of the time at which flow falls to `limit`; infinite for never."""
        growth = np.maximum(1 - limit - self.offset, 0) / self.loss
        stalled = self.power == 0
        ahead = self.age * (growth ** (1 / np.where(stalled, 1.0, self.power)) - 1)
        ahead = np.where(stalled, np.where(growth > 1, np.inf, -self.age), ahead)
        return self.now + self._percentiles(np.where(ahead > self.horizon, np.inf, ahead))

    def flow_at(self, time: float) -> Floats:
        """The percentiles of relative flow at a time from now on."""
        grown = (1 + (time - self.now) / self.age) ** self.power
        return self._percentiles(np.maximum(1 - self.offset - self.loss * grown, 0))

    def _percentiles(self, values: Floats) -> Floats:
        order = np.argsort(values)
        return values[order[np.searchsorted(np.cumsum(self.weight[order]), p.PERCENTILES)]]


def fit_courses(
    series: Series,
    assessment: FlowAssessment,
    observed: tuple[Floats, Floats],
    limit: float,
    usual_span: float,
) -> Courses | None:
    """Weigh the courses that fit the visits so far, or None if the visits cannot support any.

    `observed` has a figure for each of the assessment's visits, as a share of its clean value, and
    their covariance. `usual_span` is a rough time from onset to limit, in the unit of the axis.
    It only settles what the visits leave open, such as a loss first seen at the latest one.
    """
    visits = assessment.fit.visits
    times, recent = series.times[visits], visits >= assessment.since
    if len(set(times.tolist())) < p.FORECAST_FROM_VISITS or np.ptp(times[recent]) <= 0:
        return None
    flows, covariance = observed
    # What a treatment left behind is a constant, on top of which the loss grows again.
    left = recent * (assessment.since > 0) * max(p.LEFT_BY_TREATMENT_SD, 1 - flows[recent][0])
    precision = np.linalg.inv(covariance + np.outer(left, left))
    history = times[-1] - times[recent][0]

    ages = history * _AGES
    share = np.maximum(1 + (times - times[-1]) / ages[:, None], 0)[:, None, :]
    shapes = np.where(share > 1e-9, share ** p.POWERS[:, None], 0.0)
    weighted = shapes @ precision
    information = (weighted * shapes).sum(axis=2)
    best = weighted @ (1 - flows) / information
    loss = best[..., None] + _RATE_QUANTILES / np.sqrt(information)[..., None]
    possible = loss > p.LEAST_FITTED_LOSS
    if not possible.any():
        return None
    loss = np.where(possible, loss, 1.0)

    power = np.where(p.POWERS > 0, p.POWERS, 1.0)[:, None]
    log_span = np.log(ages)[:, None, None] + np.log((1 - limit) / loss) / power
    log_prior = -0.5 * ((log_span - np.log(usual_span)) / p.SPAN_LOG_SD) ** 2 - np.log(loss * power)
    log_fit = 0.5 * (best**2 * information - np.log(information))
    log_weight = log_prior + (log_fit + np.log(_AGE_WEIGHTS[:, None] * p.POWER_WEIGHTS))[..., None]
    log_weight = np.where(possible, log_weight, -np.inf)
    weight = np.exp(log_weight - log_weight.max())
    offset = left.max() * (left @ precision @ (1 - flows) - loss * (weighted @ left)[..., None])

    kept = weight > 1e-5
    age_index, power_index, _ = np.nonzero(kept)
    return Courses(
        now=float(times[-1]),
        horizon=p.HORIZON * float(history),
        weight=weight[kept] / weight[kept].sum(),
        age=ages[age_index],
        power=p.POWERS[power_index],
        loss=loss[kept],
        offset=offset[kept],
    )


def observed_flows(series: Series, assessment: FlowAssessment) -> tuple[Floats, Floats]:
    """Each visit's flow as a share of the clean block's, and the covariance of their errors."""
    fit = assessment.fit
    visits = fit.visits
    shift = series.pressures.shift[visits]
    closed = (series.level - series.total)[visits]
    levels = series.level_at(fit.exponent)[visits] - closed
    clean = np.isin(visits, assessment.clean)
    flows = np.exp(levels - levels[clean].mean())
    # An emitter closes all at once, so the total strays from a smooth course by part of one.
    jolt = (np.abs(closed) > 1e-9) * 0.5 / series.open_count[visits]
    covariance = (
        fit.level_covariance
        + fit.visit_noise**2 * np.eye(len(visits))
        + fit.exponent_sd**2 * np.outer(shift, shift)
        + np.diag(jolt**2)
    )
    return flows, covariance * np.outer(flows, flows) + 1e-6 * np.eye(len(visits))
