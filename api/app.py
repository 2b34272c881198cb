"""Put the web application together."""

from importlib.metadata import version
from typing import Any

from fastapi import FastAPI
from fastapi.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp, Lifespan, Receive, Scope, Send

from api.http import problems, site
from api.http.middleware import Envelope
from api.jobs.pool import Pool, core_count
from api.operations import metrics
from api.operations.lan import trust
from api.routers import ROUTERS
from api.settings import Settings
from models.db.database import Database

API_PREFIX = "/api/v1"
_ERRORS: dict[int | str, dict[str, Any]] = {
    status: {"model": problems.Problem, "description": description}
    for status, description in (("4XX", "Refused"), ("503", "The database is unavailable"))
}


def create_app(
    settings: Settings,
    database: Database,
    lifespan: Lifespan[FastAPI] | None = None,
    pool: Pool | None = None,
) -> FastAPI:
    """Return the application. It sends no CORS headers, so other sites cannot call it.

    With no `pool`, heavy work runs in threads: a new process would run the caller's script again.
    """
    app = FastAPI(
        title="Dripwatch",
        version=version("dripwatch"),
        summary="Evaluate drip irrigation, track clogging and alert the right people.",
        docs_url=None,
        redoc_url=None,
        responses=_ERRORS,
        lifespan=lifespan,
    )
    app.state.settings = settings
    app.state.database = database
    app.state.pool = pool or Pool(core_count(), in_threads=True)
    problems.install(app)
    app.add_middleware(GZipMiddleware, minimum_size=8192, compresslevel=4)
    app.add_middleware(Envelope)
    for router in ROUTERS:
        app.include_router(router, prefix=API_PREFIX)
    app.include_router(site.router)
    app.include_router(trust.router)
    app.include_router(metrics.router)
    app.router.default = _web_app(settings, otherwise=app.router.default)
    return app


def _web_app(settings: Settings, otherwise: ASGIApp) -> ASGIApp:
    # Not a mount at "/", which would answer a wrong method on an API route with 404.
    files = site.WebApp(directory=settings.web_dir, html=True, check_dir=False)

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        is_page = scope["type"] == "http" and not scope["path"].startswith("/api/")
        await (files if is_page and settings.web_dir.is_dir() else otherwise)(scope, receive, send)

    return serve
