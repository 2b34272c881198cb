"""Everything that `--lan` runs beside the HTTPS server."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from ipaddress import IPv4Address
from pathlib import Path

import uvicorn

from api.app import create_app
from api.operations.backup.archive import AUTHORITY
from api.operations.event_loop import loop_options
from api.operations.lan.addresses import lan_interfaces
from api.operations.lan.announce import announced
from api.operations.lan.authority import Authority, load_authority
from api.operations.lan.trust import TrustSite
from api.operations.private_files import write_private
from api.settings import Settings
from models.db.database import Database


@dataclass(frozen=True)
class Lan:
    """How phones reach this server."""

    authority: Authority
    certificate_file: Path
    host: str
    addresses: list[IPv4Address]
    port: int
    http_port: int

    @property
    def urls(self) -> list[str]:
        """The HTTPS addresses that phones will trust: the name first, then the fallbacks."""
        hosts = [self.authority.host_name, *filter(self.authority.covers, self.addresses)]
        return [f"https://{host}:{self.port}" for host in hosts]

    @property
    def trust_url(self) -> str:
        """The page to open first. It goes by address, so that it works without mDNS."""
        host = self.addresses[0] if self.addresses else self.authority.host_name
        return f"http://{host}:{self.http_port}/trust"


def prepare_lan(data_dir: Path, host: str, port: int, http_port: int) -> Lan:
    """Issue the server a fresh certificate for its name and its present addresses."""
    interfaces = lan_interfaces(host)
    addresses = [interface.ip for interface in interfaces]
    authority = load_authority(data_dir / AUTHORITY, interfaces)
    certificate_file = data_dir / "lan-server.pem"
    # One address outside the authority's limits would spoil the certificate for the name too.
    covered = list(filter(authority.covers, addresses))
    write_private(certificate_file, authority.issue(authority.host_name, covered))
    return Lan(authority, certificate_file, host, addresses, port, http_port)


@contextmanager
def lan_services(lan: Lan, settings: Settings) -> Iterator[None]:
    """Announce the name, and serve plain HTTP: the trust page, and the app to this machine."""

    def addresses() -> list[str]:
        return [str(interface.ip) for interface in lan_interfaces(lan.host)]

    with closing(Database(settings.database_address)) as database:
        site = TrustSite(lan.authority, lan.urls, create_app(settings, database))
        config = uvicorn.Config(
            site,
            host=lan.host,
            port=lan.http_port,
            lifespan="off",
            ws="none",
            log_config=None,
            access_log=False,
            proxy_headers=False,
            timeout_graceful_shutdown=10,
            **loop_options(),
        )
        server = uvicorn.Server(config)
        thread = threading.Thread(target=server.run, name="plain-http", daemon=True)
        thread.start()
        try:
            with announced(lan.authority.host_name, lan.port, addresses):
                yield
        finally:
            server.should_exit = True
            thread.join()
