"""An import is stored in many transactions, and nobody may see it until the last."""

import io
import json
import zipfile
from contextlib import suppress
from datetime import timedelta
from uuid import UUID, uuid4

import pytest
from sqlalchemy import event, func, select, update

from api.alerts.one_pass import Pass
from api.http.auth import Access
from api.jobs.progress import Cancelled, listening
from api.sheets import importing
from api.sheets.farm_archive.reading import load_archive, read_archive
from evaluation.sheets import SheetOptions
from models.db.base import utc_now
from models.db.errors import Interrupted
from models.farms.settings import real_farms
from models.jobs import staging
from models.jobs.tables import Staging
from models.schema import all_tables
from tests.support.evaluations import add_block, add_evaluation
from tests.support.sheets import HEADER, ROWS, as_csv

SHEET = as_csv([HEADER, *ROWS])
on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


@pytest.fixture(autouse=True)
def a_row_at_a_time(monkeypatch):
    monkeypatch.setattr(staging, "_READINGS_AT_ONCE", 1)
    monkeypatch.setattr(staging, "_DELETED_AT_ONCE", 1)


def access_of(client, database):
    return Access(database, UUID(client.get("/farm").json()["id"]), "owner", "Ana")


def run_import(client, database, when_staged=lambda: None):
    """Import the sheet, calling back once, when all of it is staged and none handed over."""
    calls = [when_staged]

    def listener(_stage, progress_pct):
        if progress_pct == 99 and calls:
            calls.pop()()

    upload = importing.UploadedSheet(SHEET, "a.csv", SheetOptions())
    with listening(listener):
        return importing.run_import(access_of(client, database), uuid4(), upload)


def row_counts(database):
    with database.read() as session:
        return {
            name: session.scalar(select(func.count()).select_from(all_tables().tables[name]))
            for name in ("farm", "staging", "block", "evaluation", "revision")
        }


def one_farm_with(visits):
    return {"farm": 1, "staging": 0} | dict.fromkeys(("block", "evaluation", "revision"), visits)


def shown(client):
    paths = ("/blocks", "/evaluations", "/evaluations?removed=true", "/imports")
    archive = zipfile.ZipFile(io.BytesIO(client.get("/farm/archive").content))
    rows = json.loads(archive.read("dripwatch-farm.json"))["rows"]
    return [client.get(path).json() for path in paths], rows | {"sheetimport": 0}


def lapse(database):
    with database.write() as session:
        session.execute(update(Staging).values(held_until=utc_now() - timedelta(seconds=1)))


def test_staged_rows_are_seen_by_nobody_and_cancelling_removes_them(api, database):
    client = api()
    add_evaluation(client, add_block(client, "007"))
    Pass(database).run()
    before, counts = shown(client), row_counts(database)

    def look_and_cancel():
        assert row_counts(database)["revision"] == 3
        assert shown(client) == before
        assert not Pass(database).run()["analysed"]
        with database.read() as session:
            assert [farm.name for farm in real_farms(session)] == ["Test farm"]
        raise Cancelled

    with pytest.raises(Cancelled):
        run_import(client, database, look_and_cancel)
    assert (shown(client), row_counts(database)) == (before, counts)


def test_a_block_added_meanwhile_is_used_and_not_doubled(api, database):
    client = api()
    assert run_import(client, database, lambda: add_block(client, "40 a")).added_count == 2
    assert [each["name"] for each in client.get("/blocks").json()["items"]] == ["007", "40 a"]
    assert row_counts(database) == one_farm_with(2)


@on_sqlite
def test_nothing_is_undone_under_an_import_that_counts_on_it(api, database):
    client, answers = api(), []
    first = run_import(client, database)
    run_import(client, database, lambda: answers.append(client.post(f"/imports/{first.id}/undo")))
    assert answers[0].json()["code"] == "import_running"


@pytest.mark.parametrize("successor", ["the schedule", "another import"])
def test_an_import_that_outsleeps_its_lease_is_replaced_and_harms_nothing(api, database, successor):
    client = api()
    for name in ("007", "40 A"):
        add_block(client, name)

    def oversleep():
        lapse(database)
        Pass(database).run() if successor == "the schedule" else run_import(client, database)

    with pytest.raises(Interrupted):
        run_import(client, database, oversleep)
    n = 0 if successor == "the schedule" else 2
    assert row_counts(database) == one_farm_with(n) | {"block": 2}


class Killed(BaseException):
    pass


@on_sqlite
@pytest.mark.parametrize("source", ["sheet", "archive"])
def test_a_kill_before_any_commit_leaves_nothing_to_see_and_the_next_try_works(
    api, database, source
):
    if source == "archive":
        original = api("owner", "Original")
        run_import(original, database)
        archive = read_archive(io.BytesIO(original.get("/farm/archive").content), "farm.zip")
    client, commits_left = api(), [0]
    access = access_of(client, database)
    upload = importing.UploadedSheet(SHEET, "a.csv", SheetOptions())
    found = importing.preview(access, upload)

    def die_at_commit(_connection):
        commits_left[0] -= 1
        if commits_left[0] < 0:
            raise Killed  # and at every later one, so that nothing is tidied

    for survived in range(100):
        commits_left[0], done = survived, False
        event.listen(database.engine, "commit", die_at_commit)
        with suppress(Killed):
            if source == "archive":
                load_archive(access, archive)
            else:
                importing.store(access, uuid4(), upload, found)
            done = True
        event.remove(database.engine, "commit", die_at_commit)
        totals = [client.get(path).json()["total"] for path in ("/blocks", "/evaluations")]
        assert totals == ([2, 2] if done else [0, 0])
        if done:
            break
        lapse(database)
    assert done and survived > 6
    assert row_counts(database)["staging"] == 0
