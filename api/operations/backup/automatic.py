"""Backups that nobody asks for: daily, with a copy, and before a migration or a restore."""

import errno
import filecmp
import hashlib
import shutil
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, date, datetime
from pathlib import Path

from filelock import FileLock

from api.operations.backup.archive import write_backup
from api.operations.backup.encryption import is_encrypted
from api.operations.private_files import private_file
from api.settings import Settings
from models.db.database import Database
from models.db.errors import Unavailable
from models.db.keys import vault_key
from models.db.snapshot import holds_data
from models.operations.backup_notes import Failure, Kind, note_failure, note_made

DAYS_KEPT = 7
MONTHS_KEPT = 12
MIGRATIONS_KEPT = 5
_PLAIN, _ENCRYPTED = ".zip", ".zip.age"
_FAILURES: dict[int | None, Failure] = {
    errno.ENOENT: "no_folder",
    errno.ENOSPC: "disk_full",
    errno.EACCES: "not_allowed",
    errno.EROFS: "not_allowed",
}


def folder_of(data_dir: Path) -> Path:
    """Return the folder of the automatic backups."""
    return data_dir / "backups"


def daily_backups(data_dir: Path) -> list[Path]:
    """Return the daily backups, oldest first."""
    return _dailies_in(folder_of(data_dir))


def scheduled_kinds(database: Database, settings: Settings) -> list[Kind]:
    """Say what is made each day. PostgreSQL usually has backups of its own, so it must ask."""
    if settings.backup_copy_dir:
        return ["daily", "copy"]
    return ["daily"] if database.is_sqlite else []


def back_up_as(label: str, database: Database, settings: Settings) -> Path:
    """Write a backup named for its occasion and its moment."""
    path = _path(f"{label}-{datetime.now(UTC):%Y-%m-%d-%H%M%S-%f}", settings)
    write_backup(database, settings.data_dir, path, settings.passphrase)
    return path


def back_up_before_migration(database: Database, settings: Settings) -> None:
    """Keep SQLite's data as the older version left it. A failure here stops the migration."""
    if database.is_sqlite:
        folder = back_up_as("before-migration", database, settings).parent
        for old in _backups_in(folder, "before-migration-*")[:-MIGRATIONS_KEPT]:
            old.unlink(missing_ok=True)


def keep_backed_up(database: Database, settings: Settings, today: date) -> None:
    """Make the day's backup and its copy unless they exist, and note how each went."""
    # Backups of an empty database would in time push out those of the one that was lost.
    if not scheduled_kinds(database, settings) or not holds_data(database):
        return
    path = _path(f"daily-{today.isoformat()}", settings)
    with FileLock(path.parent / ".lock"):  # every worker runs this
        _noted(database, "daily", lambda: _back_up_daily(database, settings, path))
        if copy_dir := settings.backup_copy_dir:
            _noted(database, "copy", lambda: _copy(path, copy_dir / _own_folder(database)))


def _path(stem: str, settings: Settings) -> Path:
    folder = folder_of(settings.data_dir)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder / f"{stem}{_ENCRYPTED if settings.passphrase else _PLAIN}"


def _noted(database: Database, kind: Kind, make: Callable[[], Path]) -> None:
    try:
        path = make()
    except Exception as error:
        with suppress(Unavailable):
            note_failure(database, kind, _FAILURES.get(getattr(error, "errno", None), "other"))
        raise
    made_at = datetime.fromtimestamp(path.stat().st_mtime, UTC)
    note_made(database, kind, made_at, encrypted=is_encrypted(path))


def _back_up_daily(database: Database, settings: Settings, path: Path) -> Path:
    if not path.exists():
        # The snapshot and its archive exist side by side, and uploads still need room.
        _make_room(path.parent, 3 * database.path.stat().st_size if database.is_sqlite else 0)
        write_backup(database, settings.data_dir, path, settings.passphrase)
        _thin_out(path)
    return path


def _own_folder(database: Database) -> str:
    """Name this installation, so that a new one never thins out the copies of one that was lost."""
    with database.read() as session:
        return f"dripwatch-{hashlib.sha256(b'folder' + vault_key(session)).hexdigest()[:8]}"


def _copy(backup: Path, folder: Path) -> Path:
    copy = folder / backup.name
    if not copy.exists():
        # Never its parent: with the disk unplugged, that would be made on the wrong one.
        folder.mkdir(mode=0o700, exist_ok=True)
        _make_room(folder, backup.stat().st_size)
        with backup.open("rb") as source, private_file(copy) as target:
            shutil.copyfileobj(source, target)
        if not filecmp.cmp(backup, copy, shallow=False):
            copy.unlink()
            raise OSError(errno.EIO, "the copy differs from the backup", str(copy))
        _thin_out(copy)
    return copy


def _make_room(folder: Path, needed_bytes: int) -> None:
    for unfinished in folder.glob(".daily-*"):
        unfinished.unlink()
    if shutil.disk_usage(folder).free < needed_bytes:
        raise OSError(errno.ENOSPC, "too little free space for a backup", str(folder))


def _backups_in(folder: Path, stem: str) -> list[Path]:
    return sorted(path for suffix in (_PLAIN, _ENCRYPTED) for path in folder.glob(stem + suffix))


def _dailies_in(folder: Path) -> list[Path]:
    return _backups_in(folder, "daily-????-??-??")


def _thin_out(newest: Path) -> None:
    """Keep the latest few, and the first of each of the latest months that have one."""
    backups = _dailies_in(newest.parent)
    first_of_month = {path.name[: len("daily-2025-01")]: path for path in reversed(backups)}
    # `newest` is not among the last by name if the clock was once ahead.
    kept = {newest, *backups[-DAYS_KEPT:], *sorted(first_of_month.values())[-MONTHS_KEPT:]}
    for path in set(backups) - kept:
        path.unlink()
