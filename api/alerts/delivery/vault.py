"""Encrypt secrets that must be used again, such as a destination's password.

The key is in the database, so that every host and every backup has it. This keeps secrets out
of query logs and table listings; it does not protect them from someone with the whole database.
"""

from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet

from models.db.database import Database
from models.db.keys import vault_key


def encrypt(database: Database, secret: str) -> str:
    """Return the secret in the form to store."""
    return _cipher(database).encrypt(secret.encode()).decode()


def decrypt(database: Database, stored: str) -> str:
    """Return the secret that `encrypt` was given."""
    return _cipher(database).decrypt(stored).decode()


def _cipher(database: Database) -> Fernet:
    with database.read() as session:
        return Fernet(urlsafe_b64encode(vault_key(session)))
