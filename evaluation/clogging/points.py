"""The points of a trend: each visit's figures, verdict and caveats."""

import math
from collections.abc import Sequence

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.diagnose.causes import diagnose
from evaluation.clogging.diagnose.single_visit import is_low_pressure, say
from evaluation.clogging.forecast.summary import forecast_summary
from evaluation.clogging.inputs import BlockSettings
from evaluation.clogging.prepare.exponent import exponent_prior
from evaluation.clogging.prepare.row_statistics import row_count
from evaluation.clogging.prepare.timeline import Timeline
from evaluation.clogging.prepare.visit_figures import visit_figures
from evaluation.clogging.results import Diagnosis, ExponentSource, Point
from evaluation.field.arrays import Floats, optional
from evaluation.field.uniformity import uniformity
from evaluation.notes import Note

_COEFFICIENTS = ("mean_flow_l_h", "cvq_pct", "cuc_pct", "cud_pct", "cue_pct", "cuh_pct", "cua_pct")
_PRESSURE_MATTERS_FROM = 0.03


def make_points(
    timeline: Timeline,
    period: BaselinePeriod,
    settings: BlockSettings,
    visits: Sequence[int],
    last: int,
) -> list[Point]:
    """The points for some visits of a baseline period. Only the timeline's `last` gets a band."""
    series = period.series
    all_figures = visit_figures(series, period.exponents, settings)
    flows = series.matrix.flow_l_h
    clogged = ((period.relative < p.CLOGGED_BELOW) | (flows == 0)).sum(axis=1).tolist()
    plugged = (flows == 0).sum(axis=1).tolist()
    points = []
    for visit, figures in zip(visits, _coefficients(flows[list(visits)]), strict=True):
        index, seen, assessment = (
            period.indices[visit],
            all_figures[visit],
            period.assessments[visit],
        )
        record = timeline.visits[index]
        source = _source(settings) if assessment is None else assessment.exponent_source
        forecast, forecast_note = forecast_summary(
            timeline, period, visit, settings.limit_pct, index == last
        )
        mean_flow_l_h, cvq, cuc, cud, cue, cuh, cua = figures
        points.append(
            Point(
                key=record.key,
                date=record.date,
                hours=timeline.hours(index),
                baseline=visit == 0 and assessment is not None,
                n=seen.n,
                mean_flow_l_h=mean_flow_l_h,
                relative_flow_pct=_known(period.relative_flow_pct[visit]),
                nominal_flow_pct=_known(100 * seen.nominal),
                cvq_pct=cvq,
                cuc_pct=cuc,
                cud_pct=cud,
                cue_pct=cue,
                cuh_pct=cuh,
                cua_pct=cua,
                clogged_pct=100 * clogged[visit] / seen.n,
                plugged_pct=100 * plugged[visit] / seen.n,
                pressure_kpa=_known(seen.pressure_kpa),
                relative_pressure_pct=_known(100 * seen.pressure_share),
                low_pressure=is_low_pressure(seen, settings),
                exponent=float(period.exponents[visit]),
                exponent_source=source,
                clogging_alarm=period.alarm(visit),
                forecast=forecast,
                forecast_note=forecast_note,
                diagnosis=diagnose(period, visit, seen, record, settings),
                warnings=_warnings(period, visit, source),
            )
        )
    return points


def unmeasured_diagnosis() -> Diagnosis:
    return Diagnosis("undetermined", say("finding_not_measured"), (), say("step_measure_more"))


def unmeasured_point(timeline: Timeline, index: int, settings: BlockSettings, alarm: bool) -> Point:
    """A visit at which no emitter could be measured. It leaves the alarm as it was."""
    record = timeline.visits[index]
    return Point(
        key=record.key,
        date=record.date,
        hours=timeline.hours(index),
        baseline=False,
        n=0,
        mean_flow_l_h=None,
        relative_flow_pct=None,
        nominal_flow_pct=None,
        cvq_pct=None,
        cuc_pct=None,
        cud_pct=None,
        cue_pct=None,
        cuh_pct=None,
        cua_pct=None,
        clogged_pct=None,
        plugged_pct=None,
        pressure_kpa=record.inlet_pressure_kpa,
        relative_pressure_pct=None,
        low_pressure=False,
        exponent=exponent_prior(settings).start,
        exponent_source=_source(settings),
        clogging_alarm=alarm,
        forecast=None,
        forecast_note=say("finding_not_measured"),
        diagnosis=unmeasured_diagnosis(),
        warnings=(say("finding_not_measured"),),
    )


def _source(settings: BlockSettings) -> ExponentSource:
    return "assumed" if settings.exponent is None else "given"


def _known(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def _coefficients(flows_l_h: Floats) -> list[list[float | None]]:
    ordered, counts = np.sort(flows_l_h, axis=1), row_count(flows_l_h)
    figures = np.empty((len(ordered), len(_COEFFICIENTS)))
    for count in set(counts.tolist()):
        found = uniformity(ordered[counts == count, :count])
        figures[counts == count] = np.transpose([getattr(found, name) for name in _COEFFICIENTS])
    return [optional(row) for row in figures]


def _warnings(period: BaselinePeriod, visit: int, source: ExponentSource) -> tuple[Note, ...]:
    series, exponent = period.series, round(float(period.exponents[visit]), 2)
    pressures = series.pressures
    notes = []
    if pressures.ungauged[visit]:
        notes.append(say("pressure_not_ruled_out"))
    elif pressures.ungauged[0]:
        notes.append(say("baseline_without_pressure"))
    else:
        if pressures.gauged_elsewhere[visit]:
            notes.append(say("pressure_unlike"))
        if source != "given" and visit > 0:
            notes.append(say(f"exponent_{source}", exponent=exponent))
    if series.unregulated[visit] > _PRESSURE_MATTERS_FROM / 2:
        notes.append(say("pressure_out_of_range"))
    if series.partial[visit]:
        notes.append(say("partial_visit"))
    if pressures.slipped[visit]:
        notes.append(say("pressure_slip"))
    if series.excessive[0].any():
        notes.append(say("baseline_wild"))
    if period.assessments[0] is None:
        notes.append(say("baseline_dry"))
    return tuple(notes)
