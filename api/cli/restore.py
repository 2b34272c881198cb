"""`dripwatch restore`."""

import tempfile
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from api.cli.common.database import connect
from api.operations.backup.archive import unpack
from api.operations.backup.encryption import is_encrypted
from api.operations.backup.restore import restore_backup
from api.settings import load_settings

app = typer.Typer()


@app.command()
def restore(
    file: Annotated[Path, typer.Argument(dir_okay=False, help="A file from `dripwatch backup`.")],
    force: Annotated[
        bool, typer.Option("--force", help="Replace existing data, keeping a copy of it.")
    ] = False,
    check: Annotated[bool, typer.Option("--check", help="Only verify the file.")] = False,
    ask: Annotated[
        bool, typer.Option("--ask", help="Ask for the passphrase, even if the settings have one.")
    ] = False,
) -> None:
    """Verify a backup and load it into SQLite or PostgreSQL. Stop the server first."""
    settings = load_settings()
    passphrase = None if ask else settings.passphrase
    if passphrase is None and is_encrypted(file):
        passphrase = typer.prompt("Passphrase", hide_input=True, err=True)
    if check:
        with tempfile.TemporaryDirectory() as scratch:
            manifest = unpack(file, Path(scratch), passphrase)
        print(f"The backup of {manifest.created_at:%Y-%m-%d %H:%M} UTC is sound.")
        return
    with closing(connect(settings)) as database:
        restored = restore_backup(file, database, settings, passphrase, force=force)
    print(f"Restored the backup of {restored.created_at:%Y-%m-%d %H:%M} UTC.")
    for path in restored.kept:
        print(f"What was there before is kept as {path}")
