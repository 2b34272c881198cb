"""Where messages go, and the log of what was sent. For managers and owners only."""

from datetime import timedelta
from uuid import UUID

from fastapi import APIRouter, Request

from api.alerts.delivery import vault
from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.targets import BadDestination, open_target
from api.alerts.destination_schemas import (
    DeliveryOut,
    DestinationChange,
    DestinationIn,
    DestinationOut,
)
from api.alerts.outbox import Outbox
from api.http.auth import Manager
from api.http.dependencies import Config, Db
from api.http.links import shareable_origin
from api.http.paging import Page, Paging
from models.alerts import deliveries, destinations
from models.alerts.tables import Destination
from models.alerts.terms import DeliveryState
from models.db.base import utc_now
from models.db.errors import Forbidden, Invalid, Throttled
from models.farms.settings import get_farm

router = APIRouter(tags=["destinations"])

_TESTS_A_MINUTE = 10


def _logged(entry: deliveries.Entry) -> DeliveryOut:
    delivery, alert = entry.delivery, entry.alert
    derived = {
        "destination_name": entry.destination.name,
        "kind": alert.kind if alert else None,
        "block_id": alert.block_id if alert else None,
        "block_name": entry.block_name,
        "next_attempt_at": delivery.next_attempt_at if delivery.state == "pending" else None,
    }
    return DeliveryOut.model_validate(delivery.model_dump() | derived)


@router.get("/destinations")
def list_destinations(access: Manager, window: Paging) -> Page[DestinationOut]:
    """The farm's destinations, without their URLs."""
    with access.read() as scope:
        rows, total = destinations.list_destinations(scope, window.limit, window.offset)
    return window.page(map(DestinationOut.model_validate, rows), total)


@router.post("/destinations", status_code=201)
def add_destination(
    body: DestinationIn, access: Manager, database: Db, settings: Config, request: Request
) -> DestinationOut:
    """Add a destination. It also gets the open alerts that nobody has been told of."""
    with access.read() as scope:
        # Anyone may be let into the demo, and must not be able to send mail from this server.
        if get_farm(scope).is_demo:
            raise Forbidden("demo_sends_nothing", "The demo farm sends no messages.")
    url = body.url.strip()
    try:
        target = open_target(url, AddressPolicy(settings.allow_private_destinations))
    except BadDestination as error:
        raise Invalid(error.code, str(error), field="url") from None
    destination = Destination(
        farm_id=access.farm_id,
        name=body.name or target.hint,
        service=target.service,
        hint=target.hint,
        encrypted_url=vault.encrypt(database, url),
        origin=shareable_origin(request),
    )
    with access.write() as scope:
        destinations.add_destination(scope, destination, utc_now())
    return DestinationOut.model_validate(destination)


@router.patch("/destinations/{destination_id}")
def change_destination(
    destination_id: UUID, body: DestinationChange, access: Manager
) -> DestinationOut:
    """Rename, pause or resume a destination."""
    with access.write() as scope:
        changed = destinations.change_destination(
            scope, destination_id, body.name, body.enabled, utc_now()
        )
    return DestinationOut.model_validate(changed)


@router.delete("/destinations/{destination_id}", status_code=204)
def remove_destination(destination_id: UUID, access: Manager) -> None:
    """Erase a destination's URL. Its past deliveries stay in the log."""
    with access.write() as scope:
        destinations.remove_destination(scope, destination_id)


@router.post("/destinations/{destination_id}/test")
def send_test(destination_id: UUID, access: Manager, database: Db, settings: Config) -> DeliveryOut:
    """Send a test message now. The answer's `state` says whether it arrived."""
    with access.read() as scope:
        farm, destination = get_farm(scope), destinations.get_destination(scope, destination_id)
        if deliveries.count_tests_since(scope, utc_now() - timedelta(minutes=1)) >= _TESTS_A_MINUTE:
            raise Throttled("throttled", "Too many tests. Wait a minute.", retry_after_s=60)
    outbox = Outbox(database, settings)
    failure = outbox.send(destination, outbox.writer(farm, destination).test())
    reason, status = (failure.reason, failure.status) if failure else (None, None)
    with access.write() as scope:
        return _logged(deliveries.record_test(scope, destination, reason, status, utc_now()))


@router.get("/deliveries")
def list_deliveries(
    access: Manager, window: Paging, state: DeliveryState | None = None
) -> Page[DeliveryOut]:
    """The delivery log, newest first."""
    with access.read() as scope:
        entries, total = deliveries.list_deliveries(scope, state, window.limit, window.offset)
    return window.page(map(_logged, entries), total)


@router.post("/deliveries/{delivery_id}/retry")
def retry_delivery(delivery_id: UUID, access: Manager) -> DeliveryOut:
    """Have the next pass try a waiting message, without sitting out its backoff."""
    with access.write() as scope:
        return _logged(deliveries.retry_now(scope, delivery_id, utc_now()))
