"""Backups that nobody asks for: daily and before a migration on SQLite, and before a restore."""

import errno
import logging
import shutil
import threading
from datetime import UTC, date, datetime
from pathlib import Path

from filelock import FileLock

from api.operations.backup.archive import write_backup
from models.db.database import Database
from models.db.snapshot import holds_data

log = logging.getLogger(__name__)

DAYS_KEPT = 7
MONTHS_KEPT = 12
MIGRATIONS_KEPT = 5
_CHECK_EVERY_S = 600


def folder_of(data_dir: Path) -> Path:
    """Return the folder of the automatic backups."""
    return data_dir / "backups"


def daily_backups(data_dir: Path) -> list[Path]:
    """Return the daily backups, oldest first."""
    return sorted(folder_of(data_dir).glob("daily-????-??-??.zip"))


def back_up_as(label: str, database: Database, data_dir: Path) -> Path:
    """Write a backup named for its occasion and its moment."""
    folder_of(data_dir).mkdir(mode=0o700, parents=True, exist_ok=True)
    path = folder_of(data_dir) / f"{label}-{datetime.now(UTC):%Y-%m-%d-%H%M%S-%f}.zip"
    write_backup(database, data_dir, path)
    return path


def back_up_before_migration(database: Database, data_dir: Path) -> None:
    """Keep SQLite's data as the older version left it. A failure here stops the migration."""
    if database.is_sqlite:
        back_up_as("before-migration", database, data_dir)
        for old in sorted(folder_of(data_dir).glob("before-migration-*.zip"))[:-MIGRATIONS_KEPT]:
            old.unlink(missing_ok=True)


def back_up_daily(database: Database, data_dir: Path, today: date) -> None:
    """Write the day's backup unless it exists, then thin out the older ones."""
    path = folder_of(data_dir) / f"daily-{today.isoformat()}.zip"
    # Backups of an empty database would in time push out those of the one that was lost.
    if path.exists() or not holds_data(database):
        return
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with FileLock(path.parent / ".lock"):  # every worker runs this
        if path.exists():
            return
        for unfinished in path.parent.glob(".daily-*"):
            unfinished.unlink()
        # The snapshot and its archive exist side by side, and uploads still need room.
        if shutil.disk_usage(path.parent).free < 3 * database.path.stat().st_size:
            raise OSError(errno.ENOSPC, "too little free space for a backup", str(path.parent))
        write_backup(database, data_dir, path)
        _thin_out(daily_backups(data_dir))


def _thin_out(backups: list[Path]) -> None:
    """Keep the latest few, and the first of each of the latest months that have one."""
    first_of_month = {path.name[: len("daily-2025-01")]: path for path in reversed(backups)}
    kept = {*backups[-DAYS_KEPT:], *sorted(first_of_month.values())[-MONTHS_KEPT:]}
    for path in set(backups) - kept:
        path.unlink()


class DailyBackups:
    """Looks for a missing backup at the start and every few minutes, since laptops sleep."""

    def __init__(self, database: Database, data_dir: Path) -> None:
        self._database = database
        self._data_dir = data_dir
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="backups", daemon=True)

    def start(self) -> None:
        """Begin, in a thread of its own."""
        self._thread.start()

    def stop(self) -> None:
        """Let a backup that is under way finish, and end."""
        self._stopping.set()
        self._thread.join()

    def _run(self) -> None:
        while not self._stopping.is_set():
            try:
                back_up_daily(self._database, self._data_dir, datetime.now(UTC).date())
            except Exception:
                log.exception("the daily backup failed")
            self._stopping.wait(_CHECK_EVERY_S)
