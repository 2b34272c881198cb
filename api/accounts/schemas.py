"""Signing in, and the links that create or recover an account."""

import re
from typing import Annotated, Literal
from uuid import UUID

from pydantic import AfterValidator, Field, StringConstraints

from api.farms.schemas import FarmIn, FarmOut
from api.http.fields import Input, Line, Name, Output
from models.accounts.roles import Role

SHORTEST_PASSWORD = 10


def _email(value: str) -> str:
    # Nothing is sent to it, so this only catches something else typed into the field.
    if not re.fullmatch(r"[^@\s]+@[^@\s]+", value):
        raise ValueError("must be an e-mail address")
    return value.lower()


Email = Annotated[Line, AfterValidator(_email)]
Secret = Annotated[str, StringConstraints(max_length=1000), Field(repr=False)]
NewPassword = Annotated[
    str, StringConstraints(min_length=SHORTEST_PASSWORD, max_length=1000), Field(repr=False)
]


class SignInIn(Input):
    email: Email
    password: Secret


class LinkIn(Input):
    token: Secret = Field(description="The secret in the link.")


class NewUserIn(LinkIn):
    name: Name
    email: Email
    password: NewPassword


class SetupIn(NewUserIn):
    farm: FarmIn


class ResetIn(LinkIn):
    password: NewPassword


class PasswordProof(Input):
    current_password: Secret


class PasswordChange(PasswordProof):
    password: NewPassword


class EmailChange(PasswordProof):
    email: Email


class FarmDeletionIn(PasswordProof):
    name: Name = Field(description="The farm's name, to show that the right farm is meant.")
    start_again: bool = Field(False, description="Give the caller an empty farm in its place.")


class FarmDeletionOut(Output):
    new_farm_id: UUID | None


class UserChange(Input):
    name: Name


class UserOut(Output):
    id: UUID
    name: str
    email: str


class MeOut(Output):
    """The caller. `farm` and `role` are null for someone who belongs to no farm."""

    user: UserOut | None = Field(description="Null for a token.")
    name: str
    role: Role | None
    farm: FarmOut | None
    farms: list[FarmOut]
    csrf_token: str | None = Field(description="To send as X-CSRF-Token, with the cookie.")


class SetupOut(Output):
    needed: bool = Field(description="Nobody has an account yet.")


class LinkOut(Output):
    """What a link will do."""

    kind: Literal["setup", "invitation", "reset"]
    farm_name: str | None
    role: Role | None
    name: str
    email: str | None
