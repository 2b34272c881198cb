"""Lists come a page at a time, all in the same shape."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Generic, TypeVar

from fastapi import Depends, Query

from api.http.fields import Output

Item = TypeVar("Item")


class Page(Output, Generic[Item]):
    """Part of a list. Ask again with `offset=next_offset` until that is null."""

    items: list[Item]
    total: int
    next_offset: int | None


@dataclass(frozen=True)
class Window:
    """The part of a list that was asked for."""

    limit: int
    offset: int

    def page(self, items: Iterable[Item], total: int) -> Page[Item]:
        """Wrap the rows of this window."""
        end = self.offset + self.limit
        return Page(items=list(items), total=total, next_offset=end if end < total else None)


async def _window(
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
    offset: Annotated[int, Query(ge=0, le=1_000_000_000)] = 0,
) -> Window:
    return Window(limit, offset)


Paging = Annotated[Window, Depends(_window)]
