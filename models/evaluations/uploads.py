"""Store evaluations so that sending one again, late or out of order, loses and doubles nothing."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from operator import itemgetter
from typing import Any
from uuid import UUID, uuid5

from sqlalchemy import insert
from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import col, select

from models.db.base import utc_now
from models.db.errors import Conflict
from models.evaluations.clocks import Dating, date_visit
from models.evaluations.content import Content
from models.evaluations.current import StoredEvaluation, load_visit
from models.evaluations.parts import JOINED_WITHIN, join_if_part, rejoin, separate
from models.evaluations.revisions import load_revisions, log_change, point_to_current
from models.evaluations.tables import Evaluation, Revision
from models.farms.block_tables import Block
from models.farms.blocks import BlockNotFound, touch_in_farms
from models.farms.scope import FarmScope

_CLAIM_ID = {
    name: statement.on_conflict_do_nothing().returning(col(Evaluation.id))
    for name, statement in (
        ("postgresql", postgresql.insert(Evaluation)),
        ("sqlite", sqlite.insert(Evaluation)),
    )
}
_ADD_REVISION = insert(Revision)


@dataclass(frozen=True)
class Upload:
    """An evaluation, or a revision of one, as it was sent.

    A sender that makes its own `revision_id` is keeping a history offline, and nothing it sends
    is refused for coming out of order. Other senders must name a stored revision to replace.
    """

    evaluation_id: UUID
    content: Content
    author: str
    revision_id: UUID | None = None
    replaces: UUID | None = None
    device_time: datetime | None = None
    sent_by: str | None = None


def store(scope: FarmScope, upload: Upload) -> tuple[StoredEvaluation, bool]:
    """Store an upload unless it is stored already.

    Return the evaluation, which may be at a later revision by now, and whether it is new.
    """
    if scope.find(Block, upload.content.block_id) is None:
        raise BlockNotFound
    (visit,) = store_new([(scope, upload)])
    if visit is None:
        revision = Revision(**_revision_row(scope, upload, utc_now()))
        _revise(scope, revision, has_own_id=upload.revision_id is not None)
    else:
        join_if_part(scope, load_visit(scope, visit.id))
    return load_visit(scope, upload.evaluation_id), visit is not None


def store_new(sent: Sequence[tuple[FarmScope, Upload]]) -> list[StoredEvaluation | None]:
    """Store each upload that is a new evaluation. The rest give None.

    The scopes share one transaction, and each must be known to have its upload's block. Only
    `store` joins the parts of a visit.
    """
    now = utc_now()
    places: dict[UUID, int] = {}
    for place, (_, upload) in enumerate(sent):
        places.setdefault(upload.evaluation_id, place)
    rows = [_revision_row(*sent[place], now) for place in places.values()]
    visits: list[StoredEvaluation | None] = [None] * len(sent)
    for row in _insert_new([scope for scope, _ in sent], rows):
        place = places[row["evaluation_id"]]
        content = sent[place][1].content
        visits[place] = StoredEvaluation(
            **evaluation_row(row), author=row["author"], content=content
        )
    return visits


def store_many(scope: FarmScope, evaluations: Iterable[tuple[UUID, Content]]) -> list[UUID]:
    """Store those of these evaluations whose ids are new, and return those ids."""
    rows = {row["evaluation_id"]: row for row in first_revisions(scope, evaluations)}
    own_blocks = set(scope.session.exec(select(Block.id).where(scope.where(Block))))
    if any(row["block_id"] not in own_blocks for row in rows.values()):
        raise BlockNotFound
    return [row["evaluation_id"] for row in _insert_new([scope], list(rows.values()))]


def first_revisions(
    scope: FarmScope, evaluations: Iterable[tuple[UUID, Content]]
) -> Iterator[dict[str, Any]]:
    """Yield the rows of new evaluations' revisions. The scope's transaction is not used.

    Dates are taken on trust, since they come from a sheet and not from a clock. They are received
    a microsecond apart, so that visits with neither dates nor hours keep the sheet's order.
    """
    now = utc_now()
    for n, (key, content) in enumerate(evaluations):
        row = _revision_row(
            scope, Upload(key, content, scope.actor), now + n * timedelta.resolution
        )
        yield row | vars(Dating(content.measured_at or now, clock_suspect=False))


def _revision_row(scope: FarmScope, upload: Upload, now: datetime) -> dict[str, Any]:
    key, content = upload.evaluation_id, upload.content
    return {
        # Derived from what was sent, so that the same request again names the same revision.
        "id": upload.revision_id or uuid5(key, f"{upload.replaces}:{content.fingerprint()}"),
        "farm_id": scope.farm_id,
        "evaluation_id": key,
        "replaces": upload.replaces,
        "author": upload.author,
        "sent_by": upload.sent_by,
        "received_at": now,
        "device_time": upload.device_time,
        **vars(date_visit(content.measured_at, upload.device_time, now)),
        **vars(content),
    }


def evaluation_row(revision: dict[str, Any]) -> dict[str, Any]:
    """Return the row of the evaluation that a first revision makes, less its farm."""
    shared = ("block_id", "dated_at", "hours", "clock_suspect", "received_at")
    return {
        "id": revision["evaluation_id"],
        "revision_id": revision["id"],
        "conflict": False,
        "removed": False,
        "joined_into_id": None,
        **{name: revision[name] for name in shared},
    }


def _insert_new(
    scopes: Sequence[FarmScope], revisions: Sequence[dict[str, Any]]
) -> list[dict[str, Any]]:
    """Insert each first revision whose evaluation is new. Of simultaneous senders, one wins."""
    if not revisions:
        return []
    connection = scopes[0].session.connection()
    heads = [evaluation_row(row) | {"farm_id": row["farm_id"]} for row in revisions]
    heads.sort(key=itemgetter("id"))  # two workers claiming the same ids must not cross
    won = set(connection.scalars(_CLAIM_ID[connection.dialect.name], heads))
    added = [row for row in revisions if row["evaluation_id"] in won]
    if added:
        connection.execute(_ADD_REVISION, added)
        touch_in_farms(scopes, (row["block_id"] for row in added))
    return added


def _revise(scope: FarmScope, new: Revision, *, has_own_id: bool) -> None:
    """Add a revision to an evaluation that exists, unless it adds nothing."""
    evaluation = scope.get(Evaluation, new.evaluation_id, lock=True)
    revisions = load_revisions(scope, evaluation.id)
    if _is_repeat(new, revisions, has_own_id):
        return
    parent = next((r for r in revisions if r.id == new.replaces), None)
    if parent is None and not has_own_id:
        raise Conflict(
            "revision_required",
            "This evaluation is stored with other content. To correct it, give its "
            "`revision_id` as `replaces`.",
            revision_id=evaluation.revision_id,
        )
    same_date = next((r for r in revisions if r.measured_at == new.measured_at), None)
    if same_date is not None:
        # The clock at the time of a correction says nothing about the clock during the visit.
        new.dated_at, new.clock_suspect = same_date.dated_at, same_date.clock_suspect
    elif parent is not None:
        # Somebody typed this date, so the sender's clock had no part in it.
        new.sqlmodel_update(vars(date_visit(new.measured_at, None, new.received_at)))
    new.number = len(revisions) + 1
    point_to_current(scope, evaluation, [*revisions, scope.add(new)])
    log_change(scope, evaluation, "evaluation.corrected", revision=new.number)
    if evaluation.joined_into_id is not None:
        _follow_correction(scope, evaluation, evaluation.joined_into_id)


def _follow_correction(scope: FarmScope, part: Evaluation, whole_id: UUID) -> None:
    """A part that was moved to another block or day, or is in conflict, cannot stay hidden."""
    whole = scope.get(Evaluation, whole_id, lock=True)
    apart = abs(part.dated_at - whole.dated_at) > JOINED_WITHIN
    if apart or part.conflict or part.block_id != whole.block_id:
        separate(scope, whole_id)
    else:
        rejoin(scope, whole_id)


def _is_repeat(new: Revision, revisions: Sequence[Revision], has_own_id: bool) -> bool:
    content = Content.of(new)
    for revision in revisions:
        same_content = Content.of(revision) == content
        if revision.id == new.id and not same_content:
            message = "That revision_id is stored with other content. Give each edit a new one."
            raise Conflict("revision_reused", message, field="revision_id")
        changes_nothing = not has_own_id and new.replaces in (None, revision.id)
        if same_content and (revision.id == new.id or changes_nothing):
            return True
    return False
