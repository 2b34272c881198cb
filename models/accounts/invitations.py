"""Invite people to a farm, and let them back in when they forget their password."""

from uuid import UUID

from sqlmodel import Session, col, delete

from models.accounts import one_time_codes, users
from models.accounts.tables import OneTimeCode, User
from models.db.errors import Conflict, Forbidden
from models.farms import audit
from models.farms.scope import FarmScope
from models.farms.settings import get_farm


def invite(
    scope: FarmScope, role: str, name: str = "", issuer_id: UUID | None = None
) -> tuple[OneTimeCode, str]:
    """Make a link that admits whoever opens it. `name` only reminds the owner who that is."""
    if get_farm(scope).is_demo:
        # Anyone may own a demo, and must not be able to hand out accounts on this server.
        raise Conflict("demo_farm", "Nobody can be invited to a demo farm.")
    issued, secret = one_time_codes.issue(
        scope.session,
        "invitation",
        farm_id=scope.farm_id,
        role=role,
        name=name,
        issuer=scope.actor,
        issuer_id=issuer_id,
    )
    audit.record(scope, "invitation.created", name, issued.id, role=role)
    return issued, secret


def withdraw_invitation(scope: FarmScope, invitation_id: UUID) -> None:
    """End an invitation that has not been used."""
    issued = one_time_codes.withdraw(scope, "invitation", invitation_id)
    audit.record(scope, "invitation.withdrawn", issued.name, issued.id)


def accept_invitation(session: Session, secret: str, user: User) -> UUID:
    """Add someone to the farm that invited them, and return its id."""
    issued = one_time_codes.redeem(session, secret, "invitation")
    assert issued.farm_id is not None and issued.role is not None
    if any(farm.id == issued.farm_id for farm, _ in users.farms_of(session, user.id)):
        # Refusing undoes the redemption, so an owner who tries the link out does not spend it.
        raise Conflict("already_a_member", "You already belong to this farm.")
    users.join_farm(session, user, issued.farm_id, issued.role)
    return issued.farm_id


def offer_reset(scope: FarmScope, user_id: UUID, issuer_id: UUID | None) -> tuple[OneTimeCode, str]:
    """Make a link with which a member of the farm chooses a new password."""
    person = users.get_person(scope, user_id)
    _check_reach(scope.session, user_id, scope.farm_id, issuer_id)
    audit.record(scope, "reset.created", person.name, user_id)
    return _issue_reset(
        scope.session, user_id, farm_id=scope.farm_id, issuer=scope.actor, issuer_id=issuer_id
    )


def operator_reset(session: Session, user_id: UUID) -> str:
    """Return the secret of a reset link for any account, for whoever runs the server."""
    return _issue_reset(session, user_id)[1]


def reset_password(session: Session, secret: str, password_hash: str) -> UUID:
    """Use a reset link, and return whose it was."""
    issued = one_time_codes.redeem(session, secret, "reset")
    assert issued.user_id is not None
    if issued.farm_id is not None:
        # Again, since the person may have joined another farm while the owner kept the link.
        _check_reach(session, issued.user_id, issued.farm_id, issued.issuer_id)
    users.set_password(session, issued.user_id, password_hash)
    return issued.user_id


def _issue_reset(session: Session, user_id: UUID, **fields: object) -> tuple[OneTimeCode, str]:
    session.exec(delete(OneTimeCode).where(col(OneTimeCode.user_id) == user_id))
    return one_time_codes.issue(session, "reset", "", user_id=user_id, **fields)


def _check_reach(session: Session, user_id: UUID, farm_id: UUID, issuer_id: UUID | None) -> None:
    """Whoever holds a reset link can become that person, so it must open no farm but theirs."""
    issuers_farms = users.farms_of(session, issuer_id) if issuer_id else []
    owned = {farm_id} | {farm.id for farm, role in issuers_farms if role == "owner"}
    opened = {farm.id for farm, _ in users.farms_of(session, user_id) if not farm.is_demo}
    if not opened <= owned:
        raise Forbidden(
            "reset_not_allowed",
            "This person also belongs to someone else's farm. Whoever runs the server can reset "
            "their password with `dripwatch user reset`.",
        )
