"""What came back after each treatment, and which treatments have worked on the farm."""

import logging
from datetime import date, datetime

from api.care.schemas import CaseOut, OutcomesOut
from api.monitoring.cache import batches
from api.monitoring.history import BlockRecords, load_histories
from evaluation.care.outcomes import Case, block_cases, track_record
from evaluation.clogging import History
from models.care.records import treated_block_ids
from models.farms.scope import FarmScope

logger = logging.getLogger(__name__)


def farm_outcomes(scope: FarmScope, visited_since: datetime | None = None) -> OutcomesOut:
    """Return the cases of every treated block, or of those that were visited since a moment."""
    found = [
        (history.setup.block, case)
        for batch in batches(treated_block_ids(scope, visited_since))
        for history in load_histories(scope, batch)
        for case in _cases(history)
    ]
    found.sort(key=lambda pair: pair[1].checked_on or date.min, reverse=True)
    cases = [
        CaseOut.model_validate(
            vars(case) | {"block_id": block.id, "block_name": block.name, "helped": case.helped}
        )
        for block, case in found
    ]
    treatments = track_record(case for _, case in found)
    return OutcomesOut.model_validate({"treatments": treatments, "cases": cases})


def _cases(history: BlockRecords) -> list[Case]:
    """A block that cannot be analysed, which the overview says, stops no other."""
    try:
        block = History(history.measured_visits(), history.settings(), history.treatments())
        return block_cases(block, [entry.product for entry in history.log])
    except Exception:
        block_id = str(history.setup.block.id)
        logger.exception("A block could not be analysed", extra={"block_id": block_id})
        return []
