"""Serve simultaneous requests together, so that they share one transaction and one commit."""

import asyncio
from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

from fastapi.concurrency import run_in_threadpool

Key = TypeVar("Key", bound=Hashable)
Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

LARGEST_BATCH = 64


class Batcher(Generic[Key, Item, Outcome]):
    """Runs `work(key, items)` in a thread, and gives each caller its own outcome.

    Nothing waits for company: a batch is whatever arrived, under one key, while the one before
    it ran. So an item is always served by work that began after it was submitted. What `work`
    raises, it raises for the whole batch, so a fault of one item must be an outcome instead.
    """

    def __init__(self, work: Callable[[Key, list[Item]], Sequence[Outcome]]) -> None:
        self._work = work
        self._lines: dict[Hashable, list[tuple[Item, asyncio.Future[Outcome]]]] = {}
        self._tasks: set[asyncio.Task[None]] = set()  # the loop itself holds them only weakly

    async def submit(self, key: Key, item: Item) -> Outcome:
        """Return this item's outcome, once its batch is done."""
        loop = asyncio.get_running_loop()
        if (loop, key) not in self._lines:
            self._lines[loop, key] = []
            task = loop.create_task(self._serve(loop, key))
            self._tasks.add(task)
            task.add_done_callback(self._tasks.discard)
        future: asyncio.Future[Outcome] = loop.create_future()
        self._lines[loop, key].append((item, future))
        return await future

    async def _serve(self, loop: asyncio.AbstractEventLoop, key: Key) -> None:
        line = self._lines[loop, key]
        try:
            while batch := line[:LARGEST_BATCH]:
                await self._settle(key, batch)
                del line[: len(batch)]
        finally:
            for _, future in self._lines.pop((loop, key)):
                future.cancel()  # some are left only if the server is stopping

    async def _settle(self, key: Key, batch: list[tuple[Item, asyncio.Future[Outcome]]]) -> None:
        try:
            outcomes = await run_in_threadpool(self._work, key, [item for item, _ in batch])
            for (_, future), outcome in zip(batch, outcomes, strict=True):
                if not future.done():
                    future.set_result(outcome)
        except Exception as error:
            for _, future in batch:
                if not future.done():
                    future.set_exception(error)
