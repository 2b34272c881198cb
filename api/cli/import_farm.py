"""`dripwatch import` of a farm's archive."""

import sys
from contextlib import closing
from typing import IO

import typer

from api.cli.common.database import open_database
from api.cli.common.farm_options import found_or_created
from api.cli.common.output import print_json, printable, table
from api.http.auth import Access
from api.sheets.farm_archive.reading import load_archive, read_archive, require_empty
from api.sheets.farm_archive.routes import FarmArchiveOut
from models.accounts.tokens import COMMAND_LINE
from models.farms.scope import FarmScope
from models.farms.settings import find_farm


def import_farm(
    file: IO[bytes], name: str, farm: str, *, preview: bool, yes: bool, as_json: bool
) -> None:
    """Load the archive into a farm that is empty, or that is made for it."""
    with closing(open_database()) as database:
        database.gives_way = True
        with database.read() as session:
            if existing := find_farm(session, farm):
                require_empty(FarmScope(session, existing.id))
        archive = read_archive(file, name)
        summary = FarmArchiveOut.of(archive)
        if not as_json:
            print(f"{printable(summary.farm)}, as exported on {archive.manifest.exported_at:%F}:")
            table(["Table", "Rows"], ([key, str(n)] for key, n in summary.rows.items() if n))
        if not preview:
            if not yes and sys.stdin.isatty():
                typer.confirm("Import?", abort=True, err=True)
            access = Access(database, found_or_created(database, farm), "owner", COMMAND_LINE)
            load_archive(access, archive)
    if as_json:
        print_json(summary.model_dump())
    elif not preview:
        print("The farm was imported. People, phones and destinations must be added again.")
