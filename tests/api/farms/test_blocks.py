"""Blocks, the equipment that they share, and the farm's settings."""

from concurrent.futures import ThreadPoolExecutor
from uuid import UUID

import pytest

from models.farms.block_tables import Block
from tests.support.evaluations import add_block, add_evaluation, evaluation_body, new_id


@pytest.fixture
def owner(api):
    return api()


def test_a_change_touches_only_the_fields_it_names_and_is_logged(owner):
    block = add_block(owner, crop="Coffee", area_ha=2.5, required_l=12)

    changed = owner.patch(f"/blocks/{block}", json={"area_ha": 3, "required_l": None}).json()

    assert (changed["crop"], changed["area_ha"], changed["required_l"]) == ("Coffee", 3, None)
    assert owner.get(f"/blocks/{block}").json() == changed
    entry = owner.get("/audit").json()["items"][0]
    assert (entry["actor"], entry["action"]) == ("owner token", "block.changed")
    assert entry["details"] == {"changes": {"area_ha": [2.5, 3], "required_l": [12, None]}}


def test_bad_fields_are_named(owner):
    block = add_block(owner)
    add_block(owner, "South")
    bad = {"name": None, "area_ha": 0, "flow_limit_pct": None, "area_acres": 1, "crop": "a\nb"}

    for field, value in [*bad.items(), ("name", " "), ("name", "south")]:
        response = owner.patch(f"/blocks/{block}", json={field: value})
        assert response.status_code in (409, 422)
        assert response.json()["errors"][0]["field"] == field


def test_phones_that_add_blocks_of_one_name_are_all_accepted(api):
    phones = [api("evaluator") for _ in range(3)]

    with ThreadPoolExecutor(3) as pool:
        answers = pool.map(lambda p: p.put(f"/blocks/{new_id()}", json={"name": "7"}), phones)

    assert sorted(answer.json()["name"] for answer in answers) == ["7", "7 (2)", "7 (3)"]


def test_sending_a_block_again_does_not_undo_a_managers_change(owner):
    path, body = f"/blocks/{new_id()}", {"name": "North", "water_source_id": new_id()}
    first = owner.put(path, json=body)
    owner.patch(path, json={"name": "Orchard", "archived": True})

    again = owner.put(path, json=body)

    assert (first.status_code, first.json()["water_source_id"]) == (201, None)
    assert (again.status_code, again.json()["name"]) == (200, "Orchard")
    assert owner.get("/blocks?archived=false").json()["items"] == []


def test_a_list_comes_in_pages(owner):
    for name in ("c", "A", "b"):
        add_block(owner, name)

    pages = [owner.get(f"/blocks?limit=2&offset={offset}").json() for offset in (0, 2)]

    assert [[item["name"] for item in page["items"]] for page in pages] == [["A", "b"], ["c"]]
    assert [(page["total"], page["next_offset"]) for page in pages] == [(3, 2), (3, None)]


def test_the_baseline_must_be_one_of_the_blocks_own_evaluations(owner):
    north, south = add_block(owner), add_block(owner, "South")
    choice = {"baseline_evaluation_id": add_evaluation(owner, north)["id"]}

    assert owner.patch(f"/blocks/{south}", json=choice).status_code == 422
    assert owner.patch(f"/blocks/{north}", json=choice).json().items() >= choice.items()


def merge(client, block_id, into):
    return client.post(f"/blocks/{block_id}/merge", json={"into": into})


def test_merging_moves_evaluations_and_a_replay_does_not_undo_it(owner):
    north, twin = add_block(owner), add_block(owner)
    path, hidden = (f"/evaluations/{add_evaluation(owner, twin)['id']}" for _ in range(2))
    owner.delete(hidden)

    assert merge(owner, twin, twin).status_code == 422
    assert merge(owner, twin, north).json()["id"] == north

    assert owner.put(path, json=evaluation_body(twin)).json()["block_id"] == north
    assert owner.post(f"{hidden}/restore").json()["block_id"] == north
    assert [r["block_id"] for r in owner.get(f"{path}/revisions").json()["items"]] == [twin]
    assert owner.get(f"/blocks/{twin}").json()["archived"] is True


def test_what_a_phone_sends_to_a_merged_block_reaches_the_block_that_was_kept(owner):
    first, second, kept = (add_block(owner) for _ in range(3))
    sent = add_evaluation(owner, first, revision_id=new_id())
    merge(owner, first, second)
    merge(owner, second, kept)

    correction = evaluation_body(first, 38, revision_id=new_id(), replaces=sent["revision_id"])
    corrected = owner.put(f"/evaluations/{sent['id']}", json=correction).json()
    flush = {"block_id": first, "kind": "flush", "performed_at": "2025-03-02T08:00:00Z"}

    assert (corrected["block_id"], corrected["conflict"]) == (kept, False)
    assert corrected["readings"][0]["volume_ml"] == 38
    assert add_evaluation(owner, first)["block_id"] == kept
    assert owner.put(f"/maintenance/{new_id()}", json=flush).json()["block_id"] == kept
    assert len(owner.get(f"/blocks/{kept}/trend").json()["points"]) == 2


def test_a_merge_the_wrong_way_round_can_be_made_again_the_right_way(owner):
    north, twin = add_block(owner), add_block(owner)
    add_evaluation(owner, north)
    merge(owner, north, twin)
    merge(owner, twin, north)

    (block,) = owner.get("/overview").json()["blocks"]
    assert (block["id"], block["visit_count"]) == (north, 1)


def test_a_merged_block_that_is_brought_back_keeps_its_own_evaluations_again(owner):
    north, twin = add_block(owner), add_block(owner)
    merge(owner, twin, north)
    for archived in (False, True):
        owner.patch(f"/blocks/{twin}", json={"archived": archived})
        assert add_evaluation(owner, twin)["block_id"] == twin


def test_uploads_in_the_middle_of_a_merge_are_not_left_behind(owner):
    north, twin = add_block(owner), add_block(owner)
    with ThreadPoolExecutor(6) as pool:
        uploads = [pool.submit(add_evaluation, owner, twin) for _ in range(20)]
        uploads[2].result()
        merge(owner, twin, north).raise_for_status()

    assert owner.get("/evaluations", params={"block_id": north}).json()["total"] == 20


def test_whatever_alters_a_blocks_analysis_raises_its_version(owner, database):
    model = owner.post("/emitter-models", json={"name": "Dripper"}).json()["id"]
    source = owner.post("/water-sources", json={"name": "Well"}).json()["id"]
    block = add_block(owner, emitter_model_id=model, water_source_id=source)
    other, path, first = add_block(owner, "South"), f"/evaluations/{new_id()}", new_id()

    def version():
        with database.read() as session:
            return session.get(Block, UUID(block)).version

    for method, url, body in [
        ("PUT", path, evaluation_body(block, revision_id=first)),
        ("DELETE", path, None),
        ("POST", f"{path}/restore", None),
        ("PUT", path, evaluation_body(other, replaces=first)),
        ("PATCH", f"/blocks/{block}", {"archived": True}),
        ("PATCH", f"/emitter-models/{model}", {"x": 0.5}),
        ("PATCH", f"/water-sources/{source}", {"wastewater": True}),
        ("PATCH", "/farm", {"class_tables": {"cvq": "asae_2003"}}),
    ]:
        before = version()
        owner.request(method, url, json=body).raise_for_status()
        assert version() > before, (method, url)


@pytest.mark.parametrize("kind", ["emitter_model", "water_source"])
def test_equipment_is_deleted_only_when_nothing_uses_it(owner, kind):
    listing = f"/{kind.replace('_', '-')}s"
    item = owner.post(listing, json={"name": "Old"}).json()["id"]
    block = add_block(owner, **{f"{kind}_id": item})

    assert owner.delete(f"{listing}/{item}").json()["code"] == "in_use"
    owner.patch(f"/blocks/{block}", json={f"{kind}_id": None})
    assert owner.delete(f"{listing}/{item}").status_code == 204
    assert owner.get(listing).json()["items"] == []


def test_a_compensating_range_cannot_run_backwards(owner):
    model = owner.post("/emitter-models", json={"name": "PC", "compensating_min_kpa": 100}).json()
    path = f"/emitter-models/{model['id']}"

    assert owner.patch(path, json={"compensating_max_kpa": 50}).status_code == 422
    assert owner.get(path).json() == model


def test_the_farm_keeps_its_settings_and_refuses_unknown_ones(owner):
    chosen = {"language": "pt", "pressure_unit": "m", "time_zone": "America/Sao_Paulo"}
    bad = [{"time_zone": "../etc"}, {"class_tables": {"cud": "asae_2003"}}, {"language": "tlh"}]

    owner.patch("/farm", json=chosen)

    assert [owner.patch("/farm", json=body).status_code for body in bad] == [422] * 3
    assert owner.get("/farm").json().items() >= (chosen | {"name": "Test farm"}).items()
