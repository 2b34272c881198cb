"""`dripwatch farm`: the farms on this server, for whoever runs it."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from api.cli.common.database import open_database
from api.cli.common.farm_options import checked_name
from api.cli.common.output import AsJson, print_json, printable, table
from api.operations.private_files import private_file
from evaluation.errors import InputError
from models.accounts.tokens import COMMAND_LINE
from models.farms import settings
from models.farms.inventory import take_inventory
from models.farms.scope import FarmScope

app = typer.Typer(no_args_is_help=True, help="List, rename and delete farms.")

Farm = Annotated[str, typer.Argument(callback=checked_name, help="The farm's name, or its id.")]


@app.command("list")
def list_farms(as_json: AsJson = False) -> None:
    """List every farm but the demos, with its owners and how much it holds."""
    with closing(open_database()) as database, database.read() as session:
        farms = [take_inventory(FarmScope(session, f.id)) for f in settings.real_farms(session)]
    if as_json:
        print_json({"farms": farms})
        return
    rows = (
        [
            str(farm.id),
            farm.name,
            ", ".join(farm.owners) or "-",
            *map(str, (farm.member_count, farm.block_count, farm.evaluation_count)),
            f"{farm.last_received_at:%Y-%m-%d}" if farm.last_received_at else "-",
        ]
        for farm in farms
    )
    table(["Id", "Name", "Owners", "People", "Blocks", "Evaluations", "Last received"], rows, 3)


@app.command()
def rename(farm: Farm, new_name: Annotated[str, typer.Argument(callback=checked_name)]) -> None:
    """Give a farm another name. Its tokens, phones and people stay as they are."""
    with closing(open_database()) as database, database.write() as session:
        found = settings.require_farm(session, farm)
        if any(f.name == new_name and f.id != found.id for f in settings.real_farms(session)):
            raise InputError("another farm has that name", new_name)
        former = found.name
        settings.change_farm(FarmScope(session, found.id, COMMAND_LINE), {"name": new_name})
    print(printable(f'Renamed "{former}" to "{new_name}".'))


@app.command()
def delete(
    farm: Farm,
    archive: Annotated[
        Path | None, typer.Option(dir_okay=False, help="First write the farm to this new file.")
    ] = None,
    yes: Annotated[bool, typer.Option("--yes", help="Ask nothing.")] = False,
) -> None:
    """Delete a farm and all its records for good, after offering to save its archive."""
    with closing(open_database()) as database:
        with database.read() as session:
            held = take_inventory(FarmScope(session, settings.require_farm(session, farm).id))
        name = printable(held.name)
        print(
            f"{name}: blocks {held.block_count}, evaluations {held.evaluation_count},"
            f" people {held.member_count}."
        )
        if not yes:
            if archive is None and typer.confirm("Save its archive first?", True, err=True):
                archive = Path(typer.prompt("File", f"farm-{held.id}.zip", err=True)).expanduser()
            typer.confirm(f'Delete "{name}" for good?', abort=True, err=True)
        if archive is not None:
            with database.read() as session:
                held = take_inventory(FarmScope(session, held.id))
                _save(FarmScope(session, held.id), archive)
        with database.write() as session:
            if archive is not None and take_inventory(FarmScope(session, held.id)) != held:
                raise InputError(
                    "records arrived while it was written, so the farm was kept", str(archive)
                )
            settings.delete_farm(session, held.id)
    print(f'Deleted "{name}". Backups made before now still hold it.')


def _save(scope: FarmScope, path: Path) -> None:
    from api.sheets.farm_archive.writing import write_archive  # slow to import

    if not path.parent.is_dir():
        raise InputError("there is no such folder, so the farm was kept", str(path.parent))
    if path.exists():
        raise InputError("exists, so it was left alone and the farm was kept", str(path))
    with private_file(path) as file:
        write_archive(scope, file)
    print(f"Wrote {path}. `dripwatch import` loads it into an empty farm.")
