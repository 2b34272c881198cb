"""Signed-in browsers."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from sqlmodel import Session, col, delete, select, update

from models.accounts.credentials import digest, new_secret
from models.accounts.tables import SignIn, User
from models.accounts.users import farms_of
from models.db.base import utc_now
from models.db.errors import Unauthorized
from models.farms.tables import Farm

LIFETIME = timedelta(days=30)


@dataclass(frozen=True)
class Visitor:
    """The person behind a cookie, with their farms and their role on each."""

    user: User
    farms: list[tuple[Farm, str]]
    secret: str
    expires_at: datetime


def sign_in(session: Session, user_id: UUID, password_hash: str) -> str:
    """Start a session for someone who knows this password, and return its cookie's secret."""
    # Checking a password is slow. A reset made meanwhile must shut out the old one.
    stored = select(User.password_hash).where(User.id == user_id).with_for_update(key_share=True)
    if session.exec(stored).first() != password_hash:
        raise Unauthorized("session_expired", "The password has changed. Sign in again.")
    secret, now = new_secret(), utc_now()
    session.exec(delete(SignIn).where(col(SignIn.user_id) == user_id, col(SignIn.expires_at) < now))
    session.add(SignIn(secret_hash=digest(secret), user_id=user_id, expires_at=now + LIFETIME))
    return secret


def identify(session: Session, secret: str) -> Visitor:
    """Return whose cookie this is, or raise `Unauthorized`."""
    query = (
        select(User, SignIn.expires_at)
        .join(SignIn, col(SignIn.user_id) == User.id)
        .where(SignIn.secret_hash == digest(secret), SignIn.expires_at > utc_now())
    )
    found = session.exec(query).first()
    if found is None:
        raise Unauthorized("session_expired", "Your session has ended. Sign in again.")
    user, expires_at = found
    return Visitor(user, farms_of(session, user.id), secret, expires_at)


def renew(session: Session, secret: str) -> None:
    """Give a session that is in use its whole lifetime again."""
    this = col(SignIn.secret_hash) == digest(secret)
    session.exec(update(SignIn).where(this).values(expires_at=utc_now() + LIFETIME))


def sign_out(session: Session, secret: str) -> None:
    """End a session."""
    session.exec(delete(SignIn).where(col(SignIn.secret_hash) == digest(secret)))
