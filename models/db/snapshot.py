"""Copy a whole database to a SQLite file and back, whichever engine holds it.

A SQLite file is the portable form: the ordinary migrations bring an old one up to date.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import sqlalchemy as sa
from sqlalchemy.types import NullType

from models.db.database import WAIT_S, Database, sqlite_address
from models.db.errors import Conflict, Unavailable
from models.db.migrate import current_revision, migrate, refuse_if_newer, schema_change, upgrade

_ROWS_AT_ONCE = 50  # a row may be a photo


def holds_data(database: Database) -> bool:
    """Say whether the database has a farm. Raises if a newer version wrote it."""
    with database.read() as session:
        connection = session.connection()
        revision = current_revision(connection)
        refuse_if_newer(revision)
        if revision is None:
            return False
        return connection.execute(sa.text("SELECT 1 FROM farm LIMIT 1")).first() is not None


def write_snapshot(database: Database, path: Path) -> str:
    """Write the database as it is at one moment to a new file; return its schema revision."""
    with database.read() as session:
        source = session.connection()
        revision = current_revision(source)
        if revision is None:
            raise Conflict("no_data", "The database is empty: there is nothing to back up.")
        refuse_if_newer(revision)
        if database.is_sqlite:
            _copy_file(database.path, path)
        else:
            with _opened(path) as snapshot, schema_change(snapshot) as target:
                upgrade(target, revision)
                _copy_rows(source, target, _reflect(source))
    check_snapshot(path)
    return revision


def check_snapshot(path: Path) -> None:
    """Raise unless SQLite finds the file sound."""
    try:
        with closing(sqlite3.connect(path)) as connection:
            (verdict,) = connection.execute("PRAGMA integrity_check(1)").fetchone()
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF not in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            raise Unavailable(str(error)) from error
        verdict = str(error)
    if verdict != "ok":
        raise Conflict("damaged", f"The data is damaged: {verdict}")


def load_snapshot(path: Path, database: Database) -> None:
    """Replace all that the database holds, in one transaction. The file is migrated first."""
    with _opened(path) as snapshot:
        migrate(snapshot)
        if database.is_sqlite:
            _copy_file(path, database.path)
            return
        with snapshot.read() as session, schema_change(database) as target:
            upgrade(target)
            tables = _reflect(target)
            _copy_rows(session.connection(), target, tables)
            _continue_sequences(target, tables)


@contextmanager
def _opened(path: Path) -> Iterator[Database]:
    with closing(Database(sqlite_address(path))) as database:
        yield database


def _copy_file(source: Path, target: Path) -> None:
    # The backup API sees commits that are still in the write-ahead log; a file copy does not.
    def give_up_if_locked(status: int, _remaining: int, _total: int) -> None:
        if status == sqlite3.SQLITE_BUSY:
            raise Unavailable("another process is holding the database")

    try:
        with (
            closing(sqlite3.connect(source, timeout=WAIT_S)) as reading,
            closing(sqlite3.connect(target, timeout=WAIT_S)) as writing,
        ):
            reading.backup(writing, progress=give_up_if_locked)
    except sqlite3.DatabaseError as error:
        raise Unavailable(str(error)) from error


def _reflect(postgres: sa.Connection) -> list[sa.Table]:
    """Return the tables, parents first. Only PostgreSQL remembers their columns' real types."""
    metadata = sa.MetaData()
    metadata.reflect(postgres, only=lambda name, _: name != "alembic_version")
    return metadata.sorted_tables


def _copy_rows(source: sa.Connection, target: sa.Connection, tables: list[sa.Table]) -> None:
    # Another program's tables in a shared database are neither copied nor emptied.
    ours = set(sa.inspect(source).get_table_names()) & set(sa.inspect(target).get_table_names())
    portable = [_portable(table) for table in tables if table.name in ours]
    for table in reversed(portable):
        target.execute(table.delete())
    for table in portable:
        columns = [sa.cast(c, sa.Text) if isinstance(c.type, NullType) else c for c in table.c]
        query = sa.select(*columns).execution_options(yield_per=_ROWS_AT_ONCE)
        for rows in source.execute(query).partitions():
            named = [dict(zip(table.c.keys(), row, strict=True)) for row in rows]
            target.execute(table.insert(), named)


def _portable(table: sa.Table) -> sa.TableClause:
    """Describe a table in types that both engines know. JSON travels as its text, untyped."""
    columns = (
        sa.column(c.name, NullType() if isinstance(c.type, sa.JSON) else c.type.as_generic())
        for c in table.columns
    )
    return sa.table(table.name, *columns)


def _continue_sequences(postgres: sa.Connection, tables: list[sa.Table]) -> None:
    """Make the next automatic id follow the rows that were loaded with theirs."""
    quote = postgres.dialect.identifier_preparer.quote
    for table in tables:
        if (column := table.autoincrement_column) is not None:
            sequence = sa.func.pg_get_serial_sequence(quote(table.name), column.name)
            following = sa.func.coalesce(sa.func.max(column), 0) + 1
            postgres.execute(sa.select(sa.func.setval(sequence, following, False)))
