"""The evaluator's map, opened for the first time in the field."""

from playwright.sync_api import expect

from tests.support.maps import SOUTH, WEST, polygon, square


def test_with_no_signal_the_map_says_which_block_one_is_in(new_phone, office):
    station = office.api.post("/stations", json={"name": "Well pump"}).json()["id"]
    office.visit(3, block_id=office.add_block("West", outline=polygon(square())))
    east = office.add_block("East", outline=polygon(square(2)), station_id=station)
    inside_east = {"longitude": WEST + 0.0025, "latitude": SOUTH + 0.0005, "accuracy": 5}
    phone = new_phone(installable=True, geolocation=inside_east, permissions=["geolocation"])
    page = phone.page
    with page.expect_response("**/api/v1/map"):
        phone.enrol(office)
    phone.sees("Well pump")
    phone.wait_until_installed()

    page.context.set_offline(True)
    page.reload()
    phone.follow("Map")
    phone.sees("You are here, in East, to within 5 m.")
    expect(page.get_by_role("link", name="West: In order")).to_be_visible()
    expect(page.locator(".map-tiles a")).to_have_text("North")
    phone.follow("Measure this block")
    assert east in page.url
    expect(phone.button("Start measuring")).to_be_visible()
