"""The weekly digest, due at an hour on the farm's own clock."""

from datetime import UTC, datetime, time, timedelta
from uuid import UUID
from zoneinfo import ZoneInfo

from api.alerts.wording import Writer
from api.care.digest import DAYS_AHEAD, due_work_notes
from api.care.work import WorkList
from api.monitoring.overview import farm_overview
from models.alerts import deliveries
from models.alerts.destinations import enabled_ids
from models.alerts.digests import claim_digest, enabled_digests
from models.alerts.lifecycle import count_closed_since
from models.alerts.tables import Digest
from models.db.database import Database
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

WEEK = timedelta(days=7)


def due_around(digest: Digest, time_zone: str, now: datetime) -> tuple[datetime, datetime]:
    """Return the last moment up to now at which the digest fell due, and the next."""
    zone = ZoneInfo(time_zone)
    today = now.astimezone(zone).date()
    day = today - timedelta(days=(today.weekday() - digest.weekday) % 7)
    # Weeks are counted on the calendar, so the hour survives a change to summer time.
    earlier, recent, later = (
        datetime.combine(day + weeks * WEEK, time(digest.hour), zone).astimezone(UTC)
        for weeks in (-1, 0, 1)
    )
    return (recent, later) if recent <= now else (earlier, recent)


def digests_due(database: Database, now: datetime) -> list[tuple[UUID, datetime]]:
    """Return each farm that is owed a digest, and since when. Weeks of downtime owe only one."""
    with database.read() as session:
        enabled = enabled_digests(session)
    due = ((digest, due_around(digest, time_zone, now)[0]) for digest, time_zone in enabled)
    return [(digest.farm_id, due_at) for digest, due_at in due if digest.covered_until < due_at]


def queue_digest(database: Database, farm_id: UUID, due_at: datetime, now: datetime) -> bool:
    """Write a farm's digest and owe it to each destination, unless another worker just has."""
    overview = farm_overview(database, farm_id, now=now)
    visits = (block.last_visit for block in overview.blocks if block.last_visit)
    evaluated = sum(visit.measured_at > now - WEEK for visit in visits)
    with database.read() as session:
        work = WorkList(FarmScope(session, farm_id), overview).work(DAYS_AHEAD)
    with database.write() as session:
        scope = FarmScope(session, farm_id)
        if not claim_digest(scope, due_at, now):
            return False
        closed = count_closed_since(scope, now - WEEK)
        message = Writer(get_farm(scope), origin="").digest(
            overview, evaluated, closed, due_work_notes(work)
        )
        deliveries.queue_summary(
            scope, "digest", message.title, message.body, enabled_ids(scope), now
        )
    return True
