"""Tell a phone which of the records it once sent are not here, as after a restore.

The phone names its records. A cursor would not do: a restore winds it back, and on PostgreSQL
it skips rows that commit late.
"""

from collections.abc import Sequence
from uuid import UUID

from sqlmodel import col, select

from models.evaluations.tables import Evaluation, Photo, Revision
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.maintenance.tables import Maintenance


def missing_ids(
    scope: FarmScope, table: type[Block | Revision | Photo | Maintenance], ids: Sequence[UUID]
) -> list[UUID]:
    """Return those of these ids that the farm has no row for."""
    if not ids:
        return []
    query = select(table.id).where(scope.where(table), col(table.id).in_(ids))
    stored = set(scope.session.exec(query))
    return [row_id for row_id in ids if row_id not in stored]


def evaluation_states(scope: FarmScope, ids: Sequence[UUID]) -> list[Evaluation]:
    """Return those of these evaluations that the farm has, without their content."""
    return list(scope.session.exec(scope.select(Evaluation).where(col(Evaluation.id).in_(ids))))
