"""Faults in the pattern of one visit's flows, after the partition of variation in ASAE EP458."""

import math
from collections.abc import Iterator

from evaluation.clogging import parameters as p
from evaluation.clogging.diagnose import thresholds as t
from evaluation.clogging.diagnose.observed import Observed
from evaluation.clogging.wording import say
from evaluation.verdict.decision import Fault, Grade, weigh
from evaluation.verdict.terms import Cause


def pattern_faults(seen: Observed) -> Iterator[Fault]:
    """Low ends, or else a spread that the ends do not explain."""
    fault = _low_ends(seen) or _spread(seen)
    if fault is not None:
        yield fault


def _low_ends(seen: Observed) -> Fault | None:
    drop = seen.figures.end_drop
    if not _ends_are_low(seen, 0.0):
        return None
    # Heads and ends may have been rounded a whole step apart.
    graded = weigh(
        drop, *t.LOW_ENDS, {"small_catch": seen.resolution * (seen.resolution > drop / 2)}
    )
    if graded is None:
        return None
    grade, doubts = graded
    cause: Cause = "undetermined"
    if not _ends_are_low(seen, _leeway(seen)):
        name, step = "ends_in_doubt", "gauge_ends"
    elif seen.figures.hydraulics is None:
        name, step = "ends_unexplained", "measure_ends"
    else:
        cause, name, step = "end_clogging", "ends_low", "end_clogging"
    if cause == "undetermined" and grade == "act":
        grade = "watch"
    finding = say(f"finding_{name}", drop_pct=100 * drop)
    return Fault(cause, grade, drop / 4, finding, say(f"step_{step}"), doubts)


def _spread(seen: Observed) -> Fault | None:
    figures = seen.figures
    by_pressure = figures.cv_hydraulic >= t.LEAST_HYDRAULIC_CV
    mostly = figures.cv_hydraulic > figures.cv_emitters and figures.cv > figures.cv_corrected
    beyond_manufacture = _beyond_manufacture(seen)
    cause: Cause
    if by_pressure and (mostly or (_leeway(seen) and not beyond_manufacture)):
        cause, name, step = "pressure_spread", "pressure_spread", "pressure_spread"
    elif not beyond_manufacture:
        return None
    elif figures.skew > t.CLEAR_SKEW:
        cause, name, step = "wear_or_leaks", "some_high", "wear_or_leaks"
    elif figures.skew < -t.CLEAR_SKEW:
        cause, name, step = "scattered_plugs", "some_low", "scattered_plugs"
    else:
        cause, name = "undetermined", "uneven"
        step = "inspect" if figures.hydraulics == "pressures" else "measure_ends"
    finding = say(f"finding_{name}", cv_pct=100 * figures.cv)
    # With no pattern there is nothing to mend, unless uniformity falls under its limit.
    grade: Grade = "noted" if cause == "undetermined" else "watch"
    return Fault(cause, grade, figures.cv / 2, finding, say(f"step_{step}"))


def _leeway(seen: Observed) -> float:
    return seen.settings.end_leeway if seen.figures.hydraulics == "geometry" else 0.0


def _ends_are_low(seen: Observed, leeway: float) -> bool:
    """Whether the ends fall short by more than chance or a wrong allowance could explain."""
    figures = seen.figures
    known = seen.exponent_known or seen.exponent <= p.COMPENSATING_UP_TO
    basis = "geometry" if figures.hydraulics == "geometry" else "known" if known else "assumed"
    slack = t.HYDRAULIC_SLACK[basis] * abs(figures.hydraulic_drop)
    least, (clear_sds, beyond_sds) = t.LOW_ENDS[0], t.LOW_ENDS_SDS
    clear = figures.end_drop > max(least, clear_sds * figures.end_drop_sd)
    beyond = figures.end_drop - max(leeway, slack)
    return clear and beyond > max(least / 2, beyond_sds * figures.end_drop_sd)


def _beyond_manufacture(seen: Observed) -> bool:
    figures, cvf_pct = seen.figures, seen.settings.cvf_pct
    cvf = t.USUAL_CVF if cvf_pct is None else cvf_pct / 100
    by_chance = 1 + t.CV_SDS / math.sqrt(2 * max(figures.n - 1, 1))
    allowed = math.hypot(
        max(t.LEAST_EMITTER_CV, cvf * by_chance),
        t.SD_OF_A_FALL * _leeway(seen),
        seen.resolution / 2,
    )
    return figures.n >= t.FEWEST_EMITTERS and min(figures.cv, figures.cv_corrected) > allowed
