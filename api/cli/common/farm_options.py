"""Options that the commands for farms, tokens and people share."""

from typing import Annotated

import typer
from pydantic import TypeAdapter, ValidationError

from api.http.fields import Name
from models.accounts.roles import Role


def checked_name(value: str | None) -> str | None:
    """Hold a name from the command line to the rules for one that comes over HTTP."""
    try:
        return None if value is None else TypeAdapter(Name).validate_python(value)
    except ValidationError:
        raise typer.BadParameter("must be one line of 1 to 200 characters") from None


FarmName = Annotated[
    str, typer.Option("--farm", callback=checked_name, help="The farm's name, or its id.")
]
RoleName = Annotated[Role, typer.Option("--role", help="Each role includes those before it.")]
