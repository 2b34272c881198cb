"""Enrol a phone with a short code, so that an evaluator needs no account."""

import re
import secrets
from uuid import UUID

from sqlmodel import Session

from models import audit, tickets
from models.scope import FarmScope
from models.tables.access import Ticket, Token
from models.tokens import issue_token

# No vowels, so no words, and none of 0, 1 and L, which are misread. 28^8 is 3.8e11 codes.
_ALPHABET = "23456789BCDFGHJKMNPQRSTVWXYZ"
_LENGTH = 8


def offer_enrolment(
    scope: FarmScope, name: str = "", issuer_id: UUID | None = None
) -> tuple[Ticket, str]:
    """Make a code, such as `7KQ2-MX9D`, that enrols one phone as an evaluator."""
    code = "".join(secrets.choice(_ALPHABET) for _ in range(_LENGTH))
    ticket, _ = tickets.issue(
        scope.session,
        "enrolment",
        code,
        farm_id=scope.farm_id,
        role="evaluator",
        name=name,
        issuer=scope.actor,
        issuer_id=issuer_id,
    )
    audit.record(scope, "enrolment.created", name, ticket.id)
    return ticket, f"{code[:4]}-{code[4:]}"


def withdraw_enrolment(scope: FarmScope, enrolment_id: UUID) -> None:
    """End a code that has not been used."""
    ticket = tickets.withdraw(scope, "enrolment", enrolment_id)
    audit.record(scope, "enrolment.withdrawn", ticket.name, ticket.id)


def enrol(session: Session, code: str, name: str = "") -> tuple[Token, str]:
    """Exchange a code for the phone's own token. The name that the manager gave it wins."""
    ticket = tickets.redeem(session, re.sub(r"[\W_]", "", code).upper(), "enrolment")
    assert ticket.farm_id is not None and ticket.role is not None
    scope = FarmScope(session, ticket.farm_id, ticket.issuer)
    return issue_token(scope, ticket.role, ticket.name or name or "Phone", "device")
