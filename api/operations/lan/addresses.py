"""This machine's addresses on the local network."""

from ipaddress import IPv4Interface, ip_address

import ifaddr

from evaluation.errors import InputError

EVERY_INTERFACE = "0.0.0.0"
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "tun", "utun", "wg", "tailscale")


def is_loopback(host: str) -> bool:
    """Say whether an address is this machine talking to itself."""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def lan_interfaces(host: str = EVERY_INTERFACE) -> list[IPv4Interface]:
    """Return the interface with this address, or else all that a phone on the Wi-Fi may reach."""
    found = [
        (adapter.nice_name.lower(), IPv4Interface((address.ip, address.network_prefix)))
        for adapter in ifaddr.get_adapters()
        for address in adapter.ips
        if isinstance(address.ip, str)
    ]
    if host != EVERY_INTERFACE:
        chosen = [interface for _, interface in found if str(interface.ip) == host]
        if not chosen:
            raise InputError(
                f"with --lan, give an IPv4 address of this machine, not {host}", "--host"
            )
        return chosen
    return [
        interface
        for name, interface in found
        if interface.ip.is_private
        and not (interface.ip.is_loopback or interface.ip.is_link_local)
        and not name.startswith(_VIRTUAL)
    ]
