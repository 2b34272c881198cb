"""The farm's, a block's and an evaluation's page all lead with the API's verdict."""

import re
from collections import Counter
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.dashboard import (
    CLOGGING,
    DESKTOP,
    PHONE,
    add_block,
    add_season,
    add_visit,
    stored,
)


@pytest.fixture
def api(server, farm):
    return server.api("owner", farm)


@pytest.fixture
def page(new_context, server, farm):
    context = new_context(viewport=DESKTOP)
    sign_in(context, server, farm, "manager")
    return context.new_page()


def three_pages(block, visit):
    return "/#/", f"/#/blocks/{block}", f"/#/evaluations/{visit['id']}"


def go(page, address):
    page.goto("about:blank")
    page.goto(address)


def repeated_sentences(page):
    lines = page.locator("main").inner_text().splitlines()
    said = Counter(s for line in lines for s in re.findall(r"[A-Z](?:[^.]|\.\d){30,}\.", line))
    return [sentence for sentence, count in said.items() if count > 1]


def test_an_even_but_weak_block_is_never_green_on_any_page(page, api):
    rated = {"name": "Drip", "x": 0, "nominal_flow_l_h": 6, "nominal_pressure_kpa": 100}
    model = stored(api.post("/emitter-models", json=rated))["id"]
    block = add_block(api, "North 7", emitter_model_id=model)
    visit = add_visit(api, block, [60] * 16, inlet_pressure_kpa=100)
    verdict = stored(api.get(f"/evaluations/{visit['id']}/verdict"))
    assert (verdict["urgency"], visit["result"]["cud_pct"]) == ("act", 100)

    for address in three_pages(block, visit):
        go(page, address)
        expect(page.locator("[data-urgency]").first).to_contain_text("Act now")
        expect(page.locator("[data-urgency]:not([data-urgency=act])")).to_have_count(0)
        for note in (verdict["finding"], verdict["next_step"]):
            expect(page.get_by_text(note["message"])).to_have_count(1)
        expect(page.locator("main .tone-good")).to_have_count(0)


def test_the_first_screen_holds_the_verdict_and_says_nothing_twice(page, api):
    for name in ("North 8", "North 7"):
        block = add_block(api, name)
        first, *_, last = add_season(api, block, CLOGGING)

    for address in (*three_pages(block, last), "/#/?tab=blocks"):
        go(page, address)
        expect(page.locator("[data-urgency=act]").first).to_be_in_viewport()
        assert repeated_sentences(page) == [], address
    go(page, f"/#/blocks/{block}")
    for part in (".verdict", ".chart-frame", ".heat"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    expect(page.locator(".verdict")).to_contain_text(
        re.compile("The next visit is due by.*Service life")
    )

    go(page, f"/#/evaluations/{first['id']}")
    expect(page.locator(".verdict")).to_contain_text("Was in order")
    expect(page.get_by_role("link", name="See the block today")).to_be_visible()

    page.set_viewport_size(PHONE)
    go(page, "/")
    expect(page.locator(".block-name").first).to_be_in_viewport(ratio=1)


def test_an_old_all_clear_is_not_green(page, api):
    block = add_block(api, "North 7")
    visit = add_visit(api, block, [60] * 16, days_ago=60)

    for address in three_pages(block, visit):
        go(page, address)
        expect(page.locator("[data-urgency=ok]").first).to_contain_text("Was in order")
        expect(page.locator("main .tone-good")).to_have_count(0)


def test_the_missing_nominal_flow_is_given_from_the_verdict_and_changes_it(page, api):
    block = add_block(api, "North 7", compensating=True)
    other = add_block(api, "North 8")
    add_visit(api, block, [60] * 16, inlet_pressure_kpa=100)
    page.goto(f"/#/blocks/{block}")

    page.get_by_role("link", name="Give the nominal flow").click()
    page.get_by_label("Name of the emitter model").fill("Drip 6")
    page.get_by_label("Nominal flow").fill("6")
    page.get_by_label("Nominal pressure").fill("100")
    page.get_by_label("Also for the other block").check()
    page.get_by_role("button", name="Save").click()

    expect(page.locator(".verdict")).to_have_attribute("data-urgency", "act")
    expect(page.get_by_role("link", name="Give the nominal flow")).to_be_hidden()
    assert stored(api.get(f"/blocks/{other}"))["emitter_model_id"]


def test_a_visit_dated_next_year_is_set_aside_and_its_date_can_be_corrected(page, api):
    block = add_block(api, "North 7")
    add_season(api, block, CLOGGING)
    rows = "".join(f"North 7,{datetime.now(UTC).year + 2}-01-05,3.{n}\n" for n in range(4))
    stored(api.post("/imports", files={"file": ("a.csv", f"block,date,flow_l_h\n{rows}")}))
    page.goto(f"/#/blocks/{block}")

    expect(page.locator(".verdict")).to_have_attribute("data-urgency", "act")
    expect(page.get_by_text("It is set aside")).to_have_count(1)
    page.get_by_role("button", name="Correct its date").click()
    page.get_by_label("Date", exact=True).fill("2020-01-05")
    page.get_by_role("button", name="Save").click()

    expect(page.get_by_text("7 visits")).to_be_visible()
    expect(page.get_by_text("It is set aside")).to_be_hidden()


def test_a_lateral_is_worked_out_from_its_block(page, api):
    model = stored(api.post("/emitter-models", json={"name": "Drip", "k": 0.2, "x": 0.5}))["id"]
    layout = {"lateral_length_m": 60, "emitter_spacing_m": 0.5, "lateral_diameter_mm": 14}
    block = add_block(api, "North 7", emitter_model_id=model, inlet_pressure_kpa=98.0665, **layout)
    page.goto(f"/#/blocks/{block}?tab=about")

    page.get_by_role("link", name="Work out its lateral").click()
    with page.expect_request("**/laterals/profile") as request:
        page.get_by_role("button", name="Calculate").click()

    sent = request.value.post_data_json
    assert (sent["emitters"], sent["lateral"]["diameter_mm"]) == (120, 14)
    assert sent["inlet_head_m"] == pytest.approx(10, abs=0.05)
