"""The two questions that a phone asks whenever it has a signal."""

from fastapi import APIRouter

from api.evaluations.schemas import EvaluationState
from api.farms.schemas import FarmOut
from api.field.meters import sync_meters
from api.field.schemas import SyncBlock, SyncCheckIn, SyncCheckOut, SyncOut
from api.field.yardsticks import BUDGET_S, bring_up_to_date
from api.http.auth import Viewer
from api.http.dependencies import Db
from api.monitoring.cache import ANALYSIS_VERSION
from api.monitoring.meters import refresh_for_reading
from models.evaluations import sync
from models.evaluations.current import load_latest
from models.evaluations.tables import Evaluation, Photo, Revision
from models.farms.block_tables import Block
from models.farms.blocks import load_setups
from models.farms.settings import get_farm
from models.maintenance.log import last_treated
from models.maintenance.tables import Maintenance
from models.monitoring.yardsticks import load_current

router = APIRouter(prefix="/sync", tags=["sync"])


@router.get("")
def get_snapshot(access: Viewer, database: Db, analyse: bool = True) -> SyncOut:
    """Return the farm and all its blocks, each with its last visit and state, as of one moment.

    Without `analyse`, blocks that have changed are left `updating`.
    """
    if analyse:
        bring_up_to_date(database, access.farm_id)
        refresh_for_reading(database, access.farm_id, BUDGET_S)
    with access.read() as scope:
        farm, setups, latest = get_farm(scope), load_setups(scope), load_latest(scope)
        treated, statuses = last_treated(scope), load_current(scope, ANALYSIS_VERSION)
        meters = sync_meters(scope, statuses)
    blocks = [
        SyncBlock.of(setup, latest.get(block_id), treated.get(block_id), statuses.get(block_id))
        for block_id, setup in setups.items()
    ]
    for block in blocks:
        block.meter = meters.get(block.id)
    return SyncOut(farm=FarmOut.of(farm, access.role), blocks=blocks)


def _as_a_phone_sees_it(evaluation: Evaluation) -> EvaluationState:
    """A phone of 0.1.0 would say that a manager had removed a part that was only joined."""
    state = EvaluationState.model_validate(evaluation)
    return state.model_copy(update={"removed": state.removed and state.joined_into_id is None})


@router.post("/check")
def check_records(body: SyncCheckIn, access: Viewer) -> SyncCheckOut:
    """Say which of a phone's records are not here, as after a restore. This changes nothing."""
    with access.read() as scope:
        states = sync.evaluation_states(scope, body.evaluation_ids)
        return SyncCheckOut(
            missing_block_ids=sync.missing_ids(scope, Block, body.block_ids),
            missing_revision_ids=sync.missing_ids(scope, Revision, body.revision_ids),
            missing_photo_ids=sync.missing_ids(scope, Photo, body.photo_ids),
            missing_maintenance_ids=sync.missing_ids(scope, Maintenance, body.maintenance_ids),
            evaluations=list(map(_as_a_phone_sees_it, states)),
        )
