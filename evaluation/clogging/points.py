"""The points of a trend: each visit's figures, verdict and caveats."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from typing import Any

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.diagnose.evidence import evidence
from evaluation.clogging.diagnose.faults import find_faults, judge
from evaluation.clogging.diagnose.observed import Observed, observe
from evaluation.clogging.forecast.service_life import (
    service_life,
    uniformity_forecast,
    uniformity_note,
)
from evaluation.clogging.forecast.summary import forecast_summary
from evaluation.clogging.inputs import BlockSettings, Visit
from evaluation.clogging.prepare.exponent import exponent_prior
from evaluation.clogging.prepare.row_statistics import row_count
from evaluation.clogging.prepare.timeline import Timeline
from evaluation.clogging.results import NOT_MEASURED, Diagnosis, ExponentSource, Point
from evaluation.clogging.wording import say
from evaluation.field.arrays import Floats, optional
from evaluation.field.uniformity import UNIFORMITY_FIGURES, uniformity
from evaluation.field.whole_block import block_cud_pct
from evaluation.notes import Note
from evaluation.verdict.decision import Verdict

_COEFFICIENTS = [each.name for each in fields(Point) if each.name in UNIFORMITY_FIGURES]


def make_points(
    timeline: Timeline,
    period: BaselinePeriod,
    settings: BlockSettings,
    visits: Sequence[int],
    last: int,
) -> list[Point]:
    """The points for some visits of a baseline period. Only the timeline's `last` gets a band."""
    flows = period.series.matrix.flow_l_h
    records = [timeline.visits[index] for index in period.indices]
    counts = np.array([(each.plugged_count, each.inspected_count) for each in records], float)
    cuds_pct = block_cud_pct(flows, *counts.T)
    every_visit = observe(timeline, period, visits, settings)
    return [
        _point(timeline, seen, coefficients, cuds_pct, period.indices[seen.visit] == last)
        for seen, coefficients in zip(every_visit, _coefficients(flows[list(visits)]), strict=True)
    ]


def _point(
    timeline: Timeline,
    seen: Observed,
    coefficients: dict[str, Any],
    cuds_pct: Floats,
    with_band: bool,
) -> Point:
    period, visit, settings, figures = seen.period, seen.visit, seen.settings, seen.figures
    dry = period.series.matrix.flow_l_h[visit] == 0
    clogged = (period.relative[visit] < p.CLOGGED_BELOW) | dry
    source = _source(settings) if seen.assessment is None else seen.assessment.exponent_source
    faults = find_faults(seen, float(cuds_pct[visit]))
    verdict = judge(seen, faults)
    forecast, note = forecast_summary(timeline, period, visit, settings.limit_pct, with_band)
    of_uniformity = None
    # One plug, or a coarse cylinder, moves the CUD of a sample that says little of the block.
    if verdict.causes and not (seen.has_a_stray_plug or "small_catch" in verdict.doubts):
        limit_pct = settings.uniformity_limit_pct
        of_uniformity = uniformity_forecast(timeline, period, visit, cuds_pct, limit_pct)
    life = service_life(forecast and replace(forecast, band=()), of_uniformity, settings)
    if life is not None and life.limit == "uniformity":
        note = uniformity_note(life) or note
    return Point(
        key=seen.record.key,
        date=seen.record.date,
        hours=timeline.hours(period.indices[visit]),
        baseline=visit == 0 and seen.assessment is not None,
        n=figures.n,
        relative_flow_pct=_known(period.relative_flow_pct[visit]),
        nominal_flow_pct=None if period.series.slipped[visit] else _known(100 * figures.nominal),
        **coefficients,
        clogged_pct=100 * int(clogged.sum()) / figures.n,
        plugged_pct=100 * int(dry.sum()) / figures.n,
        pressure_kpa=_known(figures.pressure_kpa),
        relative_pressure_pct=_known(100 * figures.pressure_share),
        low_pressure=seen.low_pressure,
        exponent=seen.exponent,
        exponent_source=source,
        clogging_alarm=period.alarm(visit),
        forecast=forecast,
        forecast_note=note,
        diagnosis=diagnosis_of(verdict, tuple(evidence(seen))),
        warnings=(*_pressure_warnings(seen, source), *_other_warnings(seen)),
        verdict=verdict,
        faults=faults,
        block_cud_pct=_known(cuds_pct[visit]),
        service_life=life,
    )


def diagnosis_of(verdict: Verdict, facts: Sequence[Note] = ()) -> Diagnosis:
    """A verdict with its gravest cause only."""
    said = {note.code for note in (verdict.finding, *verdict.remarks)}
    news = tuple(fact for fact in facts if fact.code not in said)
    cause = verdict.causes[0] if verdict.causes else "none"
    return Diagnosis(cause, verdict.finding, news, verdict.next_step)


def unmeasured_point(
    record: Visit, hours: float | None, settings: BlockSettings, before: Point | None
) -> Point:
    """A visit at which no emitter could be measured. It leaves an alarm, and its verdict, on."""
    held = before if before is not None and before.clogging_alarm else None
    blank: dict[str, Any] = {each.name: None for each in fields(Point)}
    known: dict[str, Any] = {
        "key": record.key,
        "date": record.date,
        "hours": hours,
        "baseline": False,
        "n": 0,
        "pressure_kpa": record.inlet_pressure_kpa,
        "low_pressure": False,
        "exponent": exponent_prior(settings).start,
        "exponent_source": _source(settings),
        "clogging_alarm": held is not None,
        "forecast_note": NOT_MEASURED.finding,
        "diagnosis": diagnosis_of(NOT_MEASURED),
        "warnings": (NOT_MEASURED.finding,),
        "verdict": NOT_MEASURED if held is None else held.verdict,
        "faults": () if held is None else held.faults,
    }
    return Point(**blank | known)


def set_aside_point(record: Visit, settings: BlockSettings) -> Point:
    """A visit dated in the future, which says nothing until its date is corrected."""
    finding = say("dated_ahead", date=str(record.date))
    step = say("step_correct_date")
    verdict = replace(NOT_MEASURED, finding=finding, next_step=step, next_visit_days=0)
    point = unmeasured_point(record, record.hours, settings, None)
    diagnosis = diagnosis_of(verdict)
    return replace(
        point, forecast_note=finding, diagnosis=diagnosis, warnings=(finding,), verdict=verdict
    )


def _source(settings: BlockSettings) -> ExponentSource:
    return "assumed" if settings.exponent is None else "given"


def _known(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def _coefficients(flows_l_h: Floats) -> list[dict[str, float | None]]:
    ordered, counts = np.sort(flows_l_h, axis=1), row_count(flows_l_h)
    figures = np.empty((len(ordered), len(_COEFFICIENTS)))
    for count in set(counts.tolist()):
        found = uniformity(ordered[counts == count, :count])
        figures[counts == count] = np.transpose([getattr(found, name) for name in _COEFFICIENTS])
    return [dict(zip(_COEFFICIENTS, optional(row), strict=True)) for row in figures]


def _pressure_warnings(seen: Observed, source: ExponentSource) -> Iterator[Note]:
    pressures, visit = seen.series.pressures, seen.visit
    if pressures.other_unit[visit]:
        yield say("pressure_other_unit")
    if pressures.ungauged[visit]:
        yield say("pressure_not_ruled_out")
    elif pressures.ungauged[0]:
        yield say("baseline_without_pressure")
    else:
        if pressures.gauged_elsewhere[visit]:
            yield say("pressure_unlike")
        if source != "given" and visit > 0:
            yield say(f"exponent_{source}", exponent=round(seen.exponent, 2))
    if seen.series.unregulated[visit] > p.WORTH_A_WARNING:
        yield say("pressure_out_of_range")
    if pressures.slipped[visit]:
        yield say("pressure_slip")


def _other_warnings(seen: Observed) -> Iterator[Note]:
    series, visit = seen.series, seen.visit
    if abs(effect := float(series.temperatures.effect[visit])) > p.WORTH_A_WARNING:
        yield say("temperature_corrected", change_pct=100 * abs(math.expm1(effect)))
    flagged = {
        "partial_visit": series.partial[visit],
        "flow_other_unit": series.slipped[visit],
        "baseline_wild": series.excessive[0].any(),
        "baseline_dry": seen.period.assessments[0] is None,
        "baseline_at_nominal": visit == 0 and seen.period.step_from is not None,
    }
    yield from (say(name) for name, applies in flagged.items() if applies)
