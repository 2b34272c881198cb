"""What cannot be undone: deleting one's account or one's farm. Each needs the password again."""

import logging

from fastapi import APIRouter, Request, Response

from api.accounts.passwords import check_password, client_address
from api.accounts.schemas import FarmDeletionIn, FarmDeletionOut, PasswordProof
from api.http.auth import COOKIE, Owner, SignedIn
from api.http.dependencies import Db
from models.accounts import leaving

log = logging.getLogger(__name__)

router = APIRouter(tags=["accounts"])


@router.post("/me/delete", status_code=204)
def delete_account(
    body: PasswordProof, visitor: SignedIn, database: Db, request: Request, response: Response
) -> None:
    """Delete one's own account. What one measured stays with each farm."""
    check_password(database, client_address(request), visitor.user.email, body.current_password)
    with database.write() as session:
        leaving.delete_account(session, visitor.user.id)
    response.delete_cookie(COOKIE)


@router.post("/farm/delete")
def delete_farm(
    body: FarmDeletionIn, visitor: SignedIn, access: Owner, request: Request
) -> FarmDeletionOut:
    """Delete the farm and all its records for good. Save `GET /farm/archive` first."""
    user = visitor.user
    check_password(access.database, client_address(request), user.email, body.current_password)
    with access.write() as scope:
        empty = leaving.delete_named_farm(scope, body.name, user if body.start_again else None)
    # The farm's own audit log has gone with it.
    log.warning("A farm was deleted", extra={"farm_id": str(access.farm_id), "by": str(user.id)})
    return FarmDeletionOut(new_farm_id=empty.id if empty else None)
