"""Laboratory analyses of each water source."""

from uuid import UUID

from fastapi import APIRouter

from api.http.auth import Manager, Viewer
from api.http.filters import Filtered, FilteredPage
from api.water.ratings import rate_analysis, source_history
from api.water.schemas import WaterAnalysisIn, WaterAnalysisOut, WaterHistoryOut
from models.water import analyses
from models.water.tables import StoredWaterAnalysis

router = APIRouter(tags=["water"])


@router.get("/water-sources/{source_id}/analyses")
def list_water_analyses(
    source_id: UUID, access: Viewer, window: Filtered, removed: bool | None = None
) -> FilteredPage[WaterAnalysisOut]:
    """A source's analyses, newest first, each with its ratings."""
    with window.read(access, StoredWaterAnalysis, "sampled_on") as scope:
        rows, total = analyses.list_analyses(
            scope, source_id, window.removed(removed), window.limit, window.offset
        )
    return window.page(map(rate_analysis, rows), total)


@router.get("/water-sources/{source_id}/history")
def get_water_history(source_id: UUID, access: Viewer) -> WaterHistoryOut:
    """A source's figures over time, and its EU class over a year of samples."""
    with access.read() as scope:
        return source_history(scope, source_id)


@router.post("/water-sources/{source_id}/analyses", status_code=201)
def add_water_analysis(source_id: UUID, body: WaterAnalysisIn, access: Manager) -> WaterAnalysisOut:
    """Record an analysis."""
    with access.write() as scope:
        row = analyses.add_analysis(scope, source_id, body.sampled_on, body.notes, **body.figures())
    return rate_analysis(row)


@router.delete("/water-analyses/{analysis_id}")
def remove_water_analysis(analysis_id: UUID, access: Manager) -> WaterAnalysisOut:
    """Hide an analysis. This can be undone."""
    with access.write() as scope:
        return rate_analysis(analyses.set_removed(scope, analysis_id, True))


@router.post("/water-analyses/{analysis_id}/restore")
def restore_water_analysis(analysis_id: UUID, access: Manager) -> WaterAnalysisOut:
    """Bring back a removed analysis."""
    with access.write() as scope:
        return rate_analysis(analyses.set_removed(scope, analysis_id, False))
