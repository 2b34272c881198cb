import socket

import pytest
from zeroconf import DNSIncoming, DNSOutgoing, DNSQuestion

from api.operations.lan.announce import announced
from tests.support.servers import wait_until

NAME = "dripwatch-test.local"
QUERY, ADDRESS_RECORD, INTERNET = 0, 1, 1


def resolve(at):
    """Ask the responder at a loopback address for the name, as a phone would by multicast."""
    query = DNSOutgoing(QUERY, multicast=False, id_=7)
    query.add_question(DNSQuestion(f"{NAME}.", ADDRESS_RECORD, INTERNET))
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as phone:
        phone.settimeout(1.1)
        phone.sendto(query.packets()[0], (at, 5353))
        try:
            answers = DNSIncoming(phone.recv(4096)).answers
        except TimeoutError:
            return []
    records = answers() if callable(answers) else answers  # a list in the oldest Zeroconf
    return [socket.inet_ntoa(r.address) for r in records if r.type == ADDRESS_RECORD]


@pytest.mark.linux
def test_the_name_follows_the_machine_to_a_new_address():
    addresses = ["127.0.0.2"]
    with announced(NAME, 8443, addresses.copy, every_s=0.05):
        assert wait_until(lambda: resolve("127.0.0.2"), timeout_s=20) == ["127.0.0.2"]
        addresses[0] = "127.0.0.3"
        wait_until(lambda: resolve("127.0.0.3") == ["127.0.0.3"], timeout_s=20)
