"""Every error leaves as RFC 9457 problem details with a stable `code`."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

import orjson
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, ConfigDict
from starlette.exceptions import HTTPException

from evaluation.errors import InputError
from models import errors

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
    errors.Unavailable: 503,
}
# Spelled out, because Python's own names for statuses change between versions.
_CODES = {400: "bad_request", 404: "not_found", 405: "method_not_allowed", 413: "too_large"}


class FieldError(BaseModel):
    """One thing that is wrong with a request, and where."""

    field: str
    message: str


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
            extra["errors"] = [{"field": extra.pop("field"), "message": error.message}]
        return problem(status, error.code, error.message, headers, **extra)

    @app.exception_handler(InputError)
    async def unusable(_request: Request, error: InputError) -> Response:
        found = {"field": _encodable(error.place or ""), "message": _encodable(error.message)}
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


def _field_error(error: Mapping[str, Any]) -> dict[str, str]:
    # The value itself is left out: it may be a password, or a NaN that JSON cannot carry.
    if error["type"] == "json_invalid":
        return {"field": "body", "message": f"not valid JSON at character {error['loc'][-1]}"}
    message = error["msg"].removeprefix("Value error, ")
    if error["type"] == "extra_forbidden":
        message = "unknown field; check its spelling and the unit in its name"
    return {"field": _encodable(_path(error["loc"])), "message": _encodable(message)}


def _path(location: Sequence[str | int]) -> str:
    """Write ("body", "readings", 3, "volume_ml") as readings[3].volume_ml."""
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in location[1:])
    return "".join(steps).lstrip(".") or str(location[0])


def _encodable(value: str) -> str:
    return value.encode(errors="replace").decode()
