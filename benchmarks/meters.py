"""Importing a year of ten-minute meter totals for 30 blocks, beside pandas' read_csv and to_sql.

Each side is a whole process. Then the overview is timed with and without those records, and one
more day's totals on top of two months and of the year. The log is simulated.
"""

import datetime as dt
import sys
import time
from collections.abc import Callable
from dataclasses import astuple
from pathlib import Path
from uuid import UUID

import numpy as np
import pandas as pd

from api.alerts.one_pass import Pass
from api.monitoring.overview import farm_overview
from benchmarks.evaluate import run
from benchmarks.seeded_farms import scratch_database, seed_farm
from evaluation.meters import Records
from evaluation.meters.records import DAY_S
from models.db.database import Database
from models.farms.blocks import blocks_by_name
from models.farms.scope import FarmScope
from models.meters.records import add_records

BLOCKS, DAYS, STEP_S, STATIONS = 30, 365, 600, 5
TARGET_RATIO, TARGET_MB, SAME_WITHIN = 3.0, 1000, 1.2
_PANDAS = """import sqlite3, sys, pandas
with sqlite3.connect(sys.argv[2]) as connection:
    pandas.read_csv(sys.argv[1]).to_sql("totals", connection, index=False)
"""
_FIRST_DAY = dt.datetime(2024, 1, 1, tzinfo=dt.UTC)


def totals(number: int, days: int) -> tuple[np.ndarray, np.ndarray]:
    """One block's totals, with a four-hour run each day."""
    rng, at_s = np.random.default_rng(number), np.arange(0, days * DAY_S, STEP_S)
    runs = (at_s - 4 * 3600 * (number % 6)) % DAY_S < 4 * 3600
    flow_m3_h = (10 + number) * np.repeat(rng.normal(1, 0.02, days), DAY_S // STEP_S)
    return _FIRST_DAY.timestamp() + at_s, np.round(np.cumsum(runs * flow_m3_h * STEP_S / 3600), 3)


def _write_log(path: Path, names: list[str], days: int) -> None:
    frames = []
    for number, name in enumerate(names):
        at_s, total_m3 = totals(number, DAYS + 1)
        times = np.datetime_as_string(at_s.astype("datetime64[s]"))
        columns = {"block": name, "station": f"S{number // (BLOCKS // STATIONS)}", "time": times}
        frames.append(pd.DataFrame(columns | {"total_m3": total_m3})[: days * DAY_S // STEP_S])
    pd.concat(frames).to_csv(path, index=False)


def _names(database: Database, farm_id: UUID) -> dict[str, UUID]:
    with database.read() as session:
        blocks = blocks_by_name(FarmScope(session, farm_id))
    return {name: blocks[name].id for name in sorted(blocks)}


def _median_ms(works: list[Callable[[], object]], times: int) -> list[float]:
    """Time some pieces of work in turn, by the processor's clock."""
    spent = np.zeros((times, len(works)))
    for attempt, place in np.ndindex(spent.shape):
        started = time.process_time()
        works[place]()
        spent[attempt, place] = 1000 * (time.process_time() - started)
    return list(np.median(spent, axis=0))


def _next_day(database: Database, farm_id: UUID, days: int) -> Callable[[], None]:
    """Each call sends one more block's next day, and has it judged."""
    waiting = list(enumerate(_names(database, farm_id).values()))

    def send() -> None:
        number, block_id = waiting.pop()
        at_s, total_m3 = totals(number, DAYS + 1)
        day = slice(days * DAY_S // STEP_S, (days + 1) * DAY_S // STEP_S)
        with database.write() as session:
            records = Records.of(at_s[day], total_m3=total_m3[day])
            add_records(FarmScope(session, farm_id), {block_id: records})
        Pass(database, farm_id).run()

    return send


def main() -> None:
    """Print the three ratios."""
    with scratch_database(None) as (settings, database):
        bare, young, old = (seed_farm(database, BLOCKS, 10, seed=1)[0] for _ in range(3))
        log = settings.data_dir / "totals.csv"
        for farm_id, days in ((young, 60), (old, DAYS)):
            _write_log(log, list(_names(database, farm_id)), days)
            command = ["-m", "api.cli.main", "meters", str(log), "--farm", str(farm_id), "--yes"]
            ours_s, ours_mb = astuple(
                run([sys.executable, *command], DRIPWATCH_DATA_DIR=str(log.parent))
            )
        peer_s, peer_mb = astuple(run([sys.executable, "-c", _PANDAS, log, f"{log}.sqlite"]))
        Pass(database).run()
        without_ms, with_ms = _median_ms(
            [lambda: farm_overview(database, bare), lambda: farm_overview(database, old)], 100
        )
        young_ms, old_ms = _median_ms(
            [_next_day(database, young, 60), _next_day(database, old, DAYS)], BLOCKS
        )
    print(
        f"Import of {BLOCKS * DAYS * DAY_S // STEP_S} totals: {ours_s:.1f} s and {ours_mb:.0f} MB;"
        f" pandas {peer_s:.1f} s and {peer_mb:.0f} MB. Ratio {ours_s / peer_s:.2f}"
        f" (target: at most {TARGET_RATIO}, under {TARGET_MB} MB)"
    )
    print(f"Overview: {with_ms:.1f} ms with them, {without_ms:.1f} ms without")
    print(f"One more day of a block: {old_ms:.0f} ms after a year, {young_ms:.0f} ms after 60 days")
    is_same = max(with_ms / without_ms, old_ms / young_ms) <= SAME_WITHIN
    sys.exit(0 if ours_s <= TARGET_RATIO * peer_s and ours_mb < TARGET_MB and is_same else 1)


if __name__ == "__main__":
    main()
