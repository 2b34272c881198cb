"""Lists of dated records, which can be narrowed by date or to what changed since a cursor."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated, Generic

from fastapi import Depends, Query
from pydantic import Field, TypeAdapter, ValidationError

from api.http.auth import Access
from api.http.fields import Moment
from api.http.paging import Item, Page, Paging
from evaluation.errors import InputError
from models.db.base import TrackedRow
from models.farms import changes
from models.farms.narrowing import NarrowedScope, Narrowing
from models.farms.scope import FarmScope

_START = "start"
_MOMENT: TypeAdapter[datetime] = TypeAdapter(Moment)
_UNESCAPED_PLUS = re.compile(r"(:\d\d(?:\.\d+)?) (\d\d:?\d\d)$")
_BOUND = "A day in the farm's time zone, such as 2025-03-01, or a moment. It is included."


class FilteredPage(Page[Item], Generic[Item]):
    """Part of a list. With `changed_since`, ask again with `cursor` until no items come."""

    cursor: str | None = Field(description="The next `changed_since`, if one was given.")


@dataclass
class Filter:
    """The part of a dated list that was asked for."""

    limit: int
    offset: int
    since: date | datetime | None
    until: date | datetime | None
    follows_changes: bool
    cursor: changes.Cursor | None

    def removed(self, asked: bool | None) -> bool | None:
        """Removed records are hidden unless asked for, but a removal is a change."""
        return asked if self.follows_changes else bool(asked)

    @contextmanager
    def read(self, access: Access, table: type[TrackedRow], dated_by: str) -> Iterator[FarmScope]:
        """Like `access.read`, with `scope.page` narrowed. `dated_by` names the table's column."""
        if self.follows_changes:
            self.cursor = changes.catch_up(access.database, access.farm_id, table, self.cursor)
        narrowing = Narrowing(table, dated_by, self.since, self.until, self.cursor)
        with access.read() as scope:
            yield NarrowedScope(scope.session, scope.farm_id, scope.actor, narrowing=narrowing)
        self.cursor = narrowing.cursor

    def page(self, items: Iterable[Item], total: int) -> FilteredPage[Item]:
        """Wrap the rows. Call it once `read` has ended."""
        end = self.offset + self.limit
        return FilteredPage(
            items=list(items),
            total=total,
            next_offset=end if end < total and not self.follows_changes else None,
            cursor=str(self.cursor) if self.cursor else None,
        )


def _bound(written: str | None, name: str) -> date | datetime | None:
    if written is None:
        return None
    try:
        moment = _MOMENT.validate_python(_UNESCAPED_PLUS.sub(r"\1+\2", written))
    except ValidationError:
        message = "must be a day such as 2025-03-01, or a moment such as 2025-03-01T08:30:00Z"
        raise InputError(message, name) from None
    return moment if ":" in written else moment.date()


async def _filter(
    window: Paging,
    since: Annotated[str | None, Query(description=_BOUND)] = None,
    until: Annotated[str | None, Query(description=_BOUND)] = None,
    changed_since: Annotated[
        str | None,
        Query(
            pattern=rf"^({_START}|[0-9a-f]{{32}}-[0-9]{{1,18}})$",
            description=f"`{_START}`, or the `cursor` of the last answer.",
        ),
    ] = None,
) -> Filter:
    if changed_since and window.offset:
        # A record that changes between two pages moves to the end, and an offset would skip one.
        raise InputError("cannot go with changed_since: ask again with the cursor", "offset")
    return Filter(
        window.limit,
        window.offset,
        _bound(since, "since"),
        _bound(until, "until"),
        follows_changes=changed_since is not None,
        cursor=None if changed_since in (None, _START) else changes.Cursor.parse(changed_since),
    )


Filtered = Annotated[Filter, Depends(_filter)]
