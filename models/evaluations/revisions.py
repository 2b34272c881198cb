"""Which of an evaluation's revisions is current, and how a conflict is settled.

Revisions form a tree, each naming the one it replaces. Whether there is a conflict depends only
on which revisions are stored, never on the order in which they arrived.
"""

from collections.abc import Sequence
from uuid import UUID

from sqlmodel import col

from models.db.errors import Conflict
from models.evaluations.content import Content
from models.evaluations.tables import Evaluation, Revision
from models.farms import audit
from models.farms.block_tables import Block
from models.farms.blocks import touch_many
from models.farms.scope import FarmScope


def load_revisions(scope: FarmScope, evaluation_id: UUID) -> list[Revision]:
    """Return an evaluation's revisions in order of arrival."""
    query = scope.select(Revision).where(Revision.evaluation_id == evaluation_id)
    return list(scope.session.exec(query.order_by(col(Revision.number))))


def contenders(revisions: Sequence[Revision]) -> list[Revision]:
    """Return the revisions that nothing has replaced and nobody has set aside."""
    named = {revision.replaces for revision in revisions}
    closed = [r for r in revisions if r.id in named or r.set_aside]
    # The same edit made twice under two ids is one edit: what closes one closes both.
    standing = [r for r in revisions if not any(_same_edit(r, other) for other in closed)]
    return standing or [revisions[-1]]  # none stand only if revisions name each other in a ring


def point_to_current(
    scope: FarmScope, evaluation: Evaluation, revisions: Sequence[Revision]
) -> Revision:
    """Bring the locked evaluation up to date with its revisions, and return the current one."""
    standing = contenders(revisions)
    # During a conflict the figures stay as they were, rather than follow the last phone to sync.
    current = next((r for r in standing if r.id == evaluation.revision_id), standing[-1])
    block_ids = {evaluation.block_id, current.block_id}
    evaluation.revision_id = current.id
    evaluation.block_id = current.block_id
    evaluation.dated_at = current.dated_at
    evaluation.hours = current.hours
    evaluation.clock_suspect = current.clock_suspect
    evaluation.conflict = any(Content.of(r) != Content.of(current) for r in standing)
    scope.add(evaluation)
    touch_many(scope, block_ids)
    return current


def settle(scope: FarmScope, evaluation_id: UUID, keep: UUID) -> None:
    """End a conflict in favour of one contender. The others stay stored, set aside."""
    evaluation = scope.get(Evaluation, evaluation_id, lock=True)
    revisions = load_revisions(scope, evaluation_id)
    standing = contenders(revisions)
    kept = next((r for r in standing if r.id == keep), None)
    if kept is None:
        message = "That revision is not one of those in conflict. Load the evaluation again."
        raise Conflict("not_a_contender", message, field="keep")
    losers = [r for r in standing if not _same_edit(r, kept)]
    for revision in losers:
        revision.set_aside = True
    if losers:
        point_to_current(scope, evaluation, revisions)
        log_change(scope, evaluation, "evaluation.settled", kept=kept.number)


def log_change(scope: FarmScope, evaluation: Evaluation, action: str, **details: int) -> None:
    """Log a change to an evaluation, which people know by its block and its date."""
    block = scope.get(Block, evaluation.block_id)
    audit.record(scope, action, block.name, evaluation.id, dated_at=evaluation.dated_at, **details)


def _same_edit(one: Revision, other: Revision) -> bool:
    return one is other or (one.replaces == other.replaces and Content.of(one) == Content.of(other))
