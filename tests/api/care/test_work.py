from datetime import date, timedelta
from uuid import UUID

import pytest

from api.care.outcomes import farm_outcomes
from tests.support.care import noted_visit, sick_block, treat
from tests.support.monitored import only_sqlite


def cards(farm, **query):
    return {card["block_name"]: card for card in farm.get("/work", **query)["cards"]}


def days_to(farm, task):
    return (date.fromisoformat(task["due_on"]) - farm.now().date()).days


def test_one_card_goes_from_its_alerts_through_the_check_visit_to_closed(farm):
    block = sick_block(farm)
    farm.visit(block, 0.7, 10.5, cud_pct=60)
    farm.visit(farm.block("Sound"), week=11)
    farm.judge()
    (card,) = cards(farm).values()
    assert (card["stage"], card["urgency"]) == ("attend", "act")
    assert "flush" in card["advised"]
    assert len(card["alerts"]) == len(farm.alerts()) > 1

    details = {"product": "Bleach", "dose_mg_l": 15, "duration_min": 45, "residual_mg_l": 1.5}
    entry = treat(farm, block, "chlorine", 11, **details)
    treat(farm, block, "flush", 11)
    (check,) = cards(farm)["North"]["tasks"]
    assert details.items() <= entry.items()
    assert (cards(farm)["North"]["stage"], check["kind"], days_to(farm, check)) == (
        "check",
        "check",
        0,
    )
    assert farm.get("/work/outcomes") == {"treatments": [], "cases": [], "updating_count": 0}

    noted_visit(farm, block, 1.0, 11.9)
    farm.judge()
    outcomes = farm.get("/work/outcomes")
    (case,), (record,) = outcomes["cases"], outcomes["treatments"]
    assert cards(farm) == {}
    assert (case["cleared"], case["is_latest"]) == (True, True)
    assert case["finding"] == farm.get(f"/blocks/{block}/trend")["treatments"][0]["finding"]
    assert (record["kinds"], record["products"]) == (["flush", "chlorine"], ["Bleach"])
    assert (record["cases"], record["cleared"], record["few_cases"]) == (1, 1, True)
    assert record["median_recovered_pct"] == pytest.approx(30, abs=6)


@only_sqlite
def test_a_treatment_that_fails_reopens_the_card_and_care_of_a_sound_block_is_no_case(farm):
    block = sick_block(farm)
    treat(farm, block, "acid", 8.5)
    treat(farm, block, "flush", 10.5)
    noted_visit(farm, block, 0.8)
    (record,) = farm.get("/work/outcomes")["treatments"]
    assert (record["kinds"], record["cases"], record["helped"]) == (["flush"], 1, 0)
    assert cards(farm)["North"]["stage"] == "attend"


def test_outcomes_are_counted_a_little_at_a_time_and_kept(farm):
    for name in ("North", "South"):
        block = sick_block(farm, name)
        treat(farm, block, "flush", 10.5)
        noted_visit(farm, block, 1.0)
    farm_id = UUID(farm.get("/farm")["id"])
    first, second, kept = (farm_outcomes(farm.database, farm_id, budget_s=0) for _ in range(3))
    assert (first.updating_count, len(first.cases)) == (1, 1)
    assert (second.updating_count, len(second.cases), second) == (0, 2, kept)


@only_sqlite
def test_advised_work_stays_on_the_card_until_all_of_it_is_done(farm):
    block = sick_block(farm)
    noted_visit(farm, block, 0.8, flush_water="slime")
    for kind, left in [("flush", ["chlorine"]), ("chlorine", [])]:
        treat(farm, block, kind, 11.5)
        assert (cards(farm)["North"]["stage"], cards(farm)["North"]["advised"]) == ("check", left)


@only_sqlite
def test_a_removed_treatment_owes_no_check(farm):
    block = sick_block(farm)
    entry = treat(farm, block, "flush", 11)
    assert cards(farm)["North"]["stage"] == "check"
    farm.call("DELETE", f"/maintenance/{entry['id']}")
    assert cards(farm)["North"]["stage"] == "attend"


def test_routine_care_is_due_until_it_is_done_and_makes_no_check_due(farm):
    north, south = farm.block("North"), farm.block("South")
    farm.call("PATCH", f"/blocks/{farm.block('Old')}", {"archived": True})
    routine = farm.call(
        "POST", "/routines", {"kind": "flush", "every_days": 14, "assignee": "Crew"}
    )
    later = (farm.now() + timedelta(days=3)).date().isoformat()
    own = {"kind": "flush", "every_days": 30, "block_id": south, "starts_on": later}
    farm.call("POST", "/routines", own)
    (task,) = cards(farm)["North"]["tasks"]
    assert (list(cards(farm)), task["assignee"], days_to(farm, task)) == (["North"], "Crew", 0)

    treat(farm, north, "flush", 11, preventive=True)
    assert cards(farm) == {}
    ahead = {card["block_name"]: card["tasks"] for card in farm.get("/work/offline")["cards"]}
    assert {name: days_to(farm, task) for name, (task,) in ahead.items()} == {
        "North": 7,
        "South": 3,
    }

    farm.call("PUT", f"/routines/{routine['id']}", {"kind": "flush", "every_days": 5})
    assert cards(farm)["North"]["stage"] == "routine"
    farm.call("DELETE", f"/routines/{routine['id']}")
    assert (cards(farm), farm.get("/routines")["total"]) == ({}, 1)


@only_sqlite
def test_care_by_hours_follows_the_meter_and_says_when_there_is_none(farm):
    metered, blind = farm.block("Metered"), farm.block("Blind")
    for week in (9, 10, 11):
        farm.visit(metered, week=week)
    for block in (metered, blind):
        treat(farm, block, "filter", 11, preventive=True)
    farm.call("POST", "/routines", {"kind": "filter", "every_h": 210})
    found = cards(farm, days_ahead=30)
    assert days_to(farm, found["Metered"]["tasks"][0]) == 7  # at 100 h a week
    assert found["Blind"]["tasks"][0]["due_on"] is None
    assert "note the operating hours" in found["Blind"]["tasks"][0]["reason"]["message"]
