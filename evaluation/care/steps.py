"""The work itself, step by step: flushing, and injecting a dose."""

import math
from collections.abc import Iterator

from evaluation.care.doses import Injection
from evaluation.care.laterals import flush_flow_l_h
from evaluation.hydraulics.flushing import FLUSH_VELOCITY_M_S
from evaluation.notes import Note

SUBMAIN_VELOCITY_M_S = 0.5
"""Rivulis."""
MOST_OPEN_LATERALS = 9
"""UC ANR: usually under ten."""
OPEN_SHARE = 0.2
"""Chosen: open ends may add this share to the block's flow before the pressure sags."""
CLEARS_WITHIN_MIN = 2
"""UC ANR: water that takes longer to clear calls for flushing more often."""
CATCH_S = 10


def flush_steps(
    length_m: float, diameter_mm: float, block_flow_m3_h: float | None
) -> Iterator[Note]:
    """Mains, submains, then laterals, each for at least the time that changes its water."""
    flow_l_h = flush_flow_l_h(diameter_mm)
    yield Note("care.flush_mains", {"velocity_m_s": SUBMAIN_VELOCITY_M_S})
    if block_flow_m3_h is None:
        yield Note("care.flush_open_some", {"count": MOST_OPEN_LATERALS})
    else:
        affordable = int(OPEN_SHARE * 1000 * block_flow_m3_h / flow_l_h)
        yield Note("care.flush_open", {"count": min(max(affordable, 1), MOST_OPEN_LATERALS)})
    catch = {"catch_ml": flow_l_h * CATCH_S / 3.6, "catch_s": CATCH_S}
    yield Note(
        "care.flush_flow", {"flow_l_h": flow_l_h, "velocity_m_s": FLUSH_VELOCITY_M_S} | catch
    )
    minutes = math.ceil(length_m / FLUSH_VELOCITY_M_S / 60)
    yield Note("care.flush_time", {"least_min": minutes})
    yield Note("care.flush_note", {"clear_min": CLEARS_WITHIN_MIN})


def injection_steps(injection: Injection, product: str, per_hour: bool = False) -> Iterator[Note]:
    """What to put in the tank and how fast to inject it. `per_hour` is for a dose that never stops.

    Granules have steps only once the injector's rate and the time are known.
    """
    figures = {
        "product": product,
        "rate_dose_l_h": injection.product_l_h,
        "amount_dose_l": injection.product_l,
        "amount_dose_kg": injection.product_kg,
        "water_dose_l": injection.water_l,
        "tank_dose_l": injection.tank_l,
        "injector_dose_l_h": injection.injector_l_h,
        "duration_min": injection.minutes,
    }
    known = {name: value for name, value in figures.items() if value is not None}
    if injection.tank_l is not None:
        names = ["dissolve" if injection.product_l is None else "dilute"]
        names.append("inject_tank_hourly" if per_hour else "inject_tank")
    elif injection.product_l_h is None:
        hourly = {"product": product, "amount_dose_kg": injection.product_kg_h}
        yield Note("care.inject_granules", hourly)
        return
    else:
        names = ["inject_rate" if per_hour or injection.minutes is None else "inject_timed"]
    yield from (Note(f"care.{name}", known) for name in names)
