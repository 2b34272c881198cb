"""Signing in and out, one's own account, and the links that create or recover one."""

from contextlib import suppress
from uuid import UUID

from fastapi import APIRouter, Request, Response

from api.accounts.passwords import check_password, client_address, hash_password
from api.accounts.schemas import (
    EmailChange,
    LinkIn,
    LinkOut,
    MeOut,
    NewUserIn,
    PasswordChange,
    ResetIn,
    SetupIn,
    SetupOut,
    SignInIn,
    UserChange,
    UserOut,
)
from api.farms.schemas import FarmOut
from api.http.auth import COOKIE, Caller, SignedIn, csrf_token, requested_farm
from api.http.dependencies import Db
from models.accounts import first_run, invitations, one_time_codes, sign_ins, users
from models.accounts.sign_ins import Visitor
from models.accounts.tokens import Bearer
from models.db.base import utc_now
from models.db.database import Database
from models.db.errors import Unavailable
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

router = APIRouter(tags=["accounts"])


@router.get("/me")
def get_me(caller: Caller, database: Db, request: Request, response: Response) -> MeOut:
    """Return who is calling, and their farms."""
    if isinstance(caller, Bearer):
        with database.read() as session:
            farm = FarmOut.of(get_farm(FarmScope(session, caller.farm_id)), caller.role)
        return MeOut(
            user=None, name=caller.name, role=farm.role, farm=farm, farms=[farm], csrf_token=None
        )
    if caller.expires_at - utc_now() < sign_ins.LIFETIME / 2:
        # A full disk must not stop people reading; the next visit renews it instead.
        with suppress(Unavailable), database.write() as session:
            sign_ins.renew(session, caller.secret)
        _set_cookie(request, response, caller.secret)
    return _me(caller, requested_farm(request))


@router.patch("/me")
def change_me(body: UserChange, visitor: SignedIn, database: Db, request: Request) -> MeOut:
    """Change one's own name."""
    with database.write() as session:
        users.rename_user(session, visitor.user.id, body.name)
        return _me(sign_ins.identify(session, visitor.secret), requested_farm(request))


@router.put("/me/password")
def change_password(
    body: PasswordChange, visitor: SignedIn, database: Db, request: Request, response: Response
) -> MeOut:
    """Change one's own password, which signs every other browser out."""
    check_password(database, client_address(request), visitor.user.email, body.current_password)
    password_hash = hash_password(body.password)
    with database.write() as session:
        users.set_password(session, visitor.user.id, password_hash)
    return _sign_in(request, response, visitor.user.id, password_hash)


@router.put("/me/email")
def change_email(body: EmailChange, visitor: SignedIn, database: Db, request: Request) -> MeOut:
    """Change the address that one signs in with."""
    check_password(database, client_address(request), visitor.user.email, body.current_password)
    with database.write() as session:
        users.set_email(session, visitor.user.id, body.email)
        return _me(sign_ins.identify(session, visitor.secret), requested_farm(request))


@router.post("/me/farms")
def accept_invitation(body: LinkIn, visitor: SignedIn, database: Db) -> MeOut:
    """Join another farm with an invitation."""
    with database.write() as session:
        farm_id = invitations.accept_invitation(session, body.token, visitor.user)
        return _me(sign_ins.identify(session, visitor.secret), str(farm_id))


@router.post("/session")
def sign_in(body: SignInIn, database: Db, request: Request, response: Response) -> MeOut:
    """Sign in, which sets the session cookie."""
    user = check_password(database, client_address(request), body.email, body.password)
    return _sign_in(request, response, user.id, user.password_hash)


@router.delete("/session", status_code=204)
def sign_out(visitor: SignedIn, database: Db, response: Response) -> None:
    """Sign out."""
    with database.write() as session:
        sign_ins.sign_out(session, visitor.secret)
    response.delete_cookie(COOKIE)


@router.post("/links/inspect")
def inspect_link(body: LinkIn, database: Db) -> LinkOut:
    """Say what a first-run, invitation or reset link would do, without using it up."""
    with database.read() as session:
        return LinkOut.model_validate(one_time_codes.describe(session, body.token))


@router.get("/setup")
def get_setup(database: Db) -> SetupOut:
    """Say whether this server is still waiting for its first owner."""
    with database.read() as session:
        return SetupOut(needed=first_run.is_first_run(session))


@router.post("/setup", status_code=201)
def complete_setup(body: SetupIn, database: Db, request: Request, response: Response) -> MeOut:
    """Create the first owner and their farm with the link that the server printed."""
    password_hash = _hash_for_link(database, body, "setup")
    with database.write() as session:
        user = first_run.complete_setup(
            session,
            body.token,
            email=body.email,
            name=body.name,
            password_hash=password_hash,
            farm_name=body.farm.name,
            farm_settings=body.farm.model_dump(exclude_unset=True, exclude={"name"}),
        )
    return _sign_in(request, response, user.id, password_hash)


@router.post("/users", status_code=201)
def create_account(body: NewUserIn, database: Db, request: Request, response: Response) -> MeOut:
    """Create an account with an invitation."""
    password_hash = _hash_for_link(database, body, "invitation")
    with database.write() as session:
        user = users.create_user(session, body.email, body.name, password_hash)
        invitations.accept_invitation(session, body.token, user)
    return _sign_in(request, response, user.id, password_hash)


@router.post("/password-reset")
def reset_password(body: ResetIn, database: Db, request: Request, response: Response) -> MeOut:
    """Choose a new password with a reset link."""
    password_hash = _hash_for_link(database, body, "reset")
    with database.write() as session:
        user_id = invitations.reset_password(session, body.token, password_hash)
    return _sign_in(request, response, user_id, password_hash)


def _hash_for_link(database: Database, body: NewUserIn | ResetIn, kind: one_time_codes.Kind) -> str:
    # The link is looked at first, so that a stranger cannot keep the server busy hashing.
    with database.read() as session:
        one_time_codes.inspect(session, body.token, kind)
    return hash_password(body.password)


def _sign_in(request: Request, response: Response, user_id: UUID, password_hash: str) -> MeOut:
    database: Database = request.app.state.database
    with database.write() as session:
        if previous := request.cookies.get(COOKIE):
            sign_ins.sign_out(session, previous)
        visitor = sign_ins.identify(session, sign_ins.sign_in(session, user_id, password_hash))
    _set_cookie(request, response, visitor.secret)
    return _me(visitor, requested_farm(request))


def _set_cookie(request: Request, response: Response, secret: str) -> None:
    # A proxy that ends TLS without saying so is given away by the page's own origin.
    pages = (str(request.base_url), request.headers.get("origin", ""))
    response.set_cookie(
        COOKIE,
        secret,
        max_age=int(sign_ins.LIFETIME.total_seconds()),
        httponly=True,
        samesite="lax",
        secure=any(page.startswith("https:") for page in pages),
    )


def _me(visitor: Visitor, wanted_farm: str | None) -> MeOut:
    farms = [FarmOut.of(farm, role) for farm, role in visitor.farms]
    farm = next((f for f in farms if str(f.id) == wanted_farm), farms[0] if farms else None)
    return MeOut(
        user=UserOut.model_validate(visitor.user),
        name=visitor.user.name,
        role=farm.role if farm else None,
        farm=farm,
        farms=farms,
        csrf_token=csrf_token(visitor.secret),
    )
