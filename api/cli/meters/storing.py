"""`dripwatch meters FILE --farm NAME`: store a log in a farm."""

import sys
from contextlib import closing

import typer

from api.cli.common.database import open_database
from api.cli.common.farm_options import checked_name
from api.cli.common.output import number, print_json, table
from api.cli.common.sheet_options import SheetSource, warn_of
from api.meters.receiving import LogImport
from api.meters.schemas import MeterImportOutcomeOut
from evaluation.errors import InputError
from models.accounts.tokens import COMMAND_LINE
from models.farms.settings import require_farm


def store_log(sheet: SheetSource, farm: str, station: str | None, yes: bool, as_json: bool) -> None:
    """Show what the log would add and ask, unless told not to; then store it."""
    with closing(open_database()) as database:
        database.gives_way = True
        with database.read() as session:
            farm_id = require_farm(session, farm).id
        found = LogImport(
            database, farm_id, COMMAND_LINE, sheet.path.name, sheet.data(), sheet.options
        )
        warn_of(found.log.warnings)
        if station := checked_name(station):
            found.name_stations(station)
        if not yes:
            _print_preview(found.preview())
            if not sys.stdin.isatty():
                raise InputError("nothing was stored. Add --yes to store it without being asked")
            typer.confirm("Store these records?", abort=True, err=True)
        outcome = found.store()
    if as_json:
        print_json(outcome.model_dump(mode="json"))
    else:
        new_blocks = sum(block.is_new for block in outcome.blocks)
        print(f"Records added: {outcome.new_count}. Blocks added: {new_blocks}.")


def _print_preview(outcome: MeterImportOutcomeOut) -> None:
    rows = (
        [
            f"{each.name} (new)" if each.is_new else each.name,
            *map(str, (each.first_day, each.last_day, each.new_count, each.run_count)),
            number(each.typical_flow_m3_h, 2),
        ]
        for each in outcome.blocks
    )
    table(("Block", "From", "To", "New records", "Runs", "Typical m³/h"), rows)
