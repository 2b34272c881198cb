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

from api.alerts.delivery.failures import Failure, not_reached, refused_by

_HTTP_STATUS = re.compile(r"^Failed to send .*error=(\d{1,9})\.?$", re.DOTALL)
_sending: ContextVar[tuple[str, list[Failure]] | None] = ContextVar("apprise", default=None)


def _divert(record: logging.LogRecord) -> bool:
    sending = _sending.get()
    if sending is None:
        return record.name != "apprise"
    service, failures = sending
    if record.name == "apprise" and record.levelno >= logging.WARNING:
        if status := _HTTP_STATUS.search(record.getMessage()):
            failures.append(refused_by(service, int(status[1])))
        elif isinstance(error := sys.exception(), OSError):
            failures.append(not_reached(error))
    return False


@contextmanager
def reported_failures(service: str) -> Iterator[list[Failure]]:
    """Silence Apprise and urllib3 in this thread, yielding the failures that Apprise warns of."""
    for name in ("apprise", "urllib3.connection", "urllib3.connectionpool"):
        logging.getLogger(name).addFilter(_divert)
    logging.getLogger("apprise").setLevel(logging.WARNING)
    failures: list[Failure] = []
    token = _sending.set((service, failures))
    try:
        yield failures
    finally:
        _sending.reset(token)
