"""The one place where queries are confined to a farm."""

import re
from dataclasses import dataclass
from typing import Any, TypeVar
from uuid import UUID

from sqlalchemy import ColumnElement, func
from sqlmodel import Session, col, select
from sqlmodel.sql.expression import SelectOfScalar

from models.db.base import FarmRow
from models.db.errors import NotFound

Row = TypeVar("Row", bound=FarmRow)


@dataclass(frozen=True)
class FarmScope:
    """A transaction that sees one farm. `actor` names who is acting, for the record."""

    session: Session
    farm_id: UUID
    actor: str = "system"

    def where(self, table: type[FarmRow]) -> ColumnElement[bool]:
        """Return the condition for joins, updates and selections of single columns."""
        return col(table.farm_id) == self.farm_id

    def select(self, table: type[Row]) -> SelectOfScalar[Row]:
        """Start a query for this farm's rows."""
        return select(table).where(self.where(table))

    def find(self, table: type[Row], row_id: UUID, *, lock: bool = False) -> Row | None:
        """Return the row with this primary key, or None if the farm has none.

        With `lock`, other writers of the row wait until this transaction ends.
        """
        (key,) = table.__table__.primary_key  # type: ignore[attr-defined]
        query = self.select(table).where(key == row_id)
        if lock:
            # FOR NO KEY UPDATE, so that inserting the row's children elsewhere cannot deadlock.
            query = query.with_for_update(key_share=True).execution_options(populate_existing=True)
        return self.session.exec(query).first()

    def get(self, table: type[Row], row_id: UUID, *, lock: bool = False) -> Row:
        """Like `find`, but raise `NotFound`."""
        row = self.find(table, row_id, lock=lock)
        if row is None:
            raise NotFound(_in_words(table))
        return row

    def add(self, row: Row) -> Row:
        """Insert or update a row now, so that rows added after it may refer to it."""
        if row.farm_id not in (None, self.farm_id):
            raise ValueError("the row belongs to another farm")
        row.farm_id = self.farm_id
        self.session.add(row)
        self.session.flush()
        return row

    def page(self, query: Any, limit: int, offset: int) -> tuple[list[Any], int]:
        """Return one page of an ordered query, and the number of rows on all pages."""
        count = select(func.count()).select_from(query.order_by(None).subquery())
        rows = self.session.exec(query.limit(limit).offset(offset))
        return list(rows), self.session.exec(count).one()


def _in_words(table: type[FarmRow]) -> str:
    """What to call a row in an error: its table's name if one was chosen, or else its class's."""
    name = str(table.__tablename__)
    if name == table.__name__.lower():
        name = re.sub(r"(?<!^)(?=[A-Z])", "_", table.__name__).lower()
    return name.replace("_", " ")
