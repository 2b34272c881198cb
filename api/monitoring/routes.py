"""The farm's overview, a block's trend, and its visits compared."""

from typing import Annotated
from uuid import UUID

from fastapi import APIRouter, Query

from api.http.auth import Viewer
from api.http.dependencies import Db
from api.monitoring import trends
from api.monitoring.overview import farm_overview
from api.monitoring.overview_schemas import OverviewOut
from api.monitoring.trend_schemas import ComparisonOut, TrendOut, VisitVerdictOut

router = APIRouter(tags=["trends"])

# After a large import the page appears at once, and fills in as the blocks are analysed.
_ANALYSIS_BUDGET_S = 2.0


@router.get("/overview")
def get_overview(access: Viewer, database: Db) -> OverviewOut:
    """Every block in use, most urgent first, with the farm's pooled uniformity and its cost."""
    return farm_overview(database, access.farm_id, _ANALYSIS_BUDGET_S)


@router.get("/blocks/{block_id}/trend")
def get_trend(block_id: UUID, access: Viewer) -> TrendOut:
    """A block's visits through time, with the likely cause, the forecast and its treatments."""
    with access.read() as scope:
        return trends.block_trend(scope, block_id)


@router.get("/evaluations/{evaluation_id}/verdict")
def get_verdict(evaluation_id: UUID, access: Viewer) -> VisitVerdictOut:
    """That visit's verdict, judged with the block's history up to it."""
    with access.read() as scope:
        return trends.visit_verdict(scope, evaluation_id)


@router.get("/blocks/{block_id}/comparison")
def compare_visits(
    block_id: UUID,
    access: Viewer,
    evaluation_id: Annotated[list[UUID] | None, Query(max_length=30)] = None,
) -> ComparisonOut:
    """ANOVA and Tukey letters for the visits named, or else for the last ten."""
    with access.read() as scope:
        return trends.compare(scope, block_id, evaluation_id or [])
