"""Corrections, conflicts, and removal. Nothing is overwritten."""

from concurrent.futures import ThreadPoolExecutor
from itertools import permutations
from threading import Barrier

import pytest

from tests.support.evaluations import add_block, evaluation_body, new_id

A, B, C, D = (new_id() for _ in range(4))


class Record:
    """One evaluation, whose versions differ in their first catch."""

    def __init__(self, client, block):
        self.client, self.block, self.path = client, block, f"/evaluations/{new_id()}"

    def put(self, first_ml, revision_id=None, replaces=None):
        body = evaluation_body(self.block, first_ml, revision_id=revision_id, replaces=replaces)
        return self.client.put(self.path, json=body)

    def settle(self, keep):
        return self.client.post(f"{self.path}/settle", json={"keep": keep})

    @property
    def state(self):
        stored = self.client.get(self.path).json()
        return stored["readings"][0]["volume_ml"], stored["conflict"]

    @property
    def revisions(self):
        return self.client.get(f"{self.path}/revisions").json()["items"]


@pytest.fixture
def record(api):
    owner = api()
    return Record(owner, add_block(owner))


def test_a_correction_is_a_new_revision_and_replays_change_nothing(record):
    first = record.put(10).json()["revision_id"]
    second = record.put(20, replaces=first).json()["revision_id"]

    replays = [record.put(10), record.put(20, replaces=first), record.put(20, replaces=second)]

    assert [replay.status_code for replay in replays] == [200] * 3
    assert replays[0].json()["revision_id"] == second
    assert record.state == (20, False)
    assert [(r["number"], r["replaces"], r["current"]) for r in record.revisions] == [
        (1, None, False),
        (2, first, True),
    ]


def test_a_correction_can_go_back_to_an_earlier_value(record):
    first = record.put(10).json()["revision_id"]
    second = record.put(20, replaces=first).json()["revision_id"]

    record.put(10, replaces=second)

    assert (record.state, len(record.revisions)) == ((10, False), 3)


def test_revisions_end_the_same_in_whatever_order_they_arrive(record):
    for order in permutations([(10, A, None), (20, B, A), (30, C, B)]):
        fresh = Record(record.client, record.block)
        answers = [fresh.put(*revision) for revision in order + order[:1]]

        assert [answer.status_code for answer in answers] == [201, 200, 200, 200]
        assert answers[-1].json()["accepted_revision_id"] == order[0][1]
        assert (fresh.state, len(fresh.revisions)) == ((30, False), 3)


def test_two_edits_of_one_revision_both_survive_until_one_is_kept(record):
    for revision in [(10, A), (20, B, A), (30, C, A)]:
        record.put(*revision)

    assert record.state == (20, True)
    assert [r["id"] for r in record.revisions if r["open"]] == [B, C]
    assert record.client.get("/evaluations?conflict=true").json()["total"] == 1
    assert record.settle(A).json()["code"] == "not_a_contender"

    assert [record.settle(C).status_code for _ in range(2)] == [200, 200]
    record.put(20, B, A)

    assert record.state == (30, False)
    assert [r["set_aside"] for r in record.revisions] == [False, True, False]


@pytest.mark.parametrize(
    ("parent", "state"), [(C, (35, False)), (B, (30, True))], ids=["kept", "lost"]
)
def test_only_an_edit_of_the_revision_that_lost_reopens_a_conflict(record, parent, state):
    for revision in [(10, A), (20, B, A), (30, C, A)]:
        record.put(*revision)
    record.settle(C)

    record.put(35, D, parent)

    assert record.state == state


def test_two_tabs_that_finish_one_draft_differently_both_survive(record):
    record.put(10, A)

    assert record.put(20, B).status_code == 200
    assert (record.state, len(record.revisions)) == ((10, True), 2)


def test_the_same_edit_made_twice_is_no_conflict(record):
    for revision in [(10, A), (20, B, A), (20, C, A)]:
        record.put(*revision)
    assert record.state == (20, False)

    record.put(30, D, C)

    assert record.state == (30, False)


def test_simultaneous_edits_are_all_kept(record):
    record.put(10, A)
    start = Barrier(4)

    def edit(first_ml):
        start.wait()
        return record.put(first_ml, new_id(), A).status_code

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(edit, [21, 22, 23, 24])) == [200] * 4
    assert [r["number"] for r in record.revisions] == [1, 2, 3, 4, 5]
    assert record.state[1] is True


def test_revisions_that_make_no_sense_are_refused(record):
    record.put(10, A)

    assert record.put(20, A).json()["code"] == "revision_reused"
    assert record.put(20, B, B).status_code == 422
    assert record.put(20, replaces=B).json()["code"] == "revision_required"
    assert len(record.revisions) == 1


def test_removal_hides_a_record_outlasts_a_replay_and_can_be_undone(record):
    client = record.client
    record.put(10, A)

    client.delete(record.path)

    assert record.put(10, A).json()["removed"] is True
    assert record.put(20, B, A).json()["removed"] is True
    assert client.get("/evaluations").json()["total"] == 0
    assert client.get("/evaluations?removed=true").json()["total"] == 1
    assert client.get("/sync").json()["blocks"][0]["last_visit"] is None

    assert client.post(f"{record.path}/restore").json()["removed"] is False
    assert client.get("/evaluations").json()["total"] == 1
    assert record.state == (20, False)
    assert [entry["action"] for entry in client.get("/audit?limit=3").json()["items"]] == [
        "evaluation.restored",
        "evaluation.corrected",
        "evaluation.removed",
    ]
