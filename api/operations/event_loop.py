"""The event loop that the server runs on."""

import sys
from typing import Any

# Python's select() takes 512 sockets on Windows, and the server has a few of its own.
_MOST_WINDOWS_CONNECTIONS = 450


def loop_options(platform: str = sys.platform) -> dict[str, Any]:
    """Return Uvicorn's options for this system.

    Windows's default loop stops listening for good when a client drops its connection while it is
    being accepted (CPython issue 93821), as a phone at the edge of the Wi-Fi does.
    """
    if platform != "win32":
        return {}
    return {"loop": "asyncio:SelectorEventLoop", "limit_concurrency": _MOST_WINDOWS_CONNECTIONS}
