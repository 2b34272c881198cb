"""Making, entering and removing demo farms."""

from datetime import timedelta
from uuid import UUID

from api.alerts.one_pass import update_farm
from api.demo.fill import fill_farm
from evaluation.notes import text
from models.accounts.tokens import issue_token
from models.accounts.users import add_member, farms_of
from models.db.base import utc_now
from models.db.database import Database
from models.farms import demo
from models.farms.scope import FarmScope
from models.farms.settings import create_farm, delete_farm

_ACTOR = "simulation"
# An older season would show nothing but overdue visits.
_FRESH_FOR = timedelta(days=14)


def create_demo(database: Database) -> UUID:
    """Make the demo farm that anyone may enter, unless a recent one is there. Return its id."""
    now = utc_now()
    with database.write() as session:
        farm = demo.open_demo(session)
        if farm is not None and now - farm.created_at > _FRESH_FOR:
            delete_farm(session, farm.id)
        made = demo.claim_open_demo(session, text("demo.farm"))
        if made:
            fill_farm(FarmScope(session, demo.OPEN_DEMO_ID, _ACTOR), "en", now)
    if made:
        update_farm(database, demo.OPEN_DEMO_ID)
    return demo.OPEN_DEMO_ID


def visitor_token(database: Database) -> tuple[UUID, str]:
    """Return that farm's id, and a token that manages it, and nothing else, for a day."""
    farm_id = create_demo(database)
    with database.write() as session:
        _, secret = issue_token(
            FarmScope(session, farm_id, _ACTOR), "manager", "Visitor", days=demo.VISIT_DAYS
        )
    return farm_id, secret


def remove_open_demo(database: Database) -> None:
    """Delete the demo farm that anyone may enter, and with it every way in."""
    with database.write() as session:
        delete_farm(session, demo.OPEN_DEMO_ID)


def create_own_demo(database: Database, user_id: UUID) -> tuple[UUID, bool]:
    """Give a person a demo farm of their own, unless they have one. Also say whether it is new."""
    with database.write() as session:
        if farm := demo.own_demo(session, user_id):
            return farm.id, False
        shown_as = ("language", "units", "pressure_unit", "time_zone")
        own = [real for real, _ in farms_of(session, user_id)]
        settings = {name: getattr(own[0], name) for name in shown_as} if own else {}
        language = settings.get("language", "en")
        farm = create_farm(session, text("demo.farm", language), is_demo=True, **settings)
        farm_id = farm.id
        add_member(session, user_id, farm_id, "owner")
        fill_farm(FarmScope(session, farm_id, _ACTOR), language, utc_now())
    update_farm(database, farm_id)
    return farm_id, True


def remove_own_demo(database: Database, user_id: UUID) -> None:
    """Delete a person's demo farm, if they have one."""
    with database.write() as session:
        if farm := demo.own_demo(session, user_id):
            delete_farm(session, farm.id)
