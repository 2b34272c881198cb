"""The fixed words of an alert's state and of its deliveries, as they are stored and sent."""

from typing import Literal

AlertState = Literal["open", "acknowledged", "snoozed", "closed"]
Purpose = Literal["opened", "worsened", "closed", "digest", "upgrade", "test"]
DeliveryState = Literal["pending", "sent", "cancelled", "failed"]
