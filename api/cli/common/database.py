"""Open the database for a command."""

from api.operations.backup.automatic import back_up_before_migration
from api.settings import Settings, load_settings
from models.db.database import Database
from models.db.migrate import migrate


def connect(settings: Settings) -> Database:
    """Return the database as it is, making an empty private file for SQLite if there is none."""
    database = Database(settings.database_address)
    if database.is_sqlite and not database.path.exists():
        database.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        database.path.touch(mode=0o600)
    return database


def open_database(settings: Settings | None = None) -> Database:
    """Return the database, migrated to this version."""
    settings = settings or load_settings()
    database = connect(settings)
    migrate(database, before=lambda: back_up_before_migration(database, settings.data_dir))
    return database
