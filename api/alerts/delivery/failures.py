"""Why a message was not delivered, as a fixed reason: errors' own words may quote secrets."""

import ssl
from dataclasses import dataclass
from typing import Literal

Reason = Literal[
    "unreachable",
    "timeout",
    "certificate",
    "credentials",
    "redirected",
    "rejected",
    "private_address",
    "invalid",
    "unreadable",
    "template",
    "relay",
    "relay_limit",
]

_CREDENTIALS_REFUSED = (401, 403, 530, 534, 535)  # HTTP's statuses, then SMTP's
_BAD_KEY_CODES = {"whatsapp": 190, "sms": 20003}  # Meta's and Twilio's own
_WHATSAPP_TEMPLATE_CODES = range(132_000, 133_000)


@dataclass(frozen=True)
class Failure:
    """Why a message was not delivered, with the status or error code that the receiver gave."""

    reason: Reason
    status: int | None = None


def refused_with(status: int) -> Failure:
    """The receiver answered with this HTTP or SMTP status."""
    if status in _CREDENTIALS_REFUSED:
        return Failure("credentials", status)
    return Failure("redirected" if 300 <= status < 400 else "rejected", status)


def refused_by(service: str, code: int) -> Failure:
    """The service answered with an HTTP status, or with an error code of its own."""
    if service not in _BAD_KEY_CODES:
        return refused_with(int(str(code)[:3]))  # ntfy's codes are a status and two digits more
    if code in (_BAD_KEY_CODES[service], 401):
        return Failure("credentials", code)
    return Failure("template" if code in _WHATSAPP_TEMPLATE_CODES else "rejected", code)


def not_reached(error: BaseException) -> Failure:
    """The connection failed with this error, which may wrap the one that says why."""
    cause: BaseException | None = error
    while cause is not None:
        if isinstance(cause, ssl.SSLCertVerificationError):
            return Failure("certificate")
        if isinstance(cause, TimeoutError):
            return Failure("timeout")
        cause = cause.__cause__ or cause.__context__
    return Failure("unreachable")
