"""Every fault that one visit shows, and the verdict on them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from evaluation.clogging.diagnose import thresholds as t
from evaluation.clogging.diagnose.change import change_faults
from evaluation.clogging.diagnose.condition import nominal_faults, supply_faults
from evaluation.clogging.diagnose.local_faults import gushing_faults, lateral_faults, plug_faults
from evaluation.clogging.diagnose.noted import with_field_notes
from evaluation.clogging.diagnose.observed import Observed
from evaluation.clogging.diagnose.oddities import oddities
from evaluation.clogging.diagnose.single_visit import pattern_faults
from evaluation.clogging.wording import say
from evaluation.notes import Note
from evaluation.units import rounded
from evaluation.verdict.decision import AllClear, Fault, Verdict, decide, lone_doubt, ranked, weigh
from evaluation.verdict.terms import CLOGGING_CAUSES, Doubt


def find_faults(seen: Observed, cud_pct: float) -> tuple[Fault, ...]:
    """The faults at a visit, the gravest first. `cud_pct` is the whole block's."""
    supply = list(supply_faults(seen))
    if seen.assessment is None:
        return ranked(with_field_notes(seen, supply))
    changes = list(change_faults(seen))
    faults = [*supply, *lateral_faults(seen), *plug_faults(seen), *gushing_faults(seen), *changes]
    changed = {fault.cause: fault.grade for fault in changes if fault.grade != "suspected"}
    # What the change since the baseline already shows is said only once, and in those words.
    faults += [f for f in nominal_faults(seen) if changed.get(f.cause) not in ("act", f.grade)]
    if not changed.keys() & set(CLOGGING_CAUSES):
        faults += pattern_faults(seen)
    if seen.period.alarm(seen.visit):
        faults = _with_the_alarm(seen, ranked(faults))
    faults = with_field_notes(seen, faults)
    return ranked([*faults, *_low_uniformity(seen, cud_pct, ranked(faults)), *_lone_doubts(seen)])


def judge(seen: Observed, faults: Sequence[Fault]) -> Verdict:
    """The verdict, which says so where the nominal flow could not be checked."""
    nominal_pct, unchecked = 100 * seen.figures.nominal, []
    if math.isnan(nominal_pct):
        unchecked += [] if seen.settings.nominal_flow_l_h else [say("nominal_unknown")]
    elif not seen.settings.nominal_pressure_kpa and seen.exponent > 0:
        unchecked.append(say("nominal_pressure_unknown"))
    if seen.visit > 0:
        flow_pct = float(seen.period.relative_flow_pct[seen.visit])
        steady = seen.visit >= t.STEADY_AFTER_VISITS
        clear = AllClear(say("finding_healthy", flow_pct=flow_pct), say("step_none"), steady)
    elif math.isnan(nominal_pct):
        clear = AllClear(say("finding_nothing_alone"), say("step_give_nominal"))
        unchecked = unchecked if faults else []
    else:
        finding = say("finding_at_nominal", nominal_pct=nominal_pct)
        clear = AllClear(finding, say("step_measure_again"))
    return decide(faults, clear, [*oddities(seen), *unchecked], seen.record.date)


def _with_the_alarm(seen: Observed, faults: Sequence[Fault]) -> list[Fault]:
    """The alarm has weighed every doubt, so whichever fault lowered the flow needs work."""
    for place, fault in enumerate(faults):
        if fault.cause in (*CLOGGING_CAUSES, "one_lateral"):
            doubts = fault.doubts if fault.grade == "act" else ()
            return [
                *faults[:place],
                replace(fault, grade="act", doubts=doubts),
                *faults[place + 1 :],
            ]
    flow_pct = float(seen.period.relative_flow_pct[seen.visit])
    if math.isnan(flow_pct):
        finding, size = say("finding_held_slip"), 0.0
    else:
        finding, size = say("finding_loss", loss_pct=max(100 - flow_pct, 0)), 1 - flow_pct / 100
    return [*faults, Fault("even_clogging", "act", size, finding, say("step_even_clogging"))]


def _low_uniformity(seen: Observed, cud_pct: float, faults: Sequence[Fault]) -> Iterator[Fault]:
    """CUD under its limit needs work whatever the cause, and takes the step of a known one."""
    limit_pct = seen.settings.uniformity_limit_pct
    if math.isnan(cud_pct) or rounded(cud_pct) >= limit_pct:
        return
    short = (limit_pct - cud_pct) / 100
    reach: dict[Doubt, float] = {"small_catch": seen.resolution * (seen.resolution >= t.COARSE)}
    if seen.has_a_stray_plug:
        # One plug is a large part of a small sample's lowest quarter.
        reach["few_emitters"] = 4 / seen.figures.n
    if seen.figures.n < t.FEWEST_EMITTERS:
        reach["few_emitters"] = 1.0
    grade, doubts = weigh(short, 0, 0, reach) or ("act", ())
    known = (fault.next_step for fault in faults if fault.grade != "suspected")
    finding = Note("alerts.uniformity_low", {"cud_pct": cud_pct, "limit_pct": limit_pct})
    step = next(known, Note("alerts.step_uniformity"))
    yield Fault("undetermined", grade, -1.0, finding, step, doubts)


def _lone_doubts(seen: Observed) -> Iterator[Fault]:
    series, visit = seen.series, seen.visit
    if series.slipped[visit] or series.pressures.other_unit[visit]:
        yield lone_doubt("unit_slip", 1.0)
    if seen.resolution >= t.TOO_COARSE:
        yield lone_doubt("small_catch", 1.0)
    # Downhill, ends that give more are ordinary. Pressures or an earlier visit rule that out.
    unusual = series.pressures.profiled[visit] or (visit > 0 and not series.end_excess[0])
    if series.end_excess[visit] > t.CLEARLY_DRAINED and unusual:
        yield lone_doubt("drained_cups")
    step_from = seen.period.step_from
    if visit == 0 and step_from is not None and step_from > 1:
        finding = say("finding_new_emitters", loss_pct=100 * (1 - 1 / step_from))
        yield replace(lone_doubt("emitter_model"), finding=finding)
    if seen.figures.n < t.FEWEST_EMITTERS:
        yield Fault("undetermined", "watch", 0.0, say("finding_too_few"), say("step_measure_more"))
