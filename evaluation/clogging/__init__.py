"""Clogging over time: relative flow, an early alarm, its likely cause and a forecast."""

from evaluation.clogging.compare import VisitComparison, compare_visits
from evaluation.clogging.inputs import BlockSettings, History, Treatment, TreatmentKind, Visit
from evaluation.clogging.results import (
    Axis,
    BandPoint,
    Diagnosis,
    ExponentSource,
    Forecast,
    Point,
    PositionHistory,
    Status,
    TreatmentEffect,
    Trend,
)
from evaluation.clogging.trend import block_status, diagnose_visit, track_block, track_blocks
from evaluation.verdict.terms import Cause

VERSION = 1
"""Raised whenever the same visits would give other results, so that caches are rebuilt."""

__all__ = [
    "VERSION",
    "Axis",
    "BandPoint",
    "BlockSettings",
    "Cause",
    "Diagnosis",
    "ExponentSource",
    "Forecast",
    "History",
    "Point",
    "PositionHistory",
    "Status",
    "Treatment",
    "TreatmentEffect",
    "TreatmentKind",
    "Trend",
    "Visit",
    "VisitComparison",
    "block_status",
    "compare_visits",
    "diagnose_visit",
    "track_block",
    "track_blocks",
]
