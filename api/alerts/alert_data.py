"""Alerts as programs get them, which is the same from the API and in a webhook."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from api.alerts.schemas import AlertOut
from api.alerts.wording import stored_note
from models.alerts import lifecycle
from models.alerts.deliveries import Entry
from models.alerts.tables import Alert
from models.alerts.terms import Purpose
from models.farms.scope import FarmScope
from models.farms.tables import Farm

# Far more than any farm has: a few kinds for each block.
_EVERY_ALERT = 1_000_000


def alert_out(alert: Alert, block_name: str, now: datetime) -> AlertOut:
    """Return an alert as it stands now."""
    state = alert.state(now)
    derived = {
        "block_name": block_name,
        "state": state,
        "finding": stored_note(alert.finding),
        "next_step": stored_note(alert.next_step),
        "snoozed_until": alert.snoozed_until if state == "snoozed" else None,
    }
    return AlertOut.model_validate(alert.model_dump() | derived)


def webhook_data(farm: Farm, event: Purpose, alerts: Sequence[AlertOut] = ()) -> dict[str, Any]:
    """Return the fields that a JSON webhook gets beside the text."""
    return {
        "event": event,
        "farm": {"id": str(farm.id), "name": farm.name},
        "alerts": [alert.model_dump(mode="json") for alert in alerts],
    }


def delivery_data(
    scope: FarmScope, farm: Farm, entries: Sequence[Entry], now: datetime
) -> dict[str, Any]:
    """A summary carries every open alert, so that a receiver can put its own list right."""
    about = [(entry.alert, entry.block_name or "") for entry in entries if entry.alert]
    about = about or lifecycle.list_alerts(scope, "active", None, None, _EVERY_ALERT, 0)[0]
    purposes = {entry.delivery.purpose for entry in entries}
    event = "opened" if "opened" in purposes else purposes.pop()
    return webhook_data(farm, event, [alert_out(*row, now) for row in about])
