"""The engine, set up so that a commit is durable on SQLite and on PostgreSQL."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, exc, make_url, text
from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import Session

from evaluation.errors import InputError
from evaluation.libraries import require
from models.db.errors import Locked, Unavailable

WAIT_S = 30
_LONGEST_REST_S = 0.25  # SQLite polls at least every tenth of a second
OLDEST_SQLITE = (3, 35)  # the first with RETURNING
_SQLITE_OUTAGES = {
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_CORRUPT,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_NOTADB,
    sqlite3.SQLITE_PROTOCOL,
    sqlite3.SQLITE_READONLY,
}
_LOCK_TIMEOUT = "55P03"
# By SQLSTATE, since psycopg's OperationalError also covers faulty queries, and leaves out a
# server that a failover made read-only: connection, read-only, deadlock, resources, lock wait,
# shutdown, and input or output.
_POSTGRES_OUTAGES = ("08", "25006", "40", "53", _LOCK_TIMEOUT, "57", "58")
# Without these, a host that vanishes leaves requests hanging for a quarter of an hour.
_POSTGRES_TIMEOUTS = {"connect_timeout": 5, "keepalives_idle": 30, "tcp_user_timeout": 30_000}


class Database:
    """One SQLite file or one PostgreSQL database.

    A process that writes at length beside the server opens it with `gives_way`. On SQLite it then
    rests after each write for as long as the write took, since other processes only poll for the
    lock and would never find it free.
    """

    def __init__(self, url: str, *, gives_way: bool = False) -> None:
        self.gives_way = gives_way
        self.url = _parse(url)
        self.is_sqlite = self.url.drivername == "sqlite"
        self._reader: Engine
        self._writer: Engine
        if self.is_sqlite:
            self.engine = _sqlite_engine(self.url)
            self._reader = self.engine
            self._writer = self.engine.execution_options(begin="BEGIN IMMEDIATE")
        else:
            self.engine = _postgres_engine(self.url)
            self._reader = self.engine.execution_options(isolation_level="REPEATABLE READ")
            self._writer = self.engine
        self._turn = threading.Lock()

    @property
    def path(self) -> Path:
        """The SQLite file."""
        return Path(self.url.database or "")

    @contextmanager
    def read(self) -> Iterator[Session]:
        """Give a session that sees one snapshot of the data and stores nothing."""
        with outages(), Session(self._reader, expire_on_commit=False) as session:
            yield session

    @contextmanager
    def write(self, lock_wait_ms: int | None = None) -> Iterator[Session]:
        """Give a session in one transaction, durable on leaving or else rolled back whole.

        SQLite has one writer at a time, so never nest these. PostgreSQL has many, at READ
        COMMITTED: lock the row (`FarmScope.get(..., lock=True)`) before a read-then-write.
        There, a wait of over `lock_wait_ms` for a row raises `Locked`.
        """
        with (
            outages(),
            self._writers_turn(),
            Session(self._writer, expire_on_commit=False) as session,
            session.begin(),
        ):
            if rests := self.gives_way and self.is_sqlite:
                session.connection()  # the wait for the lock does not count
            began = time.monotonic()
            if lock_wait_ms and not self.is_sqlite:
                session.connection().exec_driver_sql(f"SET LOCAL lock_timeout = {lock_wait_ms:d}")
            yield session
        if rests:
            time.sleep(min(time.monotonic() - began, _LONGEST_REST_S))

    def ping(self) -> None:
        """Raise `Unavailable` unless the database answers."""
        with self.read() as session:
            session.connection().execute(text("SELECT version_num FROM alembic_version"))

    def close(self) -> None:
        """Close the pooled connections."""
        self.engine.dispose()

    @contextmanager
    def _writers_turn(self) -> Iterator[None]:
        # SQLite makes waiting writers sleep and poll, which is slow and can starve one.
        # Threads of one process queue here instead.
        if not self.is_sqlite:
            yield
            return
        if not self._turn.acquire(timeout=WAIT_S):
            raise Unavailable("another write held the database for too long")
        try:
            yield
        finally:
            self._turn.release()


def sqlite_address(path: Path) -> str:
    """Return the URL of a SQLite file, whose path may hold a URL's own marks, such as ? or %41."""
    return URL.create("sqlite", database=str(path)).render_as_string()


def upsert(session: Session, table: Any) -> postgresql.Insert | sqlite.Insert:
    """Start an INSERT that has `on_conflict_do_nothing` and `on_conflict_do_update`."""
    is_sqlite = session.get_bind().dialect.name == "sqlite"
    return sqlite.insert(table) if is_sqlite else postgresql.insert(table)


@contextmanager
def outages() -> Iterator[None]:
    """Turn the drivers' errors for a lost, locked or full database into `Unavailable`."""
    try:
        yield
    except exc.TimeoutError as error:
        raise Unavailable("every connection is in use") from error
    except exc.DBAPIError as error:
        if isinstance(error.orig, sqlite3.Error):
            is_outage = getattr(error.orig, "sqlite_errorcode", 0) & 0xFF in _SQLITE_OUTAGES
        elif state := getattr(error.orig, "sqlstate", None):
            is_outage = error.connection_invalidated or state.startswith(_POSTGRES_OUTAGES)
        else:  # no answer from the server at all
            is_outage = error.connection_invalidated or isinstance(error, exc.OperationalError)
        if not is_outage:
            raise
        kind = Locked if getattr(error.orig, "sqlstate", None) == _LOCK_TIMEOUT else Unavailable
        raise kind(str(error.orig).partition("\n")[0]) from error


def _parse(url: str) -> URL:
    # The address may hold a password, so errors do not repeat it.
    refusal = InputError(
        "expected postgresql://USER:PASSWORD@HOST/DATABASE or sqlite:///FILE",
        place="DRIPWATCH_DATABASE_URL",
    )
    try:
        parsed = make_url(url)
    except (exc.ArgumentError, ValueError):
        raise refusal from None
    backend = parsed.drivername.partition("+")[0]
    if backend in ("postgres", "postgresql"):
        return parsed.set(drivername="postgresql+psycopg")
    if backend == "sqlite" and parsed.database not in (None, "", ":memory:"):
        return parsed.set(drivername="sqlite")
    raise refusal


def _sqlite_engine(url: URL) -> Engine:
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        found, oldest = (
            ".".join(map(str, v)) for v in (sqlite3.sqlite_version_info, OLDEST_SQLITE)
        )
        raise InputError(
            f"This Python has SQLite {found}, and Dripwatch needs {oldest} or later. Install"
            " Dripwatch with a newer Python, or upgrade the system's SQLite."
        )
    engine = create_engine(
        url,
        # With no isolation level the driver leaves BEGIN to us.
        connect_args={"timeout": WAIT_S, "isolation_level": None},
        pool_size=16,
        max_overflow=-1,
        hide_parameters=True,
    )

    @event.listens_for(engine, "connect")
    def make_durable(connection: sqlite3.Connection, _record: object) -> None:
        # On macOS only fullfsync reaches the platter; elsewhere it does nothing.
        for pragma in ("journal_mode=WAL", "synchronous=FULL", "fullfsync=ON", "foreign_keys=ON"):
            connection.execute(f"PRAGMA {pragma}")
        # The log never shrinks by itself, and one import can make it as large as the data.
        connection.execute("PRAGMA journal_size_limit=67108864")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A deferred transaction that reads and then writes fails at once, whatever the timeout.
        connection.exec_driver_sql(connection.get_execution_options().get("begin", "BEGIN"))

    return engine


def _postgres_engine(url: URL) -> Engine:
    require("psycopg")
    engine = create_engine(
        url,
        connect_args={k: v for k, v in _POSTGRES_TIMEOUTS.items() if k not in url.query},
        # A database made in the C locale has no encoding, and its text would arrive as bytes.
        client_encoding="utf8",
        pool_size=10,
        max_overflow=10,
        pool_timeout=WAIT_S,
        pool_pre_ping=True,
        hide_parameters=True,
    )

    @event.listens_for(engine, "connect")
    def make_durable(connection: Any, _record: object) -> None:
        connection.execute("SET TIME ZONE 'UTC'")
        # Else the locks of a host that lost power are held for two hours.
        connection.execute("SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10")
        connection.execute(
            "SELECT set_config('synchronous_commit', 'on', false)"
            " WHERE current_setting('synchronous_commit') = 'off'"
        )
        connection.commit()

    return engine
