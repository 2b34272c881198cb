import io
import os
import threading
from contextlib import closing
from functools import partial

import psutil
import pytest

from api.jobs import pool as pools
from api.jobs.pool import Job, Pool
from api.jobs.progress import Cancelled, report, reported
from evaluation.errors import InputError
from models.db.errors import Interrupted, NotFound, Throttled
from tests.support import job_calls
from tests.support.servers import wait_until


class Gates:
    """Jobs that start when the pool says, and end when the test says."""

    def __init__(self, each):
        self.pool, self.started, self.jobs = Pool(each, in_threads=True), [], {}

    def add(self, *names):
        for name in names:
            gate = threading.Event()
            job = Job(name[0], partial(self._work, name, gate))
            self.jobs[name] = job, gate
            self.pool.submit(job)

    def _work(self, name, gate):
        self.started.append(name)
        gate.wait(60)
        report("working", 99)

    def end(self, name):
        """Return the job that takes its place."""
        count = len(self.started)
        self.jobs[name][1].set()
        wait_until(lambda: len(self.started) > count, "the next job", 20)
        return self.started[-1]

    def running(self, count):
        wait_until(lambda: len(self.started) >= count, "the jobs", 20)
        return sorted(self.started)


def test_one_farm_cannot_take_every_place_and_places_go_round():
    gates = Gates(each=2)
    gates.add("a1", "a2", "a3", "a4", "b1", "b2", "b3", "c1", "c2")
    assert gates.running(3) == ["a1", "a2", "b1"]
    assert [gates.end(name) for name in ("a1", "a2", "b1", "c1")] == ["c1", "a3", "b2", "c2"]


def test_farms_take_turns_when_there_are_more_of_them_than_places():
    gates = Gates(each=1)
    gates.add("z1", "a1", "a2", "a3", "b1", "b2", "c1", "c2")
    assert gates.running(2) == ["a1", "z1"]
    order = ["a1"]
    for _ in range(6):
        order.append(gates.end(order[-1]))
    assert order == ["a1", "b1", "c1", "a2", "b2", "c2", "a3"]


def test_a_long_line_is_refused_and_a_cancelled_job_never_starts(monkeypatch):
    monkeypatch.setattr(pools, "MOST_WAITING", 2)
    gates = Gates(each=1)
    gates.add("a1", "a2", "a3")
    with pytest.raises(Throttled):
        gates.add("a4")
    gates.running(1)
    for name in ("a1", "a2"):
        gates.pool.cancel(gates.jobs[name][0])
    assert gates.end("a1") == "a3"
    assert [type(gates.jobs[name][0].outcome.exception(20)) for name in ("a1", "a2")] == [
        Cancelled
    ] * 2


def test_progress_stays_in_its_span_and_is_reported_only_when_it_moves():
    job = Job("a", lambda: list(reported(range(1000), 1000, "storing", 70, 73)))
    seen = []
    job.note = lambda *progress: seen.append(progress)
    assert len(Pool(1, in_threads=True).submit(job).result(20)) == 1000
    assert seen == [("working", 0), ("storing", 70), ("storing", 71), ("storing", 72)]


@pytest.fixture(scope="module")
def pool():
    with closing(Pool(1)) as opened:
        yield opened


def run(pool, function, *arguments):
    return pool.submit(Job("farm", partial(function, *arguments))).result(120)


def test_files_and_errors_cross_whole(pool):
    content = os.urandom(700_000)
    with run(pool, job_calls.reverse, io.BytesIO(content)) as file:
        assert file.read() == content[::-1]
    for error in (NotFound("block"), InputError("too low", "row 7")):
        with pytest.raises(type(error)) as raised:
            run(pool, job_calls.fail, error)
        assert str(raised.value) == str(error)
        assert vars(error).items() <= vars(raised.value).items()
    with pytest.raises(RuntimeError, match="fail_with_a_lock"):
        run(pool, job_calls.fail_with_a_lock)


def test_a_job_that_stores_is_asked_to_stop_and_any_other_is_killed(pool):
    pid = run(pool, os.getpid)
    for job in (Job("farm", job_calls.count, stores=True), Job("farm", job_calls.hang)):
        assert psutil.pid_exists(pid)
        pool.submit(job)
        wait_until(lambda job=job: job.progress[0] == "storing")
        pool.cancel(job)
        assert isinstance(job.outcome.exception(60), Cancelled)
    assert not psutil.pid_exists(pid)


def test_a_process_that_dies_fails_only_its_job_and_an_idle_one_ends(pool, monkeypatch):
    with pytest.raises(Interrupted):
        run(pool, os._exit, 9)
    monkeypatch.setattr(pools, "IDLE_S", 0.05)
    pid = run(pool, os.getpid)
    assert pid != os.getpid()
    wait_until(lambda: not psutil.pid_exists(pid), "the idle process to end")
