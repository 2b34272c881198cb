"""What a message says, and that it arrives whatever the receiver does."""

import logging
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

from sqlmodel import select

from api.alerts import outbox
from api.alerts.wording import Writer
from models.alerts.deliveries import oldest_undelivered_age_s
from models.alerts.tables import Delivery, Destination
from models.farms.tables import Farm
from tests.support.monitored import CLOGGING, only_sqlite
from tests.support.receivers import Webhook
from tests.support.servers import wait_until


def uneven(farm, name="North"):
    farm.only("uniformity")
    return farm.visit(farm.block(name), cud_pct=60)


def waited_s(farm):
    with farm.database.read() as session:
        return oldest_undelivered_age_s(session, farm.now())


def test_mail_and_webhook_get_block_finding_step_and_link_in_the_farm_s_language(
    farm, api, webhook, mail
):
    name = "<img src=x onerror=alert(1)> #set page() {farm}"
    farm_id = api("owner").patch("/farm", json={"language": "pt"}).json()["id"]
    farm.settings.public_url = "https://farm.example.org/"
    farm.destination(webhook.url)
    farm.destination(mail.url)
    block = uneven(farm, name)["block_id"]
    assert farm.run()["sent"] == 2
    (hooked,), (mailed,) = webhook.messages, mail.messages
    assert hooked["title"] == mailed["Subject"] == f"Uniformidade baixa: {name} (Test farm)"
    finding, step, link = hooked["message"].split("\n\n")
    assert finding.startswith(f"{name}: A uniformidade de distribuição (CUD) é de 60,0 %")
    assert step.startswith("Próximo passo: ")
    assert link == f"https://farm.example.org/#/blocks/{block}?farm={farm_id}"
    assert mailed.get_content().replace("\r\n", "\n").strip() == hooked["message"]
    assert [entry["state"] for entry in farm.deliveries()] == ["sent", "sent"]
    assert not farm.run()


@only_sqlite
def test_with_no_public_address_links_use_the_one_the_manager_used(farm, webhook):
    farm.settings.public_url = "http://127.0.0.1:8000"
    farm.destination(webhook.url)
    farm.block(shares=CLOGGING)
    farm.run()
    assert "\nhttp://testserver/#/blocks/" in webhook.messages[0]["message"]


def test_a_receiver_that_is_down_gets_the_alert_later_and_the_other_only_once(farm, webhook, mail):
    farm.destination(webhook.url)
    farm.destination(mail.url)
    webhook.stop()
    uneven(farm)
    counts = farm.run()
    assert (counts["sent"], counts["not_sent"]) == (1, 1)
    (waiting,) = farm.get("/deliveries", state="pending")["items"]
    assert (waiting["attempts"], waiting["failure_reason"]) == (1, "unreachable")
    webhook.start()
    farm.ahead = timedelta(days=20)
    assert waited_s(farm) >= farm.ahead.total_seconds()
    assert farm.deliver()["sent"] == 1
    assert (len(webhook.messages), len(mail.messages), waited_s(farm)) == (1, 1, 0)


@only_sqlite
def test_the_wait_between_attempts_grows_to_an_hour_and_never_gives_up(farm, webhook):
    farm.destination(webhook.url)
    webhook.status = 503
    uneven(farm)
    farm.judge()
    moment = farm.now()
    farm.now = lambda: moment
    for wait_s in (10, 30, 60, 120, 300, 900, 1800, 3600, 3600, 3600):
        assert farm.deliver()["not_sent"] == 1
        moment += timedelta(seconds=wait_s - 1)
        assert not farm.deliver()
        moment += timedelta(seconds=1)
    webhook.status = 200
    (waiting,) = farm.deliveries()
    assert (waiting["failure_reason"], waiting["failure_status"]) == ("rejected", 503)
    assert farm.deliver()["sent"] == 1


@only_sqlite
def test_a_manager_can_cut_the_wait_short(farm, webhook):
    farm.destination(webhook.url)
    webhook.status = 503
    uneven(farm)
    farm.ahead = timedelta(hours=1)
    farm.run()
    webhook.status = 200
    path = f"/deliveries/{farm.deliveries()[0]['id']}/retry"
    farm.call("POST", path)
    assert farm.deliver()["sent"] == 1
    assert farm.api.post(path).json()["code"] == "delivery_finished"


@only_sqlite
def test_a_late_message_tells_the_present_figures_once(farm, webhook):
    farm.destination(webhook.url)
    evaluation = uneven(farm)
    farm.judge()
    farm.visit(evaluation["block_id"], cud_pct=40)
    farm.run()
    (message,) = webhook.messages
    assert "40.0 %" in message["message"]


@only_sqlite
def test_a_message_is_withdrawn_when_its_alert_closes_first(farm, webhook):
    farm.destination(webhook.url)
    evaluation = uneven(farm)
    farm.judge()
    farm.correct(evaluation)
    farm.run()
    assert (webhook.messages, farm.deliveries()[0]["state"]) == ([], "cancelled")


def test_many_alerts_of_one_kind_go_out_as_one_list(farm, webhook):
    farm.destination(webhook.url)
    for number in range(4):
        farm.block(f"Block {number}")
    farm.ahead = timedelta(days=100)
    assert farm.run()["sent"] == 4
    (message,) = webhook.messages
    assert message["title"] == "Evaluation overdue: 4 blocks (Test farm)"
    assert all(f"Block {number}: " in message["message"] for number in range(4))
    assert message["message"].count("Next step: ") == 1


@only_sqlite
def test_a_slow_receiver_keeps_its_lease_and_holds_up_no_other(farm, webhook, monkeypatch):
    monkeypatch.setattr(outbox, "EXTEND_EVERY_S", 0.02)

    def lease_end():
        with farm.database.read() as session:
            return max(filter(None, session.exec(select(Delivery.leased_until))))

    with Webhook() as slow, ThreadPoolExecutor() as pool:
        slow.hold = threading.Event()
        farm.destination(slow.url)
        farm.destination(webhook.url)
        uneven(farm)
        farm.judge()
        sending = pool.submit(farm.deliver)
        wait_until(lambda: slow.requests and farm.get("/deliveries", state="sent")["total"])
        farm.ahead = 2 * outbox.LEASE
        wait_until(lambda: lease_end() > farm.now())
        assert not farm.deliver()
        slow.hold.set()
        assert sending.result() == {"sent": 1, "not_sent": 1}
        assert len(slow.requests) == 1


@only_sqlite
def test_a_message_that_cannot_be_written_does_not_block_the_next(farm, webhook, monkeypatch):
    write = Writer.message
    monkeypatch.setattr(
        Writer, "message", lambda self, rows: write(self, rows if rows[0].block_name == "B" else [])
    )
    farm.destination(webhook.url)
    uneven(farm, "A")
    uneven(farm, "B")
    counts = farm.run()
    assert (counts["sent"], counts["not_sent"]) == (1, 1)


@only_sqlite
def test_a_private_address_is_refused_when_saved_and_when_the_operator_changes_mind(farm, webhook):
    farm.destination(webhook.url)
    farm.settings.allow_private_destinations = False
    refusal = farm.api.post("/destinations", json={"url": webhook.url})
    assert (refusal.status_code, refusal.json()["code"]) == (422, "destination_private")
    uneven(farm)
    farm.run()
    assert (farm.deliveries()[0]["failure_reason"], webhook.requests) == ("private_address", [])


def test_a_destination_s_secret_is_never_shown_stored_in_clear_or_logged(farm, webhook, caplog):
    caplog.set_level(logging.DEBUG)
    webhook.status = 401
    answers = [farm.api.post("/destinations", json={"url": webhook.url})]
    path = f"/destinations/{answers[0].json()['id']}"
    uneven(farm)
    farm.run()
    answers += [farm.api.post(f"{path}/test"), farm.api.patch(path, json={"name": "Office"})]
    answers += [farm.api.get(each) for each in ("/destinations", "/deliveries", "/audit")]
    assert all(answer.is_success for answer in answers)
    for bad in ("ftp://s3cr3t", "tgram://1:s3cr3t!/2", "json://s3cr3t/" + "x" * 3000, ["s3cr3t"]):
        answers.append(farm.api.post("/destinations", json={"url": bad}))
        assert answers[-1].status_code == 422
    with farm.database.read() as session:
        stored = session.exec(select(Destination)).one().model_dump_json()
    assert "s3cr3t" not in stored + caplog.text + "".join(answer.text for answer in answers)


@only_sqlite
def test_a_test_message_reports_its_outcome_is_logged_and_is_throttled(farm, webhook):
    path = f"/destinations/{farm.destination(webhook.url)}/test"
    assert farm.call("POST", path)["state"] == "sent"
    assert webhook.messages[0]["title"] == "Dripwatch test (Test farm)"
    webhook.status = 401
    failed = farm.call("POST", path)
    assert (failed["state"], failed["failure_reason"]) == ("failed", "credentials")
    assert (len(farm.deliveries()), farm.deliver()) == (2, {})
    assert [farm.api.post(path).status_code for _ in range(9)] == [200] * 8 + [429]


def test_a_new_or_resumed_destination_hears_only_of_alerts_nobody_was_told(farm, webhook, mail):
    uneven(farm, "A")
    farm.run()
    path = f"/destinations/{farm.destination(webhook.url)}"
    farm.call("PATCH", path, {"enabled": False})
    assert not farm.run()
    farm.call("PATCH", path, {"enabled": True})
    assert farm.run()["sent"] == 1
    farm.destination(mail.url)
    farm.call("DELETE", path)
    uneven(farm, "B")
    farm.run()
    assert [message["title"] for message in webhook.messages] == ["Low uniformity: A (Test farm)"]
    assert [message["Subject"] for message in mail.messages] == ["Low uniformity: B (Test farm)"]
    assert (farm.get("/destinations")["total"], len(farm.deliveries())) == (1, 3)


@only_sqlite
def test_only_the_farm_s_own_managers_reach_destinations(farm, api, webhook):
    path = f"/destinations/{farm.destination(webhook.url)}"
    retry = f"/deliveries/{farm.call('POST', f'{path}/test')['id']}/retry"
    evaluator, stranger = api("evaluator"), api("owner", "Other farm")
    assert evaluator.post("/destinations", json={"url": webhook.url}).status_code == 403
    for listing in ("/destinations", "/deliveries"):
        assert evaluator.get(listing).status_code == 403
        assert stranger.get(listing).json()["items"] == []
    for method, target in (
        ("PATCH", path),
        ("DELETE", path),
        ("POST", f"{path}/test"),
        ("POST", retry),
    ):
        assert evaluator.request(method, target, json={}).status_code == 403
        assert stranger.request(method, target, json={}).status_code == 404


@only_sqlite
def test_the_demo_farm_takes_no_destination(farm, webhook):
    with farm.database.write() as session:
        session.exec(select(Farm)).one().is_demo = True
    assert farm.api.post("/destinations", json={"url": webhook.url}).status_code == 403


def test_the_alerts_of_one_block_share_a_message(farm, webhook):
    farm.destination(webhook.url)
    farm.only("clogging", "uniformity")
    north = farm.block(shares=CLOGGING)
    farm.visit(north, 0.8, week=12.1, cud_pct=60)
    farm.visit(farm.block("South"), cud_pct=60)
    assert farm.run()["sent"] == 3
    by_title = {message["title"]: message["message"] for message in webhook.messages}
    both = "Clogging · Low uniformity: North (Test farm)"
    assert (len(webhook.messages), set(by_title)) == (
        2,
        {both, "Low uniformity: South (Test farm)"},
    )
    for alert in farm.get("/alerts", block_id=north)["items"]:
        assert by_title[both].count(alert["finding"]["message"]) == 1
        assert by_title[both].count(alert["next_step"]["message"]) == 1
    assert not farm.run()
