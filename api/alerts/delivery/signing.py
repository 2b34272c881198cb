"""Signing a webhook's requests as the Standard Webhooks specification has it."""

import base64
import hmac
import secrets
import time
from functools import cache
from typing import Any

_PREFIX = "whsec_"
_SECRET_BYTES = 32


def new_secret() -> str:
    """Return a secret in the form that receivers' libraries take."""
    return _PREFIX + base64.b64encode(secrets.token_bytes(_SECRET_BYTES)).decode()


def signature_headers(secret: str, message_id: str, timestamp: int, body: bytes) -> dict[str, str]:
    """Return the headers by which a receiver knows who sent this body, and when."""
    key = base64.b64decode(secret.removeprefix(_PREFIX))
    digest = hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")
    return {
        "webhook-id": message_id,
        "webhook-timestamp": str(timestamp),
        "webhook-signature": f"v1,{base64.b64encode(digest).decode()}",
    }


def sign_requests(plugin: Any, secret: str, message_id: str) -> None:
    """Have an Apprise webhook sign what it sends.

    The signature must cover the very bytes that go out, and the one place where Apprise lets them
    be seen is the `auth` that it hands to Requests.
    """
    password = plugin.request_auth

    def sign(request: Any) -> Any:
        if password:
            request.prepare_auth(password)
        # A form sent by GET has its text in the address, which a signature would not cover.
        if body := request.body:
            sent = body.encode() if isinstance(body, str) else body
            request.headers.update(signature_headers(secret, message_id, int(time.time()), sent))
        return request

    kind: type = type(plugin)
    plugin.__class__ = _with_settable_auth(kind)
    plugin.request_auth = sign


@cache
def _with_settable_auth(kind: type) -> type:
    return type(kind.__name__, (kind,), {"request_auth": None})
