"""Chromium against the real server. Tests share the server, and each has a farm of its own."""

import uuid

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.servers import Server
from tests.support.web import built_web_app, launch_options, serious_axe_findings

WAIT_MS = 30_000
expect.set_options(timeout=WAIT_MS)
# Tests click sooner than anyone could. If a panel loads and moves the control between press and
# release, the click is lost and Playwright does not notice.
HOLD_WHAT_IS_PRESSED = """addEventListener("pointerdown", ({ target, pointerId }) =>
    target.closest("button, a, summary, [type=checkbox]")?.setPointerCapture(pointerId))"""


@pytest.fixture(scope="session")
def web_dir():
    return built_web_app()


@pytest.fixture(scope="session")
def server(web_dir, tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    with Server(folder, web_dir=web_dir, allow_private_destinations=1) as running:
        yield running


@pytest.fixture
def farm():
    """The name of a farm that no other test uses."""
    return f"Farm {uuid.uuid4().hex[:8]}"


# Playwright holds the thread's event loop, which other tests need, so it ends with the module.
@pytest.fixture(scope="module")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="module")
def browser(playwright):
    # Names under .test reach loopback but are not secure origins, like a laptop on a LAN.
    rules = "--host-resolver-rules=MAP *.test 127.0.0.1"
    launched = playwright.chromium.launch(**launch_options(rules))
    yield launched
    launched.close()


@pytest.fixture
def new_context(browser, server):
    """Make a browser profile; an uncaught error on any of its pages fails the test."""
    contexts, errors = [], []

    def make(**options):
        defaults = {"base_url": server.url, "locale": "en-GB", "service_workers": "block"}
        context = browser.new_context(**defaults | options)
        context.set_default_timeout(WAIT_MS)
        context.add_init_script(HOLD_WHAT_IS_PRESSED)
        context.on("weberror", lambda event: errors.append(event.error.stack))
        contexts.append(context)
        return context

    yield make
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(new_context):
    return new_context().new_page()


@pytest.fixture
def axe():
    """`axe(page)` fails on a serious accessibility finding."""

    def check(page):
        assert serious_axe_findings(page) == []

    return check
