"""Where messages go, and the log of what was sent. For managers and owners only."""

from dataclasses import replace
from datetime import timedelta
from uuid import UUID

from fastapi import APIRouter, Request

from api.alerts.alert_data import webhook_data
from api.alerts.delivery import vault
from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.relay import relay_url
from api.alerts.delivery.signing import new_secret
from api.alerts.delivery.targets import BadDestination, open_target
from api.alerts.destination_schemas import (
    DeliveryOut,
    DestinationChange,
    DestinationIn,
    DestinationOut,
    DestinationWithSecretOut,
    MailRelayOut,
)
from api.alerts.outbox import Outbox
from api.http.auth import Manager
from api.http.dependencies import Config, Db
from api.http.filters import Filtered, FilteredPage
from api.http.links import shareable_origin
from api.http.paging import Page, Paging
from api.settings import Settings
from models.alerts import deliveries, destinations
from models.alerts.tables import Delivery, Destination
from models.alerts.terms import DeliveryState
from models.db.base import utc_now
from models.db.errors import Forbidden, Invalid, Throttled
from models.farms.settings import get_farm

router = APIRouter(tags=["destinations"])

_TESTS_A_MINUTE = 10


def _out(destination: Destination, secret: str | None = None) -> DestinationWithSecretOut:
    derived = {"signed": destination.encrypted_secret is not None, "secret": secret}
    return DestinationWithSecretOut.model_validate(destination.model_dump() | derived)


def _checked(body: DestinationIn, settings: Settings) -> tuple[str, str, str]:
    """The service, its hint, and the address to keep."""
    address = (body.url or body.email or "").strip()
    try:
        if body.email:
            relay_url(settings, address)
            return destinations.RELAY, address, address
        target = open_target(address, AddressPolicy(settings.allow_private_destinations))
    except BadDestination as error:
        raise Invalid(error.code, str(error), field="email" if body.email else "url") from None
    return target.service, target.hint, address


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
    return window.page(map(_out, rows), total)


@router.get("/mail-relay")
def get_mail_relay(_access: Manager, settings: Config) -> MailRelayOut:
    """Whether a destination can be just an e-mail address."""
    return MailRelayOut(available=settings.mail_relay is not None)


@router.post("/destinations", status_code=201)
def add_destination(
    body: DestinationIn, access: Manager, database: Db, settings: Config, request: Request
) -> DestinationWithSecretOut:
    """Add a destination. It also gets the open alerts that nobody has been told of."""
    with access.read() as scope:
        # Anyone may be let into the demo, and must not be able to send mail from this server.
        if get_farm(scope).is_demo:
            raise Forbidden("demo_sends_nothing", "The demo farm sends no messages.")
    service, hint, address = _checked(body, settings)
    secret = new_secret() if service == "webhook" else None
    destination = Destination(
        farm_id=access.farm_id,
        name=body.name or hint,
        service=service,
        hint=hint,
        encrypted_url=vault.encrypt(database, address),
        encrypted_secret=vault.encrypt(database, secret) if secret else None,
        notify_closed=body.notify_closed,
        origin=shareable_origin(request),
    )
    with access.write() as scope:
        destinations.add_destination(scope, destination, utc_now())
    return _out(destination, secret)


@router.patch("/destinations/{destination_id}")
def change_destination(
    destination_id: UUID, body: DestinationChange, access: Manager
) -> DestinationOut:
    """Rename, pause or resume a destination, or set whether it hears of closings."""
    with access.write() as scope:
        changed = destinations.change_destination(
            scope, destination_id, utc_now(), **body.model_dump()
        )
    return _out(changed)


@router.post("/destinations/{destination_id}/secret")
def replace_secret(destination_id: UUID, access: Manager, database: Db) -> DestinationWithSecretOut:
    """Give a webhook a new signing secret. The old one stops at once."""
    secret = new_secret()
    encrypted = vault.encrypt(database, secret)
    with access.write() as scope:
        return _out(destinations.replace_secret(scope, destination_id, encrypted), secret)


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
    message = replace(outbox.writer(farm, destination).test(), data=webhook_data(farm, "test"))
    failure = outbox.send(farm, destination, message)
    reason, status = (failure.reason, failure.status) if failure else (None, None)
    with access.write() as scope:
        return _logged(deliveries.record_test(scope, destination, reason, status, utc_now()))


@router.get("/deliveries")
def list_deliveries(
    access: Manager, window: Filtered, state: DeliveryState | None = None
) -> FilteredPage[DeliveryOut]:
    """The delivery log, newest first."""
    with window.read(access, Delivery, "created_at") as scope:
        entries, total = deliveries.list_deliveries(scope, state, window.limit, window.offset)
    return window.page(map(_logged, entries), total)


@router.post("/deliveries/{delivery_id}/retry")
def retry_delivery(delivery_id: UUID, access: Manager) -> DeliveryOut:
    """Have the next pass try a waiting message, without sitting out its backoff."""
    with access.write() as scope:
        return _logged(deliveries.retry_now(scope, delivery_id, utc_now()))
