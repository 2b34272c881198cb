"""The operator's mail server, which every farm may use by giving just an address.

The sender, the server and its password are the operator's. A farm chooses one recipient for each
destination, and nothing else of the envelope or the headers.
"""

import logging
import re
from urllib.parse import quote

from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.failures import Failure
from api.alerts.delivery.targets import BadDestination, open_target
from api.alerts.delivery.transport import Message, send
from api.settings import Settings

logger = logging.getLogger(__name__)

# The rule against private addresses guards against what farms type, and the relay is not that.
_OPERATORS_CHOICE = AddressPolicy(allow_private=True)
# Narrower than SMTP allows: quotes, "%" and "!" can route a message on to somebody else.
_ADDRESS = re.compile(r"\w[\w+-]*(\.[\w+-]+)*@([a-z0-9][a-z0-9-]*\.)+[a-z][a-z0-9-]+", re.A | re.I)
# SMTP's statuses for a mailbox that is busy, full, unknown or not allowed.
_RECIPIENT_REFUSED = (450, 452, 550, 551, 552, 553)


def relay_url(settings: Settings, address: str) -> str:
    """Return the Apprise URL that sends to one address through the relay."""
    if settings.mail_relay is None:
        raise _no_relay("This server has no mail relay.")
    invalid = BadDestination("destination_email", "Give one address, such as ana@example.org.")
    if not _ADDRESS.fullmatch(address):
        raise invalid
    relay = settings.mail_relay.get_secret_value()
    url = f"{relay}{'&' if '?' in relay else '?'}to={quote(address, safe='')}"
    try:
        recipients = open_target(url, _OPERATORS_CHOICE).hint
    except BadDestination as error:
        raise _no_relay(f"This server's mail relay cannot be used. {error}") from None
    if recipients.lower() != address.lower():
        raise _no_relay("This server's mail relay names recipients of its own.")
    return url


def send_by_relay(settings: Settings, address: str, message: Message) -> Failure | None:
    """Send a message. Whatever only the operator can mend is reported as the relay's fault."""
    try:
        failure = send(relay_url(settings, address), message, _OPERATORS_CHOICE)
    except BadDestination as error:
        logger.error("Mail cannot be relayed", extra={"reason": str(error)})
        return Failure("relay")
    if failure is None or failure.status in _RECIPIENT_REFUSED:
        return failure
    logger.error("The mail relay failed", extra={"reason": failure.reason})
    return Failure("relay", failure.status)


def _no_relay(why: str) -> BadDestination:
    remedy = "Whoever runs the server sets it with DRIPWATCH_MAIL_RELAY."
    return BadDestination("no_mail_relay", f"{why} {remedy}")
