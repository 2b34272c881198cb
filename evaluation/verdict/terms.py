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
]
# These two are in order, the most pressing first.
Urgency = Literal["act", "watch", "unknown", "ok"]
AlertKind = Literal["clogging", "forecast", "low_pressure", "uniformity", "overdue"]

ClosedReason = Literal[
    "recovered", "corrected", "evaluated", "replaced", "rule_changed", "archived"
]
