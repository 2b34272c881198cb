"""Storing an evaluation: once, as measured, or not at all."""

import json
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from sqlalchemy import event

from tests.support.evaluations import add_block, add_evaluation, evaluation_body, new_id


@pytest.fixture
def owner(api):
    return api()


@pytest.fixture
def block(owner):
    return add_block(owner)


def test_the_same_content_again_succeeds_and_other_content_is_refused(owner, block):
    path, body = f"/evaluations/{new_id()}", evaluation_body(block, first_ml=20)

    first, again = owner.put(path, json=body), owner.put(path, json=body)
    other = owner.put(path, json=evaluation_body(block))

    assert (first.status_code, again.status_code, other.status_code) == (201, 200, 409)
    assert first.json() == again.json() == owner.get(path).json()
    assert first.json()["readings"] == body["readings"]
    assert first.json()["result"]["cud_pct"] == pytest.approx(100 * 3.5 / 3.875)
    assert other.json()["code"] == "revision_required"
    assert other.json()["revision_id"] == first.json()["revision_id"]
    assert owner.get(f"{path}/revisions").json()["total"] == 1


def test_another_spelling_of_the_same_content_is_the_same(owner, block):
    path, body = f"/evaluations/{new_id()}", evaluation_body(block)
    owner.put(path, json=body)
    body |= {"measured_at": "2025-03-01T05:30:00-03:00", "hours": 100.0, "notes": None}
    body["readings"][1] |= {"emitter": "2/6", "volume_ml": 40.0, "pressure_kpa": None}

    assert owner.put(path, json=body).status_code == 200


def test_everything_is_stored_as_it_was_measured(owner, block):
    readings = [
        {"emitter": "1", "volume_ml": 0, "duration_s": 36},
        {"emitter": "2"},
        {"emitter": "3", "volume_ml": 100, "duration_s": 90, "method": "fill"},
        {"emitter": "4", "mass_g": 112, "tare_g": 12, "duration_s": 90, "pressure_kpa": 98.1},
        {"emitter": "5", "repeat": 1, "flow_l_h": 0.1 + 0.2},
        {"emitter": "5", "repeat": 2, "flow_l_h": 4},
    ]
    details = {
        "readings": readings,
        "plan": "free",
        "inlet_pressure_kpa": 120.5,
        "water_temperature_c": 24.5,
        "plugged_count": 0,
        "inspected_count": 200,
        "notes": "Água turva 💧\n'); DROP TABLE block; --",
        "measured_by": "José",
        "latitude": -22.123456789,
        "longitude": -47.5,
        "accuracy_m": 4.5,
        "filter_inlet_kpa": 250,
        "filter_outlet_kpa": 220.5,
        "flush_water": "slime",
    }

    stored = owner.get(f"/evaluations/{add_evaluation(owner, block, **details)['id']}").json()

    assert {name: stored[name] for name in details} == details
    assert (stored["result"]["n"], stored["result"]["plugged"]) == (4, 1)


def test_the_result_follows_the_block_and_the_farms_class_tables(owner, block):
    stored = add_evaluation(owner, block, first_ml=15)
    assert stored["result"]["classes"]["cud"] == "excellent"

    sizes = {"required_l": 8, "run_time_h": 1, "emitter_spacing_m": 0.5, "lateral_spacing_m": 2}
    owner.patch(f"/blocks/{block}", json=sizes)
    owner.patch("/farm", json={"class_tables": {"cud": "merriam_keller_1978"}})
    result = owner.get(f"/evaluations/{stored['id']}").json()["result"]

    assert result["classes"]["cud"] == "good"
    assert result["es_pct"] == pytest.approx(100 * 61.5 / 128)
    assert result["application_rate_mm_h"] == pytest.approx(61.5 / 16)


def test_eight_simultaneous_identical_uploads_make_one_record(api, owner, block):
    clients, start = [api("evaluator") for _ in range(8)], Barrier(8)
    path, body = f"/evaluations/{new_id()}", evaluation_body(block)

    def upload(client):
        start.wait()
        return client.put(path, json=body).status_code

    with ThreadPoolExecutor(8) as pool:
        assert sorted(pool.map(upload, clients)) == [200] * 7 + [201]
    assert owner.get("/evaluations").json()["total"] == 1
    assert owner.get(f"{path}/revisions").json()["total"] == 1


BAD_READINGS = [
    ({"volume_ml": -1}, "volume_ml"),
    ({"volume_ml": float("inf")}, "volume_ml"),
    ({"volume_ml": float("nan")}, "volume_ml"),
    ({"volume_ml": 1e12}, "volume_ml"),
    ({"volume_ml": 1e-300}, "volume_ml"),
    ({"volume_ml": "12,5"}, "volume_ml"),
    ({"volume_ml": True}, "volume_ml"),
    ({"volume_ml": 5000, "duration_s": 0.5}, "volume_ml"),
    ({"duration_s": 0}, "duration_s"),
    ({"duration_s": None}, "duration_s"),
    ({"volume_gal": 1}, "volume_gal"),
    ({"volume_ml": None, "mass_g": 5, "tare_g": 12}, "mass_g"),
    ({"pressure_kpa": 150_000}, "pressure_kpa"),
    ({"pressure_kpa": 1e-300}, "pressure_kpa"),
    ({"emitter": "middle"}, "emitter"),
    ({"lateral": True}, "lateral"),
    ({"repeat": 10**30}, "repeat"),
]
BAD_FIELDS = [
    ({"hours": -5}, "hours"),
    ({"readings": []}, "readings"),
    ({"readings": [{"flow_l_h": 4}] * 10_001}, "readings"),
    ({"measured_at": "yesterday"}, "measured_at"),
    ({"notes": "a\0b"}, "notes"),
    ({"inlet_pressure_kpa": 1e-300}, "inlet_pressure_kpa"),
    ({"plugged_count": 10**9, "inspected_count": 10**9}, "plugged_count"),
    ({"latitude": 91}, "latitude"),
    ({"water_temperature_c": 77}, "water_temperature_c"),
    ({"plugged_count": 5, "inspected_count": 4}, "plugged_count"),
]


def test_a_bad_value_is_named_and_nothing_is_stored(owner, block):
    cases = [(evaluation_body(block, **change), field) for change, field in BAD_FIELDS]
    for change, field in BAD_READINGS:
        body = evaluation_body(block)
        body["readings"][3] |= change
        cases.append((body, f"readings[3].{field}"))

    for body, field in cases:
        response = owner.put(
            f"/evaluations/{new_id()}",
            content=json.dumps(body),
            headers={"Content-Type": "application/json"},
        )
        assert response.status_code == 422, field
        assert [error["field"] for error in response.json()["errors"]] == [field]
    assert owner.get("/evaluations").json()["total"] == 0


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_date_alone_keeps_its_day_west_of_greenwich(owner, block):
    owner.patch("/farm", json={"time_zone": "America/Sao_Paulo"})
    stored = add_evaluation(owner, block, measured_at="2025-03-01")

    assert stored["measured_at"] == "2025-03-01T12:00:00Z"
    assert owner.get("/overview").json()["blocks"][0]["finding"]["params"]["date"] == "2025-03-01"


def test_ten_thousand_readings_are_accepted(owner, block):
    readings = [{"lateral": n // 100, "emitter": n % 100, "flow_l_h": 4} for n in range(10_000)]

    assert add_evaluation(owner, block, readings=readings)["result"]["n"] == 10_000


@pytest.mark.parametrize("reading", [{}, {"flow_l_h": 0}, {"flow_l_h": 4}])
@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_visit_with_little_to_say_is_stored_with_a_warning(owner, block, reading):
    result = add_evaluation(owner, block, readings=[reading])["result"]

    assert result["cue_pct"] is None
    assert result["warnings"]


def test_an_unknown_block_has_its_own_code_and_an_archived_one_is_accepted(owner, block):
    refused = owner.put(f"/evaluations/{new_id()}", json=evaluation_body(new_id()))
    owner.patch(f"/blocks/{block}", json={"name": "Renamed", "archived": True})

    assert (refused.status_code, refused.json()["code"]) == (404, "block_not_found")
    assert add_evaluation(owner, block)["block_id"] == block
    assert owner.get("/evaluations").json()["total"] == 1


def test_a_clock_at_1970_is_flagged_and_does_not_misorder_the_history(owner, block):
    earlier = add_evaluation(owner, block)
    clocks = {"measured_at": "1970-01-01T01:00:00Z", "device_time": "1970-01-01T03:00:00Z"}

    stored = add_evaluation(owner, block, **clocks)
    corrected = owner.put(
        f"/evaluations/{stored['id']}",
        json=evaluation_body(
            block, 30, measured_at=clocks["measured_at"], replaces=stored["revision_id"]
        ),
    ).json()

    assert (stored["clock_suspect"], earlier["clock_suspect"]) == (True, False)
    assert (corrected["clock_suspect"], corrected["dated_at"]) == (True, stored["dated_at"])
    first = owner.get(f"/evaluations/{stored['id']}/revisions").json()["items"][0]
    assert {name: first[name] for name in clocks} == clocks
    newest_first = [item["id"] for item in owner.get("/evaluations").json()["items"]]
    assert newest_first == [stored["id"], earlier["id"]]


def test_typing_the_right_date_clears_the_flag(owner, block):
    stored = add_evaluation(owner, block, measured_at="1970-01-01T01:00:00Z")

    body = evaluation_body(block, replaces=stored["revision_id"])
    mended = owner.put(f"/evaluations/{stored['id']}", json=body).json()

    assert (mended["clock_suspect"], mended["dated_at"]) == (False, body["measured_at"])


def test_an_upload_takes_five_statements(owner, block, database):
    statements = []
    event.listen(database.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))

    add_evaluation(owner, block)

    assert (
        0 < len([text for text in statements if not text.startswith(("BEGIN", "SET LOCAL"))]) <= 5
    )


def test_each_refused_field_has_a_code_and_the_limit_that_it_passed(api):
    readings = [{"volume_ml": -1}, {"flow_l_h": "much"}, {"repeat": 1.5}, {"volume_oz": 2}]
    body = {"readings": readings, "water_temperature_c": 61, "notes": "x" * 10_001, "plan": "?"}
    errors = api().put(f"/evaluations/{new_id()}", json=body).json()["errors"]
    assert {error["field"]: (error["code"], error["limit"]) for error in errors} == {
        "block_id": ("required", None),
        "readings[0].volume_ml": ("at_least", 0),
        "readings[1].flow_l_h": ("not_a_number", None),
        "readings[2].repeat": ("not_whole", None),
        "readings[3].volume_oz": ("unknown", None),
        "plan": ("invalid", None),
        "water_temperature_c": ("at_most", 60),
        "notes": ("too_long", 10_000),
    }
