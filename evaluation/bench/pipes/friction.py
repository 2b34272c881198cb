"""A pipe's friction coefficient, and the bore that its losses imply."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, stdev

import numpy as np

from evaluation.bench.errors import UnusableTest
from evaluation.bench.pipes.head_loss import LossReading
from evaluation.bench.regression import Interval, Slope, fit_through_origin
from evaluation.errors import InputError
from evaluation.hydraulics.friction import (
    BLASIUS_A,
    BLASIUS_MAX_REYNOLDS,
    LAMINAR_REYNOLDS,
    Blasius,
    reynolds_per_flow,
)
from evaluation.hydraulics.quantities import (
    GRAVITY_M_S2,
    L_H_PER_M3_S,
    velocity_per_flow,
    viscosity_m2_s,
)
from evaluation.notes import Note

_POOR_R2 = 0.8


@dataclass(frozen=True)
class FrictionPoint:
    """Without a measured diameter, `reynolds` uses the hydraulic one and `factor` is None."""

    flow_l_h: float
    reynolds: float
    factor: float | None
    hydraulic_diameter_mm: float
    used: bool


@dataclass(frozen=True)
class FrictionTest:
    """`a` of f = a·Re^-0.25 needs a measured diameter. The hydraulic one assumes `reference_a`."""

    a: float | None
    a_interval: Interval | None
    r2: float | None
    k3: float | None
    reference_a: float
    hydraulic_diameter_mm: float
    hydraulic_diameter_sd_mm: float | None
    points: list[FrictionPoint]
    finding: Note
    warnings: list[Note]


def k3(a: float) -> float:
    """K3 = 8a·(π/4)^0.25/(g·π²), the constant of J = K3·ν^0.25·Q^1.75/D^4.75 in SI.

    >>> round(k3(0.3154), 5)
    0.02454
    """
    return 8 * a * math.pow(math.pi / 4, 0.25) / (GRAVITY_M_S2 * math.pi**2)


def hydraulic_diameter_mm(flow_l_h: float, gradient: float, viscosity: float, a: float) -> float:
    """The bore of a round pipe with f = a·Re^-0.25 that would lose `gradient` m/m at this flow."""
    scaled = k3(a) * math.pow(viscosity, 0.25) * math.pow(flow_l_h / L_H_PER_M3_S, 1.75)
    return 1000 * math.pow(scaled / gradient, 1 / 4.75)


def analyse_friction(
    readings: Sequence[LossReading], reference_a: float = BLASIUS_A
) -> FrictionTest:
    """Regress f on Re^-0.25 through the origin, where that law holds: Re 2,000 to 100,000.

    Flows are in L/h, gradients in m/m and diameters in mm, all above zero. Readings outside that
    range of Re are listed but not used. The tests hold a and K3 to the figures of Melo et al.
    """
    points = [_point(reading, Blasius(reference_a).a) for reading in readings]
    used = [point for point in points if point.used]
    if not used:
        raise UnusableTest("no_turbulent_reading")
    bores_mm = [point.hydraulic_diameter_mm for point in used]
    bore_mm = fmean(bores_mm)
    slope, finding = _fit_factors(used), Note("bench.found_bore", {"bore_mm": bore_mm})
    if slope:
        figures = {"a": slope.value, "share_pct": 100 * slope.value / BLASIUS_A, "bore_mm": bore_mm}
        finding = Note("bench.found_friction", figures)
    return FrictionTest(
        a=slope.value if slope else None,
        a_interval=slope.interval if slope else None,
        r2=slope.r2 if slope else None,
        k3=k3(slope.value) if slope else None,
        reference_a=reference_a,
        hydraulic_diameter_mm=bore_mm,
        hydraulic_diameter_sd_mm=stdev(bores_mm) if len(used) > 1 else None,
        points=points,
        finding=finding,
        warnings=_warnings(slope, unused=len(points) - len(used)),
    )


def _fit_factors(points: Sequence[FrictionPoint]) -> Slope | None:
    measured = [point for point in points if point.factor is not None]
    if not measured:
        return None
    factors = np.array([point.factor for point in measured])
    return fit_through_origin(factors, np.array([point.reynolds for point in measured]) ** -0.25)


def _warnings(slope: Slope | None, unused: int) -> list[Note]:
    warnings = [Note("bench.outside_blasius", {"count": unused})] if unused else []
    if slope is None:
        warnings.append(Note("bench.needs_diameter"))
    elif slope.r2 is not None and slope.r2 < _POOR_R2:
        warnings.append(Note("bench.poor_line", {"r2": slope.r2}))
    return warnings


def _point(reading: LossReading, reference_a: float) -> FrictionPoint:
    if not (reading.flow_l_h > 0 and reading.gradient > 0):
        raise InputError("flows and losses must be above zero")
    viscosity = viscosity_m2_s(reading.temperature_c)
    bore_mm = hydraulic_diameter_mm(reading.flow_l_h, reading.gradient, viscosity, reference_a)
    diameter_mm, factor = reading.diameter_mm, None
    if diameter_mm is not None:
        velocity_m_s = reading.flow_l_h * velocity_per_flow(diameter_mm)
        factor = reading.gradient * 2 * GRAVITY_M_S2 * diameter_mm / 1000 / velocity_m_s**2
    reynolds = reading.flow_l_h * reynolds_per_flow(diameter_mm or bore_mm, viscosity)
    used = LAMINAR_REYNOLDS <= reynolds <= BLASIUS_MAX_REYNOLDS
    return FrictionPoint(reading.flow_l_h, reynolds, factor, bore_mm, used)
