"""People's accounts, and the farms that they belong to."""

from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from sqlalchemy import func, or_
from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, delete, select

from models.accounts.tables import Member, OneTimeCode, SignIn, User
from models.db.database import upsert
from models.db.errors import Conflict, NotFound
from models.farms import audit
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.farms.tables import Farm


@dataclass(frozen=True)
class Person:
    """A member of a farm."""

    id: UUID
    name: str
    email: str
    role: str
    joined_at: datetime


def find_user(session: Session, email: str) -> User | None:
    """Return the account with this address, in whatever case it is typed."""
    return session.exec(select(User).where(User.email == email.strip().lower())).first()


def all_users(session: Session) -> list[User]:
    """Return every account on this server."""
    return list(session.exec(select(User).order_by(col(User.email))))


def create_user(session: Session, email: str, name: str, password_hash: str) -> User:
    """Add an account."""
    user = User(email=email.strip().lower(), name=name, password_hash=password_hash)
    claim = upsert(session, User).values(user.model_dump()).on_conflict_do_nothing()
    if session.scalar(claim.returning(col(User.id))) is None:
        message = "That address has an account. Sign in with it, then open the link again."
        raise Conflict("email_taken", message, field="email")
    return session.get_one(User, user.id)


def rename_user(session: Session, user_id: UUID, name: str) -> None:
    """Change the name under which someone's future changes are logged."""
    user = session.get_one(User, user_id)
    if changes := audit.apply_changes(user, {"name": name}):
        _log_on_each_farm(session, user, "member.changed", changes=changes)


def set_email(session: Session, user_id: UUID, email: str) -> None:
    """Change the address that someone signs in with."""
    user, email = session.get_one(User, user_id), email.strip().lower()
    if user.email == email:
        return
    user.email = email
    try:
        session.flush()
    except IntegrityError:
        raise Conflict("email_in_use", "Another account has that address.", field="email") from None
    _log_on_each_farm(session, user, "email.changed", email=email)


def set_password(session: Session, user_id: UUID, password_hash: str) -> None:
    """Change a password. That signs every browser out and ends every reset link."""
    user = session.get_one(User, user_id)
    user.password_hash = password_hash
    session.flush()
    session.exec(delete(SignIn).where(col(SignIn.user_id) == user_id))
    session.exec(delete(OneTimeCode).where(col(OneTimeCode.user_id) == user_id))
    _log_on_each_farm(session, user, "password.changed")


def farms_of(session: Session, user_id: UUID) -> list[tuple[Farm, str]]:
    """Return someone's farms with their role on each, in the order joined but demos last."""
    query = (
        select(Farm, Member.role)
        .join(Member, col(Member.farm_id) == Farm.id)
        .where(Member.user_id == user_id)
        .order_by(col(Farm.is_demo), col(Member.joined_at))
    )
    return [(farm, role) for farm, role in session.exec(query)]


def add_member(session: Session, user_id: UUID, farm_id: UUID, role: str) -> None:
    """Let someone into a farm. One who is a member already keeps the role they have."""
    member = Member(farm_id=farm_id, user_id=user_id, role=role)
    session.exec(upsert(session, Member).values(member.model_dump()).on_conflict_do_nothing())


def join_farm(session: Session, user: User, farm_id: UUID, role: str) -> None:
    """Like `add_member`, and say so in the farm's log."""
    add_member(session, user.id, farm_id, role)
    scope = FarmScope(session, farm_id, user.name)
    audit.record(scope, "member.joined", user.name, user.id, role=role, email=user.email)


def list_people(scope: FarmScope, limit: int, offset: int) -> tuple[list[Person], int]:
    """Return a page of the farm's members by name, and their number."""
    query = (
        select(User, Member)
        .join(Member, col(Member.user_id) == User.id)
        .where(scope.where(Member))
        .order_by(func.lower(User.name), col(User.id))
    )
    rows, total = scope.page(query, limit, offset)
    return [_person(user, member) for user, member in rows], total


def get_person(scope: FarmScope, user_id: UUID) -> Person:
    """Return one of the farm's members."""
    member = _member(scope, user_id)
    return _person(scope.session.get_one(User, user_id), member)


def change_role(scope: FarmScope, user_id: UUID, role: str) -> Person:
    """Give a member another role."""
    get_farm(scope, lock=True)
    person = get_person(scope, user_id)
    if person.role != role:
        _withdraw_powers(scope, person)
        changes = audit.apply_changes(_member(scope, user_id), {"role": role})
        audit.record(scope, "member.changed", person.name, user_id, changes=changes)
    return get_person(scope, user_id)


def remove_member(scope: FarmScope, user_id: UUID) -> None:
    """Take someone off the farm. What they measured stays."""
    get_farm(scope, lock=True)
    person = get_person(scope, user_id)
    _withdraw_powers(scope, person)
    scope.session.delete(_member(scope, user_id))
    audit.record(scope, "member.removed", person.name, user_id, email=person.email)


def _withdraw_powers(scope: FarmScope, person: Person) -> None:
    owners = select(func.count()).where(scope.where(Member), Member.role == "owner")
    if person.role == "owner" and scope.session.exec(owners).one() == 1:
        raise Conflict("last_owner", "A farm needs an owner. Make someone else one first.")
    # An invitation that they made and kept would let them straight back in.
    theirs = or_(col(OneTimeCode.issuer_id) == person.id, col(OneTimeCode.user_id) == person.id)
    scope.session.exec(delete(OneTimeCode).where(col(OneTimeCode.farm_id) == scope.farm_id, theirs))


def _member(scope: FarmScope, user_id: UUID) -> Member:
    member = scope.session.exec(scope.select(Member).where(Member.user_id == user_id)).first()
    if member is None:
        raise NotFound("member")
    return member


def _person(user: User, member: Member) -> Person:
    return Person(user.id, user.name, user.email, member.role, member.joined_at)


def _log_on_each_farm(session: Session, user: User, action: str, **details: object) -> None:
    for farm, _ in farms_of(session, user.id):
        scope = FarmScope(session, farm.id, user.name)
        audit.record(scope, action, user.name, user.id, **details)
