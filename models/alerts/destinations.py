"""Where a farm's messages go. URLs arrive here already encrypted."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import exists
from sqlmodel import col, select

from models.alerts import deliveries
from models.alerts.tables import Alert, Delivery, Destination
from models.db.errors import Conflict, Invalid, NotFound
from models.farms import audit
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.monitoring.status_cache import judge_again

MAX_DESTINATIONS = 50
# The service of a destination that is only an address, for the server's own mail relay.
RELAY = "relay"
MAX_RELAY_DESTINATIONS = 20


def list_destinations(scope: FarmScope, limit: int, offset: int) -> tuple[list[Destination], int]:
    """Return a page of destinations, oldest first."""
    query = scope.select(Destination).where(~col(Destination.removed))
    ordered = query.order_by(col(Destination.created_at), col(Destination.id))
    return scope.page(ordered, limit, offset)


def enabled_ids(scope: FarmScope) -> list[UUID]:
    """Return the destinations that a new message goes to."""
    query = select(Destination.id).where(scope.where(Destination), col(Destination.enabled))
    return list(scope.session.exec(query))


def get_destination(scope: FarmScope, destination_id: UUID) -> Destination:
    """Return a destination that has not been removed."""
    destination = scope.get(Destination, destination_id)
    if destination.removed:
        raise NotFound("destination")
    return destination


def add_destination(scope: FarmScope, destination: Destination, now: datetime) -> Destination:
    """Store a destination, and owe it the open alerts that nobody has been told of."""
    get_farm(scope, lock=True)  # so that requests at once cannot all slip under the limits
    others, count = list_destinations(scope, MAX_DESTINATIONS, 0)
    relayed = sum(each.service == RELAY for each in (*others, destination))
    if relayed > MAX_RELAY_DESTINATIONS:
        raise Conflict(
            "too_many_relay_addresses",
            f"A farm can send to {MAX_RELAY_DESTINATIONS} addresses through this server's mail"
            " relay. Remove one, or use the farm's own mail server.",
        )
    if count >= MAX_DESTINATIONS:
        raise Conflict(
            "too_many_destinations",
            f"A farm can have {MAX_DESTINATIONS} destinations. Remove one, or send one e-mail to"
            " several people.",
        )
    _check_closings(destination)
    scope.add(destination)
    _record(scope, "destination.added", destination)
    _queue_untold(scope, destination, now)
    return destination


def change_destination(
    scope: FarmScope,
    destination_id: UUID,
    now: datetime,
    name: str | None = None,
    enabled: bool | None = None,
    notify_closed: bool | None = None,
) -> Destination:
    """Rename a destination, pause it or resume it. Pausing withdraws what it was owed."""
    destination = get_destination(scope, destination_id)
    if name is not None:
        destination.name = name
    if notify_closed is not None:
        destination.notify_closed = notify_closed
        _check_closings(destination)
        if not notify_closed:
            deliveries.cancel_closings(scope, destination.id)
    if enabled is not None and enabled != destination.enabled:
        destination.enabled = enabled
        if enabled:
            _queue_untold(scope, destination, now)
        else:
            deliveries.cancel(scope, destination_id=destination.id)
    _record(scope, "destination.changed", destination)
    return destination


def replace_secret(scope: FarmScope, destination_id: UUID, encrypted_secret: str) -> Destination:
    """Have a webhook sign with a new secret from now on."""
    destination = get_destination(scope, destination_id)
    _require_webhook(destination, "Only a webhook's messages are signed.")
    destination.encrypted_secret = encrypted_secret
    _record(scope, "destination.changed", destination)
    return destination


def remove_destination(scope: FarmScope, destination_id: UUID) -> None:
    """Erase a destination's URL for good. Its past deliveries stay in the log."""
    destination = get_destination(scope, destination_id)
    destination.removed, destination.enabled, destination.encrypted_url = True, False, ""
    destination.encrypted_secret = None
    deliveries.cancel(scope, destination_id=destination.id)
    _record(scope, "destination.removed", destination)


def _check_closings(destination: Destination) -> None:
    if destination.notify_closed:
        _require_webhook(destination, "Only a webhook can be told when an alert closes.")


def _require_webhook(destination: Destination, message: str) -> None:
    if destination.service != "webhook":
        raise Invalid("not_a_webhook", message)


def _queue_untold(scope: FarmScope, destination: Destination, now: datetime) -> None:
    # Waits for a pass that is opening alerts, having read the destinations without this one.
    judge_again(scope)
    # An alert still waiting for another destination counts as untold: replacing an address that
    # does not work is the usual reason for adding one.
    told = exists().where(col(Delivery.alert_id) == Alert.id, col(Delivery.state) == "sent")
    untold = scope.select(Alert).where(col(Alert.closed_at).is_(None), ~told)
    for alert in scope.session.exec(untold).all():
        if alert.state(now) == "open":
            deliveries.queue_alert(scope, alert.id, "opened", [destination.id], now)


def _record(scope: FarmScope, action: str, destination: Destination) -> None:
    audit.record(
        scope,
        action,
        subject=destination.name,
        subject_id=destination.id,
        enabled=destination.enabled,
    )
