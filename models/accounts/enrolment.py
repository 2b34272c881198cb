"""Enrol a phone with a short code, so that an evaluator needs no account."""

import re
import secrets
from datetime import datetime
from uuid import UUID

from sqlmodel import Session

from models.accounts import one_time_codes
from models.accounts.tables import OneTimeCode, Token
from models.accounts.tokens import issue_token
from models.db.base import utc_now
from models.farms import audit
from models.farms.demo import OPEN_DEMO_ID
from models.farms.scope import FarmScope

# No vowels, so no words, and none of 0, 1 and L, which are misread. 28^8 is 3.8e11 codes.
_ALPHABET = "23456789BCDFGHJKMNPQRSTVWXYZ"
_LENGTH = 8


def offer_enrolment(
    scope: FarmScope, name: str = "", issuer_id: UUID | None = None
) -> tuple[OneTimeCode, str]:
    """Make a code, such as `7KQ2-MX9D`, that enrols one phone as an evaluator."""
    code = "".join(secrets.choice(_ALPHABET) for _ in range(_LENGTH))
    issued, _ = one_time_codes.issue(
        scope.session,
        "enrolment",
        code,
        farm_id=scope.farm_id,
        role="evaluator",
        name=name,
        issuer=scope.actor,
        issuer_id=issuer_id,
    )
    audit.record(scope, "enrolment.created", name, issued.id)
    return issued, f"{code[:4]}-{code[4:]}"


def withdraw_enrolment(scope: FarmScope, enrolment_id: UUID) -> None:
    """End a code that has not been used."""
    issued = one_time_codes.withdraw(scope, "enrolment", enrolment_id)
    audit.record(scope, "enrolment.withdrawn", issued.name, issued.id)


def enrol(session: Session, code: str, name: str = "") -> tuple[Token, str]:
    """Exchange a code for the phone's own token. The name that the manager gave it wins."""
    issued = one_time_codes.redeem(session, re.sub(r"[\W_]", "", code).upper(), "enrolment")
    assert issued.farm_id is not None and issued.role is not None
    scope = FarmScope(session, issued.farm_id, issued.issuer)
    ends_at = _end_of_visit(scope, issued)
    if ends_at is not None and ends_at <= utc_now():
        raise one_time_codes.spent("enrolment")
    token, secret = issue_token(scope, issued.role, issued.name or name or "Phone", "device")
    token.expires_at = ends_at
    return token, secret


def _end_of_visit(scope: FarmScope, issued: OneTimeCode) -> datetime | None:
    """A phone on the open demo lasts only as long as the visitor who enrolled it."""
    if scope.farm_id != OPEN_DEMO_ID:
        return None
    visitor = issued.issuer_id and scope.find(Token, issued.issuer_id)
    return visitor.expires_at if visitor else utc_now()
