"""What any released version left on a phone, or saved to a file, still opens and is sent."""

import json
import re
import uuid

import pytest
from playwright.sync_api import expect

from tests.support.phone import SENT, VOLUMES, volumes_of
from tests.support.phone_queue import FIXTURES, RESTORE
from tests.support.servers import wait_until

ANY_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
VERSIONS = sorted(FIXTURES.glob("phone-*"))
assert VERSIONS, "the recorded phone queues are missing"

pytestmark = pytest.mark.parametrize("folder", VERSIONS, ids=lambda folder: folder.name)


def for_this_farm(file, office):
    """Give the fixture this test's farm and ids, since all tests share one server."""
    was = json.loads(file.with_name("saved-file.json").read_text())["farmId"]
    now = office.get("/farm")["id"]
    # Years pass, so that even a fixture recorded today comes from a phone long away.
    text = re.sub(r'"(\d{4})(?=-\d\d-\d\dT)', lambda year: f'"{int(year[1]) - 4}', file.read_text())
    text = re.sub(r'"touchedAt": ?\d+', '"touchedAt": 0', text)
    return ANY_ID.sub(
        lambda old: now if old[0] == was else str(uuid.uuid5(uuid.UUID(now), old[0])), text
    )


def assert_everything_arrives(phone, office):
    phone.open().list_is(SENT, SENT, SENT)
    phone.follow("1 of 16")
    phone.tap("Go on with that visit")
    expect(phone.box).to_have_value("62,")
    phone.tap("5", "Result")
    phone.finish()
    phone.record_is(SENT)

    by_hours = {evaluation["hours"]: evaluation["id"] for evaluation in office.evaluations()}
    history = {h: [volumes_of(r) for r in office.revisions(id)] for h, id in by_hours.items()}
    assert history == {
        100: [VOLUMES, [68, *VOLUMES[1:]]],
        None: [[40, 41, 0] + [None] * 13],
        130: [[64, 62.5] + [None] * 14],
    }
    assert [treatment["kind"] for treatment in office.get("/maintenance")["items"]] == ["flush"]
    assert (
        len(wait_until(lambda: office.get(f"/evaluations/{by_hours[None]}/photos")["items"])) == 1
    )


def test_an_old_database_opens_and_drains(folder, new_phone, office):
    phone = new_phone()
    phone.page.goto(f"{phone.url}/healthz")
    phone.page.evaluate(RESTORE, json.loads(for_this_farm(folder / "indexeddb.json", office)))
    assert_everything_arrives(phone.enrol(office), office)


def test_an_old_file_is_imported(folder, phone, office, tmp_path):
    file = tmp_path / "saved-file.json"
    file.write_text(for_this_farm(folder / file.name, office))
    phone.open_file(file)
    phone.sees("Taken in: 3 records and 1 unfinished draft.")
    assert_everything_arrives(phone, office)
