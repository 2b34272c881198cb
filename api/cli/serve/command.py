"""`dripwatch serve`."""

import json
import os
import signal
import socket
import ssl
import sys
import tempfile
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from urllib.parse import urlsplit

import typer
import uvicorn

from api.cli.common.database import open_database
from api.cli.common.output import warn
from api.cli.serve.browser import at_a_desktop, open_when_listening
from api.operations.event_loop import loop_options
from api.operations.lan.addresses import EVERY_INTERFACE, is_loopback
from api.operations.logs import configure_logging
from api.settings import Settings, load_settings
from evaluation.errors import InputError
from models.accounts.first_run import first_run_token

if TYPE_CHECKING:
    from api.cli.serve.lan import Lan

app = typer.Typer()

HTTP_PORT = 8000
HTTPS_PORT = 8443
SHUTDOWN_WAIT_S = 20


@app.command()
def serve(
    host: Annotated[
        str | None,
        typer.Option(help="Address to listen on. Default: 127.0.0.1, or all with --lan."),
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=1, max=65534, help="Default: 8000, or 8443 for HTTPS.")
    ] = None,
    workers: Annotated[int, typer.Option(min=1, max=64, help="Number of processes.")] = 1,
    lan: Annotated[
        bool, typer.Option("--lan", help="Serve HTTPS to phones on this network.")
    ] = False,
    http_port: Annotated[
        int | None,
        typer.Option(
            min=1, max=65535, help="With --lan, the plain port. Default: 8000, or --port + 1."
        ),
    ] = None,
    cert: Annotated[
        Path | None, typer.Option(exists=True, dir_okay=False, help="Your own certificate (PEM).")
    ] = None,
    key: Annotated[
        Path | None, typer.Option(exists=True, dir_okay=False, help="Its key, if kept apart.")
    ] = None,
    demo: Annotated[bool, typer.Option("--demo", help="Offer a simulated demo farm.")] = False,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Do not open the browser on the first start.")
    ] = False,
) -> None:
    """Run the web app, the API and the alert schedule. Migrates the database first."""
    _check_options(lan, http_port, cert, key)
    settings = load_settings()
    configure_logging(settings.log_level)
    host = host or (EVERY_INTERFACE if lan else "127.0.0.1")
    http_port = http_port or (port + 1 if port else HTTP_PORT)
    port = port or (HTTPS_PORT if lan or cert else HTTP_PORT)
    _check_free(host, port, "--port")
    own_url = _url("https" if cert else "http", host, port)
    # Uvicorn raises the signal again once it has shut down; the cleaning up here must still run.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))

    with ExitStack() as running:
        network = None
        if lan:
            from api.cli.serve.lan import lan_services, prepare_lan

            _check_free(host, http_port, "--http-port")
            network = prepare_lan(settings.data_dir, host, port, http_port)
            cert, own_url = network.certificate_file, _url("http", host, http_port)
            os.environ["DRIPWATCH_PUBLIC_URL"] = settings.origin or network.urls[0]
        os.environ["DRIPWATCH_LAN_URLS"] = json.dumps(network.urls if network else [])
        # Workers are new processes, which get their settings from the environment.
        os.environ["DRIPWATCH_DEMO"] = str(demo or settings.demo)
        os.environ["DRIPWATCH_WORKERS"] = str(workers)
        if workers > 1:
            counts = running.enter_context(tempfile.TemporaryDirectory(prefix="dripwatch-"))
            os.environ["PROMETHEUS_MULTIPROC_DIR"] = counts
        settings = load_settings()
        url = own_url if lan else settings.origin or own_url
        first_page = _prepare(settings, url)
        if first_page and url == own_url and not no_browser and at_a_desktop():
            print("\nYour browser will open in a moment. If it does not, copy the link into it.")
            open_when_listening(first_page)
        if network:
            running.enter_context(lan_services(network, settings))
            _invite_phones(network)
        elif not cert and not is_loopback(host) and not settings.public_url:
            warn("over plain HTTP, passwords travel openly and phones cannot start offline.")
            warn("use --lan, --cert or a reverse proxy.")
        sys.stdout.flush()
        uvicorn.run(
            "api.worker:create_worker",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            ssl_certfile=cert,
            ssl_keyfile=key,
            forwarded_allow_ips=settings.trusted_proxies,
            ws="none",
            log_config=None,
            access_log=False,
            server_header=False,
            timeout_keep_alive=75,
            timeout_graceful_shutdown=SHUTDOWN_WAIT_S,
            timeout_worker_healthcheck=60,
            **loop_options(),
        )


def _check_options(lan: bool, http_port: int | None, cert: Path | None, key: Path | None) -> None:
    if lan and cert:
        raise InputError("--lan makes its own certificate; use one or the other", "--cert")
    if http_port and not lan:
        raise InputError("goes with --lan", "--http-port")
    if key and not cert:
        raise InputError("goes with --cert", "--key")
    if cert:
        try:
            ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(cert, key, password="")
        except ssl.SSLError:
            cause = "expected a PEM certificate and its unencrypted key, in it or in --key"
            raise InputError(cause, str(cert)) from None


def _check_free(host: str, port: int, option: str) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (while")[0]
        place = f"{host}:{port}"
        raise InputError(f"{cause}. Choose another {option} or --host.", place) from None


def _url(scheme: str, host: str, port: int) -> str:
    host = "127.0.0.1" if host in (EVERY_INTERFACE, "::") else host
    return f"{scheme}://[{host}]:{port}" if ":" in host else f"{scheme}://{host}:{port}"


def _prepare(settings: Settings, url: str) -> str | None:
    """Migrate, and say what to do next. On a first start, return the page to begin at."""
    from api.demo import create_demo, remove_open_demo  # slow to load, and --help needs neither

    with closing(open_database(settings)) as database:
        with database.write() as session:
            token = first_run_token(session)
        if settings.demo:
            create_demo(database)
        else:
            remove_open_demo(database)
        store = database.path if database.is_sqlite else "PostgreSQL"
    setup_page, demo_page = f"{url}/#/setup?token={token}", f"{url}/#/demo"
    print(f"Dripwatch is at {url} (data in {store}).")
    print("Leave this window open while you use it. Ctrl+C stops it.")
    if token:
        print(f"\nNext, open this one-time link to create your account and farm:\n  {setup_page}")
        print("Then add a block, and choose Field to type its catches.")
    if settings.demo:
        print(f"\nThe simulated demo farm:\n  {demo_page}")
    if not settings.lan_urls and is_loopback(urlsplit(url).hostname or ""):
        print("\nTo use phones on this Wi-Fi, stop it and start it again with --lan.")
    if not (settings.web_dir / "index.html").exists():
        warn("the web app is not built, so only the API is served; `make run` builds it.")
        return None
    if not token:
        return None
    return demo_page if settings.demo else setup_page


def _invite_phones(lan: "Lan") -> None:
    import segno

    print(f"\nOn each phone, join this Wi-Fi and scan the code, or open {lan.trust_url}\n")
    segno.make(lan.trust_url, micro=False).terminal(compact=True, border=2)
    print(f"\nThe certificate's SHA-256 fingerprint:\n  {lan.authority.fingerprint}")
    print("Phones then use", ", or failing that ".join(lan.urls))
    if not lan.addresses:
        warn("this machine is on no local network. Join the Wi-Fi and start again.")
        warn("if it is on one, give its address there with --host.")
    elif len(lan.urls) == 1:
        warn("the certificate was made on another network, so only the name works here.")
