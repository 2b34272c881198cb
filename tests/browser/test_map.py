"""Outlines, stations and the map, from the import to the field."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.dashboard import CLOGGING, DESKTOP, add_block, add_season, add_visit, stored
from tests.support.maps import kml, named, placemark, polygon, square


@pytest.fixture
def api(server, farm):
    return server.api("owner", farm)


@pytest.fixture
def page(new_context, server, farm):
    context = new_context(viewport=DESKTOP)
    sign_in(context, server, farm, "manager")
    return context.new_page()


def on_map(page, name):
    return page.locator(".map").get_by_role("link", name=name)


def choose_file(page, data):
    file = {"name": "farm.kml", "mimeType": "application/xml", "buffer": data}
    page.get_by_label("Choose a map file").set_input_files(file)


def test_outlines_are_previewed_corrected_and_then_on_the_map(page, api, axe):
    add_block(api, "Várzea 1")
    add_block(api, "Hill")
    page.goto("/#/settings/outlines")
    choose_file(page, kml(placemark("In metres", 10**9)))
    expect(page.get_by_role("alert")).to_contain_text("“In metres” has the point")
    page.get_by_role("button", name="Choose another file").click()

    east = named("Folder", "East", placemark("Morro", 4))
    choose_file(
        page, kml(named("Folder", "West", placemark("VARZEA 01"), placemark("New", 2)), east)
    )
    expect(page.get_by_text("Left with no outline: Hill.")).to_be_visible()
    page.get_by_label("Stations from").select_option("folder")
    page.get_by_label("Block for Morro").select_option(label="Hill")
    expect(page.get_by_text("Blocks matched: 2. New blocks: 1. New stations: 2.")).to_be_visible()
    axe(page)
    page.get_by_role("button", name="Import the outlines").click()

    expect(page.locator("svg .map-block")).to_have_count(3)
    page.get_by_label("Station", exact=True).select_option(label="East")
    expect(page.locator(".map-block")).to_have_attribute("aria-label", "Hill: No figures")


def test_the_map_steps_back_changes_colouring_and_opens_a_block(page, api, axe):
    add_season(api, add_block(api, "Drawn", outline=polygon(square())), CLOGGING)
    add_visit(api, add_block(api, "Walked"), [60] * 16, longitude=-40.397, latitude=-9.3)
    add_block(api, "Nowhere")
    page.goto("/")

    expect(on_map(page, "Drawn: Act now").locator(".map-texture")).to_be_attached()
    expect(page.locator(".map-tiles a")).to_have_text("Nowhere")
    for part in (".map-frame", ".most-urgent .block-name >> nth=0", ".lead"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    axe(page)

    page.get_by_role("button", name="Earlier").click()
    page.get_by_label("Day shown").fill("0")
    expect(on_map(page, "Drawn: In order")).to_be_visible()
    expect(on_map(page, "Walked: No figures")).to_be_visible()
    page.get_by_label("Day shown").press("End")
    page.get_by_label("Colour by").select_option("flow")
    expect(on_map(page, re.compile(r"Drawn: 8\d\.\d"))).to_be_visible()

    width = on_map(page, "Drawn").bounding_box()["width"]
    page.get_by_role("button", name="Zoom in").click()
    expect(page.get_by_role("button", name="Zoom out")).to_be_visible()
    assert on_map(page, "Drawn").bounding_box()["width"] == pytest.approx(2 * width, rel=0.05)
    on_map(page, "Walked").focus()
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Walked", level=1)).to_be_visible()
    page.go_back()
    on_map(page, "Drawn").click()
    expect(page.get_by_role("heading", name="Drawn", level=1)).to_be_visible()


def test_blocks_join_a_station_whose_loss_is_said_once_and_priced(page, api):
    sized = {"lateral_count": 10, "emitters_per_lateral": 100, "required_l": 10}
    for name in ("A1", "A2"):
        add_season(api, add_block(api, name, **sized), CLOGGING)
    add_block(api, "B1")
    page.goto("/#/settings/stations")
    page.get_by_role("button", name="Add a pump station").click()
    page.get_by_label("Name").fill("Well pump")
    for name in ("A1", "A2"):
        page.get_by_label(name).check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("rowheader", name="Well pump")).to_be_visible()

    page.goto("/#/")
    expect(page.get_by_text("have lost flow together")).to_have_count(1)
    expect(page.locator(".map-tiles h3")).to_have_text(["Well pump", "No station"])
    page.get_by_role("link", name="Check the station: Well pump.").click()
    expect(page.get_by_role("row", name="Well pump")).to_contain_text("2 of 2 blocks")
    page.get_by_role("link", name="Well pump").click()
    expect(page.locator(".block-name")).to_have_text(["A1", "A2"])

    page.get_by_role("link", name="Uniformity and cost").click()
    page.get_by_role("link", name="Give them in Settings").click()
    page.get_by_label("Irrigations a year").fill("100")
    page.get_by_label("Price of water").fill("0,5")
    page.get_by_label("Currency").fill("R$")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved.")).to_be_visible()
    page.goto("/#/?tab=costs")
    expect(page.locator(".figure-value").first).to_have_text(
        f"R$ {stored(api.get('/costs'))['cost']:.0f}"
    )
