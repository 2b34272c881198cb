"""Answer for the server's `.local` name by mDNS, and follow the machine to a new address."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from zeroconf import ServiceInfo, Zeroconf

log = logging.getLogger(__name__)

SERVICE = "_https._tcp.local."


@contextmanager
def announced(
    host_name: str, port: int, addresses: Callable[[], list[str]], every_s: float = 10
) -> Iterator[None]:
    """Keep the name pointing at whatever `addresses` returns."""
    stopping = threading.Event()

    def run() -> None:
        while not stopping.is_set():
            try:
                current = addresses()
                with _responder(host_name, port, current):
                    while not stopping.wait(every_s) and addresses() == current:
                        pass
            except Exception:
                log.exception("the name could not be announced; phones can use the address")
                stopping.wait(6 * every_s)

    thread = threading.Thread(target=run, name="mdns", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()


@contextmanager
def _responder(host_name: str, port: int, addresses: list[str]) -> Iterator[None]:
    if not addresses:  # off the network for now
        yield
        return
    name = f"{host_name.removesuffix('.local')}.{SERVICE}"
    service = ServiceInfo(SERVICE, name, port, server=f"{host_name}.", parsed_addresses=addresses)
    with Zeroconf(interfaces=addresses) as zeroconf:
        # No probing for a rival: after a crash, the only one is this server's own old record.
        zeroconf.register_service(service, cooperating_responders=True)
        yield
