"""`dripwatch serve` as a real process on loopback."""

import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import httpx

from api.settings import Settings
from models.db.database import Database

DRIPWATCH = str(Path(sys.executable).with_name("dripwatch"))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, what="the condition", timeout_s=90):
    """Return the condition's first true value."""
    deadline = time.monotonic() + timeout_s
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return value


def environment(**settings):
    """Return this process's environment with only the given Dripwatch settings."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("DRIPWATCH_")}
    return inherited | {f"DRIPWATCH_{k.upper()}": str(v) for k, v in settings.items() if v}


def make_token(database, role="owner", farm="Test farm"):
    """Return a new token, creating the farm if it is new."""
    from models.accounts.tokens import create_token
    from models.farms.settings import ensure_farm

    with database.write() as session:
        return create_token(session, ensure_farm(session, farm).id, role, f"{role} token")


class Server:
    """Keyword arguments are settings, such as `database_url` or `schedule_interval_s="0"`."""

    def __init__(self, data_dir, *arguments, command=(DRIPWATCH,), **settings):
        self.data_dir = Path(data_dir)
        self.data_dir.mkdir(parents=True, exist_ok=True)
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.command = [*command, "serve", "--port", str(self.port), *arguments]
        self.env = environment(data_dir=data_dir, **settings)
        self.log_file = self.data_dir / "server.log"
        self.verify = False
        address = Settings(data_dir=data_dir, database_url=settings.get("database_url"))
        self.database = Database(address.database_address)

    def start(self):
        with self.log_file.open("ab") as log:
            self.process = subprocess.Popen(
                self.command,
                env=self.env,
                cwd=self.data_dir,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        with httpx.Client(verify=self.verify) as client:
            wait_until(lambda: self._answers(client), "the server to start")
        return self

    def _answers(self, client):
        assert self.process.poll() is None, f"the server ended:\n{self.output}"
        try:
            return client.get(f"{self.url}/healthz").status_code == 200
        except httpx.TransportError:
            return False

    @property
    def output(self):
        return self.log_file.read_text()

    def kill(self):
        """SIGKILL the server and its workers."""
        if self.process.poll() is None and os.name == "nt":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(self.process.pid)], check=False)
        elif self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def stop(self):
        """Ask the server to shut down, and return its exit status."""
        self.process.terminate()
        return self.process.wait(60)

    def __enter__(self):
        try:
            return self.start()
        except BaseException:
            self.kill()  # it has a session of its own, and would outlive the tests
            raise

    def __exit__(self, *_):
        self.kill()
        self.database.close()

    def token(self, role="owner", farm="Test farm"):
        return make_token(self.database, role, farm)

    def api(self, role="owner", farm="Test farm"):
        """Return an HTTP client with a token; paths are relative to /api/v1."""
        return self.client(self.token(role, farm))

    def client(self, token):
        headers = {"Authorization": f"Bearer {token}"}
        return httpx.Client(
            base_url=f"{self.url}/api/v1", headers=headers, timeout=60, verify=self.verify
        )
