"""A new farm's checklist, which follows what the farm has."""

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.dashboard import HEALTHY, PHONE, add_block, add_season, stored


@pytest.fixture
def api(server, farm):
    return server.api("owner", farm)


@pytest.fixture
def open_as(new_context, server, farm):
    def open_farm(role):
        context = new_context(viewport=PHONE)
        sign_in(context, server, farm, role)
        page = context.new_page()
        page.goto("/")
        return page

    return open_farm


def has_ticked(page, *steps):
    with page.expect_response("**/destinations?*"), page.expect_response("**/devices?*"):
        page.reload()
    expect(page.get_by_text(f"{len(steps)} of 4 done")).to_be_visible()
    ticked = page.get_by_role("listitem").filter(has=page.get_by_text("Done", exact=True))
    expect(ticked.get_by_role("heading")).to_have_text(list(steps))


def has_no_list(page):
    expect(page.get_by_role("link", name="North 7").first).to_be_visible()
    expect(page.get_by_role("heading", name="First steps")).to_be_hidden()


def test_each_step_is_ticked_by_what_the_farm_has(open_as, api, server, axe):
    page = open_as("manager")
    for link, path in {
        "Add a block": "/field/add-block",
        "Import a spreadsheet": "/sheets",
        "Get a code": "/settings/devices",
        "New evaluation": "/field",
        "Add a destination": "/alerts/destinations",
    }.items():
        expect(page.get_by_role("link", name=link)).to_have_attribute("href", f"#{path}")
    axe(page)

    # A code that no phone has used, and a paused destination, do nothing for the farm yet.
    block = add_block(api, "North 7")
    code = stored(api.post("/enrolments", json={}))["code"]
    hook = stored(api.post("/destinations", json={"url": f"json://127.0.0.1:{server.port}/hook"}))
    stored(api.patch(f"/destinations/{hook['id']}", json={"enabled": False}))
    has_ticked(page, "Add or import blocks")

    stored(api.post("/enrol", json={"code": code, "name": "Rita"}))
    has_ticked(page, "Add or import blocks", "Enrol a phone")
    add_season(api, block, HEALTHY)
    has_ticked(page, "Add or import blocks", "Enrol a phone", "Measure a block")
    axe(page)

    stored(api.patch(f"/destinations/{hook['id']}", json={"enabled": True}))
    page.reload()
    has_no_list(page)


def test_the_list_can_be_hidden_once_measured_and_never_opens_on_a_farm_at_work(open_as, api):
    page = open_as("manager")
    expect(page.get_by_text("0 of 4 done")).to_be_visible()
    expect(page.get_by_role("button", name="Hide this list")).to_be_hidden()

    add_season(api, add_block(api, "North 7"), HEALTHY)
    has_no_list(open_as("manager"))
    page.reload()
    page.get_by_role("button", name="Hide this list").click()
    page.reload()
    has_no_list(page)


def test_a_step_that_cannot_be_checked_says_so(open_as):
    page = open_as("manager")
    page.route("**/destinations?*", lambda route: route.fulfill(status=400, json={}))
    page.reload()
    expect(page.get_by_text("Could not be checked")).to_have_count(2)


def test_a_viewer_is_given_no_steps_that_only_a_manager_can_take(open_as):
    page = open_as("viewer")
    expect(page.get_by_text("No blocks yet")).to_be_visible()
    expect(page.get_by_role("heading", name="First steps")).to_be_hidden()
