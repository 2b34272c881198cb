"""A farm's members, invitations, phones and tokens."""

from datetime import datetime
from uuid import UUID

from pydantic import Field, StrictInt

from api.farms.schemas import FarmOut
from api.http.fields import Input, Line, Name, Output
from models.accounts.roles import Role, TokenRole


class MemberOut(Output):
    id: UUID
    name: str
    email: str
    role: Role
    joined_at: datetime


class MemberChange(Input):
    role: Role


class InvitationIn(Input):
    role: Role
    name: Line = Field("", description="Whom it is for, as a reminder.")


class TicketOut(Output):
    """An invitation or an enrolment code that has not been used."""

    id: UUID
    name: str
    role: Role
    issuer: str
    expires_at: datetime


class NewLinkOut(Output):
    """A link that works once. It cannot be shown again."""

    id: UUID
    url: str
    expires_at: datetime


class NewAccountLinkOut(NewLinkOut):
    token: str = Field(description="The secret in `url`.")


class EnrolmentIn(Input):
    name: Line = Field("", description="The evaluator's or the phone's name.")


class NewEnrolmentOut(NewLinkOut):
    code: str = Field(examples=["7KQ2-MX9D"])
    qr_code: str = Field(description="`url` as an SVG image in a data: address.")


class EnrolIn(Input):
    code: Line = Field(repr=False, description="Case, spaces and dashes do not matter.")
    name: Line | None = Field(None, description="Used if the manager gave none.")


class EnrolOut(Output):
    token: str
    name: str
    role: Role
    farm: FarmOut


class TokenIn(Input):
    name: Name
    role: TokenRole
    days: StrictInt | None = Field(None, ge=1, le=3650, description="Null for no expiry.")


class TokenOut(Output):
    id: UUID
    name: str
    role: TokenRole
    created_by: str
    created_at: datetime
    last_write_at: datetime | None = Field(description="To within five minutes.")
    expires_at: datetime | None
    revoked_at: datetime | None


class NewTokenOut(TokenOut):
    token: str = Field(description="The secret. It cannot be shown again.")
