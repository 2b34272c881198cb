"""The part of a block's cached status that only phones read. A new status empties it."""

from collections.abc import Sequence
from uuid import UUID

from sqlalchemy import update
from sqlmodel import col, select

from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.monitoring.tables import BlockStatus


def load_current(scope: FarmScope, analysis_version: str) -> dict[UUID, BlockStatus]:
    """Return, by block, the statuses that are up to date."""
    query = (
        select(BlockStatus)
        .join(Block, col(BlockStatus.block_id) == Block.id)
        .where(scope.where(Block), ~col(Block.archived))
        .where(BlockStatus.block_version == Block.version)
        .where(BlockStatus.analysis_version == analysis_version)
    )
    return {status.block_id: status for status in scope.session.exec(query)}


def save_yardsticks(
    scope: FarmScope, yardsticks: Sequence[tuple[Block, str]], analysis_version: str
) -> None:
    """Store yardsticks, each with the block as it was read. One overtaken meanwhile is dropped."""
    # In the order in which statuses are saved, so that the two cannot deadlock on PostgreSQL.
    for block, yardstick_json in sorted(yardsticks, key=lambda pair: pair[0].id):
        scope.session.exec(
            update(BlockStatus)
            .where(scope.where(BlockStatus), col(BlockStatus.block_id) == block.id)
            .where(col(BlockStatus.block_version) == block.version)
            .where(col(BlockStatus.analysis_version) == analysis_version)
            .values(yardstick_json=yardstick_json)
        )
