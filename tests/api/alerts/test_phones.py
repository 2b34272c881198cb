"""WhatsApp, SMS and ntfy, each against a local stand-in that receives the service's request."""

import json
import re
from urllib.parse import parse_qs

import pytest
from apprise.plugins.twilio import NotifyTwilio
from apprise.plugins.whatsapp import NotifyWhatsApp

from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.failures import Failure
from api.alerts.delivery.targets import BadDestination, open_target
from api.alerts.delivery.transport import Message, send
from tests.support.monitored import CLOGGING, only_sqlite

LOCAL = AddressPolicy(allow_private=True)
WHATSAPP = "whatsapp://aviso:s3cr3t@1055/12025550101?lang=pt_BR"
SMS = "twilio://AC01:s3cr3t@12025550100/12025550101"
LINK = "https://farm.example.org/#/alerts"
LINES = [f"Talhão {number}: a vazão está caindo.\tLave     as linhas." for number in range(300)]
DIGEST = Message("Resumo", "\n".join([*LINES, "", LINK]))


@pytest.fixture(autouse=True)
def stand_ins(webhook, monkeypatch):
    here = f"http://127.0.0.1:{webhook.port}"
    monkeypatch.setattr(NotifyWhatsApp, "notify_url", here + "/{phone_id}/messages")
    monkeypatch.setattr(NotifyTwilio, "notify_sms_url", here + "/{sid}/Messages.json")


def whatsapp_text(message):
    (component,) = message["template"]["components"]
    (variable,) = component["parameters"]
    assert not re.search(r"[\n\r\t]| {5}", variable["text"])
    return variable["text"]


@only_sqlite
def test_an_alert_reaches_whatsapp_in_its_template_and_sms_in_one_request(farm, webhook):
    farm.destination(WHATSAPP)
    farm.destination(SMS)
    listed = farm.get("/destinations")["items"]
    assert [(each["service"], each["hint"]) for each in listed] == [
        ("whatsapp", "+12025550101"),
        ("sms", "+12025550101"),
    ]
    farm.only("clogging")
    block = farm.block("North 7", CLOGGING)
    assert farm.run()["sent"] == 2
    sent = {path: (headers, body) for path, headers, body in webhook.requests}
    headers, body = sent["/1055/messages"]
    message = json.loads(body)
    assert (headers["Authorization"], message["to"]) == ("Bearer s3cr3t", "+12025550101")
    assert (message["type"], message["template"]["name"]) == ("template", "aviso")
    assert message["template"]["language"] == {"code": "pt_BR"}
    form = parse_qs(sent["/AC01/Messages.json"][1].decode())
    assert (form["From"], form["To"]) == (["+12025550100"], ["+12025550101"])
    for text in (whatsapp_text(message), form["Body"][0]):
        assert text.startswith("Clogging: North 7 (Test farm). North 7: ")
        assert "Next step: " in text
        assert f"/#/blocks/{block}?farm=" in text.split()[-1]


def test_a_long_message_is_shortened_for_a_phone_and_keeps_its_link(webhook):
    assert send(WHATSAPP, DIGEST, LOCAL) is send(SMS, DIGEST, LOCAL) is None
    whatsapp = whatsapp_text(webhook.messages[0])
    (sms,) = parse_qs(webhook.requests[1][2].decode())["Body"]
    assert 750 < len(whatsapp) <= 1024 - 200
    assert 350 < len(sms) <= 6 * 67
    assert whatsapp.endswith(f"... {LINK}") and sms.endswith(f"... {LINK}")


@pytest.mark.parametrize(
    "body", [DIGEST.body, "a" * 4096, "é" * 2100, "💧 " * 1100], ids=["lines", "a", "é", "emoji"]
)
def test_ntfy_gets_a_long_message_whole_in_parts_that_it_shows(webhook, body):
    assert send(f"ntfy://127.0.0.1:{webhook.port}/farm", Message("💧" * 300, body), LOCAL) is None
    parts = [message["message"] for message in webhook.messages]
    assert max(len(part.encode()) for part in parts) < 4096
    assert "".join("".join(parts).split()) == "".join(body.split())
    if body is DIGEST.body:
        assert "\n".join(parts) == body


@pytest.mark.parametrize(
    ("url", "reply", "failure"),
    [
        (WHATSAPP, {"error": {"code": 190}}, Failure("credentials", 190)),
        (WHATSAPP, {"error": {"code": 132001}}, Failure("template", 132001)),
        (WHATSAPP, {"error": {"code": 131030}}, Failure("rejected", 131030)),
        (SMS, {"code": 20003}, Failure("credentials", 20003)),
        (SMS, {"code": 30007}, Failure("rejected", 30007)),
    ],
)
def test_a_refusal_keeps_the_service_s_own_code(webhook, url, reply, failure):
    webhook.status, webhook.reply = 400, json.dumps(reply).encode()
    assert send(url, DIGEST, LOCAL) == failure


@pytest.mark.parametrize(
    ("url", "why"),
    [
        (WHATSAPP.replace("aviso:", ""), "template"),
        (WHATSAPP + "&to=12025550102", "one phone number"),
        (WHATSAPP + "&:2=more", "not allowed"),
        (SMS.replace("/12025550101", "/123"), "one phone number"),
        (SMS.replace("/12025550101", "/w:12025550101"), "use whatsapp://"),
        (SMS + "?method=call", "not allowed"),
    ],
)
def test_what_would_be_lost_or_billed_twice_is_refused_when_it_is_saved(url, why):
    with pytest.raises(BadDestination, match=why):
        open_target(url, LOCAL)
