"""Simulated farms in a scratch database, for the overview and schedule benchmarks."""

import itertools
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import UUID, uuid4

import numpy as np

from api.cli.common.database import open_database
from api.settings import Settings
from models.db.base import utc_now
from models.db.database import Database
from models.evaluations.content import Content
from models.evaluations.uploads import store_many
from models.farms.blocks import ensure_blocks
from models.farms.scope import FarmScope
from models.farms.settings import create_farm

_POSITIONS = ("first", "1/3", "2/3", "last")
_PLACES = list(itertools.product(_POSITIONS, _POSITIONS))
_CLOGGING_ONE_IN = 10


@contextmanager
def scratch_database(url: str | None) -> Iterator[tuple[Settings, Database]]:
    """Open the empty database at `url`, or else a temporary SQLite file."""
    with TemporaryDirectory() as folder:
        settings = Settings.model_validate({"data_dir": Path(folder), "database_url": url})
        with closing(open_database(settings)) as database:
            yield settings, database


def visit(
    block_id: UUID, week: int, last_week: int, share: float, rng: np.random.Generator
) -> Content:
    """Sixteen catches around `share` of 2 L/h. The last week's visit is dated today."""
    volumes_ml = np.round(66.7 * share * rng.normal(1, 0.03, len(_PLACES)), 1).tolist()
    readings = [
        {"lateral": a, "emitter": b, "volume_ml": volume_ml, "duration_s": 120, "pressure_kpa": 100}
        for (a, b), volume_ml in zip(_PLACES, volumes_ml, strict=True)
    ]
    measured_at = utc_now() - timedelta(weeks=last_week - week)
    return Content(block_id, readings, measured_at=measured_at, hours=40.0 * week)


def seed_farm(database: Database, blocks: int, visits: int, seed: int) -> tuple[UUID, list[UUID]]:
    """Add a farm with weekly visits. One block in ten loses 15 % over the last four of them."""
    rng = np.random.default_rng(seed)
    with database.write() as session:
        scope = FarmScope(session, create_farm(session, f"Simulated {uuid4()}").id)
        named = ensure_blocks(scope, (f"Block {number}" for number in range(blocks)))
        block_ids = [block.id for block in named.values()]
        for week in range(visits):
            loss = 0.15 * max(0, week - (visits - 5)) / 4
            shares = (1 if number % _CLOGGING_ONE_IN else 1 - loss for number in range(blocks))
            contents = (
                visit(block_id, week, visits, share, rng)
                for block_id, share in zip(block_ids, shares, strict=True)
            )
            store_many(scope, ((uuid4(), content) for content in contents))
    return scope.farm_id, block_ids
