"""What a water analysis says about clogging, salinity and the safe reuse of wastewater."""

from evaluation.water.analysis import WaterAnalysis
from evaluation.water.doubts import analysis_doubts
from evaluation.water.hazard import FactorHazard, Hazard, HazardLevel, clogging_hazard
from evaluation.water.reuse import Reuse
from evaluation.water.reuse_eu import eu_reuse_class
from evaluation.water.reuse_who import reuse_category
from evaluation.water.salinity import Salinity, salinity_restriction, sodium_adsorption_ratio

__all__ = [
    "FactorHazard",
    "Hazard",
    "HazardLevel",
    "Reuse",
    "Salinity",
    "WaterAnalysis",
    "analysis_doubts",
    "clogging_hazard",
    "eu_reuse_class",
    "reuse_category",
    "salinity_restriction",
    "sodium_adsorption_ratio",
]
