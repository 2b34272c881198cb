"""Bearer tokens, for programs and for enrolled phones."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Literal
from uuid import UUID

from sqlalchemy import bindparam, select
from sqlmodel import Session, col, delete, update

from models.accounts.credentials import digest, new_secret
from models.accounts.roles import Role
from models.accounts.tables import OneTimeCode, Token
from models.db.base import utc_now
from models.db.errors import NotFound, Unauthorized
from models.farms import audit
from models.farms.scope import FarmScope

Kind = Literal["api", "device"]

COMMAND_LINE = "command line"
_PREFIX = "dw_"  # lets secret scanners, and people, recognise a token
_NOTE_WRITES_EVERY = timedelta(minutes=5)
_BY_HASH = select(
    col(Token.secret_hash),
    col(Token.id),
    col(Token.farm_id),
    col(Token.name),
    col(Token.role),
    col(Token.last_write_at),
    col(Token.expires_at),
    col(Token.revoked_at),
).where(col(Token.secret_hash).in_(bindparam("hashes", expanding=True)))


@dataclass(frozen=True)
class Bearer:
    """The holder of a token that is in force."""

    token_id: UUID
    farm_id: UUID
    name: str
    role: Role
    last_write_at: datetime | None


def issue_token(
    scope: FarmScope, role: str, name: str, kind: Kind = "api", days: int | None = None
) -> tuple[Token, str]:
    """Add a token, valid for `days` or until revoked. Its secret can never be read again."""
    secret = _PREFIX + new_secret()
    token = Token(
        farm_id=scope.farm_id,
        secret_hash=digest(secret),
        kind=kind,
        name=name or f"{role} token",
        role=role,
        created_by=scope.actor,
        expires_at=None if days is None else utc_now() + timedelta(days=days),
    )
    scope.add(token)
    action = "device.enrolled" if kind == "device" else "token.created"
    audit.record(scope, action, token.name, token.id, role=role)
    return token, secret


def create_token(
    session: Session, farm_id: UUID, role: str, name: str = "", days: int | None = None
) -> str:
    """Add an API token on behalf of whoever runs the server, and return its secret."""
    return issue_token(FarmScope(session, farm_id, COMMAND_LINE), role, name, days=days)[1]


def authenticate(session: Session, secrets: Sequence[str]) -> list[Bearer | Unauthorized]:
    """Return who holds each of these tokens, or else why it is no good, in one query."""
    hashes = [digest(secret) for secret in secrets]
    rows = session.connection().execute(_BY_HASH, {"hashes": list(set(hashes))})
    known = {row.secret_hash: row for row in rows}
    return [_judge(known.get(each)) for each in hashes]


def _judge(row: Any) -> Bearer | Unauthorized:
    if row is None:
        return Unauthorized("not_authenticated", "This server does not know that token.")
    if row.revoked_at is not None:
        return Unauthorized("token_revoked", "This token has been revoked. Ask for a new one.")
    if row.expires_at is not None and row.expires_at <= utc_now():
        return Unauthorized("token_expired", "This token has expired. Ask for a new one.")
    return Bearer(row.id, row.farm_id, row.name, row.role, row.last_write_at)


def note_writes(session: Session, bearers: Iterable[Bearer]) -> None:
    """Keep the time each token last sent something, roughly, so most uploads cost nothing more."""
    now = utc_now()
    due = [
        bearer.token_id
        for bearer in bearers
        if bearer.last_write_at is None or now - bearer.last_write_at > _NOTE_WRITES_EVERY
    ]
    if due:
        # Not worth waiting for: a row that is locked is being noted by another transaction.
        free = select(col(Token.id)).where(col(Token.id).in_(due)).with_for_update(skip_locked=True)
        session.exec(update(Token).where(col(Token.id).in_(free)).values(last_write_at=now))


def list_tokens(
    scope: FarmScope, kind: Kind | None, limit: int, offset: int
) -> tuple[list[Token], int]:
    """Return a page of tokens, the revoked ones last, and their number."""
    query = scope.select(Token).order_by(
        col(Token.revoked_at).is_not(None), col(Token.created_at).desc(), col(Token.id)
    )
    return scope.page(query.where(Token.kind == kind) if kind else query, limit, offset)


def revoke_token(scope: FarmScope, token_id: UUID, kind: Kind | None = None) -> Token:
    """End a token at once, and with it the unused invitations and codes that it made."""
    token = scope.get(Token, token_id, lock=True)
    if kind not in (None, token.kind):
        raise NotFound("token")
    if token.revoked_at is None:
        token.revoked_at = utc_now()
        scope.session.exec(delete(OneTimeCode).where(col(OneTimeCode.issuer_id) == token.id))
        action = "device.revoked" if token.kind == "device" else "token.revoked"
        audit.record(scope, action, token.name, token.id)
    return token
