"""The step-by-step calculation, and the search for the end head that gives an inlet head."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from evaluation.hydraulics.lateral import MIN_HEAD_M, ImpossibleLateral, Lateral
from evaluation.hydraulics.quantities import in_kpa, require_within
from evaluation.notes import Note

MAX_EMITTERS = 100_000
# A trial end head that is too high can make the heads grow without bound. Stop before overflow.
_RUNAWAY_HEAD_M = 1e7
# Relative errors in head: the one aimed at, and the one accepted where rounding prevents that.
_TOLERANCE = 1e-10
_LOOSE_TOLERANCE = 1e-5
_NARROWEST_BRACKET = 1e-14
# A secant step that leaves more than this share of the error is followed by a bisection.
_SLOW_PROGRESS = 0.7
_MAX_TRIALS = 80


@dataclass(frozen=True)
class StepSolution:
    """Head and flow at each emitter, listed from the far end to the inlet."""

    heads_m: list[float]
    flows_l_h: list[float]
    inlet_head_m: float
    inflow_l_h: float
    friction_loss_m: float
    local_loss_m: float


def require_emitters(emitters: int) -> None:
    require_within("emitters", emitters, 1, MAX_EMITTERS)


def step_from_end(
    lateral: Lateral, emitters: int, end_head_m: float, outflow_l_h: float = 0.0
) -> StepSolution:
    """Step from the last emitter to the inlet, adding each flow, then each segment's losses.

    `outflow_l_h` leaves through an open end. If the heads run away, the calculation stops there and
    the inlet head is infinite.
    """
    emitter_flow, gradient = lateral.emitter.flow_l_h, lateral.gradient()
    local_loss, spacing_m, rise_m = lateral.local_loss(), lateral.spacing_m, lateral.rise_m
    heads, flows = [], []
    head, carried = end_head_m, outflow_l_h
    friction_total = local_total = 0.0
    for _ in range(emitters):
        flow = emitter_flow(head)
        heads.append(head)
        flows.append(flow)
        carried += flow
        friction = gradient(carried, head if head > MIN_HEAD_M else MIN_HEAD_M) * spacing_m
        local = local_loss(carried)
        friction_total += friction
        local_total += local
        head += friction + local + rise_m
        if head > _RUNAWAY_HEAD_M:
            head = math.inf
            break
    return StepSolution(heads, flows, head, carried, friction_total, local_total)


def solve_for_inlet(lateral: Lateral, emitters: int, inlet_head_m: float) -> StepSolution:
    """Find the solution that has the given inlet head, or say why there is none."""
    length_m = emitters * lateral.spacing_m
    rise_m = emitters * lateral.rise_m
    # With no losses the end would have this head, so the true one is no higher.
    available_m = inlet_head_m - rise_m
    if available_m <= MIN_HEAD_M:
        sizes = {"rise_m": rise_m, "length_m": length_m, **in_kpa(inlet=inlet_head_m)}
        raise ImpossibleLateral(Note("lateral.runs_out_uphill", sizes))
    solutions: list[StepSolution] = []

    def excess(log_end_head: float) -> float:
        # On logarithms, the head needed is nearly linear in the end head, which suits secants.
        end_head_m = math.exp(log_end_head)
        solutions[:] = [solution := step_from_end(lateral, emitters, end_head_m)]
        if math.isinf(solution.inlet_head_m):
            return math.inf
        return math.log(
            (end_head_m + solution.friction_loss_m + solution.local_loss_m) / available_m
        )

    found = _find_root(excess, math.log(MIN_HEAD_M), math.log(available_m))
    if not found or min(solutions[0].heads_m) < MIN_HEAD_M:
        sizes = {"length_m": length_m, **in_kpa(inlet=inlet_head_m)}
        raise ImpossibleLateral(Note("lateral.runs_out", sizes))
    return solutions[0]


def _find_root(rising: Callable[[float], float], floor: float, high: float) -> bool:
    """Call a rising function until its last call is at its root. False if none is above `floor`.

    Secant steps from the top take about five calls, and bisection takes over whenever one leaves
    the bracket or gains little. With SciPy's `brentq` a table of 20 longest laterals takes 0.53 s
    instead of 0.23 s, and importing it adds 0.4 s to the 0.5 s of `dripwatch lateral profile`.
    """
    low, point, slope = floor, high, 1.0
    value = rising(point)
    floor_tried = False
    for _ in range(_MAX_TRIALS):
        if abs(value) < _TOLERANCE:
            return True
        if value > 0:
            high = point
        else:
            low = point
        if high - low < _NARROWEST_BRACKET:
            break
        trial = point - value / slope if slope > 0 and math.isfinite(value) else math.nan
        if trial <= low == floor and not floor_tried:
            trial, floor_tried = floor, True
        elif not low < trial < high:
            trial = (low + high) / 2
        new_value = rising(trial)
        gaining = abs(new_value) < _SLOW_PROGRESS * abs(value)
        slope = (new_value - value) / (trial - point) if gaining else math.nan
        point, value = trial, new_value
    # Where the head nearly vanishes along the way, rounding keeps the tolerance out of reach.
    return abs(value) < _LOOSE_TOLERANCE
