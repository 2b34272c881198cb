"""The cache of what came back after each block's treatments."""

from collections.abc import Iterable
from uuid import UUID

from sqlmodel import col, select

from models.care.tables import BlockCases
from models.db.database import upsert
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.maintenance.tables import Maintenance


def load_cases(scope: FarmScope, analysis_version: str) -> list[tuple[UUID, str, str | None]]:
    """Return the id, name and cases of each block that has had more than preventive care.

    The cases are None where the block or the analysis has changed since they were stored.
    """
    treated = select(Maintenance.block_id).where(
        scope.where(Maintenance), ~col(Maintenance.removed), ~col(Maintenance.preventive)
    )
    is_current = (
        (col(BlockCases.block_id) == Block.id)
        & (col(BlockCases.block_version) == Block.version)
        & (col(BlockCases.analysis_version) == analysis_version)
    )
    query = select(Block.id, Block.name, BlockCases.cases_json).outerjoin(BlockCases, is_current)
    query = query.where(scope.where(Block), col(Block.id).in_(treated)).order_by(col(Block.id))
    return list(scope.session.exec(query))


def save_cases(scope: FarmScope, rows: Iterable[BlockCases]) -> None:
    """Store cases. Older ones that replace newer ones are merely worked out again."""
    for row in rows:
        values = row.model_dump()
        insert = upsert(scope.session, BlockCases).values(values)
        scope.session.connection().execute(
            insert.on_conflict_do_update(index_elements=["block_id"], set_=values)
        )
