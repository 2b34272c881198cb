"""`dripwatch import`: store a sheet's evaluations in a farm, list imports, undo one."""

import io
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Annotated, Any
from uuid import UUID, uuid4

import typer
from rich.console import Console
from rich.progress import Progress
from typer.core import TyperGroup

from api.cli.common.database import open_database
from api.cli.common.farm_options import FarmName
from api.cli.common.output import AsJson, number, print_json, printable, table
from api.cli.common.sheet_options import SheetSource, reads_sheet, say_understood, warn_of
from api.cli.import_farm import import_farm
from api.cli.import_outlines import NamesFrom, StationsFrom, import_outlines
from api.http.auth import Access
from api.jobs.progress import listening
from api.sheets import importing
from api.sheets.farm_archive.reading import is_archive
from api.sheets.schemas import ImportOut, ImportPreviewOut
from evaluation.outlines.files import SNIFFED_BYTES, is_map_file
from evaluation.sheets.cells.words import tidy
from evaluation.sheets.problems import shorten
from models.accounts.tokens import COMMAND_LINE
from models.farms.settings import require_farm
from models.sheets import imports

_ALL = 1_000_000
_SHOWN = 40


class _FileByDefault(TyperGroup):
    """Lets `dripwatch import FILE` stand beside `import list` and `import undo`."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        named = args[:1] in (["list"], ["undo"])
        return super().parse_args(ctx, args if named else ["FILE", *args])

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        name, command, rest = super().resolve_command(ctx, args)
        return ("" if name == "FILE" else name), command, rest


app = typer.Typer(cls=_FileByDefault)


@contextmanager
def _opened(farm: str) -> Iterator[Access]:
    with closing(open_database()) as database:
        database.gives_way = True
        with database.read() as session:
            farm_id = require_farm(session, farm).id
        yield Access(database, farm_id, "owner", COMMAND_LINE)


@contextmanager
def _progress_bar() -> Iterator[None]:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("", total=100)
        with listening(
            lambda stage, done: bar.update(task, description=stage.title(), completed=done)
        ):
            yield


@app.command("FILE", epilog="See also: dripwatch import list, and dripwatch import undo ID.")
@reads_sheet
def import_file(
    sheet: SheetSource,
    farm: FarmName,
    preview: Annotated[bool, typer.Option("--preview", help="Show it; store nothing.")] = False,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask in a terminal.")] = False,
    changed: Annotated[
        importing.Changed | None,
        typer.Option(help="For a visit that is stored with other readings, hours or date."),
    ] = None,
    forget: Annotated[
        bool, typer.Option("--forget", help="Do not use the farm's earlier answers.")
    ] = False,
    names_from: NamesFrom = None,
    stations_from: StationsFrom = None,
    as_json: AsJson = False,
) -> None:
    """Store a sheet, a map of outlines, or a farm's archive in an empty farm: all, or none."""
    # With its photos an archive may be larger than any sheet, so it is not read into memory.
    on_disk = sheet.path.is_file()
    data = b"" if on_disk else sheet.data()
    with sheet.path.open("rb") if on_disk else io.BytesIO(data) as file:
        if is_archive(file):
            import_farm(file, sheet.name, farm, preview=preview, yes=yes, as_json=as_json)
            return
        file.seek(0)
        is_map = is_map_file(sheet.name, file.read(SNIFFED_BYTES))
    if is_map:
        with _opened(farm) as access:
            given = data or sheet.data(), sheet.name, (names_from, stations_from)
            import_outlines(access, *given, preview=preview, yes=yes, as_json=as_json)
        return
    name = shorten(tidy(Path(sheet.name).name.encode(errors="replace").decode()))
    upload = importing.UploadedSheet(
        sheet.data() if on_disk else data, name, sheet.options, changed, forget
    )
    _import_sheet(upload, sheet.name, farm, preview=preview, yes=yes, as_json=as_json)


def _import_sheet(
    upload: importing.UploadedSheet,
    name: str,
    farm: str,
    *,
    preview: bool,
    yes: bool,
    as_json: bool,
) -> None:
    with _opened(farm) as access:
        with _progress_bar():
            found = importing.preview(access, upload)
        if found.understood:
            say_understood(found.understood)
        warn_of(found.warnings)
        summary = ImportPreviewOut.of(found)
        if not as_json:
            _print_preview(summary)
        elif preview:
            print_json(summary.model_dump())
        found.raise_problems(name)
        if preview:
            return
        if not yes and sys.stdin.isatty() and summary.new_count + summary.changed_count:
            typer.confirm("Import?", abort=True, err=True)
        with _progress_bar():
            row = importing.store(access, uuid4(), upload, found)
    if as_json:
        print_json(ImportOut.model_validate(row).model_dump())
    elif row.added_count:
        print(f"Evaluations added: {row.added_count}. Readings: {row.reading_count}.")
        print(f'To undo: dripwatch import undo {row.id} --farm "{printable(farm)}"')
    else:
        print("Nothing was added.")


def _print_preview(summary: ImportPreviewOut) -> None:
    if summary.columns:
        rows = (
            [c.column, c.header, c.role, c.unit or "", "; ".join(c.samples)]
            for c in summary.columns
        )
        table(["Column", "Header", "Read as", "Unit", "First values"], rows, left=5)
        print()
    if not summary.evaluations:
        return
    lines = (
        [
            ", ".join(filter(None, (each.block, each.visit))) + " (new)" * each.new_block,
            each.date.isoformat() if each.date else "-",
            each.status,
            number(each.hours),
            str(each.reading_count),
            number(each.mean_flow_l_h, 2),
        ]
        for each in summary.evaluations[:_SHOWN]
    )
    table(["Block", "Date", "Status", "Hours", "Readings", "Mean L/h"], lines, left=3)
    hidden = summary.new_count + summary.known_count + summary.changed_count - _SHOWN
    if hidden > 0:
        print(f"and {hidden} more")
    print(
        f"\n{summary.new_count} new, {summary.known_count} known, {summary.changed_count} changed."
    )


@app.command("list")
def list_imports(farm: FarmName, as_json: AsJson = False) -> None:
    """List a farm's imports, newest first."""
    with _opened(farm) as access, access.read() as scope:
        found = [ImportOut.model_validate(row) for row in imports.list_imports(scope, _ALL, 0)[0]]
    if as_json:
        print_json({"imports": [each.model_dump() for each in found]})
        return
    rows = (
        [str(i.id), i.created_at.date().isoformat(), i.file_name, i.state, str(i.added_count)]
        for i in found
    )
    table(["Id", "Date", "File", "State", "Evaluations"], rows, left=4)


@app.command()
def undo(
    import_id: Annotated[UUID, typer.Argument(help="From `dripwatch import list`.")], farm: FarmName
) -> None:
    """Remove what an import added, and restore what it replaced."""
    with _opened(farm) as access, access.write() as scope:
        row = imports.undo(scope, import_id)
    print(f"Undone: {printable(row.file_name)}. Evaluations removed: {row.added_count}.")
