"""Faults that show as a change since the baseline, and what in the measuring could pass for one."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.flow_loss_alarm import FlowAssessment
from evaluation.clogging.diagnose import thresholds as t
from evaluation.clogging.diagnose.observed import Observed
from evaluation.clogging.prepare.row_statistics import fit_lines
from evaluation.clogging.wording import say
from evaluation.field.arrays import Floats
from evaluation.verdict.decision import Fault, Grade, Reach, named_doubts, weigh
from evaluation.verdict.terms import Cause, Doubt


@dataclass(frozen=True)
class _Change:
    """What the emitters that are not set apart have kept of their baseline, in ascending order."""

    kept: Floats
    loss: float
    reach: Reach


def change_faults(seen: Observed) -> Iterator[Fault]:
    assessment = seen.assessment
    if seen.visit == 0 or assessment is None:
        return
    if assessment.held:
        if assessment.losing:
            cause: Cause = "end_clogging" if is_losing_at_ends(seen) else "even_clogging"
            finding = say(
                "finding_held_slip" if seen.series.slipped[seen.visit] else "finding_held"
            )
            yield Fault(cause, "act", assessment.fit.loss, finding, say(f"step_{cause}"))
        return
    relative = seen.period.relative[seen.visit]
    kept = np.sort(relative[~seen.apart & ~np.isnan(relative)])
    if not len(kept):
        return
    change = _Change(kept, 1 - float(kept.mean()), _reach(seen, assessment))
    if diverging := list(_diverging(seen, change)):
        yield from diverging
    elif not assessment.losing:
        yield from _wear(seen, assessment, change)
        yield from _borderline(seen, assessment, change)
    elif seen.weak is None and is_losing_at_ends(seen):
        yield from _loss_at_ends(seen, assessment, change)
    elif (seen.apart & ~seen.series.blocked[seen.visit] & ~seen.series.excessive[seen.visit]).any():
        yield from _loss_of_the_others(seen, assessment, change)
    else:
        yield _even_loss(seen, change)


def is_losing_at_ends(seen: Observed) -> bool:
    found = seen.assessment
    return bool(found and found.losing and found.fit.tilt >= t.AT_ENDS_FROM and found.end_loss > 0)


def _reach(seen: Observed, assessment: FlowAssessment) -> Reach:
    reach = {doubt: t.DOUBT_SDS * sd for doubt, sd in assessment.fit.level_doubts.items()}
    if assessment.exponent_source == "assumed":
        shift = abs(float(seen.series.pressures.shift[seen.visit]))
        if shift > p.EXPONENT_LEARNED_FROM_SWING:
            reach["exponent"] = t.DOUBT_SDS * assessment.fit.exponent_sd * shift
    return reach


def _loss(seen: Observed, cause: Cause, grade: Grade, size: float, name: str) -> Fault:
    """A loss seen without a gauge may be the supply's, and its step says to look there first."""
    finding = say(f"finding_{name}", loss_pct=100 * max(size, 0))
    if seen.ungauged:
        return Fault(cause, grade, size, finding, say(f"step_{cause}_blind"), ("pressure",))
    return Fault(cause, grade, size, finding, say(f"step_{cause}"))


def _block_loss(seen: Observed) -> float:
    return 1 - float(seen.period.relative_flow_pct[seen.visit]) / 100


def _even_loss(seen: Observed, change: _Change) -> Fault:
    loss = change.loss if seen.apart.any() else _block_loss(seen)
    if loss < p.LEAST_LOSS:
        name = "even_early"
    elif seen.apart.any():
        name = "others"
    elif seen.series.lines.leverage[seen.visit] == 0:
        name = "loss"
    else:
        name = "even_blind" if seen.ungauged else "even"
    return _loss(seen, "even_clogging", "act", loss, name)


def _loss_at_ends(seen: Observed, assessment: FlowAssessment, change: _Change) -> Iterator[Fault]:
    loss = _block_loss(seen)
    # An early loss at the ends can hide in the noise of the mean.
    yield _loss(seen, "end_clogging", "act", loss, "ends" if loss >= p.LEAST_LOSS else "ends_early")
    at_heads = seen.series.matrix.along[seen.visit] < 1 - p.LAST_EMITTERS_FROM
    heads = seen.period.relative[seen.visit][at_heads & ~seen.apart]
    if len(heads := heads[~np.isnan(heads)]):
        yield from _if_real(seen, assessment, change, heads, "heads")


def _loss_of_the_others(
    seen: Observed, assessment: FlowAssessment, change: _Change
) -> Iterator[Fault]:
    """A weak lateral or a few clogged emitters lower the mean. Did the others lose flow too?"""
    others = np.where(seen.apart, np.nan, seen.period.relative[seen.visit])
    lines = fit_lines(others[None], seen.series.matrix.along[seen.visit][None])
    fall, leverage = -float(lines.slope[0]), float(lines.leverage[0])
    error = math.sqrt(lines.variance[0] / leverage) if leverage else math.inf
    if fall > max(t.LOW_ENDS[0], t.LOW_ENDS_SDS[0] * error):
        yield _loss(seen, "end_clogging", "act", change.loss, "others_ends")
    else:
        yield from _if_real(seen, assessment, change, change.kept, "others")


def _if_real(
    seen: Observed, assessment: FlowAssessment, change: _Change, kept: Floats, name: str
) -> Iterator[Fault]:
    """Even clogging, if some emitters have lost more than sampling and measuring could show."""
    loss = 1 - float(kept.mean())
    error = math.sqrt(2 * (p.GAUGED_NOISE[0] ** 2 + assessment.fit.unrepeated / len(kept)))
    graded = weigh(loss - t.OTHERS_SDS * error + p.LEAST_LOSS, *t.OTHERS_LOSS, change.reach)
    if graded is not None and graded[0] != "suspected":
        yield _loss(seen, "even_clogging", graded[0], loss, name)


def _diverging(seen: Observed, change: _Change) -> Iterator[Fault]:
    """Some emitters lose while others gain, and the mean shows neither."""
    quarter = len(change.kept) // 4
    if quarter < 2:
        return
    loss, gain = 1 - float(change.kept[:quarter].mean()), float(change.kept[-quarter:].mean()) - 1
    if min(loss, gain) < t.DIVERGING[0]:
        return
    early = seen.series.scatter[: min(seen.visit, p.EARLY_VISITS)]
    grown = seen.figures.cv_corrected**2 / max(float(np.fmin.reduce(early)), t.LEAST_EARLY_SD**2)
    by_chance = 1 + t.SCATTER_GROWTH / math.sqrt(len(early))
    graded = weigh(loss, *t.DIVERGING, {"small_catch": seen.resolution})
    if grown > by_chance and graded is not None:
        finding = say("finding_diverging", loss_pct=100 * loss, gain_pct=100 * gain)
        grade, doubts = graded
        yield Fault("scattered_plugs", grade, loss / 4, finding, say("step_inspect"), doubts)
        if grade != "suspected":
            yield Fault("wear_or_leaks", "watch", gain / 4, finding, say("step_wear_or_leaks"))


def _wear(seen: Observed, assessment: FlowAssessment, change: _Change) -> Iterator[Fault]:
    gain, before = -change.loss, seen.period.assessments[seen.visit - 1]
    least, now_sds, before_sds = t.SLOW_WEAR
    twice = gain > least and assessment.gain_z > now_sds and before and before.gain_z > before_sds
    # A block that began under its nominal flow and climbs towards it is being cleaned.
    cleaned = (
        seen.series.nominal[0] < 1 - p.LOT_WITHIN and seen.figures.sound_nominal < 1 + p.LOT_WITHIN
    )
    graded = weigh(gain, *t.WEAR, change.reach)
    if (assessment.gaining or twice) and not cleaned and graded is not None:
        name = "gain_blind" if seen.ungauged else "others_gain" if seen.apart.any() else "gain"
        finding, step = say(f"finding_{name}", gain_pct=100 * gain), say("step_wear_or_leaks")
        doubts: tuple[Doubt, ...] = ("pressure",) if seen.ungauged else graded[1]
        # Too much water wastes it, where too little costs the crop.
        yield Fault("wear_or_leaks", graded[0], gain / 2, finding, step, doubts)


def _borderline(seen: Observed, assessment: FlowAssessment, change: _Change) -> Iterator[Fault]:
    """A loss that raised no alarm, because the measuring or chance could explain it."""
    cooling = -min(float(seen.series.temperatures.effect[seen.visit]), 0.0)
    as_caught, reach = 1 - (1 - change.loss) * math.exp(-cooling), dict(change.reach)
    reach["water_temperature"] = reach.get("water_temperature", 0.0) + cooling
    at_ends = {doubt: t.DOUBT_SDS * sd for doubt, sd in assessment.fit.tilt_doubts.items()}
    fit, step = assessment.fit, say("step_measure_soon")
    if as_caught > t.EXPLAINED_LOSS and (doubts := named_doubts(as_caught, reach)):
        finding = say("finding_loss_in_doubt", loss_pct=100 * as_caught)
        yield Fault("even_clogging", "suspected", as_caught, finding, step, doubts)
    elif assessment.end_loss > t.EXPLAINED_END_LOSS and (
        doubts := named_doubts(assessment.end_loss, at_ends)
    ):
        finding = say("finding_end_loss_in_doubt", drop_pct=100 * assessment.end_loss)
        yield Fault("end_clogging", "suspected", assessment.end_loss / 2, finding, step, doubts)
    elif change.loss > t.DOUBTFUL_LOSS or (
        fit.evidence > t.BORDERLINE_AT and min(fit.loss, change.loss) > p.LEAST_LOSS
    ):
        finding = say("finding_unsure", flow_pct=100 * (1 - _block_loss(seen)))
        doubts = ("pressure",) if seen.ungauged else ()
        yield Fault("even_clogging", "suspected", change.loss, finding, step, doubts)
