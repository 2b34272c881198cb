"""Laws of head loss fitted to a pipe's bench test."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from evaluation.bench.pooling import Pooling, pooling_test
from evaluation.bench.regression import Interval, NoFit, PowerFit, fit_power
from evaluation.errors import InputError
from evaluation.hydraulics.quantities import L_H_PER_M3_S
from evaluation.notes import Note

Form = Literal["flow", "flow_diameter", "flow_head"]

_POOR_R2 = 0.98
_MAX_CURVES = 40
# Theory puts m between 1 (laminar) and 2 (rough), and n between 4 and 5. Outside these wider
# ranges a fit gets a warning, and past the last limit it is refused.
_LEAST_M, _GREATEST_M = 1, 2.1
_LEAST_N, _GREATEST_N = 3, 6
_ABSURD_EXPONENT = 20


@dataclass(frozen=True)
class LossReading:
    """A flow and its gradient J in m/m. Readings with the same `curve` were one run."""

    flow_l_h: float
    gradient: float
    diameter_mm: float | None = None
    head_m: float | None = None
    temperature_c: float | None = None
    curve: str | None = None


@dataclass(frozen=True)
class LossLawFit:
    """J = a·Q^m/(D^n·H^e) with Q in L/h, D in mm and H in m. `a_si` is for m³/s and m."""

    form: Form
    a: float
    m: float
    n: float
    e: float
    a_si: float
    m_interval: Interval | None
    r2: float | None
    worst_residual_pct: float
    points: int


@dataclass(frozen=True)
class LossCurve:
    name: str
    law: LossLawFit


@dataclass(frozen=True)
class HeadLossTest:
    """`laws` holds each form that the readings allow, with J = a·Q^m first."""

    laws: list[LossLawFit]
    curves: list[LossCurve]
    pooling: Pooling | None
    readings: list[LossReading]
    finding: Note
    warnings: list[Note]


def analyse_head_loss(readings: Sequence[LossReading]) -> HeadLossTest:
    """Fit J = a·Q^m, and the laws with diameter or head where those were varied.

    J is in m/m, Q in L/h, D in mm and H in m, all above zero. The fit is least squares on the
    logarithms, and holds only over the flows and at the temperature tested. The law with head is
    Vieira's. Up to 40 runs are compared by Zar's test.
    """
    laws, warnings = _fit_laws(readings)
    best = max(laws, key=lambda law: law.r2 or 0.0)
    warnings += _law_warnings(best, laws)
    curves, pooling, left_out = _compare_curves(readings)
    if left_out:
        warnings.append(Note("bench.short_curves", {"count": left_out}))
    if pooling is None:
        finding = Note("bench.found_loss", {"exponent": best.m})
    else:
        code = "bench.found_one_law" if pooling.can_pool else "bench.found_many_laws"
        finding = Note(code, {"exponent": best.m, "count": len(curves)})
    return HeadLossTest(laws, curves, pooling, list(readings), finding, warnings)


def _fit_laws(readings: Sequence[LossReading]) -> tuple[list[LossLawFit], list[Note]]:
    """Each form of law that the readings allow, and a warning for each that would not fit."""
    pooled = _fit(readings)
    laws, warnings = [_law("flow", pooled, len(readings))], []
    others: dict[Form, list[float | None]] = {
        "flow_diameter": [reading.diameter_mm for reading in readings],
        "flow_head": [reading.head_m for reading in readings],
    }
    for form, values in others.items():
        given = [value for value in values if value is not None]
        if len(set(given)) < 2:
            continue
        known = [r for r, value in zip(readings, values, strict=True) if value is not None]
        try:
            laws.append(_law(form, _fit(known, given), len(known)))
        except NoFit:
            warnings.append(Note(f"bench.no_law_{form}"))
    return laws, warnings


def _law_warnings(best: LossLawFit, laws: Sequence[LossLawFit]) -> list[Note]:
    warnings = []
    if best.r2 is None or best.r2 < _POOR_R2:
        misfit = {"r2": best.r2, "residual_pct": best.worst_residual_pct}
        warnings.append(Note("bench.poor_law", misfit))
    if not _LEAST_M <= best.m <= _GREATEST_M:
        warnings.append(Note("bench.odd_loss_exponent", {"exponent": best.m}))
    if any(not _LEAST_N <= law.n <= _GREATEST_N for law in laws if law.form == "flow_diameter"):
        warnings.append(Note("bench.odd_diameter_exponent"))
    return warnings


def _fit(readings: Sequence[LossReading], *others: Sequence[float]) -> PowerFit:
    return fit_power([r.gradient for r in readings], [r.flow_l_h for r in readings], *others)


def _law(form: Form, fit: PowerFit, points: int) -> LossLawFit:
    m = fit.exponents[0]
    n = -fit.exponents[1] if form == "flow_diameter" else 0.0
    e = -fit.exponents[1] if form == "flow_head" else 0.0
    if max(abs(m), abs(n), abs(e)) > _ABSURD_EXPONENT:
        raise NoFit("no_power_law")
    a_si = fit.coefficient * math.pow(L_H_PER_M3_S, m) / math.pow(1000, n)
    interval, worst_pct = fit.exponent_intervals[0], fit.worst_residual_pct
    return LossLawFit(form, fit.coefficient, m, n, e, a_si, interval, fit.r2, worst_pct, points)


def _compare_curves(readings: Sequence[LossReading]) -> tuple[list[LossCurve], Pooling | None, int]:
    """Each run's own law, the test for pooling them, and how many were too short to take part."""
    runs: dict[str, list[LossReading]] = {}
    for reading in readings:
        if reading.curve is not None:
            runs.setdefault(reading.curve, []).append(reading)
    if len(runs) < 2:
        return [], None, 0
    if len(runs) > _MAX_CURVES:
        raise InputError(f"at most {_MAX_CURVES} curves can be compared, and there are {len(runs)}")
    fits, curves = [], []
    for name, run in runs.items():
        try:
            fit = _fit(run)
            curves.append(LossCurve(name, _law("flow", fit, len(run))))
        except NoFit:
            continue
        fits.append(fit)
    pooling = None
    if len(fits) > 1 and any(fit.residual_df for fit in fits):
        together = _fit([reading for curve in curves for reading in runs[curve.name]])
        sums, dfs = [fit.residual_ss for fit in fits], [fit.residual_df for fit in fits]
        pooling = pooling_test(sums, dfs, together.residual_ss)
    return curves, pooling, len(runs) - len(fits)
