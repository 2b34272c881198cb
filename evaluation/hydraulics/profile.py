"""Pressure and flow along one lateral, and the uniformity to expect of it."""

import math
from dataclasses import dataclass

import numpy as np

from evaluation.errors import InputError
from evaluation.hydraulics.flushing import (
    FLUSH_OUTLET_HEAD_M,
    FLUSH_VELOCITY_M_S,
    Flushing,
    flushing,
)
from evaluation.hydraulics.friction import (
    BLASIUS_MAX_REYNOLDS,
    TURBULENT_REYNOLDS,
    Blasius,
    HazenWilliams,
    reynolds_per_flow,
)
from evaluation.hydraulics.lateral import (
    COMPENSATING_EXPONENT,
    MAX_HEAD_M,
    MIN_HEAD_M,
    ImpossibleLateral,
    Lateral,
    require_head,
)
from evaluation.hydraulics.quantities import (
    in_kpa,
    require_within,
    velocity_per_flow,
    viscosity_m2_s,
)
from evaluation.hydraulics.step_method import (
    StepSolution,
    require_emitters,
    solve_for_inlet,
    step_from_end,
)
from evaluation.hydraulics.uniformity import ExpectedUniformity, expected_uniformity
from evaluation.notes import Note

# An inlet velocity or a flow variation above these gets a warning.
_FAST_M_S = 2.0
_UNEVEN_PCT = 20.0


@dataclass(frozen=True)
class Profile:
    """A solved lateral. The three lists run from the first emitter to the last."""

    emitters: int
    length_m: float
    inflow_l_h: float
    inlet_head_m: float
    end_head_m: float
    min_head_m: float
    max_head_m: float
    mean_flow_l_h: float
    min_flow_l_h: float
    max_flow_l_h: float
    flow_variation_over_min_pct: float
    flow_variation_over_max_pct: float
    friction_loss_m: float
    local_loss_m: float
    rise_m: float
    inlet_velocity_m_s: float
    inlet_reynolds: float
    uniformity: ExpectedUniformity
    flushing: Flushing
    distance_m: list[float]
    head_m: list[float]
    flow_l_h: list[float]
    warnings: list[Note]


def solve_profile(
    lateral: Lateral,
    emitters: int,
    *,
    inlet_head_m: float | None = None,
    end_head_m: float | None = None,
    cvf_pct: float | None = None,
    emitters_per_plant: float = 1.0,
    flush_velocity_m_s: float = FLUSH_VELOCITY_M_S,
    flush_outlet_head_m: float = FLUSH_OUTLET_HEAD_M,
) -> Profile:
    """Solve a lateral step by step, from the head at its inlet or at its far end.

    Heads are in metres of water, from 0.05 to 300, and flows in L/h, for 1 to 100,000 emitters.
    From the far end, each step adds an emitter's flow and then the segment's friction, local loss
    and rise. The tests hold the result to EPANET 2.2. Raises ImpossibleLateral if the water does
    not reach every emitter.

    >>> from evaluation.hydraulics import Emitter, Lateral
    >>> lateral = Lateral(Emitter(k=0.707, x=0.47), spacing_m=0.5, diameter_mm=14.6, kl=0.3)
    >>> round(solve_profile(lateral, 200, inlet_head_m=10).end_head_m, 1)
    8.0
    """
    require_emitters(emitters)
    require_within("emitters per plant", emitters_per_plant, 1, 1000)
    if cvf_pct is not None:
        require_within("CVf (%)", cvf_pct, 0, 100)
    solution = _solve(lateral, emitters, inlet_head_m, end_head_m)
    heads, flows = solution.heads_m[::-1], solution.flows_l_h[::-1]
    least, most = min(flows), max(flows)
    viscosity = viscosity_m2_s(lateral.temperature_c)
    profile = Profile(
        emitters=emitters,
        length_m=emitters * lateral.spacing_m,
        inflow_l_h=solution.inflow_l_h,
        inlet_head_m=inlet_head_m or solution.inlet_head_m,
        end_head_m=heads[-1],
        min_head_m=min(heads),
        max_head_m=max(heads),
        mean_flow_l_h=solution.inflow_l_h / emitters,
        min_flow_l_h=least,
        max_flow_l_h=most,
        flow_variation_over_min_pct=100 * (most / least - 1),
        flow_variation_over_max_pct=100 * (1 - least / most),
        friction_loss_m=solution.friction_loss_m,
        local_loss_m=solution.local_loss_m,
        rise_m=emitters * lateral.rise_m,
        inlet_velocity_m_s=solution.inflow_l_h * velocity_per_flow(lateral.diameter_mm),
        inlet_reynolds=solution.inflow_l_h * reynolds_per_flow(lateral.diameter_mm, viscosity),
        uniformity=expected_uniformity(np.array(flows), cvf_pct, emitters_per_plant),
        flushing=flushing(lateral, emitters, flush_velocity_m_s, flush_outlet_head_m),
        distance_m=(lateral.spacing_m * np.arange(1, emitters + 1)).tolist(),
        head_m=heads,
        flow_l_h=flows,
        warnings=[],
    )
    profile.warnings.extend(_warnings(lateral, profile))
    return profile


def _solve(
    lateral: Lateral, emitters: int, inlet_head_m: float | None, end_head_m: float | None
) -> StepSolution:
    if inlet_head_m is not None and end_head_m is None:
        require_head("inlet head", inlet_head_m)
        return solve_for_inlet(lateral, emitters, inlet_head_m)
    if end_head_m is not None and inlet_head_m is None:
        return _solve_for_end(lateral, emitters, end_head_m)
    raise InputError("give the head at the inlet or at the end of the lateral, and only one")


def _solve_for_end(lateral: Lateral, emitters: int, end_head_m: float) -> StepSolution:
    """Solve from a given end head, refusing a lateral that no real inlet head would feed."""
    require_head("end head", end_head_m)
    solution = step_from_end(lateral, emitters, end_head_m)
    if math.isinf(solution.inlet_head_m) or solution.inlet_head_m > MAX_HEAD_M:
        raise ImpossibleLateral(Note("lateral.inlet_too_high", in_kpa(limit=MAX_HEAD_M)))
    if min(*solution.heads_m, solution.inlet_head_m) < MIN_HEAD_M:
        raise ImpossibleLateral(Note("lateral.end_too_low", in_kpa(end=end_head_m)))
    return solution


def _warnings(lateral: Lateral, profile: Profile) -> list[Note]:
    emitter, notes = lateral.emitter, []
    outside = sum(not emitter.regulates(head, head) for head in profile.head_m)
    if outside:
        notes.append(Note("lateral.outside_range", {"count": outside}))
    if emitter.x <= COMPENSATING_EXPONENT and emitter.min_head_m is None:
        notes.append(Note("lateral.range_unknown", in_kpa(lowest=profile.min_head_m)))
    if profile.flow_variation_over_max_pct > _UNEVEN_PCT:
        variation = {"variation_pct": profile.flow_variation_over_max_pct}
        notes.append(Note("lateral.uneven", variation))
    if profile.inlet_velocity_m_s > _FAST_M_S:
        notes.append(Note("lateral.fast", {"velocity_m_s": profile.inlet_velocity_m_s}))
    if isinstance(lateral.law, Blasius) and profile.inlet_reynolds > BLASIUS_MAX_REYNOLDS:
        notes.append(Note("lateral.beyond_blasius", {}))
    if isinstance(lateral.law, HazenWilliams) and profile.inlet_reynolds < TURBULENT_REYNOLDS:
        notes.append(Note("lateral.hazen_williams_slow", {}))
    needed_m = profile.flushing.inlet_head_m
    if needed_m is None:
        notes.append(Note("lateral.cannot_flush", {}))
    elif needed_m > profile.inlet_head_m:
        heads = in_kpa(needed=needed_m, inlet=profile.inlet_head_m)
        notes.append(Note("lateral.flush_needs_more", heads))
    return notes
