"""Laws of head loss in a pipe.

Each law builds, for one pipe, a function from flow (L/h) and local head (m) to the gradient J
(m/m). The solver calls it once a segment, so all that is constant is worked out beforehand.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from evaluation.hydraulics.quantities import (
    GRAVITY_M_S2,
    L_H_PER_M3_S,
    require_within,
    velocity_per_flow,
)

Gradient = Callable[[float, float], float]
Factor = Callable[[float], float]

BLASIUS_A = 0.3164
LAMINAR_REYNOLDS = 2_000.0
TURBULENT_REYNOLDS = 4_000.0
BLASIUS_MAX_REYNOLDS = 100_000.0


def reynolds_per_flow(diameter_mm: float, viscosity_m2_s: float) -> float:
    """Reynolds number of 1 L/h in a pipe of this bore."""
    return velocity_per_flow(diameter_mm) * diameter_mm / 1000 / viscosity_m2_s


def _darcy_weisbach(factor: Factor, diameter_mm: float, viscosity_m2_s: float) -> Gradient:
    """J = f·V²/(2g·D), for a friction factor f given as a function of the Reynolds number."""
    reynolds = reynolds_per_flow(diameter_mm, viscosity_m2_s)
    scale = velocity_per_flow(diameter_mm) ** 2 / (2 * GRAVITY_M_S2 * diameter_mm / 1000)

    def gradient(flow_l_h: float, head_m: float) -> float:
        return factor(reynolds * flow_l_h) * scale * flow_l_h * flow_l_h if flow_l_h else 0.0

    return gradient


def _in_every_regime(turbulent: Factor) -> Factor:
    """Extend a turbulent factor down to laminar flow, where f = 64/Re.

    Between Re 2,000 and 4,000 a cubic meets each law with its value and slope, as in EPANET.
    Jumping at Re 2,000 instead overstates the loss of slow laterals, and leaves some inlet heads
    with no solution.
    """
    span = TURBULENT_REYNOLDS - LAMINAR_REYNOLDS
    start, end = 64 / LAMINAR_REYNOLDS, turbulent(TURBULENT_REYNOLDS)
    start_slope = -start / LAMINAR_REYNOLDS * span
    end_slope = (turbulent(TURBULENT_REYNOLDS + 1) - end) * span
    square = 3 * (end - start) - 2 * start_slope - end_slope
    cube = 2 * (start - end) + start_slope + end_slope

    def factor(reynolds: float) -> float:
        if reynolds >= TURBULENT_REYNOLDS:
            return turbulent(reynolds)
        if reynolds <= LAMINAR_REYNOLDS:
            return 64 / reynolds
        t = (reynolds - LAMINAR_REYNOLDS) / span
        return start + t * (start_slope + t * (square + t * cube))

    return factor


def _swamee_jain(reynolds: float, relative_roughness: float) -> float:
    return 0.25 / math.log10(relative_roughness / 3.7 + 5.74 / reynolds**0.9) ** 2


@dataclass(frozen=True)
class Blasius:
    """Darcy-Weisbach with f = a·Re^-0.25 in turbulent flow and 64/Re in laminar flow.

    The power law holds up to Re 100,000 and falls too fast after it. From there the factor follows
    the shape of the Swamee-Jain curve for a smooth pipe.

    Blasius's own a is 0.3164; a measured one may be from 0.1 to 2. Neither a nor f has a unit.

    >>> round(Blasius().factor(20_500), 4), Blasius().factor(1_000)
    (0.0264, 0.064)
    """

    a: float = BLASIUS_A
    m = 1.75

    def __post_init__(self) -> None:
        require_within("friction coefficient a", self.a, 0.1, 2)

    def factor(self, reynolds: float) -> float:
        return _in_every_regime(self._turbulent)(reynolds)

    def gradient(self, diameter_mm: float, viscosity_m2_s: float) -> Gradient:
        return _darcy_weisbach(_in_every_regime(self._turbulent), diameter_mm, viscosity_m2_s)

    def _turbulent(self, reynolds: float) -> float:
        if reynolds <= BLASIUS_MAX_REYNOLDS:
            return self.a * math.pow(reynolds, -0.25)
        shape = _swamee_jain(reynolds, 0) / _swamee_jain(BLASIUS_MAX_REYNOLDS, 0)
        return self._turbulent(BLASIUS_MAX_REYNOLDS) * shape


@dataclass(frozen=True)
class SwameeJain:
    """Darcy-Weisbach for a pipe of known roughness, the law that EPANET uses.

    In turbulent flow f = 0.25/log₁₀(ε/(3.7·D) + 5.74/Re^0.9)². The roughness ε is from 0 to 0.5 mm.
    """

    roughness_mm: float = 0.0015
    m = 1.75

    def __post_init__(self) -> None:
        require_within("roughness (mm)", self.roughness_mm, 0, 0.5)

    def gradient(self, diameter_mm: float, viscosity_m2_s: float) -> Gradient:
        roughness = self.roughness_mm / diameter_mm
        factor = _in_every_regime(lambda reynolds: _swamee_jain(reynolds, roughness))
        return _darcy_weisbach(factor, diameter_mm, viscosity_m2_s)


@dataclass(frozen=True)
class HazenWilliams:
    """J = 10.67·(Q/C)^1.852/D^4.871 in SI. It ignores temperature and laminar flow.

    J is in m/m, Q in m³/s and D in m. C is from 50 to 200. It is offered for comparison.
    """

    c: float = 140.0
    m = 1.852

    def __post_init__(self) -> None:
        require_within("Hazen-Williams C", self.c, 50, 200)

    def gradient(self, diameter_mm: float, viscosity_m2_s: float) -> Gradient:
        scale = 10.67 / (self.c * L_H_PER_M3_S) ** self.m / (diameter_mm / 1000) ** 4.871
        return lambda flow_l_h, head_m: scale * math.pow(flow_l_h, self.m)


@dataclass(frozen=True)
class FittedLoss:
    """A law from the bench: J = a·Q^m/(D^n·H^e), with Q in L/h, D in mm and H in m.

    n = 0 and e = 0 give J = a·Q^m. The law holds at the temperature it was measured at.
    """

    # J is in m/m, and the ranges are those checked below. The form with H is Vieira's, for tape.
    a: float
    m: float
    n: float = 0.0
    e: float = 0.0

    def __post_init__(self) -> None:
        require_within("loss law a", self.a, 1e-15, 1e6)
        require_within("loss law m", self.m, 1, 2.5)
        require_within("loss law n", self.n, 0, 8)
        require_within("loss law e", self.e, -0.5, 0.5)

    def gradient(self, diameter_mm: float, viscosity_m2_s: float) -> Gradient:
        scale = self.a / diameter_mm**self.n
        return lambda flow_l_h, head_m: scale * math.pow(flow_l_h, self.m) / head_m**self.e


LossLaw = Blasius | SwameeJain | HazenWilliams | FittedLoss
