"""The head lost at each emitter: its coefficient KL, its equivalent length and its power law."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from evaluation.bench.errors import UnusableTest
from evaluation.bench.regression import Interval, NoFit, Slope, fit_power, fit_through_origin
from evaluation.field.arrays import Floats
from evaluation.hydraulics.friction import BLASIUS_A, Blasius, reynolds_per_flow
from evaluation.hydraulics.quantities import (
    GRAVITY_M_S2,
    require_within,
    velocity_per_flow,
    viscosity_m2_s,
)
from evaluation.notes import Note

_POOR_R2 = 0.9


@dataclass(frozen=True)
class SealedReading:
    """The loss along a pipe whose emitters are sealed, and along as much plain pipe if measured."""

    flow_l_h: float
    loss_m: float
    plain_loss_m: float | None = None
    temperature_c: float | None = None


@dataclass(frozen=True)
class LocalLossPoint:
    flow_l_h: float
    velocity_head_m: float
    local_loss_m: float


@dataclass(frozen=True)
class InsertionLaw:
    """hf = a·Q^b, in m for one emitter and Q in L/h."""

    a: float
    b: float
    b_interval: Interval | None
    r2: float | None


@dataclass(frozen=True)
class LocalLossTest:
    """The equivalent length holds at the Reynolds number given beside it."""

    kl: float
    kl_interval: Interval | None
    r2: float | None
    equivalent_length_m: float
    reynolds: float
    diameter_mm: float
    power_law: InsertionLaw | None
    points: list[LocalLossPoint]
    finding: Note
    warnings: list[Note]


def equivalent_length_m(
    kl: float, diameter_mm: float, reynolds: float, friction_a: float = BLASIUS_A
) -> float:
    """Le = KL·D/f: the length of plain pipe that loses as much as one emitter.

    The diameter is in mm and the result in m, at a Reynolds number from 1 to 10⁷. f is that of
    `Blasius`. The tests hold it to the table of Melo et al.

    >>> round(equivalent_length_m(0.322, 13.4, 20_500), 3)
    0.163
    """
    require_within("Reynolds number", reynolds, 1, 1e7)
    return kl * diameter_mm / 1000 / Blasius(friction_a).factor(reynolds)


def analyse_local_loss(
    readings: Sequence[SealedReading],
    emitters: int,
    diameter_mm: float,
    *,
    length_m: float | None = None,
    friction_a: float = BLASIUS_A,
    reynolds: float | None = None,
) -> LocalLossTest:
    """Regress (sealed loss − plain loss)/emitters on V²/2g through the origin.

    A plain loss that was not measured is computed from `length_m` and `friction_a`. The equivalent
    length is given at `reynolds`, by default the mean of the test.

    Losses are in m and flows in L/h, for a bore of 2 to 200 mm. KL has no unit. The method is that
    of Melo et al., and the power law hf = a·Q^b that of the Lavras study of microsprinklers.
    """
    require_within("emitters", emitters, 1, 100_000)
    require_within("diameter (mm)", diameter_mm, 2, 200)
    if length_m is not None:
        require_within("length (m)", length_m, 0.01, 10_000)
    law, points, tested_reynolds = Blasius(friction_a), [], []
    for reading in readings:
        viscosity = viscosity_m2_s(reading.temperature_c)
        plain_m = reading.plain_loss_m
        if plain_m is None:
            if length_m is None:
                raise UnusableTest("needs_plain_loss")
            plain_m = law.gradient(diameter_mm, viscosity)(reading.flow_l_h, 1.0) * length_m
        velocity_head_m = (reading.flow_l_h * velocity_per_flow(diameter_mm)) ** 2 / (
            2 * GRAVITY_M_S2
        )
        local_m = (reading.loss_m - plain_m) / emitters
        points.append(LocalLossPoint(reading.flow_l_h, velocity_head_m, local_m))
        tested_reynolds.append(reading.flow_l_h * reynolds_per_flow(diameter_mm, viscosity))

    losses_m = np.array([point.local_loss_m for point in points])
    slope = fit_through_origin(losses_m, np.array([point.velocity_head_m for point in points]))
    if slope.value <= 0:
        raise UnusableTest("no_local_loss")
    at_reynolds = fmean(tested_reynolds) if reynolds is None else reynolds
    equivalent_m = equivalent_length_m(slope.value, diameter_mm, at_reynolds, friction_a)
    return LocalLossTest(
        kl=slope.value,
        kl_interval=slope.interval,
        r2=slope.r2,
        equivalent_length_m=equivalent_m,
        reynolds=at_reynolds,
        diameter_mm=diameter_mm,
        power_law=_power_law([point for point in points if point.local_loss_m > 0]),
        points=points,
        finding=Note("bench.found_kl", {"kl": slope.value, "length_mm": 1000 * equivalent_m}),
        warnings=_warnings(readings, losses_m, slope, friction_a),
    )


def _warnings(
    readings: Sequence[SealedReading], losses_m: Floats, slope: Slope, friction_a: float
) -> list[Note]:
    warnings = []
    if any(reading.plain_loss_m is None for reading in readings):
        warnings.append(Note("bench.plain_loss_computed", {"a": friction_a}))
    if unusable := int((losses_m <= 0).sum()):
        warnings.append(Note("bench.negative_local_loss", {"count": unusable}))
    if slope.r2 is not None and slope.r2 < _POOR_R2:
        warnings.append(Note("bench.poor_line", {"r2": slope.r2}))
    return warnings


def _power_law(points: Sequence[LocalLossPoint]) -> InsertionLaw | None:
    try:
        fit = fit_power([p.local_loss_m for p in points], [p.flow_l_h for p in points])
    except NoFit:
        return None
    return InsertionLaw(fit.coefficient, fit.exponents[0], fit.exponent_intervals[0], fit.r2)
