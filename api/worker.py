"""What each server process runs: the application, with the scheduled work beside it."""

import gc
from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager
from functools import partial

from fastapi import FastAPI
from starlette.types import ASGIApp

from api.alerts.scheduler import Scheduler
from api.app import create_app
from api.jobs.pool import Pool, core_count
from api.operations.backup.archive import AUTHORITY
from api.operations.gc_tuning import collect_less_often
from api.operations.lan.authority import load_authority
from api.operations.lan.trust import TrustSite
from api.operations.logs import configure_logging
from api.operations.upkeep import Upkeep
from api.settings import load_settings
from models.db.database import Database


def create_worker() -> ASGIApp:
    """Return the application for Uvicorn. `dripwatch serve` has migrated the database."""
    collect_less_often()  # one of several workers has not been through the command line
    settings = load_settings()
    configure_logging(settings.log_level)
    database = Database(settings.database_address)
    cores = settings.job_processes or core_count()
    prepare = partial(configure_logging, settings.log_level)
    pool = Pool(max(1, cores // settings.workers), prepare)
    jobs: list[Scheduler | Upkeep] = []
    if settings.schedule_interval_s:
        jobs.append(Scheduler(database, settings, Pool(cores, prepare)))
    jobs.append(Upkeep(database, settings))

    @asynccontextmanager
    async def lifespan(_app: FastAPI) -> AsyncIterator[None]:
        gc.freeze()  # what is loaded by now stays, and the collector need not walk it again
        with ExitStack() as running:
            running.callback(database.close)
            running.callback(pool.close)
            for job in jobs:
                job.start()
                running.callback(job.stop)
            yield

    app = create_app(settings, database, lifespan, pool)
    if not settings.lan_urls:
        return app
    return TrustSite(load_authority(settings.data_dir / AUTHORITY, []), settings.lan_urls, app)
