"""Every error leaves as RFC 9457 problem details with a stable `code`."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any, Literal

import orjson
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, ConfigDict, Field
from starlette.exceptions import HTTPException

from evaluation.errors import InputError
from models.db import errors

log = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"
_MOST_FIELD_ERRORS = 100
_STATUS: dict[type[errors.Refusal], int] = {
    errors.Unauthorized: 401,
    errors.Forbidden: 403,
    errors.NotFound: 404,
    errors.Conflict: 409,
    errors.Invalid: 422,
    errors.Throttled: 429,
    errors.Interrupted: 503,
    errors.Unavailable: 503,
}
# Spelled out, because Python's own names for statuses change between versions.
_CODES = {400: "bad_request", 404: "not_found", 405: "method_not_allowed", 413: "too_large"}

FieldCode = Literal[
    "required", "unknown", "not_a_number", "not_whole", "at_least", "above", "at_most", "below",
    "too_long", "invalid",
]  # fmt: skip
# Pydantic's name for a fault, then ours and where Pydantic keeps the bound.
_FIELD_CODES: dict[str, tuple[FieldCode, str]] = {
    "missing": ("required", ""),
    "extra_forbidden": ("unknown", ""),
    **dict.fromkeys(("float_type", "float_parsing", "finite_number"), ("not_a_number", "")),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), ("not_whole", "")),
    "greater_than_equal": ("at_least", "ge"),
    "greater_than": ("above", "gt"),
    "less_than_equal": ("at_most", "le"),
    "less_than": ("below", "lt"),
    **dict.fromkeys(("too_long", "string_too_long"), ("too_long", "max_length")),
}


class FieldError(BaseModel):
    """One thing that is wrong with a request, and where."""

    field: str
    message: str
    code: FieldCode = "invalid"
    limit: float | None = Field(None, description="The bound that was passed, if one was.")


class Problem(BaseModel):
    """RFC 9457 problem details. Programs should go by `code`; some codes add members."""

    model_config = ConfigDict(extra="allow")

    type: str
    title: str
    status: int
    code: str
    detail: str
    errors: list[FieldError] | None = None


def problem(
    status: int, code: str, detail: str, headers: Mapping[str, str] | None = None, **extra: Any
) -> Response:
    """Build an error response."""
    title = HTTPStatus(status).phrase
    body = {"type": "about:blank", "title": title, "status": status, "code": code}
    content = orjson.dumps({**extra, **body, "detail": _encodable(detail)}, default=str)
    return Response(content, status, headers, MEDIA_TYPE)


def install(app: FastAPI) -> None:
    """Give each kind of error its answer."""

    @app.exception_handler(errors.Refusal)
    async def refused(_request: Request, error: errors.Refusal) -> Response:
        status = next((s for kind, s in _STATUS.items() if isinstance(error, kind)), 400)
        headers = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
        extra = dict(error.extra)
        if isinstance(error, errors.Unavailable):
            log.error("database unavailable", extra={"cause": error.cause})
            headers["Retry-After"] = "5"
        if "retry_after_s" in extra:
            headers["Retry-After"] = str(int(extra["retry_after_s"]))
        if "field" in extra:
            extra["errors"] = [_fault(extra.pop("field"), error.message)]
        return problem(status, error.code, error.message, headers, **extra)

    @app.exception_handler(InputError)
    async def unusable(_request: Request, error: InputError) -> Response:
        found = _fault(error.place or "", error.message)
        return problem(422, "invalid_input", str(error), errors=[found])

    @app.exception_handler(RequestValidationError)
    async def malformed(_request: Request, error: RequestValidationError) -> Response:
        found = [_field_error(item) for item in error.errors()[:_MOST_FIELD_ERRORS]]
        detail = "; ".join(f"{item['field']}: {item['message']}" for item in found[:5])
        return problem(422, "invalid_input", detail, errors=found)

    @app.exception_handler(HTTPException)
    async def plain(_request: Request, error: HTTPException) -> Response:
        code = _CODES.get(error.status_code, f"http_{error.status_code}")
        return problem(error.status_code, code, error.detail, error.headers)


def _fault(field: str, message: str, **more: Any) -> dict[str, Any]:
    found = FieldError(field=_encodable(field), message=_encodable(message), **more)
    return found.model_dump()


def _field_error(error: Mapping[str, Any]) -> dict[str, Any]:
    # The value itself is left out: it may be a password, or a NaN that JSON cannot carry.
    if error["type"] == "json_invalid":
        return _fault("body", f"not valid JSON at character {error['loc'][-1]}")
    message = error["msg"].removeprefix("Value error, ")
    if error["type"] == "extra_forbidden":
        message = "unknown field; check its spelling and the unit in its name"
    code, bound = _FIELD_CODES.get(error["type"], ("invalid", ""))
    limit = error.get("ctx", {}).get(bound)
    if bound and not isinstance(limit, int | float):  # a date, which the message spells out
        code, limit = "invalid", None
    return _fault(_path(error["loc"]), message, code=code, limit=limit)


def _path(location: Sequence[str | int]) -> str:
    """Write ("body", "readings", 3, "volume_ml") as readings[3].volume_ml."""
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in location[1:])
    return "".join(steps).lstrip(".") or str(location[0])


def _encodable(value: str) -> str:
    return value.encode(errors="replace").decode()
