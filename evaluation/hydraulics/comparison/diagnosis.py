"""Measured against expected flows, and where the lost uniformity went."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from evaluation.errors import InputError
from evaluation.field import Reading
from evaluation.field.arrays import Floats
from evaluation.hydraulics.comparison.departure import departure
from evaluation.hydraulics.comparison.expected import (
    Expected,
    LateralSetup,
    clean_lateral,
    end_leeway,
    places_along,
    sample,
)
from evaluation.hydraulics.comparison.lost_uniformity import LostUniformity, split_lost_uniformity
from evaluation.hydraulics.comparison.sampled import SampledEmitter, sampled_emitters
from evaluation.hydraulics.lateral import COMPENSATING_EXPONENT, ImpossibleLateral, Lateral
from evaluation.hydraulics.quantities import KPA_PER_M
from evaluation.notes import Note

Verdict = Literal["clean", "ends", "scattered", "pressure", "low_flow", "high_flow", "no_flow"]
InletSource = Literal["visit", "first_emitters", "block"]

_CURVE_POINTS = 61
_LEAST_EMITTERS = 4
# A gauge's error and the 7 % that a batch may differ from its curve fit within this.
_MEAN_TOLERANCE = 0.12


@dataclass(frozen=True)
class ComparedEmitter:
    lateral: str | None
    emitter: str | None
    distance_m: float
    flow_l_h: float
    expected_flow_l_h: float
    share_of_expected_pct: float
    pressure_kpa: float | None
    expected_pressure_kpa: float


@dataclass(frozen=True)
class CleanPoint:
    distance_m: float
    flow_l_h: float
    pressure_kpa: float


@dataclass(frozen=True)
class LateralComparison:
    """With no verdict, `finding` says what is lacking and the figures are empty."""

    finding: Note
    verdict: Verdict | None = None
    inlet_pressure_kpa: float | None = None
    inlet_source: InletSource | None = None
    share_of_expected_pct: float | None = None
    expected_end_drop_pct: float | None = None
    lost_uniformity: LostUniformity | None = None
    emitters: list[ComparedEmitter] = field(default_factory=list)
    curve: list[CleanPoint] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)


def diagnose(
    setup: LateralSetup,
    readings: Sequence[Reading],
    *,
    inlet_pressure_kpa: float | None = None,
    design_pressure_kpa: float | None = None,
    temperature_c: float | None = None,
) -> LateralComparison:
    """Compare a visit with the block's clean lateral.

    The inlet pressure is the visit's own, else the mean gauge reading at the first emitters, else
    the block's design pressure.

    Pressures are in kPa, flows in L/h and the temperature from 0 to 60 °C. It needs four emitters
    with positions. The clean lateral is solved as in `solve_profile`. The tests for a departure
    from it are Dripwatch's own, and the split of lost uniformity is after ASAE EP458 (unconfirmed).
    """
    if missing := setup.missing():
        needs = [Note(f"lateral.needs_{name}", {}) for name in missing]
        return LateralComparison(Note("lateral.setup_incomplete", {}), warnings=needs)
    measured = sampled_emitters(readings, temperature_c)
    placed = [emitter for emitter in measured if emitter.emitter is not None]
    if len(placed) < _LEAST_EMITTERS:
        return LateralComparison(Note("lateral.needs_positions", {"count": _LEAST_EMITTERS}))
    try:
        lateral, count = setup.build(temperature_c)
        along = places_along([emitter.emitter for emitter in placed], count)
        inlet = _inlet(placed, along, inlet_pressure_kpa, design_pressure_kpa)
        if inlet is None:
            return LateralComparison(Note("lateral.needs_inlet", {}))
        whole = clean_lateral(lateral, count, inlet[0])
    except ImpossibleLateral as error:
        return LateralComparison(Note("lateral.setup_impossible", {}), warnings=[error.note])
    except InputError as error:
        reason = Note("lateral.setup_refused", {"reason": str(error)})
        return LateralComparison(Note("lateral.setup_impossible", {}), warnings=[reason])

    expected = sample(whole, along)
    flows = np.array([emitter.flow_l_h for emitter in placed])
    leeway = end_leeway(setup, inlet[0], temperature_c)
    verdict, finding = _judge(setup, lateral, placed, expected, leeway)
    return LateralComparison(
        finding=finding,
        verdict=verdict,
        inlet_pressure_kpa=inlet[0],
        inlet_source=inlet[1],
        share_of_expected_pct=100 * float(flows.sum() / expected.flow_l_h.sum()),
        expected_end_drop_pct=100 * float(1 - whole.flow_l_h[-1] / whole.flow_l_h[0]),
        lost_uniformity=split_lost_uniformity(flows, expected.flow_l_h, setup.cvf_pct),
        emitters=_compared(placed, expected, lateral.spacing_m, count),
        curve=_curve(whole, lateral.spacing_m, count),
        warnings=_warnings(setup, lateral, whole, inlet, unplaced=len(measured) - len(placed)),
    )


def _inlet(
    placed: Sequence[SampledEmitter],
    along: Floats,
    visit_kpa: float | None,
    design_kpa: float | None,
) -> tuple[float, InletSource] | None:
    if visit_kpa:
        return visit_kpa, "visit"
    first = [e.pressure_kpa for e, at in zip(placed, along, strict=True) if at == 0]
    if gauges := [pressure for pressure in first if pressure]:
        return sum(gauges) / len(gauges), "first_emitters"
    return (design_kpa, "block") if design_kpa else None


def _judge(
    setup: LateralSetup,
    lateral: Lateral,
    placed: Sequence[SampledEmitter],
    expected: Expected,
    leeway: float,
) -> tuple[Verdict, Note]:
    flows = np.array([emitter.flow_l_h for emitter in placed])
    if not flows.any():
        return "no_flow", Note("lateral.found_no_flow", {})
    from_inlet = _verdict(flows, expected.flow_l_h, expected.along, setup.cvf_pct, leeway)
    gauges_kpa = [emitter.pressure_kpa for emitter in placed if emitter.pressure_kpa]
    if from_inlet[0] != "clean" and len(gauges_kpa) == len(placed):
        # Measured pressures include what the calculation omits: manifold losses, kinks and leaks.
        at_gauge = np.array([lateral.emitter.flow_l_h(kpa / KPA_PER_M) for kpa in gauges_kpa])
        if _verdict(flows, at_gauge, expected.along, setup.cvf_pct, 0.0)[0] == "clean":
            return "pressure", Note("lateral.found_pressure", {})
    return from_inlet


def _verdict(
    flows: Floats, expected_l_h: Floats, along: Floats, cvf_pct: float | None, leeway: float
) -> tuple[Verdict, Note]:
    found = departure(flows / expected_l_h, along, cvf_pct, leeway)
    if found.pattern == "ends":
        return "ends", Note("lateral.found_ends", {"loss_pct": 100 * found.end_loss})
    if found.pattern == "scattered":
        return "scattered", Note("lateral.found_scattered", {})
    share = float(flows.sum() / expected_l_h.sum())
    if share < 1 - _MEAN_TOLERANCE - leeway:
        return "low_flow", Note("lateral.found_low_flow", {"share_pct": 100 * share})
    if share > 1 + _MEAN_TOLERANCE:
        return "high_flow", Note("lateral.found_high_flow", {"share_pct": 100 * share})
    return "clean", Note("lateral.found_clean", {})


def _distance_m(along: float, spacing_m: float, count: int) -> float:
    return float(spacing_m * (1 + along * (count - 1)))


def _compared(
    placed: Sequence[SampledEmitter], expected: Expected, spacing_m: float, count: int
) -> list[ComparedEmitter]:
    return [
        ComparedEmitter(
            lateral=emitter.lateral,
            emitter=emitter.emitter,
            distance_m=_distance_m(expected.along[i], spacing_m, count),
            flow_l_h=emitter.flow_l_h,
            expected_flow_l_h=float(expected.flow_l_h[i]),
            share_of_expected_pct=100 * emitter.flow_l_h / float(expected.flow_l_h[i]),
            pressure_kpa=emitter.pressure_kpa,
            expected_pressure_kpa=float(expected.pressure_kpa[i]),
        )
        for i, emitter in enumerate(placed)
    ]


def _curve(whole: Expected, spacing_m: float, count: int) -> list[CleanPoint]:
    thin = sample(whole, np.linspace(0, 1, min(count, _CURVE_POINTS)))
    return [
        CleanPoint(_distance_m(along, spacing_m, count), float(flow), float(pressure))
        for along, flow, pressure in zip(thin.along, thin.flow_l_h, thin.pressure_kpa, strict=True)
    ]


def _warnings(
    setup: LateralSetup,
    lateral: Lateral,
    whole: Expected,
    inlet: tuple[float, InletSource],
    unplaced: int,
) -> list[Note]:
    notes, emitter = [], lateral.emitter
    heads_m = whole.pressure_kpa / KPA_PER_M
    if inlet[1] == "block":
        notes.append(Note("lateral.design_pressure_used", {"pressure_kpa": inlet[0]}))
    if setup.cvf_pct is None:
        notes.append(Note("lateral.cvf_unknown", {}))
    if setup.kl is None:
        notes.append(Note("lateral.kl_unknown", {}))
    if outside := sum(not emitter.regulates(head, head) for head in heads_m):
        notes.append(Note("lateral.outside_range", {"count": outside}))
    if emitter.x <= COMPENSATING_EXPONENT and emitter.min_head_m is None:
        notes.append(Note("lateral.range_unknown", {"lowest_kpa": float(whole.pressure_kpa.min())}))
    if unplaced:
        notes.append(Note("lateral.unplaced", {"count": unplaced}))
    return notes
