"""Narrow any list to some dates, or to what has changed, without its query knowing."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import Date
from sqlmodel import col

from models.db.base import TrackedRow
from models.farms.changes import Cursor
from models.farms.scope import FarmScope
from models.farms.settings import get_farm


@dataclass
class Narrowing:
    """Both bounds are included, and a day is the farm's own. `cursor` moves on with each page."""

    table: type[TrackedRow]
    dated_by: str
    since: date | datetime | None
    until: date | datetime | None
    cursor: Cursor | None


@dataclass(frozen=True, kw_only=True)
class NarrowedScope(FarmScope):
    """A scope whose pages hold only the rows that were asked for."""

    narrowing: Narrowing

    def page(self, query: Any, limit: int, offset: int) -> tuple[list[Any], int]:
        wanted = self.narrowing
        query = self._within_dates(query)
        if wanted.cursor is None:
            return super().page(query, limit, offset)
        number = col(wanted.table.change_number)
        query = query.where(number > wanted.cursor.number).order_by(None).order_by(number)
        rows, total = super().page(query, limit, offset)
        if rows:
            last: Any = rows[-1] if isinstance(rows[-1], wanted.table) else rows[-1][0]
            wanted.cursor = Cursor(wanted.cursor.counter_id, last.change_number)
        return rows, total

    def _within_dates(self, query: Any) -> Any:
        wanted = self.narrowing
        if wanted.since is None and wanted.until is None:
            return query
        zone, column = ZoneInfo(get_farm(self).time_zone), getattr(wanted.table, wanted.dated_by)

        def stored(moment: datetime) -> date:
            is_day = isinstance(column.type, Date)
            return moment.astimezone(zone).date() if is_day else moment.astimezone(UTC)

        if (since := wanted.since) is not None:
            if not isinstance(since, datetime):
                since = datetime.combine(since, time.min, zone)
            query = query.where(column >= stored(since))
        if (until := wanted.until) is not None:
            if not isinstance(until, datetime):
                next_day = datetime.combine(until + timedelta(days=1), time.min, zone)
                until = next_day.astimezone(UTC) - timedelta.resolution
            query = query.where(column <= stored(until))
        return query
