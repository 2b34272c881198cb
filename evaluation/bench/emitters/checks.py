"""Checks on a tested emitter: the maker's figures, ISO 9261, hysteresis and sample size."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.special import chdtri, stdtr

from evaluation.bench.emitters.readings import StepFlows
from evaluation.bench.emitters.results import (
    CatalogueCheck,
    EmitterKind,
    Hysteresis,
    IsoCheck,
    PressureStep,
    SampleAdvice,
)
from evaluation.bench.regression import Interval, PowerFit, t_95
from evaluation.field.distributions import Z_95
from evaluation.stats import compare_samples
from evaluation.units import rounded

ISO_LIMIT_PCT = 7.0
"""The most that ISO 9261 allows of the CV, and of the mean's distance from the nominal flow."""
GAUGE_ERROR = 0.01
"""Pressures within this share of each other are taken to be the same."""
# The sample sizes that ABNT 1986 asks for.
_SAMPLE_SIZE: dict[EmitterKind, int] = {"dripper": 50, "tape": 50, "microsprinkler": 20}
_MEAN_WITHIN_PCT = 2.0


def step_at(steps: Sequence[PressureStep], pressure: float) -> PressureStep | None:
    """The step that was run at this pressure, give or take a gauge's 1 %."""
    nearest = min(steps, key=lambda step: abs(step.pressure - pressure))
    return nearest if math.isclose(nearest.pressure, pressure, rel_tol=GAUGE_ERROR) else None


def against_catalogue(
    steps: Sequence[PressureStep], fit: PowerFit | None, pressure: float, catalogue_l_h: float
) -> CatalogueCheck | None:
    """Compare with one catalogue flow. None outside the fitted pressures: no extrapolation."""
    step = step_at(steps, pressure)
    fitted = [step.pressure for step in steps if step.fitted_flow_l_h is not None]
    if step is not None:
        flow_l_h = step.mean_flow_l_h
    elif fit is not None and fitted[0] <= pressure <= fitted[-1]:
        flow_l_h = fit.at(pressure)
    else:
        return None
    deviation_pct = 100 * (flow_l_h / catalogue_l_h - 1)
    return CatalogueCheck(pressure, catalogue_l_h, flow_l_h, deviation_pct, step is None)


def iso_check(cv_pct: float | None, nominal: CatalogueCheck | None) -> IsoCheck:
    """A CV of at most 7 % and a mean within 7 % of nominal, judged as they are displayed."""
    deviation_pct = nominal.deviation_pct if nominal else None
    return IsoCheck(cv_pct, _within_iso(cv_pct), deviation_pct, _within_iso(deviation_pct))


def _within_iso(value_pct: float | None) -> bool | None:
    return None if value_pct is None else abs(rounded(value_pct)) <= ISO_LIMIT_PCT


def sample_advice(tested: int, cvf_pct: float | None, kind: EmitterKind) -> SampleAdvice:
    """How well this many emitters fix CVf and the mean, if flows are normal.

    >>> sample_advice(25, 5.0, "dripper").needed_for_mean
    27
    """
    recommended = _SAMPLE_SIZE[kind]
    if cvf_pct is None or tested < 2:
        return SampleAdvice(tested, recommended, None, None)
    df = tested - 1
    low, high = (cvf_pct * math.sqrt(df / chdtri(df, tail)) for tail in (0.025, 0.975))
    needed = max(2, math.floor((Z_95 * cvf_pct / _MEAN_WITHIN_PCT) ** 2))
    while t_95(needed - 1) * cvf_pct / math.sqrt(needed) > _MEAN_WITHIN_PCT:
        needed += 1
    return SampleAdvice(tested, recommended, needed, Interval(low, high))


def hysteresis(step: StepFlows) -> Hysteresis | None:
    """Falling against rising at one pressure, or None if it was run only one way."""
    if not (step.rising and step.falling):
        return None
    both = [emitter for emitter in step.rising if emitter in step.falling]
    p_value = None
    if step.named and len(both) > 1:
        rising = np.array([step.rising[emitter] for emitter in both])
        falling = np.array([step.falling[emitter] for emitter in both])
        change = falling - rising
        error = float(change.std(ddof=1)) / math.sqrt(len(both))
        t = abs(float(change.mean())) / max(error, 1e-9)
        p_value = 2 * float(stdtr(len(both) - 1, -t))
    else:
        rising, falling = (np.array(list(way.values())) for way in (step.rising, step.falling))
        if len(rising) + len(falling) > 2:
            p_value = compare_samples([rising, falling]).p_value
    up_l_h, down_l_h = float(rising.mean()), float(falling.mean())
    difference_pct = 100 * (down_l_h / up_l_h - 1) if up_l_h else None
    return Hysteresis(step.pressure, up_l_h, down_l_h, difference_pct, p_value)
