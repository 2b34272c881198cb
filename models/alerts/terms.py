"""The fixed words of alerts and deliveries, as they are stored and sent."""

from typing import Literal, get_args

# Most pressing first.
AlertKind = Literal["clogging", "forecast", "low_pressure", "uniformity", "overdue"]
AlertState = Literal["open", "acknowledged", "snoozed", "closed"]
ClosedReason = Literal[
    "recovered", "corrected", "evaluated", "replaced", "rule_changed", "archived"
]
Purpose = Literal["opened", "worsened", "digest", "test"]
DeliveryState = Literal["pending", "sent", "cancelled", "failed"]
Urgency = Literal["act", "watch", "unknown", "ok"]

KINDS: tuple[AlertKind, ...] = get_args(AlertKind)
