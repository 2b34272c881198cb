"""A certificate authority that can vouch for this server and for nothing on the internet."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from ipaddress import IPv4Address, IPv4Interface, IPv4Network, IPv6Network
from pathlib import Path
from typing import cast

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    NoEncryption,
    PrivateFormat,
    load_pem_private_key,
)
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from api.operations.private_files import write_private
from evaluation.errors import InputError

_AUTHORITY_DAYS = 20 * 365
_SERVER_DAYS = 800  # iOS refuses more than 825
_SERVER_ONLY = x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH])
_KEY_USES = (
    "digital_signature",
    "content_commitment",
    "key_encipherment",
    "data_encipherment",
    "key_agreement",
    "key_cert_sign",
    "crl_sign",
    "encipher_only",
    "decipher_only",
)


@dataclass(frozen=True)
class Authority:
    """The key and the certificate that phones install. The server's name is part of it."""

    key: ec.EllipticCurvePrivateKey
    certificate: x509.Certificate

    @property
    def host_name(self) -> str:
        """The `.local` name, which stays the same whatever the address."""
        return next(name.value for name in self._permitted if isinstance(name, x509.DNSName))

    @property
    def fingerprint(self) -> str:
        """The SHA-256 fingerprint, as phones show it."""
        return self.certificate.fingerprint(hashes.SHA256()).hex(" ").upper()

    @property
    def _permitted(self) -> list[x509.GeneralName]:
        constraints = self.certificate.extensions.get_extension_for_class(x509.NameConstraints)
        return constraints.value.permitted_subtrees or []

    def covers(self, address: IPv4Address) -> bool:
        """Say whether the authority may vouch for an address."""
        networks = (name.value for name in self._permitted)
        return any(isinstance(net, IPv4Network) and address in net for net in networks)

    def issue(self, host_name: str, addresses: Sequence[IPv4Address]) -> bytes:
        """Return a new server key and its certificate, as PEM."""
        key = ec.generate_private_key(ec.SECP256R1())
        names = [x509.DNSName(host_name), *map(x509.IPAddress, addresses)]
        issuer = x509.AuthorityKeyIdentifier.from_issuer_public_key(self.key.public_key())
        certificate = (
            _builder(host_name, key, _SERVER_DAYS, "digital_signature")
            .issuer_name(self.certificate.subject)
            .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
            .add_extension(x509.SubjectAlternativeName(names), critical=False)
            .add_extension(issuer, critical=False)
            .sign(self.key, hashes.SHA256())
        )
        return _pem(key, certificate)


def load_authority(path: Path, interfaces: Sequence[IPv4Interface]) -> Authority:
    """Read the authority, or make one for a new name and the networks the machine is on now."""
    if not path.exists():
        write_private(path, _new_authority(interfaces))
    pem = path.read_bytes()
    try:
        key = cast(ec.EllipticCurvePrivateKey, load_pem_private_key(pem, None))
        return Authority(key, x509.load_pem_x509_certificate(pem))
    except ValueError:
        raise InputError("cannot be read; restore it from a backup", str(path)) from None


def _new_authority(interfaces: Sequence[IPv4Interface]) -> bytes:
    key = ec.generate_private_key(ec.SECP256R1())
    label = f"dripwatch-{secrets.token_hex(2)}"  # two laptops may share a network
    # The whole subnet, because the router may give the laptop another address in it.
    networks = [x509.IPAddress(net) for net in sorted({i.network for i in interfaces})]
    # A kind of name that no constraint mentions is allowed, so no network means excluding all.
    everything = [x509.IPAddress(IPv4Network("0.0.0.0/0")), x509.IPAddress(IPv6Network("::/0"))]
    constraints = x509.NameConstraints(
        permitted_subtrees=[x509.DNSName(f"{label}.local"), *networks],
        excluded_subtrees=None if networks else everything,
    )
    title = f"Dripwatch authority for {label}"
    certificate = (
        _builder(title, key, _AUTHORITY_DAYS, "key_cert_sign", "crl_sign")
        .issuer_name(_name(title))
        .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
        .add_extension(constraints, critical=True)
        .sign(key, hashes.SHA256())
    )
    return _pem(key, certificate)


def _builder(
    subject: str, key: ec.EllipticCurvePrivateKey, days: int, *uses: str
) -> x509.CertificateBuilder:
    start = datetime.now(UTC) - timedelta(days=7)  # a phone's clock may be behind
    return (
        x509.CertificateBuilder()
        .subject_name(_name(subject))
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(start)
        .not_valid_after(start + timedelta(days=days))
        .add_extension(x509.KeyUsage(**{use: use in uses for use in _KEY_USES}), critical=True)
        .add_extension(_SERVER_ONLY, critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _name(common_name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])


def _pem(key: ec.EllipticCurvePrivateKey, certificate: x509.Certificate) -> bytes:
    secret = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    return secret + certificate.public_bytes(Encoding.PEM)
