"""A visit that two people share is one evaluation, whichever part comes first."""

import pytest

from tests.support.evaluations import add_block, evaluation_body, image, new_id

FIRST_HALF, SECOND_HALF = range(8), range(8, 16)


@pytest.fixture
def owner(api):
    return api()


@pytest.fixture
def send(owner):
    block = add_block(owner)

    def put(places, volume_ml=40, key=None, at="08:30", **fields):
        body = evaluation_body(block, measured_at=f"2025-03-01T{at}:00Z") | fields
        for index, reading in enumerate(body["readings"]):
            reading["volume_ml"] = volume_ml if index in places else None
        return owner.put(f"/evaluations/{key or new_id()}", json=body).raise_for_status().json()

    put.block = block
    return put


def listed(owner):
    ids = [item["id"] for item in owner.get("/evaluations").json()["items"]]
    return [owner.get(f"/evaluations/{each}").json() for each in ids]


def volumes(evaluation):
    return [reading.get("volume_ml") for reading in evaluation["readings"]]


def test_two_halves_make_one_visit_with_everything_that_either_had(owner, send):
    walk = {"plugged_count": 1, "inspected_count": 100}
    late = send(SECOND_HALF, 30, at="08:50", measured_by="Rita", notes="Leak", **walk)
    owner.put(f"/evaluations/{late['id']}/photos/{new_id()}", content=image())
    early = send(FIRST_HALF, measured_by="João", inlet_pressure_kpa=150, **walk)
    send(SECOND_HALF, 30, late["id"], "08:50", measured_by="Rita", notes="Leak", **walk)

    (whole,) = listed(owner)
    assert volumes(whole) == [40] * 8 + [30] * 8
    assert whole["result"]["cud_pct"] == pytest.approx(85.7, abs=0.05)
    facts = {"measured_by": "João + Rita", "notes": "Leak", "inlet_pressure_kpa": 150}
    assert whole.items() >= (facts | {"inspected_count": 200, "plugged_count": 2}).items()
    assert (whole["dated_at"], early["joined_into_id"]) == (early["dated_at"], whole["id"])
    (photo,) = owner.get(f"/evaluations/{whole['id']}/photos").json()["items"]
    assert owner.get(f"/evaluations/{whole['id']}/photos/{photo['id']}").status_code == 200
    assert owner.get("/overview").json()["blocks"][0]["visit_count"] == 1
    check = owner.post("/sync/check", json={"evaluation_ids": [late["id"]]}).json()
    assert check["evaluations"][0].items() >= {"removed": False}.items()


def test_a_third_part_and_a_corrected_part_reach_the_joined_visit(owner, send):
    first = send(range(4))
    send(range(4, 8), 41)
    send(SECOND_HALF, 42)
    send(range(4), 43, first["id"], replaces=first["revision_id"])

    (whole,) = listed(owner)
    assert (volumes(whole), whole["conflict"]) == ([43] * 4 + [41] * 4 + [42] * 8, False)


def test_a_corrected_part_does_not_overwrite_a_managers_correction(owner, send):
    first, second = send(FIRST_HALF), send(SECOND_HALF)
    (whole,) = listed(owner)
    send(range(16), 50, second["joined_into_id"], replaces=whole["revision_id"])
    send(FIRST_HALF, 44, first["id"], replaces=first["revision_id"])

    revisions = owner.get(f"/evaluations/{whole['id']}/revisions").json()["items"]
    assert [volumes(each)[0] for each in revisions if each["open"]] == [50, 44]
    assert listed(owner)[0]["conflict"]


@pytest.mark.parametrize("how", ["by a manager", "by moving a part to another block"])
def test_joining_is_undone(owner, send, how):
    first, second = send(FIRST_HALF), send(SECOND_HALF)
    if how == "by a manager":
        owner.post(f"/evaluations/{first['id']}/restore")
    else:
        south = add_block(owner, "South")
        send(FIRST_HALF, 40, first["id"], replaces=first["revision_id"], block_id=south)

    assert {each["id"] for each in listed(owner)} == {first["id"], second["id"]}


def test_visits_that_are_not_parts_of_one_stay_apart(owner, send):
    send(FIRST_HALF, at="01:00")
    send(SECOND_HALF, at="06:00")  # Hours later.
    send(range(4, 16), at="06:10")  # Mostly the same emitters again.
    flush = {"block_id": send.block, "kind": "flush", "performed_at": "2025-03-01T06:30:00Z"}
    owner.put(f"/maintenance/{new_id()}", json=flush).raise_for_status()
    send(range(4), at="07:00")

    assert len(listed(owner)) == 4


def test_work_that_another_person_sends_keeps_its_author_and_its_tags(owner):
    body = evaluation_body(add_block(owner), author="Rita")
    body["readings"][0]["tag"] = "Blue ribbon"
    stored = owner.put(f"/evaluations/{new_id()}", json=body).json()

    (revision,) = owner.get(f"/evaluations/{stored['id']}/revisions").json()["items"]
    assert (stored["author"], revision["sent_by"]) == ("Rita", owner.get("/me").json()["name"])
    assert stored["readings"][0]["tag"] == "Blue ribbon"
