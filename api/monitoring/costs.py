"""What uneven watering costs each block in a year, and what its treatments have saved."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from statistics import fmean
from typing import Literal
from uuid import UUID

from api.evaluations.figures import evaluate_visit, visit_readings
from api.http.fields import Output
from api.monitoring.cache import batches
from api.monitoring.history import BlockRecords, load_histories
from evaluation import yearly_cost
from evaluation.farm import emitter_count, need_m3
from evaluation.field import emitter_flows
from evaluation.field.whole_block import block_cud_pct
from models.evaluations.current import StoredEvaluation
from models.farms.blocks import blocks_by_name
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

Lacking = Literal["flow", "size", "run_time", "irrigations"]


class _Yearly(Output):
    extra_water_m3: float | None
    cost: float | None
    saved_water_m3: float | None
    saved: float | None
    treatment_count: int


class BlockYearOut(_Yearly):
    """A year at the block's present CUD, and what `treatment_count` treatments saved in the last.

    `lacks` says why there is no volume. With `flow`, the driest quarter gets no water at all.
    """

    id: UUID
    name: str
    block_cud_pct: float | None
    lacks: list[Lacking]


class CostsOut(_Yearly):
    """The measured blocks, dearest first, and the totals of the `block_count` that have a volume.

    Money is null until the farm gives a price. `mean_cud_pct` is the plain mean of the blocks'
    CUD, as the published averages are of fields (Burt, 2004).
    """

    blocks: list[BlockYearOut]
    block_count: int
    water_price_per_m3: float | None
    currency: str | None
    mean_cud_pct: float | None
    published_drip_cud_pct: float
    published_microspray_cud_pct: float


def farm_costs(
    scope: FarmScope, now: datetime, block_ids: Sequence[UUID] | None = None
) -> CostsOut:
    """Work out the year of these blocks, or of all in use."""
    farm = get_farm(scope)
    if block_ids is None:
        block_ids = [block.id for block in blocks_by_name(scope).values() if not block.archived]
    histories = (each for batch in batches(block_ids) for each in load_histories(scope, batch))
    years = [year for history in histories if (year := _block_year(history, now))]
    years.sort(key=lambda year: (-(year.extra_water_m3 or 0), year.block_cud_pct or 0, year.name))
    cuds_pct = [year.block_cud_pct for year in years if year.block_cud_pct is not None]
    return CostsOut(
        blocks=years,
        block_count=sum(year.extra_water_m3 is not None for year in years),
        extra_water_m3=_total(year.extra_water_m3 for year in years),
        cost=_total(year.cost for year in years),
        saved_water_m3=_total(year.saved_water_m3 for year in years),
        saved=_total(year.saved for year in years),
        treatment_count=sum(y.treatment_count for y in years if y.saved_water_m3 is not None),
        water_price_per_m3=farm.water_price_per_m3,
        currency=farm.currency,
        mean_cud_pct=fmean(cuds_pct) if cuds_pct else None,
        published_drip_cud_pct=yearly_cost.PUBLISHED_DRIP_CUD_PCT,
        published_microspray_cud_pct=yearly_cost.PUBLISHED_MICROSPRAY_CUD_PCT,
    )


def _block_year(history: BlockRecords, now: datetime) -> BlockYearOut | None:
    block, farm = history.setup.block, history.farm
    visits = history.counted_visits()
    latest = next((visit for visit in reversed(visits) if _flows_l_h(visit)), None)
    if latest is None or history.replaced_after(latest):
        return None
    result = evaluate_visit(latest.content, history.setup, farm)
    emitters = emitter_count(
        lateral_count=block.lateral_count,
        emitters_per_lateral=block.emitters_per_lateral,
        area_ha=block.area_ha,
        emitter_spacing_m=history.setup.emitter_spacing_m,
        lateral_spacing_m=block.lateral_spacing_m,
    )
    irrigations = block.irrigations_per_year or farm.irrigations_per_year
    needed: dict[Lacking, float | None] = {
        "flow": result.block_cud_pct,
        "size": emitters,
        "run_time": result.required_l or block.run_time_h,
        "irrigations": irrigations,
    }
    year_m3 = _times(need_m3(result, emitters), irrigations)
    treated = [entry.dated_at for entry in history.log]
    cuds = [(visit.dated_at, _cud_pct(visit)) for visit in visits] if treated else []
    saving = yearly_cost.saving(cuds, treated, now)
    extra = yearly_cost.extra_share(result.block_cud_pct) if result.block_cud_pct else None
    extra_m3, saved_m3 = _times(year_m3, extra), _times(year_m3, saving.share)
    return BlockYearOut(
        id=block.id,
        name=block.name,
        block_cud_pct=result.block_cud_pct,
        lacks=[name for name, value in needed.items() if not value],
        extra_water_m3=extra_m3,
        cost=_times(extra_m3, farm.water_price_per_m3),
        saved_water_m3=saved_m3,
        saved=_times(saved_m3, farm.water_price_per_m3),
        treatment_count=saving.treatment_count,
    )


def _flows_l_h(visit: StoredEvaluation) -> list[float]:
    return list(emitter_flows(visit_readings(visit.content), visit.content.water_temperature_c))


def _cud_pct(visit: StoredEvaluation) -> float:
    flows_l_h, content = _flows_l_h(visit), visit.content
    walk_by = content.plugged_count or 0, content.inspected_count or 0
    return float(block_cud_pct(flows_l_h, *walk_by)) if flows_l_h else 0.0


def _times(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else one * other


def _total(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) if known else None
