"""The farm overview with 300 blocks of 10 visits, and of 100.

Both farms share one database and are asked in turn, through the whole application in this
process, after the schedule has analysed them.
"""

import argparse
import gc
import sys
import time
from uuid import UUID

import numpy as np
from fastapi.testclient import TestClient
from sqlalchemy import event

from api.alerts.one_pass import Pass
from api.app import create_app
from api.operations.gc_tuning import collect_less_often
from benchmarks.seeded_farms import scratch_database, seed_farm
from models.accounts.tokens import create_token
from models.db.database import Database

BLOCKS = 300
VISITS = (10, 100)
TARGET_RATIO = 1.5
AIM_MS = 100


def _headers(database: Database, farm_id: UUID) -> dict[str, str]:
    with database.write() as session:
        token = create_token(session, farm_id, "viewer")
    return {"Authorization": f"Bearer {token}"}


def main() -> None:
    """Print both 95th percentiles, their ratio, and the queries that each request makes."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--database-url", help="an empty database; default: a temporary SQLite file"
    )
    parser.add_argument("--requests", type=int, default=200)
    options = parser.parse_args()

    with scratch_database(options.database_url) as (settings, database):
        farms = {
            visits: _headers(database, seed_farm(database, BLOCKS, visits, seed=visits)[0])
            for visits in VISITS
        }
        Pass(database).run()
        client = TestClient(create_app(settings, database))
        collect_less_often()  # both as each worker of the server does
        gc.freeze()
        statements: list[None] = []
        event.listen(database.engine, "before_cursor_execute", lambda *_: statements.append(None))
        times_ms: dict[int, list[float]] = {visits: [] for visits in VISITS}
        queries = {}
        for _ in range(options.requests):
            for visits, headers in farms.items():
                statements.clear()
                started = time.perf_counter()
                answer = client.get("/api/v1/overview", headers=headers)
                times_ms[visits].append(1000 * (time.perf_counter() - started))
                queries[visits] = len(statements)
                ready = [block for block in answer.json()["blocks"] if block["state"] == "ready"]
                assert len(ready) == BLOCKS

    p95_ms = {visits: float(np.percentile(times_ms[visits], 95)) for visits in VISITS}
    for visits in VISITS:
        print(
            f"{BLOCKS} blocks of {visits} visits: 95th percentile {p95_ms[visits]:.0f} ms"
            f" (aim {AIM_MS}), median {np.median(times_ms[visits]):.0f} ms,"
            f" {queries[visits]} statements"
        )
    few, many = VISITS
    ratio = p95_ms[many] / p95_ms[few]
    print(f"Ratio {ratio:.2f} (target: at most {TARGET_RATIO})")
    sys.exit(0 if ratio <= TARGET_RATIO and queries[few] == queries[many] else 1)


if __name__ == "__main__":
    main()
