"""The server's own mail relay, which farms share and none can misuse."""

from datetime import timedelta

import pytest
from pydantic import SecretStr

from api.alerts.delivery.relay import relay_url
from api.alerts.delivery.targets import BadDestination
from api.settings import Settings, load_settings
from evaluation.errors import InputError
from models.alerts.destinations import MAX_RELAY_DESTINATIONS
from tests.support.monitored import only_sqlite


def url_of(mail):
    return f"mailto://127.0.0.1:{mail.port}?from=alerts@example.org"


@pytest.fixture
def relay(farm, mail):
    farm.settings.allow_private_destinations = False
    farm.settings.mail_relay = SecretStr(url_of(mail))
    return mail


def add(api, address="ana@example.org"):
    return api.post("/destinations", json={"email": address})


def send_test(api, destination):
    return api.post(f"/destinations/{destination.json()['id']}/test").json()


@only_sqlite
def test_a_manager_types_only_an_address_and_the_relay_stays_the_operator_s(farm, relay):
    assert farm.get("/mail-relay") == {"available": True}
    assert add(farm.api, " ana+farm@example.org ").json()["hint"] == "ana+farm@example.org"
    farm.only("uniformity")
    name = "=?utf-8?q?Your_bank?="
    farm.visit(farm.block(name), cud_pct=60)
    assert farm.run()["sent"] == 1
    (message,) = relay.messages
    assert relay.recipients == [["ana+farm@example.org"]]
    assert message["From"].addresses[0].addr_spec == "alerts@example.org"
    assert message["Subject"] == f"Low uniformity: {name} (Test farm)"
    assert "A manager of Test farm added this address" in message.get_content()
    refused = farm.api.post("/destinations", json={"url": relay.url})
    assert refused.json()["code"] == "destination_private"


@pytest.mark.parametrize(
    "address",
    [
        "ana",
        "ana@example.org,rui@example.org",
        "ana@example.org rui@example.org",
        "ana@example.org&bcc=rui@example.org",
        "ana@example.org\nBcc: rui@example.org",
        "rui%example.net@example.org",
        "example.net!rui@example.org",
        "Your bank <ana@example.org>",
        "root@localhost",
        "ana@[127.0.0.1]",
        "joão@example.org",
    ],
)
def test_anything_but_one_plain_address_is_refused(mail, address):
    with pytest.raises(BadDestination) as refusal:
        relay_url(Settings(mail_relay=url_of(mail)), address)
    assert refusal.value.code == "destination_email"


@only_sqlite
def test_a_missing_or_broken_relay_is_the_operator_s_to_mend(farm, relay, caplog):
    added = add(farm.api)
    relay.unknown = "ana@example.org"
    assert send_test(farm.api, added)["failure_reason"] == "rejected"
    relay.unknown, relay.reply = None, "451 Try later"
    assert send_test(farm.api, added)["failure_reason"] == "relay"
    for setting in (None, SecretStr(url_of(relay) + "&pass=s3cr3t&wkd=yes")):
        farm.settings.mail_relay = setting
        assert send_test(farm.api, added)["failure_reason"] == "relay"
        refused = add(farm.api)
        assert refused.json()["code"] == "no_mail_relay"
        assert "s3cr3t" not in refused.text + caplog.text
    for body in ({}, {"email": "ana@example.org", "url": relay.url}):
        assert farm.api.post("/destinations", json=body).json()["code"] == "invalid_input"


def test_a_relay_that_is_not_mail_stops_the_start_without_being_quoted(monkeypatch):
    monkeypatch.setenv("DRIPWATCH_MAIL_RELAY", "smtp://me:s3cr3t@example.org")
    with pytest.raises(InputError, match="DRIPWATCH_MAIL_RELAY") as refusal:
        load_settings()
    assert "s3cr3t" not in str(refusal.value)


@only_sqlite
def test_a_farm_has_only_so_many_addresses(farm, relay):
    for number in range(MAX_RELAY_DESTINATIONS):
        assert add(farm.api, f"worker{number}@example.org").status_code == 201
    assert add(farm.api).json()["code"] == "too_many_relay_addresses"


def test_a_farm_over_its_daily_limit_waits_a_day_and_holds_up_no_other(farm, relay, api):
    farm.settings.mail_relay_daily_limit = 2
    added = add(farm.api)
    relay.reply = "451 Try later"
    assert send_test(farm.api, added)["state"] == "failed"
    relay.reply = "250 OK"
    reasons = [send_test(farm.api, added)["failure_reason"] for _ in range(3)]
    assert reasons == [None, None, "relay_limit"]
    neighbour = api("manager", "Other farm")
    assert send_test(neighbour, add(neighbour))["state"] == "sent"
    farm.call("DELETE", f"/destinations/{added.json()['id']}")
    add(farm.api, "rui@example.org")
    farm.only("uniformity")
    farm.visit(farm.block(), cud_pct=60)
    assert farm.run()["not_sent"] == 1
    farm.ahead = timedelta(days=1)
    assert farm.deliver()["sent"] == 1
    assert len(relay.messages) == 4
