"""What is served outside /api/v1: the health check, the API's manual and the web app."""

import os
from pathlib import Path

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from api.http.dependencies import Db
from api.http.fields import Output
from api.http.middleware import CONTENT_SECURITY_POLICY

router = APIRouter(tags=["server"])

_DOCS_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Dripwatch API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/swagger/swagger-ui.css">
<main id="docs"></main>
<script src="/swagger/swagger-ui-bundle.js"></script>
<script src="/docs/start.js"></script>
</html>
"""
# Left to itself, Swagger UI sends the schema's address to a validator on the internet.
_DOCS_SCRIPT = 'SwaggerUIBundle({url: "/openapi.json", dom_id: "#docs", validatorUrl: null});'
# Python would ask the system, and some Windows registries call scripts plain text: a blank page.
MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
    ".webmanifest": "application/manifest+json",
}


class Health(Output):
    """The server and its database are answering."""

    status: str = "ok"


@router.get("/healthz")
def health(database: Db) -> Health:
    """Answer 200 when the database does, and 503 when it does not. Needs no token."""
    database.ping()
    return Health()


@router.get("/docs", include_in_schema=False)
async def docs() -> HTMLResponse:
    """Show the API's manual, from files on this server only."""
    policy = f"{CONTENT_SECURITY_POLICY}; style-src 'self' 'unsafe-inline'"
    return HTMLResponse(_DOCS_PAGE, headers={"Content-Security-Policy": policy})


@router.get("/docs/start.js", include_in_schema=False)
async def docs_script() -> Response:
    """Start Swagger UI; the content security policy allows no script inside a page."""
    return Response(_DOCS_SCRIPT, media_type="text/javascript")


class WebApp(StaticFiles):
    """The built web app. Files with a hash in their name never change; the rest may."""

    def file_response(
        self,
        full_path: str | os.PathLike[str],
        stat_result: os.stat_result,
        scope: Scope,
        status_code: int = 200,
    ) -> Response:
        response = super().file_response(full_path, stat_result, scope, status_code)
        media_type = MEDIA_TYPES.get(Path(full_path).suffix)
        if media_type and "content-type" in response.headers:  # a 304 has none
            response.headers["Content-Type"] = media_type
        hashed = Path(full_path).parent.name == "assets"
        response.headers["Cache-Control"] = "max-age=31536000, immutable" if hashed else "no-cache"
        return response
