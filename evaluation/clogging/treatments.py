"""The flow that each treatment recovered."""

import math
from collections.abc import Sequence

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.inputs import Treatment
from evaluation.clogging.prepare.timeline import Timeline
from evaluation.clogging.results import TreatmentEffect
from evaluation.clogging.wording import say
from evaluation.notes import Note

_Located = tuple[BaselinePeriod, int]


def treatment_effects(
    timeline: Timeline, periods: Sequence[BaselinePeriod], treatments: Sequence[Treatment]
) -> tuple[TreatmentEffect, ...]:
    """Compare the measured visits on either side of each treatment."""
    located = {
        index: (period, visit)
        for period in periods
        for visit, index in enumerate(period.indices)
        if math.isfinite(period.relative_flow_pct[visit])
    }
    effects = []
    for treatment, following in zip(treatments, timeline.next_visit, strict=True):
        before = after = None
        if following is not None:
            before = located.get(max((i for i in located if i < following), default=-1))
            after = located.get(min((i for i in located if i >= following), default=-1))
        before_pct, after_pct = _flow_pct(before), _flow_pct(after)
        recovered_pct = margin_pct = None
        if treatment.kind == "replacement":
            finding = say("effect_new_baseline")
        elif following is None or before is None or before_pct is None:
            finding = say("effect_no_before")
        elif after is None or after_pct is None:
            finding = say("effect_pending")
        elif after[1] == 0 and after[0].step_from is not None and after[0].step_from < 1:
            before_pct = 100 * after[0].step_from
            recovered_pct = after_pct - before_pct
            margin_pct = p.Z_90 * math.hypot(before_pct, after_pct) * _noise(*after)
            finding = say("effect_recovered", before_pct=before_pct, after_pct=after_pct)
        elif before[0] is not after[0]:
            finding = say("effect_other_baseline")
        else:
            recovered_pct = after_pct - before_pct
            margin_pct = p.Z_90 * math.hypot(before_pct, after_pct) * _noise(*after)
            finding = _in_words(before, after, margin_pct)
        effects.append(
            TreatmentEffect(
                treatment.key,
                treatment.kind,
                treatment.date,
                treatment.hours,
                before_pct,
                after_pct,
                recovered_pct,
                margin_pct,
                finding,
            )
        )
    return tuple(effects)


def _flow_pct(located: _Located | None) -> float | None:
    return None if located is None else float(located[0].relative_flow_pct[located[1]])


def _noise(period: BaselinePeriod, visit: int) -> float:
    """The error of one visit's level, as last judged by then."""
    judged = [
        assessment for assessment in period.assessments[: visit + 1] if assessment is not None
    ]
    return judged[-1].fit.level_sd


def _in_words(before: _Located, after: _Located, margin_pct: float) -> Note:
    period, first, second = before[0], before[1], after[1]
    before_pct, after_pct = period.relative_flow_pct[[first, second]].tolist()
    change_pct, pressures = after_pct - before_pct, period.series.pressures
    if change_pct > margin_pct:
        return say("effect_recovered", before_pct=before_pct, after_pct=after_pct)
    # Cleaning a filter restores pressure, which relative flow is made to ignore.
    rise = math.expm1(pressures.shift[second] - pressures.shift[first])
    if rise > p.PRESSURE_RESTORED_BY and not pressures.ungauged[[first, second]].any():
        return say("effect_pressure", rise_pct=100 * rise, after_pct=after_pct)
    name = "effect_worse" if change_pct < -margin_pct else "effect_none"
    return say(name, before_pct=before_pct, after_pct=after_pct)
