"""Where blocks are: their outlines, and the positions at which they were visited."""

from collections.abc import Collection
from typing import Any
from uuid import UUID

from sqlalchemy import and_, or_
from sqlmodel import col, select

from models.evaluations.tables import Evaluation, Revision
from models.farms.block_tables import Block, BlockOutline
from models.farms.changes import mark_changed
from models.farms.scope import FarmScope

Geometry = dict[str, Any]

# A phone with no satellite fix gives the nearest mast's position, which may be another block's.
_LEAST_ACCURATE_M = 200


def load_outlines(
    scope: FarmScope, block_ids: Collection[UUID] | None = None
) -> dict[UUID, Geometry]:
    """Return the outline of each of these blocks, or of all, that has one."""
    query = scope.select(BlockOutline)
    if block_ids is not None:
        query = query.where(col(BlockOutline.id).in_(block_ids))
    return {row.id: row.geometry for row in scope.session.exec(query)}


def set_outline(scope: FarmScope, block_id: UUID, geometry: Geometry | None) -> bool:
    """Store or clear the outline of one of the farm's blocks, and say whether that changed it."""
    row = scope.find(BlockOutline, block_id)
    if geometry == (row.geometry if row else None):
        return False
    if geometry is None:
        scope.session.delete(row)
    elif row:
        row.geometry = geometry
    else:
        scope.add(BlockOutline(farm_id=scope.farm_id, id=block_id, geometry=geometry))
    mark_changed(scope, Block, block_id)
    return True


def visit_positions(scope: FarmScope) -> dict[UUID, list[tuple[float, float]]]:
    """Return the longitude and latitude of each block's visits, where a phone gave a usable one."""
    is_current = and_(
        col(Revision.evaluation_id) == Evaluation.id, col(Revision.id) == Evaluation.revision_id
    )
    accuracy_m, longitude, latitude = (
        getattr(Revision, name) for name in ("accuracy_m", "longitude", "latitude")
    )
    query = (
        select(Evaluation.block_id, longitude, latitude)
        .join(Revision, is_current)
        .where(scope.where(Evaluation), ~col(Evaluation.removed), latitude.is_not(None))
        .where(or_(accuracy_m.is_(None), accuracy_m <= _LEAST_ACCURATE_M))
    )
    positions: dict[UUID, list[tuple[float, float]]] = {}
    for block_id, x, y in scope.session.exec(query):
        # Devices with no fix at all report 0, 0, which is open sea.
        if x is not None and (x or y):
            positions.setdefault(block_id, []).append((x, y))
    return positions
