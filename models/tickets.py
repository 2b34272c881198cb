"""Links and codes that work once."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Literal
from uuid import UUID

from sqlmodel import Session, col, delete, select

from models.credentials import digest, new_secret
from models.errors import NotFound, Refusal
from models.farms import real_farms
from models.scope import FarmScope
from models.tables.access import Ticket, User
from models.tables.base import utc_now
from models.tables.farms import Farm

Kind = Literal["setup", "invitation", "reset", "enrolment"]

_LIFETIME: dict[Kind, timedelta] = {
    "setup": timedelta(days=7),
    "invitation": timedelta(days=7),
    "reset": timedelta(days=1),
    "enrolment": timedelta(days=1),
}


@dataclass(frozen=True)
class Preview:
    """What the holder of a link may know before using it."""

    kind: str
    farm_name: str | None = None
    role: str | None = None
    name: str = ""
    email: str | None = None


def issue(session: Session, kind: Kind, secret: str = "", **fields: Any) -> tuple[Ticket, str]:
    """Add a ticket, and return it with its secret, which can never be read again."""
    secret, now = secret or new_secret(), utc_now()
    session.exec(delete(Ticket).where(col(Ticket.expires_at) <= now))
    ticket = Ticket(
        secret_hash=digest(secret), kind=kind, expires_at=now + _LIFETIME[kind], **fields
    )
    session.add(ticket)
    session.flush()
    return ticket, secret


def inspect(session: Session, secret: str, *kinds: Kind) -> Ticket:
    """Return a ticket of one of these kinds without using it up."""
    query = select(Ticket).where(
        Ticket.secret_hash == digest(secret),
        col(Ticket.kind).in_(kinds),
        Ticket.expires_at > utc_now(),
    )
    ticket = session.exec(query).first()
    if ticket is None:
        raise spent(kinds[0])
    return ticket


def describe(session: Session, secret: str) -> Preview:
    """Say what a link would do, for the page that it opens."""
    ticket = inspect(session, secret, "setup", "invitation", "reset")
    if ticket.user_id is not None:
        user = session.get_one(User, ticket.user_id)
        return Preview(ticket.kind, name=user.name, email=user.email)
    if ticket.farm_id is not None:
        farm = session.get_one(Farm, ticket.farm_id)
        return Preview(ticket.kind, farm.name, ticket.role, ticket.name)
    # Someone who imported a sheet before the first start expects to find it there.
    farms = real_farms(session)
    return Preview(ticket.kind, farms[0].name if farms else None, "owner")


def redeem(session: Session, secret: str, kind: Kind) -> Ticket:
    """Use a ticket up. Of simultaneous callers, one gets it."""
    ticket = inspect(session, secret, kind)
    session.expunge(ticket)
    if not session.exec(delete(Ticket).where(col(Ticket.id) == ticket.id)).rowcount:
        raise spent(kind)
    return ticket


def spent(kind: Kind) -> Refusal:
    """Return the one answer for a ticket that is wrong, used, withdrawn or too old."""
    what = "code" if kind == "enrolment" else "link"
    message = f"This {what} is wrong, has been used or has expired. Ask for a new one."
    return Refusal(f"{what}_invalid", message)


def list_open(scope: FarmScope, kind: Kind, limit: int, offset: int) -> tuple[list[Ticket], int]:
    """Return a page of the farm's tickets that can still be used, and their number."""
    query = _of_farm(scope, kind).order_by(col(Ticket.expires_at).desc(), col(Ticket.id))
    return scope.page(query, limit, offset)


def withdraw(scope: FarmScope, kind: Kind, ticket_id: UUID) -> Ticket:
    """End a ticket before anyone uses it."""
    query = _of_farm(scope, kind).where(Ticket.id == ticket_id).with_for_update()
    ticket: Ticket | None = scope.session.exec(query).first()
    if ticket is None:
        raise NotFound(kind)
    scope.session.delete(ticket)
    return ticket


def _of_farm(scope: FarmScope, kind: Kind) -> Any:
    # Not `scope.select`, which is for tables whose every row has a farm.
    return select(Ticket).where(
        Ticket.farm_id == scope.farm_id, Ticket.kind == kind, Ticket.expires_at > utc_now()
    )
