"""Send the e-mail that Apprise composes.

Apprise's own SMTP client has no setting for the name it greets with or the authorities it trusts,
and it tells why it failed only in its debug log.
"""

import smtplib
import socket
import ssl
from contextlib import closing, suppress
from email.header import Header
from typing import Any

import certifi

from api.alerts.delivery.failures import Failure, not_reached, refused_with


def send_mail(plugin: Any, subject: str, body: str) -> Failure | None:
    """Send plain text to each recipient of an Apprise e-mail plugin; return the first failure."""
    from apprise import NotifyFormat

    host = plugin.smtp_host.encode("idna").decode()
    letters = plugin.prepare_emails(
        subject=_as_text(subject),
        body=body,
        notify_format=NotifyFormat.TEXT,
        from_addr=plugin.from_addr,
        to=plugin.targets,
        cc=plugin.cc,
        bcc=plugin.bcc,
        reply_to=plugin.reply_to,
        names=plugin.names,
        smtp_host=host,
        headers={"X-Application": plugin.app_id, "Auto-Submitted": "auto-generated"},
    )
    try:
        with closing(_connect(plugin, host)) as smtp:
            if plugin.secure_mode == "starttls":
                smtp.starttls(context=_tls(plugin.verify_certificate))
            if plugin.user and plugin.password:
                smtp.login(plugin.user, plugin.password)
            failures = [_hand_over(smtp, plugin.from_addr[1], letter) for letter in letters]
            with suppress(OSError):  # what was accepted stays accepted
                smtp.quit()
    except smtplib.SMTPResponseException as error:
        return refused_with(error.smtp_code) if error.smtp_code > 0 else Failure("rejected")
    except smtplib.SMTPNotSupportedError:
        return Failure("rejected")
    except OSError as error:
        return not_reached(error)
    return next(filter(None, failures), None)


def _as_text(subject: str) -> str:
    """A name that looks like an encoded word is itself encoded, or readers would decode it."""
    line = " ".join(subject.splitlines())
    return Header(line, "utf-8").encode(linesep="") if "=?" in line else line


def _connect(plugin: Any, host: str) -> smtplib.SMTP:
    options: dict[str, Any] = {
        "local_hostname": _own_name(),
        "timeout": plugin.socket_connect_timeout,
    }
    if plugin.secure_mode == "ssl":
        options["context"] = _tls(plugin.verify_certificate)
        return smtplib.SMTP_SSL(host, plugin.port, **options)
    return smtplib.SMTP(host, plugin.port, **options)


def _hand_over(smtp: smtplib.SMTP, sender: str, letter: Any) -> Failure | None:
    """One refused recipient must not keep the message from the others."""
    try:
        refused = smtp.sendmail(sender, letter.to_addrs, letter.body)
    except smtplib.SMTPRecipientsRefused as error:
        refused = error.recipients
    except smtplib.SMTPDataError as error:
        return refused_with(error.smtp_code)
    return next((refused_with(status) for status, _ in refused.values()), None)


def _own_name() -> str:
    """SMTP greets in ASCII, with a full domain name or else an address in brackets."""
    with suppress(UnicodeError):
        name = socket.getfqdn().encode("idna").decode()
        if "." in name and " " not in name:
            return name
    return "[127.0.0.1]"


def _tls(verify: bool) -> ssl.SSLContext:
    context = ssl.create_default_context()
    # Python from python.org finds none of the system's authorities on macOS.
    context.load_verify_locations(certifi.where())
    if not verify:
        context.check_hostname = False
        context.verify_mode = ssl.CERT_NONE
    return context
