"""Alerts through the accidents of a block's life: upgrades, undoing, new tape, mistyped dates."""

import uuid
import zipfile
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest
from sqlmodel import select

from api.alerts.one_pass import Pass
from api.cli.common.database import open_database
from api.settings import Settings
from models.alerts.fresh_judgement import LONGEST_SILENCE
from models.alerts.tables import Delivery, FreshJudgement
from models.farms.tables import Farm
from tests.support.monitored import CLOGGING, HEALTHY, only_sqlite, readings
from tests.support.release import FIXTURES


def row(farm):
    (block,) = farm.get("/overview")["blocks"]
    return block


def nominal_block(farm, name="North"):
    model = {"name": f"{name}'s", "x": 0.5, "nominal_flow_l_h": 2.0, "nominal_pressure_kpa": 100}
    return farm.block(name, emitter_model_id=farm.call("POST", "/emitter-models", model)["id"])


def upgraded(farm):
    with farm.database.write() as session:
        (farm_id,) = session.exec(select(Farm.id))
        session.add(FreshJudgement(id=farm_id, farm_id=farm_id))


def test_an_upgrade_sends_one_summary_and_later_news_as_usual(farm, webhook):
    farm.destination(webhook.url)
    for name in ("A", "B", "C"):
        farm.visit(nominal_block(farm, name), 0.6)
    sound = farm.block("Sound", HEALTHY)
    upgraded(farm)
    farm.run()
    farm.run()
    (summary,) = webhook.messages
    assert summary["title"] == "Blocks judged again after an upgrade (Test farm)"
    assert summary["message"].count("of their nominal flow") == len(farm.alerts()) == 3
    assert "Sound" not in summary["message"]
    farm.visit(sound, 0.7)
    farm.run()
    assert len(webhook.messages) == 2 and "Sound" in webhook.messages[1]["title"]


@only_sqlite
def test_the_summary_waits_for_every_block_but_not_for_ever(farm, webhook):
    farm.destination(webhook.url)
    farm.block("First", CLOGGING)
    upgraded(farm)
    work = Pass(farm.database, clock=farm.now)
    work.analyse()
    farm.block("Never analysed", HEALTHY)
    work.judge()
    work.write_summaries()
    assert not farm.deliveries()
    farm.ahead = LONGEST_SILENCE
    work.write_summaries()
    assert [each["purpose"] for each in farm.deliveries()] == ["upgrade"]


def test_a_database_of_the_first_release_is_owed_only_its_summary(tmp_path):
    zipfile.ZipFile(FIXTURES / "release-0.1.0/backup.zip").extract("dripwatch.db", tmp_path)
    with closing(open_database(Settings(data_dir=tmp_path))) as database:
        started = datetime.now(UTC)
        assert not Pass(database).run()["errors"]
        with database.read() as session:
            new = session.exec(select(Delivery.purpose).where(Delivery.created_at >= started))
            assert [purpose for purpose in new if purpose != "digest"] == ["upgrade"]
            assert not session.exec(select(FreshJudgement)).all()


@pytest.mark.parametrize("before", [HEALTHY, CLOGGING], ids=["the only evidence", "the worst"])
def test_a_visit_removed_and_restored_keeps_the_snooze_and_repeats_nothing(farm, webhook, before):
    farm.only("clogging")
    farm.destination(webhook.url)
    visit = farm.visit(farm.block(shares=before), 0.7)
    farm.run()
    (alert,) = farm.alerts()
    farm.call("POST", f"/alerts/{alert['id']}/snooze", {"days": 3})
    farm.call("DELETE", f"/evaluations/{visit['id']}")
    farm.run()
    farm.call("POST", f"/evaluations/{visit['id']}/restore")
    farm.run()
    assert [(each["id"], each["state"]) for each in farm.alerts()] == [(alert["id"], "snoozed")]
    farm.ahead = timedelta(days=4)
    farm.run()
    assert len(webhook.messages) == 1


@only_sqlite
def test_a_restored_alert_still_reaches_those_who_never_heard(farm, webhook):
    farm.only("clogging")
    farm.destination(webhook.url)
    visit = farm.visit(farm.block(shares=HEALTHY), 0.7)
    farm.judge()
    farm.call("DELETE", f"/evaluations/{visit['id']}")
    farm.judge()
    farm.call("POST", f"/evaluations/{visit['id']}/restore")
    farm.run()
    assert len(webhook.messages) == 1


@only_sqlite
def test_an_import_dated_next_year_is_set_aside_and_the_alarm_sounds(
    farm, cli, database_url, tmp_path
):
    block = farm.block(shares=HEALTHY)
    next_year = (datetime.now(UTC) + timedelta(days=365)).date()
    lines = [f"North,{next_year},400,{r['lateral']},{r['emitter']},2.0,100" for r in readings()]
    sheet = tmp_path / "next-year.csv"
    sheet.write_text("\n".join(["block,date,hours,lateral,emitter,flow_l_h,pressure_kpa", *lines]))
    done = cli("import", sheet, "--farm", "Test farm", "--yes", database_url=database_url)
    assert done.exit_code == 0, done.output
    latest = farm.visit(block, 0.6, week=5)
    farm.judge()
    assert "clogging" in [alert["kind"] for alert in farm.alerts()]
    assert row(farm)["last_visit"]["evaluation_id"] == latest["id"]
    warnings = farm.get(f"/blocks/{block}/trend")["warnings"]
    assert "clogging.dated_ahead" in [warning["code"] for warning in warnings]


@only_sqlite
@pytest.mark.parametrize(("measured", "replaced", "flow_pct"), [(8, 16, 78), (16, 8, 103)])
def test_times_of_day_say_which_tape_a_visit_measured(farm, measured, replaced, flow_pct):
    farm.start = farm.start.replace(hour=0, minute=0)
    block = farm.block(shares=HEALTHY)
    visit = {"block_id": block, "hours": 400, "readings": readings(0.757)}
    visit["measured_at"] = farm.moment(4 + measured / 168)
    farm.call("PUT", f"/evaluations/{uuid.uuid4()}", visit)
    entry = {"block_id": block, "kind": "replacement", "hours": 400}
    entry["performed_at"] = farm.moment(4 + replaced / 168)
    farm.call("PUT", f"/maintenance/{uuid.uuid4()}", entry)
    farm.visit(block, 1.0, week=5)
    farm.visit(block, 0.78, week=6)
    assert row(farm)["relative_flow_pct"] == pytest.approx(flow_pct, abs=1)


@only_sqlite
def test_a_forecast_that_recedes_while_flow_falls_is_not_called_recovered(farm):
    farm.only("forecast")
    farm.start = datetime.now(UTC) - timedelta(weeks=30)
    block = farm.block(shares=(1.0, 1.0, 1.0, 0.96, 0.91, 0.86))
    farm.ahead = -timedelta(weeks=25)
    farm.judge()
    assert len(farm.alerts()) == 1
    for week, share in ((9, 0.85), (13, 0.84), (17, 0.83)):
        farm.visit(block, share, week=week)
    farm.ahead = -timedelta(weeks=13)
    farm.judge()
    assert [alert["closed_reason"] for alert in farm.alerts(status="closed")] == ["receded"]


@only_sqlite
def test_a_visit_in_doubt_closes_no_alert(farm):
    block = nominal_block(farm)
    farm.visit(block, 0.6)
    farm.judge()
    farm.visit(block, 0.6 * 60)  # L/min for L/h
    farm.judge()
    assert row(farm)["verdict"]["doubts"] == ["unit_slip"]
    assert [alert["kind"] for alert in farm.alerts()] == ["clogging"]


@only_sqlite
def test_a_message_leads_with_the_verdict(farm, webhook):
    farm.destination(webhook.url)
    block = farm.block(shares=HEALTHY)
    farm.visit(block, 0.68, pressure_kpa=35)
    farm.run()
    assert {"clogging", "low_pressure"} <= {alert["kind"] for alert in farm.alerts()}
    (message,) = webhook.messages
    assert message["message"].startswith(f"North: {row(farm)['verdict']['finding']['message']}")
    assert row(farm)["cause"] == "low_pressure"
