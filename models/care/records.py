"""What care needs of other features' records, for many blocks and without their readings."""

from collections.abc import Collection
from datetime import date, datetime
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import and_, select
from sqlmodel import col

from evaluation.field_notes import Deposit
from evaluation.water import WaterAnalysis
from models.evaluations.tables import Evaluation, Revision
from models.farms.scope import FarmScope
from models.meters.tables import MeterDay
from models.water.tables import StoredWaterAnalysis


class VisitNotes(NamedTuple):
    """When a visit was made, and what it noted beside the catches."""

    id: UUID
    block_id: UUID
    dated_at: datetime
    hours: float | None
    measured_at: datetime | None
    inlet_pressure_kpa: float | None
    filter_inlet_kpa: float | None
    filter_outlet_kpa: float | None
    flush_water: Deposit | None


def load_visit_notes(scope: FarmScope, block_ids: Collection[UUID]) -> dict[UUID, list[VisitNotes]]:
    """Return each block's visits, oldest first."""
    columns = (
        getattr(Evaluation if name in Evaluation.model_fields else Revision, name)
        for name in VisitNotes._fields
    )
    is_current = and_(
        col(Revision.evaluation_id) == Evaluation.id, col(Revision.id) == Evaluation.revision_id
    )
    query = (
        select(*columns)
        .join_from(Evaluation, Revision, is_current)
        .where(scope.where(Evaluation), ~col(Evaluation.removed))
        .where(col(Evaluation.block_id).in_(block_ids))
        .order_by(col(Evaluation.dated_at), col(Evaluation.hours), col(Evaluation.received_at))
    )
    notes: dict[UUID, list[VisitNotes]] = {}
    for row in scope.session.connection().execute(query):
        notes.setdefault(row.block_id, []).append(VisitNotes(*row))
    return notes


def load_waters(scope: FarmScope) -> dict[UUID | None, WaterAnalysis]:
    """Return each source's latest value of every figure.

    A new count of bacteria must not hide the manganese of an older, fuller analysis.
    """
    table = StoredWaterAnalysis
    query = scope.select(table).where(~col(table.removed))
    figures: dict[UUID, dict[str, float]] = {}
    for row in scope.session.exec(query.order_by(col(table.sampled_on), col(table.received_at))):
        figures.setdefault(row.water_source_id, {}).update(row.figures)
    return {source_id: WaterAnalysis(**own) for source_id, own in figures.items()}


def load_run_hours(scope: FarmScope, since: date) -> dict[UUID, list[tuple[date, float]]]:
    """Return the hours that each block ran on each day, by its water meter, oldest first."""
    query = select(col(MeterDay.block_id), col(MeterDay.day), col(MeterDay.hours))
    query = query.where(scope.where(MeterDay), col(MeterDay.day) >= since, col(MeterDay.hours) > 0)
    days: dict[UUID, list[tuple[date, float]]] = {}
    for block_id, day, hours in scope.session.connection().execute(
        query.order_by(col(MeterDay.day))
    ):
        days.setdefault(block_id, []).append((day, hours))
    return days
