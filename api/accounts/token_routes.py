"""API tokens."""

from uuid import UUID

from fastapi import APIRouter

from api.accounts.people_schemas import NewTokenOut, TokenIn, TokenOut
from api.http.auth import Owner
from api.http.paging import Page, Paging
from models.accounts import tokens

router = APIRouter(prefix="/tokens", tags=["tokens"])


@router.get("")
def list_tokens(access: Owner, window: Paging) -> Page[TokenOut]:
    """List API tokens, the revoked ones last."""
    with access.read() as scope:
        rows, total = tokens.list_tokens(scope, "api", window.limit, window.offset)
    return window.page(map(TokenOut.model_validate, rows), total)


@router.post("", status_code=201)
def add_token(body: TokenIn, access: Owner) -> NewTokenOut:
    """Make a token. Only its hash is stored, so this is the one chance to copy it."""
    with access.write() as scope:
        token, secret = tokens.issue_token(scope, body.role, body.name, days=body.days)
    return NewTokenOut(**token.model_dump(), token=secret)


@router.delete("/{token_id}")
def revoke_token(token_id: UUID, access: Owner) -> TokenOut:
    """End a token at once."""
    with access.write() as scope:
        return TokenOut.model_validate(tokens.revoke_token(scope, token_id, "api"))
