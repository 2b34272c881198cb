"""A block's service life: until its flow or its uniformity reaches a limit, whichever is first."""

import datetime
import math

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.forecast.gradual_loss import fit_courses
from evaluation.clogging.forecast.summary import as_forecast, moments, passed_at
from evaluation.clogging.inputs import BlockSettings
from evaluation.clogging.prepare.timeline import Timeline
from evaluation.clogging.results import Forecast, ServiceLife
from evaluation.clogging.wording import say
from evaluation.field.arrays import Floats
from evaluation.notes import Note
from evaluation.units import rounded


def uniformity_forecast(
    timeline: Timeline, period: BaselinePeriod, visit: int, cuds_pct: Floats, limit_pct: float
) -> Forecast | None:
    """When CUD reaches its limit, by the same family of courses as a loss of flow.

    There is none if CUD was never above the limit, or is not clearly falling.
    """
    assessment, series, index = period.assessments[visit], period.series, period.indices[visit]
    so_far = cuds_pct[: visit + 1]
    if assessment is None or timeline.axis == "visits" or not (so_far[:-1] > limit_pct).any():
        return None
    if not math.isnan(so_far[-1]) and rounded(so_far[-1]) < limit_pct:
        passed = passed_at(series.times[: visit + 1], so_far, limit_pct, 0.0)
        return as_forecast(timeline, index, passed, reached=True)
    fit = assessment.fit
    clean_pct = float(so_far[assessment.clean[: p.EARLY_VISITS]].mean())
    if assessment.held or not clean_pct > limit_pct or np.isnan(so_far[fit.visits]).any():
        return None
    shares, limit = so_far[fit.visits] / clean_pct, limit_pct / clean_pct
    # A fall at one visit alone, such as a spilt cup or a kink, is no course to extend.
    if shares[-1] > 1 - p.LEAST_UNIFORMITY_FALL or shares[-2] > 1 - p.LEAST_UNIFORMITY_FALL / 2:
        return None
    variance = p.UNIFORMITY_SD**2 + p.SCATTER_IN_UNIFORMITY**2 * fit.unrepeated
    # As for flow, the constant stands for the clean value, which is itself measured.
    covariance = variance * (np.eye(len(shares)) + 1 / p.EARLY_VISITS)
    span = p.USUAL_SPAN[timeline.axis]
    courses = fit_courses(series, assessment, (shares, covariance), limit, span)
    if courses is None:
        return None
    low, time, high = np.maximum(courses.crossing(limit), courses.now).tolist()
    return None if math.isinf(time) else as_forecast(timeline, index, (low, time, high), False)


def service_life(
    flow: Forecast | None, uniformity: Forecast | None, settings: BlockSettings
) -> ServiceLife | None:
    """The earlier of two forecasts."""
    lives = []
    if flow is not None:
        lives.append(ServiceLife("flow", settings.limit_pct, flow))
    if uniformity is not None:
        lives.append(ServiceLife("uniformity", settings.uniformity_limit_pct, uniformity))
    return min(lives, key=lambda life: _when(life.forecast), default=None)


def uniformity_note(life: ServiceLife) -> Note | None:
    """A service life that uniformity ends, in words; None if its days are beyond the calendar."""
    forecast = life.forecast
    if forecast.hours is None and not (forecast.date and forecast.date_low):
        return None
    tense = "passed" if forecast.reached else "ahead"
    axis = "dates" if forecast.hours is None else "hours"
    return say(f"uniformity_{tense}_{axis}", limit_pct=life.limit_pct, **moments(forecast))


def _when(forecast: Forecast) -> float:
    if forecast.hours is not None:
        return forecast.hours
    return (forecast.date or datetime.date.max).toordinal()
