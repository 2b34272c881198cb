"""Water meters in the browser. The logs are simulated."""

from datetime import UTC, datetime, timedelta
from pathlib import Path

from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.metered import FALLING
from tests.support.phone import new_phone, office

__all__ = ["new_phone", "office"]

EXAMPLE = Path(__file__).parents[2] / "examples" / "meters.csv"


def meter(office, block_id):
    return office.get(f"/blocks/{block_id}/meter")


def test_a_log_is_imported_and_its_leak_leads_the_blocks_page(page, server, farm, axe):
    sign_in(page.context, server, farm, "manager")
    page.goto("/#/sheets")
    page.get_by_role("link", name="Import a meter log").click()
    unitless = EXAMPLE.read_bytes().replace(b"volume_m3", b"volume")
    file = {"name": "log.csv", "mimeType": "text/csv", "buffer": unitless}
    page.get_by_label("Choose or drop a log").set_input_files(file)
    page.get_by_role("button", name="m3").click()
    expect(page.get_by_role("row", name="River")).to_contain_text("New block")
    axe(page)
    page.get_by_role("button", name="Import 200 records").click()
    page.get_by_role("link", name="See the farm").click()
    page.get_by_role("link", name="River").first.click()
    expect(page.locator("[data-urgency=act]").first).to_contain_text("as a leak or a burst would")
    page.get_by_role("link", name="Meter", exact=True).click()
    expect(page.get_by_role("table", name="Water applied")).to_contain_text("April 2025")
    axe(page)
    page.get_by_role("button", name="Start a new baseline").click()
    page.get_by_label("Day of the change").fill("2025-06-29")
    page.get_by_role("dialog").get_by_role("button", name="Start a new baseline").click()
    expect(page.get_by_text("Too few runs to judge yet")).to_be_visible()


def test_the_phone_lists_a_falling_block_proposes_its_hours_and_takes_a_reading_offline(
    new_phone, office, axe
):
    block = office.add_block("Metered")
    office.visit(10, block_id=block, hours=100)
    first = datetime.now(UTC) - timedelta(days=len(FALLING) - 1, minutes=5)
    runs = [
        {"block_id": block, "at": (first + timedelta(days=day)).isoformat(), "duration_s": 7200}
        | {"volume_m3": 40 * share, "pressure_kpa": 150}
        for day, share in enumerate(FALLING)
    ]
    office.api.post("/meter-records", json={"records": runs}).raise_for_status()
    phone = new_phone(installable=True).enrol(office)
    phone.wait_until_installed()
    phone.network.cut()
    expect(phone.page.get_by_role("list", name="Today")).to_contain_text("10.0 % less flow")

    phone.follow("Read a meter")
    phone.page.get_by_label("Block").select_option(label="Metered")
    phone.page.get_by_label("What was read").select_option("run")
    phone.page.get_by_label("Water of the run").fill("36,5")
    phone.page.get_by_label("Hours run").fill("2")
    axe(phone.page)
    phone.tap("Save")
    phone.sees("36.5 m³")
    phone.follow("Next block")
    phone.pick("Metered")
    expect(phone.page.get_by_label("Operating hours")).to_have_value("120")
    phone.sees("by the water meter")

    phone.network.mend()
    phone.sync()
    phone.list_is("Sent")
    assert [run["volume_m3"] for run in meter(office, block)["runs"][:2]] == [36.5, 36]
