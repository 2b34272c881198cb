"""The field app: what entry downloads, and how soon it is usable offline on a slow processor.

Run as `python -m benchmarks.phone`. The phone holds a large farm and a season's records. The
peer is a page with one input, served by a service worker of its own in the same browser.
"""

import gzip
import json
import statistics
import tempfile
import uuid
from pathlib import Path
from typing import Any

from playwright.sync_api import BrowserContext, expect, sync_playwright

from tests.support.fault_proxy import FaultProxy
from tests.support.phone import SCREEN, VOLUMES, Office, Phone, grid
from tests.support.servers import Server
from tests.support.web import built_web_app, launch_options

MOST_KB = 120
MOST_START_MS = 1250
SLOWDOWN = 4
BLOCKS, RECORDS, STARTS = 300, 200, 7
# The first sync waits for every block's analysis, which is not what is timed here.
FIRST_SYNC_MS = 60_000
ENTRY_MODULES = ("index.html", "src/field/pages/index.ts")

BARE_PAGE = b"""<!doctype html><title>Bare</title><input>
<script>navigator.serviceWorker.register("/sw.js")</script>"""
BARE_WORKER = b"""
oninstall = (event) => event.waitUntil(caches.open("bare").then((cache) => cache.add("/")));
onfetch = (event) => event.respondWith(caches.match("/"));"""
# Usable is the first frame drawn after the element is there, counted from the navigation's start.
WATCH = """window.usable = new Promise((resolve) => new MutationObserver((_, observer) => {
    if (!document.querySelector(SELECTOR)) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
}).observe(document, { childList: true, subtree: true }));"""


def entry_kb(web_dir: Path) -> float:
    """Gzipped size of the shell, every field page, the service worker and the longest words."""
    manifest = json.loads((web_dir / ".vite/manifest.json").read_text())

    def files_of(module: str) -> set[str]:
        chunk = manifest[module]
        imported = map(files_of, chunk.get("imports", []))
        return {chunk["file"], *chunk.get("css", [])}.union(*imported)

    def size(file: str | Path) -> int:
        return len(gzip.compress((web_dir / file).read_bytes(), 6))

    files = {"sw.js"}.union(*map(files_of, ENTRY_MODULES))
    words = max(map(size, web_dir.resolve().glob("assets/words-field-*.json")))
    return (sum(map(size, files)) + words) / 1000


def start_ms(context: BrowserContext, url: str, selector: str) -> float:
    """One start in a new tab, with the service workers stopped."""
    page = context.new_page()
    devtools = context.new_cdp_session(page)
    devtools.send("ServiceWorker.enable")
    devtools.send("ServiceWorker.stopAllWorkers")
    devtools.send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
    page.add_init_script(WATCH.replace("SELECTOR", json.dumps(selector)))
    page.goto(url, wait_until="commit")
    elapsed_ms = float(page.evaluate("usable"))
    page.close()
    return elapsed_ms


def season_file(office: Any, path: Path) -> Path:
    """Give the farm its blocks, each visited once, and return a file of a phone's records."""
    items = []
    for number in range(BLOCKS):
        block = {"id": office.add_block(f"Block {number}"), "name": f"Block {number}"}
        content = {"block_id": block["id"], "readings": grid()}
        office.put(uuid.uuid4(), **content, measured_at="2025-03-01T08:00:00Z")
        ids = {"id": str(uuid.uuid4()), "evaluationId": str(uuid.uuid4()), "replaces": None}
        content["measured_at"] = "2025-04-01T08:00:00Z"
        items.append({"kind": "revision", "block": block, "content": content, **ids})
    file = {"format": "dripwatch-field", "version": 1, "farmId": office.get("/farm")["id"]}
    path.write_text(json.dumps(file | {"items": items[:RECORDS], "drafts": [], "photos": {}}))
    return path


def compare(context: BrowserContext, name: str, url: str, selector: str, bare_url: str) -> float:
    """Alternate the app and the bare page, so that both meet the same load on the machine."""
    pairs = [
        (start_ms(context, url, selector), start_ms(context, bare_url, "input"))
        for _ in range(STARTS)
    ]
    ours_ms, bare_ms = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(
        f"Offline start to {name}: {ours_ms:.0f} ms; bare page {bare_ms:.0f} ms; "
        f"ratio {ours_ms / bare_ms:.1f} (target: about 1000 ms, at most {MOST_START_MS})"
    )
    return float(ours_ms)


def main() -> None:
    web_dir = built_web_app()
    size_kb = entry_kb(web_dir)
    print(f"Entry code and words: {size_kb:.1f} kB gzipped (target: at most {MOST_KB} kB)")
    with (
        tempfile.TemporaryDirectory() as scratch,
        Server(Path(scratch, "data"), web_dir=web_dir, schedule_interval_s="0") as server,
        FaultProxy(server.port) as network,
        FaultProxy(server.port) as bare,
        sync_playwright() as playwright,
    ):
        context = playwright.chromium.launch_persistent_context(
            Path(scratch, "profile"), locale="en-GB", **SCREEN, **launch_options()
        )
        office = Office(server, "Large farm")
        file = season_file(office, Path(scratch, "season.json"))
        expect.set_options(timeout=FIRST_SYNC_MS)
        phone = Phone(context.new_page(), network).enrol(office)
        phone.open_file(file)
        for text in ("Taken in", "Nothing to send", "Ready to work with no signal"):
            phone.page.get_by_text(text).wait_for(timeout=300_000)

        bare.files = {"/": ("text/html", BARE_PAGE), "/sw.js": ("text/javascript", BARE_WORKER)}
        bare_url = f"http://127.0.0.1:{bare.port}/"
        phone.page.goto(bare_url)
        phone.page.evaluate("navigator.serviceWorker.ready.then(() => null)")
        phone.page.close()
        network.cut()
        bare.cut()

        print(
            f"{BLOCKS} blocks, {RECORDS} records, CPU slowed {SLOWDOWN} times, median of {STARTS}"
        )
        first_page = f"{phone.url}/#/field"
        list_ms = compare(context, "the list of blocks", first_page, ".pick", bare_url)
        phone = Phone(context.new_page(), network)
        phone.begin("Block 0")
        phone.type(*VOLUMES[:7])
        phone.is_saved()
        phone.page.close()
        draft_ms = compare(context, "an open draft", first_page, ".catch-box input", bare_url)
        context.close()
    if size_kb > MOST_KB or max(list_ms, draft_ms) > MOST_START_MS:
        raise SystemExit("Entry is over its budget.")


if __name__ == "__main__":
    main()
