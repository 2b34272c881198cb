"""What must hold on every page of the app, on a farm whose every name is hostile.

The pages are read from the `routes.ts` files, so a new one is covered without being listed.
"""

import re
import uuid
from datetime import UTC, datetime

from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.dashboard import (
    CLOGGING,
    DESKTOP,
    PHONE,
    add_block,
    add_season,
    raise_alerts,
    stored,
)
from tests.support.maps import polygon, square
from tests.support.web import FRONTEND, serious_axe_findings

MARKUP = "<img src=x onerror=alert(1)>"
TYPST = "#set page()"
# The unbroken word tries to push a narrow page sideways.
HOSTILE = f"{MARKUP} {TYPST} {'W' * 30}"

WATCH_POLICY = """
    window.violations = [];
    addEventListener("securitypolicyviolation", (event) =>
        violations.push(`${event.violatedDirective} ${event.blockedURI}`));
"""
FAULTS_IN_PAGE = """() => [
    ...violations.splice(0),
    document.querySelector("img[src=x], [onerror]") && "a name became markup",
    document.querySelectorAll("h1").length !== 1 && "not exactly one main heading",
    document.documentElement.scrollWidth > innerWidth && "wider than the screen",
    document.body.innerText.match(/undefined|NaN|\\[object|\\{\\w+\\}|^…$/m)?.[0],
].filter(Boolean)"""


def route_patterns():
    sources = [path.read_text(encoding="utf-8") for path in FRONTEND.glob("src/*/routes.ts*")]
    paths = {path for source in sources for path in re.findall(r'"(/[\w/:*-]*)"', source)}
    # Opening the demo leaves this farm, so it comes last.
    return sorted(paths, key=lambda path: (path == "/demo", path))


def hostile_farm(server, farm):
    """Fill the farm, and return the ids of a block and of one of its evaluations."""
    api = server.api("owner", farm)
    named = {"name": HOSTILE}
    curve = {"k": 0.36, "x": 0.5, "nominal_flow_l_h": 3.6, "nominal_pressure_kpa": 100}
    model = stored(api.post("/emitter-models", json=named | curve | {"manufacturer": HOSTILE}))
    source = stored(api.post("/water-sources", json=named | {"wastewater": True, "notes": HOSTILE}))
    analysis = {"sampled_on": "2025-03-01", "ph": 8.2, "notes": HOSTILE}
    stored(api.post(f"/water-sources/{source['id']}/analyses", json=analysis))
    block = add_block(
        api,
        HOSTILE,
        station_id=stored(api.post("/stations", json=named | {"notes": HOSTILE}))["id"],
        outline=polygon(square()),
        crop=HOSTILE,
        notes=HOSTILE,
        emitter_model_id=model["id"],
        water_source_id=source["id"],
        emitter_spacing_m=0.5,
        lateral_length_m=60,
        lateral_diameter_mm=14,
    )
    visits = add_season(api, block, CLOGGING, notes=HOSTILE, measured_by=HOSTILE)
    treatment = {"block_id": block, "kind": "flush", "notes": HOSTILE, "performed_by": HOSTILE}
    treatment["performed_at"] = datetime.now(UTC).isoformat()
    stored(api.put(f"/maintenance/{uuid.uuid4()}", json=treatment))
    stored(api.post("/products", json=named | {"kind": "nitric_acid", "strength_pct": 55}))
    stored(api.post("/routines", json={"kind": "filter", "every_days": 7, "assignee": HOSTILE}))
    raise_alerts(server, api)

    # Added after the alerts, so that nothing is sent to it.
    stored(api.post("/destinations", json=named | {"url": f"json://127.0.0.1:{server.port}/hook"}))
    stored(api.post("/tokens", json=named | {"role": "viewer"}))
    stored(api.post("/invitations", json=named | {"role": "viewer"}))
    stored(api.post("/enrolments", json=named))
    stored(api.patch("/farm", json=named))
    return block, visits[-1]["id"]


def test_every_page_keeps_names_as_text_is_accessible_and_asks_no_other_host(
    new_context, server, farm
):
    context = new_context(viewport=PHONE)
    sign_in(context, server, farm, name=HOSTILE)
    block, evaluation = hostile_farm(server, farm)
    context.add_init_script(WATCH_POLICY)
    page = context.new_page()
    asked, pending, faults, showing_names = [], set(), [], set()
    context.on("request", lambda request: (asked.append(request.url), pending.add(request)))
    context.on("requestfinished", lambda request: pending.discard(request))
    context.on("requestfailed", lambda request: pending.discard(request))
    page.on("dialog", lambda dialog: (faults.append("a name ran as a script"), dialog.dismiss()))

    def settle():
        expect(page.locator("h1").first).to_be_visible()
        page.wait_for_timeout(50)
        while pending:
            page.wait_for_timeout(50)
        expect(page.locator(".loading")).to_have_count(0)

    page.goto("/")
    settle()
    for pattern in route_patterns():
        record = evaluation if re.search("evaluations|correct|records", pattern) else block
        page.goto("/#" + re.sub(r":\w+", record, pattern).removesuffix("/*"))
        settle()
        found = page.evaluate(FAULTS_IN_PAGE) + serious_axe_findings(page)
        tabs = [] if pattern == "/demo" else page.locator(".page-tabs a").all()
        for tab in tabs[1:] + tabs[:1]:
            tab.click()
            settle()
            found += page.evaluate(FAULTS_IN_PAGE) + serious_axe_findings(page)
        if page.get_by_role("heading", name=re.compile("No such page|could not be shown")).count():
            found.append("did not load")
        if HOSTILE in page.locator("main").inner_text():
            showing_names.add(pattern)
        page.set_viewport_size(DESKTOP)
        found += page.evaluate(FAULTS_IN_PAGE)
        page.set_viewport_size(PHONE)
        faults += [f"{pattern}: {fault}" for fault in found]

    assert faults == []
    assert showing_names >= {"/", "/blocks/:id", "/evaluations/:id", "/alerts", "/field"}
    own = (f"{server.url}/", f"blob:{server.url}/", "data:")
    assert [url for url in asked if not url.startswith(own)] == []
