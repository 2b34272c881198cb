"""Invite people to a farm, and let them back in when they forget their password."""

from uuid import UUID

from sqlmodel import Session, col, delete

from models import audit, tickets, users
from models.errors import Conflict, Forbidden
from models.farms import get_farm
from models.scope import FarmScope
from models.tables.access import Ticket, User


def invite(
    scope: FarmScope, role: str, name: str = "", issuer_id: UUID | None = None
) -> tuple[Ticket, str]:
    """Make a link that admits whoever opens it. `name` only reminds the owner who that is."""
    if get_farm(scope).is_demo:
        # Anyone may own a demo, and must not be able to hand out accounts on this server.
        raise Conflict("demo_farm", "Nobody can be invited to a demo farm.")
    ticket, secret = tickets.issue(
        scope.session,
        "invitation",
        farm_id=scope.farm_id,
        role=role,
        name=name,
        issuer=scope.actor,
        issuer_id=issuer_id,
    )
    audit.record(scope, "invitation.created", name, ticket.id, role=role)
    return ticket, secret


def withdraw_invitation(scope: FarmScope, invitation_id: UUID) -> None:
    """End an invitation that has not been used."""
    ticket = tickets.withdraw(scope, "invitation", invitation_id)
    audit.record(scope, "invitation.withdrawn", ticket.name, ticket.id)


def accept_invitation(session: Session, secret: str, user: User) -> UUID:
    """Add someone to the farm that invited them, and return its id."""
    ticket = tickets.redeem(session, secret, "invitation")
    assert ticket.farm_id is not None and ticket.role is not None
    if any(farm.id == ticket.farm_id for farm, _ in users.farms_of(session, user.id)):
        # Refusing undoes the redemption, so an owner who tries the link out does not spend it.
        raise Conflict("already_a_member", "You already belong to this farm.")
    users.join_farm(session, user, ticket.farm_id, ticket.role)
    return ticket.farm_id


def offer_reset(scope: FarmScope, user_id: UUID, issuer_id: UUID | None) -> tuple[Ticket, str]:
    """Make a link with which a member of the farm chooses a new password."""
    person = users.get_person(scope, user_id)
    _check_reach(scope.session, user_id, scope.farm_id, issuer_id)
    audit.record(scope, "reset.created", person.name, user_id)
    return _reset_ticket(
        scope.session, user_id, farm_id=scope.farm_id, issuer=scope.actor, issuer_id=issuer_id
    )


def operator_reset(session: Session, user_id: UUID) -> str:
    """Return the secret of a reset link for any account, for whoever runs the server."""
    return _reset_ticket(session, user_id)[1]


def reset_password(session: Session, secret: str, password_hash: str) -> UUID:
    """Use a reset link, and return whose it was."""
    ticket = tickets.redeem(session, secret, "reset")
    assert ticket.user_id is not None
    if ticket.farm_id is not None:
        # Again, since the person may have joined another farm while the owner kept the link.
        _check_reach(session, ticket.user_id, ticket.farm_id, ticket.issuer_id)
    users.set_password(session, ticket.user_id, password_hash)
    return ticket.user_id


def _reset_ticket(session: Session, user_id: UUID, **fields: object) -> tuple[Ticket, str]:
    session.exec(delete(Ticket).where(col(Ticket.user_id) == user_id))
    return tickets.issue(session, "reset", "", user_id=user_id, **fields)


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
