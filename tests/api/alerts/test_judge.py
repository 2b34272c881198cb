"""When an alert opens, speaks again and closes."""

import uuid
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta

import pytest
from sqlalchemy import text

from api.alerts.judge import judge_blocks
from api.alerts.one_pass import Pass
from evaluation import clogging
from models.alerts import deliveries
from models.farms.scope import FarmScope
from tests.support.monitored import CLOGGING, HEALTHY, only_postgres, only_sqlite
from tests.support.servers import wait_until


def kinds(farm, **filters):
    return [alert["kind"] for alert in farm.alerts(**filters)]


def reasons(farm):
    return [alert["closed_reason"] for alert in farm.alerts(status="closed")]


@pytest.fixture
def told(farm, webhook):
    """Run a pass, and return the titles of all the messages so far."""
    farm.destination(webhook.url)

    def run():
        farm.run()
        return [message["title"] for message in webhook.messages]

    return run


def test_a_clogging_block_has_one_alert_until_it_recovers(farm, told):
    farm.only("clogging")
    farm.block("South", HEALTHY)
    block = farm.block("North", CLOGGING[:-1])
    assert told() == ["Clogging: North (Test farm)"]
    (first,) = farm.alerts()
    assert (first["block_id"], first["kind"], first["state"]) == (block, "clogging", "open")

    latest = farm.visit(block, 0.88)
    assert len(told()) == 1
    (alert,) = farm.alerts()
    assert (alert["id"], alert["evaluation_id"]) == (first["id"], latest["id"])
    assert alert["finding"]["message"] != first["finding"]["message"]

    farm.treat(block, "acid", week=6.5)
    farm.visit(block, 1.0)
    assert len(told()) == 1
    assert (farm.alerts(), reasons(farm)) == ([], ["recovered"])


def test_an_acknowledged_alert_speaks_again_only_when_clearly_worse(farm, told):
    farm.only("clogging")
    block = farm.block(shares=CLOGGING)
    told()
    path = f"/alerts/{farm.alerts()[0]['id']}"
    assert farm.call("POST", f"{path}/acknowledge")["acknowledged_by"] == "manager token"
    farm.visit(block, 0.87)
    assert (len(told()), farm.get(path)["state"]) == (1, "acknowledged")
    farm.visit(block, 0.84)
    assert told()[1:] == ["Clogging, now worse: North (Test farm)"]
    assert farm.get(path)["state"] == "open"
    assert len(told()) == 2


def test_a_snoozed_alert_keeps_a_worsening_until_the_snooze_ends(farm, told):
    farm.only("clogging")
    block = farm.block(shares=CLOGGING)
    told()
    path = f"/alerts/{farm.alerts()[0]['id']}"
    assert farm.call("POST", f"{path}/snooze", {"days": 3})["state"] == "snoozed"
    farm.visit(block, 0.8)
    farm.ahead = timedelta(days=2)
    assert len(told()) == 1
    farm.ahead = timedelta(days=3, minutes=1)
    assert len(told()) == 2


@only_sqlite
def test_a_snooze_that_ends_with_nothing_worse_says_nothing_and_can_be_undone(farm, told):
    farm.only("clogging")
    farm.block(shares=CLOGGING)
    told()
    path = f"/alerts/{farm.alerts()[0]['id']}"
    farm.call("POST", f"{path}/snooze", {"days": 3})
    farm.ahead = timedelta(days=4)
    assert len(told()) == 1
    assert farm.call("POST", f"{path}/reopen")["state"] == "open"


@only_sqlite
@pytest.mark.parametrize(
    ("better_pct", "reason", "speaks"),
    [(62, None, False), (62, "treated", True), (62, "corrected", True), (72, None, True)],
)
def test_a_relapse_counts_from_a_better_figure_only_if_that_was_no_wobble(
    farm, told, better_pct, reason, speaks
):
    farm.only("uniformity")
    block = farm.block()
    first = farm.visit(block, cud_pct=55)
    assert len(told()) == 1
    if reason == "treated":
        farm.treat(block, "flush", week=0.5)
    if reason == "corrected":
        farm.correct(first, cud_pct=better_pct)
    else:
        farm.visit(block, cud_pct=better_pct)
    assert len(told()) == 1
    farm.visit(block, cud_pct=55)
    assert len(told()) == 1 + speaks


@only_sqlite
@pytest.mark.parametrize("how", ["corrected", "removed"])
def test_a_correction_that_removes_the_cause_closes_the_alert(farm, how):
    block = farm.block(shares=HEALTHY)
    slip = farm.visit(block, 0.6)
    farm.judge()
    assert "clogging" in kinds(farm)
    if how == "corrected":
        farm.correct(slip, share=1.0)
    else:
        farm.call("DELETE", f"/evaluations/{slip['id']}")
    farm.judge()
    assert (farm.alerts(), set(reasons(farm))) == ([], {"corrected"})


@only_sqlite
def test_history_alerts_on_the_present_state_only(farm, told):
    block = farm.block()
    farm.visit(block, 1.0, week=9)
    assert told() == []
    for week, share in enumerate((1, 1, 1, 0.9, 0.8, 0.7, 1, 1, 1)):
        farm.visit(block, share, week=week)
    assert (told(), farm.alerts(status="all")) == ([], [])


@only_sqlite
def test_visits_that_arrive_one_by_one_are_judged_after_the_last(farm):
    block, settle = farm.block(), timedelta(seconds=15)
    for share in (1, 1, 1, 0.7, 1):
        farm.visit(block, share)
        farm.ahead += timedelta(seconds=10)
        farm.judge(settle=settle)
    farm.ahead += settle
    farm.judge(settle=settle)
    assert farm.alerts(status="all") == []
    farm.visit(block, 0.7)
    farm.judge(settle=settle)
    farm.ahead += settle
    assert farm.judge(settle=settle)["opened"]


@only_sqlite
def test_uniformity_that_hovers_at_its_limit_does_not_flap(farm, told):
    farm.only("uniformity")
    block = farm.block()
    for cud_pct in (74, 76, 74.5, 75.5, 76):
        farm.visit(block, cud_pct=cud_pct)
        assert len(told()) == 1
    assert farm.alerts()[0]["finding"]["code"] == "alerts.uniformity_marginal"
    farm.visit(block, cud_pct=80)
    told()
    assert reasons(farm) == ["recovered"]


@only_sqlite
def test_uniformity_is_judged_as_it_is_displayed(farm):
    farm.only("uniformity")
    farm.visit(farm.block("On the limit"), cud_pct=74.96)
    farm.visit(farm.block("Below"), cud_pct=74.9)
    farm.judge()
    (alert,) = farm.alerts()
    assert alert["block_name"] == "Below"
    assert alert["finding"]["message"].endswith("is 74.9 %, below the limit of 75.0 %.")


@only_sqlite
def test_low_pressure_is_not_called_clogging_and_follows_its_rule(farm):
    block = farm.block(shares=HEALTHY)
    farm.visit(block, pressure_kpa=70)
    farm.judge()
    assert kinds(farm) == ["low_pressure"]
    farm.call("PUT", f"/blocks/{block}/alert-rules", {"pressure_drop_pct": 40})
    farm.judge()
    assert (farm.alerts(), reasons(farm)) == ([], ["rule_changed"])


@only_sqlite
def test_a_visit_that_lacks_the_figure_is_no_recovery(farm):
    farm.only("low_pressure", "uniformity")
    block = farm.block(shares=HEALTHY)
    farm.visit(block, pressure_kpa=60, cud_pct=60)
    farm.judge()
    for week, flows_l_h, still_open in (
        (5, [1.5], ["low_pressure", "uniformity"]),
        (6, [2.0] * 16, []),
    ):
        body = {"block_id": block, "measured_at": farm.moment(week), "hours": 100 * week}
        unplaced = [{"flow_l_h": flow_l_h} for flow_l_h in flows_l_h]
        farm.call("PUT", f"/evaluations/{uuid.uuid4()}", body | {"readings": unplaced})
        farm.judge()
        assert kinds(farm) == still_open


@only_sqlite
def test_a_block_with_no_flow_alerts_at_its_first_visit(farm):
    farm.block(shares=[0.0])
    farm.judge()
    assert kinds(farm) == ["clogging"]


@only_sqlite
def test_a_forecast_alerts_when_time_alone_brings_it_within_the_horizon(farm, told):
    farm.only("forecast", forecast_horizon_days=7)
    block = farm.block(shares=[1, 1, *(1 - 0.012 * week for week in range(11))])
    limit_on = farm.get(f"/blocks/{block}/trend")["forecast"]["date"]
    days_left = (date.fromisoformat(limit_on) - farm.now().date()).days
    farm.ahead = timedelta(days=days_left - 8)
    assert told() == []
    farm.ahead += timedelta(days=1)
    assert told() == ["Limit ahead: North (Test farm)"]
    farm.start -= timedelta(days=7)  # the next visit cannot be in the future
    farm.visit(block, 0.7, week=13.1)
    assert told()[1:] == ["Limit ahead, now worse: North (Test farm)"]


@only_sqlite
def test_a_forecast_whose_day_has_gone_by_no_longer_speaks_of_the_future(farm, told):
    farm.only("forecast", forecast_horizon_days=300, overdue_days=3000)
    block = farm.block(shares=[1, 1, *(1 - 0.012 * week for week in range(11))])
    limit_on = farm.get(f"/blocks/{block}/trend")["forecast"]["date"]
    farm.ahead = date.fromisoformat(limit_on) - farm.now().date()
    told()
    assert farm.alerts()[0]["finding"]["code"].startswith("clogging.forecast")
    farm.ahead += timedelta(days=1)
    assert len(told()) == 1
    finding = farm.alerts()[0]["finding"]
    assert (finding["code"], finding["params"]["at_date"]) == ("alerts.forecast_passed", limit_on)


@only_postgres
def test_a_destination_added_while_an_alert_opens_is_told_of_it(farm, webhook, database):
    farm.only("clogging")
    block = uuid.UUID(farm.block(shares=CLOGGING))
    Pass(database).analyse()
    farm_id = uuid.UUID(farm.get("/farm")["id"])

    def is_waiting():
        with database.read() as session:
            return session.scalar(text("SELECT count(*) FROM pg_locks WHERE NOT granted"))

    with ThreadPoolExecutor(1) as pool, database.write() as session:
        judge_blocks(FarmScope(session, farm_id), [block], farm.now())
        adding = pool.submit(farm.destination, webhook.url)
        wait_until(lambda: adding.done() or is_waiting())
    farm.run()
    assert [message["title"] for message in webhook.messages] == ["Clogging: North (Test farm)"]


def test_an_overdue_block_is_found_after_downtime_and_named_once(farm, told):
    block = farm.block(shares=[1.0])
    assert told() == []
    farm.ahead = timedelta(days=30)
    assert told() == ["Evaluation overdue: North (Test farm)"]
    farm.ahead = timedelta(days=31)
    farm.call("PATCH", f"/blocks/{block}", {"crop": "Mango"})
    assert len(told()) == 1
    farm.visit(block, week=11)
    told()
    assert reasons(farm) == ["evaluated"]


@only_sqlite
def test_a_block_never_evaluated_falls_overdue_from_its_creation(farm):
    farm.block()
    farm.ahead = timedelta(days=89)
    assert not farm.judge()["opened"]
    farm.ahead = timedelta(days=91)
    farm.judge()
    assert farm.alerts()[0]["finding"]["code"] == "alerts.overdue_never"


@only_sqlite
def test_new_laterals_or_archiving_close_a_block_s_alerts(farm):
    farm.only("clogging")
    renewed, retired = farm.block("A", CLOGGING), farm.block("B", CLOGGING)
    farm.judge()
    farm.treat(renewed, "replacement", week=7)
    farm.call("PATCH", f"/blocks/{retired}", {"archived": True})
    farm.judge()
    assert sorted(reasons(farm)) == ["archived", "replaced"]
    closed = farm.alerts(status="closed")[0]
    assert farm.api.post(f"/alerts/{closed['id']}/acknowledge").json()["code"] == "alert_closed"


def test_a_block_s_rules_override_the_farm_s_which_override_the_defaults(farm):
    strict, lenient = farm.block("Strict"), farm.block("Lenient")
    for block in (strict, lenient):
        farm.visit(block, cud_pct=80)
    farm.only("uniformity", uniformity_limit_pct=85)
    rules = farm.call("PUT", f"/blocks/{lenient}/alert-rules", {"uniformity_limit_pct": 70})
    assert [rules[key]["uniformity_limit_pct"] for key in ("effective", "inherited")] == [70, 85]
    assert rules["effective"]["overdue_days"] == 90
    assert farm.get("/alert-rules")["blocks_with_overrides"] == [lenient]
    farm.judge()
    assert [alert["block_id"] for alert in farm.alerts()] == [strict]
    farm.call("PUT", f"/blocks/{lenient}/alert-rules", {})
    farm.judge()
    assert len(farm.alerts(kind="uniformity")) == 2
    assert len(farm.alerts(block_id=lenient)) == 1


@only_sqlite
def test_a_failed_analysis_leaves_the_block_s_alerts_open(farm, monkeypatch):
    farm.only("clogging")
    block = farm.block(shares=CLOGGING)
    farm.judge()
    farm.visit(block)
    monkeypatch.setattr(clogging, "block_status", lambda *_: 1 / 0)
    assert Pass(farm.database).run()["errors"] == 1
    assert kinds(farm) == ["clogging"]


def test_an_alert_is_not_stored_without_its_messages(farm, webhook, monkeypatch):
    farm.only("clogging")
    farm.destination(webhook.url)
    farm.block(shares=CLOGGING)
    with monkeypatch.context() as patch:
        patch.setattr(deliveries, "queue_alert", lambda *_: 1 / 0)
        assert Pass(farm.database).run()["errors"] == 1
    assert farm.alerts(status="all") == []
    assert farm.run()["sent"] == 1


@only_sqlite
def test_alerts_and_rules_belong_to_one_farm_and_are_answered_by_its_managers(farm, api):
    block = farm.block(shares=CLOGGING)
    farm.judge()
    path = f"/alerts/{farm.alerts()[0]['id']}"
    stranger, evaluator = api("owner", "Other farm"), api("evaluator")
    assert stranger.get("/alerts").json()["items"] == []
    assert evaluator.get(path).status_code == 200
    assert stranger.get(path).status_code == 404
    assert stranger.get(f"/blocks/{block}/alert-rules").status_code == 404
    for method, target in (
        ("POST", f"{path}/acknowledge"),
        ("POST", f"{path}/snooze"),
        ("POST", f"{path}/reopen"),
        ("PUT", f"/blocks/{block}/alert-rules"),
    ):
        assert stranger.request(method, target, json={}).status_code == 404
        assert evaluator.request(method, target, json={}).status_code == 403
