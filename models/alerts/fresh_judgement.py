"""Which farms an upgrade is judging anew, and when that is over."""

from datetime import datetime, timedelta
from uuid import UUID

from sqlmodel import Session, select

from models.alerts.tables import FreshJudgement
from models.farms.scope import FarmScope

# A block that is never quiet, or cannot be judged, must not silence its farm for longer.
LONGEST_SILENCE = timedelta(minutes=30)


def farms_judged_afresh(session: Session) -> list[UUID]:
    """Return the farms that are still owed their summary."""
    return list(session.exec(select(FreshJudgement.farm_id)))


def keeps_silent(scope: FarmScope, now: datetime) -> bool:
    """Whether alerts that open now are left to the summary. The first call starts the clock."""
    row = scope.find(FreshJudgement, scope.farm_id, lock=True)
    if row is not None and row.started_at is None:
        row.started_at = now
    return row is not None


def finish(scope: FarmScope, all_judged: bool, now: datetime) -> bool:
    """End a farm's silence if it is time to, unless another worker already has."""
    row = scope.find(FreshJudgement, scope.farm_id, lock=True)
    if row is None:
        return False
    if not all_judged and now - (row.started_at or now) < LONGEST_SILENCE:
        return False
    scope.session.delete(row)
    return True
