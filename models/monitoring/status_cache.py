"""The cache of each block's analysis, and finding the rows that need work.

The functions that take a session look across all farms, for the schedule, and return only ids.
"""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from uuid import UUID

from sqlalchemy import ColumnElement, func, or_, update
from sqlmodel import Session, col, select

from models.alerts.tables import ScheduleTurn
from models.db.database import upsert
from models.evaluations.tables import Evaluation
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.jobs.tables import Staging
from models.monitoring.tables import BlockStatus

_OF_BLOCK = col(BlockStatus.block_id) == Block.id


def _is_stale(analysis_version: str) -> ColumnElement[bool]:
    return or_(
        col(BlockStatus.block_id).is_(None),
        col(BlockStatus.block_version) != Block.version,
        col(BlockStatus.analysis_version) != analysis_version,
    )


def _by_farm(rows: Iterable[tuple[UUID, UUID]]) -> dict[UUID, list[UUID]]:
    blocks: dict[UUID, list[UUID]] = {}
    for farm_id, block_id in rows:
        blocks.setdefault(farm_id, []).append(block_id)
    return blocks


def stale_blocks(
    session: Session, analysis_version: str, farm_id: UUID | None = None
) -> dict[UUID, list[UUID]]:
    """Return, by farm, the blocks whose status is missing or out of date."""
    query = select(Block.farm_id, Block.id).outerjoin(BlockStatus, _OF_BLOCK)
    if farm_id is not None:
        query = query.where(FarmScope(session, farm_id).where(Block))
    else:
        query = query.where(col(Block.farm_id).not_in(select(Staging.farm_id)))
    return _by_farm(session.exec(query.where(_is_stale(analysis_version))))


def count_stale_visits(session: Session, analysis_version: str, most: int) -> int:
    """Return how many visits the stale blocks of all farms have, counting up to `most`."""
    stale = select(Block.id).outerjoin(BlockStatus, _OF_BLOCK).where(_is_stale(analysis_version))
    visits = select(Evaluation.id).where(col(Evaluation.block_id).in_(stale)).limit(most)
    return session.exec(select(func.count()).select_from(visits.subquery())).one()


def blocks_to_judge(
    session: Session, now: datetime, settle: timedelta, farm_id: UUID | None = None
) -> dict[UUID, list[UUID]]:
    """Return, by farm, the blocks that have stopped changing and whose alerts may be stale."""
    query = select(BlockStatus.farm_id, BlockStatus.block_id).where(
        or_(~col(BlockStatus.judged), col(BlockStatus.review_at) <= now)
    )
    if settle:
        query = query.where(col(BlockStatus.computed_at) <= now - settle)
    if farm_id is not None:
        query = query.where(FarmScope(session, farm_id).where(BlockStatus))
    return _by_farm(session.exec(query))


def all_judged(scope: FarmScope, analysis_version: str) -> bool:
    """Whether every block of a farm has been analysed and judged as it now stands."""
    waiting = or_(_is_stale(analysis_version), ~col(BlockStatus.judged))
    query = select(Block.id).outerjoin(BlockStatus, _OF_BLOCK).where(scope.where(Block), waiting)
    return scope.session.exec(query.limit(1)).first() is None


def save_statuses(
    scope: FarmScope,
    summaries: Sequence[tuple[Block, str]],
    analysis_version: str,
    now: datetime,
) -> None:
    """Store summaries, each with the block as it was read for that analysis.

    An upload that came in meanwhile leaves the row stale, and a slow worker never replaces a
    newer row with an older one.
    """
    existing = set(
        scope.session.exec(
            select(Block.id).where(
                scope.where(Block), col(Block.id).in_([block.id for block, _ in summaries])
            )
        )
    )
    rows = [
        {
            "farm_id": scope.farm_id,
            "block_id": block.id,
            "block_version": block.version,
            "analysis_version": analysis_version,
            "computed_at": now,
            "judged": False,
            "summary_json": summary_json,
            "yardstick_json": None,
        }
        # In one order everywhere, so that two workers cannot deadlock on PostgreSQL.
        for block, summary_json in sorted(summaries, key=lambda pair: pair[0].id)
        if block.id in existing
    ]
    if not rows:
        return
    insert = upsert(scope.session, BlockStatus)
    new = insert.excluded
    statement = insert.on_conflict_do_update(
        index_elements=["block_id"],
        set_={name: new[name] for name in rows[0] if name not in ("farm_id", "block_id")},
        where=(col(BlockStatus.block_version) < new.block_version)
        | (
            (col(BlockStatus.block_version) == new.block_version)
            & (col(BlockStatus.analysis_version) != new.analysis_version)
        ),
    )
    scope.session.connection().execute(statement, rows)


def load_statuses(
    scope: FarmScope, analysis_version: str
) -> list[tuple[Block, int | None, str | None]]:
    """Return the blocks in use, each with its summary and the block's version that it describes.

    Another version of the analysis may have written another shape, so its summary counts as none.
    """
    is_readable = _OF_BLOCK & (col(BlockStatus.analysis_version) == analysis_version)
    columns = select(Block, BlockStatus.block_version, BlockStatus.summary_json)
    query = columns.outerjoin(BlockStatus, is_readable)
    return list(scope.session.exec(query.where(scope.where(Block), ~col(Block.archived))))


def lock_current(
    scope: FarmScope, block_ids: Sequence[UUID], analysis_version: str
) -> list[tuple[Block, BlockStatus]]:
    """Return those of the statuses that are up to date, and make other judges of them wait."""
    query = (
        select(Block, BlockStatus)
        .join(BlockStatus, _OF_BLOCK)
        .where(scope.where(Block), col(Block.id).in_(block_ids), ~_is_stale(analysis_version))
        .order_by(col(BlockStatus.block_id))
        .with_for_update(of=BlockStatus)
    )
    return list(scope.session.exec(query))


def judge_again(scope: FarmScope, block_id: UUID | None = None) -> None:
    """Have the next pass look at the alerts of one block, or of all the farm's."""
    chosen = select(BlockStatus.block_id).where(scope.where(BlockStatus))
    if block_id is not None:
        chosen = chosen.where(BlockStatus.block_id == block_id)
    # Locked in the order that judges use.
    scope.session.exec(chosen.order_by(col(BlockStatus.block_id)).with_for_update()).all()
    scope.session.exec(
        update(BlockStatus).where(col(BlockStatus.block_id).in_(chosen)).values(judged=False)
    )


def take_turn(session: Session, holder: UUID, now: datetime, length: timedelta) -> bool:
    """Take or extend the turn to analyse blocks, unless another worker holds it.

    The turn only saves work. Results are right even when two workers both believe they hold it.
    """
    turn = {"holder": holder, "held_until": now + length}
    statement = (
        upsert(session, ScheduleTurn)
        .values(name="analysis", **turn)
        .on_conflict_do_update(
            index_elements=["name"],
            set_=turn,
            where=(col(ScheduleTurn.holder) == holder) | (col(ScheduleTurn.held_until) <= now),
        )
        .returning(col(ScheduleTurn.name))
    )
    return session.connection().execute(statement).first() is not None
