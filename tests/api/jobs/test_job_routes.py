import io
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from uuid import uuid4

import pytest

from api.alerts import one_pass
from api.alerts.one_pass import Pass
from api.jobs import heavy, watching
from api.jobs.pool import Pool
from api.jobs.progress import report
from api.sheets import export_routes
from models.db.errors import Unavailable
from models.jobs import notices
from tests.support.servers import wait_until
from tests.support.sheets import HEADER, ROWS, as_csv

SHEET = as_csv([HEADER, *ROWS])
on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


@pytest.fixture
def slow_export(monkeypatch):
    """Exports stay at 42 % until this event is set."""
    finish = threading.Event()

    def export_file(*_):
        while not finish.wait(0.01):
            report("writing", 42)
        return b"done"

    monkeypatch.setattr(watching, "LOOK_EVERY_S", 0.02)
    monkeypatch.setattr(export_routes, "export_file", export_file)
    yield finish
    finish.set()


def test_a_job_is_followed_and_cancelled_by_its_author_or_a_manager(api, slow_export):
    author, colleague, manager = api("viewer"), api("evaluator"), api("manager")
    stranger = api("owner", "Other farm")
    for canceller in (author, manager):
        job_id = str(uuid4())
        path = f"/jobs/{job_id}"
        with ThreadPoolExecutor() as threads:
            answer = threads.submit(author.get, "/exports/readings", headers={"X-Job-Id": job_id})
            wait_until(lambda path=path: author.get(path).json().get("progress_pct") == 42)
            (job,) = colleague.get("/jobs").json()["items"]
            refusals = [each.delete(path).status_code for each in (colleague, stranger)]
            assert canceller.delete(path).status_code == 202
        assert (job["id"], job["kind"], job["stage"]) == (job_id, "export", "writing")
        assert refusals == [403, 404]
        assert (answer.result().status_code, answer.result().json()["code"]) == (409, "cancelled")
        assert author.get(path).status_code == 404


@on_sqlite
def test_an_export_needs_no_room_in_the_database(api, slow_export, monkeypatch):
    def refuse(*_):
        slow_export.set()
        raise Unavailable("the disk is full")

    monkeypatch.setattr(notices, "post", refuse)
    assert api().get("/exports/readings").content == b"done"


@on_sqlite
def test_a_small_file_that_unpacks_large_is_not_light(api, app, monkeypatch):
    packed, jobs, submit = io.BytesIO(), [], app.state.pool.submit
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", b" " * 2 * heavy.SMALL_FILE_BYTES)
    monkeypatch.setattr(app.state.pool, "submit", lambda job: jobs.append(job) or submit(job))
    for data, count in ((SHEET, 0), (packed.getvalue(), 1)):
        assert api().post("/imports/preview", files={"file": ("a", data)}).is_success
        assert len(jobs) == count


@pytest.mark.slow
@on_sqlite
def test_routes_and_the_schedule_answer_the_same_from_another_process(
    api, app, database, monkeypatch
):
    client, empty = api(), api("owner", "Empty farm")
    sheet, junk = {"files": {"file": ("a.csv", SHEET)}}, {"files": {"file": ("a.csv", b"a\n?")}}
    readings = "pressure_kpa,flow_l_h\n50,1.4\n100,2\n150,2.4\n"
    requests = [
        ("POST", "/imports/preview", sheet),
        ("POST", "/imports", junk),
        ("POST", "/outlines/preview", junk),
        ("POST", "/bench/emitter", {"files": {"file": ("a.csv", readings)}}),
        ("POST", "/bench/burst", junk),
        ("POST", "/meter-imports", junk),
        ("GET", "/seasons", {}),
        ("GET", "/costs", {}),
        ("GET", "/exports/results?language=pt", {}),
        ("GET", f"/blocks/{uuid4()}/report.pdf", {}),
    ]

    def answers():
        sent = (client.request(method, path, **more) for method, path, more in requests)
        return [(each.status_code, each.headers, each.content) for each in sent]

    monkeypatch.setattr(heavy, "SMALL_FILE_BYTES", 0)
    monkeypatch.setattr(one_pass, "MOST_JUDGED_IN_THREAD", 0)
    monkeypatch.setattr(one_pass, "VISITS_FOR_PROCESSES", 2 * one_pass._BLOCK_AS_VISITS + 2)
    monkeypatch.setattr("api.monitoring.routes._FEW_VISITS", 0)
    with closing(Pool(1)) as pool, monkeypatch.context() as patch:
        patch.setitem(app.state._state, "pool", pool)
        assert client.post("/imports", **sheet).json()["added_count"] == 2
        with monkeypatch.context() as here:
            for name in ("refresh", "judge_blocks"):
                here.setattr(one_pass, name, None)  # so that it cannot run in this process
            counts = Pass(database, pool=pool).run()
        assert (counts["analysed"], counts["errors"]) == (2, 0) and counts["opened"]
        assert Pass(database).run()["analysed"] == 0
        from_a_process = answers()
        archive = client.get("/farm/archive").content
        assert empty.post("/farm/archive", content=archive).json()["rows"]["evaluation"] == 2
    assert [status for status, *_ in from_a_process] == [
        200,
        422,
        422,
        200,
        422,
        422,
        200,
        200,
        200,
        404,
    ]
    assert from_a_process == answers()
