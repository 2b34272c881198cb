"""Caring for a drip system: doses of chlorine and acid, and how long they take to arrive."""

from evaluation.care.doses import (
    Injection,
    acid_injection,
    chlorine_for_tank,
    chlorine_injection,
)
from evaluation.care.laterals import flush_flow_l_h, travel_minutes
from evaluation.care.limits import DoseRefused

__all__ = [
    "DoseRefused",
    "Injection",
    "acid_injection",
    "chlorine_for_tank",
    "chlorine_injection",
    "flush_flow_l_h",
    "travel_minutes",
]
