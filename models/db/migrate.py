"""Bring a database to this version's tables, whole or not at all."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, text
from sqlmodel import Session

from models.db.database import Database, outages
from models.db.errors import Conflict
from models.db.keys import ensure_vault_key

# Inside `models` once installed; in a checkout, beside it.
_PACKAGED = Path(__file__).parents[1] / "migrations"
MIGRATIONS = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2] / "alembic"
_ADVISORY_LOCK = 0x44524950  # "DRIP"


def alembic_config(connection: Connection | None = None) -> Config:
    """Point Alembic at the migrations and at the connection to run them on."""
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def known_revisions() -> list[str]:
    """Return the schema revisions that this version can open, newest first."""
    scripts = ScriptDirectory.from_config(alembic_config())
    return [script.revision for script in scripts.walk_revisions()]


def current_revision(connection: Connection) -> str | None:
    """Return the database's schema revision, or None if it has no tables yet."""
    return MigrationContext.configure(connection).get_current_revision()


def refuse_if_newer(revision: str | None, what: str = "database") -> None:
    """Raise unless this version of Dripwatch knows the revision."""
    if revision is not None and revision not in known_revisions():
        raise Conflict(
            "newer_version",
            f"The {what} was written by a newer Dripwatch (schema {revision}) and has not been "
            "touched. Upgrade Dripwatch to open it.",
        )


def migrate(database: Database, before: Callable[[], object] | None = None) -> None:
    """Apply the migrations that are due. `before` runs first if there is data to protect."""
    with database.read() as session:
        revision = current_revision(session.connection())
    refuse_if_newer(revision)
    if revision == known_revisions()[0]:
        return
    if revision is not None and before is not None:
        before()
    with schema_change(database) as connection:
        upgrade(connection)


def upgrade(connection: Connection, revision: str = "head") -> None:
    """Run the migrations up to a revision, inside `schema_change`."""
    command.upgrade(alembic_config(connection), revision)
    with Session(connection) as session:
        ensure_vault_key(session)


@contextmanager
def schema_change(database: Database) -> Iterator[Connection]:
    """Give one transaction in which tables may be rebuilt, while other processes wait."""
    with outages(), database.engine.connect() as connection:
        if not database.is_sqlite:
            with connection.begin():
                connection.execute(text(f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})"))
                yield connection
            return
        # SQLite alters a table by copying and dropping it. With foreign keys on, the drop
        # would cascade to its children. The pragma only works outside a transaction.
        connection.connection.cursor().execute("PRAGMA foreign_keys=OFF")
        try:
            with connection.execution_options(begin="BEGIN IMMEDIATE").begin():
                yield connection
                if orphan := connection.execute(text("PRAGMA foreign_key_check")).first():
                    raise Conflict(
                        "broken_reference",
                        f"A row of {orphan[0]} refers to a missing row of {orphan[2]}. "
                        "Nothing was changed.",
                    )
        finally:
            connection.invalidate()  # never back into the pool with foreign keys off
