"""What came back after each treatment, and which treatments have worked on the farm."""

import logging
import time
from collections.abc import Iterable, Iterator
from datetime import date
from uuid import UUID

from pydantic import TypeAdapter

from api.care.schemas import CaseOut, OutcomesOut
from api.monitoring.cache import ANALYSIS_VERSION
from api.monitoring.history import BlockRecords, load_histories
from evaluation.care.outcomes import Case, block_cases, track_record
from evaluation.clogging import History
from models.care.case_cache import load_cases, save_cases
from models.care.tables import BlockCases
from models.db.database import Database
from models.db.errors import Unavailable
from models.farms.scope import FarmScope

logger = logging.getLogger(__name__)

_CASES = TypeAdapter(list[Case])


def farm_outcomes(database: Database, farm_id: UUID, budget_s: float) -> OutcomesOut:
    """Return every treated block's cases, first working out changed ones for at most `budget_s`."""
    with database.read() as session:
        blocks = load_cases(FarmScope(session, farm_id), ANALYSIS_VERSION)
    known = {block_id: stored for block_id, _, stored in blocks if stored}
    stale = [block_id for block_id, _, stored in blocks if not stored]
    if fresh := list(_work_out(database, farm_id, stale, budget_s)):
        known |= {row.block_id: row.cases_json for row in fresh}
        try:
            with database.write() as session:
                save_cases(FarmScope(session, farm_id), fresh)
        except Unavailable as error:
            # A full disk stops writing, not reading: what is known can still be shown.
            logger.warning("Cases could not be stored", extra={"cause": error.cause})
    found = [
        (case, {"block_id": block_id, "block_name": name, "helped": case.helped})
        for block_id, name, _ in blocks
        for case in _CASES.validate_json(known.get(block_id, "[]"))
    ]
    found.sort(key=lambda pair: pair[0].checked_on or date.min, reverse=True)
    return OutcomesOut.model_validate(
        {
            "treatments": track_record(case for case, _ in found),
            "cases": [CaseOut.model_validate(vars(case) | more) for case, more in found],
            "updating_count": len(blocks) - len(known),
        }
    )


def _work_out(
    database: Database, farm_id: UUID, block_ids: Iterable[UUID], budget_s: float
) -> Iterator[BlockCases]:
    deadline = time.monotonic() + budget_s
    for block_id in block_ids:
        with database.read() as session:
            histories = load_histories(FarmScope(session, farm_id), [block_id])
        for history in histories:
            yield BlockCases(
                farm_id=farm_id,
                block_id=block_id,
                block_version=history.setup.block.version,
                analysis_version=ANALYSIS_VERSION,
                cases_json=_CASES.dump_json(_cases(history)).decode(),
            )
        if time.monotonic() >= deadline:
            return


def _cases(history: BlockRecords) -> list[Case]:
    """A block that cannot be analysed, which the overview says, stops no other."""
    try:
        block = History(history.measured_visits(), history.settings(), history.treatments())
        return block_cases(block, [entry.product for entry in history.log])
    except Exception:
        block_id = str(history.setup.block.id)
        logger.exception("A block could not be analysed", extra={"block_id": block_id})
        return []
