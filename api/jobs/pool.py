"""A bounded number of job processes, shared fairly.

`ProcessPoolExecutor` serves in order of arrival, cannot stop a call that has begun, fails every
call when one process dies, and keeps its processes' memory. This does the opposite of each.
"""

import os
import threading
import time
from collections import Counter, deque
from collections.abc import Hashable
from concurrent.futures import Future
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from api.jobs.process import Call, JobProcess
from api.jobs.progress import Cancelled, Stage, listening
from models.db.errors import Interrupted, Throttled

MOST_WAITING = 200
"""Jobs of one owner. The next is refused."""
IDLE_S = 40.0
"""How long a process waits for more work. Only by ending does it give its memory back."""
# A trickle of work would keep a process for ever. So it also ends after a call this long, unless
# more are waiting, and after so many calls.
_LONG_CALL_S, _MOST_CALLS = 15.0, 250


def core_count() -> int:
    """Return the number of cores that this process may use."""
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


@dataclass(eq=False)
class Job:
    """A call, and how it stands.

    One that `stores` is never killed. It stops at its next report, so that `Cancelled` always
    means that nothing was stored.
    """

    owner: Hashable
    call: Call
    stores: bool = False
    progress: tuple[Stage, int] = ("waiting", 0)
    cancelled: bool = False
    outcome: Future[Any] = field(default_factory=Future)

    def note(self, stage: Stage, progress_pct: int) -> None:
        if self.cancelled:
            raise Cancelled
        self.progress = stage, progress_pct


class Pool:
    """Runs `each` jobs of one owner at once, and keeps one more place for the other owners.

    Processes start when they are needed. With `in_threads` there are none.
    """

    def __init__(self, each: int, prepare: Call | None = None, *, in_threads: bool = False) -> None:
        self.each = each
        self._prepare = prepare
        self._in_threads = in_threads
        self._lock = threading.Lock()
        self._closed = False
        self._lines: dict[Hashable, deque[Job]] = {}
        self._last_turns: dict[Hashable, int] = {}
        self._turns = count(1)
        self._running: dict[Job, JobProcess | None] = {}
        self._idle: dict[JobProcess, threading.Timer] = {}

    def submit(self, job: Job) -> Future[Any]:
        """Put a job in its owner's line."""
        job.outcome.set_running_or_notify_cancel()  # only `cancel` below may cancel it
        with self._lock:
            if self._closed:
                raise Interrupted
            if len(self._lines.get(job.owner, ())) >= MOST_WAITING:
                message = f"{MOST_WAITING} reports, imports or exports are waiting already."
                raise Throttled("too_many_jobs", message, retry_after_s=30)
            self._lines.setdefault(job.owner, deque()).append(job)
            self._start_next()
        return job.outcome

    def cancel(self, job: Job) -> None:
        """Stop a job, whose outcome is then `Cancelled` unless it finishes first."""
        with self._lock:
            job.cancelled = True
            if job in self._lines.get(job.owner, ()):
                self._lines[job.owner].remove(job)
                job.outcome.set_exception(Cancelled())
            elif not job.stores and (process := self._running.get(job)):
                process.kill()

    def close(self) -> None:
        """End every job and every process."""
        with self._lock:
            self._closed = True
            for line in self._lines.values():
                while line:
                    line.pop().outcome.set_exception(Interrupted())
            for process in filter(None, self._running.values()):
                process.kill()
            idle = list(self._idle)
        for process in idle:
            self._retire(process)

    def _start_next(self) -> None:
        """A free place goes to the owner with the fewest jobs running, and then in turn."""
        held = Counter(job.owner for job in self._running)
        self._lines = {owner: line for owner, line in self._lines.items() if line or held[owner]}
        self._last_turns = {owner: self._last_turns.get(owner, 0) for owner in self._lines}
        ready = [owner for owner, line in self._lines.items() if line and held[owner] < self.each]
        if ready and len(self._running) <= self.each:
            owner = min(ready, key=lambda each: (held[each], self._last_turns[each]))
            self._last_turns[owner] = next(self._turns)
            job = self._lines[owner].popleft()
            self._running[job] = None
            threading.Thread(target=self._run, args=(job,), name="job", daemon=True).start()

    def _run(self, job: Job) -> None:
        started = time.monotonic()
        try:
            try:
                job.note("working", 0)
                result = self._call(job)
            finally:
                self._release(job, time.monotonic() - started)
        except Interrupted as error:
            job.outcome.set_exception(Cancelled() if job.cancelled and not job.stores else error)
        except BaseException as error:
            job.outcome.set_exception(error)
        else:
            job.outcome.set_result(result)

    def _call(self, job: Job) -> Any:
        if self._in_threads:
            with listening(job.note):
                return job.call()
        process = self._idle_process() or JobProcess(self._prepare)
        with self._lock:
            self._running[job] = process
            if self._closed or job.cancelled:
                process.kill()
        return process.run(job.call, job.note)

    def _idle_process(self) -> JobProcess | None:
        with self._lock:
            while self._idle:
                process, timer = self._idle.popitem()  # the latest, so that the others can end
                timer.cancel()
                if process.is_alive:
                    return process
                process.close()
        return None

    def _release(self, job: Job, took_s: float) -> None:
        with self._lock:
            process = self._running.pop(job)
            is_fit = process and process.is_alive and process.calls < _MOST_CALLS
            is_wanted = took_s < _LONG_CALL_S or any(self._lines.values())
            if process and is_fit and is_wanted and not self._closed:
                self._idle[process] = timer = threading.Timer(IDLE_S, self._retire, [process])
                timer.daemon, process = True, None
                timer.start()
            self._start_next()
        if process:  # outside the lock, which the server's event loop also takes
            process.close()

    def _retire(self, process: JobProcess) -> None:
        with self._lock:
            timer = self._idle.pop(process, None)
        if timer:
            timer.cancel()
            process.close()
