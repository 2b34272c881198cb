"""Links into the web app that carry a secret.

The secret goes after the #, which browsers never send, so it reaches no proxy's log.
"""

from urllib.parse import urlencode, urlsplit

from fastapi import Request

from api.settings import Settings

_LOOPBACK = ("127.0.0.1", "::1", "localhost", "0.0.0.0", "::")


def link(origin: str, page: str, **query: str) -> str:
    """Return the address of a page, such as `https://farm.example/#/invite?token=...`."""
    return f"{origin}/#/{page}?{urlencode(query)}"


def public_origin(settings: Settings) -> str | None:
    """Return the server's address, unless it is one that opens only on the server itself."""
    origin = settings.origin
    return origin if origin and urlsplit(origin).hostname not in _LOOPBACK else None


def shareable_origin(request: Request) -> str:
    """Return the server's public address, or failing that the one the caller reached it by."""
    return public_origin(request.app.state.settings) or str(request.base_url).rstrip("/")
