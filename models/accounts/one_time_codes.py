"""Links and codes that work once."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Literal
from uuid import UUID

from sqlmodel import Session, col, delete, select

from models.accounts.credentials import digest, new_secret
from models.accounts.tables import OneTimeCode, User
from models.db.base import utc_now
from models.db.errors import NotFound, Refusal
from models.farms.scope import FarmScope
from models.farms.settings import real_farms
from models.farms.tables import Farm

Kind = Literal["setup", "invitation", "reset", "enrolment"]

_LIFETIME: dict[Kind, timedelta] = {
    "setup": timedelta(days=7),
    "invitation": timedelta(days=7),
    "reset": timedelta(days=1),
    "enrolment": timedelta(days=1),
}


@dataclass(frozen=True)
class LinkPreview:
    """What the holder of a link may know before using it."""

    kind: str
    farm_name: str | None = None
    role: str | None = None
    name: str = ""
    email: str | None = None


def issue(session: Session, kind: Kind, secret: str = "", **fields: Any) -> tuple[OneTimeCode, str]:
    """Add a code, and return it with its secret, which can never be read again."""
    secret, now = secret or new_secret(), utc_now()
    session.exec(delete(OneTimeCode).where(col(OneTimeCode.expires_at) <= now))
    issued = OneTimeCode(
        secret_hash=digest(secret), kind=kind, expires_at=now + _LIFETIME[kind], **fields
    )
    session.add(issued)
    session.flush()
    return issued, secret


def inspect(session: Session, secret: str, *kinds: Kind) -> OneTimeCode:
    """Return a code of one of these kinds without using it up."""
    query = select(OneTimeCode).where(
        OneTimeCode.secret_hash == digest(secret),
        col(OneTimeCode.kind).in_(kinds),
        OneTimeCode.expires_at > utc_now(),
    )
    issued = session.exec(query).first()
    if issued is None:
        raise spent(kinds[0])
    return issued


def describe(session: Session, secret: str) -> LinkPreview:
    """Say what a link would do, for the page that it opens."""
    issued = inspect(session, secret, "setup", "invitation", "reset")
    if issued.user_id is not None:
        user = session.get_one(User, issued.user_id)
        return LinkPreview(issued.kind, name=user.name, email=user.email)
    if issued.farm_id is not None:
        farm = session.get_one(Farm, issued.farm_id)
        return LinkPreview(issued.kind, farm.name, issued.role, issued.name)
    # Someone who imported a sheet before the first start expects to find it there.
    farms = real_farms(session)
    return LinkPreview(issued.kind, farms[0].name if farms else None, "owner")


def redeem(session: Session, secret: str, kind: Kind) -> OneTimeCode:
    """Use a code up. Of simultaneous callers, one gets it."""
    issued = inspect(session, secret, kind)
    session.expunge(issued)
    if not session.exec(delete(OneTimeCode).where(col(OneTimeCode.id) == issued.id)).rowcount:
        raise spent(kind)
    return issued


def spent(kind: Kind) -> Refusal:
    """Return the one answer for a code that is wrong, used, withdrawn or too old."""
    what = "code" if kind == "enrolment" else "link"
    message = f"This {what} is wrong, has been used or has expired. Ask for a new one."
    return Refusal(f"{what}_invalid", message)


def list_open(
    scope: FarmScope, kind: Kind, limit: int, offset: int
) -> tuple[list[OneTimeCode], int]:
    """Return a page of the farm's codes that can still be used, and their number."""
    query = _of_farm(scope, kind).order_by(col(OneTimeCode.expires_at).desc(), col(OneTimeCode.id))
    return scope.page(query, limit, offset)


def withdraw(scope: FarmScope, kind: Kind, code_id: UUID) -> OneTimeCode:
    """End a code before anyone uses it."""
    query = _of_farm(scope, kind).where(OneTimeCode.id == code_id).with_for_update()
    issued: OneTimeCode | None = scope.session.exec(query).first()
    if issued is None:
        raise NotFound(kind)
    scope.session.delete(issued)
    return issued


def _of_farm(scope: FarmScope, kind: Kind) -> Any:
    # Not `scope.select`, which is for tables whose every row has a farm.
    return select(OneTimeCode).where(
        OneTimeCode.farm_id == scope.farm_id,
        OneTimeCode.kind == kind,
        OneTimeCode.expires_at > utc_now(),
    )
