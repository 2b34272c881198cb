"""What recent answers to a farm's phones held, as digests, so that only changes need follow."""

from typing import Any

from sqlmodel import col, delete, select

from models.db.database import upsert
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.field.tables import SentAnswer

ANSWERS_KEPT = 200  # for each farm; a phone that is further behind gets the whole answer


def recall(scope: FarmScope, version: str) -> Any:
    """Return the digests of an answer, or None if it is not remembered."""
    query = select(SentAnswer.digests).where(scope.where(SentAnswer), SentAnswer.version == version)
    return scope.session.exec(query).first()


def remember(scope: FarmScope, version: str, digests: Any) -> None:
    """Keep an answer's digests in place of the oldest."""
    row = SentAnswer(farm_id=get_farm(scope).id, version=version, digests=digests)
    insert = upsert(scope.session, SentAnswer).values(row.model_dump())
    scope.session.exec(insert.on_conflict_do_nothing())
    own = scope.where(SentAnswer)
    newest_first = select(SentAnswer.version).where(own).order_by(col(SentAnswer.sent_at).desc())
    too_old = col(SentAnswer.version).in_(newest_first.offset(ANSWERS_KEPT))
    scope.session.exec(delete(SentAnswer).where(own, too_old))
