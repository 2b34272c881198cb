"""Laboratory analyses of each water source."""

from uuid import UUID

from fastapi import APIRouter

from api.auth import Manager, Viewer
from api.monitoring.water import rate_analysis
from api.paging import Page, Paging
from api.schemas.water import WaterAnalysisIn, WaterAnalysisOut
from models import water_analyses

router = APIRouter(tags=["water"])


@router.get("/water-sources/{source_id}/analyses")
def list_water_analyses(
    source_id: UUID, access: Viewer, window: Paging, removed: bool = False
) -> Page[WaterAnalysisOut]:
    """A source's analyses, newest first, each with its clogging hazard and reuse category."""
    with access.read() as scope:
        rows, total = water_analyses.list_analyses(
            scope, source_id, removed, window.limit, window.offset
        )
    return window.page(map(rate_analysis, rows), total)


@router.post("/water-sources/{source_id}/analyses", status_code=201)
def add_water_analysis(source_id: UUID, body: WaterAnalysisIn, access: Manager) -> WaterAnalysisOut:
    """Record an analysis."""
    with access.write() as scope:
        row = water_analyses.add_analysis(
            scope, source_id, body.sampled_on, body.notes, **body.figures()
        )
    return rate_analysis(row)


@router.delete("/water-analyses/{analysis_id}")
def remove_water_analysis(analysis_id: UUID, access: Manager) -> WaterAnalysisOut:
    """Hide an analysis. This can be undone."""
    with access.write() as scope:
        return rate_analysis(water_analyses.set_removed(scope, analysis_id, True))


@router.post("/water-analyses/{analysis_id}/restore")
def restore_water_analysis(analysis_id: UUID, access: Manager) -> WaterAnalysisOut:
    """Bring back a removed analysis."""
    with access.write() as scope:
        return rate_analysis(water_analyses.set_removed(scope, analysis_id, False))
