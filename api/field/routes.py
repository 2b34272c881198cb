"""The questions that a phone asks whenever it has a signal."""

from fastapi import APIRouter, Response

from api.care.routes import get_offline_work
from api.evaluations.schemas import EvaluationState
from api.field.meters import missing_readings
from api.field.schemas import SyncCheckIn, SyncCheckOut, SyncOut
from api.field.snapshot import take_snapshot
from api.field.versions import (
    NOT_MODIFIED,
    ChangesOut,
    IfNoneMatch,
    changes_unless_held,
    whole_unless_held,
)
from api.http.auth import Viewer
from api.http.dependencies import Db
from models.evaluations import sync
from models.evaluations.tables import Evaluation, Photo, Revision
from models.farms.block_tables import Block
from models.maintenance.tables import Maintenance

router = APIRouter(prefix="/sync", tags=["sync"])


@router.get("", response_model=SyncOut, responses=NOT_MODIFIED)
def get_snapshot(access: Viewer, analyse: bool = True, if_none_match: IfNoneMatch = "") -> Response:
    """Return the farm and all its blocks, each with its last visit and state, as of one moment.

    Without `analyse`, blocks that have changed are left `updating`.
    """
    return whole_unless_held(take_snapshot(access, analyse), if_none_match)


@router.get("/changes", response_model=ChangesOut, responses=NOT_MODIFIED)
def get_changes(access: Viewer, analyse: bool = True, if_none_match: IfNoneMatch = "") -> Response:
    """Return how `GET /sync` differs from the version that the client holds."""
    return changes_unless_held(take_snapshot(access, analyse), if_none_match, access)


@router.get("/work", response_model=ChangesOut, responses=NOT_MODIFIED)
def get_work_changes(access: Viewer, database: Db, if_none_match: IfNoneMatch = "") -> Response:
    """Return how `GET /work/offline` differs from the version that the client holds."""
    return changes_unless_held(get_offline_work(access, database), if_none_match, access)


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
            missing_meter_ids=missing_readings(scope, body.meter_readings),
            evaluations=list(map(_as_a_phone_sees_it, states)),
        )
