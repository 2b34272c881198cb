"""Sending one message to one destination, and saying why it failed without giving away secrets."""

import html
import re
from dataclasses import dataclass
from typing import Literal

from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.targets import BadDestination, captured_log, open_target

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

_HTTP_STATUS = re.compile(r"^Failed to send .*error=(\d{3})\d*\.?$", re.DOTALL)
_SMTP_STATUS = re.compile(r"^Socket Exception: .*\(([45]\d\d), b['\"]|was refused: ([45]\d\d)")


@dataclass(frozen=True)
class Message:
    """Plain text. It is escaped for services that read markup."""

    title: str
    body: str
    urgent: bool = False


@dataclass(frozen=True)
class Failure:
    """Why a message was not delivered, with the HTTP or SMTP status if the receiver gave one."""

    reason: Reason
    status: int | None = None


def send(url: str, message: Message, policy: AddressPolicy) -> Failure | None:
    """Send a message, returning None only if the receiver accepted it."""
    from apprise import NotifyFormat, NotifyType

    try:
        target = open_target(url, policy)
    except BadDestination as error:
        return Failure("private_address" if error.code == "destination_private" else "invalid")
    title, body, body_format = message.title, message.body, NotifyFormat.TEXT
    if target.service == "telegram":
        # Called directly, this plugin reads plain text as HTML and drops whatever looks like a tag.
        title, body = html.escape(title), html.escape(body).replace("\n", "<br/>")
        body_format = NotifyFormat.HTML
    with captured_log() as log, policy.guard() as refused:
        try:
            # The plugin is called directly: Apprise.notify may move to another thread, out of
            # reach of the guard.
            accepted = target.plugin.notify(
                title=title,
                body=body,
                body_format=body_format,
                notify_type=NotifyType.WARNING if message.urgent else NotifyType.INFO,
            )
        except Exception:  # Such as a password that SMTP cannot encode; the text may quote it.
            return Failure("invalid")
    if accepted:
        return None
    return Failure("private_address") if refused else _diagnose(log)


def _diagnose(log: list[str]) -> Failure:
    """Reduce Apprise's log, which may quote secrets, to a fixed reason and a number."""
    for line in log:
        if found := _HTTP_STATUS.search(line) or _SMTP_STATUS.search(line):
            status = int(found.group(found.lastindex or 1))
            if status in (401, 403, 530, 534, 535):
                return Failure("credentials", status)
            return Failure("redirected" if 300 <= status < 400 else "rejected", status)
    errors = " ".join(line for line in log if line.startswith("Socket Exception"))
    if "CERTIFICATE_VERIFY_FAILED" in errors:
        return Failure("certificate")
    if "timed out" in errors:
        return Failure("timeout")
    if not errors or "not supported by server" in errors:
        return Failure("rejected")
    return Failure("unreachable")
