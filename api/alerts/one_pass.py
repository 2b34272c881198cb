"""The scheduled work: analyse changed blocks, judge them, and write the digests that are due.

What is due is read from the database and never from a timer, so a pass after any downtime
catches up, and passes in several processes at once agree.
"""

import logging
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import partial
from uuid import UUID

from api.alerts.digest import digests_due, queue_digest
from api.alerts.judge import judge_blocks
from api.alerts.upgrade_summary import queue_upgrade_summary
from api.jobs.pool import Job, Pool
from api.monitoring.cache import ANALYSIS_VERSION, batches, refresh
from api.monitoring.meters import refresh_meters
from models.alerts.fresh_judgement import farms_judged_afresh
from models.db.base import utc_now
from models.db.database import Database
from models.db.errors import Unavailable
from models.farms.scope import FarmScope
from models.jobs.staging import sweep
from models.monitoring.status_cache import blocks_to_judge, count_stale_visits, stale_blocks

logger = logging.getLogger(__name__)

# Enough for most farms whole, so that their alerts of one kind can go out as one list.
JUDGED_AT_ONCE = 300
# Opening 300 alerts would hold SQLite's one lock for most of a second. There it goes in steps, with
# a pause for the uploads, and the list is still whole unless another worker sends in between.
_JUDGED_ON_SQLITE, _PAUSE_S = 50, 0.02
MOST_JUDGED_IN_THREAD = 100  # of one farm: a quarter of a second if each opens an alert
# Fewer visits than this are analysed in less time than a process takes to start.
VISITS_FOR_PROCESSES = 2000
_BLOCK_AS_VISITS = 8  # what a block costs before its first visit


@dataclass
class Pass:
    """One pass, over every farm or over one. `counts` says what it did.

    A block is judged only once it has been unchanged for `settle`, so that a phone sending weeks
    of visits one by one raises alerts for the last of them alone. A large analysis is spread over
    the processes of `pool`.
    """

    database: Database
    farm_id: UUID | None = None
    settle: timedelta = timedelta(0)
    clock: Callable[[], datetime] = utc_now
    pool: Pool | None = None
    counts: Counter[str] = field(default_factory=Counter)

    def run(self) -> Counter[str]:
        """Do everything but the sending."""
        self.analyse()
        self.judge()
        self.write_summaries()
        if self.farm_id is None:
            sweep(self.database)
        return self.counts

    def analyse(self, go_on: Callable[[], bool] = lambda: True) -> None:
        """Bring statuses up to date, asking `go_on` before each batch."""
        self.counts["errors"] += refresh_meters(self.database, self.farm_id, go_on=go_on)
        with self.database.read() as session:
            stale = stale_blocks(session, ANALYSIS_VERSION, self.farm_id)
            pool = self.pool if stale else None
            many = VISITS_FOR_PROCESSES - _BLOCK_AS_VISITS * sum(map(len, stale.values()))
            if pool and many > 0 and count_stale_visits(session, ANALYSIS_VERSION, many) < many:
                pool = None
        running: dict[Future[Counter[str]], UUID] = {}
        for farm_id, batch in _smallest_first(stale):
            if not go_on():
                break
            call = partial(_analyse, self.database, farm_id, batch, self.clock())
            if pool is None:
                with self._contained(farm_id):
                    self.counts += call()
                continue
            running[pool.submit(Job("schedule", call))] = farm_id
            # One more than can run, so that no core waits while the turn is renewed.
            self._collect(running, leave=pool.each)
        self._collect(running, leave=0)

    def _collect(self, running: dict[Future[Counter[str]], UUID], leave: int) -> None:
        while len(running) > leave:
            for done in wait(running, return_when=FIRST_COMPLETED).done:
                with self._contained(running.pop(done)):
                    self.counts += done.result()

    def judge(self, go_on: Callable[[], bool] = lambda: True) -> None:
        """Open, update and close alerts, each together with its messages."""
        with self.database.read() as session:
            due = blocks_to_judge(session, self.clock(), self.settle, self.farm_id)
        for farm_id, block_ids in due.items():
            if not go_on():
                return
            pool = self.pool if len(block_ids) > MOST_JUDGED_IN_THREAD else None
            now, size = (
                self.clock(),
                _JUDGED_ON_SQLITE if self.database.is_sqlite else JUDGED_AT_ONCE,
            )
            for step, batch in enumerate(batches(block_ids, size)):
                if step:
                    time.sleep(_PAUSE_S)
                call = partial(_judge, self.database, farm_id, batch, now)
                with self._contained(farm_id):
                    # Under another owner than the analysis, so that it never waits behind that.
                    self.counts += pool.submit(Job("alerts", call)).result() if pool else call()

    def write_summaries(self) -> None:
        """Queue the digests that have fallen due, and what an upgrade has found."""
        now = self.clock()
        with self.database.read() as session:
            upgraded = farms_judged_afresh(session)
        for farm_id in upgraded:
            if self.farm_id in (None, farm_id):
                with self._contained(farm_id):
                    queue_upgrade_summary(self.database, farm_id, now)
        for farm_id, due_at in digests_due(self.database, now):
            if self.farm_id in (None, farm_id):
                with self._contained(farm_id):
                    self.counts["digests"] += queue_digest(self.database, farm_id, due_at, now)

    @contextmanager
    def _contained(self, farm_id: UUID) -> Iterator[None]:
        """Keep one farm's fault from stopping the alerts of all the others."""
        try:
            yield
        except Unavailable:
            raise
        except Exception:
            logger.exception("Scheduled work failed for a farm", extra={"farm_id": str(farm_id)})
            self.counts["errors"] += 1


def _smallest_first(stale: dict[UUID, list[UUID]]) -> Iterator[tuple[UUID, Sequence[UUID]]]:
    """In this order, one farm's great import keeps no other waiting."""
    for farm_id, block_ids in sorted(stale.items(), key=lambda farm: len(farm[1])):
        for batch in batches(block_ids):
            yield farm_id, batch


def _analyse(
    database: Database, farm_id: UUID, block_ids: Sequence[UUID], now: datetime
) -> Counter[str]:
    statuses = refresh(database, farm_id, block_ids, now=now)
    return Counter(analysed=len(statuses), errors=sum(status.failed for status in statuses))


def _judge(
    database: Database, farm_id: UUID, block_ids: Sequence[UUID], now: datetime
) -> Counter[str]:
    with database.write() as session:
        return judge_blocks(FarmScope(session, farm_id), block_ids, now)


def update_farm(database: Database, farm_id: UUID) -> None:
    """Bring one farm's statuses and alerts up to date now. Call it outside any transaction."""
    Pass(database, farm_id).run()
