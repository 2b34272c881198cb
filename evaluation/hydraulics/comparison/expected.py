"""The flow that a clean emitter should give at each sampled position of a block."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from evaluation.errors import InputError
from evaluation.field.arrays import Floats
from evaluation.field.positions import FIRST, LAST, fractions_along
from evaluation.field.readings import DEFAULT_WATER_TEMPERATURE_C
from evaluation.hydraulics.lateral import Emitter, Lateral, require_head
from evaluation.hydraulics.length.limit import MAX_SEARCHED_EMITTERS
from evaluation.hydraulics.quantities import KPA_PER_M, convert_k, require_within
from evaluation.hydraulics.step_method import solve_for_inlet
from evaluation.units import PressureUnit

# A real lateral may be this much narrower than its label, which adds about 15 % of friction.
_NARROWER = 0.97
# An unknown KL may be as high as that of the bulkiest emitter in the catalogue.
_HIGHEST_KL = 1.23


@dataclass(frozen=True)
class LateralSetup:
    """What is on record about a block's laterals and their emitter. Unknown is None."""

    lateral_length_m: float | None = None
    emitters_per_lateral: int | None = None
    emitter_spacing_m: float | None = None
    lateral_diameter_mm: float | None = None
    slope_pct: float | None = None
    k: float | None = None
    k_pressure_unit: PressureUnit | None = None
    x: float | None = None
    nominal_flow_l_h: float | None = None
    nominal_pressure_kpa: float | None = None
    cvf_pct: float | None = None
    compensating_min_kpa: float | None = None
    compensating_max_kpa: float | None = None
    kl: float | None = None

    def missing(self) -> list[str]:
        """What is still needed: any of `length`, `spacing`, `diameter` and `curve`."""
        known = {
            "length": self.lateral_length_m or self.emitters_per_lateral,
            "spacing": self.emitter_spacing_m
            or (self.lateral_length_m and self.emitters_per_lateral),
            "diameter": self.lateral_diameter_mm,
            "curve": self._k_for_metres(),
        }
        return [name for name, value in known.items() if not value]

    def build(self, temperature_c: float | None = None) -> tuple[Lateral, int]:
        """The lateral and its count of emitters. Raises InputError unless all is known."""
        if missing := self.missing():
            raise InputError(f"the lateral's {', '.join(missing)} must be known")
        length_m, count = self.lateral_length_m or 0.0, self.emitters_per_lateral or 0
        spacing_m = self.emitter_spacing_m or length_m / count
        count = count or max(1, round(length_m / spacing_m))
        require_within("emitters on a lateral", count, 1, MAX_SEARCHED_EMITTERS)
        low_kpa, high_kpa = self.compensating_min_kpa, self.compensating_max_kpa
        emitter = Emitter(
            k=self._k_for_metres() or 0.0,
            x=self.x or 0.0,
            min_head_m=low_kpa / KPA_PER_M if low_kpa else None,
            max_head_m=high_kpa / KPA_PER_M if high_kpa else None,
        )
        lateral = Lateral(
            emitter,
            spacing_m,
            self.lateral_diameter_mm or 0.0,
            slope_pct=self.slope_pct or 0.0,
            kl=self.kl or 0.0,
            temperature_c=DEFAULT_WATER_TEMPERATURE_C if temperature_c is None else temperature_c,
        )
        return lateral, count

    def _k_for_metres(self) -> float | None:
        if self.x is None:
            return None
        if self.k:
            return convert_k(self.k, self.x, self.k_pressure_unit or "kpa", "m")
        if self.nominal_flow_l_h and self.nominal_pressure_kpa:
            return self.nominal_flow_l_h / math.pow(self.nominal_pressure_kpa / KPA_PER_M, self.x)
        return self.nominal_flow_l_h if self.x == 0 else None


@dataclass(frozen=True)
class Expected:
    """One value a position, NaN where the position is unknown. `along` runs from 0 to 1."""

    along: Floats
    flow_l_h: Floats
    pressure_kpa: Floats


@lru_cache(maxsize=128)
def clean_lateral(lateral: Lateral, emitters: int, inlet_pressure_kpa: float) -> Expected:
    """Every emitter of a lateral. Cached, since a block is visited at much the same pressure."""
    require_head("inlet head", inlet_pressure_kpa / KPA_PER_M)
    solution = solve_for_inlet(lateral, emitters, inlet_pressure_kpa / KPA_PER_M)
    return Expected(
        along=np.linspace(0, 1, emitters),
        flow_l_h=np.array(solution.flows_l_h[::-1]),
        pressure_kpa=KPA_PER_M * np.array(solution.heads_m[::-1]),
    )


def sample(whole: Expected, along: Floats) -> Expected:
    """The values of a whole lateral at some fractions of its length."""
    flows = np.interp(along, whole.along, whole.flow_l_h)
    pressures = np.interp(along, whole.along, whole.pressure_kpa)
    unknown = np.isnan(along)
    return Expected(along, np.where(unknown, np.nan, flows), np.where(unknown, np.nan, pressures))


def places_along(positions: Sequence[str | None], emitters: int) -> Floats:
    """Each position as a fraction of the lateral, NaN where there is none.

    Positions 1, 2, 3, 4 on a lateral of hundreds of emitters number the sampling points, not
    the emitters, so an unbroken run from the start is spread over the whole length.

    >>> places_along(["1", "2", "3"], 101).tolist(), places_along(["1", "26"], 101).tolist()
    ([0.0, 0.5, 1.0], [0.0, 0.25])
    """
    named = {position for position in positions if position is not None}
    runs = ({str(start + i) for i in range(len(named))} for start in (0, 1))
    numbers_points = any(named == run for run in runs)
    along = fractions_along(sorted(named), None if numbers_points else emitters)
    return np.array([np.nan if name is None else along[name] for name in positions], dtype=float)


def expected_at(
    setup: LateralSetup,
    positions: Sequence[str | None],
    inlet_pressure_kpa: float | None,
    temperature_c: float | None = None,
) -> Expected | None:
    """Flow and pressure at positions along a clean lateral, from its inlet pressure alone.

    None when the geometry, the curve or the pressure is missing, or when they cannot all be true.

    Flows are in L/h and pressures in kPa. The method and its range are those of `solve_profile`.
    """
    if inlet_pressure_kpa is None:
        return None
    try:
        lateral, emitters = setup.build(temperature_c)
        whole = clean_lateral(lateral, emitters, inlet_pressure_kpa)
    except InputError:
        return None
    return sample(whole, places_along(positions, emitters))


def end_leeway(
    setup: LateralSetup, inlet_pressure_kpa: float | None, temperature_c: float | None = None
) -> float:
    """The share of its expected flow that the far end of a clean lateral may still lack.

    It is what the end would lose, against the first emitter, if the losses were as high as the
    records allow: a slightly narrow pipe and, where KL is not known, bulky emitters.

    The share is from 0 to 1, and the inlet pressure in kPa. The allowance is Dripwatch's own.
    """
    ends = expected_at(setup, (FIRST, LAST), inlet_pressure_kpa, temperature_c)
    if ends is None or setup.lateral_diameter_mm is None:
        return 0.0
    lossiest = replace(
        setup,
        lateral_diameter_mm=max(2.0, _NARROWER * setup.lateral_diameter_mm),
        kl=_HIGHEST_KL if setup.kl is None else setup.kl,
    )
    worst = expected_at(lossiest, (FIRST, LAST), inlet_pressure_kpa, temperature_c)
    if worst is None:
        return 1.0
    first, last = worst.flow_l_h / ends.flow_l_h
    return max(0.0, 1 - float(last / first))
