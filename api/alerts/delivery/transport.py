"""Sending one message to one destination, and saying why it failed without giving away secrets."""

import html
from dataclasses import dataclass

from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.apprise_log import reported_failures
from api.alerts.delivery.failures import Failure
from api.alerts.delivery.mail import send_mail
from api.alerts.delivery.targets import BadDestination, Target, open_target


@dataclass(frozen=True)
class Message:
    """Plain text. It is escaped for services that read markup."""

    title: str
    body: str
    urgent: bool = False


def send(url: str, message: Message, policy: AddressPolicy) -> Failure | None:
    """Send a message, returning None only if the receiver accepted it."""
    try:
        target = open_target(url, policy)
    except BadDestination as error:
        return Failure("private_address" if error.code == "destination_private" else "invalid")
    with reported_failures() as reported, policy.guard() as refused:
        try:
            if target.service == "email":
                failure = send_mail(target.plugin, message.title, message.body)
            elif _post(target, message):
                failure = None
            else:
                failure = reported[0] if reported else Failure("rejected")
        except Exception:  # Such as a password that SMTP cannot encode; the text may quote it.
            return Failure("invalid")
    return Failure("private_address") if failure and refused else failure


def _post(target: Target, message: Message) -> bool:
    from apprise import NotifyFormat, NotifyType

    title, body, body_format = message.title, message.body, NotifyFormat.TEXT
    if target.service == "telegram":
        # Called directly, this plugin reads plain text as HTML and drops whatever looks like a tag.
        title, body = html.escape(title), html.escape(body).replace("\n", "<br/>")
        body_format = NotifyFormat.HTML
    # The plugin is called directly: Apprise.notify may move to another thread, out of reach of
    # the guard.
    return target.plugin.notify(
        title=title,
        body=body,
        body_format=body_format,
        notify_type=NotifyType.WARNING if message.urgent else NotifyType.INFO,
    )
