"""Answer a client that names what it holds with nothing, or with only the difference."""

import hashlib
import re
from contextlib import suppress
from typing import Annotated, Any

import orjson
from fastapi import Header, Response
from pydantic import BaseModel, Field

from api.field.differences import difference, digests_of
from api.http.auth import Access
from api.http.fields import Output
from models.db.errors import Unavailable
from models.farms.scope import FarmScope
from models.field import sent_answers

IfNoneMatch = Annotated[str, Header(description="The `ETag` of the answer that the client holds.")]
NOT_MODIFIED: dict[int | str, dict[str, Any]] = {304: {"description": "Nothing has changed"}}

_VERSION_BYTES = 16
# Found rather than parsed, since a proxy that compresses adds a suffix of its own.
_VERSION = re.compile(f"[0-9a-f]{{{2 * _VERSION_BYTES}}}")


class ChangesOut(Output):
    """How to make the present answer from the one that the client holds."""

    version: str = Field(description="To send next time, in quotes, as If-None-Match.")
    base: str | None = Field(description="The version that `change` applies to; null for any.")
    change: dict[str, Any]


def whole_unless_held(answer: BaseModel, if_none_match: str) -> Response:
    """Return the answer, or 304."""
    body, version = _written(answer)
    is_held = if_none_match.strip() == "*" or version in _VERSION.findall(if_none_match)
    return _tagged(None if is_held else body, version)


def changes_unless_held(answer: BaseModel, if_none_match: str, access: Access) -> Response:
    """Return `ChangesOut`, or 304."""
    body, version = _written(answer)
    held = next(iter(_VERSION.findall(if_none_match)), "")
    if held == version:
        return _tagged(None, version)
    document = orjson.loads(body)
    with access.read() as scope:
        earlier, digests = (sent_answers.recall(scope, each) for each in (held, version))
    if digests is None:
        digests = digests_of(document)
        # A full disk must not keep the blocks from a phone. It gets them whole next time.
        with suppress(Unavailable), access.database.write() as session:
            sent_answers.remember(FarmScope(session, access.farm_id), version, digests)
    change = difference(document, digests, earlier)
    changes = {"version": version, "base": None if earlier is None else held, "change": change}
    return _tagged(orjson.dumps(changes), version)


def _written(answer: BaseModel) -> tuple[bytes, str]:
    body = answer.model_dump_json(by_alias=True).encode()
    return body, hashlib.blake2b(body, digest_size=_VERSION_BYTES).hexdigest()


def _tagged(body: bytes | None, version: str) -> Response:
    # Weak, because the same answer is sent both compressed and plain.
    headers = {"ETag": f'W/"{version}"'}
    if body is None:
        return Response(status_code=304, headers=headers)
    return Response(body, headers=headers, media_type="application/json")
