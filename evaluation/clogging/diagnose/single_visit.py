"""The likely cause from one visit alone, after the partition of variation in ASAE EP458."""

import math

from evaluation.clogging.detect.plug_alarm import LEAST_SHARE
from evaluation.clogging.inputs import BlockSettings, Visit
from evaluation.clogging.prepare.exponent import COMPENSATING_UP_TO
from evaluation.clogging.prepare.snapshot import Snapshot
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


def is_low_pressure(shot: Snapshot, settings: BlockSettings) -> bool:
    return 100 * shot.pressure_share < settings.low_pressure_pct


def diagnose_alone(
    shot: Snapshot, visit: Visit, settings: BlockSettings, exponent: float, exponent_known: bool
) -> Diagnosis:
    """Name the first cause that the visit shows clearly, the gravest first."""

    def verdict(cause: Cause, finding: Note, *evidence: Note, step: str | None = None) -> Diagnosis:
        facts = (*evidence, *spread_evidence(shot, settings), *pressure_evidence(shot))
        return Diagnosis(cause, finding, facts, say(f"step_{step or cause}"))

    if shot.blocked == shot.n:
        return Diagnosis(
            "no_flow", say("finding_no_flow"), pressure_evidence(shot), say("step_no_flow")
        )
    ends_low = _ends_low(shot, _leeway(shot, settings), exponent, exponent_known)
    # Only measured pressures can tell dry ends from a lateral that runs out of pressure.
    dry_ends = shot.blocked >= 3 and shot.blocked_at_ends == shot.blocked
    if shot.blocked / shot.n >= LEAST_SHARE:
        plugged = say("finding_plugs", count=shot.blocked, n=shot.n)
        if dry_ends and shot.hydraulics is None:
            return verdict("undetermined", say("finding_ends_dry"), plugged, step="measure_ends")
        if dry_ends:
            return verdict(
                "end_clogging", say("finding_ends_plugged", count=shot.blocked, n=shot.n)
            )
        return verdict("scattered_plugs", plugged)
    if walk_by_share(visit) >= LEAST_SHARE and (visit.plugged_count or 0) > 1:
        return verdict("scattered_plugs", walk_by_note(visit))
    if is_low_pressure(shot, settings):
        return verdict(
            "low_pressure", say("finding_low_pressure", pressure_pct=100 * shot.pressure_share)
        )
    if ends_low:
        drop_pct = 100 * shot.end_drop
        if shot.hydraulics is None:
            return verdict(
                "undetermined",
                say("finding_ends_unexplained", drop_pct=drop_pct),
                step="measure_ends",
            )
        return verdict("end_clogging", say("finding_ends_low", drop_pct=drop_pct))
    if _ends_low(shot, 0.0, exponent, exponent_known):
        finding = say("finding_ends_in_doubt", drop_pct=100 * shot.end_drop)
        return verdict("undetermined", finding, step="gauge_ends")
    if shot.gushing:
        return verdict("wear_or_leaks", say("finding_gushing", count=shot.gushing, n=shot.n))
    # On a long lateral, friction alone can keep the mean below the nominal flow.
    least = 1 - _NOMINAL_WITHIN - _leeway(shot, settings)
    as_designed = shot.hydraulics == "geometry" and shot.of_expected > least
    if shot.nominal < 1 - _NOMINAL_WITHIN and not as_designed:
        if shot.nominal_corrected:
            return verdict(
                "even_clogging", say("finding_below_nominal", nominal_pct=100 * shot.nominal)
            )
        finding = say("finding_nominal_unexplained", nominal_pct=100 * shot.nominal)
        return verdict("undetermined", finding, step="measure_ends")
    if shot.nominal > 1 + _NOMINAL_WITHIN and shot.nominal_corrected:
        return verdict(
            "wear_or_leaks", say("finding_above_nominal", nominal_pct=100 * shot.nominal)
        )
    if (
        shot.cv_hydraulic >= _LEAST_HYDRAULIC_CV
        and shot.cv_hydraulic > shot.cv_emitters
        and shot.cv > shot.cv_corrected
    ):
        return verdict("pressure_spread", say("finding_pressure_spread", cv_pct=100 * shot.cv))
    if _beyond_manufacture(shot, settings):
        cv_pct = 100 * shot.cv
        if shot.skew > 1:
            return verdict("wear_or_leaks", say("finding_some_high", cv_pct=cv_pct))
        if shot.skew < -1:
            return verdict("scattered_plugs", say("finding_some_low", cv_pct=cv_pct))
        step = "inspect" if shot.hydraulics == "pressures" else "measure_ends"
        return verdict("undetermined", say("finding_uneven", cv_pct=cv_pct), step=step)
    if _leeway(shot, settings) and shot.cv_hydraulic >= _LEAST_HYDRAULIC_CV:
        return verdict("pressure_spread", say("finding_pressure_spread", cv_pct=100 * shot.cv))
    if shot.n < 4:
        return verdict("undetermined", say("finding_too_few"), step="measure_more")
    return verdict("none", say("finding_nothing_alone"), step="measure_again")


def spread_evidence(shot: Snapshot, settings: BlockSettings) -> tuple[Note, ...]:
    """How the variation of flow divides between hydraulics and the emitters."""
    if shot.hydraulics is None or math.isnan(shot.cv):
        return ()
    split = say(
        f"evidence_split_{shot.hydraulics}",
        cv_pct=100 * shot.cv,
        hydraulic_pct=100 * shot.cv_hydraulic,
        emitters_pct=100 * shot.cv_emitters,
    )
    if settings.cvf_pct is None:
        return (split,)
    return split, say("evidence_manufacture", cvf_pct=settings.cvf_pct)


def pressure_evidence(shot: Snapshot, against_baseline: bool = False) -> tuple[Note, ...]:
    """What the gauges say, or that there were none."""
    if math.isnan(shot.pressure_kpa):
        return (say("pressure_not_ruled_out"),)
    if not (shot.pressure_of_design or against_baseline):
        return ()
    against = "design" if shot.pressure_of_design else "baseline"
    return (say(f"evidence_pressure_{against}", pressure_pct=100 * shot.pressure_share),)


def walk_by_share(visit: Visit) -> float:
    return (visit.plugged_count or 0) / (visit.inspected_count or math.inf)


def walk_by_note(visit: Visit) -> Note:
    return say("finding_walk_by", count=visit.plugged_count, n=visit.inspected_count)


def _leeway(shot: Snapshot, settings: BlockSettings) -> float:
    return settings.end_leeway if shot.hydraulics == "geometry" else 0.0


def _ends_low(shot: Snapshot, leeway: float, exponent: float, exponent_known: bool) -> bool:
    """Whether the ends fall short by more than chance or a wrong allowance could explain."""
    if shot.hydraulics == "geometry":
        slack = 0.35
    elif exponent_known or exponent <= COMPENSATING_UP_TO:
        slack = 0.1
    else:
        # A laminar emitter loses twice as much to a fall of pressure as the 0.5 assumed.
        slack = 1.0
    beyond = shot.end_drop - max(leeway, slack * abs(shot.hydraulic_drop))
    clear = shot.end_drop > max(_LEAST_END_DROP, 3.8 * shot.end_drop_sd)
    return clear and beyond > max(_LEAST_END_DROP / 2, 3 * shot.end_drop_sd)


def _beyond_manufacture(shot: Snapshot, settings: BlockSettings) -> bool:
    cvf = _ISO_CVF if settings.cvf_pct is None else settings.cvf_pct / 100
    by_chance = 1 + 2.6 / math.sqrt(2 * max(shot.n - 1, 1))
    unexplained = min(shot.cv, shot.cv_corrected)
    # A fall along a lateral has a standard deviation of about 0.4 of its depth.
    allowed = math.hypot(max(_LEAST_EMITTER_CV, cvf * by_chance), 0.4 * _leeway(shot, settings))
    return shot.n >= 4 and unexplained > allowed
