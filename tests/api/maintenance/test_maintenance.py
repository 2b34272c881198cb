import uuid
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from tests.support.monitored import only_sqlite


@pytest.fixture
def entry(farm):
    body = {"block_id": farm.block(), "kind": "flush", "performed_at": "2025-03-01T08:00:00-03:00"}
    return f"/maintenance/{uuid.uuid4()}", body | {"hours": 120.5, "notes": "Água turva"}


def test_an_evaluator_s_entry_is_stored_once_and_never_overwritten(farm, api, entry):
    (path, body), phone = entry, api("evaluator")
    with ThreadPoolExecutor(4) as pool:
        statuses = list(pool.map(lambda _: phone.put(path, json=body).status_code, range(4)))
    assert sorted(statuses) == [200, 200, 200, 201]
    assert phone.put(path, json=body | {"kind": "acid"}).json()["code"] == "maintenance_differs"
    (stored,) = farm.get("/maintenance", block_id=body["block_id"])["items"]
    assert (stored["kind"], stored["dated_at"]) == ("flush", "2025-03-01T11:00:00Z")


def test_removal_survives_a_replay_and_can_be_undone(farm, entry):
    path, body = entry
    trend = f"/blocks/{body['block_id']}/trend"
    farm.call("PUT", path, body)
    farm.call("DELETE", path)
    assert farm.call("PUT", path, body)["removed"]
    assert (farm.get(trend)["treatments"], farm.get("/maintenance", removed=True)["total"]) == (
        [],
        1,
    )
    farm.judge()
    farm.call("POST", f"{path}/restore")
    assert (len(farm.get(trend)["treatments"]), farm.judge()["analysed"]) == (1, 1)


@only_sqlite
def test_a_merged_block_takes_its_treatments_along_and_a_replay_still_succeeds(farm, entry):
    (path, body), kept = entry, farm.block("Kept")
    farm.call("PUT", path, body)
    farm.call("POST", f"/blocks/{body['block_id']}/merge", {"into": kept})
    assert farm.call("PUT", path, body)["block_id"] == kept


@only_sqlite
def test_a_phone_that_lost_its_clock_and_an_archived_block_are_accepted(farm, entry):
    path, body = entry
    farm.call("PATCH", f"/blocks/{body['block_id']}", {"archived": True})
    clock = {"performed_at": "1970-01-01T00:00:00Z", "device_time": "1970-01-03T00:00:00Z"}
    stored = farm.call("PUT", path, body | clock)
    age = datetime.now(UTC) - datetime.fromisoformat(stored["dated_at"])
    assert timedelta(days=2) <= age < timedelta(days=2, hours=1)


@only_sqlite
def test_entries_stay_within_their_farm_and_role(farm, api, entry):
    path, body = entry
    assert api("viewer").put(path, json=body).status_code == 403
    farm.call("PUT", path, body)
    assert api("evaluator").delete(path).status_code == 403
    stranger = api("owner", "Other farm")
    assert stranger.put(path, json=body).json()["code"] == "block_not_found"
    own_block = stranger.post("/blocks", json={"name": "Own"}).json()["id"]
    assert stranger.put(path, json=body | {"block_id": own_block}).status_code == 404
    assert stranger.delete(path).status_code == 404
    assert stranger.get("/maintenance").json()["items"] == []
