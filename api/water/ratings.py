"""A stored water analysis with what it means."""

from dataclasses import asdict
from uuid import UUID

from api.water.schemas import WaterAnalysisOut, WaterHistoryOut
from evaluation import water
from evaluation.care.cautions import chlorine_cautions
from evaluation.water.history import water_history
from models.farms.block_tables import WaterSource
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.water.analyses import all_analyses
from models.water.tables import StoredWaterAnalysis


def rate_analysis(row: StoredWaterAnalysis) -> WaterAnalysisOut:
    """Return an analysis with each of its ratings."""
    analysis = water.WaterAnalysis(**row.figures)
    hazard = water.clogging_hazard(analysis)
    advises_chlorine = any(note.code == "water.advice_slime" for note in hazard.advice)
    ratings = {
        "hazard": hazard,
        "cautions": list(chlorine_cautions(analysis)) if advises_chlorine else [],
        "salinity": water.salinity_restriction(analysis),
        "reuse": water.reuse_category(analysis),
        "reuse_eu": water.eu_reuse_class(analysis),
        "doubts": water.analysis_doubts(analysis),
    }
    return WaterAnalysisOut.model_validate(row.model_dump() | asdict(analysis) | ratings)


def source_history(scope: FarmScope, source_id: UUID) -> WaterHistoryOut:
    """Return a source's figures over time. Limits for reuse come only where they may apply."""
    source, scheme = scope.get(WaterSource, source_id), get_farm(scope).reuse_scheme
    rows = all_analyses(scope, source_id)
    samples = [(row.sampled_on, water.WaterAnalysis(**row.figures)) for row in rows]
    is_reused = source.wastewater or any(
        (sample.faecal_coliforms_per_100_ml, sample.nematode_eggs_per_l) != (None, None)
        for _, sample in samples
    )
    shown = scheme if is_reused else None
    return WaterHistoryOut.model_validate(vars(water_history(samples, shown)) | {"scheme": shown})
