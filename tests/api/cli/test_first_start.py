"""What `dripwatch serve` says and opens. Uvicorn is replaced; tests/system runs the real one."""

import os
import socket
import sys
import webbrowser
from types import SimpleNamespace

import pytest

from api.cli.serve import browser, command
from tests.support.accounts import make_user
from tests.support.servers import free_port, wait_until

pytestmark = pytest.mark.usefixtures("own_environment")


@pytest.fixture
def own_environment(monkeypatch):
    others = {"DISPLAY", "WAYLAND_DISPLAY", "SSH_CONNECTION"}
    monkeypatch.setattr(os, "environ", {k: v for k, v in os.environ.items() if k not in others})


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_the_browser_opens_until_there_is_an_account(
    cli, database, database_url, tmp_path, monkeypatch
):
    opened = []
    monkeypatch.setattr(command, "at_a_desktop", lambda: True)
    monkeypatch.setattr(command, "open_when_listening", opened.append)
    for unwanted in ("uvicorn.run", "signal.signal", "api.cli.serve.command.configure_logging"):
        monkeypatch.setattr(unwanted, lambda *_, **__: None)
    (tmp_path / "index.html").touch()

    def serve(*options):
        settings = {"database_url": database_url, "web_dir": tmp_path}
        return cli("serve", "--port", free_port(), *options, **settings).stdout

    assert "Next, open this one-time link" in serve("--no-browser")
    assert opened == []
    said = serve()
    assert "/#/setup?token=" in opened[0]
    assert opened[0] in said
    make_user(database, {"Home": "owner"})
    assert "start it again with --lan" in serve()
    assert len(opened) == 1


@pytest.mark.parametrize(
    ("platform", "variables", "terminal", "expected"),
    [
        ("win32", [], True, True),
        ("darwin", [], True, True),
        ("linux", ["WAYLAND_DISPLAY"], True, True),
        ("linux", [], True, False),
        ("darwin", ["SSH_CONNECTION"], True, False),
        ("win32", [], False, False),
    ],
)
def test_a_desktop_is_a_screen_and_a_person(monkeypatch, platform, variables, terminal, expected):
    os.environ.update(dict.fromkeys(variables, "set"))
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", SimpleNamespace(isatty=lambda: terminal))
        assert browser.at_a_desktop(platform) == expected


def test_the_browser_waits_for_the_server(monkeypatch):
    opened, waits = [], []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    with socket.socket() as server:
        server.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{server.getsockname()[1]}/#/setup"
        start = SimpleNamespace(sleep=lambda _: waits.append(server.listen()))
        monkeypatch.setattr(browser, "time", start)
        browser.open_when_listening(url)
        assert wait_until(lambda: opened) == [url]
    assert len(waits) == 1
