from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import exc, text

from evaluation.errors import InputError
from models.db.database import Database
from models.db.errors import Unavailable


def run(session, statement):
    return session.connection().execute(text(statement))


@pytest.fixture
def counter(database):
    with database.write() as session:
        run(session, "CREATE TABLE counter (n INTEGER)")
        run(session, "INSERT INTO counter VALUES (0)")


def test_sqlite_commits_durably_and_enforces_references(sqlite_url):
    with closing(Database(sqlite_url)) as database, database.write() as session:
        pragmas = ("journal_mode", "synchronous", "foreign_keys")
        assert [run(session, f"PRAGMA {name}").scalar() for name in pragmas] == ["wal", 2, 1]


def test_postgres_commits_durably_even_if_the_server_is_set_not_to(postgres_url):
    careless = f"{postgres_url}?options=-csynchronous_commit%3Doff"
    with closing(Database(careless)) as database, database.write() as session:
        assert run(session, "SHOW synchronous_commit").scalar() == "on"


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_separate_processes_can_read_then_write_sqlite_at_once(database, database_url, counter):
    def add_twenty(_):
        with closing(Database(database_url)) as own:  # its own engine, as another process has
            for _ in range(20):
                with own.write() as session:
                    n = run(session, "SELECT n FROM counter").scalar()
                    run(session, f"UPDATE counter SET n = {n + 1}")

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add_twenty, range(4)))
    with database.read() as session:
        assert run(session, "SELECT n FROM counter").scalar() == 80


def test_a_read_sees_one_moment(database, counter):
    with database.read() as reading:
        assert run(reading, "SELECT n FROM counter").scalar() == 0
        with database.write() as writing:
            run(writing, "UPDATE counter SET n = 1")
        assert run(reading, "SELECT n FROM counter").scalar() == 0


def test_a_faulty_query_is_not_passed_off_as_an_outage(database):
    with pytest.raises(exc.DBAPIError), database.read() as session:
        run(session, "SELECT * FROM no_such_table")


def test_a_postgres_that_a_failover_made_read_only_is_an_outage(postgres_url):
    standby = Database(f"{postgres_url}?options=-cdefault_transaction_read_only%3Don")
    with closing(standby), pytest.raises(Unavailable), standby.write() as session:
        run(session, "DELETE FROM farm")


@pytest.mark.parametrize("url", ["mysql://a:hunter2@db/x", "hunter2", "sqlite://"])
def test_an_unusable_address_is_refused_without_repeating_it(url):
    with pytest.raises(InputError, match="DRIPWATCH_DATABASE_URL") as refusal:
        Database(url)
    assert "hunter2" not in str(refusal.value)
