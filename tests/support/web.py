"""Build the web app and start Chromium, for browser tests and benchmarks."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from filelock import FileLock

ROOT = Path(__file__).parents[2]
FRONTEND = ROOT / "frontend"
# The headless shell is Chromium without its window, and much lighter.
BROWSER_NAMES = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-component-update", "--no-pings"]


def build_web_app(sources, folder):
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    command = ["node_modules/.bin/vite", "build", "--emptyOutDir", "--outDir", folder]
    done = subprocess.run(command, cwd=sources, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def built_web_app():
    """Return a folder with the web app, built from the sources as they are now."""
    files = [*FRONTEND.glob("*.*"), *(ROOT / "evaluation/messages").rglob("*.json")]
    files += [*(FRONTEND / "src").rglob("*.*"), *(FRONTEND / "public").rglob("*.*")]
    stamps = sorted((str(f), f.stat().st_mtime_ns) for f in files if f.is_file())
    digest = hashlib.sha256(repr(stamps).encode()).hexdigest()[:16]
    folder = Path(tempfile.gettempdir(), f"dripwatch-web-{digest}")
    with FileLock(folder.with_name("dripwatch-web.lock")):
        if not (folder / "built").exists():
            build_web_app(FRONTEND, folder)
            (folder / "built").touch()
    return folder


def launch_options(*arguments):
    """Options for Playwright's `launch`: Chromium from PATH, or else Playwright's own."""
    found = next(filter(None, map(shutil.which, BROWSER_NAMES)), None)
    return {"executable_path": found, "args": [*QUIET, *arguments]}


def serious_axe_findings(page):
    """Return a line for each serious or critical accessibility fault on the page."""
    if not page.evaluate("Boolean(window.axe?.run)"):
        page.evaluate((FRONTEND / "node_modules/axe-core/axe.min.js").read_text(encoding="utf-8"))
    report = page.evaluate("axe.run({resultTypes: ['violations']})")
    return [
        f"{violation['id']}: {node['html'][:200]} {node['failureSummary']}"
        for violation in report["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]
