"""`dripwatch import` of a map file: give its outlines to a farm's blocks."""

import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from api.cli.common.output import number, print_json, printable, table, warn
from api.farms import outline_import
from api.farms.outline_schemas import OutlineImportOut, OutlineOptions
from api.http.auth import Access
from evaluation.errors import InputError
from evaluation.outlines.features import as_name
from evaluation.outlines.problems import OutlineError
from evaluation.outlines.reader import NO_STATIONS, read_outlines

NamesFrom = Annotated[
    str | None, typer.Option(help="For outlines: the property that names the blocks.")
]
StationsFrom = Annotated[
    str | None,
    typer.Option(help=f"For outlines: the property with the stations, folder, or {NO_STATIONS}."),
]


def import_outlines(
    access: Access,
    data: bytes,
    name: str,
    fields: tuple[str | None, str | None],
    *,
    preview: bool,
    yes: bool,
    as_json: bool,
) -> None:
    """`fields` are those that name the blocks and the stations, where the user gave them."""
    try:
        file = read_outlines(data, *fields)
    except OutlineError as error:
        raise InputError(error.message, place=name) from None
    options = OutlineOptions(stations_from=file.stations_from if fields[1] else None)
    with access.read() as scope:
        found = outline_import.preview(scope, file, options)
    for warning in found.warnings:
        warn(warning.message)
    if not as_json:
        _print(found)
    if not preview:
        if not yes and sys.stdin.isatty():
            typer.confirm("Import?", abort=True, err=True)
        shown = as_name(Path(name).name.encode(errors="replace").decode())
        with access.write() as scope:
            found = outline_import.store(scope, file, options, shown)
    if as_json:
        print_json(found.model_dump())
    elif not preview:
        print(f"Outlines stored: {sum(each.action != 'skipped' for each in found.outlines)}.")


def _print(found: OutlineImportOut) -> None:
    rows = (
        [each.name, each.block_name or "", each.station or "", each.action, number(each.area_ha, 2)]
        for each in found.outlines
    )
    table(["Outline", "Block", "Station", "Action", "Area (ha)"], rows, left=4)
    counts = Counter(each.action for each in found.outlines)
    print("\n" + ", ".join(f"{count} {action}" for action, count in counts.items()) + ".")
    lines = [f'Stations are taken from "{found.stations_from}".'] if found.stations_from else []
    lines += [
        f'For stations such as {", ".join(each.examples)}, add --stations-from "{each.field}".'
        for each in found.fields
        if not found.stations_from and 1 < each.count < len(found.outlines)
    ]
    if found.unmatched_blocks:
        lines.append(f"Blocks left with no outline: {', '.join(found.unmatched_blocks)}.")
    for line in lines:
        print(printable(line))
