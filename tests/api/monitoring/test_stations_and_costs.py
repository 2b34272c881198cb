import uuid
from datetime import UTC, datetime

import pytest

from tests.support.monitored import CLOGGING, HEALTHY, only_sqlite, readings

pytestmark = only_sqlite


def station(farm, name="Pump 1"):
    return farm.call("POST", "/stations", {"name": name})["id"]


def first_station(farm):
    return farm.get("/overview")["stations"][0]


def test_a_station_shows_its_worst_block_and_how_much_was_measured_this_season(farm):
    station(farm, "Idle")
    pump = station(farm)
    farm.block("Sound", HEALTHY, station_id=pump, area_ha=1)
    worst = farm.block("Clogged", CLOGGING, station_id=pump, area_ha=2)
    farm.visit(farm.block("Last year", station_id=pump, area_ha=4), week=0)
    farm.block("Never", station_id=pump, area_ha=8)
    farm.block("Apart", HEALTHY)

    busy, idle = farm.get("/overview")["stations"]
    assert (busy["worst_block_id"], busy["urgency"], busy["finding"]) == (worst, "act", None)
    assert (busy["measured_count"], busy["measured_area_ha"], busy["area_ha"]) == (3, 7, 15)
    assert (idle["name"], idle["urgency"], idle["block_count"]) == ("Idle", "unknown", 0)
    assert {row["station"] for row in farm.get("/overview", station_id=pump)["blocks"]} == {
        "Pump 1"
    }

    farm.call("PATCH", "/farm", {"season_start_month": datetime.now(UTC).month})
    assert first_station(farm)["measured_count"] == 0


@pytest.mark.parametrize(
    ("pressures_kpa", "last_weeks", "code"),
    [
        ((70, 70, 100), (3, 3, 3), "stations.lost_pressure"),
        ((88, 87, 100), (3, 3, 3), "stations.lost_pressure"),
        ((70, 100, 100), (3, 3, 3), None),
        ((70, 70, 100, 100, 100), (3,) * 5, None),
        ((70, 70), (3, 11), None),
    ],
    ids=["two of three", "mildly", "one alone", "two of five", "months apart"],
)
def test_pressure_lost_together_is_said_once_of_the_station(farm, pressures_kpa, last_weeks, code):
    pump = station(farm)
    blocks = [farm.block(f"B{n}", (1, 1, 1), station_id=pump) for n in range(len(last_weeks))]
    for block, pressure_kpa, week in zip(blocks, pressures_kpa, last_weeks, strict=True):
        farm.visit(block, week=week, pressure_kpa=pressure_kpa)

    found = first_station(farm)
    assert (found["finding"] or {}).get("code") == code
    assert set(found["affected_block_ids"]) == (set(blocks[:2]) if code else set())


def test_flow_lost_together_at_a_steady_pressure_points_at_the_filter(farm):
    pump = station(farm)
    for name in "AB":
        farm.block(name, CLOGGING, station_id=pump)
    found = first_station(farm)
    assert (found["finding"]["code"], found["next_step"]["code"]) == (
        "stations.lost_flow",
        "stations.step_filter",
    )


def test_a_season_has_each_visit_s_verdict_and_forgets_replaced_laterals(farm):
    block = farm.block(shares=CLOGGING)
    points = farm.get(f"/blocks/{block}/trend")["points"]
    farm.treat(block, "replacement", week=8)

    (season,) = farm.get("/seasons")["items"]
    urgencies = [point["verdict"]["urgency"] for point in points]
    assert [state["urgency"] for state in season["states"]] == [*urgencies, "unknown"]
    assert season["states"][0]["relative_flow_pct"] is None


SIZED = {"lateral_count": 10, "emitters_per_lateral": 100, "required_l": 10}  # 10 m³ an irrigation


def test_the_yearly_cost_is_the_extra_water_of_every_irrigation_at_its_price(farm):
    farm.visit(farm.block("Uneven", **SIZED), cud_pct=80)
    farm.visit(farm.block("Seldom", irrigations_per_year=20, **SIZED), cud_pct=50)
    farm.visit(farm.block("Unsized"), cud_pct=95)
    farm.visit(farm.block("Dry", **SIZED), cud_pct=0)
    farm.block("Unmeasured", **SIZED)
    before = farm.get("/costs")
    assert (before["block_count"], before["cost"], before["extra_water_m3"]) == (
        1,
        None,
        pytest.approx(200),
    )

    farm.call("PATCH", "/farm", {"irrigations_per_year": 100, "water_price_per_m3": 0.5})
    costs = farm.get("/costs")
    assert [(each["name"], each["cost"], each["lacks"]) for each in costs["blocks"]] == [
        ("Uneven", pytest.approx(125), []),
        ("Seldom", pytest.approx(100), []),
        ("Dry", None, ["flow"]),
        ("Unsized", None, ["size", "run_time"]),
    ]
    assert (costs["cost"], costs["mean_cud_pct"]) == pytest.approx((225, 56.25))


def test_plugs_seen_on_a_walk_by_cost_water_too(farm):
    block = farm.block(irrigations_per_year=1, **SIZED)
    walked = {"readings": readings(), "plugged_count": 30, "inspected_count": 300}
    farm.call("PUT", f"/evaluations/{uuid.uuid4()}", {"block_id": block, **walked})
    once = farm.get("/overview")["cost"]["extra_water_m3"]
    assert farm.get("/costs", block_id=block)["extra_water_m3"] == pytest.approx(once)
    assert once > 3


@pytest.mark.parametrize(
    ("after_pct", "saved_m3", "count"), [(100, 350, 1), (52, 0, 0), (40, 0, 0)]
)
def test_only_a_treatment_that_clearly_helped_has_saved_water(farm, after_pct, saved_m3, count):
    block = farm.block(irrigations_per_year=365, **SIZED)
    farm.visit(block, week=6, cud_pct=50)
    farm.treat(block, "flush", week=7)
    farm.visit(block, week=8, cud_pct=after_pct)
    costs = farm.get("/costs")
    # Five weeks of daily irrigations, each of which would have taken 10 m³ more.
    assert (costs["saved_water_m3"], costs["treatment_count"]) == (
        pytest.approx(saved_m3, abs=0.1),
        count,
    )
