"""Sessions, farms and the dashboard offline, as the frame around every page handles them."""

import json
from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from api.http.auth import COOKIE
from tests.support.accounts import PASSWORD, make_user, sign_in
from tests.support.dashboard import HEALTHY, PHONE, add_block, add_season, saved_copies, stored
from tests.support.servers import wait_until


def test_the_last_dashboard_is_read_offline_with_its_age_until_sign_out(new_context, server, farm):
    api = server.api("owner", farm)
    add_season(api, add_block(api, "North 7"), HEALTHY)
    context = new_context(service_workers="allow")
    sign_in(context, server, farm)
    page = context.new_page()
    page.goto("/")
    page.get_by_role("link", name="North 7", exact=True).click()
    expect(page.get_by_role("img", name="Relative flow at each visit")).to_be_visible()
    page.evaluate("navigator.serviceWorker.ready")
    wait_until(lambda: saved_copies(page) >= 2, "the farm and the block to be saved")

    context.set_offline(True)
    page.close()
    page = context.new_page()
    page.clock.set_fixed_time(datetime.now(UTC) + timedelta(days=2, hours=1))
    page.goto("/")
    age = page.get_by_text("This is the copy saved 2 days ago")
    expect(age).to_be_visible()
    page.get_by_role("link", name="North 7", exact=True).click()
    expect(page.get_by_role("img", name="Relative flow at each visit")).to_be_visible()
    expect(age).to_be_visible()
    expect(page.get_by_role("alert")).to_have_count(0)

    context.set_offline(False)
    expect(age).to_be_hidden()
    assert saved_copies(page) >= 2
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    wait_until(lambda: saved_copies(page) == 0, "the saved copies to go")


def test_a_server_that_hangs_does_not_hold_back_the_saved_dashboard(new_context, server, farm):
    add_block(server.api("owner", farm), "North 7")
    context = new_context()
    sign_in(context, server, farm)
    page = context.new_page()
    page.goto("/")
    expect(page.get_by_role("link", name="North 7", exact=True)).to_be_visible()

    wait_until(lambda: saved_copies(page), "the farm to be saved")
    held = []
    page.route("**/api/v1/**", lambda route: held.append(route))
    page.reload()
    expect(page.get_by_text("Waiting for the server.")).to_be_visible()
    expect(page.get_by_role("link", name="North 7", exact=True)).to_be_visible()
    for route in held:
        route.continue_()
    expect(page.get_by_text("Waiting for the server.")).to_be_hidden()


def test_a_link_to_a_consultants_second_farm_survives_signing_in(page, server, farm):
    other = f"{farm} hills"
    user, _ = make_user(server.database, {farm: "owner", other: "viewer"})
    api = server.api("owner", other)
    block, other_id = add_block(api, "Hill 1"), stored(api.get("/farm"))["id"]

    page.goto(f"/#/blocks/{block}?farm={other_id}")
    page.get_by_label("E-mail").fill(user.email)
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Hill 1")).to_be_visible()

    page.get_by_label("Current farm").select_option(label=farm)
    expect(page.get_by_role("heading", name="First steps")).to_be_visible()
    page.goto(f"/#/blocks/{block}?farm={block}")
    expect(page.get_by_role("heading", name="This link is for another farm")).to_be_visible()


def test_an_ended_session_asks_to_sign_in_but_never_bars_field_work(new_context, server, farm):
    context = new_context(viewport=PHONE)
    sign_in(context, server, farm)
    page = context.new_page()
    page.goto("/")
    # A request still on its way would meet the ended session before the link is followed.
    page.wait_for_load_state("networkidle")
    expect(page.get_by_role("heading", name="First steps")).to_be_visible()
    page.get_by_role("button", name="More").click()
    expect(page.get_by_role("dialog").get_by_role("link", name="Settings")).to_be_visible()

    context.clear_cookies(name=COOKIE)
    page.get_by_role("dialog").get_by_role("link", name="Settings").click()
    page.reload()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    page.goto("/#/field")
    expect(page.get_by_role("navigation").locator("[aria-current=page]")).to_have_attribute(
        "href", "#/field"
    )


def test_an_evaluator_lands_on_the_field_pages(new_context, server, farm):
    context = new_context()
    sign_in(context, server, farm, "evaluator")
    page = context.new_page()
    page.goto("/")
    expect(page).to_have_url(f"{server.url}/#/field")


def test_a_page_that_fails_to_load_leaves_the_navigation_working(
    new_context, server, farm, web_dir
):
    context = new_context()
    sign_in(context, server, farm)
    page = context.new_page()
    chunk = json.loads((web_dir / ".vite/manifest.json").read_text())["src/alerts/AlertsPage.tsx"]
    page.route(f"**/{chunk['file']}", lambda route: route.abort())
    page.goto("/#/alerts")
    expect(page.get_by_role("heading", name="This page could not be shown")).to_be_visible()
    page.get_by_role("link", name="Farm", exact=True).click()
    expect(page.get_by_role("heading", name="First steps")).to_be_visible()


def test_the_language_changes_only_once_its_words_have_come(new_context, server, farm):
    context = new_context()
    sign_in(context, server, farm)
    page = context.new_page()
    page.route("**/assets/words-*-pt-*", lambda route: route.fulfill(body="<h1>Wi-Fi login</h1>"))
    page.goto("/")
    page.get_by_role("button", name="Language and units").click()
    page.get_by_role("dialog").get_by_label("Language", exact=True).select_option("pt")
    expect(page.get_by_text("This language is not on this device yet")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_role("heading", name="First steps")).to_be_visible()

    page.unroute_all()
    expect(page.get_by_role("heading", name="Primeiros passos")).to_be_visible()
