"""Making each block's yardstick when a phone first asks, so that the overview never waits."""

import logging
import time
from dataclasses import replace
from uuid import UUID

from pydantic import TypeAdapter

from api.monitoring.cache import ANALYSIS_VERSION, batches, refresh
from api.monitoring.history import BlockRecords, load_histories
from evaluation.clogging import History
from evaluation.clogging.trend import block_yardstick
from evaluation.clogging.yardstick import PROFILE_POSITIONS, Yardstick
from evaluation.hydraulics import expected_at
from models.db.database import Database
from models.db.errors import Unavailable
from models.farms.lateral_setup import lateral_setup
from models.farms.scope import FarmScope
from models.monitoring.status_cache import stale_blocks
from models.monitoring.yardsticks import load_current, save_yardsticks

logger = logging.getLogger(__name__)

BUDGET_S = 3.0
"""How long one request may analyse. The phone asks again for the blocks that were not reached."""
AS_JSON: TypeAdapter[Yardstick | None] = TypeAdapter(Yardstick | None)


def bring_up_to_date(database: Database, farm_id: UUID) -> None:
    """Analyse changed blocks and make their yardsticks. Call it outside any transaction."""
    deadline = time.monotonic() + BUDGET_S
    with database.read() as session:
        stale = stale_blocks(session, ANALYSIS_VERSION, farm_id).get(farm_id, [])
    try:
        refresh(database, farm_id, stale, budget_s=BUDGET_S / 2)
        _make_missing(database, farm_id, deadline)
    except Unavailable as error:
        # A full disk must not keep the list of blocks from a phone.
        logger.warning("Yardsticks could not be stored", extra={"cause": error.cause})


def _make_missing(database: Database, farm_id: UUID, deadline: float) -> None:
    with database.read() as session:
        statuses = load_current(FarmScope(session, farm_id), ANALYSIS_VERSION)
        missing = [block_id for block_id, row in statuses.items() if row.yardstick_json is None]
    for batch in batches(missing):
        with database.read() as session:
            histories = load_histories(FarmScope(session, farm_id), batch)
        made = [(each.setup.block, AS_JSON.dump_json(_made(each)).decode()) for each in histories]
        with database.write() as session:
            save_yardsticks(FarmScope(session, farm_id), made, ANALYSIS_VERSION)
        if time.monotonic() >= deadline:
            return


def _made(records: BlockRecords) -> Yardstick | None:
    """None for a block that cannot be analysed, which stops no other."""
    block = records.setup.block
    try:
        history = History(records.measured_visits(), records.settings(), records.treatments())
        yardstick = block_yardstick(history)
        inlets_kpa = (visit.inlet_pressure_kpa for visit in reversed(history.visits))
        clean = expected_at(
            lateral_setup(block, records.setup.emitter_model),
            PROFILE_POSITIONS,
            next(filter(None, inlets_kpa), block.inlet_pressure_kpa),
        )
        if clean is not None and clean.flow_l_h.all():
            yardstick = replace(yardstick, clean_flows=tuple(clean.flow_l_h.round(3).tolist()))
        # A figure that is not finite is written as null, and must fail here and not in sync.
        return AS_JSON.validate_json(AS_JSON.dump_json(yardstick))
    except Exception:
        logger.exception("A block's yardstick failed", extra={"block_id": str(block.id)})
        return None
