"""Running the schedule inside the server. Every worker does; the database settles who does what."""

import logging
import threading
import time
from collections.abc import Callable
from datetime import timedelta
from uuid import uuid4

from api.alerts.one_pass import Pass
from api.alerts.outbox import Outbox
from api.jobs.pool import Pool
from api.settings import Settings
from models.db.base import utc_now
from models.db.database import Database
from models.db.errors import Unavailable
from models.jobs.staging import sweep
from models.monitoring.status_cache import take_turn

logger = logging.getLogger(__name__)

LONGEST_SETTLE_S = 15.0
TURN = timedelta(seconds=30)
STOP_WAIT_S = 15.0


class Scheduler:
    """Two threads, so that a long analysis never holds back an alert that is ready to go."""

    def __init__(self, database: Database, settings: Settings, pool: Pool | None = None) -> None:
        self._database = database
        self._pool = pool
        interval_s = settings.schedule_interval_s
        self._settle = timedelta(seconds=min(LONGEST_SETTLE_S, interval_s))
        self._id = uuid4()
        self._stopping = threading.Event()
        self._outbox = Outbox(database, settings, stopping=self._stopping)
        self._threads = [
            threading.Thread(target=self._repeat, args=(work, wait_s), name=name, daemon=True)
            for name, work, wait_s in (
                ("analysis", self._analyse, interval_s),
                # More often, so that a block is judged soon after it has settled.
                ("alerts", self._alert, interval_s / 4),
            )
        ]

    def start(self) -> None:
        """Begin at once, which catches up with whatever fell due while the server was down."""
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        """Let the step in hand finish. A message cut short is sent again when its lease ends."""
        self._stopping.set()
        deadline = time.monotonic() + STOP_WAIT_S
        for thread in self._threads:
            thread.join(max(0.0, deadline - time.monotonic()))
        if self._pool:
            self._pool.close()

    def _repeat(self, work: Callable[[], None], wait_s: float) -> None:
        while not self._stopping.is_set():
            try:
                work()
            except Unavailable as error:
                logger.warning("The schedule waits for the database", extra={"cause": error.cause})
            except Exception:
                logger.exception("A scheduled pass failed")
            self._stopping.wait(wait_s)

    def _analyse(self) -> None:
        Pass(self._database, pool=self._pool).analyse(go_on=self._has_turn)
        sweep(self._database)

    def _alert(self) -> None:
        work = Pass(self._database, settle=self._settle, pool=self._pool)
        work.judge(go_on=lambda: not self._stopping.is_set())
        work.write_summaries()
        counts = work.counts + self._outbox.deliver()
        if counts:
            logger.info("Alerts were brought up to date", extra=dict(counts))

    def _has_turn(self) -> bool:
        if self._stopping.is_set():
            return False
        with self._database.write() as session:
            return take_turn(session, self._id, utc_now(), TURN)
