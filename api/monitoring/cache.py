"""Keeping each block's status up to date. An upload only marks it stale; the work is done here."""

import logging
import time
from collections.abc import Iterator, Sequence
from datetime import datetime
from importlib.metadata import version
from uuid import UUID

from api.monitoring.history import BlockRecords, load_histories
from api.monitoring.status import CachedStatus, summarise
from evaluation import clogging
from models.db.base import utc_now
from models.db.database import Database
from models.farms.scope import FarmScope
from models.monitoring.status_cache import save_statuses

logger = logging.getLogger(__name__)

# Every release analyses afresh. Between releases, raise the last number when CachedStatus changes.
ANALYSIS_VERSION = f"{version('dripwatch')}/{clogging.VERSION}/5"
BATCH_SIZE = 25


def batches(block_ids: Sequence[UUID], size: int = BATCH_SIZE) -> Iterator[Sequence[UUID]]:
    """Split blocks into groups that keep transactions short and memory small."""
    for start in range(0, len(block_ids), size):
        yield block_ids[start : start + size]


def analyse(history: BlockRecords) -> CachedStatus:
    """Return a block's status. One that cannot be analysed is marked so, and stops no other."""
    block = history.setup.block
    if block.archived:
        return CachedStatus(visit_count=len(history.visits))
    try:
        found = clogging.block_status(
            history.measured_visits(), history.settings(), history.treatments()
        )
        return summarise(history, found.latest, found.relative_flow_pct)
    except Exception:
        logger.exception("A block could not be analysed", extra={"block_id": str(block.id)})
        return CachedStatus(failed=True, visit_count=len(history.visits))


def refresh(
    database: Database,
    farm_id: UUID,
    block_ids: Sequence[UUID],
    *,
    now: datetime | None = None,
    budget_s: float | None = None,
) -> list[CachedStatus]:
    """Analyse blocks and store their statuses, giving up on the rest once the budget is spent.

    No transaction is open during the analysis, so uploads never wait for it.
    """
    deadline = float("inf") if budget_s is None else time.monotonic() + budget_s
    statuses: list[CachedStatus] = []
    for batch in batches(block_ids):
        with database.read() as session:
            histories = load_histories(FarmScope(session, farm_id), batch)
        summaries = []
        for history in histories:
            statuses.append(analyse(history))
            summaries.append((history.setup.block, statuses[-1].model_dump_json()))
            if time.monotonic() >= deadline:
                break
        with database.write() as session:
            save_statuses(
                FarmScope(session, farm_id), summaries, ANALYSIS_VERSION, now or utc_now()
            )
        if time.monotonic() >= deadline:
            break
    return statuses
