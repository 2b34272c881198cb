"""Windows's options, tried on whichever system runs the tests."""

import asyncio
import socket
import threading

import httpx
import uvicorn
from starlette.responses import PlainTextResponse

from api.operations.event_loop import loop_options
from tests.support.servers import wait_until

NETWORK_NAME_DELETED = 64  # Windows's error for a client that left while being accepted


class FirstPhoneLeaves(socket.socket):
    left = False

    def accept(self):
        connection, address = super().accept()
        if self.left:
            return connection, address
        self.left = True
        connection.close()
        raise OSError(NETWORK_NAME_DELETED, "The specified network name is no longer available")


def test_on_windows_the_server_keeps_listening_after_a_dropped_connection():
    loops = []

    async def app(scope, receive, send):
        loops.append(type(asyncio.get_running_loop()))
        await PlainTextResponse("here")(scope, receive, send)

    config = uvicorn.Config(app, lifespan="off", log_config=None, **loop_options("win32"))
    server = uvicorn.Server(config)
    with FirstPhoneLeaves() as listener:
        listener.bind(("127.0.0.1", 0))
        host, port = listener.getsockname()
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            wait_until(lambda: server.started)
            socket.create_connection((host, port)).close()
            wait_until(lambda: listener.left, timeout_s=10)
            assert httpx.get(f"http://{host}:{port}").text == "here"
        finally:
            server.should_exit = True
            thread.join()
    assert loops == [asyncio.SelectorEventLoop]
