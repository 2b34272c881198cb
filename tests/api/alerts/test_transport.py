import json
import logging
import socket
import ssl
import threading
from datetime import UTC, datetime, timedelta
from ipaddress import IPv4Address
from urllib.parse import quote

import certifi
import pytest
from aiosmtpd.smtp import AuthResult
from apprise.plugins.slack import NotifySlack
from apprise.plugins.telegram import NotifyTelegram
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from api.alerts.delivery import targets
from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.failures import Failure
from api.alerts.delivery.transport import Message, send
from tests.support.receivers import MailServer

LOCAL = AddressPolicy(allow_private=True)
HOSTILE = "<img src=x onerror=alert(1)> <!channel> *#set page()* & [a](b)"
MESSAGE = Message(f"Talhão {HOSTILE}", f"Perdeu 14 % {HOSTILE}\nLave as linhas.")


def test_a_webhook_receives_the_text_unchanged(webhook):
    assert send(webhook.url + "?+X-Key=abc&format=html", MESSAGE, LOCAL) is None
    (message,) = webhook.messages
    assert (message["title"], message["message"]) == (MESSAGE.title, MESSAGE.body)
    assert webhook.requests[0][1]["X-Key"] == "abc"


def test_a_form_webhook_receives_the_message(webhook):
    assert send(webhook.url.replace("json", "form"), Message("Block 7", "Flush"), LOCAL) is None
    assert b"title=Block+7&message=Flush" in webhook.requests[0][2]


def test_mail_is_plain_text_even_when_the_url_asks_for_html(mail):
    assert send(mail.url + "&format=html", MESSAGE, LOCAL) is None
    (message,) = mail.messages
    assert message.get_content_type() == "text/plain"
    assert message["Subject"] == MESSAGE.title
    assert message.get_content().replace("\r\n", "\n").strip() == MESSAGE.body


def test_a_line_break_in_a_title_adds_no_mail_header(mail):
    assert send(mail.url, Message("A\r\nBcc: other@example.org", "text"), LOCAL) is None
    assert mail.messages[0]["Bcc"] is None
    assert mail.recipients == [["manager@example.org"]]


def test_ntfy_gets_plain_text_and_no_icon_from_another_host(webhook):
    url = f"ntfy://127.0.0.1:{webhook.port}/farm-topic?format=markdown"
    assert send(url, MESSAGE, LOCAL) is None
    _, headers, body = webhook.requests[0]
    assert json.loads(body) == {
        "topic": "farm-topic",
        "title": MESSAGE.title,
        "message": MESSAGE.body,
    }
    assert "X-Markdown" not in headers
    assert "X-Icon" not in headers


def test_telegram_markup_is_escaped(webhook, monkeypatch):
    monkeypatch.setattr(NotifyTelegram, "notify_url", f"http://127.0.0.1:{webhook.port}/bot")
    assert send("tgram://123456789:abcdef_ghij/4242?format=markdown", MESSAGE, LOCAL) is None
    (message,) = webhook.messages
    assert message["parse_mode"] == "HTML"
    assert message["text"].count("&lt;img") == 2
    assert "<" not in message["text"].replace("<b>", "").replace("</b>", "")


def test_a_long_message_reaches_telegram_whole_in_several_parts(webhook, monkeypatch):
    monkeypatch.setattr(NotifyTelegram, "notify_url", f"http://127.0.0.1:{webhook.port}/bot")
    monkeypatch.setattr(NotifyTelegram, "request_rate_per_sec", 0)
    body = "\n".join(f"<b>Block {number}</b> & more" for number in range(300))
    assert send("tgram://123456789:abcdef_ghij/4242", Message("Digest", body), LOCAL) is None
    parts = [message["text"] for message in webhook.messages]
    assert len(parts) > 1
    assert max(map(len, parts)) <= 4096
    assert "".join(parts).count("&lt;b&gt;Block") == 300


def test_slack_markup_and_mentions_are_escaped(webhook, monkeypatch):
    monkeypatch.setattr(NotifySlack, "webhook_url", f"http://127.0.0.1:{webhook.port}/services")
    assert send("slack://T000/B000/XXXX", MESSAGE, LOCAL) is None
    (message,) = webhook.messages
    assert message["mrkdwn"] is False
    for part in ("title", "text"):
        assert "&lt;!channel&gt;" in message["attachments"][0][part]
        assert "<" not in message["attachments"][0][part]


@pytest.mark.parametrize(
    ("status", "reason"), [(302, "redirected"), (401, "credentials"), (500, "rejected")]
)
def test_a_refusal_or_a_redirect_is_a_failure(webhook, status, reason):
    webhook.status = status
    assert send(webhook.url + "?redirect=yes", MESSAGE, LOCAL) == Failure(reason, status)
    assert len(webhook.requests) == 1


def test_a_mail_server_s_refusal_keeps_its_status(mail):
    mail.reply = "452 Mailbox full"
    assert send(mail.url, MESSAGE, LOCAL) == Failure("rejected", 452)


@pytest.fixture
def self_signed(tmp_path):
    key, today = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=mail.test")
    span = (today - timedelta(days=1), today + timedelta(days=1))
    address = x509.SubjectAlternativeName([x509.IPAddress(IPv4Address("127.0.0.1"))])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, *span)
    certificate = builder.add_extension(address, critical=False).sign(key, SHA256())
    secret = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    (tmp_path / "mail.pem").write_bytes(secret + certificate.public_bytes(Encoding.PEM))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "mail.pem")
    return context


def test_mail_goes_over_starttls_with_a_password_and_a_checked_certificate(self_signed):
    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=given == (b"me@example.org", b"p@ss w&rd+%41"), handled=False)

    with MailServer(tls_context=self_signed, authenticator=check, auth_required=True) as mail:
        url = f"{mail.url}&mode=starttls&user=me%40example.org&pass="
        # Apprise decodes this option twice.
        password = quote(quote("p@ss w&rd+%41"))
        assert send(url + password, MESSAGE, LOCAL) == Failure("certificate")
        assert send(url + "wrong&verify=no", MESSAGE, LOCAL) == Failure("credentials", 535)
        assert send(f"{url}{password}&verify=no", MESSAGE, LOCAL) is None
        assert len(mail.messages) == 1


@pytest.mark.parametrize("mode", ["starttls", "ssl"])
def test_mail_trusts_certifis_authorities_where_the_system_has_none(
    self_signed, tmp_path, monkeypatch, mode
):
    monkeypatch.setattr(certifi, "where", lambda: tmp_path / "mail.pem")
    with MailServer(**{"ssl_context" if mode == "ssl" else "tls_context": self_signed}) as mail:
        assert send(f"{mail.url}&mode={mode}", MESSAGE, LOCAL) is None
        assert len(mail.messages) == 1


@pytest.mark.parametrize("name", ["Escritório.lan", "Escritório", "PC da sede", f"{'é' * 70}.lan"])
def test_mail_leaves_a_computer_with_any_name(mail, monkeypatch, name):
    monkeypatch.setattr(socket, "getfqdn", lambda *_: name)
    monkeypatch.setattr(socket, "gethostname", lambda: name)
    assert send(mail.url, MESSAGE, LOCAL) is None
    assert len(mail.messages) == 1


def test_a_refused_recipient_is_a_failure_and_the_others_get_the_mail(mail):
    mail.unknown = "gone@example.org"
    url = mail.url.replace("to=", "to=gone@example.org,")
    assert send(url, MESSAGE, LOCAL) == Failure("rejected", 550)
    assert mail.recipients == [["manager@example.org"]]


def test_a_mail_server_that_never_answers_times_out(monkeypatch):
    monkeypatch.setattr(targets, "TIMEOUT_S", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"mailto://127.0.0.1:{silent.getsockname()[1]}?from=a@example.org&to=b@example.org"
        assert send(url, MESSAGE, LOCAL) == Failure("timeout")
    assert send(url, MESSAGE, LOCAL) == Failure("unreachable")


def test_a_receiver_that_is_down_is_unreachable(webhook):
    webhook.stop()
    assert send(webhook.url, MESSAGE, LOCAL) == Failure("unreachable")


def test_a_receiver_that_never_answers_times_out(webhook, monkeypatch):
    monkeypatch.setattr(targets, "TIMEOUT_S", 0.1)
    webhook.hold = threading.Event()
    assert send(webhook.url + "?rto=9999", MESSAGE, LOCAL) == Failure("timeout")


def test_secrets_reach_no_log_even_at_debug_level(webhook, caplog):
    caplog.set_level(logging.DEBUG)
    assert send(webhook.url, MESSAGE, LOCAL) is None
    webhook.stop()
    assert send(webhook.url, MESSAGE, LOCAL) is not None
    assert send("tgram://123:s3cr3t!/1", MESSAGE, LOCAL) == Failure("invalid")
    logging.getLogger(__name__).debug("the log is being captured")
    assert "the log is being captured" in caplog.text
    assert "s3cr3t" not in caplog.text


def test_the_address_rule_is_applied_again_when_sending(webhook):
    assert send(webhook.url, MESSAGE, AddressPolicy()) == Failure("private_address")
    assert webhook.requests == []


def test_a_name_that_turns_private_after_the_check_is_not_contacted(webhook, mail, monkeypatch):
    # The check is told that the name is public; the connection finds the test's own servers.
    real = socket.getaddrinfo
    monkeypatch.setattr(
        socket, "getaddrinfo", lambda _, *rest, **kw: real("127.0.0.1", *rest, **kw)
    )
    for url in (webhook.url, mail.url):
        url = url.replace("127.0.0.1", "receiver.example.org")
        policy = AddressPolicy(resolver=lambda host: ["93.184.216.34"])
        assert send(url, MESSAGE, policy) == Failure("private_address")
        assert (webhook.requests, mail.messages) == ([], [])
    assert send(url, MESSAGE, LOCAL) is None


def test_the_operator_s_proxy_may_have_a_private_address(webhook, monkeypatch):
    monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{webhook.port}")
    policy = AddressPolicy(resolver=lambda host: ["93.184.216.34"])
    assert send("json://receiver.example.org/hook", MESSAGE, policy) is None
    assert webhook.requests[0][0] == "http://receiver.example.org/hook"
