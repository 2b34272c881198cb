"""This machine's addresses on the local network."""

import re
from ipaddress import IPv4Interface, ip_address

import ifaddr

from evaluation.errors import InputError

EVERY_INTERFACE = "0.0.0.0"
# Linux and macOS give an adapter a short name, and Windows gives a description.
_VIRTUAL = re.compile(
    r"^(docker|br-|veth|virbr|vmnet|vbox|tun|tap|utun|wg|zt|ppp|ipsec|lx[cd]br|podman|cni)"
    r"|virtualbox|vmware|parallels|hyper-v virtual|virtual ethernet|loopback|vpn|tunnel|tap-"
    r"|wintun|wireguard|tailscale|zerotier|hamachi|anyconnect|fortinet|juniper|sonicwall|nordlynx",
    re.IGNORECASE,
)
_WIRELESS = re.compile(r"^wl|wi-?fi|wireless|wlan|802\.11", re.IGNORECASE)
# A hotspot or a bridge may be how phones connect, so it is kept, but it is not the first guess.
_DOUBTFUL = re.compile(r"virtual|^bridge|bluetooth", re.IGNORECASE)


def is_loopback(host: str) -> bool:
    """Say whether an address is this machine talking to itself."""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def lan_interfaces(host: str = EVERY_INTERFACE) -> list[IPv4Interface]:
    """Return the interface with this address, or else all that a phone may reach, Wi-Fi first."""
    found = [
        # On Windows the address has the connection's name, such as "Wi-Fi" or "vEthernet (WSL)".
        (
            f"{address.nice_name} {adapter.nice_name}",
            IPv4Interface((address.ip, address.network_prefix)),
        )
        for adapter in ifaddr.get_adapters()
        for address in adapter.ips
        if isinstance(address.ip, str)
    ]
    found.sort(key=lambda each: (bool(_DOUBTFUL.search(each[0])), not _WIRELESS.search(each[0])))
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
        # Hyper-V may bridge the Wi-Fi, whose address is then that of "vEthernet (Wi-Fi)".
        and (_WIRELESS.search(name) or not _VIRTUAL.search(name))
    ]
