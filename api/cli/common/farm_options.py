"""Options that the commands for farms, tokens and people share."""

from difflib import get_close_matches
from typing import Annotated
from uuid import UUID

import typer
from pydantic import TypeAdapter, ValidationError

from api.cli.common.output import warn
from api.http.fields import Name
from models.accounts.roles import Role
from models.db.database import Database
from models.farms.settings import ensure_farm, find_farm, real_farms


def checked_name(value: str | None) -> str | None:
    """Hold a name from the command line to the rules for one that comes over HTTP."""
    try:
        return None if value is None else TypeAdapter(Name).validate_python(value)
    except ValidationError:
        raise typer.BadParameter("must be one line of 1 to 200 characters") from None


def found_or_created(database: Database, name: str) -> UUID:
    """Return the farm's id. A new farm may be a slip of the keys, so say that it was made."""
    with database.write() as session:
        if farm := find_farm(session, name):
            return farm.id
        others = {farm.name.casefold(): farm.name for farm in real_farms(session)}
        farm_id = ensure_farm(session, name).id
    near = get_close_matches(name.casefold(), others, n=1)
    question = f' Did you mean "{others[near[0]]}"?' if near else ""
    warn(f'there was no farm called "{name}", so it has been created.{question}')
    return farm_id


FarmName = Annotated[
    str, typer.Option("--farm", callback=checked_name, help="The farm's name, or its id.")
]
RoleName = Annotated[Role, typer.Option("--role", help="Each role includes those before it.")]
