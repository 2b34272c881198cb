"""Another farm's uploads during heavy work, and the server's memory a minute after it.

The peer is the same server at rest. Memory is that of all its processes.
"""

import argparse
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from typing import Any
from uuid import UUID, uuid4

import numpy as np
import psutil

from api.monitoring.cache import ANALYSIS_VERSION
from models.monitoring.status_cache import stale_blocks
from tests.support.postgres import Postgres
from tests.support.servers import Server, wait_until
from tests.support.uploads import evaluation

LONGEST_WAIT_S = 1.0
MEMORY_RATIO = 1.5
REST_S = 60
BLOCKS = 300
_UPLOAD_PAUSE_S = 0.05
_VISITS_A_BLOCK = 50
_PATIENCE_S = 1800
_POSITIONS = ("first", "1/3", "2/3", "last")


def sheet(rows: int) -> bytes:
    """Weekly visits of sixteen catches, to each block in turn."""
    volumes_ml = np.random.default_rng(0).normal(66.7, 2, rows).round(1).tolist()
    lines = ["block,date,hours,lateral,emitter,volume_ml,duration_s"]
    for row, volume_ml in enumerate(volumes_ml):
        week, block = divmod(row // 16, BLOCKS)
        place = f"{_POSITIONS[row // 4 % 4]},{_POSITIONS[row % 4]}"
        day = date(2015, 1, 15) + timedelta(weeks=week)
        lines.append(f"Block {block},{day},{40 * week},{place},{volume_ml},120")
    return "\n".join(lines).encode()


def memory_mb(server: Any) -> float:
    first, total = psutil.Process(server.process.pid), 0
    for process in (first, *first.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6


@contextmanager
def uploading(client: Any) -> Iterator[list[tuple[bool, float]]]:
    """Send one visit after another, and note whether each was stored and how long it took."""
    outcomes: list[tuple[bool, float]] = []
    ended = threading.Event()

    def send() -> None:
        while not ended.wait(_UPLOAD_PAUSE_S):
            if len(outcomes) % _VISITS_A_BLOCK == 0:
                block_id = client.post("/blocks", json={"name": "North"}).json()["id"]
            started = time.perf_counter()
            answer = client.put(f"/evaluations/{uuid4()}", json=evaluation(block_id))
            outcomes.append((answer.status_code == 201, time.perf_counter() - started))

    with ThreadPoolExecutor(1) as thread:
        sending = thread.submit(send)
        try:
            yield outcomes
        finally:
            ended.set()
    sending.result()


def measure(engine: str, server: Any, options: argparse.Namespace) -> bool:
    """Print one database's figures, and return whether they meet the targets."""
    phone, busy = server.api("evaluator", "Other farm"), server.api("owner", "Busy farm")
    busy.timeout = _PATIENCE_S
    data, farm_id = sheet(options.rows), UUID(busy.get("/farm").json()["id"])

    def during(name: str, work: Callable[[], object]) -> bool:
        started = time.perf_counter()
        with uploading(phone) as outcomes:
            work()
        stored, waits_s = zip(*outcomes, strict=True)
        print(
            f"{engine}, {name}, {time.perf_counter() - started:.1f} s: {stored.count(False)} of"
            f" {len(stored)} uploads failed; they waited {np.median(waits_s):.3f} s, and at most"
            f" {max(waits_s):.2f} s (target: at most {LONGEST_WAIT_S:.0f} s)"
        )
        return all(stored) and max(waits_s) <= LONGEST_WAIT_S

    def import_sheet() -> None:
        done = busy.post("/imports", files={"file": ("simulated.csv", data)}).raise_for_status()
        assert done.json()["reading_count"] == options.rows

    def is_analysed() -> bool:
        with server.database.read() as session:
            return not stale_blocks(session, ANALYSIS_VERSION, farm_id)

    def print_reports() -> None:
        blocks = busy.get("/blocks", params={"limit": options.pdfs}).json()["items"]
        paths = [f"/blocks/{block['id']}/report.pdf" for block in blocks]
        with ThreadPoolExecutor(len(paths)) as threads:
            assert all(each.content[:4] == b"%PDF" for each in threads.map(busy.get, paths))

    def export() -> None:
        busy.get("/exports/readings", params={"format": "xlsx"}).raise_for_status()

    during("at rest", lambda: time.sleep(3))
    rest_mb = memory_mb(server)
    met = [
        during(f"an import of {options.rows:,} rows", import_sheet),
        during("its analysis", lambda: wait_until(is_analysed, timeout_s=_PATIENCE_S)),
        during(f"{options.pdfs} PDFs at once", print_reports),
    ]
    if options.export:
        met.append(during("an XLSX export", export))
    time.sleep(REST_S)
    after_mb = memory_mb(server)
    print(
        f"{engine}, memory: {rest_mb:.0f} MB at rest and {after_mb:.0f} MB a minute after,"
        f" ratio {after_mb / rest_mb:.2f} (target: at most {MEMORY_RATIO})"
    )
    return all(met) and after_mb / rest_mb <= MEMORY_RATIO


def _on(engine: str, database_url: str | None, options: argparse.Namespace) -> bool:
    arguments = "--workers", str(options.workers)
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(folder, *arguments, database_url=database_url) as server,
    ):
        return measure(engine, server, options)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=500_000)
    parser.add_argument("--pdfs", type=int, default=60)
    parser.add_argument("--export", action="store_true", help="also export the rows as XLSX")
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--only", choices=("sqlite", "postgres"))
    options = parser.parse_args()
    met = []
    if options.only != "postgres":
        met.append(_on("SQLite", None, options))
    if options.only != "sqlite":
        with Postgres(durable=True) as postgres:
            met.append(_on("PostgreSQL", postgres.create_database(), options))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
