"""How a piece of work says how far it has come, and learns that it should stop."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, TypeVar

from models.db.errors import Conflict

Item = TypeVar("Item")
Stage = Literal["waiting", "working", "reading", "checking", "storing", "writing"]
Listener = Callable[[Stage, int], None]

_listeners: ContextVar[tuple[Listener, ...]] = ContextVar("listeners", default=())


class Cancelled(Conflict):
    def __init__(self) -> None:
        super().__init__("cancelled", "This was cancelled, and nothing was stored.")


def report(stage: Stage, progress_pct: int) -> None:
    """Tell whoever listens. It may raise `Cancelled`, so never call it after the last commit."""
    for listener in _listeners.get():
        listener(stage, progress_pct)


def reported(
    items: Iterable[Item], count: int, stage: Stage, from_pct: int = 0, to_pct: int = 100
) -> Iterator[Item]:
    """Yield `count` items, and report as they are taken."""
    last_pct = None
    for done, item in enumerate(items):
        progress_pct = from_pct + (to_pct - from_pct) * done // max(count, done + 1)
        if progress_pct != last_pct:
            report(stage, last_pct := progress_pct)
        yield item


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Pass this thread's reports to one more listener."""
    token = _listeners.set((*_listeners.get(), listener))
    try:
        yield
    finally:
        _listeners.reset(token)
