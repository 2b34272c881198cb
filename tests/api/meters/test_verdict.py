"""A meter's signal in the block's verdict and alerts. The runs and the catches are simulated."""

from datetime import timedelta

from tests.support.metered import FALLING, LEAKING, STEADY
from tests.support.monitored import CLOGGING, HEALTHY, only_sqlite
from tests.support.pdfs import pdf_text
from tests.support.receivers import Webhook


def kinds(farm):
    farm.judge()
    return [alert["kind"] for alert in farm.alerts()]


def closed(farm):
    return [alert["closed_reason"] for alert in farm.alerts(status="closed")]


@only_sqlite
def test_a_fall_is_watch_on_every_surface_asks_for_a_visit_and_names_no_chemical(farm):
    block = farm.block(shares=HEALTHY)
    farm.irrigate(block, STEADY)
    assert (farm.row(block)["urgency"], kinds(farm)) == ("ok", [])
    with Webhook() as webhook:
        farm.destination(webhook.url)
        farm.irrigate(block, FALLING[40:], 40)
        farm.run()
    row, trend = farm.row(block), farm.get(f"/blocks/{block}/trend")
    (synced,), verdict = farm.get("/sync")["blocks"], row["verdict"]
    assert verdict == trend["verdict"] == synced["meter"]["verdict"]
    assert (row["urgency"], trend["urgency"], verdict["causes"]) == ("watch", "watch", [])
    assert verdict["next_step"]["code"] == "meters.step_falling"
    assert verdict["next_visit"] == str((farm.start + timedelta(days=42 + 3)).date())
    assert kinds(farm) == ["falling_flow"]
    finding = verdict["finding"]["message"]
    assert finding in webhook.messages[0]["message"]
    for path in ("/farm", f"/blocks/{block}"):
        assert finding in pdf_text(farm.api.get(f"{path}/report.pdf").content)
    (card,) = farm.get("/work")["cards"]
    assert (card["finding"]["message"], card["advised"]) == (finding, [])


def test_a_leak_is_act_with_an_alert_even_before_any_visit_and_closes_when_mended(farm):
    block = farm.block()
    farm.irrigate(block, LEAKING[:-1])
    assert (kinds(farm), farm.row(block)["urgency"]) == ([], "unknown")
    farm.irrigate(block, [1.2], 42)
    assert (kinds(farm), farm.row(block)["urgency"]) == (["leak"], "act")
    for path in ("/farm", f"/blocks/{block}"):
        assert "more flow" in pdf_text(farm.api.get(f"{path}/report.pdf").content)
    farm.irrigate(block, [1] * 3, 43)
    assert (kinds(farm), closed(farm)) == ([], ["recovered"])


@only_sqlite
def test_catches_that_find_nothing_end_the_alert_and_say_what_that_suggests(farm):
    block = farm.block(shares=HEALTHY)
    farm.irrigate(block, FALLING)
    assert kinds(farm) == ["falling_flow"]
    farm.visit(block, week=7)
    assert (kinds(farm), closed(farm)) == ([], ["evaluated"])
    verdict = farm.row(block)["verdict"]
    assert (verdict["urgency"], verdict["next_step"]["code"]) == ("watch", "meters.step_disagree")
    assert farm.meter(block)["comparison"]["code"] == "meters.catches_disagree"


@only_sqlite
def test_catches_that_call_for_work_keep_the_lead_and_the_only_alert(farm):
    block = farm.block(shares=CLOGGING)
    farm.only("clogging", "falling_flow")
    farm.irrigate(block, STEADY)
    assert farm.meter(block)["comparison"]["code"] == "meters.meter_disagrees"
    farm.irrigate(block, FALLING[40:], 40)
    verdict = farm.row(block)["verdict"]
    assert (verdict["urgency"], verdict["causes"]) == ("act", ["even_clogging"])
    assert verdict["remarks"][0]["code"] == "meters.falling"
    assert kinds(farm) == ["clogging"]


@only_sqlite
def test_a_failing_supply_is_watch_and_blames_no_emitter(farm):
    block = farm.block(shares=HEALTHY)
    farm.irrigate(block, STEADY)
    farm.irrigate(block, [0.7**0.5] * 5, 40, pressure_kpa=105)
    row = farm.row(block)
    assert (row["urgency"], row["finding"]["code"]) == ("watch", "meters.supply_gauge")


@only_sqlite
def test_new_tape_recorded_late_or_a_new_baseline_ends_a_leak(farm):
    first, second = farm.block("A"), farm.block("B")
    for block in (first, second):
        farm.irrigate(block, STEADY + [1.2] * 30)
    assert kinds(farm) == ["leak", "leak"]
    farm.treat(first, "replacement", week=39 / 7)
    day = str((farm.start + timedelta(days=39)).date())
    farm.call("PUT", f"/blocks/{second}/meter/baseline", {"baseline_from": day})
    assert kinds(farm) == []
    farm.call("PUT", f"/blocks/{second}/meter/baseline", {"baseline_from": None})
    assert kinds(farm) == ["leak"]


@only_sqlite
def test_the_phone_is_told_the_hours_run_since_the_last_visit(farm):
    metered, _ = farm.block("A", HEALTHY), farm.block("B", HEALTHY)
    farm.irrigate(metered, STEADY)
    with_meter, without = farm.get("/sync")["blocks"]
    assert (with_meter["meter"], without["meter"]) == (
        {"hours_since_visit": 36, "verdict": None},
        None,
    )
