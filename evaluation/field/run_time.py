"""Volume against area, efficiency against the required volume, and the run time to choose."""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from evaluation.errors import InputError
from evaluation.field.adequacy import adequacy
from evaluation.field.arrays import Floats, optional
from evaluation.field.result import Conditions, Result
from evaluation.notes import Note
from evaluation.units import rounded

DEFAULT_ADEQUACY_PCT = 90.0
_CURVE_POINTS = 200
# Prado et al. sweep from 1 to 40 L around a mean of 15 L.
_SWEEP_SHARES = np.arange(1, 41) / 15
M2_PER_HA = 10_000
# An applied volume under this share of the need, or over its inverse, is a typing error.
_LEAST_SUPPLY = 1e-9
# Beyond this much extra water, a longer run overwaters most of the block to reach a few emitters.
_WASTEFUL_PCT = 50
_LONGEST_RUN_H = 10_000


@dataclass(frozen=True, slots=True)
class CurvePoint:
    """`area_pct` of the emitters deliver at least this much."""

    area_pct: float
    supply_pct: float
    """As a share of the required volume."""
    volume_l: float | None


@dataclass(frozen=True, slots=True)
class SweepPoint:
    """The figures for another required volume, with the applied volumes unchanged."""

    required_pct: float
    """As a share of the evaluation's own required volume."""
    required_l: float | None
    adequate_area_pct: float
    ea_pct: float
    es_pct: float
    percolation_pct: float


@dataclass(frozen=True, slots=True)
class Schedule:
    """The run time that gives a chosen share of the area its required volume.

    Extra water is counted from the run time in which the mean just meets the need.
    """

    adequacy_pct: float
    run_time_h: float | None
    extra_water_pct: float | None
    extra_water_l: float | None
    """For each emitter, in one irrigation."""
    extra_water_m3: float | None
    """For the block, in one irrigation."""
    ea_pct: float | None
    normal_run_time_h: float | None
    """If flows are normal, rather than as counted."""
    normal_extra_water_pct: float | None
    finding: Note


def supply_of(flows_l_h: Floats, result: Result) -> Floats:
    """Applied over required volume, wettest first. Empty where adequacy is undefined."""
    if result.ea_pct is None or not result.mean_flow_l_h:
        return np.empty(0)
    needed_l_h = result.mean_flow_l_h
    if result.basis == "run_time" and result.required_l and result.run_time_h:
        needed_l_h = result.required_l / result.run_time_h
    with np.errstate(all="ignore"):
        supply: Floats = np.sort(flows_l_h)[::-1] / needed_l_h
    return supply if _LEAST_SUPPLY < supply[0] < 1 / _LEAST_SUPPLY else np.empty(0)


def adequacy_curve(supply: Floats, required_l: float | None) -> tuple[CurvePoint, ...]:
    """Volume against the share of the area that gets at least as much, in at most 200 points."""
    n = len(supply)
    ranks = np.linspace(0, n - 1, min(n, _CURVE_POINTS)).round().astype(int)
    volumes_l = optional(supply[ranks] * (required_l or math.nan))
    areas_pct, supplies_pct = 100 * (ranks + 1) / max(1, n), 100 * supply[ranks]
    return tuple(map(CurvePoint, areas_pct.tolist(), supplies_pct.tolist(), volumes_l))


def sweep(supply: Floats, required_l: float | None) -> tuple[SweepPoint, ...]:
    """Forty required volumes, up to 2⅔ times the larger of the need and the mean applied."""
    if not len(supply):
        return ()
    points = []
    for share in (_SWEEP_SHARES * max(1.0, round(float(supply.mean()), 9))).tolist():
        found = adequacy(supply / share)
        points.append(
            SweepPoint(
                required_pct=100 * share,
                required_l=None if required_l is None else required_l * share,
                adequate_area_pct=float(found.adequate_area_pct),
                ea_pct=float(found.ea_pct),
                es_pct=float(found.es_pct),
                percolation_pct=float(found.percolation_pct),
            )
        )
    return tuple(points)


def check_adequacy(adequacy_pct: float) -> None:
    """Refuse a share of the area that no schedule can be made for."""
    if not 0 < adequacy_pct <= 100:
        raise InputError("must be above 0 and at most 100", place="adequacy_pct")


def schedule(
    flows_l_h: Floats, result: Result, conditions: Conditions, adequacy_pct: float
) -> Schedule | None:
    """How long to run for `adequacy_pct` of the emitters to meet the need; None without CUD."""
    check_adequacy(adequacy_pct)
    if result.cvq_pct is None or not result.mean_flow_l_h:
        return None
    relative = np.sort(flows_l_h)[::-1] / result.mean_flow_l_h
    driest = float(relative[max(1, math.ceil(adequacy_pct * result.n / 100 - 1e-9)) - 1])
    share = max(adequacy_pct / 100, 1e-12)
    z = NormalDist().inv_cdf(share) if share < 1 else math.inf
    modelled = 1 - result.cvq_pct / 100 * z if result.cvq_pct else 1
    # NaN carries "unknown" and "unreachable" through to None.
    factor = 1 / driest if driest > 0 else math.nan
    normal_factor = 1 / modelled if modelled > 0 else math.nan
    required_l = result.required_l or math.nan
    base_h = required_l / result.mean_flow_l_h
    emitters = (conditions.area_ha or math.nan) * M2_PER_HA
    emitters /= conditions.emitter_area_m2 or math.nan
    with np.errstate(all="ignore"):
        ea_pct = float(adequacy(relative * factor).ea_pct)
    run_time_h, extra_pct = _known(base_h * factor), _known(100 * (factor - 1))
    return Schedule(
        adequacy_pct=adequacy_pct,
        run_time_h=run_time_h,
        extra_water_pct=extra_pct,
        extra_water_l=_known(required_l * (factor - 1)),
        extra_water_m3=_known(required_l * (factor - 1) * emitters / 1000),
        ea_pct=_known(ea_pct),
        normal_run_time_h=_known(base_h * normal_factor),
        normal_extra_water_pct=_known(100 * (normal_factor - 1)),
        finding=_finding(adequacy_pct, run_time_h, extra_pct),
    )


def _known(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _finding(adequacy_pct: float, run_time_h: float | None, extra_pct: float | None) -> Note:
    params: dict[str, float] = {"adequacy_pct": adequacy_pct}
    if extra_pct is None:
        return Note("field.schedule_unreachable", params)
    code = "field.schedule_extra" if rounded(extra_pct) > 0 else "field.schedule_no_extra"
    params["extra_pct"] = rounded(extra_pct)
    if extra_pct > _WASTEFUL_PCT:
        return Note("field.schedule_wasteful", params)
    if run_time_h is None or run_time_h > _LONGEST_RUN_H:
        return Note(code, params)
    # Hours and minutes are what a controller is set to, and rounding up still meets the need.
    hours, minutes = divmod(math.ceil(run_time_h * 60 - 1e-6), 60)
    return Note(f"{code}_timed", params | {"hours": hours, "minutes": minutes})
