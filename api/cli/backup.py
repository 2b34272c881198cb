"""`dripwatch backup`."""

from contextlib import closing, suppress
from pathlib import Path
from typing import Annotated

import typer

from api.operations.backup.archive import is_backup, write_backup
from api.operations.backup.encryption import is_encrypted
from api.settings import SHORTEST_PASSPHRASE, load_settings
from evaluation.errors import InputError
from models.db.base import utc_now
from models.db.database import Database
from models.db.errors import Unavailable
from models.operations.backup_notes import note_made

app = typer.Typer()


@app.command()
def backup(
    file: Annotated[Path, typer.Argument(dir_okay=False, help="Where to write.")],
    encrypt: Annotated[
        bool, typer.Option("--encrypt", help="Ask for a passphrase, unless the settings have one.")
    ] = False,
) -> None:
    """Write every farm, with its photos and keys, to one file. The server may be running."""
    settings = load_settings()
    if not file.parent.is_dir():
        raise InputError("there is no such folder", str(file.parent))
    passphrase = settings.passphrase or (_new_passphrase() if encrypt else None)
    if file.exists() and not (
        file.is_file() and (file.stat().st_size == 0 or is_backup(file, passphrase))
    ):
        locked = file.is_file() and is_encrypted(file)
        what = "a backup with this passphrase" if locked else "a backup"
        raise InputError(f"exists and is not {what}, so it was left alone", str(file))
    # Not migrated first: this is also how to keep the data as an older version left it.
    with closing(Database(settings.database_address)) as database:
        if database.is_sqlite and not database.path.exists():
            raise InputError("there is no database; is DRIPWATCH_DATA_DIR set?", str(database.path))
        write_backup(database, settings.data_dir, file, passphrase)
        # A backup matters most when the database can no longer be written to.
        with suppress(Unavailable):
            note_made(database, "manual", utc_now(), encrypted=passphrase is not None)
    care = (
        "It is encrypted: without the passphrase, nobody can restore it."
        if passphrase
        else "It holds keys: keep it private."
    )
    print(f"Wrote {file} ({file.stat().st_size / 1e6:.1f} MB). {care}")


def _new_passphrase() -> str:
    typed: str = typer.prompt("Passphrase", hide_input=True, confirmation_prompt=True, err=True)
    if len(typed) < SHORTEST_PASSPHRASE:
        raise InputError(f"needs at least {SHORTEST_PASSPHRASE} characters", "the passphrase")
    return typed
