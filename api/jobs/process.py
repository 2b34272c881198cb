"""One job process: started afresh, as Windows must, and given one call at a time."""

import gc
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from functools import partial
from typing import Any

from api.jobs import pipe
from api.jobs.progress import Cancelled, Listener, Stage, listening
from models.db.errors import Interrupted

Call = Callable[[], Any]

# Never fork: the server has threads, and a fork would inherit their locks and its sockets.
_SPAWN = multiprocessing.get_context("spawn")


class JobProcess:
    """The server's handle on a process, which first runs `prepare`."""

    def __init__(self, prepare: Call | None) -> None:
        self._end, theirs = _SPAWN.Pipe()
        arguments = theirs, prepare, gc.get_threshold()
        self._process = _SPAWN.Process(target=_serve, args=arguments, name="job", daemon=True)
        with theirs:
            self._process.start()
        self._killed = False
        self.calls = 0

    @property
    def is_alive(self) -> bool:
        return not self._killed and self._process.is_alive()

    def run(self, call: Call, listener: Listener) -> Any:
        """Return or raise what the call does there. `listener` stops it by raising `Cancelled`."""
        self.calls += 1
        try:
            pipe.send(self._end, call)
            while (message := pipe.receive(self._end))[0] == "progress":
                try:
                    listener(*message[1])
                    pipe.send(self._end, True)
                except Cancelled:
                    pipe.send(self._end, False)
        except Exception as error:
            self.kill()
            # A pipe that ends in the middle of a message gives an OSError with no number.
            is_cut = isinstance(error, OSError) and error.errno is None
            if not (is_cut or isinstance(error, EOFError | ConnectionError)):
                raise
            raise Interrupted from None
        if message[0] == "raised":
            raise message[1]
        return message[1]

    def kill(self) -> None:
        """End it now. A transaction that it has open is rolled back."""
        self._killed = True
        self._process.kill()

    def close(self) -> None:
        """End it, and wait until its memory is free."""
        self.kill()
        self._process.join()
        self._end.close()


def _serve(end: pipe.End, prepare: Call | None, gc_threshold: tuple[int, int, int]) -> None:
    # Ctrl+C reaches every process of a terminal. The server lets the work in hand finish.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.set_threshold(*gc_threshold)
    if prepare:
        prepare()
    with listening(partial(_ask_to_go_on, end)):
        try:
            while True:
                _answer(end, pipe.receive(end))
        except (EOFError, ConnectionError):
            return


def _answer(end: pipe.End, call: Call) -> None:
    try:
        pipe.send(end, ("returned", call()))
    except Exception as error:
        where = traceback.format_exc()
        error.add_note(where)
        try:
            pipe.send(end, ("raised", error))
        except Exception:  # it holds something that cannot be pickled
            pipe.send(end, ("raised", RuntimeError(where)))


def _ask_to_go_on(end: pipe.End, stage: Stage, progress_pct: int) -> None:
    pipe.send(end, ("progress", (stage, progress_pct)))
    if not pipe.receive(end):
        raise Cancelled


def _end_with_parent() -> None:
    """A server that is killed must leave nothing running."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
