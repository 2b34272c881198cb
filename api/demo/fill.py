"""Storing the simulated season in a farm, the same way as real work is stored."""

from datetime import datetime, timedelta
from uuid import UUID, uuid4

import numpy as np

from api.demo.meters import simulate_runs
from api.demo.outlines import outline
from api.demo.season import DIAMETER_MM, SPACING_M, design_pressure_kpa, simulate_season
from api.demo.stories import COST_OF_WATER, DAYS_APART, EMITTERS, STORIES, WATER, Story
from evaluation.notes import Language, text
from models.evaluations.content import Content
from models.evaluations.uploads import store_many
from models.farms.block_tables import EmitterModel, Station, WaterSource
from models.farms.blocks import create_block
from models.farms.equipment import add_item
from models.farms.outlines import set_outline
from models.farms.scope import FarmScope
from models.farms.settings import change_farm
from models.maintenance.log import LogEntry, record_treatment
from models.meters.records import add_records
from models.water.analyses import add_analysis

_SEED = 12
_ROW_SPACING_M = 3.5
_TREATED_AFTER_DAYS = 4


def fill_farm(scope: FarmScope, language: Language, now: datetime) -> None:
    """Add equipment, analyses, outlined blocks, visits and treatments, up to a few days ago."""
    simulated = text("demo.simulated", language)
    emitters = {}
    for key, figures in EMITTERS.items():
        named = {"name": text(f"demo.emitter_{key}", language), "source": simulated}
        emitters[key] = add_item(scope, EmitterModel, figures | named).id
    sources = {}
    for key, analyses in WATER.items():
        source = {"name": text(f"demo.water_{key}", language), "wastewater": key == "effluent"}
        sources[key] = add_item(scope, WaterSource, source).id
        for days_ago, found in analyses.items():
            sampled_on = now.date() - timedelta(days=days_ago)
            add_analysis(scope, sources[key], sampled_on, simulated, **found)
    stations = {
        area: add_item(scope, Station, {"name": text(f"demo.station_{area}", language)}).id
        for area in dict.fromkeys(story.area for story in STORIES)
    }
    change_farm(scope, COST_OF_WATER)
    for number, story in enumerate(STORIES):
        equipment = emitters[story.emitter], sources[story.water], stations[story.area]
        block_id = _add_block(scope, story, language, *equipment)
        set_outline(scope, block_id, outline(story))
        rng = np.random.default_rng([_SEED, number])
        _add_season(scope, block_id, story, rng, now, simulated)


def _add_block(
    scope: FarmScope,
    story: Story,
    language: Language,
    emitter_id: UUID,
    source_id: UUID,
    station_id: UUID,
) -> UUID:
    number = story.name.partition("_")[2]
    run_time_h = story.hours_a_day
    block = create_block(
        scope,
        f"{text(f'demo.area_{story.area}', language)} {number}",
        crop=text(f"demo.crop_{story.crop}", language),
        area_ha=story.area_ha,
        emitter_spacing_m=SPACING_M,
        lateral_spacing_m=_ROW_SPACING_M,
        lateral_count=round(story.area_ha * 10_000 / _ROW_SPACING_M / story.length_m),
        emitters_per_lateral=round(story.length_m / SPACING_M),
        lateral_length_m=story.length_m,
        lateral_diameter_mm=DIAMETER_MM,
        slope_pct=story.slope_pct,
        inlet_pressure_kpa=design_pressure_kpa(story),
        emitter_model_id=emitter_id,
        water_source_id=source_id,
        station_id=station_id,
        run_time_h=run_time_h,
        required_l=round(0.9 * EMITTERS[story.emitter]["nominal_flow_l_h"] * run_time_h),
        notes=text("demo.simulated", language),
    )
    return block.id


def _add_season(
    scope: FarmScope,
    block_id: UUID,
    story: Story,
    rng: np.random.Generator,
    now: datetime,
    note: str,
) -> None:
    season = simulate_season(story, rng)
    midday = now.replace(hour=12, minute=0, second=0, microsecond=0)
    start = midday - timedelta(days=story.last_visit_days_ago + DAYS_APART * (len(season) - 1))

    def moment(days: int) -> tuple[datetime, float]:
        return start + timedelta(days=days), float(round(days * story.hours_a_day))

    visits = [
        Content(
            block_id,
            catches.readings,
            *moment(DAYS_APART * visit),
            inlet_pressure_kpa=catches.inlet_pressure_kpa,
            notes=note,
        )
        for visit, catches in enumerate(season)
    ]
    store_many(scope, [(uuid4(), content) for content in visits])
    if story.lost_since_visit is not None:
        emitter_count = round(story.area_ha * 10_000 / _ROW_SPACING_M / SPACING_M)
        add_records(scope, {block_id: simulate_runs(story, emitter_count, start, rng)})
    for visit, kind in story.treatments:
        when = moment(DAYS_APART * visit + _TREATED_AFTER_DAYS)
        record_treatment(scope, uuid4(), LogEntry(block_id, kind, *when))
