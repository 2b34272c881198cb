"""Clogging over time: relative flow, an early alarm, a forecast and the verdict."""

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
    ServiceLife,
    Status,
    TreatmentEffect,
    Trend,
)
from evaluation.clogging.trend import block_status, diagnose_visit, track_block, track_blocks
from evaluation.verdict.decision import Fault, Verdict
from evaluation.verdict.terms import Cause, Doubt

VERSION = 2
"""Raised whenever the same visits would give other results, so that caches are rebuilt."""

__all__ = [
    "VERSION",
    "Axis",
    "BandPoint",
    "BlockSettings",
    "Cause",
    "Diagnosis",
    "Doubt",
    "ExponentSource",
    "Fault",
    "Forecast",
    "History",
    "Point",
    "PositionHistory",
    "ServiceLife",
    "Status",
    "Treatment",
    "TreatmentEffect",
    "TreatmentKind",
    "Trend",
    "Verdict",
    "Visit",
    "VisitComparison",
    "block_status",
    "compare_visits",
    "diagnose_visit",
    "track_block",
    "track_blocks",
]
