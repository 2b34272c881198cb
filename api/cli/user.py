"""`dripwatch user`: accounts, for whoever runs the server."""

import sys
from contextlib import closing
from typing import Annotated

import typer

from api.cli.common.database import open_database
from api.cli.common.farm_options import FarmName, RoleName, found_or_created
from api.cli.common.output import AsJson, print_json, table
from api.http.links import link
from api.settings import load_settings
from evaluation.errors import InputError
from models.accounts import invitations, users
from models.accounts.tokens import COMMAND_LINE
from models.farms.scope import FarmScope

app = typer.Typer(no_args_is_help=True, help="Manage accounts and reset passwords.")

_DEFAULT_ORIGIN = "http://127.0.0.1:8000"


@app.command("list")
def list_users(as_json: AsJson = False) -> None:
    """List every account on this server, with its farms."""
    with closing(open_database()) as database, database.read() as session:
        people = [(user, users.farms_of(session, user.id)) for user in users.all_users(session)]
    if as_json:
        items = [
            {
                **user.model_dump(include={"id", "name", "email"}),
                "farms": [{"id": farm.id, "name": farm.name, "role": role} for farm, role in farms],
            }
            for user, farms in people
        ]
        print_json({"users": items})
        return
    rows = (
        [user.email, user.name, ", ".join(f"{farm.name} ({role})" for farm, role in farms)]
        for user, farms in people
    )
    table(["E-mail", "Name", "Farms"], rows, left=3)


@app.command()
def invite(farm: FarmName, role: RoleName) -> None:
    """Print a link that admits one person to a farm. The farm is created if it is new."""
    with closing(open_database()) as database:
        farm_id = found_or_created(database, farm)
        with database.write() as session:
            _, secret = invitations.invite(FarmScope(session, farm_id, COMMAND_LINE), role)
    _print_link("invite", secret)


@app.command()
def reset(email: Annotated[str, typer.Argument(help="The address they sign in with.")]) -> None:
    """Print a link with which someone chooses a new password."""
    with closing(open_database()) as database, database.write() as session:
        user = users.find_user(session, email)
        if user is None:
            raise InputError("no account has this address; see `dripwatch user list`", email)
        secret = invitations.operator_reset(session, user.id)
    _print_link("reset", secret)


def _print_link(page: str, secret: str) -> None:
    origin = load_settings().origin
    print(link(origin or _DEFAULT_ORIGIN, page, token=secret))
    if origin is None:
        note = "If the server has another address, put that before the # in this link."
        print(note, file=sys.stderr)
