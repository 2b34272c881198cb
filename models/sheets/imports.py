"""The record of imports, and undoing one."""

from collections.abc import Collection, Iterable
from datetime import timedelta
from uuid import UUID

from sqlalchemy.orm import defer
from sqlmodel import col, delete, select

from models.db.base import utc_now
from models.db.database import upsert
from models.db.errors import Conflict
from models.evaluations.current import set_removed
from models.evaluations.tables import Evaluation
from models.farms import audit
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.jobs.staging import is_importing
from models.sheets.tables import SheetImport

FINISHED = ("done", "undone")
_ABANDONED_AFTER = timedelta(days=1)


def begin(scope: FarmScope, import_id: UUID, file_name: str) -> SheetImport:
    """Note that an import is under way, or return the one that has this id."""
    unfinished = col(SheetImport.state).not_in(FINISHED)
    # A process that was killed leaves its note behind, and nothing else.
    old = col(SheetImport.created_at) < utc_now() - _ABANDONED_AFTER
    scope.session.exec(delete(SheetImport).where(scope.where(SheetImport), unfinished, old))
    row = SheetImport(id=import_id, farm_id=scope.farm_id, file_name=file_name, author=scope.actor)
    insert = upsert(scope.session, SheetImport).values(row.model_dump())
    scope.session.exec(insert.on_conflict_do_nothing())
    return scope.get(SheetImport, import_id)


def report_progress(scope: FarmScope, import_id: UUID, state: str, progress_pct: int) -> None:
    """Record how far an unfinished import has come."""
    row = scope.find(SheetImport, import_id, lock=True)
    if row is not None and row.state not in FINISHED:
        row.state, row.progress_pct = state, progress_pct


def abandon(scope: FarmScope, import_id: UUID) -> None:
    """Forget an import that stored nothing."""
    mine = scope.where(SheetImport), col(SheetImport.id) == import_id
    scope.session.exec(delete(SheetImport).where(*mine, col(SheetImport.state).not_in(FINISHED)))


def finish(scope: FarmScope, row: SheetImport) -> SheetImport:
    """Mark an import as done. One that changed nothing is left out of the log."""
    row.state, row.progress_pct, row.finished_at = "done", 100, utc_now()
    if row.added_count:
        audit.record(scope, "import.stored", row.file_name, row.id, evaluations=row.added_count)
    return scope.add(row)


def list_imports(scope: FarmScope, limit: int, offset: int) -> tuple[list[SheetImport], int]:
    """Return a page of the imports that added something, newest first, and their number."""
    query = scope.select(SheetImport).where(col(SheetImport.added_count) > 0)
    query = query.options(defer(SheetImport.added_ids))  # type: ignore[arg-type]
    newest = col(SheetImport.finished_at).desc()
    return scope.page(query.order_by(newest, col(SheetImport.id)), limit, offset)


def removal_states(scope: FarmScope) -> dict[UUID, bool]:
    """Return whether each of the farm's evaluations is removed."""
    query = select(Evaluation.id, Evaluation.removed).where(scope.where(Evaluation))
    return dict(scope.session.exec(query).all())


def block_names(scope: FarmScope) -> list[str]:
    """Return the name of every block, archived ones too."""
    return list(scope.session.exec(select(Block.name).where(scope.where(Block))))


def revive_blocks(scope: FarmScope, block_ids: Collection[UUID]) -> None:
    """Take blocks out of the archive, unless they have been merged into others."""
    put_away = col(Block.archived), col(Block.merged_into_id).is_(None)
    for block in scope.session.exec(scope.select(Block).where(*put_away)) if block_ids else ():
        block.archived = block.id not in block_ids


def set_aside(scope: FarmScope) -> set[UUID]:
    """Return the evaluations and blocks that an undo or a replacement put away last.

    Importing them again brings them back, unlike those that somebody removed on purpose.
    """
    events = []
    for row in scope.session.exec(scope.select(SheetImport)):
        made = [*row.added_ids, *row.new_block_ids]
        if row.finished_at:
            events.append((row.finished_at, row.replaced_ids, made))
        if row.undone_at:
            events.append((row.undone_at, made, row.replaced_ids))
    away: set[str] = set()
    for _, hidden, shown in sorted(events):
        away = away.union(hidden).difference(shown)
    return set(_uuids(away))


def undo(scope: FarmScope, import_id: UUID) -> SheetImport:
    """Remove what an import added, restore what it replaced, and archive its emptied blocks."""
    get_farm(scope, lock=True)
    row = scope.get(SheetImport, import_id, lock=True)
    if row.state == "undone":
        return row
    if row.state != "done":
        raise Conflict("import_running", "This import has not finished.")
    if is_importing(scope):
        raise Conflict("import_running", "Another import is being stored. Wait until it ends.")
    later = scope.select(SheetImport).where(
        col(SheetImport.state) == "done", col(SheetImport.finished_at) > row.finished_at
    )
    for other in scope.session.exec(later):
        if not set(row.added_ids).isdisjoint(other.replaced_ids):
            message = f'"{other.file_name}" replaced some of these evaluations. Undo it first.'
            raise Conflict("import_superseded", message, import_id=other.id)
    set_removed(scope, _uuids(row.added_ids), True)
    set_removed(scope, _uuids(row.replaced_ids), False)
    live = select(Evaluation.block_id).where(scope.where(Evaluation), ~col(Evaluation.removed))
    emptied = set(_uuids(row.new_block_ids)) - set(scope.session.exec(live.distinct()))
    for block in scope.session.exec(scope.select(Block).execution_options(populate_existing=True)):
        if block.id in emptied:
            block.archived, block.version = True, block.version + 1
    row.state, row.undone_at = "undone", utc_now()
    audit.record(scope, "import.undone", row.file_name, row.id, evaluations=row.added_count)
    return row


def _uuids(ids: Iterable[str]) -> list[UUID]:
    return [UUID(each) for each in ids]
