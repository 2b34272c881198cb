"""The likely cause at a visit, from how the block has changed since its baseline."""

from dataclasses import replace

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.detect.flow_loss_alarm import FlowAssessment
from evaluation.clogging.diagnose.single_visit import (
    diagnose_alone,
    is_low_pressure,
    pressure_evidence,
    say,
    spread_evidence,
    walk_by_note,
    walk_by_share,
)
from evaluation.clogging.inputs import BlockSettings, Visit
from evaluation.clogging.prepare.visit_figures import VisitFigures
from evaluation.clogging.results import Diagnosis
from evaluation.notes import Note
from evaluation.verdict.terms import Cause

# The ends' extra loss, in multiples of the mean loss, from which clogging is "at the ends".
_AT_ENDS_FROM = 0.8
# Without an alarm, a flow this low is still not called healthy.
_DOUBTFUL_BELOW_PCT = 94
_WORN_FROM_PCT = 106


def diagnose(
    period: BaselinePeriod, visit: int, seen: VisitFigures, record: Visit, settings: BlockSettings
) -> Diagnosis:
    """Explain the alarm if there is one; otherwise pressure, a gain, or the visit by itself."""
    assessment = period.assessments[visit]
    known = assessment is not None and assessment.exponent_source != "assumed"
    if visit == 0 or assessment is None:
        return diagnose_alone(seen, record, settings, float(period.exponents[visit]), known)

    flow_pct = float(period.relative_flow_pct[visit])
    flow = say("evidence_relative_flow", flow_pct=flow_pct)
    if period.series.pressures.ungauged[visit]:
        flow = say("evidence_raw_flow", flow_pct=flow_pct)
    pressure = pressure_evidence(seen, against_baseline=True)
    if period.alarm(visit):
        cause, finding, evidence = _clogging(period, visit, assessment, seen, record)
        unsure = cause != "scattered_plugs" and period.series.pressures.ungauged[visit]
        step = say(f"step_{cause}_blind" if unsure else f"step_{cause}")
        facts = (flow, *evidence, *pressure, *spread_evidence(seen, settings))
        return Diagnosis(cause, finding, facts, step)
    if is_low_pressure(seen, settings):
        finding = say("finding_low_pressure", pressure_pct=100 * seen.pressure_share)
        return Diagnosis("low_pressure", finding, (*pressure, flow), say("step_low_pressure"))
    if assessment.gaining or _up_twice_running(assessment, period.assessments[visit - 1], flow_pct):
        ungauged = period.series.pressures.ungauged[visit]
        finding = say("finding_gain_blind" if ungauged else "finding_gain", gain_pct=flow_pct - 100)
        facts = (flow, *pressure, *spread_evidence(seen, settings))
        return Diagnosis("wear_or_leaks", finding, facts, say("step_wear_or_leaks"))

    alone = diagnose_alone(seen, record, settings, assessment.exponent, known)
    facts = (flow, *spread_evidence(seen, settings), *pressure)
    if alone.cause != "none":
        return replace(alone, evidence=facts)
    evidence_so_far = assessment.fit
    if flow_pct < _DOUBTFUL_BELOW_PCT or (
        evidence_so_far.log_bayes_factor > p.HOLD_AT + 1
        and evidence_so_far.loss > p.LEAST_LOSS
        and flow_pct < 100 - 100 * p.LEAST_LOSS
    ):
        return Diagnosis(
            "none", say("finding_unsure", flow_pct=flow_pct), facts, say("step_measure_soon")
        )
    return Diagnosis("none", say("finding_healthy", flow_pct=flow_pct), facts, say("step_none"))


def _up_twice_running(now: FlowAssessment, before: FlowAssessment | None, flow_pct: float) -> bool:
    """Wear is slow, so a rise too small to trust at one visit shows at the one before as well."""
    return (
        flow_pct > _WORN_FROM_PCT and now.gain_z > 2 and before is not None and before.gain_z > 1.5
    )


def _clogging(
    period: BaselinePeriod,
    visit: int,
    assessment: FlowAssessment,
    seen: VisitFigures,
    record: Visit,
) -> tuple[Cause, Note, list[Note]]:
    plugs, evidence = period.plugs[visit], assessment.fit
    loss_pct = 100 - float(period.relative_flow_pct[visit])
    facts = []
    if plugs.count:
        facts.append(say("finding_plugs", count=plugs.count, n=seen.n))
    if walk_by_share(record):
        facts.append(walk_by_note(record))

    at_ends = evidence.tilt >= _AT_ENDS_FROM and assessment.end_loss > 0
    if assessment.held:
        return "end_clogging" if at_ends else "even_clogging", say("finding_held"), facts
    if assessment.losing and (at_ends or evidence.loss > plugs.lost_share):
        if at_ends or plugs.at_ends:
            if at_ends:
                facts.insert(0, say("evidence_ends", drop_pct=100 * min(assessment.end_loss, 1.0)))
            # An early loss at the ends can hide in the noise of the mean.
            if loss_pct < 100 * p.LEAST_LOSS:
                return "end_clogging", say("finding_ends_early"), facts
            return "end_clogging", say("finding_ends", loss_pct=loss_pct), facts
        if period.series.lines.leverage[visit] == 0:
            return "even_clogging", say("finding_loss", loss_pct=max(loss_pct, 0)), facts
        facts.insert(0, say("evidence_even"))
        if loss_pct < 100 * p.LEAST_LOSS:
            return "even_clogging", say("finding_even_early"), facts
        ungauged = period.series.pressures.ungauged[visit]
        return (
            "even_clogging",
            say("finding_even_blind" if ungauged else "finding_even", loss_pct=loss_pct),
            facts,
        )
    if plugs.at_ends:
        return "end_clogging", say("finding_ends_plugged", count=plugs.count, n=seen.n), facts[1:]
    if facts:
        return "scattered_plugs", facts[0], facts[1:]
    return "scattered_plugs", say("finding_plugs_earlier"), facts
