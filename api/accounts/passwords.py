"""Passwords: Argon2id hashes, and checking one without helping a guesser."""

import threading
import unicodedata
from ipaddress import IPv6Address, ip_address, ip_network

from fastapi import Request
from pwdlib import PasswordHash

from models.accounts import throttles, users
from models.accounts.tables import User
from models.db.database import Database
from models.db.errors import Refusal

# Wrong passwords allowed in each throttle window. An account's own limit is the highest, so
# that one stranger cannot lock its owner out.
TRIES_AT_ACCOUNT_FROM_ADDRESS = 10
TRIES_FROM_ADDRESS = 50
TRIES_AT_ACCOUNT = 100

_ARGON2 = PasswordHash.recommended()
_SLOTS = threading.Semaphore(4)  # each hash takes 64 MB


def hash_password(password: str) -> str:
    """Return the hash to store. This is slow on purpose, so do it outside a transaction."""
    with _SLOTS:
        return _ARGON2.hash(_normal(password))


def check_password(database: Database, address: str, email: str, password: str) -> User:
    """Return the account that this password opens, or refuse without saying which was wrong."""
    limits = {
        f"password {email} {address}": TRIES_AT_ACCOUNT_FROM_ADDRESS,
        f"password from {address}": TRIES_FROM_ADDRESS,
        f"password at {email}": TRIES_AT_ACCOUNT,
    }
    with throttles.guess(database, limits):
        with database.read() as session:
            user = users.find_user(session, email)
        if user is None:
            hash_password(password)  # takes as long as checking one would
        else:
            with _SLOTS:
                if _ARGON2.verify(_normal(password), user.password_hash):
                    return user
        raise Refusal("wrong_password", "The e-mail address or the password is wrong.")


def client_address(request: Request) -> str:
    """Return where a request comes from. One IPv6 customer has a whole /64 to guess from."""
    host = request.client.host if request.client else ""
    try:
        address = ip_address(host)
    except ValueError:
        return host
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or ip_network((int(address), 64), strict=False))
    return host


def _normal(password: str) -> str:
    # Keyboards differ in whether "ã" is one character or two.
    return unicodedata.normalize("NFKC", password)
