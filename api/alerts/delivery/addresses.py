"""Keeping notifications away from the server's own network.

A destination is typed by a user and contacted by the server, so without this rule a manager could
reach services that only the server can see.
"""

import ipaddress
import socket
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from typing import Any
from urllib.parse import urlsplit
from urllib.request import getproxies

Resolver = Callable[[str], Sequence[str]]

_NAT64 = ipaddress.ip_network("64:ff9b::/96")
# IPv4-compatible addresses, local NAT64 and site-local: not every Python calls them private.
_LOCAL_IPV6 = tuple(map(ipaddress.ip_network, ("::/96", "64:ff9b:1::/48", "fec0::/10")))


class PrivateAddress(PermissionError):
    """A destination leads to an address that is not on the public internet."""


def resolve(host: str) -> list[str]:
    """Every address the system gives for a name; none if it cannot be resolved just now."""
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        return []
    return [str(entry[4][0]) for entry in found]


def is_public(address: str) -> bool:
    """Whether an IP address is on the public internet, looking inside IPv6 forms of IPv4."""
    ip = ipaddress.ip_address(address)
    if isinstance(ip, ipaddress.IPv6Address):
        if any(ip in network for network in _LOCAL_IPV6):
            return False
        if ip in _NAT64:
            ip = ipaddress.IPv4Address(ip.packed[-4:])
        else:
            ip = ip.ipv4_mapped or ip.sixtofour or ip
    return ip.is_global and not ip.is_multicast


def _literal(host: str) -> str | None:
    """The address that a host spells out, including forms such as 0x7f.1 and 2130706433."""
    try:
        return str(ipaddress.ip_address(host))
    except ValueError:
        pass
    try:
        return socket.inet_ntoa(socket.inet_aton(host))
    except (OSError, ValueError):
        return None


@dataclass(frozen=True)
class AddressPolicy:
    """Where notifications may go."""

    allow_private: bool = False
    resolver: Resolver = resolve

    def check(self, host: str) -> None:
        """Raise PrivateAddress if any address of the host is private.

        A name that does not resolve passes: a farm's laptop is often offline while it is being
        set up, and the connection itself is checked again by `guard`.
        """
        if self.allow_private:
            return
        name = host.strip("[]").rstrip(".").lower()
        if name == "localhost" or name.endswith(".localhost"):
            raise PrivateAddress(name)
        literal = _literal(name)
        if not all(map(is_public, [literal] if literal else self.resolver(name))):
            raise PrivateAddress(name)

    @contextmanager
    def guard(self) -> Iterator[list[str]]:
        """Refuse this thread's connections to private addresses, yielding those it refused.

        Apprise resolves the name again, and a name can answer differently the second time. The
        only check that cannot be outrun is on the address handed to the socket.
        """
        if self.allow_private:
            yield []
            return
        _install_hook()
        watch = _Watch(proxies=self._proxies(), refused=[])
        token = _watch.set(watch)
        try:
            yield watch.refused
        finally:
            _watch.reset(token)

    def _proxies(self) -> frozenset[tuple[str, int]]:
        """The operator's own outgoing proxies, which usually have private addresses."""
        endpoints: set[tuple[str, int]] = set()
        for scheme, url in getproxies().items():
            if scheme not in ("http", "https", "all"):
                continue
            proxy = urlsplit(url if "://" in url else f"http://{url}")
            if proxy.hostname:
                port = proxy.port or (443 if proxy.scheme == "https" else 80)
                literal = _literal(proxy.hostname)
                addresses = [literal] if literal else self.resolver(proxy.hostname)
                endpoints.update((address, port) for address in addresses)
        return frozenset(endpoints)


@dataclass(frozen=True)
class _Watch:
    proxies: frozenset[tuple[str, int]]
    refused: list[str]


_watch: ContextVar[_Watch | None] = ContextVar("destination_watch", default=None)


def _audit(event: str, arguments: tuple[Any, ...]) -> None:
    if event != "socket.connect" or (watch := _watch.get()) is None:
        return
    connection, target = arguments
    if connection.family not in (socket.AF_INET, socket.AF_INET6):
        return
    address, port = target[:2]
    if (address, port) in watch.proxies:
        return
    literal = _literal(address)
    if literal is None or not is_public(literal):
        watch.refused.append(address)
        raise PrivateAddress(address)


@cache
def _install_hook() -> None:
    # An audit hook cannot be removed, so it is added once, and only by a process that sends.
    sys.addaudithook(_audit)
