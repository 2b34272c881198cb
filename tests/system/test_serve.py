import json
import re
import socket
import ssl
import uuid
from ipaddress import IPv4Address, IPv4Interface

import httpx
import pytest
from cryptography.hazmat.primitives.serialization import Encoding

from api.operations.lan.authority import load_authority
from tests.support.servers import Server, free_port, wait_until
from tests.support.uploads import evaluation

PASSWORD = "a long and private password"


def refuses_connections(server):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", server.port)) != 0


def trusting(certificate_der):
    return ssl.create_default_context(cadata=certificate_der)


@pytest.mark.linux
def test_first_start_to_graceful_stop(tmp_path):
    with Server(tmp_path) as server:
        (link,) = re.findall(rf"{server.url}/#/setup\?token=(\S+)", server.output)
        owner = {"name": "Owner", "email": "owner@farm.example", "password": PASSWORD}
        setup = owner | {"token": link, "farm": {"name": "Home"}}
        assert httpx.post(f"{server.url}/api/v1/setup", json=setup).is_success
        token = server.token(farm="Home")
        block = server.client(token).post("/blocks", json={"name": "North"}).json()["id"]
        assert (tmp_path / "dripwatch.db").stat().st_mode & 0o077 == 0

        # An upload that is half sent when the signal comes is still answered.
        body = json.dumps(evaluation(block)).encode()
        head = (
            f"PUT /api/v1/evaluations/{uuid.uuid4()} HTTP/1.1\r\nHost: localhost\r\n"
            f"Authorization: Bearer {token}\r\nContent-Type: application/json\r\n"
            f"Expect: 100-continue\r\nContent-Length: {len(body)}\r\n\r\n"
        )
        with socket.create_connection(("127.0.0.1", server.port)) as phone:
            phone.sendall(head.encode())
            assert phone.recv(4096).startswith(b"HTTP/1.1 100")
            server.process.terminate()
            wait_until(lambda: refuses_connections(server))
            phone.sendall(body)
            assert phone.recv(4096).startswith(b"HTTP/1.1 201")
        assert server.process.wait(60) == 0

        logs = [json.loads(line) for line in server.output.splitlines() if line.startswith("{")]
        assert any(e.get("route", "").endswith("/evaluations/{evaluation_id}") for e in logs)
        assert not [secret for secret in (token, link, PASSWORD) if secret in json.dumps(logs)]

        server.log_file.unlink()
        server.start()
        assert "setup?token" not in server.output
        wait_until(lambda: list(tmp_path.glob("backups/daily-*.zip")), "the daily backup")


@pytest.mark.linux
def test_lan_serves_https_that_the_downloaded_certificate_vouches_for(tmp_path):
    authority = load_authority(tmp_path / "lan-authority.pem", [IPv4Interface("127.0.0.1/8")])
    plain = free_port()
    server = Server(tmp_path, "--lan", "--host", "127.0.0.1", "--http-port", str(plain))
    server.url = server.url.replace("http", "https")
    server.verify = trusting(authority.certificate.public_bytes(Encoding.DER))
    with server:
        assert f"http://127.0.0.1:{plain}/trust" in server.output
        assert authority.fingerprint in server.output
        assert "▀" in server.output  # the QR code
        downloaded = httpx.get(f"http://127.0.0.1:{plain}/trust/dripwatch.crt").content
        with httpx.Client(verify=trusting(downloaded)) as phone:
            by_name = {"sni_hostname": authority.host_name}
            assert phone.get(f"{server.url}/healthz", extensions=by_name).status_code == 200
            assert authority.fingerprint in phone.get(f"{server.url}/trust").text
            assert phone.get(f"{server.url}/trust/dripwatch.crt").content == downloaded
        assert httpx.get(f"http://127.0.0.1:{plain}/healthz").status_code == 200
        assert server.stop() == 0


def test_a_certificate_of_ones_own_and_a_proxys_headers_are_used(tmp_path):
    authority = load_authority(tmp_path / "own-ca.pem", [IPv4Interface("127.0.0.1/8")])
    own = tmp_path / "own.pem"
    own.write_bytes(authority.issue(authority.host_name, [IPv4Address("127.0.0.1")]))
    server = Server(tmp_path, "--cert", str(own))
    server.url = server.url.replace("http", "https")
    server.verify = trusting(authority.certificate.public_bytes(Encoding.DER))
    with server, httpx.Client(base_url=server.url, verify=server.verify) as client:
        assert client.get("/metrics").status_code == 200
        from_outside = {"X-Forwarded-For": "203.0.113.5"}
        assert client.get("/metrics", headers=from_outside).status_code == 401


@pytest.mark.linux
def test_a_port_in_use_is_named(cli, monkeypatch):
    monkeypatch.setattr("api.cli.serve.command.configure_logging", lambda _: None)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        run = cli("serve", "--port", port)
    assert run.exit_code == 2
    assert f"127.0.0.1:{port}: Address already in use. Choose another --port" in run.stderr


@pytest.mark.parametrize(
    ("arguments", "settings", "message"),
    [
        (["--cert", __file__], {}, "expected a PEM certificate"),
        (["--cert", __file__, "--lan"], {}, "use one or the other"),
        (["--http-port", "81"], {}, "goes with --lan"),
        ([], {"public_url": "farm.example"}, "DRIPWATCH_PUBLIC_URL"),
    ],
)
def test_unusable_options_are_explained(cli, arguments, settings, message):
    run = cli("serve", *arguments, **settings)
    assert (run.exit_code, message in run.stderr) == (2, True)
