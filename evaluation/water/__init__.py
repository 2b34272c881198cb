"""What a water analysis says about clogging and about the safe reuse of wastewater."""

from evaluation.water.analysis import WaterAnalysis
from evaluation.water.hazard import FactorHazard, Hazard, HazardLevel, clogging_hazard
from evaluation.water.reuse import Reuse, reuse_category

__all__ = [
    "FactorHazard",
    "Hazard",
    "HazardLevel",
    "Reuse",
    "WaterAnalysis",
    "clogging_hazard",
    "reuse_category",
]
