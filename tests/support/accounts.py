"""People who are signed in, without the cost of hashing a password for each."""

import uuid
from functools import cache

from api.accounts.passwords import hash_password
from api.http.auth import COOKIE, csrf_token
from models.accounts import sign_ins, users
from models.farms.settings import ensure_farm

PASSWORD = "a long enough password"
_password_hash = cache(hash_password)


def make_user(database, farms, email=None, name="Ana", password=PASSWORD):
    """Add an account with `{farm name: role}`. Return it and a session cookie's value."""
    email, password_hash = email or f"{uuid.uuid4().hex[:8]}@example.com", _password_hash(password)
    with database.write() as session:
        user = users.create_user(session, email, name, password_hash)
        for farm, role in farms.items():
            users.add_member(session, user.id, ensure_farm(session, farm).id, role)
        return user, sign_ins.sign_in(session, user.id, password_hash)


def cookie_headers(secret):
    """Return what the web app sends with each request."""
    return {"Cookie": f"{COOKIE}={secret}", "X-CSRF-Token": csrf_token(secret)}


def sign_in(context, server, farm, role="owner", name="Ana"):
    """Give a browser profile the cookie of a new member of the farm, and return the account."""
    user, secret = make_user(server.database, {farm: role}, name=name)
    context.add_cookies([{"name": COOKIE, "value": secret, "url": server.url, "httpOnly": True}])
    return user
