"""The inflow and pressure that flush a lateral."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from evaluation.hydraulics.lateral import MAX_HEAD_M, MIN_HEAD_M, Lateral
from evaluation.hydraulics.quantities import require_within, velocity_per_flow
from evaluation.hydraulics.step_method import StepSolution, step_from_end

FLUSH_VELOCITY_M_S = 0.3
"""The least at a lateral's end in the extension guides of California, Florida and Victoria."""
FLUSH_OUTLET_HEAD_M = 1.0
_HALVINGS = 24


@dataclass(frozen=True)
class Flushing:
    """What it takes to drive `velocity_m_s` out of the open end while the emitters still run.

    The inlet head and inflow are None when no pressure that a lateral could bear is enough.
    """

    velocity_m_s: float
    outlet_head_m: float
    outflow_l_h: float
    inflow_l_h: float | None
    inlet_head_m: float | None


def flushing(
    lateral: Lateral,
    emitters: int,
    velocity_m_s: float = FLUSH_VELOCITY_M_S,
    outlet_head_m: float = FLUSH_OUTLET_HEAD_M,
) -> Flushing:
    """Solve back from an open end, where the valve or manifold holds `outlet_head_m`.

    The velocity is from 0.05 to 3 m/s, and the outlet head from 0 to 50 m of water.
    """
    require_within("flushing velocity (m/s)", velocity_m_s, 0.05, 3)
    require_within("flushing outlet head (m)", outlet_head_m, 0, 50)
    outflow_l_h = velocity_m_s / velocity_per_flow(lateral.diameter_mm)
    full_head_m = max(outlet_head_m, MIN_HEAD_M)

    def solve_from(end_head_m: float) -> StepSolution:
        return step_from_end(lateral, emitters, end_head_m, outflow_l_h)

    def runs_full(end_head_m: float) -> bool:
        solution = solve_from(end_head_m)
        return min(*solution.heads_m, solution.inlet_head_m) >= full_head_m

    end_head_m = full_head_m
    if not runs_full(end_head_m):
        # Downhill the lowest head is upstream of the end, and a lateral cannot work by suction.
        end_head_m = _lowest(runs_full, full_head_m, full_head_m - emitters * lateral.rise_m)
    solution = solve_from(end_head_m)
    if not math.isfinite(solution.inlet_head_m) or solution.inlet_head_m > MAX_HEAD_M:
        return Flushing(velocity_m_s, outlet_head_m, outflow_l_h, None, None)
    return Flushing(
        velocity_m_s, outlet_head_m, outflow_l_h, solution.inflow_l_h, solution.inlet_head_m
    )


def _lowest(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The least value at which `holds` is true, given that it is true at `high`."""
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
