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
]

_CREDENTIALS_REFUSED = (401, 403, 530, 534, 535)  # HTTP's statuses, then SMTP's


@dataclass(frozen=True)
class Failure:
    """Why a message was not delivered, with the HTTP or SMTP status if the receiver gave one."""

    reason: Reason
    status: int | None = None


def refused_with(status: int) -> Failure:
    """The receiver answered with this HTTP or SMTP status."""
    if status in _CREDENTIALS_REFUSED:
        return Failure("credentials", status)
    return Failure("redirected" if 300 <= status < 400 else "rejected", status)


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
