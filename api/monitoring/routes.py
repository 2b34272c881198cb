"""The farm's overview, map and costs, a block's trend, and its visits compared."""

from typing import Annotated, Any
from uuid import UUID

from fastapi import APIRouter, Query

from api.http.auth import Viewer
from api.http.dependencies import Db
from api.http.paging import Page, Paging
from api.jobs.heavy import heavy
from api.monitoring import trends
from api.monitoring.costs import CostsOut, farm_costs
from api.monitoring.farm_map import MapOut, SeasonOut, farm_layout, season
from api.monitoring.history import load_histories
from api.monitoring.meters import refresh_for_reading
from api.monitoring.overview import farm_overview
from api.monitoring.overview_schemas import OverviewOut
from api.monitoring.trend_schemas import ComparisonOut, TrendOut, VisitVerdictOut
from models.db.base import utc_now
from models.evaluations.current import list_visits
from models.farms.block_tables import Block
from models.farms.blocks import list_blocks

router = APIRouter(tags=["trends"])

# After a large import the page appears at once, and fills in as the blocks are analysed.
_ANALYSIS_BUDGET_S = 2.0
_FEW_VISITS = 500  # analysed in less time than a job process takes to start


def _is_light(given: dict[str, Any]) -> bool:
    with given["access"].read() as scope:
        return bool(given.get("block_id")) or list_visits(scope, 1, 0)[1] <= _FEW_VISITS


@router.get("/overview")
def get_overview(access: Viewer, database: Db, station_id: UUID | None = None) -> OverviewOut:
    """Every block in use, or one station's, most urgent first, with the stations and the totals."""
    return farm_overview(database, access.farm_id, _ANALYSIS_BUDGET_S, station_id=station_id)


@router.get("/map")
def get_map(access: Viewer) -> MapOut:
    """Where the blocks in use are, in metres on one plane, ready to draw."""
    with access.read() as scope:
        return MapOut.model_validate(farm_layout(scope))


@router.get("/seasons")
@heavy("analysis", unless=_is_light)
def list_seasons(access: Viewer, window: Paging) -> Page[SeasonOut]:
    """How each block in use stood at every visit. Each page is analysed as it is asked for."""
    with access.read() as scope:
        rows, total = list_blocks(scope, False, window.limit, window.offset)
        histories = load_histories(scope, [row.id for row in rows])
    return window.page(map(season, histories), total)


@router.get("/costs")
@heavy("analysis", unless=_is_light)
def get_costs(access: Viewer, block_id: UUID | None = None) -> CostsOut:
    """The yearly cost of poor uniformity and what treatments saved, for every block or for one."""
    with access.read() as scope:
        return farm_costs(scope, utc_now(), [scope.get(Block, block_id).id] if block_id else None)


@router.get("/blocks/{block_id}/trend")
def get_trend(block_id: UUID, access: Viewer) -> TrendOut:
    """A block's visits through time, with the likely cause, the forecast and its treatments."""
    refresh_for_reading(access.database, access.farm_id, _ANALYSIS_BUDGET_S)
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
