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


def shareable_origin(request: Request) -> str:
    """Return the server's public address, or failing that the one the caller reached it by."""
    settings: Settings = request.app.state.settings
    if settings.origin and urlsplit(settings.origin).hostname not in _LOOPBACK:
        return settings.origin
    return str(request.base_url).rstrip("/")
