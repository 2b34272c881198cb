"""A stored water analysis with what it means."""

from dataclasses import asdict

from api.water.schemas import WaterAnalysisOut
from evaluation import water
from models.water.tables import StoredWaterAnalysis


def rate_analysis(row: StoredWaterAnalysis) -> WaterAnalysisOut:
    """Return an analysis with its clogging hazard and its reuse category."""
    analysis = water.WaterAnalysis(**row.figures)
    ratings = {"hazard": water.clogging_hazard(analysis), "reuse": water.reuse_category(analysis)}
    return WaterAnalysisOut.model_validate(row.model_dump() | asdict(analysis) | ratings)
