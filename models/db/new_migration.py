"""Draft the migration for changed tables: `python -m models.db.new_migration "Add a column."`"""

import sys
import tempfile
from contextlib import closing
from pathlib import Path

from alembic import command

from models.db.database import Database, sqlite_address
from models.db.migrate import alembic_config, known_revisions, schema_change, upgrade


def draft(message: str) -> None:
    """Compare the tables with what the migrations make, and write the difference."""
    number = f"{len(known_revisions()) + 1:04d}"
    with (
        tempfile.TemporaryDirectory() as folder,
        closing(Database(sqlite_address(Path(folder, "scratch.db")))) as database,
        schema_change(database) as connection,
    ):
        upgrade(connection)
        command.revision(alembic_config(connection), message, autogenerate=True, rev_id=number)


if __name__ == "__main__":
    draft(sys.argv[1])
