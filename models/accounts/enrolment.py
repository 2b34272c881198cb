"""Enrol a phone with a short code, so that an evaluator needs no account."""

import re
import secrets
from uuid import UUID

from sqlmodel import Session

from models.accounts import one_time_codes
from models.accounts.tables import OneTimeCode, Token
from models.accounts.tokens import issue_token
from models.farms import audit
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
    return issue_token(scope, issued.role, issued.name or name or "Phone", "device")
