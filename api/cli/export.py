"""`dripwatch export`: write a farm's readings, results or trends, all of it, or a template."""

import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated, Literal, get_args

import typer

from api.cli.common.database import open_database
from api.cli.common.earlier_export import is_earlier_export
from api.cli.common.output import printable
from api.evaluations.query_schemas import Reader
from api.farms.outline_export import export_outlines
from api.operations.private_files import private_file
from api.sheets.exporting import Subject, export_file, template_file
from api.sheets.farm_archive.reading import is_archive
from api.sheets.farm_archive.writing import write_archive
from evaluation.errors import InputError
from evaluation.outlines.writer import MEDIA_TYPES, is_written_here
from evaluation.sheets.export import Format
from evaluation.units import Language, PressureUnit, UnitSystem
from models.farms.blocks import blocks_by_name
from models.farms.scope import FarmScope
from models.farms.settings import require_farm

app = typer.Typer()


@app.command()
def export(
    subject: Annotated[
        Literal[Subject, "farm", "outlines"],
        typer.Argument(help="Readings, outlines and a farm can be imported again."),
    ],
    file: Annotated[
        Path,
        typer.Argument(
            help="Ends in .csv, .xlsx or .json; for a farm in .zip; for outlines in .geojson"
            " or .kml. - is CSV on screen."
        ),
    ],
    farm: Annotated[str | None, typer.Option(help="The farm's name, or its id.")] = None,
    block: Annotated[str | None, typer.Option(help="Only the block with this name.")] = None,
    language: Annotated[Language | None, typer.Option(help="Default: the farm's.")] = None,
    units: Annotated[UnitSystem | None, typer.Option(help="Default: the farm's.")] = None,
    pressure_unit: Annotated[PressureUnit | None, typer.Option(help="Default: the farm's.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace any file of this name.")] = False,
) -> None:
    """Write a farm's readings, results or trends, or the whole farm. A template needs no farm."""
    if subject == "farm":
        _export_farm(file, farm, block, force)
        return
    if subject == "outlines":
        _export_outlines(file, farm, block, force)
        return
    file_format = _format_of(file)
    if not force and _holds_something(file) and not is_earlier_export(file, subject, file_format):
        kind = "a blank template" if subject == "template" else f"an export of {subject}"
        _confirm_replacing(file, kind)
    if farm is not None:
        content = _of_farm(
            farm, block, subject, file_format, Reader(language, units, pressure_unit)
        )
    elif subject == "template":
        content = template_file(file_format, language or "en")
    else:
        raise InputError(f"name the farm whose {subject} you want", place="--farm")
    if str(file) == "-":
        sys.stdout.buffer.write(content)
        return
    _require_folder(file)
    with private_file(file) as output:
        output.write(content)


def _export_farm(file: Path, name: str | None, block: str | None, force: bool) -> None:
    if name is None:
        raise InputError("name the farm that you want", place="--farm")
    if block is not None:
        raise InputError("a farm's archive holds every block", place="--block")
    if file.suffix.lower() != ".zip":
        raise InputError("the name must end in .zip", place=str(file))
    _require_folder(file)
    if not force and _holds_something(file):
        with file.open("rb") as earlier:
            if not is_archive(earlier):
                _confirm_replacing(file, "a farm's archive")
    with closing(open_database()) as database, database.read() as session:
        scope = FarmScope(session, require_farm(session, name).id)
        with private_file(file) as output:
            write_archive(scope, output)


def _export_outlines(file: Path, name: str | None, block: str | None, force: bool) -> None:
    if name is None:
        raise InputError("name the farm whose outlines you want", place="--farm")
    if block is not None:
        raise InputError("the outlines of all blocks are written together", place="--block")
    file_format = next((each for each in MEDIA_TYPES if file.suffix.lower() == f".{each}"), None)
    if file_format is None:
        raise InputError("the name must end in .geojson or .kml", place=str(file))
    _require_folder(file)
    with closing(open_database()) as database, database.read() as session:
        content = export_outlines(FarmScope(session, require_farm(session, name).id), file_format)
    if not force and _holds_something(file) and not is_written_here(file.read_bytes()):
        _confirm_replacing(file, "an export of outlines")
    with private_file(file) as output:
        output.write(content)


def _require_folder(file: Path) -> None:
    if not file.parent.is_dir():
        raise InputError("there is no such folder", place=str(file.parent))


def _holds_something(file: Path) -> bool:
    return str(file) != "-" and file.is_file() and file.stat().st_size > 0


def _confirm_replacing(file: Path, kind: str) -> None:
    question = f"{printable(str(file))} exists and is not {kind}. Replace it?"
    if not (_can_ask() and typer.confirm(question, err=True)):
        cause = f"this file exists and is not {kind}. Choose another name, or add --force."
        raise InputError(cause, place=str(file))


def _can_ask() -> bool:
    return sys.stdin.isatty() and sys.stderr.isatty()


def _format_of(file: Path) -> Format:
    ending = "csv" if str(file) == "-" else file.suffix.lower().removeprefix(".")
    formats: tuple[Format, ...] = get_args(Format)
    for known in formats:
        if ending == known:
            return known
    raise InputError("the name must end in .csv, .xlsx or .json", place=str(file))


def _of_farm(
    name: str, block: str | None, subject: Subject, file_format: Format, reader: Reader
) -> bytes:
    with closing(open_database()) as database, database.read() as session:
        farm = require_farm(session, name)
        scope = FarmScope(session, farm.id)
        blocks = {key.casefold(): each.id for key, each in blocks_by_name(scope).items()}
        if block is not None and block.casefold() not in blocks:
            raise InputError(f'the farm has no block called "{block}"', place="--block")
        block_id = None if block is None else blocks[block.casefold()]
        return export_file(scope, subject, file_format, *reader.preferences(farm), block_id)
