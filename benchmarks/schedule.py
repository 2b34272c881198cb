"""A scheduled pass over 10,000 blocks with 1 % of them changed, against a full pass.

The changed blocks are spread one to a farm, which is the most work for that share.
"""

import argparse
import sys
import time
from collections import Counter
from uuid import uuid4

import numpy as np

from api.alerts.one_pass import Pass
from api.alerts.outbox import Outbox
from api.settings import Settings
from benchmarks.seeded_farms import scratch_database, seed_farm, visit
from models.db.database import Database
from models.evaluations.uploads import store_many
from models.farms.scope import FarmScope

BLOCKS_A_FARM = 100
VISITS = 6
TARGET_RATIO = 0.1


def _timed_pass(name: str, database: Database, settings: Settings, expected: int) -> float:
    started, started_cpu = time.perf_counter(), time.process_time()
    counts: Counter[str] = Pass(database).run() + Outbox(database, settings).deliver()
    seconds, cpu_s = time.perf_counter() - started, time.process_time() - started_cpu
    assert (counts["analysed"], counts["errors"]) == (expected, 0)
    print(
        f"{name}: {seconds:.2f} s ({cpu_s:.2f} s of CPU), {counts['analysed']} blocks analysed,"
        f" {counts['opened']} alerts opened"
    )
    return seconds


def main() -> None:
    """Print the time of a full pass, of one after 1 % changed, and of one with nothing to do."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--database-url", help="an empty database; default: a temporary SQLite file"
    )
    parser.add_argument("--farms", type=int, default=100, help=f"of {BLOCKS_A_FARM} blocks each")
    options = parser.parse_args()

    rng = np.random.default_rng(0)
    with scratch_database(options.database_url) as (settings, database):
        farms = [seed_farm(database, BLOCKS_A_FARM, VISITS, seed) for seed in range(options.farms)]
        full_s = _timed_pass("Full pass", database, settings, len(farms) * BLOCKS_A_FARM)
        for farm_id, block_ids in farms:
            with database.write() as session:
                content = visit(block_ids[1], VISITS, VISITS, 0.85, rng)
                store_many(FarmScope(session, farm_id), [(uuid4(), content)])
        changed_s = _timed_pass("1 % changed", database, settings, len(farms))
        _timed_pass("None changed", database, settings, 0)
    print(f"Ratio {changed_s / full_s:.3f} (target: at most {TARGET_RATIO})")
    sys.exit(0 if changed_s / full_s <= TARGET_RATIO else 1)


if __name__ == "__main__":
    main()
