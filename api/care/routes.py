"""Treatment plans, the work list, and what treatments have achieved."""

from typing import Annotated
from uuid import UUID

from fastapi import APIRouter, Query

from api.care.blocks import block_plan
from api.care.outcomes import farm_outcomes
from api.care.schemas import ChoicesIn, OfflineWorkOut, OutcomesOut, PlanOut, RangesOut, WorkOut
from api.care.work import WorkList
from api.http.auth import Manager, Viewer
from api.http.dependencies import Db
from api.monitoring.overview import farm_overview
from evaluation.care import limits
from evaluation.care.cautions import BUCKET_TEST
from models.care.products import set_choices

router = APIRouter(tags=["care"])

# After a large import the list appears at once, and fills in as the blocks are analysed.
_ANALYSIS_BUDGET_S = 2.0


@router.get("/blocks/{block_id}/plan")
def get_plan(block_id: UUID, access: Viewer) -> PlanOut:
    """A block's treatment plan: each remedy with its steps, or the questions still to answer."""
    with access.read() as scope:
        return block_plan(scope, block_id)


@router.patch("/blocks/{block_id}/plan")
def choose_for_plan(block_id: UUID, body: ChoicesIn, access: Manager) -> PlanOut:
    """Change the block's product, dose or other choices, and return the plan that follows."""
    with access.write() as scope:
        set_choices(scope, block_id, body.model_dump(exclude_unset=True))
    return get_plan(block_id, access)


@router.get("/dose-ranges")
def get_dose_ranges(access: Viewer) -> RangesOut:
    """The ranges within which doses, times and strengths may be chosen, and the bucket test."""
    return RangesOut.model_validate(
        {
            "regimes": [{"regime": name} | vars(each) for name, each in limits.REGIMES.items()],
            "strength_pct": limits.STRENGTH_PCT,
            "acid_min": limits.ACID_MINUTES,
            "target_ph": limits.TARGET_PH,
            "bucket_test": BUCKET_TEST,
        }
    )


@router.get("/work")
def get_work(
    access: Viewer,
    database: Db,
    days_ahead: Annotated[int, Query(ge=0, le=366, description="Also care due this soon.")] = 0,
) -> WorkOut:
    """One card for each block that needs something."""
    overview = farm_overview(database, access.farm_id, _ANALYSIS_BUDGET_S)
    with access.read() as scope:
        return WorkList(scope, overview).work(days_ahead)


@router.get("/work/offline")
def get_offline_work(access: Viewer, database: Db) -> OfflineWorkOut:
    """The next two weeks' work with each block's plan, for a phone to keep."""
    overview = farm_overview(database, access.farm_id, _ANALYSIS_BUDGET_S)
    with access.read() as scope:
        return WorkList(scope, overview).offline()


@router.get("/work/outcomes")
def get_outcomes(access: Viewer, database: Db) -> OutcomesOut:
    """What came back after each treatment, and which treatments have worked."""
    return farm_outcomes(database, access.farm_id, _ANALYSIS_BUDGET_S)
