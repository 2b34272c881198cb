"""Who may come in. Passwords, tokens, cookies and links are stored only as hashes."""

from datetime import datetime
from uuid import UUID, uuid4

from sqlmodel import Field, SQLModel

from models.db.base import FarmRow, utc_now


class Token(FarmRow, table=True):
    """A program's or a phone's key to one farm."""

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    secret_hash: str = Field(unique=True)
    kind: str = "api"  # or "device"
    name: str
    role: str
    created_by: str
    created_at: datetime = Field(default_factory=utc_now)
    last_write_at: datetime | None = None
    expires_at: datetime | None = None
    revoked_at: datetime | None = None


class User(SQLModel, table=True):
    """A person. The e-mail address is only a name to sign in with: nothing is sent to it."""

    __tablename__ = "account"  # "user" is a reserved word in PostgreSQL

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    email: str = Field(unique=True)
    name: str
    password_hash: str
    created_at: datetime = Field(default_factory=utc_now)


class Member(FarmRow, table=True):
    """A person's role on one farm."""

    farm_id: UUID = Field(primary_key=True, foreign_key="farm.id", ondelete="CASCADE")
    user_id: UUID = Field(
        primary_key=True, foreign_key="account.id", ondelete="CASCADE", index=True
    )
    role: str
    joined_at: datetime = Field(default_factory=utc_now)


class SignIn(SQLModel, table=True):
    """A signed-in browser."""

    __tablename__ = "sign_in"

    secret_hash: str = Field(primary_key=True)
    user_id: UUID = Field(foreign_key="account.id", ondelete="CASCADE", index=True)
    expires_at: datetime


class OneTimeCode(SQLModel, table=True):
    """A link or code that works once: first run, invitation, password reset or enrolment."""

    __tablename__ = "ticket"

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    secret_hash: str = Field(unique=True)
    kind: str
    # Null for the first run, and for a reset made on the command line.
    farm_id: UUID | None = Field(
        default=None, foreign_key="farm.id", ondelete="CASCADE", index=True
    )
    role: str | None = None
    name: str = ""
    user_id: UUID | None = Field(default=None, foreign_key="account.id", ondelete="CASCADE")
    issuer: str = ""
    issuer_id: UUID | None = None  # the person's or the token's
    expires_at: datetime


class Throttle(SQLModel, table=True):
    """Recent guesses from one address or at one account."""

    key: str = Field(primary_key=True)
    tries: int
    expires_at: datetime = Field(index=True)
