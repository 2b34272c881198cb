"""Sync sends nothing when nothing has changed, and otherwise only the difference."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from api.field.differences import difference, digests_of
from models.db.errors import Unavailable
from models.field import sent_answers
from tests.support.changes import Copy, apply_change

sqlite_only = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
# Few names and values, so that two documents have parts in common.
documents = st.recursive(
    st.sampled_from([None, True, 1, 2.5, "a"]),
    lambda inner: (
        st.lists(inner) | st.dictionaries(st.sampled_from(["value", "items", "b"]), inner)
    ),
    max_leaves=12,
)


@given(st.lists(documents, min_size=2, max_size=4))
def test_a_difference_turns_any_document_into_any_other(parts):
    for earlier, later in [parts[:2], (parts, parts[:0:-1]), ({"a": parts[0]}, {"a": parts[1]})]:
        change = difference(later, digests_of(later), digests_of(earlier))
        assert repr(digests_of(apply_change(earlier, change))) == repr(digests_of(later))


def test_sync_answers_304_until_something_changes(farm):
    block = farm.block(shares=[1, 1])
    tag = farm.api.get("/sync").headers["ETag"]

    def ask(held):
        return farm.api.get("/sync", headers={"If-None-Match": held})

    for held in (tag, f'"other", {tag}', tag.removeprefix("W/")[:-1] + '-gzip"'):
        answer = ask(held)
        assert (answer.status_code, answer.content, answer.headers["ETag"]) == (304, b"", tag)
    farm.treat(block, "flush", 2)
    assert ask(tag).json()["blocks"][0]["last_treated_at"] is not None


@sqlite_only
def test_a_copy_kept_by_changes_equals_the_whole_answer(farm):
    blocks = [farm.block(f"Block {number}", [1, 1]) for number in range(6)]
    copies = {
        "/sync": Copy(farm.api, "/sync/changes"),
        "/work/offline": Copy(farm.api, "/sync/work"),
    }
    whole_bytes, _ = (len(copy.update().content) for copy in copies.values())

    for change in (
        lambda: farm.visit(blocks[3], 0.6),
        lambda: farm.block("A new one"),
        lambda: farm.call("PATCH", f"/blocks/{blocks[0]}", {"name": "Renamed", "archived": True}),
        lambda: farm.call("PATCH", "/farm", {"name": "Another name"}),
    ):
        change()
        assert 0 < len(copies["/sync"].update().content) < whole_bytes / 3
        for path, copy in copies.items():
            copy.update()
            assert copy.answer == farm.get(path)
            assert copy.update().status_code == 304, path


def test_a_phone_that_is_far_behind_or_on_another_farm_gets_everything(farm, api, monkeypatch):
    monkeypatch.setattr(sent_answers, "ANSWERS_KEPT", 2)
    idle, busy = Copy(farm.api, "/sync/changes"), Copy(farm.api, "/sync/changes")
    idle.update()
    for name in "AB":
        farm.block(name)
        busy.update()

    assert idle.update().json()["base"] is None
    assert idle.answer == busy.answer
    busy.client = api(farm="Other")
    assert busy.update().json()["base"] is None
    assert busy.answer["blocks"] == []


@sqlite_only
def test_a_full_disk_keeps_nothing_from_a_phone(farm, monkeypatch):
    def fail(*_):
        raise Unavailable("database or disk is full")

    monkeypatch.setattr(sent_answers, "remember", fail)
    copy = Copy(farm.api, "/sync/changes")
    for name in "AB":
        farm.block(name)
        copy.update()
    assert [block["name"] for block in copy.answer["blocks"]] == ["A", "B"]
