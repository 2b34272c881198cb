"""Put a backup in place, keeping whatever it replaces."""

import tempfile
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from api.operations.backup.archive import AUTHORITY, SNAPSHOT, unpack
from api.operations.backup.automatic import back_up_as
from api.operations.private_files import write_private
from api.settings import Settings
from models.db.database import Database
from models.db.errors import Conflict
from models.db.snapshot import check_snapshot, holds_data, load_snapshot
from models.farms.changes import end_cursors


@dataclass(frozen=True)
class Restored:
    """When the backup was made, and where the things that it replaced were put."""

    created_at: datetime
    kept: list[Path]


def restore_backup(
    path: Path, database: Database, settings: Settings, passphrase: str | None, *, force: bool
) -> Restored:
    """Verify a backup and load it. Only `force` lets it replace a database that has a farm."""
    data_dir = settings.data_dir
    data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=data_dir, prefix=".restore-") as scratch:
        manifest = unpack(path, Path(scratch), passphrase)
        kept = _make_way(database, settings, force)
        load_snapshot(Path(scratch, SNAPSHOT), database)
        with database.write() as session:
            end_cursors(session)
        if AUTHORITY in manifest.sha256:
            authority, present = Path(scratch, AUTHORITY).read_bytes(), data_dir / AUTHORITY
            if present.exists() and present.read_bytes() != authority:
                kept += _set_aside([present], "replaced")
            write_private(present, authority)
    return Restored(manifest.created_at, kept)


def _make_way(database: Database, settings: Settings, force: bool) -> list[Path]:
    damaged = database.is_sqlite and _is_damaged(database.path)
    if not damaged and not holds_data(database):
        return []
    if not force:
        raise Conflict(
            "would_overwrite",
            f"The database {'is damaged' if damaged else 'already holds data'}. Nothing was "
            "changed. Add --force to replace it; a copy of it will be kept.",
        )
    if not damaged:
        return [back_up_as("before-restore", database, settings)]
    database.close()
    files = [Path(f"{database.path}{suffix}") for suffix in ("", "-wal", "-shm")]
    kept = _set_aside([file for file in files if file.exists()], "damaged")
    database.path.touch(mode=0o600)
    return kept


def _is_damaged(path: Path) -> bool:
    try:
        check_snapshot(path)
    except Conflict:
        return True
    return False


def _set_aside(files: list[Path], label: str) -> list[Path]:
    prefix = f"{label}-{datetime.now(UTC):%Y-%m-%d-%H%M%S}"
    return [file.rename(file.with_name(f"{prefix}-{file.name}")) for file in files]
