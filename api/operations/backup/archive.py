"""The backup file: a ZIP of a SQLite snapshot, the LAN authority, and their checksums.

With a passphrase, that ZIP is encrypted whole.
"""

import errno
import hashlib
import json
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import IO

from pydantic import BaseModel, ValidationError

from api.operations.backup.encryption import decrypt, encrypt, is_encrypted
from api.operations.private_files import private_file
from evaluation.errors import InputError
from models.db.database import Database
from models.db.migrate import refuse_if_newer
from models.db.snapshot import check_snapshot, write_snapshot

FORMAT = 1
MANIFEST = "dripwatch-backup.json"
SNAPSHOT = "dripwatch.db"
AUTHORITY = "lan-authority.pem"
_FIRST_NAME_AT = 30  # bytes into a ZIP file
# zipfile reports damage in all of these ways.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, ValueError)


class Manifest(BaseModel):
    """What a backup holds. `sha256` has a digest for each other member."""

    format: int
    version: str
    revision: str
    created_at: datetime
    sha256: dict[str, str]


def write_backup(
    database: Database, data_dir: Path, path: Path, passphrase: str | None = None
) -> None:
    """Write a consistent backup, which only its owner can read."""
    if passphrase is None:
        with private_file(path) as target:
            _write_zip(database, data_dir, path.parent, target)
        return
    # Nothing unencrypted may touch the disk that the backup is going to.
    data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryFile(dir=data_dir) as plain:
        _write_zip(database, data_dir, data_dir, plain)
        plain.seek(0)
        with private_file(path) as target:
            target.writelines(encrypt(plain, passphrase))


def _write_zip(database: Database, data_dir: Path, scratch_in: Path, target: IO[bytes]) -> None:
    with tempfile.TemporaryDirectory(dir=scratch_in, prefix=".dripwatch-") as scratch:
        files = {SNAPSHOT: Path(scratch, SNAPSHOT)}
        revision = write_snapshot(database, files[SNAPSHOT])
        if (data_dir / AUTHORITY).exists():
            files[AUTHORITY] = data_dir / AUTHORITY
        manifest = Manifest(
            format=FORMAT,
            version=version("dripwatch"),
            revision=revision,
            created_at=datetime.now(UTC),
            sha256={name: _digest(file) for name, file in files.items()},
        )
        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.writestr(MANIFEST, manifest.model_dump_json(indent=2))
            for name, file in files.items():
                archive.write(file, name)


def is_backup(path: Path, passphrase: str | None = None) -> bool:
    """Say whether a file looks like a backup that we could open, without verifying it."""
    if passphrase is not None and is_encrypted(path):
        with path.open("rb") as file, suppress(InputError):
            start = next(decrypt(file, passphrase, str(path)))
            return start.startswith(MANIFEST.encode(), _FIRST_NAME_AT)
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            return MANIFEST in archive.namelist()
    except zipfile.BadZipFile:
        return False


@contextmanager
def _decrypted(path: Path, folder: Path, passphrase: str | None) -> Iterator[IO[bytes]]:
    with path.open("rb") as file:
        if not is_encrypted(path):
            yield file
        elif passphrase is None:
            raise InputError("encrypted, and no passphrase was given", str(path))
        else:
            with tempfile.TemporaryFile(dir=folder) as plain:
                plain.writelines(decrypt(file, passphrase, str(path)))
                yield plain


def unpack(path: Path, folder: Path, passphrase: str | None = None) -> Manifest:
    """Verify a backup while putting its members into a folder."""
    with _decrypted(path, folder, passphrase) as file:
        try:
            with zipfile.ZipFile(file) as archive:
                manifest = _read_manifest(archive, path)
                # Only these names are ever written, whatever else the archive holds.
                names = [SNAPSHOT] + [AUTHORITY] * (AUTHORITY in manifest.sha256)
                for name in names:
                    with archive.open(name) as source, (folder / name).open("wb") as target:
                        shutil.copyfileobj(source, target)
        except InputError:
            raise
        except _DAMAGE as error:
            if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
                raise  # the disk's fault, not the file's
            raise InputError("not a Dripwatch backup, or a damaged one", str(path)) from None
    for name in names:
        if _digest(folder / name) != manifest.sha256.get(name):
            raise InputError(f"damaged: {name} does not match its checksum", str(path))
    check_snapshot(folder / SNAPSHOT)
    return manifest


def _read_manifest(archive: zipfile.ZipFile, path: Path) -> Manifest:
    try:
        content = json.loads(archive.read(MANIFEST))
        if content["format"] > FORMAT:
            raise InputError("made by a newer Dripwatch; upgrade to restore it", str(path))
        manifest = Manifest.model_validate(content)
    except (TypeError, ValidationError):
        raise InputError("damaged: its list of contents cannot be read", str(path)) from None
    refuse_if_newer(manifest.revision, "backup")
    return manifest


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
