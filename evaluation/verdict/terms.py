"""The fixed words of a judgement, as they are stored and sent."""

from typing import Literal

Cause = Literal[
    "none",
    "even_clogging",
    "end_clogging",
    "scattered_plugs",
    "low_pressure",
    "pressure_spread",
    "wear_or_leaks",
    "no_flow",
    "undetermined",
    "one_lateral",
]
CLOGGING_CAUSES: tuple[Cause, ...] = ("even_clogging", "end_clogging", "scattered_plugs", "no_flow")
Doubt = Literal[
    "water_temperature",
    "gauge",
    "evaluator",
    "small_catch",
    "drained_cups",
    "unit_slip",
    "odd_baseline",
    "pressure",
    "exponent",
    "emitter_model",
    "few_emitters",
]
"""What in the measuring, or in the block's record, could explain the readings instead."""

# These two are in order, the most pressing first.
Urgency = Literal["act", "watch", "unknown", "ok"]
AlertKind = Literal[
    "clogging",
    "forecast",
    "low_pressure",
    "damage",
    "leak",
    "uniformity",
    "falling_flow",
    "overdue",
]

ClosedReason = Literal[
    "recovered", "receded", "corrected", "evaluated", "replaced", "rule_changed", "archived"
]
