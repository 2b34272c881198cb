"""What a phone downloads for 300 blocks: at first, with nothing changed, and after one visit.

Sizes are before compression. The peer is the whole answer, which a phone of 0.1.0 gets every time.
"""

import argparse
import statistics
import sys
import time
from uuid import uuid4

import numpy as np
from fastapi.testclient import TestClient

from api.alerts.one_pass import Pass
from api.app import create_app
from api.operations.gc_tuning import collect_less_often
from benchmarks.seeded_farms import scratch_database, seed_farm, visit
from models.accounts.tokens import create_token
from models.evaluations.uploads import store_many
from models.farms.scope import FarmScope

BLOCKS = 300
VISITS = 6
TARGET_BYTES = 10_000
BLOCK_LIST, WORK_LIST = "/sync/changes", "/sync/work"
_TIMED_REQUESTS = 7


def main() -> None:
    """Print the sizes, and the server's time for an answer of 304 beside a whole one."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--database-url", help="an empty database; default: a temporary SQLite file"
    )
    with scratch_database(parser.parse_args().database_url) as (settings, database):
        farm_id, block_ids = seed_farm(database, BLOCKS, VISITS, seed=1)
        Pass(database).run()
        with database.write() as session:
            headers = {"Authorization": f"Bearer {create_token(session, farm_id, 'evaluator')}"}
        app = create_app(settings, database)
        client = TestClient(app, base_url="http://testserver/api/v1", headers=headers)
        collect_less_often()
        while any(block["updating"] for block in client.get("/sync").json()["blocks"]):
            pass
        tags: dict[str, str] = {}

        def fetch(path: str) -> tuple[int, int]:
            answer = client.get(path, headers={"If-None-Match": tags.get(path, "")})
            tags[path] = answer.headers["ETag"]
            return answer.status_code, len(answer.content)

        paths = ("/sync", BLOCK_LIST, WORK_LIST)
        first, again = ({path: fetch(path) for path in paths} for _ in range(2))
        whole_s, unchanged_s = [], []
        for _ in range(_TIMED_REQUESTS):
            started = time.process_time()
            client.get("/sync")
            whole_s.append(time.process_time() - started)
            fetch(BLOCK_LIST)
            unchanged_s.append(time.process_time() - started - whole_s[-1])
        clogged = visit(block_ids[1], VISITS, VISITS, 0.7, np.random.default_rng(1))
        with database.write() as session:
            store_many(FarmScope(session, farm_id), [(uuid4(), clogged)])
        after = {path: fetch(path) for path in paths}

    for path in paths:
        print(
            f"{path}: {first[path][1] / 1000:.0f} kB at first, {again[path][0]} unchanged,"
            f" {after[path][1] / 1000:.1f} kB after one visit"
        )
    whole_ms, unchanged_ms = (1000 * statistics.median(s) for s in (whole_s, unchanged_s))
    print(f"Processor time: {unchanged_ms:.0f} ms for a 304, {whole_ms:.0f} ms for everything")
    print(f"Target: 304, and the blocks under {TARGET_BYTES // 1000} kB after one visit")
    is_quiet = all(status == 304 for status, _ in again.values())
    sys.exit(0 if is_quiet and 0 < after[BLOCK_LIST][1] < TARGET_BYTES else 1)


if __name__ == "__main__":
    main()
