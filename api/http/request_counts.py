"""The count and the duration of requests, for Prometheus."""

from prometheus_client import CollectorRegistry, Counter, Histogram

REQUESTS = CollectorRegistry()
_COUNT = Counter(
    "dripwatch_http_requests", "Requests answered.", ["route", "status"], registry=REQUESTS
)
_DURATION = Histogram(
    "dripwatch_http_request_duration_seconds", "Time to answer a request.", registry=REQUESTS
)


def count_request(route: str, status: int, seconds: float) -> None:
    """Count one request."""
    _COUNT.labels(route, status).inc()
    _DURATION.observe(seconds)
