"""Where a farm's messages go. URLs arrive here already encrypted."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import exists
from sqlmodel import col, select

from models.alerts import deliveries
from models.alerts.tables import Alert, Delivery, Destination
from models.db.errors import Conflict, NotFound
from models.farms import audit
from models.farms.scope import FarmScope
from models.monitoring.status_cache import judge_again

MAX_DESTINATIONS = 50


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
    if list_destinations(scope, 1, 0)[1] >= MAX_DESTINATIONS:
        raise Conflict(
            "too_many_destinations",
            f"A farm can have {MAX_DESTINATIONS} destinations. Remove one, or send one e-mail to"
            " several people.",
        )
    scope.add(destination)
    _record(scope, "destination.added", destination)
    _queue_untold(scope, destination, now)
    return destination


def change_destination(
    scope: FarmScope, destination_id: UUID, name: str | None, enabled: bool | None, now: datetime
) -> Destination:
    """Rename a destination, pause it or resume it. Pausing withdraws what it was owed."""
    destination = get_destination(scope, destination_id)
    if name is not None:
        destination.name = name
    if enabled is not None and enabled != destination.enabled:
        destination.enabled = enabled
        if enabled:
            _queue_untold(scope, destination, now)
        else:
            deliveries.cancel(scope, destination_id=destination.id)
    _record(scope, "destination.changed", destination)
    return destination


def remove_destination(scope: FarmScope, destination_id: UUID) -> None:
    """Erase a destination's URL for good. Its past deliveries stay in the log."""
    destination = get_destination(scope, destination_id)
    destination.removed, destination.enabled, destination.encrypted_url = True, False, ""
    deliveries.cancel(scope, destination_id=destination.id)
    _record(scope, "destination.removed", destination)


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
