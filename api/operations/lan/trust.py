"""The certificate of `--lan` and how to trust it, which is all that phones get over plain HTTP."""

from collections.abc import Sequence
from html import escape

from cryptography.hazmat.primitives.serialization import Encoding
from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from api.http.middleware import CONTENT_SECURITY_POLICY
from api.operations.lan.addresses import is_loopback
from api.operations.lan.authority import Authority
from evaluation.languages import LANGUAGES, Language, best_language, conventions
from evaluation.notes import text

_STYLE = """
body { font: 1.05rem/1.5 system-ui, sans-serif; color: #14232b; margin: auto; padding: 1rem;
  max-width: 38rem }
h1 { font-size: 1.5rem; line-height: 1.2 } h2 { font-size: 1.2rem; margin-top: 2rem }
a { color: #0e5a57 } nav a { display: inline-block; padding: .6rem 1rem .6rem 0 }
.button { display: block; padding: .9rem; border-radius: .6rem; background: #0e5a57; color: #fff;
  font-weight: 600; text-align: center; text-decoration: none }
details { border: 1px solid #b9c6cc; border-radius: .6rem; margin: .6rem 0; padding: 0 .9rem }
summary { font-weight: 600; padding: .8rem 0 } ol { padding-left: 1.2rem; margin-top: 0 }
li { margin-bottom: .5rem } code, p { overflow-wrap: anywhere }
"""

router = APIRouter(include_in_schema=False)


@router.get("/trust/style.css")
async def style() -> Response:
    """Style the page; the content security policy allows no style inside it."""
    return Response(_STYLE, media_type="text/css")


@router.get("/trust")
async def no_authority(request: Request) -> HTMLResponse:
    """Answer the phone's link when `--lan`, whose `TrustSite` comes before this route, is off."""
    language = _language(request)
    return HTMLResponse(f"""{_head(language)}
<main>
<h1>{escape(text("trust.title", language))}</h1>
<p>{escape(text("trust.no_authority", language))}</p>
</main>
</html>""")


class TrustSite:
    """Serves /trust to anyone, and `local_app` over HTTPS or to the machine's own browser.

    `urls` are the HTTPS addresses: the `.local` name first, then the fallbacks.
    """

    def __init__(self, authority: Authority, urls: Sequence[str], local_app: ASGIApp) -> None:
        self.authority = authority
        self.urls = urls
        self.local_app = local_app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = await self._choose(Request(scope)) if scope["type"] == "http" else self.local_app
        await app(scope, receive, send)

    async def _choose(self, request: Request) -> ASGIApp:
        match request.scope["path"]:
            case "/trust":
                policy = {"Content-Security-Policy": CONTENT_SECURITY_POLICY}
                return HTMLResponse(self._page(_language(request)), headers=policy)
            case "/trust/style.css":
                return await style()
            case "/trust/dripwatch.crt":
                certificate = self.authority.certificate.public_bytes(Encoding.DER)
                # iOS offers to install this type. Android would try to, and be refused since
                # version 11: there the file has to be saved and chosen in Settings.
                android = "Android" in request.headers.get("user-agent", "")
                kind = "application/octet-stream" if android else "application/x-x509-ca-cert"
                return Response(certificate, media_type=kind)
        at_this_machine = request.client and is_loopback(request.client.host)
        if at_this_machine or request.scope["scheme"] == "https":
            return self.local_app
        return RedirectResponse("/trust", status_code=303)

    def _page(self, language: Language) -> str:
        def say(key: str) -> str:
            return escape(text(f"trust.{key}", language))

        def steps(system: str) -> str:
            return "".join(f"<li>{say(f'{system}_{step}')}</li>" for step in (1, 2, 3))

        languages = "".join(
            f'<a href="?lang={code}" lang="{code}">{conventions(code).name}</a>'
            for code in LANGUAGES
        )
        links = ", ".join(f'<a href="{url}/#/enrol">{url}</a>' for url in self.urls[1:])
        return f"""{_head(language)}
<nav>{languages}</nav>
<main>
<h1>{say("title")}</h1>
<p>{say("why")}</p>
<h2>1. {say("download")}</h2>
<a class="button" href="/trust/dripwatch.crt">{say("download")}</a>
<h2>2. {say("install")}</h2>
<details><summary>Android</summary><ol>{steps("android")}</ol></details>
<details><summary>iPhone, iPad</summary><ol>{steps("ios")}</ol></details>
<p>{say("fingerprint")}</p>
<p><code>{self.authority.fingerprint}</code></p>
<h2>3. {say("open")}</h2>
<a class="button" href="{self.urls[0]}/#/enrol">{say("open")}</a>
{f"<p>{say('fallback')} {links}</p>" if links else ""}
</main>
</html>"""


def _head(language: Language) -> str:
    return f"""<!doctype html>
<html lang="{language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(text("trust.title", language))}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/trust/style.css">"""


def _language(request: Request) -> Language:
    accepted = request.headers.get("accept-language", "").split(",")
    tags = (wish.partition(";")[0].strip() for wish in accepted)
    return best_language([request.query_params.get("lang", ""), *tags])
