"""Keep Apprise's log, which quotes tokens and whole URLs, out of ours, and learn what went wrong.

Apprise returns only whether a message was accepted. It gives an HTTP status nowhere but in a
warning, and it warns of a failed connection while it is handling that error.
"""

import logging
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from api.alerts.delivery.failures import Failure, not_reached, refused_with

_HTTP_STATUS = re.compile(r"^Failed to send .*error=(\d{3})\d*\.?$", re.DOTALL)
_failures: ContextVar[list[Failure] | None] = ContextVar("apprise_failures", default=None)


def _divert(record: logging.LogRecord) -> bool:
    failures = _failures.get()
    if failures is None:
        return record.name != "apprise"
    if record.name == "apprise" and record.levelno >= logging.WARNING:
        if status := _HTTP_STATUS.search(record.getMessage()):
            failures.append(refused_with(int(status[1])))
        elif isinstance(error := sys.exception(), OSError):
            failures.append(not_reached(error))
    return False


@contextmanager
def reported_failures() -> Iterator[list[Failure]]:
    """Silence Apprise and urllib3 in this thread, yielding the failures that Apprise warns of."""
    for name in ("apprise", "urllib3.connection", "urllib3.connectionpool"):
        logging.getLogger(name).addFilter(_divert)
    logging.getLogger("apprise").setLevel(logging.WARNING)
    failures: list[Failure] = []
    token = _failures.set(failures)
    try:
        yield failures
    finally:
        _failures.reset(token)
