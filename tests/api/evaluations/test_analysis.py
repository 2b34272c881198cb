import uuid

import pytest

from tests.support.catches import EVEN_ML, catches


@pytest.fixture
def owner(api):
    return api()


@pytest.fixture
def stored(owner):
    block = owner.post("/blocks", json={"name": "North", "required_l": 15, "run_time_h": 3}).json()
    body = {"block_id": block["id"], "readings": catches(EVEN_ML)}
    return owner.put(f"/evaluations/{uuid.uuid4()}", json=body).json()


def test_the_analysis_holds_the_stored_result_and_its_details(api, stored):
    details = api("viewer").get(f"/evaluations/{stored['id']}/analysis").json()
    assert details["result"] == stored["result"]
    assert [len(details[part]) for part in ("emitters", "laterals", "sweep")] == [16, 4, 40]
    assert details["schedule"]["run_time_h"] == pytest.approx(15 / 4.2)


def test_another_volume_and_adequacy_can_be_tried_without_changing_anything(owner, stored):
    path = f"/evaluations/{stored['id']}"
    details = owner.get(f"{path}/analysis", params={"required_l": 12, "adequacy_pct": 100}).json()
    assert (details["result"]["es_pct"], details["result"]["run_time_h"]) == (100, 3)
    assert details["schedule"]["run_time_h"] == pytest.approx(12 / 4.1)
    assert owner.get(path).json()["result"] == stored["result"]


def test_an_impossible_override_is_refused_by_name(owner, stored):
    for name, value in (("required_l", "0"), ("run_time_h", "nan"), ("adequacy_pct", "101")):
        answer = owner.get(f"/evaluations/{stored['id']}/analysis", params={name: value})
        assert answer.status_code == 422
        assert name in answer.text


def test_the_farms_class_table_is_used(owner, stored):
    owner.patch("/farm", json={"class_tables": {"cvq": "solomon_1979"}}).raise_for_status()
    details = owner.get(f"/evaluations/{stored['id']}/analysis").json()
    assert (details["tables"]["cvq"], details["result"]["classes"]["cvq"]) == (
        "solomon_1979",
        "average",
    )


def test_the_class_tables_are_listed_with_one_default_for_each_coefficient(api):
    tables = api("viewer").get("/class-tables").json()["tables"]
    assert sorted(each["figure"] for each in tables if each["default"]) == [
        "cuc",
        "cud",
        "cue",
        "cvq",
    ]
    assert tables[0]["cuts_pct"] == [87, 75, 62, 50]


def test_the_variation_uses_the_exponent_of_the_blocks_emitter(owner):
    model = owner.post("/emitter-models", json={"name": "Tape", "x": 0.5}).json()
    block = owner.post("/blocks", json={"name": "South", "emitter_model_id": model["id"]}).json()
    readings = [{"flow_l_h": 2, "pressure_kpa": kpa} for kpa in (100, 81)]
    path = f"/evaluations/{uuid.uuid4()}"
    owner.put(path, json={"block_id": block["id"], "readings": readings}).raise_for_status()
    (whole,) = owner.get(f"{path}/analysis").json()["variation"]
    assert (whole["head_variation_pct"], whole["from_head_over_max_pct"]) == pytest.approx((19, 10))


def test_two_evaluations_are_overlaid_and_an_unknown_one_is_not_found(owner, stored):
    other, halved = uuid.uuid4(), catches([ml / 2 for ml in EVEN_ML])
    path = f"/evaluations/{stored['id']}/overlay?compare_with={other}"
    assert owner.get(path).status_code == 404
    owner.put(f"/evaluations/{other}", json={"block_id": stored["block_id"], "readings": halved})
    driest = owner.get(f"{path}&required_l=12.3").json()["points"][-1]
    assert driest == pytest.approx(
        {"area_pct": 100, "first_supply_pct": 100, "second_supply_pct": 50}
    )
