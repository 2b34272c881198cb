"""Enrolling phones, and revoking them."""

from uuid import UUID

import segno
from fastapi import APIRouter, Request

from api.accounts.passwords import client_address
from api.accounts.people_schemas import (
    EnrolIn,
    EnrolmentIn,
    EnrolOut,
    NewEnrolmentOut,
    TicketOut,
    TokenOut,
)
from api.farms.schemas import FarmOut
from api.http.auth import Manager
from api.http.dependencies import Db
from api.http.links import link, shareable_origin
from api.http.paging import Page, Paging
from models.accounts import enrolment, one_time_codes, throttles, tokens
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

router = APIRouter(tags=["devices"])

WRONG_CODES_FROM_ADDRESS = 10  # in each throttle window


@router.post("/enrolments", status_code=201)
def offer_enrolment(body: EnrolmentIn, access: Manager, request: Request) -> NewEnrolmentOut:
    """Make a short code, and its QR code, that enrols one phone as an evaluator."""
    with access.write() as scope:
        issued, code = enrolment.offer_enrolment(scope, body.name, access.caller_id)
    url = link(shareable_origin(request), "enrol", code=code)
    qr_code = segno.make_qr(url, error="m").svg_data_uri(light="white", omitsize=True)
    return NewEnrolmentOut(
        id=issued.id, url=url, expires_at=issued.expires_at, code=code, qr_code=qr_code
    )


@router.get("/enrolments")
def list_enrolments(access: Manager, window: Paging) -> Page[TicketOut]:
    """List the codes that can still be used."""
    with access.read() as scope:
        rows, total = one_time_codes.list_open(scope, "enrolment", window.limit, window.offset)
    return window.page(map(TicketOut.model_validate, rows), total)


@router.delete("/enrolments/{enrolment_id}", status_code=204)
def withdraw_enrolment(enrolment_id: UUID, access: Manager) -> None:
    """End a code before it is used."""
    with access.write() as scope:
        enrolment.withdraw_enrolment(scope, enrolment_id)


@router.post("/enrol", status_code=201)
def enrol(body: EnrolIn, database: Db, request: Request) -> EnrolOut:
    """Exchange a code for the phone's own token."""
    limits = {f"code from {client_address(request)}": WRONG_CODES_FROM_ADDRESS}
    with throttles.guess(database, limits), database.write() as session:
        token, secret = enrolment.enrol(session, body.code, body.name or "")
        farm = FarmOut.of(get_farm(FarmScope(session, token.farm_id)), token.role)
    return EnrolOut(token=secret, name=token.name, role=farm.role, farm=farm)


@router.get("/devices")
def list_devices(access: Manager, window: Paging) -> Page[TokenOut]:
    """List enrolled phones, the revoked ones last."""
    with access.read() as scope:
        rows, total = tokens.list_tokens(scope, "device", window.limit, window.offset)
    return window.page(map(TokenOut.model_validate, rows), total)


@router.delete("/devices/{device_id}")
def revoke_device(device_id: UUID, access: Manager) -> TokenOut:
    """Shut a phone out. It keeps its unsent work, to send if it is enrolled again."""
    with access.write() as scope:
        return TokenOut.model_validate(tokens.revoke_token(scope, device_id, "device"))
