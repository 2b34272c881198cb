"""A full pass over 10,000 blocks beside release 0.1.0, and one with 1 % of them changed.

The changed blocks are spread one to a farm, which is the most work for that share.
"""

import argparse
import io
import os
import re
import subprocess
import sys
import time
import zipfile
from collections import Counter
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

import numpy as np

from api.alerts.one_pass import Pass
from api.alerts.outbox import Outbox
from api.jobs.pool import Pool, core_count
from api.settings import Settings
from benchmarks.seeded_farms import scratch_database, seed_farm, visit
from models.db.database import Database
from models.evaluations.uploads import store_many
from models.farms.scope import FarmScope
from tests.support.postgres import Postgres

BLOCKS_A_FARM = 100
VISITS = 6
TARGET_RATIO = 0.1
RELEASE = "89852d63d609563de85551b214095fa9fc8a6ebe"  # the commit of 0.1.0


def _timed_pass(name: str, database: Database, settings: Settings, expected: int) -> float:
    """As `dripwatch alerts run` does it. The time includes starting the processes."""
    started = time.perf_counter()
    with closing(Pool(core_count())) as pool:
        counts: Counter[str] = Pass(database, pool=pool).run()
    counts += Outbox(database, settings).deliver()
    seconds = time.perf_counter() - started
    assert (counts["analysed"], counts["errors"]) == (expected, 0)
    print(
        f"  {name}: {seconds:.2f} s, {expected} blocks analysed, {counts['opened']} alerts opened"
    )
    return seconds


def _released_pass_s(farms: int, database_url: str | None) -> float:
    """Run the release's own form of this benchmark, taken from the repository's history."""
    root = Path(__file__).parents[1]
    source = subprocess.check_output(["git", "archive", "--format=zip", RELEASE], cwd=root)
    command = [sys.executable, "-m", "benchmarks.schedule", "--farms", str(farms)]
    command += ["--database-url", database_url] if database_url else []
    with TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(source)).extractall(folder)
        output = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True).stdout
    (seconds,) = re.findall(r"^Full pass: ([\d.]+) s", output)
    print(f"  Full pass of release 0.1.0: {seconds} s")
    return float(seconds)


def compare(name: str, farm_count: int, url: str | None, release_url: str | None) -> bool:
    """Print one database's figures, and return whether they meet the targets."""
    print(f"The schedule on {name}, with {core_count()} cores")
    released_s, rng = _released_pass_s(farm_count, release_url), np.random.default_rng(0)
    with scratch_database(url) as (settings, database):
        farms = [seed_farm(database, BLOCKS_A_FARM, VISITS, seed) for seed in range(farm_count)]
        full_s = _timed_pass("Full pass", database, settings, len(farms) * BLOCKS_A_FARM)
        for farm_id, block_ids in farms:
            with database.write() as session:
                content = visit(block_ids[1], VISITS, VISITS, 0.85, rng)
                store_many(FarmScope(session, farm_id), [(uuid4(), content)])
        changed_s = _timed_pass("1 % changed", database, settings, len(farms))
        _timed_pass("None changed", database, settings, 0)
    print(f"  Full pass to the release's: {full_s / released_s:.2f} (target: at most 1)")
    print(
        f"  1 % changed to a full pass: {changed_s / full_s:.3f} (target: at most {TARGET_RATIO})"
    )
    return full_s <= released_s and changed_s / full_s <= TARGET_RATIO


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--farms", type=int, default=100, help=f"of {BLOCKS_A_FARM} blocks each")
    parser.add_argument("--only", choices=("sqlite", "postgres"))
    options = parser.parse_args()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does, for both sides
    met = []
    if options.only != "postgres":
        met.append(compare("SQLite", options.farms, None, None))
    if options.only != "sqlite":
        with Postgres(durable=True) as postgres:
            urls = postgres.create_database(), postgres.create_database()
            met.append(compare("PostgreSQL", options.farms, *urls))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
