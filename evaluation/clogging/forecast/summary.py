"""A forecast as people read it: hours, dates, a band to draw, or the reason there is none."""

import math
from dataclasses import replace

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.detect.flow_loss_alarm import FlowAssessment
from evaluation.clogging.forecast.gradual_loss import Courses, fit_courses, observed_flows
from evaluation.clogging.forecast.plugging import plug_courses
from evaluation.clogging.prepare.timeline import Timeline
from evaluation.clogging.results import BandPoint, Forecast
from evaluation.field.arrays import Floats
from evaluation.notes import Note, Param


def forecast_summary(
    timeline: Timeline, period: BaselinePeriod, visit: int, limit_pct: float, with_band: bool
) -> tuple[Forecast | None, Note]:
    """The forecast at one visit of a baseline period, and its wording."""
    assessment = period.assessments[visit]
    if visit == 0:
        return None, Note("clogging.forecast_too_few")
    if assessment is None:
        return None, Note("clogging.forecast_no_flow")
    if assessment.held:
        return forecast_summary(
            timeline, period, int(assessment.fit.visits[-1]), limit_pct, with_band
        )
    if not period.alarm(visit):
        return None, Note("clogging.forecast_no_loss")
    if timeline.axis == "visits":
        return None, Note("clogging.forecast_no_time")

    return _flow_forecast(timeline, period, visit, assessment, limit_pct, with_band)


def _flow_forecast(
    timeline: Timeline,
    period: BaselinePeriod,
    visit: int,
    assessment: FlowAssessment,
    limit_pct: float,
    with_band: bool,
) -> tuple[Forecast | None, Note]:
    index, series, limit = period.indices[visit], period.series, limit_pct / 100
    now, flow_pct = timeline.times[index], float(period.relative_flow_pct[visit])
    margin_pct = p.Z_90 * limit_pct * min(assessment.fit.level_sd, p.LARGEST_MARGIN_SD)
    reached, courses = flow_pct <= limit_pct, None
    by_plugs = (
        not assessment.losing
        or period.plugs[visit].lost_share > p.PLUGS_DOMINATE_FROM * assessment.fit.loss
    )
    if by_plugs:
        courses = plug_courses(period, visit, limit)
    elif flow_pct > limit_pct - margin_pct:
        observed = observed_flows(series, assessment)
        courses = fit_courses(series, assessment, observed, limit, p.USUAL_SPAN[timeline.axis])
    if reached:
        so_far = slice(visit + 1)
        flows_pct = period.relative_flow_pct[so_far]
        low, time, high = passed_at(series.times[so_far], flows_pct, limit_pct, margin_pct)
        if flow_pct > limit_pct - margin_pct:
            # So near the limit, the true crossing may still lie a little ahead.
            high = math.inf if courses is None else max(now, courses.crossing(limit)[2])
    elif courses is None:
        return None, Note(f"clogging.forecast_{'few_plugs' if by_plugs else 'too_few'}")
    else:
        low, time, high = np.maximum(courses.crossing(limit), now).tolist()
        if math.isinf(time):
            return None, Note("clogging.forecast_stalled")

    band: tuple[BandPoint, ...] = ()
    if with_band and courses is not None and not reached:
        band = _band(timeline, index, courses, min(high, now + p.BAND_REACH * (time - now)))
    forecast = replace(as_forecast(timeline, index, (low, time, high), reached), band=band)
    return forecast, _in_words(forecast, limit_pct)


def as_forecast(
    timeline: Timeline, index: int, times: tuple[float, float, float], reached: bool
) -> Forecast:
    """The earliest, likeliest and latest times on the axis, as hours and dates."""
    (low, date_low), (hours, date), (high, date_high) = (
        (None, None) if math.isinf(time) else timeline.moment(index, float(time)) for time in times
    )
    return Forecast(hours, low, high, date, date_low, date_high, reached)


def passed_at(
    times: Floats, values: Floats, limit: float, margin: float
) -> tuple[float, float, float]:
    """The last visit clearly above the limit, the crossing, and the first clearly below.

    The last value is at or under the limit, and an earlier one is above it.
    """
    times, values = times[~np.isnan(values)], values[~np.isnan(values)]
    last = len(values) - 1
    start = next((i for i in reversed(range(last)) if values[i] > limit + margin), 0)
    below = next(i for i in range(start + 1, last + 1) if values[i] <= limit)
    end = next((i for i in range(below, last) if values[i] <= limit - margin), last)
    share = (values[below - 1] - limit) / (values[below - 1] - values[below])
    crossing = times[below - 1] + share * (times[below] - times[below - 1])
    return float(times[start]), float(crossing), float(times[end])


def _band(timeline: Timeline, index: int, courses: Courses, end: float) -> tuple[BandPoint, ...]:
    if end <= courses.now:
        return ()
    band = []
    for time in np.linspace(courses.now, end, p.BAND_POINTS).tolist():
        low, middle, high = (100 * courses.flow_at(time)).tolist()
        band.append(BandPoint(*timeline.moment(index, time), middle, low, high))
    return tuple(band)


def moments(forecast: Forecast) -> dict[str, Param]:
    """A forecast's known hours and dates, as its messages name them."""
    hours = {"at_h": forecast.hours, "low_h": forecast.low, "high_h": forecast.high}
    dates = {
        "at_date": forecast.date,
        "low_date": forecast.date_low,
        "high_date": forecast.date_high,
    }
    params: dict[str, Param] = {name: round(h) for name, h in hours.items() if h is not None}
    return params | {name: day.isoformat() for name, day in dates.items() if day is not None}


def _in_words(forecast: Forecast, limit_pct: float) -> Note:
    params = {"limit_pct": limit_pct, **moments(forecast)}
    if forecast.hours is not None:
        kind, bounded = "hours" if forecast.date is None else "both", forecast.high is not None
    else:
        kind, bounded = "dates", forecast.date_high is not None
    if kind == "dates" and not (forecast.date and forecast.date_low):
        return Note("clogging.forecast_stalled")
    if forecast.reached:
        return Note(f"clogging.reached_{kind}", params)
    return Note(f"clogging.forecast_{kind}{'' if bounded else '_open'}", params)
