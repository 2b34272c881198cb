"""What a phone fetches, its photos, and how it learns that the server has lost something."""

import pytest

from tests.support.evaluations import add_block, add_evaluation, image, new_id


@pytest.fixture
def owner(api):
    return api()


@pytest.fixture
def photos(owner):
    return f"/evaluations/{add_evaluation(owner, add_block(owner))['id']}/photos"


def test_the_snapshot_has_each_block_with_its_equipment_and_last_visit(api, owner):
    model = {"name": "PC", "compensating": True, "nominal_flow_l_h": 2, "spacing_m": 0.3}
    north = add_block(
        owner,
        emitter_model_id=owner.post("/emitter-models", json=model).json()["id"],
        water_source_id=owner.post(
            "/water-sources", json={"name": "Pond", "wastewater": True}
        ).json()["id"],
    )
    add_block(owner, "South")
    last = add_evaluation(owner, north, measured_at="2025-05-01T08:00:00Z", hours=300)
    add_evaluation(owner, north)

    snapshot = api("evaluator").get("/sync").json()

    first, second = snapshot["blocks"]
    assert snapshot["farm"]["role"] == "evaluator"
    assert (first["exponent"], first["emitter_spacing_m"], first["wastewater"]) == (0, 0.3, True)
    assert first["last_visit"]["id"] == last["id"]
    assert first["last_visit"]["readings"] == last["readings"]
    assert (second["last_visit"], second["exponent"], second["wastewater"]) == (None, None, False)


def test_the_snapshot_brings_the_verdict_and_a_yardstick_that_follows_each_change(owner):
    block = add_block(owner)
    (unvisited,) = owner.get("/sync").json()["blocks"]
    first = add_evaluation(owner, block, measured_at="2025-05-01T08:00:00Z")
    (visited,) = owner.get("/sync").json()["blocks"]
    verdict = owner.get("/overview").json()["blocks"][0]["verdict"]
    replaced = {"block_id": block, "kind": "replacement", "performed_at": "2025-06-01T08:00:00Z"}
    owner.put(f"/maintenance/{new_id()}", json=replaced).raise_for_status()
    (renewed,) = owner.get("/sync").json()["blocks"]

    assert (unvisited["present"], unvisited["yardstick"]["baseline"]) == (None, None)
    assert visited["present"]["revision_id"] == first["revision_id"]
    assert visited["present"]["verdict"] == verdict
    assert visited["yardstick"]["baseline"]["key"] == first["id"]
    assert len(visited["yardstick"]["baseline"]["emitters"]) == first["result"]["n"]
    assert (renewed["present"], renewed["yardstick"]["baseline"]) == (None, None)
    assert renewed["last_treated_at"] == replaced["performed_at"]
    assert not any(each["updating"] for each in (unvisited, visited, renewed))


def test_blocks_that_one_request_cannot_reach_come_with_the_next(owner, monkeypatch):
    monkeypatch.setattr("api.field.yardsticks.BUDGET_S", 0)
    for name in ("North", "South"):
        add_evaluation(owner, add_block(owner, name))

    rounds = [owner.get("/sync").json()["blocks"] for _ in range(2)]

    assert [sum(block["updating"] for block in blocks) for blocks in rounds] == [1, 0]


def test_a_block_whose_yardstick_fails_stops_no_other_and_is_not_tried_again(owner, monkeypatch):
    monkeypatch.setattr("api.field.yardsticks.block_yardstick", lambda _: 1 / 0)
    add_evaluation(owner, add_block(owner))

    (block,) = owner.get("/sync").json()["blocks"]

    assert (block["yardstick"], block["updating"]) == (None, False)
    assert block["present"]["verdict"]["urgency"]


def test_the_check_names_what_is_missing_but_not_what_a_manager_removed(owner):
    block, photo, lost = add_block(owner), new_id(), new_id()
    stored = add_evaluation(owner, block)
    path = f"/evaluations/{stored['id']}"
    owner.put(f"{path}/photos/{photo}", content=image())
    owner.delete(f"{path}/photos/{photo}")
    owner.delete(path)

    answer = owner.post(
        "/sync/check",
        json={
            "block_ids": [block, lost],
            "revision_ids": [stored["revision_id"], lost],
            "photo_ids": [photo, lost],
            "maintenance_ids": [lost],
            "evaluation_ids": [stored["id"], lost],
        },
    ).json()

    state = {"id": stored["id"], "revision_id": stored["revision_id"]}
    assert answer.pop("evaluations") == [
        state | {"conflict": False, "removed": True, "joined_into_id": None}
    ]
    assert answer.pop("missing_meter_ids") == []
    assert list(answer.values()) == [[lost]] * 4


def test_a_photo_is_stored_once_and_served_as_what_it_is(owner, photos):
    path, png = f"{photos}/{new_id()}", image(kind="PNG")
    claim = {"Content-Type": "text/html"}

    answers = [owner.put(path, content=data, headers=claim) for data in (png, png, image("red"))]

    assert [answer.status_code for answer in answers] == [201, 200, 409]
    served = owner.get(path)
    assert (served.content, served.headers["Content-Type"]) == (png, "image/png")
    assert [item["size_bytes"] for item in owner.get(photos).json()["items"]] == [len(png)]


def test_what_is_not_a_photo_or_is_too_large_is_refused(owner, photos):
    bodies = [b"", b"<svg onload='alert(1)'/>", image(kind="GIF"), image() + bytes(5 * 2**20)]

    answers = [owner.put(f"{photos}/{new_id()}", content=body) for body in bodies]

    assert [answer.status_code for answer in answers] == [422, 422, 422, 413]
    assert owner.get(photos).json()["total"] == 0


def test_a_removed_photo_stays_hidden_when_sent_again_and_can_be_restored(owner, photos):
    path = f"{photos}/{new_id()}"
    owner.put(path, content=image())

    owner.delete(path)
    owner.put(path, content=image())

    assert owner.get(photos).json()["total"] == 0
    owner.post(f"{path}/restore")
    assert owner.get(photos).json()["total"] == 1
