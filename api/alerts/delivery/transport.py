"""Sending one message to one destination, and saying why it failed without giving away secrets."""

import html
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID, uuid4

from api.alerts.delivery import lengths
from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.apprise_log import reported_failures
from api.alerts.delivery.failures import Failure
from api.alerts.delivery.mail import send_mail
from api.alerts.delivery.signing import sign_requests
from api.alerts.delivery.targets import BadDestination, Target, open_target


@dataclass(frozen=True)
class Message:
    """Plain text, whose body ends with a link. It is escaped for services that read markup.

    A JSON webhook also gets the fields of `data`. `id` is the same when a message is sent again.
    """

    title: str
    body: str
    urgent: bool = False
    data: Mapping[str, Any] = field(default_factory=dict)
    id: UUID = field(default_factory=uuid4)


def send(
    url: str, message: Message, policy: AddressPolicy, secret: str | None = None
) -> Failure | None:
    """Send a message, returning None only if the receiver accepted it. `secret` signs it."""
    try:
        target = open_target(url, policy)
    except BadDestination as error:
        return Failure("private_address" if error.code == "destination_private" else "invalid")
    with reported_failures(target.service) as reported, policy.guard() as refused:
        try:
            if target.service == "email":
                failure = send_mail(target.plugin, message.title, message.body)
            elif _post(target, message, secret):
                failure = None
            else:
                failure = reported[0] if reported else Failure("rejected")
        except Exception:  # Such as a password that SMTP cannot encode; the text may quote it.
            return Failure("invalid")
    return Failure("private_address") if failure and refused else failure


def _post(target: Target, message: Message, secret: str | None) -> bool:
    from apprise import NotifyFormat, NotifyType
    from apprise.plugins.custom_json import NotifyJSON

    plugin = target.plugin
    if isinstance(plugin, NotifyJSON):
        plugin.payload_extras = {**message.data, **plugin.payload_extras}
    if secret:
        sign_requests(plugin, secret, str(message.id))
    # The plugin is called directly: Apprise.notify may move to another thread, out of reach of
    # the guard.
    return all(
        plugin.notify(
            title=title,
            body=body,
            body_format=NotifyFormat.HTML if target.service == "telegram" else NotifyFormat.TEXT,
            notify_type=NotifyType.WARNING if message.urgent else NotifyType.INFO,
        )
        for title, body in _parts(target, message.title, message.body)
    )


def _parts(target: Target, title: str, body: str) -> list[tuple[str, str]]:
    """The titles and bodies that carry a message through a service."""
    match target.service:
        case "telegram":
            # Called directly, it reads plain text as HTML and drops whatever looks like a tag.
            return [(html.escape(title), html.escape(body).replace("\n", "<br/>"))]
        case "ntfy":
            title = title[: lengths.NTFY_TITLE_CHARACTERS]
            return [(title, part) for part in lengths.ntfy_parts(title, body)]
        case "whatsapp":
            # A template's variable may hold no line break, tab or run of spaces.
            return [("", lengths.one_line(title, body, lengths.WHATSAPP_CHARACTERS))]
        case "sms":
            return [("", lengths.one_line(title, body, lengths.SMS_CHARACTERS))]
        case _:
            return [(title, body)]
