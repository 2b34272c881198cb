"""A farm's members and invitations."""

from uuid import UUID

from fastapi import APIRouter, Request

from api.accounts.people_schemas import (
    InvitationIn,
    MemberChange,
    MemberOut,
    NewAccountLinkOut,
    TicketOut,
)
from api.http.auth import Owner
from api.http.links import link, shareable_origin
from api.http.paging import Page, Paging
from models.accounts import invitations, one_time_codes, users

router = APIRouter(tags=["people"])


@router.get("/members")
def list_members(access: Owner, window: Paging) -> Page[MemberOut]:
    """List the farm's people."""
    with access.read() as scope:
        people, total = users.list_people(scope, window.limit, window.offset)
    return window.page(map(MemberOut.model_validate, people), total)


@router.patch("/members/{user_id}")
def change_member(user_id: UUID, body: MemberChange, access: Owner) -> MemberOut:
    """Give someone another role."""
    with access.write() as scope:
        return MemberOut.model_validate(users.change_role(scope, user_id, body.role))


@router.delete("/members/{user_id}", status_code=204)
def remove_member(user_id: UUID, access: Owner) -> None:
    """Take someone off the farm. What they measured stays."""
    with access.write() as scope:
        users.remove_member(scope, user_id)


@router.post("/members/{user_id}/reset", status_code=201)
def offer_reset(user_id: UUID, access: Owner, request: Request) -> NewAccountLinkOut:
    """Make a password reset link for someone who belongs only to the caller's own farms."""
    with access.write() as scope:
        issued, secret = invitations.offer_reset(scope, user_id, access.caller_id)
    url = link(shareable_origin(request), "reset", token=secret)
    return NewAccountLinkOut(id=issued.id, url=url, expires_at=issued.expires_at, token=secret)


@router.get("/invitations")
def list_invitations(access: Owner, window: Paging) -> Page[TicketOut]:
    """List the invitations that can still be used."""
    with access.read() as scope:
        rows, total = one_time_codes.list_open(scope, "invitation", window.limit, window.offset)
    return window.page(map(TicketOut.model_validate, rows), total)


@router.post("/invitations", status_code=201)
def invite(body: InvitationIn, access: Owner, request: Request) -> NewAccountLinkOut:
    """Make a link that admits one person."""
    with access.write() as scope:
        issued, secret = invitations.invite(scope, body.role, body.name, access.caller_id)
    url = link(shareable_origin(request), "invite", token=secret)
    return NewAccountLinkOut(id=issued.id, url=url, expires_at=issued.expires_at, token=secret)


@router.delete("/invitations/{invitation_id}", status_code=204)
def withdraw_invitation(invitation_id: UUID, access: Owner) -> None:
    """End an invitation before it is used."""
    with access.write() as scope:
        invitations.withdraw_invitation(scope, invitation_id)
