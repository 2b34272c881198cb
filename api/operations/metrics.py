"""Prometheus metrics: counts of requests, and gauges read from the database at each scrape."""

import os
import secrets
import time
from collections.abc import Iterator
from datetime import UTC, datetime

from fastapi import APIRouter, Request, Response
from prometheus_client import (
    CONTENT_TYPE_LATEST,
    CollectorRegistry,
    generate_latest,
)
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

from api.http.dependencies import Config, Db
from api.http.request_counts import REQUESTS
from api.operations.backup.automatic import daily_backups, scheduled_kinds
from api.operations.lan.addresses import is_loopback
from api.settings import Settings
from models.alerts.deliveries import oldest_undelivered_age_s
from models.db.database import Database
from models.db.errors import Unauthorized, Unavailable

router = APIRouter()


class _Gauges(Collector):
    def __init__(self, database: Database, settings: Settings) -> None:
        self.database = database
        self.settings = settings

    def collect(self) -> Iterator[GaugeMetricFamily]:
        try:
            with self.database.read() as session:
                age_s = oldest_undelivered_age_s(session, datetime.now(UTC))
        except Unavailable:
            age_s = None
        yield GaugeMetricFamily(
            "dripwatch_database_up", "1 if the database answers.", float(age_s is not None)
        )
        if age_s is not None:
            yield GaugeMetricFamily(
                "dripwatch_oldest_undelivered_alert_age_seconds",
                "How long the oldest message has waited; 0 if none is waiting.",
                age_s,
            )
        if scheduled_kinds(self.database, self.settings) and (
            backups := daily_backups(self.settings.data_dir)
        ):
            yield GaugeMetricFamily(
                "dripwatch_last_backup_age_seconds",
                "Time since the last daily backup.",
                time.time() - backups[-1].stat().st_mtime,
            )


@router.get("/metrics", include_in_schema=False)
def metrics(request: Request, database: Db, settings: Config) -> Response:
    """Answer whoever has the metrics token or, if none is set, this machine alone."""
    if settings.metrics_token:
        expected = f"Bearer {settings.metrics_token.get_secret_value()}"
        given = request.headers.get("authorization", "")
        allowed = secrets.compare_digest(given.encode(), expected.encode())
    else:
        allowed = request.client is not None and is_loopback(request.client.host)
    if not allowed:
        raise Unauthorized("metrics_token_needed", "Send DRIPWATCH_METRICS_TOKEN as a bearer.")
    requests = REQUESTS
    if "PROMETHEUS_MULTIPROC_DIR" in os.environ:  # several workers: add up their counts
        requests = CollectorRegistry()
        MultiProcessCollector(requests)  # type: ignore[no-untyped-call]
    text = generate_latest(requests) + generate_latest(_Gauges(database, settings))
    return Response(text, media_type=CONTENT_TYPE_LATEST)
