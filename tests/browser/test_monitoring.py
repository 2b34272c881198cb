"""A manager's journeys through the farm, block and evaluation pages."""

import base64
import re
import uuid

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.dashboard import (
    CLOGGING,
    HEALTHY,
    add_block,
    add_season,
    add_visit,
    raise_alerts,
    stored,
)
from tests.support.phone import Phone

# 4 L/h in the mean and 3 L/h in the lowest quarter: CUD 75 %, CUC 87.5 %.
UNEVEN_ML = [50] * 4 + [200 / 3] * 8 + [250 / 3] * 4
ONE_PIXEL_PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg=="
)


@pytest.fixture
def api(server, farm):
    return server.api("owner", farm)


@pytest.fixture
def page(new_context, server, farm):
    context = new_context()
    sign_in(context, server, farm, "manager")
    return context.new_page()


def card(page, title):
    return page.locator("section", has=page.get_by_role("heading", name=title, exact=True))


def figure(page, label):
    return page.locator(".figure", has=page.locator(".figure-label").get_by_text(label, exact=True))


def open_tab(page, name):
    page.get_by_role("navigation", name="Sections of this page").get_by_text(name).click()


def press(target, key="Enter"):
    """Reach a control with Tab alone, and use it."""
    expect(target).to_be_visible()
    for _ in range(80):
        if target.evaluate("element => element === document.activeElement"):
            return target.page.keyboard.press(key)
        target.page.keyboard.press("Tab")
    pytest.fail(f"Tab never reaches {target}")


def test_an_alert_leads_to_its_block_and_a_recorded_treatment_by_keyboard(page, api, server):
    block = add_block(api, "North 7")
    add_season(api, block, CLOGGING)
    raise_alerts(server, api)

    page.goto("/")
    expect(page.get_by_text("1 block needs work now.")).to_be_visible()
    press(page.get_by_role("link", name="See the alerts"))
    expect(page.get_by_role("heading", name="Alerts", level=1)).to_be_visible()
    press(page.get_by_role("link", name="North 7").first)
    expect(page.get_by_role("heading", name="North 7", level=1)).to_be_visible()
    expect(page.locator(".lead").first).to_contain_text("lateral ends")

    record = page.get_by_role("button", name="Record a treatment")
    press(record)
    page.keyboard.press("Escape")
    expect(record).to_be_focused()
    press(record)
    press(page.get_by_role("button", name="Save treatment"))

    expect(card(page, "Relative flow").get_by_role("listitem").last).to_contain_text("Flush")
    [treatment] = stored(api.get("/maintenance"))["items"]
    assert (treatment["block_id"], treatment["kind"]) == (block, "flush")


def test_the_farm_ranks_searches_and_filters_its_blocks(page, api):
    add_season(api, add_block(api, "Açude", crop="Coffee"), HEALTHY)
    add_block(api, "Beira", crop="Coffee")
    add_season(api, add_block(api, "Zona alta", crop="Grapes"), CLOGGING)
    page.goto("/")
    names = page.locator(".block-name")

    expect(names.first).to_have_text("Zona alta")
    open_tab(page, "Uniformity and cost")
    pooled = stored(api.get("/overview"))["pooled"]
    expect(figure(page, "Pooled uniformity (CUD)")).to_contain_text(f"{pooled['cud_pct']:.1f} %")

    open_tab(page, "Blocks")
    expect(names).to_have_text(["Zona alta", "Beira", "Açude"])
    page.get_by_label("Crop", exact=True).select_option("Coffee")
    page.get_by_role("searchbox").press_sequentially("acu")
    page.reload()
    expect(names).to_have_text(["Açude"])
    page.get_by_role("button", name="Act now").click()
    page.get_by_role("button", name="Clear the filters").click()
    expect(names).to_have_count(3)


def test_visits_are_stepped_through_compared_and_made_the_baseline(page, api):
    block = add_block(api, "North 7")
    visits = add_season(api, block, CLOGGING)
    page.goto(f"/#/blocks/{block}")

    flow = card(page, "Relative flow")
    flow.scroll_into_view_if_needed()
    marker = flow.locator(".chart-marker").first.bounding_box()
    page.mouse.move(marker["x"], marker["y"])
    expect(flow.locator(".chart-readout")).to_contain_text("Baseline")
    flow.get_by_text("Show as a table").click()
    expect(flow.get_by_role("row").nth(1)).to_contain_text("100.0 %")

    heat = card(page, "Heat map")
    heat.get_by_role("button", name="Earlier visit").click()
    flow_l_h = visits[-2]["readings"][-1]["volume_ml"] * 0.06
    expect(heat.get_by_role("cell").last).to_contain_text(f"{flow_l_h:.2f}")

    open_tab(page, "History")
    comparison = card(page, "Compare two visits")
    letters = comparison.locator(".table td:last-child")
    expect(letters).to_have_text(["a", "b"])
    comparison.get_by_label("With this one").select_option(visits[1]["id"])
    expect(letters).to_have_text(["a", "a"])

    open_tab(page, "Visits")
    card(page, "Visits").get_by_role("button", name="Use as baseline").first.click()
    page.get_by_role("dialog").get_by_role("button", name="Use as baseline").click()
    open_tab(page, "Summary")
    expect(figure(page, "Relative flow")).to_contain_text("Baseline")
    page.go_back()
    page.get_by_role("button", name="Use the first visit as baseline").click()
    open_tab(page, "Summary")
    expect(figure(page, "Relative flow")).to_contain_text(re.compile(r"8\d\.\d %"))


def test_an_evaluation_gives_its_figures_for_any_need_in_any_units(page, api):
    visit = add_visit(api, add_block(api, "North 7", required_l=8, run_time_h=2), UNEVEN_ML)
    page.goto(f"/#/evaluations/{visit['id']}")

    cud = figure(page, "CUD")
    expect(cud).to_contain_text(re.compile(r"75\.0 %\s*good\s*Of the catches"))
    expect(figure(page, "Block CUD")).to_contain_text(re.compile(r"75\.0 %\s*good\s*Interval"))
    cud.get_by_text("What is this?").click()
    expect(cud.get_by_text("Low-quarter distribution uniformity")).to_be_visible()
    open_tab(page, "Adequacy")
    expect(figure(page, "Application efficiency (Ea)")).to_contain_text("93.8 %")

    # Every emitter gives at least 6 L of the 8 L mean, so a quarter of the water is surplus.
    page.get_by_label("Required per emitter").fill("6,0")
    expect(figure(page, "Deep percolation")).to_contain_text("25.0 %")
    expect(figure(page, "Storage efficiency (Es)")).to_contain_text("100.0 %")
    page.get_by_label("Run time").fill("1.2.3")
    page.keyboard.press("Tab")
    expect(page.get_by_role("alert")).to_contain_text("Type a number")

    page.get_by_role("button", name="Language and units").click()
    page.get_by_label("Units", exact=True).select_option("us")
    page.get_by_label("Language", exact=True).select_option("es")
    page.get_by_role("button", name="Listo").click()
    expect(page.get_by_label("Requerido por emisor (gal)")).to_have_value("1,585")
    page.get_by_role("link", name="Resumen").click()
    expect(figure(page, "Caudal medio")).to_contain_text("1,06 gph")

    with page.expect_request("**/report.pdf*") as request, page.expect_download() as download:
        page.get_by_role("button", name="Informe PDF").click()
    assert "language=es&units=us&pressure_unit=psi&required_l=6" in request.value.url
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_an_evaluation_is_laid_over_one_of_another_block(page, api, axe):
    visit = add_visit(api, add_block(api, "North"), UNEVEN_ML)
    add_visit(api, add_block(api, "South"), [60] * 16)
    page.goto(f"/#/evaluations/{visit['id']}?tab=laterals")
    expect(card(page, "Head and flow variation").get_by_role("row").nth(1)).to_contain_text("66.7")
    open_tab(page, "Adequacy")
    page.get_by_role("button", name="Compare").click()
    page.get_by_label("From the block").select_option(label="South")
    page.get_by_label("Second evaluation").select_option(index=1)
    expect(page.get_by_role("img", name="Adequacy curves compared")).to_be_visible()
    expect(page.get_by_text("75.0 % of the area in full, and the second 100.0 %")).to_be_visible()
    axe(page)


def test_a_correction_changes_one_reading_and_shows_in_the_revisions(page, api):
    visit = add_visit(api, add_block(api, "North 7"), [4] + [45] * 15, hours=120, notes="Windy")
    page.goto(f"/#/evaluations/{visit['id']}")
    page.get_by_role("link", name="Correct").click()
    phone = Phone(page)
    phone.retype_first(45)
    phone.finish("Save the correction")
    page.locator("a[href^='#/evaluations/']").click()

    expect(figure(page, "CUD")).to_contain_text("100.0 %")
    open_tab(page, "Readings and photos")
    revisions = card(page, "Revisions")
    revisions.get_by_text("Differences from revision 1").click()
    expect(revisions.get_by_role("cell")).to_have_text(["4 mL in 60 s", "45 mL in 60 s"])


def test_a_removed_evaluation_and_a_removed_photo_come_back(page, api):
    block = add_block(api, "North 7")
    visit = add_visit(api, block, UNEVEN_ML)
    stored(api.put(f"/evaluations/{visit['id']}/photos/{uuid.uuid4()}", content=ONE_PIXEL_PNG))
    page.goto(f"/#/evaluations/{visit['id']}?tab=record")
    dialog, photo = page.get_by_role("dialog"), page.get_by_role("button", name="Photo 1")

    expect(photo.locator("img")).to_have_js_property("naturalWidth", 1)
    photo.click()
    dialog.get_by_role("button", name="Remove").click()
    page.get_by_text("Removed photos (1)").click()
    photo.click()
    dialog.get_by_role("button", name="Restore").click()
    expect(page.get_by_text("Removed photos")).to_be_hidden()

    page.get_by_role("button", name="Remove").click()
    dialog.get_by_role("button", name="Remove").click()
    expect(page.get_by_text("This evaluation was removed.")).to_be_visible()
    page.get_by_role("link", name="North 7").click()
    expect(page.get_by_text("Not evaluated yet")).to_be_visible()
    open_tab(page, "Visits")
    page.get_by_text("Removed evaluations (1)").click()
    page.get_by_role("button", name="Restore").click()
    open_tab(page, "Summary")
    expect(figure(page, "Uniformity (CUD)")).to_contain_text("75.0 %")


def test_a_conflict_is_settled_side_by_side_and_both_versions_stay(page, api, axe):
    block = add_block(api, "North 7")
    first = add_visit(api, block, [45] * 15 + [4])
    edit = {"evaluation_id": first["id"], "replaces": first["revision_id"]}
    for volume_ml in (41, 47):
        add_visit(api, block, [45] * 15 + [volume_ml], revision_id=str(uuid.uuid4()), **edit)

    page.goto("/")
    page.locator(".notice").get_by_role("link", name="North 7").click()
    row = card(page, "This evaluation has 2 versions").get_by_role("row", name="Lateral")
    expect(row.get_by_role("cell")).to_have_text(["41 mL in 60 s", "47 mL in 60 s"])
    axe(page)
    page.get_by_role("button", name="Keep revision 2").click()
    page.get_by_role("dialog").get_by_role("button", name="Keep revision 2").click()

    open_tab(page, "Readings and photos")
    expect(card(page, "Revisions").get_by_role("listitem").first).to_contain_text("Set aside")
    expect(card(page, "Raw readings").get_by_role("row").last).to_contain_text("41 mL")
    assert not stored(api.get(f"/evaluations/{first['id']}"))["conflict"]


def test_a_viewer_is_offered_nothing_that_changes_data(new_context, server, farm, api):
    visit = add_visit(api, add_block(api, "North 7"), UNEVEN_ML)
    context = new_context()
    sign_in(context, server, farm, "viewer")
    page = context.new_page()

    page.goto(f"/#/evaluations/{visit['id']}")
    expect(figure(page, "CUD")).to_be_visible()
    expect(page.locator(".page-head .button")).to_have_text(["PDF report"])
    page.goto("/#/settings/people")
    expect(page.get_by_role("heading", name="Not open to your role")).to_be_visible()
