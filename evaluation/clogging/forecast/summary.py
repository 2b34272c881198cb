"""A forecast as people read it: hours, dates, a band to draw, or the reason there is none."""

import math

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.forecast.gradual_loss import Courses, fit_courses
from evaluation.clogging.forecast.plugging import plug_courses
from evaluation.clogging.prepare.timeline import Timeline
from evaluation.clogging.results import BandPoint, Forecast
from evaluation.notes import Note, Param


def forecast_summary(
    timeline: Timeline, period: BaselinePeriod, visit: int, limit_pct: float, with_band: bool
) -> tuple[Forecast | None, Note]:
    """The forecast at one visit of a baseline period, and its wording."""
    assessment, index = period.assessments[visit], period.indices[visit]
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

    now, flow_pct = timeline.times[index], float(period.relative_flow_pct[visit])
    margin_pct = p.Z_90 * limit_pct * min(assessment.fit.level_sd, p.LARGEST_MARGIN_SD)
    reached, courses = flow_pct <= limit_pct, None
    by_plugs = (
        not assessment.losing
        or period.plugs[visit].lost_share > p.PLUGS_DOMINATE_FROM * assessment.fit.loss
    )
    if by_plugs:
        courses = plug_courses(period, visit, limit_pct / 100)
    elif flow_pct > limit_pct - margin_pct:
        courses = fit_courses(
            period.series, assessment, limit_pct / 100, p.USUAL_SPAN[timeline.axis]
        )
    if reached:
        low, time, high = _passed_at(period, visit, limit_pct, margin_pct)
        if flow_pct > limit_pct - margin_pct:
            # So near the limit, the true crossing may still lie a little ahead.
            high = math.inf if courses is None else max(now, courses.crossing(limit_pct / 100)[2])
    elif courses is None:
        return None, Note(f"clogging.forecast_{'few_plugs' if by_plugs else 'too_few'}")
    else:
        low, time, high = np.maximum(courses.crossing(limit_pct / 100), now).tolist()
        if math.isinf(time):
            return None, Note("clogging.forecast_stalled")

    band: tuple[BandPoint, ...] = ()
    if with_band and courses is not None and not reached:
        band = _band(timeline, index, courses, min(high, now + p.BAND_REACH * (time - now)))
    hours, date = timeline.moment(index, time)
    hours_low, date_low = timeline.moment(index, low)
    hours_high, date_high = (
        (None, None) if math.isinf(high) else timeline.moment(index, float(high))
    )
    forecast = Forecast(hours, hours_low, hours_high, date, date_low, date_high, reached, band)
    return forecast, _in_words(forecast, limit_pct)


def _passed_at(
    period: BaselinePeriod, visit: int, limit_pct: float, margin_pct: float
) -> tuple[float, float, float]:
    """The last visit clearly above the limit, the crossing, and the first clearly below."""
    flows, times = period.relative_flow_pct, period.series.times
    start = next((i for i in reversed(range(visit)) if flows[i] > limit_pct + margin_pct), 0)
    below = next(i for i in range(start + 1, visit + 1) if flows[i] <= limit_pct)
    end = next((i for i in range(below, visit) if flows[i] <= limit_pct - margin_pct), visit)
    share = (flows[below - 1] - limit_pct) / (flows[below - 1] - flows[below])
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


def _in_words(forecast: Forecast, limit_pct: float) -> Note:
    params: dict[str, Param] = {"limit_pct": limit_pct}
    if forecast.hours is not None:
        kind, bounded = "hours" if forecast.date is None else "both", forecast.high is not None
        hours = {"at_h": forecast.hours, "low_h": forecast.low, "high_h": forecast.high}
        params |= {name: round(value) for name, value in hours.items() if value is not None}
    else:
        kind, bounded = "dates", forecast.date_high is not None
    dates = {
        "at_date": forecast.date,
        "low_date": forecast.date_low,
        "high_date": forecast.date_high,
    }
    params |= {name: day.isoformat() for name, day in dates.items() if day is not None}
    if kind == "dates" and not (forecast.date and forecast.date_low):
        return Note("clogging.forecast_stalled")
    if forecast.reached:
        return Note(f"clogging.reached_{kind}", params)
    return Note(f"clogging.forecast_{kind}{'' if bounded else '_open'}", params)
