"""The simulated demo farm."""

from uuid import UUID

from fastapi import APIRouter, Request, Response

from api import demo
from api.accounts.passwords import client_address
from api.http.auth import Caller, SignedIn
from api.http.dependencies import Config, Db
from api.http.fields import Output
from models.accounts import throttles
from models.accounts.tokens import Bearer
from models.db.errors import Forbidden
from models.farms.demo import OPEN_DEMO_ID

router = APIRouter(prefix="/demo", tags=["demo"])

# In each throttle window. A whole classroom may share one address.
VISITS_FROM_ADDRESS = 40
VISITS_IN_ALL = 400


class DemoOut(Output):
    farm_id: UUID


class DemoVisitOut(DemoOut):
    token: str


@router.post("", status_code=201, responses={200: {"model": DemoOut}})
def add_demo(visitor: SignedIn, database: Db, response: Response) -> DemoOut:
    """Make a simulated farm that only you can see. If you have one, answer 200 with it."""
    farm_id, made = demo.create_own_demo(database, visitor.user.id)
    if not made:
        response.status_code = 200
    return DemoOut(farm_id=farm_id)


@router.delete("", status_code=204)
def remove_demo(caller: Caller, database: Db) -> None:
    """Delete your demo farm and all that was added to it. A real farm is never touched."""
    if not isinstance(caller, Bearer):
        demo.remove_own_demo(database, caller.user.id)
    elif caller.farm_id == OPEN_DEMO_ID and caller.role in ("manager", "owner"):
        demo.remove_open_demo(database)
    else:
        raise Forbidden("needs_account", "This needs a signed-in person, not a token.")


@router.post("/visit", status_code=201)
def visit_demo(database: Db, settings: Config, request: Request) -> DemoVisitOut:
    """Get a day's token for the shared demo farm, on a server started with `--demo`."""
    if not settings.demo:
        raise Forbidden("demo_closed", "This server was not started with --demo.")
    source = f"demo visit from {client_address(request)}"
    throttles.spend(database, {source: VISITS_FROM_ADDRESS, "demo visits": VISITS_IN_ALL})
    farm_id, token = demo.visitor_token(database)
    return DemoVisitOut(farm_id=farm_id, token=token)
