import socket
import ssl
import threading
from contextlib import suppress
from ipaddress import IPv4Address, IPv4Interface

import pytest
from cryptography.hazmat.primitives.serialization import Encoding

from api.operations.lan.authority import load_authority
from evaluation.errors import InputError

HOME = [IPv4Interface("192.168.1.20/24")]


def handshake(authority, pem, name, folder):
    """Let OpenSSL judge a server's certificate, over a pair of sockets with no network."""
    (folder / "server.pem").write_bytes(pem)
    serving = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    serving.load_cert_chain(folder / "server.pem")
    trusting = ssl.create_default_context(cadata=authority.certificate.public_bytes(Encoding.DER))
    trusting.verify_flags |= ssl.VERIFY_X509_STRICT
    near, far = socket.socketpair()

    def answer():
        with suppress(OSError), serving.wrap_socket(far, server_side=True) as secured:
            secured.sendall(b"hello")

    threading.Thread(target=answer).start()
    with trusting.wrap_socket(near, server_hostname=name) as secured:
        return secured.recv(5)


def test_the_server_is_trusted_by_name_and_by_a_new_address_on_its_network(tmp_path):
    authority = load_authority(tmp_path / "ca.pem", HOME)
    pem = authority.issue(authority.host_name, [IPv4Address("192.168.1.77")])
    assert handshake(authority, pem, authority.host_name, tmp_path) == b"hello"
    assert handshake(authority, pem, "192.168.1.77", tmp_path) == b"hello"


@pytest.mark.parametrize("name", ["bank.example", "printer.local"])
def test_a_stolen_key_cannot_vouch_for_another_name(tmp_path, name):
    authority = load_authority(tmp_path / "ca.pem", HOME)
    with pytest.raises(ssl.SSLCertVerificationError, match="subtree violation"):
        handshake(authority, authority.issue(name, []), name, tmp_path)


@pytest.mark.parametrize("interfaces", [HOME, []], ids=["made on a network", "made on none"])
def test_a_stolen_key_cannot_vouch_for_another_network(tmp_path, interfaces):
    authority = load_authority(tmp_path / "ca.pem", interfaces)
    elsewhere = IPv4Address("203.0.113.5")
    assert not authority.covers(elsewhere)
    pem = authority.issue(authority.host_name, [elsewhere])
    with pytest.raises(ssl.SSLCertVerificationError, match="subtree violation"):
        handshake(authority, pem, str(elsewhere), tmp_path)


@pytest.mark.linux
def test_the_name_and_the_key_survive_a_move_to_another_network(tmp_path):
    first = load_authority(tmp_path / "ca.pem", HOME)
    later = load_authority(tmp_path / "ca.pem", [IPv4Interface("10.0.0.4/8")])
    assert (later.host_name, later.fingerprint) == (first.host_name, first.fingerprint)
    assert (tmp_path / "ca.pem").stat().st_mode & 0o077 == 0


def test_a_damaged_authority_is_reported_and_never_replaced(tmp_path):
    (tmp_path / "ca.pem").write_text("rubbish")
    with pytest.raises(InputError, match="restore it from a backup"):
        load_authority(tmp_path / "ca.pem", HOME)
    assert (tmp_path / "ca.pem").read_text() == "rubbish"
