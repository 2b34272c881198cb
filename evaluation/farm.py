"""Figures for a whole farm: what uneven watering costs, and uniformity within its blocks."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from evaluation.field import Result
from evaluation.field.run_time import M2_PER_HA
from evaluation.field.uniformity import uniformity
from evaluation.yearly_cost import extra_share


@dataclass(frozen=True)
class Cost:
    """What one irrigation takes beyond even watering, for the lowest quarter to get its need."""

    extra_pct: float
    extra_water_m3: float | None
    extra_run_time_h: float | None


@dataclass(frozen=True)
class FarmCost(Cost):
    """Blocks' costs added up, with how many blocks went into each figure."""

    block_count: int
    water_block_count: int
    run_time_block_count: int


def emitter_count(
    *,
    lateral_count: int | None = None,
    emitters_per_lateral: int | None = None,
    area_ha: float | None = None,
    emitter_spacing_m: float | None = None,
    lateral_spacing_m: float | None = None,
) -> float | None:
    """The emitters in a block: counted if that is known, or else from its area and spacings.

    >>> emitter_count(area_ha=2, emitter_spacing_m=0.5, lateral_spacing_m=4)
    10000.0
    """
    if lateral_count and emitters_per_lateral:
        return lateral_count * emitters_per_lateral
    if area_ha and emitter_spacing_m and lateral_spacing_m:
        return area_ha * M2_PER_HA / emitter_spacing_m / lateral_spacing_m
    return None


def need_m3(result: Result, emitters: float | None) -> float | None:
    """The water that one irrigation of the block would take if every emitter gave the same."""
    return (
        None
        if emitters is None or result.required_l is None
        else result.required_l * emitters / 1000
    )


def block_cost(result: Result, emitters: float | None) -> Cost | None:
    """The cost of a block's unevenness: 100/CUD − 1 of the volume and time otherwise needed.

    CUD is the whole block's. None when it is undefined or zero, since no run time then waters the
    lowest quarter. Water is in m³ for the block and time in hours, both for one irrigation.
    """
    if not result.block_cud_pct or not result.mean_flow_l_h:
        return None
    share, needed_m3 = extra_share(result.block_cud_pct), need_m3(result, emitters)
    time_h = None if result.required_l is None else share * result.required_l / result.mean_flow_l_h
    return Cost(100 * share, None if needed_m3 is None else share * needed_m3, time_h)


def farm_cost(costs: Sequence[Cost]) -> FarmCost | None:
    """Add up water and run time over the blocks that have them, and average the percentages.

    >>> farm_cost([Cost(10, 4, 1), Cost(30, None, 2)]).extra_run_time_h
    3
    """
    if not costs:
        return None
    volumes_m3 = [cost.extra_water_m3 for cost in costs if cost.extra_water_m3 is not None]
    times_h = [cost.extra_run_time_h for cost in costs if cost.extra_run_time_h is not None]
    return FarmCost(
        extra_pct=sum(cost.extra_pct for cost in costs) / len(costs),
        extra_water_m3=sum(volumes_m3) if volumes_m3 else None,
        extra_run_time_h=sum(times_h) if times_h else None,
        block_count=len(costs),
        water_block_count=len(volumes_m3),
        run_time_block_count=len(times_h),
    )


def within_blocks_cud_pct(blocks_l_h: Sequence[Sequence[float]]) -> float | None:
    """CUD of the pooled flows after dividing each by its block's mean.

    Blocks with different emitters are run for different times, so the gap between them is no
    fault. Blocks with no flow are left out.

    >>> within_blocks_cud_pct([[1.5, 2, 2, 2.5], [3, 4, 4, 5]])
    75.0
    """
    shares = [np.divide(flows, sum(flows) / len(flows)) for flows in blocks_l_h if any(flows)]
    if not shares:
        return None
    cud_pct = float(uniformity(np.concatenate(shares)).cud_pct)
    return None if np.isnan(cud_pct) else cud_pct
