"""Open the database for a command."""

from pathlib import Path
from urllib.parse import unquote

from api.cli.common.output import warn
from api.operations.backup.automatic import back_up_before_migration
from api.settings import Settings, load_settings
from models.db.database import Database, sqlite_address
from models.db.migrate import migrate


def connect(settings: Settings) -> Database:
    """Return the database as it is, making an empty private file for SQLite if there is none."""
    database = Database(settings.database_address)
    if database.is_sqlite and not database.path.exists():
        _warn_if_misplaced(database.path)
        database.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        database.path.touch(mode=0o600)
    return database


def _warn_if_misplaced(path: Path) -> None:
    """Version 0.1.0 read the data folder as part of a URL, and may have kept the data elsewhere."""
    misplaced = Path(unquote(str(path).partition("?")[0]))
    if misplaced.is_file():
        warn(
            f"starting with no data, but Dripwatch 0.1.0 may have kept it in {misplaced}."
            f" To use that file, set DRIPWATCH_DATABASE_URL to {sqlite_address(misplaced)}"
        )


def open_database(settings: Settings | None = None) -> Database:
    """Return the database, migrated to this version."""
    settings = settings or load_settings()
    database = connect(settings)
    migrate(database, before=lambda: back_up_before_migration(database, settings))
    return database
