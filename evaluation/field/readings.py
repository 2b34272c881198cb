"""From a catch, in whichever form it was measured, to a flow."""

import math
from dataclasses import dataclass
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from evaluation.errors import InputError

Method = Literal["volume", "fill", "mass", "flow"]
Amount = TypeVar("Amount", float, NDArray[np.float64])

MAX_FLOW_L_H = 10_000.0
"""Far above any dripper or microsprinkler: a flow beyond this is a mistake."""
DEFAULT_WATER_TEMPERATURE_C = 20.0

_AMOUNTS = ("volume_ml", "duration_s", "mass_g", "tare_g", "flow_l_h", "pressure_kpa")


@dataclass(frozen=True, slots=True, kw_only=True)
class Reading:
    """One catch, as it was measured. No amount at all is "could not measure"; zero is plugged.

    Filling a known volume (`method="fill"`) uses `volume_ml` and `duration_s` too. A `tag` is
    whatever marks the emitter in the field.
    """

    lateral: str | None = None
    emitter: str | None = None
    repeat: int | None = None
    volume_ml: float | None = None
    duration_s: float | None = None
    mass_g: float | None = None
    tare_g: float | None = None
    flow_l_h: float | None = None
    pressure_kpa: float | None = None
    method: Method | None = None
    tag: str | None = None


def water_density_g_ml(temperature_c: float = DEFAULT_WATER_TEMPERATURE_C) -> float:
    """Density of pure water by the equation of Tanaka et al. (2001), in g/mL.

    Fitted from 0 to 40 °C; at 60 °C, the highest accepted, it is still within 0.01 %. The
    constants are as commonly quoted; the paper itself was not checked.

    >>> round(water_density_g_ml(20), 5)
    0.99821
    """
    if not 0 <= temperature_c <= 60:
        raise InputError("must be from 0 to 60 °C to weigh a catch", place="water_temperature_c")
    expansion = (temperature_c - 3.983035) ** 2 * (temperature_c + 301.797)
    return 0.99997495 * (1 - expansion / (522528.9 * (temperature_c + 69.34881)))


def flow_from_volume(volume_ml: Amount, duration_s: Amount) -> Amount:
    """Flow in L/h from a volume caught in a time, for numbers or arrays.

    >>> flow_from_volume(45.0, 36.0)
    4.5
    """
    return volume_ml * 3600 / (duration_s * 1000)


def reading_flow_l_h(reading: Reading, water_temperature_c: float | None = None) -> float | None:
    """The flow of one reading in L/h, or None when it was not measured.

    A catch is preferred to a flow given beside it, unless `method` says otherwise. Raises
    InputError, with the field as its place, for a reading that cannot be right.

    Volumes are in mL, masses in g and durations in s. Each is zero or more, and the flow at most
    10,000 L/h. A mass becomes a volume by `water_density_g_ml`, at 20 °C unless told otherwise.

    >>> reading_flow_l_h(Reading(volume_ml=100, duration_s=90, method="fill"))
    4.0
    >>> round(reading_flow_l_h(Reading(mass_g=112, tare_g=12, duration_s=90), 25), 3)
    4.012
    """
    for name in _AMOUNTS:
        value = getattr(reading, name)
        if value is not None and not 0 <= value < math.inf:
            raise InputError("must be a finite number, zero or more", place=name)
    amount = _amount_field(reading)
    if amount is None:
        return None
    measured: float = getattr(reading, amount)
    if amount == "mass_g":
        measured = _weighed_ml(measured, reading.tare_g, water_temperature_c)
    if amount == "flow_l_h" or measured == 0:
        flow_l_h = float(measured)
    elif reading.duration_s:
        flow_l_h = flow_from_volume(measured, reading.duration_s)
    else:
        raise InputError("a catch needs a duration above zero", place="duration_s")
    if flow_l_h > MAX_FLOW_L_H:
        raise InputError(
            f"gives {flow_l_h:.6g} L/h, more than any emitter ({MAX_FLOW_L_H:.0f} L/h)",
            place=amount,
        )
    return flow_l_h


def _amount_field(reading: Reading) -> str | None:
    preferred = {"mass": "mass_g", "flow": "flow_l_h"}.get(reading.method or "", "volume_ml")
    for name in (preferred, "volume_ml", "mass_g", "flow_l_h"):
        if getattr(reading, name) is not None:
            return name
    return None


def _weighed_ml(mass_g: float, tare_g: float | None, temperature_c: float | None) -> float:
    # A typed zero means "nothing came out", whatever the cup weighs.
    if mass_g == 0:
        return 0.0
    if mass_g < (tare_g or 0):
        raise InputError("is less than the tare", place="mass_g")
    if temperature_c is None:
        temperature_c = DEFAULT_WATER_TEMPERATURE_C
    return (mass_g - (tare_g or 0)) / water_density_g_ml(temperature_c)
