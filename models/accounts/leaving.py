"""Delete an account, or a farm at its owner's wish."""

from uuid import UUID

from sqlmodel import Session, col, delete, select

from models.accounts import users
from models.accounts.tables import User
from models.db.errors import Conflict, Invalid
from models.farms.scope import FarmScope
from models.farms.settings import create_farm, delete_farm, get_farm
from models.farms.tables import AuditEntry, Farm

_SHOWN_AS = {"name", "language", "units", "pressure_unit", "time_zone"}


def delete_account(session: Session, user_id: UUID) -> None:
    """Delete a person, their demo and their address. Their name stays on what they recorded."""
    user = session.get_one(User, user_id)
    # In one order, since two people who share farms may leave at once.
    for farm, _ in sorted(users.farms_of(session, user_id), key=lambda each: each[0].id):
        if farm.is_demo:
            delete_farm(session, farm.id)
            continue
        try:
            users.remove_member(FarmScope(session, farm.id, user.name), user_id)
        except Conflict:
            message = f'You are the only owner of "{farm.name}". Name another, or delete the farm.'
            raise Conflict("only_owner", message, farm=farm.name) from None
    # Of every farm, since they may have left some long ago.
    for entry in session.exec(select(AuditEntry).where(AuditEntry.subject_id == user_id)):
        entry.details = {name: value for name, value in entry.details.items() if name != "email"}
    session.exec(delete(User).where(col(User.id) == user_id))


def delete_named_farm(scope: FarmScope, name: str, start_again_for: User | None) -> Farm | None:
    """Delete the farm if this is its name. Return the empty one that replaces it, if one does."""
    farm = get_farm(scope, lock=True)
    if name.casefold().split() != farm.name.casefold().split():
        raise Invalid("wrong_farm_name", "That is not this farm's name.", field="name")
    settings, is_demo = farm.model_dump(include=_SHOWN_AS), farm.is_demo
    delete_farm(scope.session, farm.id)
    # Anyone may own a demo, and must not come by a real farm through it.
    if start_again_for is None or is_demo:
        return None
    empty = create_farm(scope.session, **settings)
    users.join_farm(scope.session, start_again_for, empty.id, "owner")
    return empty
