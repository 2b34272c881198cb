import pytest
from fastapi.testclient import TestClient
from pwdlib import PasswordHash
from pwdlib.hashers.argon2 import Argon2Hasher

from api.accounts import passwords
from tests.support.accounts import PASSWORD, cookie_headers, make_user


@pytest.fixture(autouse=True)
def cheap_hashing(monkeypatch):
    """The same algorithm at its least cost, since these tests hash some hundred times."""
    cheap = Argon2Hasher(time_cost=1, memory_cost=8, parallelism=1)
    monkeypatch.setattr(passwords, "_ARGON2", PasswordHash([cheap]))


@pytest.fixture
def browser(app):
    def make(address="192.0.2.1", scheme="http"):
        return TestClient(app, base_url=f"{scheme}://testserver/api/v1", client=(address, 1))

    return make


@pytest.fixture
def person(browser, database):
    """Make someone who is signed in, with `{farm name: role}`."""

    def make(farms, email=None):
        user, secret = make_user(database, farms, email, password=PASSWORD)
        client = browser()
        client.headers.update(cookie_headers(secret))
        client.user = user
        return client

    return make
