"""What happens around every request: size limits, security headers, a log line and a count."""

import errno
import logging
import time
from collections.abc import Callable
from typing import Any, TypeVar

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from api.http.problems import problem
from api.http.request_counts import count_request
from api.http.unknown_parameters import unknown_parameters_header

log = logging.getLogger("dripwatch.request")

Endpoint = TypeVar("Endpoint", bound=Callable[..., Any])

MB = 1024 * 1024
DEFAULT_BODY_LIMIT = 8 * MB
CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)
_HEADERS = {
    b"content-security-policy": CONTENT_SECURITY_POLICY.encode(),
    b"x-content-type-options": b"nosniff",
    b"referrer-policy": b"same-origin",
    b"cross-origin-resource-policy": b"same-origin",
    b"cache-control": b"no-store",
}


def body_limit(most_bytes: int) -> Callable[[Endpoint], Endpoint]:
    """Let one route take a body of another size than `DEFAULT_BODY_LIMIT`."""

    def mark(endpoint: Endpoint) -> Endpoint:
        endpoint.body_limit = most_bytes  # type: ignore[attr-defined]
        return endpoint

    return mark


class Envelope:
    """Wrap the application. A response may set its own value for any of the headers."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        started, status = time.perf_counter(), 0

        async def send_with_headers(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                own = [*message.get("headers", ()), *unknown_parameters_header(scope)]
                names = {name for name, _ in own}
                message["headers"] = own + [h for h in _HEADERS.items() if h[0] not in names]
            await send(message)

        app = self.app
        if b"%00" in scope["query_string"] or "\0" in scope["path"]:
            app = problem(400, "bad_request", "The address holds a NUL character.")
        try:
            await app(scope, _limited(scope, receive), send_with_headers)
        except ClientDisconnect:
            pass
        except Exception as error:
            log.exception("request failed")
            if status:
                raise
            await _failure(error)(scope, receive, send_with_headers)
        finally:
            _record(scope, status, time.perf_counter() - started)


def _failure(error: Exception) -> ASGIApp:
    if isinstance(error, OSError) and error.errno == errno.ENOSPC:
        return problem(503, "disk_full", "The server's disk is full.", {"Retry-After": "60"})
    return problem(500, "internal_error", "Something went wrong; the server's log has the cause.")


def _limited(scope: Scope, receive: Receive) -> Receive:
    seen = 0

    async def receive_within_limit() -> Message:
        nonlocal seen
        # The router has put the endpoint into the scope by the time a body is read.
        limit = getattr(scope.get("endpoint"), "body_limit", DEFAULT_BODY_LIMIT)
        declared = "" if seen else Headers(scope=scope).get("content-length", "")
        if not declared.isdecimal() or int(declared) <= limit:
            message = await receive()
            seen += len(message.get("body", b""))
            if seen <= limit:
                return message
        raise HTTPException(413, f"body: larger than the limit of {limit // MB} MB")

    return receive_within_limit


def _record(scope: Scope, status: int, seconds: float) -> None:
    # The route's pattern, never the address itself, which may hold users' text or secrets.
    route = getattr(scope.get("route"), "path", None) or "other"
    count_request(route, status, seconds)
    details = {"method": scope["method"], "route": route, "status": status}
    log.info("request", extra={**details, "duration_ms": round(seconds * 1000, 1)})
