"""How water moves in a lateral: the time to its last emitter, and the flow that flushes it."""

from collections.abc import Sequence

import numpy as np

from evaluation.errors import InputError
from evaluation.hydraulics.flushing import FLUSH_VELOCITY_M_S
from evaluation.hydraulics.quantities import require_within, velocity_per_flow


def travel_minutes(flows_l_h: Sequence[float], spacing_m: float, diameter_mm: float) -> float:
    """The time from a closed lateral's inlet to its last emitter. Flows run from first to last.

    Each stretch of pipe carries only what the emitters beyond it give, so the last few take most
    of the time. For n equal emitters this is (A·s/q)·(1 + 1/2 + … + 1/n).

    >>> round(travel_minutes([1.0] * 200, 1.0, 15.2))
    64
    """
    require_within("spacing (m)", spacing_m, 0.02, 50)
    require_within("diameter (mm)", diameter_mm, 2, 200)
    flows = np.asarray(flows_l_h, dtype=float)
    if not (flows.size and np.isfinite(flows).all() and flows.min() >= 0 and flows[-1] > 0):
        raise InputError("must be zero or more, and above zero at the last emitter", "flows (L/h)")
    velocities_m_s = np.cumsum(flows[::-1]) * velocity_per_flow(diameter_mm)
    return float((spacing_m / velocities_m_s).sum() / 60)


def flush_flow_l_h(diameter_mm: float, velocity_m_s: float = FLUSH_VELOCITY_M_S) -> float:
    """The flow to see at one open end: the velocity times the area of the bore.

    >>> round(flush_flow_l_h(16))
    217
    """
    require_within("diameter (mm)", diameter_mm, 2, 200)
    require_within("flushing velocity (m/s)", velocity_m_s, 0.05, 3)
    return velocity_m_s / velocity_per_flow(diameter_mm)
