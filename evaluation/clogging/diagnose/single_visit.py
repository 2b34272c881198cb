"""The likely cause from one visit alone, after the partition of variation in ASAE EP458."""

import math

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import BlockSettings, Visit
from evaluation.clogging.prepare.visit_figures import VisitFigures
from evaluation.clogging.results import Diagnosis
from evaluation.notes import Note, Param
from evaluation.verdict.terms import Cause

_ISO_CVF = 0.07
_LEAST_END_DROP = 0.10
_LEAST_HYDRAULIC_CV = 0.06
_LEAST_EMITTER_CV = 0.10
_NOMINAL_WITHIN = 0.15


def say(name: str, /, **params: Param) -> Note:
    """A note of this subject."""
    return Note(f"clogging.{name}", params)


def is_low_pressure(seen: VisitFigures, settings: BlockSettings) -> bool:
    return 100 * seen.pressure_share < settings.low_pressure_pct


def diagnose_alone(
    seen: VisitFigures, visit: Visit, settings: BlockSettings, exponent: float, exponent_known: bool
) -> Diagnosis:
    """Name the first cause that the visit shows clearly, the gravest first."""

    def verdict(cause: Cause, finding: Note, *evidence: Note, step: str | None = None) -> Diagnosis:
        facts = (*evidence, *spread_evidence(seen, settings), *pressure_evidence(seen))
        return Diagnosis(cause, finding, facts, say(f"step_{step or cause}"))

    if seen.blocked == seen.n:
        return Diagnosis(
            "no_flow", say("finding_no_flow"), pressure_evidence(seen), say("step_no_flow")
        )
    ends_low = _ends_low(seen, _leeway(seen, settings), exponent, exponent_known)
    # Only measured pressures can tell dry ends from a lateral that runs out of pressure.
    dry_ends = seen.blocked >= 3 and seen.blocked_at_ends == seen.blocked
    if seen.blocked / seen.n >= p.LEAST_PLUGGED_SHARE:
        plugged = say("finding_plugs", count=seen.blocked, n=seen.n)
        if dry_ends and seen.hydraulics is None:
            return verdict("undetermined", say("finding_ends_dry"), plugged, step="measure_ends")
        if dry_ends:
            return verdict(
                "end_clogging", say("finding_ends_plugged", count=seen.blocked, n=seen.n)
            )
        return verdict("scattered_plugs", plugged)
    if walk_by_share(visit) >= p.LEAST_PLUGGED_SHARE and (visit.plugged_count or 0) > 1:
        return verdict("scattered_plugs", walk_by_note(visit))
    if is_low_pressure(seen, settings):
        return verdict(
            "low_pressure", say("finding_low_pressure", pressure_pct=100 * seen.pressure_share)
        )
    if ends_low:
        drop_pct = 100 * seen.end_drop
        if seen.hydraulics is None:
            return verdict(
                "undetermined",
                say("finding_ends_unexplained", drop_pct=drop_pct),
                step="measure_ends",
            )
        return verdict("end_clogging", say("finding_ends_low", drop_pct=drop_pct))
    if _ends_low(seen, 0.0, exponent, exponent_known):
        finding = say("finding_ends_in_doubt", drop_pct=100 * seen.end_drop)
        return verdict("undetermined", finding, step="gauge_ends")
    if seen.excessive:
        return verdict("wear_or_leaks", say("finding_gushing", count=seen.excessive, n=seen.n))
    # On a long lateral, friction alone can keep the mean below the nominal flow.
    least = 1 - _NOMINAL_WITHIN - _leeway(seen, settings)
    as_designed = seen.hydraulics == "geometry" and seen.of_expected > least
    if seen.nominal < 1 - _NOMINAL_WITHIN and not as_designed:
        if seen.nominal_corrected:
            return verdict(
                "even_clogging", say("finding_below_nominal", nominal_pct=100 * seen.nominal)
            )
        finding = say("finding_nominal_unexplained", nominal_pct=100 * seen.nominal)
        return verdict("undetermined", finding, step="measure_ends")
    if seen.nominal > 1 + _NOMINAL_WITHIN and seen.nominal_corrected:
        return verdict(
            "wear_or_leaks", say("finding_above_nominal", nominal_pct=100 * seen.nominal)
        )
    if (
        seen.cv_hydraulic >= _LEAST_HYDRAULIC_CV
        and seen.cv_hydraulic > seen.cv_emitters
        and seen.cv > seen.cv_corrected
    ):
        return verdict("pressure_spread", say("finding_pressure_spread", cv_pct=100 * seen.cv))
    if _beyond_manufacture(seen, settings):
        cv_pct = 100 * seen.cv
        if seen.skew > 1:
            return verdict("wear_or_leaks", say("finding_some_high", cv_pct=cv_pct))
        if seen.skew < -1:
            return verdict("scattered_plugs", say("finding_some_low", cv_pct=cv_pct))
        step = "inspect" if seen.hydraulics == "pressures" else "measure_ends"
        return verdict("undetermined", say("finding_uneven", cv_pct=cv_pct), step=step)
    if _leeway(seen, settings) and seen.cv_hydraulic >= _LEAST_HYDRAULIC_CV:
        return verdict("pressure_spread", say("finding_pressure_spread", cv_pct=100 * seen.cv))
    if seen.n < 4:
        return verdict("undetermined", say("finding_too_few"), step="measure_more")
    return verdict("none", say("finding_nothing_alone"), step="measure_again")


def spread_evidence(seen: VisitFigures, settings: BlockSettings) -> tuple[Note, ...]:
    """How the variation of flow divides between hydraulics and the emitters."""
    if seen.hydraulics is None or math.isnan(seen.cv):
        return ()
    split = say(
        f"evidence_split_{seen.hydraulics}",
        cv_pct=100 * seen.cv,
        hydraulic_pct=100 * seen.cv_hydraulic,
        emitters_pct=100 * seen.cv_emitters,
    )
    if settings.cvf_pct is None:
        return (split,)
    return split, say("evidence_manufacture", cvf_pct=settings.cvf_pct)


def pressure_evidence(seen: VisitFigures, against_baseline: bool = False) -> tuple[Note, ...]:
    """What the gauges say, or that there were none."""
    if math.isnan(seen.pressure_kpa):
        return (say("pressure_not_ruled_out"),)
    if not (seen.pressure_of_design or against_baseline):
        return ()
    against = "design" if seen.pressure_of_design else "baseline"
    return (say(f"evidence_pressure_{against}", pressure_pct=100 * seen.pressure_share),)


def walk_by_share(visit: Visit) -> float:
    return (visit.plugged_count or 0) / (visit.inspected_count or math.inf)


def walk_by_note(visit: Visit) -> Note:
    return say("finding_walk_by", count=visit.plugged_count, n=visit.inspected_count)


def _leeway(seen: VisitFigures, settings: BlockSettings) -> float:
    return settings.end_leeway if seen.hydraulics == "geometry" else 0.0


def _ends_low(seen: VisitFigures, leeway: float, exponent: float, exponent_known: bool) -> bool:
    """Whether the ends fall short by more than chance or a wrong allowance could explain."""
    if seen.hydraulics == "geometry":
        slack = 0.35
    elif exponent_known or exponent <= p.COMPENSATING_UP_TO:
        slack = 0.1
    else:
        # A laminar emitter loses twice as much to a fall of pressure as the 0.5 assumed.
        slack = 1.0
    beyond = seen.end_drop - max(leeway, slack * abs(seen.hydraulic_drop))
    clear = seen.end_drop > max(_LEAST_END_DROP, 3.8 * seen.end_drop_sd)
    return clear and beyond > max(_LEAST_END_DROP / 2, 3 * seen.end_drop_sd)


def _beyond_manufacture(seen: VisitFigures, settings: BlockSettings) -> bool:
    cvf = _ISO_CVF if settings.cvf_pct is None else settings.cvf_pct / 100
    by_chance = 1 + 2.6 / math.sqrt(2 * max(seen.n - 1, 1))
    unexplained = min(seen.cv, seen.cv_corrected)
    # A fall along a lateral has a standard deviation of about 0.4 of its depth.
    allowed = math.hypot(max(_LEAST_EMITTER_CV, cvf * by_chance), 0.4 * _leeway(seen, settings))
    return seen.n >= 4 and unexplained > allowed
