import shutil
import threading
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import text

from api.cli.common.database import open_database
from api.operations.backup.archive import unpack
from models.db import migrate as migration
from models.db.database import Database
from models.db.errors import Conflict
from models.schema import all_tables
from tests.support.contents import contents
from tests.support.servers import make_token

REBUILD_FARM = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "next", "{head}"

def upgrade():
    with op.batch_alter_table("farm") as batch:
        batch.alter_column("name", type_=sa.Text())
        batch.add_column(sa.Column("motto", sa.Text()))
    {then}
"""


@pytest.fixture
def add_migration(tmp_path, monkeypatch):
    """Stand in for a later version, whose migration rebuilds the table that all others refer to."""

    def add(then=""):
        folder = shutil.copytree(Path(__file__).parents[3] / "alembic", tmp_path / "migrations")
        script = REBUILD_FARM.format(head=migration.known_revisions()[0], then=then)
        (folder / "versions/next.py").write_text(script)
        monkeypatch.setattr(migration, "MIGRATIONS", folder)

    return add


def test_the_migrations_match_the_tables(database):
    with database.read() as session:
        context = MigrationContext.configure(session.connection())
        assert compare_metadata(context, all_tables()) == []


def test_rebuilding_a_table_keeps_its_children(database, add_migration):
    make_token(database)
    before = contents(database)
    add_migration()
    migration.migrate(database)
    assert contents(database) == before
    with database.write() as session:  # and references are enforced again afterwards
        assert session.connection().execute(text("SELECT motto FROM farm")).all() == [(None,)]
        session.connection().execute(text("DELETE FROM farm"))
    assert contents(database)["token"] == []


def test_a_migration_that_fails_leaves_nothing_half_done(database, add_migration):
    make_token(database)
    before = contents(database)
    add_migration(then="op.execute('DELETE FROM token'); raise OSError('power cut')")
    with pytest.raises(OSError, match="power cut"):
        migration.migrate(database)
    assert contents(database) == before
    with database.read() as session:
        assert "motto" not in session.connection().execute(text("SELECT * FROM farm")).keys()  # noqa: SIM118


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_sqlite_is_backed_up_before_it_is_migrated(database, settings, add_migration, tmp_path):
    make_token(database)
    old = migration.known_revisions()[0]
    add_migration()
    for _ in range(2):
        open_database(settings).close()
    (backup,) = (settings.data_dir / "backups").glob("before-migration-*")
    assert unpack(backup, tmp_path).revision == old


def test_a_newer_database_is_refused_untouched(database, database_url, cli, tmp_path):
    make_token(database)
    with database.write() as session:
        session.connection().execute(text("UPDATE alembic_version SET version_num = '9999'"))
    before = contents(database)
    with pytest.raises(Conflict, match="newer Dripwatch"):
        migration.migrate(database)
    for command in (["token", "create", "--farm", "B", "--role", "owner"], ["alerts", "run"]):
        run = cli(*command, database_url=database_url)
        assert (run.exit_code, "Upgrade Dripwatch" in run.stderr) == (2, True)
    assert contents(database) == before


def test_hosts_that_start_together_wait_for_one_migration(postgres):
    url, order = postgres.create_database(), []

    def second_host():
        with closing(Database(url)) as other, migration.schema_change(other) as connection:
            order.append(migration.current_revision(connection))

    with closing(Database(url)) as first, migration.schema_change(first) as connection:
        waiting = threading.Thread(target=second_host)
        waiting.start()
        migration.upgrade(connection)
    waiting.join()
    assert order == migration.known_revisions()[:1]
