"""Sending what is owed: claim with a lease, send with no transaction open, then record."""

import logging
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from uuid import UUID, uuid5

from cryptography.fernet import InvalidToken

from api.alerts.alert_data import delivery_data
from api.alerts.delivery import vault
from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.failures import Failure
from api.alerts.delivery.relay import send_by_relay
from api.alerts.delivery.transport import Message, send
from api.alerts.wording import Writer
from api.http.links import public_origin
from api.settings import Settings
from models.alerts import deliveries, relay_quota
from models.alerts.destinations import RELAY
from models.alerts.tables import Destination
from models.db.base import utc_now
from models.db.database import Database
from models.db.errors import Unavailable
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.farms.tables import Farm

logger = logging.getLogger(__name__)

# Short, so that a killed sender's message soon goes out; a live sender keeps extending it.
LEASE = timedelta(seconds=30)
EXTEND_EVERY_S = 10.0
# Apprise's timeouts apply to each read, so a receiver that trickles bytes needs this one too.
GIVE_UP_AFTER_S = 120.0
DESTINATIONS_AT_ONCE = 8


@dataclass(frozen=True)
class Outbox:
    """Any number of these, in any number of processes, can share one database."""

    database: Database
    settings: Settings
    clock: Callable[[], datetime] = utc_now
    stopping: threading.Event = field(default_factory=threading.Event)

    def deliver(self) -> Counter[str]:
        """Try every message that is due, and count those "sent" and "not_sent"."""
        with self.database.read() as session:
            due = deliveries.due_destinations(session, self.clock())
        # One slow receiver holds up only its own messages.
        with ThreadPoolExecutor(DESTINATIONS_AT_ONCE, thread_name_prefix="outbox") as pool:
            return sum(pool.map(lambda ids: self._drain(*ids), due), Counter())

    def writer(self, farm: Farm, destination: Destination) -> Writer:
        """Return the writer of a destination's messages."""
        return Writer(farm, public_origin(self.settings) or destination.origin)

    def send(
        self,
        farm: Farm,
        destination: Destination,
        message: Message,
        meanwhile: Callable[[], None] | None = None,
    ) -> Failure | None:
        """Send one message, calling `meanwhile` now and then while the receiver is slow."""
        try:
            url = vault.decrypt(self.database, destination.encrypted_url)
            stored = destination.encrypted_secret
            secret = vault.decrypt(self.database, stored) if stored else None
        except InvalidToken:
            return Failure("unreadable")
        if destination.service == RELAY:
            footer = self.writer(farm, destination).relay_footer()
            letter = replace(message, body=f"{message.body}\n\n-- \n{footer}")
            return self._relay(farm, url, letter, meanwhile)
        policy = AddressPolicy(self.settings.allow_private_destinations)
        return self._wait_for(lambda: send(url, message, policy, secret), meanwhile)

    def _relay(
        self, farm: Farm, address: str, message: Message, meanwhile: Callable[[], None] | None
    ) -> Failure | None:
        now = self.clock()
        with self.database.write() as session:
            if not relay_quota.take(session, farm.id, self.settings.mail_relay_daily_limit, now):
                return Failure("relay_limit")
        failure = self._wait_for(lambda: send_by_relay(self.settings, address, message), meanwhile)
        if failure is not None:
            with self.database.write() as session:
                relay_quota.give_back(session, farm.id, now)
        return failure

    def _wait_for(
        self, sending: Callable[[], Failure | None], meanwhile: Callable[[], None] | None
    ) -> Failure | None:
        outcome: Future[Failure | None] = Future()

        def work() -> None:
            try:
                outcome.set_result(sending())
            except Exception as error:
                outcome.set_exception(error)

        threading.Thread(target=work, name="send", daemon=True).start()
        deadline = time.monotonic() + GIVE_UP_AFTER_S
        while time.monotonic() < deadline:
            try:
                return outcome.result(EXTEND_EVERY_S)
            except TimeoutError:
                if self.stopping.is_set():
                    break
                if meanwhile:
                    meanwhile()
        return Failure("timeout")

    def _drain(self, farm_id: UUID, destination_id: UUID) -> Counter[str]:
        counts: Counter[str] = Counter()
        # What fails now falls due again later than this, so the loop ends.
        started = self.clock()
        while not self.stopping.is_set():
            with self.database.write() as session:
                scope = FarmScope(session, farm_id)
                claim = deliveries.claim(scope, destination_id, started, self.clock() + LEASE)
                if claim is None:
                    break
                farm = get_farm(scope)
            failure = self._attempt(farm, claim)
            with self.database.write() as session:
                scope = FarmScope(session, farm_id)
                if failure is None:
                    deliveries.mark_sent(scope, claim, self.clock())
                else:
                    deliveries.mark_failed(
                        scope, claim, failure.reason, failure.status, self.clock()
                    )
            counts["not_sent" if failure else "sent"] += len(claim.entries)
            if failure is not None:
                details = {"destination_id": str(destination_id), "reason": failure.reason}
                logger.warning("A message was not delivered and will be retried", extra=details)
                if failure.reason == "timeout":
                    break  # The others would each wait as long; the next pass takes them.
        return counts

    def _attempt(self, farm: Farm, claim: deliveries.Claim) -> Failure | None:
        def extend_lease() -> None:
            with self.database.write() as session:
                deliveries.extend(FarmScope(session, farm.id), claim, self.clock() + LEASE)

        destination = claim.entries[0].destination
        try:
            message = self.writer(farm, destination).message(claim.entries)
            if destination.service == "webhook":
                with self.database.read() as session:
                    scope = FarmScope(session, farm.id)
                    data = delivery_data(scope, farm, claim.entries, self.clock())
                settled = sorted(str(entry.delivery.id) for entry in claim.entries)
                message = replace(message, data=data, id=uuid5(destination.id, " ".join(settled)))
            return self.send(farm, destination, message, extend_lease)
        except Unavailable:
            raise
        except Exception:
            # One message that cannot be written must not block those behind it for ever.
            logger.exception("A message could not be prepared")
            return Failure("invalid")
