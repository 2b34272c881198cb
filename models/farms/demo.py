"""Finding demo farms: one for each person who asks, and one that `serve --demo` opens to all."""

from uuid import UUID

from sqlmodel import Session, col

from models.accounts.tables import User
from models.accounts.users import farms_of
from models.db.database import upsert
from models.farms.tables import Farm

OPEN_DEMO_ID = UUID("d21b3a7c-0000-4000-8000-00000000de30")
VISIT_DAYS = 1


def open_demo(session: Session) -> Farm | None:
    """Return the demo farm that needs no account, if there is one."""
    return session.get(Farm, OPEN_DEMO_ID)


def claim_open_demo(session: Session, name: str) -> bool:
    """Add that farm, empty, and say whether this call did. Of two at once, one waits and loses."""
    farm = Farm(id=OPEN_DEMO_ID, name=name, is_demo=True)
    claim = upsert(session, Farm).values(farm.model_dump()).on_conflict_do_nothing()
    return session.scalar(claim.returning(col(Farm.id))) is not None


def own_demo(session: Session, user_id: UUID) -> Farm | None:
    """Return a person's demo farm. Their other requests for it wait until this one ends."""
    session.get(User, user_id, with_for_update={"key_share": True})
    return next((farm for farm, _ in farms_of(session, user_id) if farm.is_demo), None)
