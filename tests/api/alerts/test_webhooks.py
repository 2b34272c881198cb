"""Webhooks: the alerts as data, the signature, and word of what has closed."""

import base64
import hashlib
import hmac
import json
import time
from datetime import timedelta

import pytest
from sqlmodel import select, update

from models.alerts.tables import Destination, FreshJudgement
from models.farms.tables import Farm
from tests.support.monitored import HEALTHY, only_sqlite
from tests.support.receivers import Webhook


def add(farm, url, **more):
    return farm.call("POST", "/destinations", {"url": url, **more})


def is_signed_with(secret, request):
    """What a receiver does, by the Standard Webhooks specification."""
    _, headers, body = request
    signed = b".".join(
        [headers["webhook-id"].encode(), headers["webhook-timestamp"].encode(), body]
    )
    digest = hmac.new(base64.b64decode(secret[len("whsec_") :]), signed, hashlib.sha256).digest()
    is_fresh = abs(time.time() - int(headers["webhook-timestamp"])) < 300
    return is_fresh and headers["webhook-signature"] == "v1," + base64.b64encode(digest).decode()


def uneven(farm, name="Talhão 7"):
    farm.only("uniformity")
    return farm.visit(farm.block(name), cud_pct=60)


def events(webhook):
    return [(each["event"], [a["state"] for a in each["alerts"]]) for each in webhook.messages]


@only_sqlite
def test_a_webhook_gets_the_api_s_own_alerts_signed_and_one_id_for_every_attempt(farm, webhook):
    url = webhook.url.replace("//", "//ana:pw@") + "?:site=north"
    secret = add(farm, url)["secret"]
    uneven(farm)
    webhook.status = 503
    farm.run()
    webhook.status, farm.ahead = 200, timedelta(minutes=1)
    farm.run()
    (message,) = webhook.messages
    assert message["alerts"] == farm.alerts()
    assert (message["event"], message["farm"]["name"]) == ("opened", "Test farm")
    assert (message["site"], message["type"]) == ("north", "warning")
    assert all(is_signed_with(secret, request) for request in webhook.requests)
    assert webhook.requests[0][1]["Authorization"] == "Basic YW5hOnB3"
    uneven(farm, "Another")
    farm.run()
    first, again, other = (headers["webhook-id"] for _, headers, _ in webhook.requests)
    assert first == again != other


@only_sqlite
@pytest.mark.parametrize("scheme", ["json", "form"])
def test_a_secret_is_shown_once_and_can_be_replaced(farm, webhook, scheme):
    added = add(farm, webhook.url.replace("json", scheme))
    path = f"/destinations/{added['id']}"
    renewed = farm.call("POST", f"{path}/secret")["secret"]
    shown = [farm.get("/destinations"), farm.get("/audit"), farm.call("PATCH", path, {"name": "A"})]
    assert "whsec_" not in json.dumps(shown)
    farm.call("POST", f"{path}/test")
    assert is_signed_with(renewed, webhook.requests[0])
    assert not is_signed_with(added["secret"], webhook.requests[0])


@only_sqlite
def test_a_webhook_from_before_signing_works_and_says_that_it_is_unsigned(farm, webhook):
    path = f"/destinations/{add(farm, webhook.url)['id']}"
    with farm.database.write() as session:
        session.exec(update(Destination).values(encrypted_secret=None))
    assert farm.get("/destinations")["items"][0]["signed"] is False
    farm.call("POST", f"{path}/test")
    assert events(webhook) == [("test", [])]
    assert "webhook-signature" not in webhook.requests[0][1]
    assert farm.call("POST", f"{path}/secret")["signed"] is True


def test_only_a_webhook_that_asked_hears_of_a_closing_and_then_of_its_undoing(farm, webhook):
    with Webhook() as other:
        add(farm, webhook.url, notify_closed=True)
        add(farm, other.url)
        farm.only("clogging")
        visit = f"/evaluations/{farm.visit(farm.block(shares=HEALTHY), 0.7)['id']}"
        farm.run()
        farm.call("DELETE", visit)
        farm.run()
        farm.call("POST", f"{visit}/restore")
        farm.run()
    assert events(other) == [("opened", ["open"])]
    assert events(webhook) == [("opened", ["open"]), ("closed", ["closed"]), ("opened", ["open"])]
    closed = webhook.messages[1]
    assert (closed["title"], closed["type"]) == ("Alert closed (Test farm)", "info")
    assert closed["message"].startswith("North: Clogging. Data corrected.\n\n")
    assert closed["alerts"][0]["id"] == farm.alerts()[0]["id"]


@only_sqlite
def test_a_closing_undone_before_it_went_out_is_never_sent(farm, webhook):
    add(farm, webhook.url, notify_closed=True)
    farm.only("clogging")
    visit = f"/evaluations/{farm.visit(farm.block(shares=HEALTHY), 0.7)['id']}"
    farm.run()
    farm.call("DELETE", visit)
    farm.judge()
    farm.call("POST", f"{visit}/restore")
    farm.run()
    assert events(webhook) == [("opened", ["open"])]


@only_sqlite
def test_a_closing_and_an_opening_of_one_block_are_separate_messages(farm, webhook):
    add(farm, webhook.url, notify_closed=True)
    block = uneven(farm)["block_id"]
    farm.run()
    farm.only("overdue", overdue_days=1)
    farm.ahead = timedelta(days=400)
    farm.run()
    assert sorted(events(webhook)[1:]) == [("closed", ["closed"]), ("opened", ["open"])]
    (opened,) = (each for each in webhook.messages[1:] if each["event"] == "opened")
    assert "more than 1 day ago" in opened["message"]
    assert opened["alerts"][0]["block_id"] == block


@only_sqlite
def test_turning_closings_off_withdraws_those_that_wait(farm, webhook):
    path = f"/destinations/{add(farm, webhook.url)['id']}"
    assert farm.call("PATCH", path, {"notify_closed": True})["notify_closed"] is True
    uneven(farm)
    farm.run()
    farm.only()
    farm.judge()
    assert (farm.deliveries()[0]["purpose"], farm.deliveries()[0]["state"]) == ("closed", "pending")
    farm.call("PATCH", path, {"notify_closed": False})
    assert not farm.deliver()


@only_sqlite
def test_an_upgrade_s_summary_stands_for_closings_too_and_lists_what_is_open(farm, webhook):
    add(farm, webhook.url, notify_closed=True)
    mended, _ = uneven(farm, "Mended"), uneven(farm, "Still uneven")
    farm.run()
    webhook.messages.clear()
    with farm.database.write() as session:
        (farm_id,) = session.exec(select(Farm.id))
        session.add(FreshJudgement(id=farm_id, farm_id=farm_id))
    farm.correct(mended, cud_pct=98)
    assert farm.run()["closed"] == 1
    farm.run()
    assert events(webhook) == [("upgrade", ["open"])]
    assert webhook.messages[0]["alerts"][0]["block_name"] == "Still uneven"


@only_sqlite
def test_other_services_have_neither_a_secret_nor_closings(farm, mail):
    refused = farm.api.post("/destinations", json={"url": mail.url, "notify_closed": True})
    added = add(farm, mail.url)
    path = f"/destinations/{added['id']}"
    answers = [refused, farm.api.patch(path, json={"notify_closed": True})]
    answers.append(farm.api.post(f"{path}/secret"))
    assert [answer.json()["code"] for answer in answers] == ["not_a_webhook"] * 3
    assert (added["secret"], farm.get("/destinations")["items"][0]["notify_closed"]) == (
        None,
        False,
    )
