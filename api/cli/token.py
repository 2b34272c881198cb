"""`dripwatch token`: API tokens, for whoever runs the server."""

from contextlib import closing
from datetime import datetime
from typing import Annotated
from uuid import UUID

import typer

from api.accounts.people_schemas import TokenOut
from api.cli.common.database import open_database
from api.cli.common.farm_options import FarmName, checked_name, found_or_created
from api.cli.common.output import AsJson, print_json, printable, table
from models.accounts import tokens
from models.accounts.roles import TokenRole
from models.farms.scope import FarmScope
from models.farms.settings import require_farm

app = typer.Typer(no_args_is_help=True, help="Create, list and revoke API tokens.")

_ALL = 1_000_000


@app.command()
def create(
    farm: FarmName,
    role: Annotated[
        TokenRole,
        typer.Option(help="Each includes those before it, but meter may only send meter records."),
    ],
    name: Annotated[str | None, typer.Option(callback=checked_name, help="What it is for.")] = None,
    days: Annotated[int | None, typer.Option(min=1, max=3650, help="Days until it ends.")] = None,
) -> None:
    """Print a new token and nothing else. The farm is created if it is new."""
    with closing(open_database()) as database:
        farm_id = found_or_created(database, farm)
        with database.write() as session:
            secret = tokens.create_token(session, farm_id, role, name or "", days)
    print(secret)


@app.command("list")
def list_tokens(farm: FarmName, as_json: AsJson = False) -> None:
    """List a farm's tokens and phones. Their secrets are not stored, so they are not shown."""
    with closing(open_database()) as database, database.read() as session:
        scope = FarmScope(session, require_farm(session, farm).id)
        found, _ = tokens.list_tokens(scope, None, _ALL, 0)
    if as_json:
        items = [TokenOut.model_validate(t).model_dump() | {"kind": t.kind} for t in found]
        print_json({"tokens": items})
        return
    rows = (
        [str(t.id), t.name, t.kind, t.role, *map(_day, (t.created_at, t.expires_at, t.revoked_at))]
        for t in found
    )
    table(["Id", "Name", "Kind", "Role", "Created", "Expires", "Revoked"], rows, left=7)


@app.command()
def revoke(
    token_id: Annotated[UUID, typer.Argument(help="From `dripwatch token list`.")], farm: FarmName
) -> None:
    """End a token, or shut a phone out, at once."""
    with closing(open_database()) as database, database.write() as session:
        scope = FarmScope(session, require_farm(session, farm).id, tokens.COMMAND_LINE)
        token = tokens.revoke_token(scope, token_id)
    print(f"Revoked {printable(token.name)}.")


def _day(moment: datetime | None) -> str:
    return moment.date().isoformat() if moment else "-"
