"""A real webhook receiver and a real mail server on loopback, for delivery tests."""

import email
import email.policy
import json
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller


def _free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Webhook:
    """Answers `status`, and keeps what it accepted in `messages` and all it saw in `requests`.

    While `hold` is set to an event, a request waits for that event and is then dropped unanswered.
    """

    def __init__(self):
        self.status = 200
        self.reply = b"ok"
        self.hold = None
        self.arrived = threading.Event()
        self.requests = []
        self.messages = []
        self.port = 0
        self._server = None

    @property
    def url(self):
        return f"json://127.0.0.1:{self.port}/hook/s3cr3t-path"

    def start(self):
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                hold = receiver.hold
                receiver.requests.append((self.path, self.headers, body))
                receiver.arrived.set()
                if hold is not None:
                    hold.wait(60)
                    return
                if receiver.status == 200 and body.startswith(b"{"):
                    receiver.messages.append(json.loads(body))
                self.send_response(receiver.status)
                self.send_header("Location", "/sign-in")
                self.send_header("Content-Length", str(len(receiver.reply)))
                self.end_headers()
                self.wfile.write(receiver.reply)

            do_GET = do_POST

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", self.port), Handler)
        self.port = self._server.server_address[1]
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def stop(self):
        if self.hold is not None:
            self.hold.set()
        if self._server is not None:
            self._server.shutdown()
            self._server.server_close()
            self._server = None

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()


class MailServer:
    """Answers `reply` to each message, and keeps those it accepted in `messages`."""

    def __init__(self, **smtp_options):
        self.reply = "250 OK"
        self.unknown = None  # a recipient to refuse
        self.messages = []
        self.recipients = []
        self.port = _free_port()
        self._controller = Controller(self, hostname="127.0.0.1", port=self.port, **smtp_options)

    @property
    def url(self):
        return f"mailto://127.0.0.1:{self.port}?from=dripwatch@example.org&to=manager@example.org"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address == self.unknown:
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.reply.startswith("250"):
            self.recipients.append(envelope.rcpt_tos)
            self.messages.append(
                email.message_from_bytes(envelope.content, policy=email.policy.default)
            )
        return self.reply

    def __enter__(self):
        self._controller.start()
        return self

    def __exit__(self, *_):
        self._controller.stop()
