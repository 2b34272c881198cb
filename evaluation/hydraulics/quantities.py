"""Constants, conversions and range checks shared by the bench and the laterals."""

import math

from evaluation.errors import InputError
from evaluation.units import KPA_PER_UNIT, PressureUnit, Units

GRAVITY_M_S2 = 9.807
KPA_PER_M = KPA_PER_UNIT["m"]
L_H_PER_M3_S = 3.6e6
VISCOSITY_20_C_M2_S = 1.004e-6
# Notes carry pressures in kPa. Beside input in metres of head, they are worded in these units.
IN_METRES = Units(pressure="m")


def require_within(name: str, value: float, low: float, high: float) -> None:
    """Refuse a value outside its range. NaN is outside every range."""
    if not low <= value <= high:
        shown = value if isinstance(value, int) else f"{value:g}"
        raise InputError(f"must be between {low:g} and {high:g}, not {shown}", place=name)


def in_kpa(**heads_m: float) -> dict[str, float]:
    """Heads as the parameters of a note, which each reader sees in their own pressure unit.

    >>> in_kpa(inlet=1.0)
    {'inlet_kpa': 9.807}
    """
    return {f"{name}_kpa": head_m * KPA_PER_M for name, head_m in heads_m.items()}


def convert_k(k: float, x: float, source: PressureUnit, target: PressureUnit) -> float:
    """Restate the k of q = k·H^x for another pressure unit.

    >>> round(convert_k(0.2417, 0.47, "kpa", "m"), 3)
    0.707
    """
    return k * math.pow(KPA_PER_UNIT[target] / KPA_PER_UNIT[source], x)


def viscosity_m2_s(temperature_c: float | None = None) -> float:
    """Kinematic viscosity of water in m²/s from 0 to 60 °C, or at 20 °C if that is not known.

    The dynamic viscosity follows the correlation of Kestin, Sokolov and Wakeham (1978), as it is
    commonly quoted; the paper itself was not checked. The density, which moves by under 2 % in
    this range, is a parabola about its maximum at 4 °C.

    >>> f"{viscosity_m2_s(20):.3e}", f"{viscosity_m2_s(40):.2e}"
    ('1.004e-06', '6.58e-07')
    """
    if temperature_c is None:
        return VISCOSITY_20_C_M2_S
    require_within("water temperature (°C)", temperature_c, 0, 60)
    below = 20.0 - temperature_c
    series = 1.2378 - 1.303e-3 * below + 3.06e-6 * below**2 + 2.55e-8 * below**3
    dynamic_ratio = math.pow(10, below / (temperature_c + 96) * series)
    density_ratio = (1 - 5.5e-6 * (temperature_c - 4) ** 2) / (1 - 5.5e-6 * 16**2)
    return VISCOSITY_20_C_M2_S * dynamic_ratio / density_ratio


def velocity_per_flow(diameter_mm: float) -> float:
    """Mean velocity in m/s that 1 L/h has in a pipe of this bore."""
    return 1 / (L_H_PER_M3_S * math.pi * (diameter_mm / 1000) ** 2 / 4)
