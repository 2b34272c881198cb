"""A bad network on loopback, between the browser and the tests' own server.

Playwright's `route` does not see a service worker's requests, and cannot lose a reply after the
server has committed, so faults are made here.
"""

import http.client
import json
import socket
import struct
import threading
from contextlib import closing, suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

LOGIN_PAGE = b"<!doctype html><title>Farm Wi-Fi</title><h1>Log in to the Wi-Fi</h1>"
_OWN_HEADERS = {"connection", "content-length", "transfer-encoding", "date", "server"}


@dataclass(frozen=True)
class Call:
    method: str
    path: str
    body: bytes

    @property
    def is_upload(self):
        return self.method == "PUT" and "/evaluations/" in self.path and not self.is_photo

    @property
    def is_photo(self):
        return "/photos/" in self.path


class _Handler(BaseHTTPRequestHandler):
    """One request a connection, since Chromium retries by itself on one that it had kept open."""

    def serve(self):
        length = int(self.headers.get("Content-Length", 0))
        self.call = Call(self.command, self.path, self.rfile.read(length))
        fault = self.server.fault(self.call)
        with suppress(OSError):  # The page has gone, or the server is down: the line just drops.
            if callable(fault):
                self.answer(*self.forward(fault(self.call)))
            else:
                getattr(self, f"fault_{fault or 'none'}")()
        self.server.seen.append((self.call, fault))

    do_GET = do_PUT = do_POST = do_DELETE = do_PATCH = serve

    def log_message(self, *_):
        pass

    def forward(self, body=None):
        body = self.call.body if body is None else body
        headers = {k: v for k, v in self.headers.items() if k.lower() not in _OWN_HEADERS}
        with closing(http.client.HTTPConnection("127.0.0.1", self.server.upstream)) as upstream:
            upstream.request(self.command, self.path, body or None, headers)
            reply = upstream.getresponse()
            return reply.status, reply.getheaders(), reply.read()

    def answer(self, status, headers, body, sent_bytes=None):
        self.send_response(status)
        for name, value in headers:
            if name.lower() not in _OWN_HEADERS:
                self.send_header(name, value)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:sent_bytes])

    def fault_none(self):
        if replaced := self.server.files.get(self.path):
            media_type, body = replaced
            self.answer(200, [("Content-Type", media_type), ("Cache-Control", "no-cache")], body)
        else:
            self.answer(*self.forward())

    def fault_reset(self):
        self.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        self.connection.close()

    def fault_lost_reply(self):
        self.forward()

    def fault_cut_reply(self):
        status, headers, body = self.forward()
        self.answer(status, headers, body, sent_bytes=len(body) // 2)

    def fault_late(self):
        """The sender gives up, and the request arrives all the same, perhaps after its retry."""
        self.connection.shutdown(socket.SHUT_RDWR)
        self.server.closing.wait(0.3)
        self.forward()

    def fault_hang(self):
        self.server.hanging.set()
        self.server.closing.wait()

    def fault_error(self):
        problem = json.dumps({"code": "internal_error", "status": 500}).encode()
        self.answer(500, [("Content-Type", "application/problem+json")], problem)

    def fault_bad_gateway(self):
        self.answer(502, [("Content-Type", "text/html")], b"<h1>Bad gateway</h1>")

    def fault_login_page(self):
        headers = [("Content-Type", "text/html"), ("Cache-Control", "max-age=3600")]
        self.answer(200, headers, LOGIN_PAGE)

    def fault_login_json(self):
        self.answer(200, [("Content-Type", "application/json")], b'{"captive": true}')


class FaultProxy(ThreadingHTTPServer):
    """`fault(call)` names a `fault_` method, returns a function that rewrites the body, or None."""

    request_queue_size = 128

    def __init__(self, upstream_port):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.upstream = upstream_port
        self.port = self.server_address[1]
        self.files = {}
        self.seen = []
        self.hanging = threading.Event()
        self.closing = threading.Event()
        self.mend()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def mend(self):
        self.fault = lambda call: None

    def cut(self):
        """No signal, although the browser believes that it is online."""
        self.fault = lambda call: "reset"

    def spoil_uploads(self, fault):
        self.fault = lambda call: fault if call.is_upload else None

    def suffered(self, fault):
        """Return the uploads that have met this fault."""
        return [call for call, met in list(self.seen) if met == fault and call.is_upload]
