from datetime import timedelta

import pytest

from tests.support.care import BLEACH, CHLORINE, LAYOUT, remedy, treat
from tests.support.metered import FALLING, STEADY, MeteredFarm
from tests.support.monitored import HEALTHY, only_sqlite

pytestmark = only_sqlite


@pytest.fixture
def farm(api, database):
    return MeteredFarm(api(), database)


def test_a_signal_is_in_the_plan_s_verdict_and_outdates_the_catches(farm):
    block = farm.block(shares=HEALTHY, **LAYOUT)
    choices = CHLORINE | {"chlorine_id": farm.call("POST", "/products", BLEACH)["id"]}
    assert remedy(farm.call("PATCH", f"/blocks/{block}/plan", choices), "chlorine")["dose"]

    farm.irrigate(block, FALLING)
    verdict, plan = farm.row(block)["verdict"], farm.get(f"/blocks/{block}/plan")

    assert (plan["verdict"], verdict["urgency"]) == (verdict, "watch")
    assert [each["input"] for each in remedy(plan, "chlorine")["questions"]] == ["flow_m3_h"]


def test_care_by_hours_counts_the_meter_s_runs(farm):
    block = farm.block()
    farm.irrigate(block, STEADY)  # two hours a day
    treat(farm, block, "filter", 1, preventive=True)
    routine = {"kind": "filter", "every_h": 20, "starts_on": "2000-01-01"}
    farm.call("POST", "/routines", routine)
    (task,) = farm.get("/work")["cards"][0]["tasks"]
    assert task["due_on"] == str((farm.start + timedelta(days=7 + 10)).date())
