import uuid
from dataclasses import fields

import pytest

from api.care.schemas import ChoicesIn
from evaluation.care.inputs import Choices
from models.care.tables import PlanChoices
from tests.support.care import BLEACH, CHLORINE, NITRIC, noted_visit, remedy, sick_block
from tests.support.monitored import only_sqlite

ACID = {"mains_min": 5, "target_ph": 2.5, "bucket_l": 10, "titration_ml": 12, "acid_min": 60}


def test_every_choice_is_accepted_stored_and_used():
    used = {each.name for each in fields(Choices)} | {"chlorine_id", "acid_id"}
    assert (
        used
        == set(ChoicesIn.model_fields)
        == set(PlanChoices.model_fields) - {"farm_id", "block_id"}
    )


def test_a_plan_comes_from_the_verdict_the_water_the_visit_and_the_farm_s_product(farm):
    source = farm.call("POST", "/water-sources", {"name": "Well"})["id"]
    for sample in ({"manganese_mg_l": 2, "ph": 7}, {"ph": 8.4, "sampled_on": "2025-02-01"}):
        farm.call(
            "POST", f"/water-sources/{source}/analyses", {"sampled_on": "2025-01-01"} | sample
        )
    block = sick_block(farm, water_source_id=source)
    noted_visit(farm, block, 0.8, flush_water="slime", filter_inlet_kpa=250, filter_outlet_kpa=180)
    path = f"/blocks/{block}/plan"

    before = farm.get(path)
    bleach = farm.call("POST", "/products", BLEACH)["id"]
    chlorine = remedy(farm.call("PATCH", path, CHLORINE | {"chlorine_id": bleach}), "chlorine")

    assert [each["advice"] for each in before["remedies"]] == [
        "advised",
        "advised",
        "possible",
        "not_indicated",
    ]
    assert before["verdict"]["causes"] == ["even_clogging", "low_pressure"]
    assert before["verdict"]["next_step"]["code"] == "clogging.step_slime"
    assert remedy(before, "chlorine")["dose"] is None
    assert remedy(before, "chlorine")["safety"] == chlorine["safety"] != []
    # 10,000 emitters at 1.6 L/h, and 15 mg/L of a product of 12 %.
    assert chlorine["dose"]["injection"]["product_l_h"] == pytest.approx(2.0, rel=0.01)
    cautions = " ".join(note["message"] for note in chlorine["cautions"])
    assert "2 mg/L of manganese" in cautions and "pH 8.4" in cautions
    assert remedy(farm.get("/work/offline")["plans"][0], "chlorine") == chlorine


@only_sqlite
def test_a_dose_outside_its_range_is_asked_for_again(farm):
    choices = CHLORINE | {"chlorine_id": farm.call("POST", "/products", BLEACH)["id"]}
    plan = farm.call("PATCH", f"/blocks/{sick_block(farm)}/plan", choices | {"dose_mg_l": 150})
    chlorine = remedy(plan, "chlorine")
    assert (chlorine["dose"], chlorine["steps"]) == (None, [])
    assert "from 10 mg/L to 20 mg/L" in chlorine["questions"][0]["note"]["message"]
    assert farm.get("/dose-ranges")["regimes"][0]["dose_mg_l"] == [10, 20]


def test_a_bucket_test_holds_only_for_its_own_acid_and_target(farm):
    path = f"/blocks/{sick_block(farm)}/plan"
    acid, other = (farm.call("POST", "/products", NITRIC)["id"] for _ in range(2))
    for change, holds in [
        (("PUT", f"/products/{acid}", NITRIC | {"name": "Renamed"}), True),
        (("PATCH", path, {"acid_min": 30}), True),
        (("PUT", f"/products/{acid}", NITRIC | {"strength_pct": 65}), False),
        (("PATCH", path, {"acid_id": other}), False),
        (("PATCH", path, {"target_ph": 6}), False),
        (("DELETE", f"/products/{acid}"), False),
    ]:
        assert remedy(farm.call("PATCH", path, ACID | {"acid_id": acid}), "acid")["dose"]
        farm.call(*change)
        assert bool(remedy(farm.get(path), "acid")["dose"]) == holds, change


@only_sqlite
def test_what_cannot_be_right_is_refused(farm, api):
    theirs = api("manager", "Other farm")
    their_product = theirs.post("/products", json=BLEACH).json()["id"]
    their_block = theirs.post("/blocks", json={"name": "Theirs"}).json()["id"]
    path = f"/blocks/{farm.block()}/plan"
    for method, address, body, status in [
        ("POST", "/products", BLEACH | {"strength_pct": 0.12}, 422),
        ("POST", "/products", BLEACH | {"strength_pct": 65}, 422),
        ("POST", "/routines", {"kind": "flush"}, 422),
        ("POST", "/routines", {"kind": "flush", "every_days": 7, "block_id": their_block}, 404),
        ("PATCH", path, {"dose_mg_l": -1}, 422),
        ("PATCH", path, {"chlorine_id": their_product}, 404),
        ("PATCH", path, {"acid_id": str(uuid.uuid4())}, 404),
    ]:
        assert farm.api.request(method, address, json=body).status_code == status, body
