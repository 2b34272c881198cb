"""Random secrets, and the form in which they are stored."""

import hashlib
import secrets


def new_secret() -> str:
    """Return 256 random bits that are safe in a link, a header and a cookie."""
    return secrets.token_urlsafe(32)


def digest(secret: str) -> str:
    """Hash a random secret. Unlike a password it cannot be guessed, so a fast hash will do."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
