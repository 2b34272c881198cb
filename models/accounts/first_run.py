"""The first run: there is no default password, only a link that creates the first owner."""

from collections.abc import Mapping
from typing import Any

from sqlmodel import Session, col, delete, select

from models.accounts import one_time_codes
from models.accounts.credentials import digest
from models.accounts.tables import OneTimeCode, User
from models.accounts.users import create_user, join_farm
from models.farms.settings import create_farm, find_farm


def is_first_run(session: Session) -> bool:
    """Return whether nobody has an account yet."""
    return session.exec(select(User.id).limit(1)).first() is None


def first_run_token(session: Session) -> str | None:
    """Return the secret for a new first-run link, or None once somebody has an account."""
    return one_time_codes.issue(session, "setup")[1] if is_first_run(session) else None


def complete_setup(
    session: Session,
    secret: str,
    *,
    email: str,
    name: str,
    password_hash: str,
    farm_name: str,
    farm_settings: Mapping[str, Any],
) -> User:
    """Create the first account and its farm, or give it a farm made on the command line."""
    one_time_codes.inspect(session, secret, "setup")
    # Each start prints another link. They all end together, so that only one can be used.
    every_link = delete(OneTimeCode).where(col(OneTimeCode.kind) == "setup")
    ended = set(session.scalars(every_link.returning(col(OneTimeCode.secret_hash))))
    if digest(secret) not in ended or not is_first_run(session):
        raise one_time_codes.spent("setup")
    user = create_user(session, email, name, password_hash)
    farm = find_farm(session, farm_name)
    if farm is None or farm.is_demo:
        farm = create_farm(session, farm_name)
    farm.sqlmodel_update(dict(farm_settings))
    join_farm(session, user, farm.id, "owner")
    return user
