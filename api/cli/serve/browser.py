"""Open the first page for somebody who started the server at their own desk."""

import os
import socket
import sys
import threading
import time
import webbrowser
from urllib.parse import urlsplit

_POLL_S = 0.2
_GIVE_UP_S = 120


def at_a_desktop(platform: str = sys.platform) -> bool:
    """Say whether a person typed the command in front of this machine's own screen."""
    has_screen = platform in ("win32", "darwin") or any(
        os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY")
    )
    return has_screen and sys.stdout.isatty() and "SSH_CONNECTION" not in os.environ


def open_when_listening(url: str) -> None:
    """Open the address in the browser as soon as the server takes connections there."""
    address = urlsplit(url)

    def wait_and_open() -> None:
        for _ in range(round(_GIVE_UP_S / _POLL_S)):
            try:
                socket.create_connection((address.hostname, address.port or 80), _POLL_S).close()
            except OSError:
                time.sleep(_POLL_S)
            else:
                webbrowser.open(url)
                return

    threading.Thread(target=wait_and_open, name="browser", daemon=True).start()
