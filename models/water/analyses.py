"""Laboratory analyses of a water source."""

from datetime import date
from uuid import UUID

from sqlmodel import col

from models.farms import audit
from models.farms.block_tables import WaterSource
from models.farms.scope import FarmScope
from models.water.tables import StoredWaterAnalysis

_NEWEST_FIRST = (
    col(StoredWaterAnalysis.sampled_on).desc(),
    col(StoredWaterAnalysis.received_at).desc(),
)


def add_analysis(
    scope: FarmScope, source_id: UUID, sampled_on: date, notes: str | None = None, **figures: float
) -> StoredWaterAnalysis:
    """Store an analysis. Figures are named as in `evaluation.water.WaterAnalysis`."""
    source = scope.get(WaterSource, source_id)
    analysis = StoredWaterAnalysis(
        farm_id=scope.farm_id,
        water_source_id=source.id,
        sampled_on=sampled_on,
        figures=figures,
        notes=notes,
        recorded_by=scope.actor,
    )
    audit.record(scope, "water_analysis.added", subject=source.name, subject_id=analysis.id)
    return scope.add(analysis)


def list_analyses(
    scope: FarmScope, source_id: UUID, removed: bool | None, limit: int, offset: int
) -> tuple[list[StoredWaterAnalysis], int]:
    """Return a page of one source's analyses, newest first."""
    query = scope.select(StoredWaterAnalysis).where(
        StoredWaterAnalysis.water_source_id == scope.get(WaterSource, source_id).id
    )
    if removed is not None:
        query = query.where(StoredWaterAnalysis.removed == removed)
    return scope.page(query.order_by(*_NEWEST_FIRST), limit, offset)


def all_analyses(scope: FarmScope, source_id: UUID) -> list[StoredWaterAnalysis]:
    """Return every analysis of a source that is not removed, oldest first."""
    query = scope.select(StoredWaterAnalysis).where(
        StoredWaterAnalysis.water_source_id == source_id, ~col(StoredWaterAnalysis.removed)
    )
    return list(reversed(scope.session.exec(query.order_by(*_NEWEST_FIRST)).all()))


def set_removed(scope: FarmScope, analysis_id: UUID, removed: bool) -> StoredWaterAnalysis:
    """Hide an analysis, or bring it back."""
    analysis = scope.get(StoredWaterAnalysis, analysis_id, lock=True)
    if analysis.removed != removed:
        analysis.removed = removed
        audit.record(
            scope,
            "water_analysis.removed" if removed else "water_analysis.restored",
            subject=scope.get(WaterSource, analysis.water_source_id).name,
            subject_id=analysis.id,
        )
    return analysis
