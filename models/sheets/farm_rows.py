"""Read and write whole tables of one farm, for its archive."""

import re
import secrets
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any
from uuid import UUID

import orjson
import sqlalchemy as sa
from sqlalchemy.exc import DataError, IntegrityError

from models.db.base import FarmRow
from models.db.errors import Conflict, Invalid
from models.farms.scope import FarmScope
from models.farms.tables import Farm
from models.jobs.staging import is_handed_over

Row = dict[str, Any]

FARM_SETTINGS = tuple(
    name for name in Farm.model_fields if name not in ("id", "name", "is_demo", "created_at")
)
LOCAL_COLUMNS = ("farm_id", "change_number")  # these mean nothing on another farm
_ROWS_AT_ONCE = 50  # a row may be a photo
_QUOTED_ID = re.compile(rb'(?<=")[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}(?=")')
_RANDOM_BITS = 62  # the end of a UUID, after its version and variant


def _table(table: type[FarmRow]) -> sa.Table:
    return table.metadata.tables[str(table.__tablename__)]


@cache
def file_columns(table: type[FarmRow]) -> tuple[str, ...]:
    """Return the columns that hold bytes."""
    return tuple(c.name for c in _table(table).columns if isinstance(c.type, sa.LargeBinary))


def read_rows(scope: FarmScope, table: type[FarmRow]) -> Iterator[Row]:
    """Yield the farm's rows, removed ones too, without their `LOCAL_COLUMNS`."""
    columns = [each for each in _table(table).columns if each.name not in LOCAL_COLUMNS]
    query = sa.select(*columns).where(is_handed_over(scope, table))
    query = query.order_by(*_table(table).primary_key)
    names = [str(each.name) for each in columns]
    for row in scope.session.connection().execute(query.execution_options(yield_per=_ROWS_AT_ONCE)):
        yield dict(zip(names, row, strict=True))


def require_empty(scope: FarmScope, tables: Iterable[type[FarmRow]]) -> None:
    """Refuse a farm that has a row in any of the tables."""
    for table in tables:
        if scope.session.scalar(sa.select(sa.exists().where(is_handed_over(scope, table)))):
            message = "This farm has records already. An archive goes into a new, empty farm."
            raise Conflict("farm_not_empty", message)


def broken_references(
    rows: Mapping[type[FarmRow], list[Row]],
) -> Iterator[tuple[type[FarmRow], int, str]]:
    """Yield the table, the row from 1 and the column of each reference to a row that is missing."""
    by_name = {table.__tablename__: own for table, own in rows.items()}
    for table, own in rows.items():
        for key in _table(table).foreign_keys:
            name, target = key.parent.name, key.column
            if name != "farm_id":
                known = {None, *(row[target.name] for row in by_name.get(target.table.name, ()))}
                yield from ((table, n, name) for n, r in enumerate(own, 1) if r[name] not in known)


def parents_first(tables: Iterable[type[FarmRow]]) -> list[type[FarmRow]]:
    """Return tables in an order in which their rows can be added."""
    order = FarmRow.metadata.sorted_tables
    return sorted(tables, key=lambda each: order.index(_table(each)))


def replace_rows(scope: FarmScope, table: type[FarmRow], rows: Iterable[Row]) -> None:
    """Put these rows in place of the farm's own."""
    connection = scope.session.connection()
    connection.execute(sa.delete(_table(table)).where(scope.where(table)))
    if own := [row | {"farm_id": scope.farm_id} for row in rows]:
        connection.execute(sa.insert(_table(table)), own)


@contextmanager
def refusing_bad_rows(table: type[FarmRow]) -> Iterator[None]:
    """Blame the archive for what the database will not store."""
    try:
        yield
    except (IntegrityError, DataError, OverflowError):
        message = f"{table.__tablename__}: a row is there twice, or holds an impossible value."
        raise Invalid("invalid_input", message) from None


class NewIds:
    """Changes the end of every id in one way, which no archive can foresee.

    So a copy can stand beside its original, and no reference can reach another farm. The start
    of each id stays, and with it the order of records that only their ids tell apart.
    """

    def __init__(self, former_farm_id: UUID, farm_id: UUID) -> None:
        self._farms = {former_farm_id: farm_id}
        self._mask = secrets.randbits(_RANDOM_BITS)

    def of(self, former: UUID) -> UUID:
        return self._farms.get(former) or UUID(int=former.int ^ self._mask)

    def in_row(self, row: Row) -> Row:
        return {name: self._in_value(value) for name, value in row.items()}

    def _in_value(self, value: Any) -> Any:
        if isinstance(value, UUID):
            return self.of(value)
        if not isinstance(value, list | dict):
            return value
        text, count = _QUOTED_ID.subn(
            lambda found: str(self.of(UUID(found[0].decode()))).encode(), orjson.dumps(value)
        )
        return orjson.loads(text) if count else value
