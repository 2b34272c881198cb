"""`dripwatch backup`."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from api.operations.backup.archive import is_backup, write_backup
from api.settings import load_settings
from evaluation.errors import InputError
from models.db.database import Database

app = typer.Typer()


@app.command()
def backup(file: Annotated[Path, typer.Argument(dir_okay=False, help="Where to write.")]) -> None:
    """Write every farm, with its photos and keys, to one file. The server may be running."""
    settings = load_settings()
    if not file.parent.is_dir():
        raise InputError("there is no such folder", str(file.parent))
    if file.exists() and not (file.is_file() and (file.stat().st_size == 0 or is_backup(file))):
        raise InputError("exists and is not a backup, so it was left alone", str(file))
    # Not migrated first: this is also how to keep the data as an older version left it.
    with closing(Database(settings.database_address)) as database:
        if database.is_sqlite and not database.path.exists():
            raise InputError("there is no database; is DRIPWATCH_DATA_DIR set?", str(database.path))
        write_backup(database, settings.data_dir, file)
    print(f"Wrote {file} ({file.stat().st_size / 1e6:.1f} MB). It holds keys: keep it private.")
