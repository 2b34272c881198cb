"""Faults of the block as it stands, whatever it was at its baseline: supply and nominal flow."""

import math
from collections.abc import Iterator

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.diagnose import thresholds as t
from evaluation.clogging.diagnose.observed import Observed
from evaluation.clogging.wording import say
from evaluation.verdict.decision import Fault, Reach, weigh
from evaluation.verdict.terms import Cause, Doubt


def supply_faults(seen: Observed) -> Iterator[Fault]:
    """No flow, or low pressure. A fall of pressure that flow ignored may be the gauge's."""
    if seen.series.blocked[seen.visit].sum() == seen.figures.n:
        yield Fault("no_flow", "act", 1.0, say("finding_no_flow"), say("step_no_flow"))
    if not seen.low_pressure:
        return
    share = seen.figures.pressure_share
    finding, step = say("finding_low_pressure", pressure_pct=100 * share), say("step_low_pressure")
    size = 1 - share**p.TURBULENT_EXPONENT
    expected = seen.exponent * float(seen.series.pressures.shift[seen.visit])
    fell = expected + float(seen.series.level_at(seen.exponent)[seen.visit])
    responds = seen.exponent > p.COMPENSATING_UP_TO and (
        seen.exponent_known or seen.settings.compensating is False
    )
    if responds and expected < -t.DOUBTFUL_LOSS and fell > t.FLOW_FOLLOWS_PRESSURE * expected:
        yield Fault("low_pressure", "suspected", 1.0, finding, step, ("gauge",))
    else:
        yield Fault("low_pressure", "act", size, finding, step)


def nominal_faults(seen: Observed) -> Iterator[Fault]:
    """The maker's flow, at the measured pressure, shows clogging older than the baseline."""
    share, figures = seen.figures.sound_nominal, seen.figures
    if math.isnan(share) or seen.series.slipped[seen.visit]:
        return
    sampling = np.nan_to_num(figures.cv_corrected) / math.sqrt(figures.n)
    size = abs(share - 1) - share * math.hypot(p.GAUGED_NOISE[0], sampling)
    reach, nominal_pct = _reach(seen), 100 * share
    graded = weigh(size, *(t.UNDER_NOMINAL if share < 1 else t.OVER_NOMINAL), reach)
    if graded is None:
        return
    grade, doubts = graded
    if share > 1 and seen.ungauged:
        finding = say("finding_above_nominal_blind", nominal_pct=nominal_pct)
        step = say("step_wear_or_leaks")
        yield Fault("wear_or_leaks", "suspected", size / 2, finding, step, ("pressure",))
    elif share > 1:
        finding = say("finding_above_nominal", nominal_pct=nominal_pct)
        step = say("step_wear_or_leaks")
        # Emitters that were at their nominal flow are of the model on record.
        if not seen.series.nominal[0] < 1 + t.OVER_NOMINAL[0]:
            doubts = (*doubts, "emitter_model")
        yield Fault("wear_or_leaks", grade, size / 2, finding, step, doubts)
    elif reach["pressure"] >= t.UNGAUGED_REACH:
        cause: Cause = "even_clogging" if grade == "act" else "undetermined"
        finding = say("finding_nominal_unexplained", nominal_pct=nominal_pct)
        doubts = tuple(dict.fromkeys(("pressure", *doubts)))
        yield Fault(cause, grade, size, finding, say("step_even_clogging_blind"), doubts)
    else:
        finding = say("finding_below_nominal", nominal_pct=nominal_pct)
        step = say("step_even_clogging" if grade == "act" else "step_under_nominal")
        yield Fault("even_clogging", grade, size, finding, step, doubts)


def _reach(seen: Observed) -> Reach:
    water, visit = seen.series.temperatures, seen.visit
    warmth_sd = abs(water.per_degree_sd * water.above_nominal_c[visit])
    warmth_sd += water.per_degree * p.UNRECORDED_TEMPERATURE_SD * water.unrecorded[visit]
    reach: dict[Doubt, float] = {
        "pressure": _pressure_reach(seen),
        "small_catch": seen.resolution / 2,
        "water_temperature": t.DOUBT_SDS * float(warmth_sd),
    }
    if seen.settings.nominal_pressure_kpa and not seen.ungauged:
        away = math.log(seen.figures.pressure_kpa / seen.settings.nominal_pressure_kpa)
        error = t.DOUBT_SDS * (
            p.GIVEN_EXPONENT_SD if seen.exponent_known else t.UNKNOWN_EXPONENT_SD
        )
        # If they compensate after all, the whole correction was wrong.
        blames_them = (away > 0) == (seen.figures.sound_nominal < 1)
        if not seen.exponent_known and seen.settings.compensating is None and blames_them:
            error = seen.exponent
        reach["exponent"] = seen.figures.sound_nominal * math.expm1(error * abs(away))
    return reach


def _pressure_reach(seen: Observed) -> float:
    pressures, settings = seen.series.pressures, seen.settings
    if seen.ungauged:
        return t.UNGAUGED_REACH
    if seen.exponent <= p.COMPENSATING_UP_TO:
        lowest_kpa = float(np.fmin.reduce(pressures.emitter_kpa[seen.visit]))
        starved = lowest_kpa / (settings.compensating_min_kpa or p.REGULATING_FROM_KPA)
        return float(p.UNREGULATED_ERROR * (1 - min(starved, 1) ** p.TURBULENT_EXPONENT))
    if not settings.nominal_pressure_kpa:
        shortage = 1 - min(seen.figures.pressure_share, 1) ** seen.exponent
        return float(t.UNGAUGED_REACH + shortage)
    return 0.0 if pressures.profiled[seen.visit] else t.INLET_REACH
