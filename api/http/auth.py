"""Who is calling, on which farm, and whether their role is enough.

A route names the least role it needs, as in `access: Manager`, and reaches the database through
`access.read()` or `access.write()`, which see that one farm.
"""

import hmac
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Annotated, cast
from uuid import UUID

from fastapi import Depends, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.security import HTTPBearer

from api.http.batching import Batcher
from models.accounts import sign_ins, tokens
from models.accounts.credentials import digest
from models.accounts.roles import ROLES, Role, includes
from models.accounts.sign_ins import Visitor
from models.accounts.tokens import Bearer
from models.db.database import Database
from models.db.errors import Forbidden, Unauthorized
from models.farms.scope import FarmScope

COOKIE = "dripwatch_session"
_SAFE_METHODS = ("GET", "HEAD")


@dataclass(frozen=True)
class Access:
    """A caller's way into one farm. `user_id` is None for a token."""

    database: Database
    farm_id: UUID
    role: Role
    actor: str
    user_id: UUID | None = None
    bearer: Bearer | None = None

    @property
    def caller_id(self) -> UUID | None:
        """The id of the token or of the person."""
        return self.bearer.token_id if self.bearer else self.user_id

    @contextmanager
    def read(self) -> Iterator[FarmScope]:
        """Give one snapshot of the farm."""
        with self.database.read() as session:
            yield FarmScope(session, self.farm_id, self.actor)

    @contextmanager
    def write(self) -> Iterator[FarmScope]:
        """Give one transaction on the farm, which is durable once the block ends."""
        with self.database.write() as session:
            if self.bearer is not None:
                tokens.note_writes(session, [self.bearer])
            yield FarmScope(session, self.farm_id, self.actor)


def csrf_token(cookie_secret: str) -> str:
    """Return the proof that a request comes from our own pages: other sites cannot read it."""
    return digest(f"csrf:{cookie_secret}")


def requested_farm(request: Request) -> str | None:
    """Return the farm id that the caller named. An <img> can only do so in its address."""
    farm = request.headers.get("x-farm") or request.query_params.get("farm")
    return farm.lower() if farm else None


def _find_bearers(database: Database, secrets: list[str]) -> list[Bearer | Unauthorized]:
    with database.read() as session:
        return tokens.authenticate(session, secrets)


_BEARERS = Batcher(_find_bearers)


def _find_visitor(database: Database, request: Request) -> Visitor:
    cookie = request.cookies.get(COOKIE)
    if not cookie:
        message = "Sign in, or send a token as `Authorization: Bearer TOKEN`."
        raise Unauthorized("not_authenticated", message)
    with database.read() as session:
        visitor = sign_ins.identify(session, cookie)
    proof = request.headers.get("x-csrf-token", "").encode()
    if request.method not in _SAFE_METHODS and not hmac.compare_digest(
        proof, csrf_token(cookie).encode()
    ):
        raise Forbidden("csrf_failed", "The X-CSRF-Token header is missing or old. Reload.")
    return visitor


def _access(request: Request, caller: Bearer | Visitor) -> Access:
    database, wanted = request.app.state.database, requested_farm(request)
    if isinstance(caller, Bearer):
        if wanted in (None, str(caller.farm_id)):
            return Access(database, caller.farm_id, caller.role, caller.name, bearer=caller)
    else:
        for farm, role in caller.farms:
            if wanted in (None, str(farm.id)):
                return Access(database, farm.id, cast(Role, role), caller.user.name, caller.user.id)
    raise Forbidden("no_access", "You do not have access to this farm.")


class _Identify(HTTPBearer):
    """The holder of the request's token, or else of its cookie. OpenAPI shows the token."""

    admits_meters = False

    async def __call__(self, request: Request) -> Bearer | Visitor:  # type: ignore[override]
        database: Database = request.app.state.database
        scheme, _, secret = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return await run_in_threadpool(_find_visitor, database, request)
        found = await _BEARERS.submit(database, secret.strip())
        if isinstance(found, Unauthorized):
            raise found
        if found.role not in ROLES and not self.admits_meters:
            raise Forbidden("role_too_low", "This token may only send meter records.")
        return found


class _IdentifyMeter(_Identify):
    admits_meters = True


Caller = Annotated[Bearer | Visitor, Depends(_Identify(scheme_name="token"))]


def _at_least(needed: Role) -> Callable[[Request, Bearer | Visitor], Awaitable[Access]]:
    async def check(request: Request, caller: Caller) -> Access:
        access = _access(request, caller)
        if not includes(access.role, needed):
            message = f"This needs the role of {needed} or above; yours is {access.role}."
            raise Forbidden("role_too_low", message, needed=needed)
        return access

    return check


async def _sends_meters(
    request: Request,
    caller: Annotated[Bearer | Visitor, Depends(_IdentifyMeter(scheme_name="token"))],
) -> Access:
    access = _access(request, caller)
    return await _at_least("evaluator")(request, caller) if access.role in ROLES else access


async def _person(caller: Caller) -> Visitor:
    if isinstance(caller, Bearer):
        raise Forbidden("needs_account", "This needs a signed-in person, not a token.")
    return caller


Viewer = Annotated[Access, Depends(_at_least("viewer"))]
Evaluator = Annotated[Access, Depends(_at_least("evaluator"))]
Manager = Annotated[Access, Depends(_at_least("manager"))]
Owner = Annotated[Access, Depends(_at_least("owner"))]
MeterSender = Annotated[Access, Depends(_sends_meters)]
SignedIn = Annotated[Visitor, Depends(_person)]
