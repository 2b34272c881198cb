"""From the Apprise URL that a manager typed to a service that is safe to send through."""

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal
from urllib.parse import unquote

from api.alerts.delivery.addresses import AddressPolicy, PrivateAddress
from api.alerts.delivery.apprise_log import reported_failures
from evaluation.libraries import require

if TYPE_CHECKING:
    from apprise import NotifyBase

Service = Literal["email", "webhook", "ntfy", "telegram", "slack", "whatsapp", "sms"]

SCHEMES: dict[str, Service] = {
    "mailto": "email",
    "mailtos": "email",
    "json": "webhook",
    "jsons": "webhook",
    "form": "webhook",
    "forms": "webhook",
    "ntfy": "ntfy",
    "ntfys": "ntfy",
    "tgram": "telegram",
    "slack": "slack",
    "whatsapp": "whatsapp",
    "twilio": "sms",
}
TIMEOUT_S = 10.0

# Options are allowed by name, because others read local files (template, pgpprv), contact more
# hosts (wkd, attach) or report a failure as a success (optional), and Apprise keeps adding more.
_COMMON_OPTIONS = frozenset({"user", "pass", "password", "port", "verify"})
_OPTIONS: dict[Service, frozenset[str]] = {
    "email": frozenset({"to", "from", "name", "cc", "bcc", "reply", "smtp", "mode"}),
    "webhook": frozenset({"method"}),
    "ntfy": frozenset({"to", "mode", "auth", "token", "priority", "tags", "xtags", "email"}),
    "telegram": frozenset({"to", "topic", "thread", "silent", "preview"}),
    "slack": frozenset({"to", "mode", "token", "footer", "timestamp"}),
    "whatsapp": frozenset({"to", "from", "token", "template", "lang", "language", ":body"}),
    "sms": frozenset({"to", "from", "sid", "token", "apikey"}),
}
# Common in URLs copied from elsewhere, so accepted, but Dripwatch decides these itself.
_OVERRIDDEN = frozenset({"format", "overflow", "redirect", "cto", "rto", "image"})
# A webhook's own headers (+), query parameters (-) and payload fields (:).
_WEBHOOK_PREFIXES = ("+", " ", "-", ":")
_TWILIO_SMS = "T"  # how Apprise marks a number that is not to get WhatsApp
_MAIL_HOST = re.compile(r"[\w.-]+|\[?[0-9a-fA-F]*:[0-9a-fA-F:]*:[0-9a-fA-F.]*]?")
_CONTROL = re.compile(r"[\x00-\x1f\x7f\x85\u2028\u2029\ud800-\udfff]")


class BadDestination(ValueError):
    """A URL that cannot be used. The message never repeats the URL, which holds secrets."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


@dataclass(frozen=True)
class Target:
    """A destination ready to send to.

    `host` is the server the user chose, or None where the service has a fixed one. `hint` tells
    destinations apart and holds nothing secret.
    """

    service: Service
    host: str | None
    hint: str
    plugin: "NotifyBase" = field(repr=False)


def open_target(url: str, policy: AddressPolicy) -> Target:
    """Check a URL against the allow-lists and the address rule. Nothing is contacted."""
    service = SCHEMES.get(url.partition("://")[0].lower())
    if service is None:
        known = ", ".join(f"{scheme}://" for scheme in SCHEMES)
        raise BadDestination("destination_scheme", f"The address must start with one of {known}.")
    require("apprise")
    with reported_failures(service):
        plugin = _instantiate(url, service)
    host, hint = _describe(service, plugin)
    if host is not None:
        try:
            policy.check(host)
        except PrivateAddress:
            raise BadDestination(
                "destination_private",
                "The address leads to a private or loopback network. Whoever runs the server can"
                " allow that with DRIPWATCH_ALLOW_PRIVATE_DESTINATIONS=1.",
            ) from None
    return Target(service, host, hint, plugin)


def _invalid(service: Service, why: str = "check its server, recipient and keys") -> BadDestination:
    return BadDestination("destination_invalid", f"This is not a usable {service} address: {why}.")


def _instantiate(url: str, service: Service) -> Any:
    # Apprise takes most of a second to load, which a process with nothing to send never pays.
    from apprise import Apprise, AppriseAsset
    from apprise.plugins import url_to_dict

    if _CONTROL.search(unquote(unquote(url))):
        raise _invalid(service, "it contains a line break or another control character")
    try:
        settings = url_to_dict(url)  # type: ignore[no-untyped-call]
    except Exception:  # Some plugins fail with IndexError and the like on a URL cut short.
        settings = None
    if not settings:
        raise _invalid(service)
    # Before the plugin exists: some of them open files as they are constructed.
    _check_options(service, list(settings["qsd"]))
    settings.pop("format", None)
    settings.update(
        # With redirects on, a redirect to a sign-in page would count as a delivery.
        redirect=False,
        cto=TIMEOUT_S,
        rto=TIMEOUT_S,
        overflow="split" if service in ("telegram", "slack") else "upstream",
        include_image=False,
    )
    if service == "whatsapp":
        settings["template_mapping"] = {"body": "1"}  # the message is the template's one variable
    asset = AppriseAsset(app_id="Dripwatch", app_desc="Dripwatch", image_url_mask="")
    try:
        return Apprise.instantiate(settings, asset=asset, suppress_exceptions=False)
    except Exception:  # Its messages quote the token, so they are not passed on.
        raise _invalid(service) from None


def _check_options(service: Service, names: list[str]) -> None:
    allowed = _COMMON_OPTIONS | _OPTIONS[service]
    for name in names:
        if not name or name in allowed or name in _OVERRIDDEN:
            continue
        if service == "webhook" and name.startswith(_WEBHOOK_PREFIXES):
            continue
        raise BadDestination(
            "destination_option",
            f"The address has an option after '?' that is not allowed. Options for {service}: "
            f"{', '.join(sorted(allowed))}.",
        )


def _describe(service: Service, plugin: Any) -> tuple[str | None, str]:
    """The host that will really be contacted, after every option, and a label without secrets."""
    if plugin.port is not None and not 0 < plugin.port < 65536:
        raise _invalid(service, "its port must be between 1 and 65535")
    match service:
        case "email":
            return _describe_email(plugin)
        case "webhook":
            return plugin.host, _without_first_label(plugin.host)
        case "ntfy":
            if not plugin.topics:
                raise _invalid(service, "it names no topic")
            return plugin.host or None, plugin.host or "ntfy.sh"
        case "telegram":
            return None, _describe_telegram(plugin)
        case "slack":
            return None, "Slack"
        case "whatsapp" | "sms":
            return None, _describe_phone(service, plugin)


def _describe_telegram(plugin: Any) -> str:
    # Without a chat, Apprise would write to whoever last wrote to the bot.
    if not plugin.targets:
        raise _invalid("telegram", "it names no chat")
    return "Telegram"


def _describe_phone(service: Service, plugin: Any) -> str:
    numbers: list[str] = plugin.targets
    # Meta accepts other messages too, and then drops them unless the person wrote today.
    if service == "whatsapp" and not plugin.template:
        raise _invalid(service, "it names no approved template")
    if service == "sms":
        if any(mode != _TWILIO_SMS for mode, _ in plugin.targets):
            raise _invalid(service, "WhatsApp needs a template, so use whatsapp:// for it")
        numbers = [number for _, number in plugin.targets]
    # With several, one bad number would have the others sent, and billed, at every retry.
    if len(numbers) != 1:
        raise _invalid(service, "it must name one phone number, with its country code")
    return numbers[0]


def _describe_email(plugin: Any) -> tuple[str, str]:
    if not plugin.targets or plugin.invalid_targets or not plugin.smtp_host:
        raise _invalid("email")
    # smtplib would read a port out of "host:25", hiding the host from the address rule.
    if not _MAIL_HOST.fullmatch(plugin.smtp_host):
        raise _invalid("email", "the mail server must be a host name, without a port")
    return plugin.smtp_host, ", ".join(address for _, address in plugin.targets)


def _without_first_label(host: str) -> str:
    """Some webhook services put the secret in the first label of the host name."""
    labels = host.split(".")
    named = len(labels) > 2 and not labels[-1].isdigit()
    return ".".join(["*", *labels[1:]]) if named else host
