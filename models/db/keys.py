"""The installation's own key."""

import secrets

from sqlmodel import Session

from models.db.database import upsert
from models.db.tables import ServerKey

_VAULT = "vault"


def ensure_vault_key(session: Session) -> None:
    """Make the key unless it exists."""
    values = {"name": _VAULT, "value": secrets.token_bytes(32)}
    session.exec(upsert(session, ServerKey).values(values).on_conflict_do_nothing())


def vault_key(session: Session) -> bytes:
    """Return the 32 bytes that destinations are encrypted with."""
    return session.get_one(ServerKey, _VAULT).value
