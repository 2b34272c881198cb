"""Which address goes in the QR code. The adapters are mocked, in the form that ifaddr gives."""

import ifaddr
import pytest

from api.operations.lan.addresses import lan_interfaces

WIFI = ("Intel(R) Wi-Fi 6 AX201 160MHz", "Wi-Fi", "192.168.1.20")


@pytest.fixture
def addresses(monkeypatch):
    def among(*adapters, **options):
        found = [
            ifaddr.Adapter("{GUID}", description, [ifaddr.IP(address, 24, connection)])
            for description, connection, address in adapters
        ]
        monkeypatch.setattr(ifaddr, "get_adapters", lambda: found)
        return [str(interface.ip) for interface in lan_interfaces(**options)]

    return among


@pytest.mark.parametrize(
    ("description", "connection"),
    [
        ("VirtualBox Host-Only Ethernet Adapter", "Ethernet 2"),
        ("Hyper-V Virtual Ethernet Adapter", "vEthernet (WSL)"),
        ("VMware Virtual Ethernet Adapter for VMnet8", "VMware Network Adapter VMnet8"),
        ("TAP-Windows Adapter V9", "Conexão Local"),
        ("WireGuard Tunnel", "office"),
        ("Cisco AnyConnect Secure Mobility Client Virtual Miniport Adapter", "Ethernet 3"),
        ("docker0", "docker0"),
        ("utun3", "utun3"),
    ],
)
def test_a_virtual_machines_or_a_vpns_adapter_is_left_out(addresses, description, connection):
    adapters = (description, connection, "192.168.56.1"), WIFI
    assert addresses(*adapters) == ["192.168.1.20"]
    assert addresses(*adapters, host="192.168.56.1") == ["192.168.56.1"]


def test_the_wifi_comes_before_a_cable_and_a_hotspot(addresses):
    hotspot = ("Microsoft Wi-Fi Direct Virtual Adapter", "Local Area Connection", "192.168.137.1")
    cable = ("Realtek PCIe GbE Family Controller", "Ethernet", "10.0.0.5")
    assert addresses(hotspot, cable, WIFI) == ["192.168.1.20", "10.0.0.5", "192.168.137.1"]


def test_a_wifi_that_hyper_v_has_bridged_is_found(addresses):
    internal = ("Hyper-V Virtual Ethernet Adapter", "vEthernet (Default Switch)", "172.20.0.1")
    bridged = ("Hyper-V Virtual Ethernet Adapter #2", "vEthernet (Wi-Fi)", "192.168.1.20")
    assert addresses(internal, bridged) == ["192.168.1.20"]
