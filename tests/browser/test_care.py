"""From an alert to a closed card, with a manager in the office and a phone that has no signal."""

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.care import BLEACH, LAYOUT, NITRIC
from tests.support.dashboard import DESKTOP, raise_alerts
from tests.support.pdfs import pdf_text
from tests.support.phone import LOCAL, SENT, VOLUMES, grid, new_phone, office

__all__ = ["new_phone", "office"]


@pytest.fixture
def desk(new_context, server, farm, office):
    """The manager's page. North has lost 22 % of its flow, and its flush water held slime."""
    office.api.patch(f"/blocks/{office.north}", json=LAYOUT).raise_for_status()
    for days_ago, share in ((30, 1), (20, 1), (2, 0.78)):
        seen = {"flush_water": "slime"} if share < 1 else {}
        catches = grid([share * volume for volume in VOLUMES])
        office.visit(days_ago, catches, inlet_pressure_kpa=100, **seen)
    context = new_context(viewport=DESKTOP)
    sign_in(context, server, farm, "manager")
    return context.new_page()


def fill(region, **fields):
    for label, value in fields.items():
        region.get_by_label(label).first.fill(str(value))


def press(region, name):
    region.get_by_role("button", name=name, exact=True).click()


def test_from_the_alert_to_the_closed_card(desk, office, new_phone, server, axe):
    raise_alerts(server, office.api)
    assert len(office.get("/alerts")["items"]) > 1
    desk.goto("/#/work")
    card = desk.get_by_role("article")
    expect(card).to_contain_text("Flush the lines · Chlorinate")
    press(card, "Acknowledge")
    expect(card).to_contain_text("Acknowledged")
    assert {alert["state"] for alert in office.get("/alerts")["items"]} == {"acknowledged"}
    axe(desk)

    # The plan asks, and gives a dose only for sound answers.
    card.get_by_role("link", name="Plan").click()
    chlorine = desk.get_by_role("region", name="Chlorinate")
    expect(chlorine).to_contain_text("Choose the farm's chlorine product.")
    expect(chlorine).to_contain_text("deadly gas")
    press(chlorine, "Add a product")
    dialog = desk.get_by_role("dialog")
    dialog.get_by_label("What it is").select_option(BLEACH["kind"])
    fill(dialog, Name="Bleach", Strength="0,12")
    expect(dialog).to_contain_text("must be from 1.0")
    fill(dialog, Strength=12)
    press(dialog, "Save")
    chlorine.get_by_label("How to chlorinate").select_option("periodic")
    fill(chlorine, Dose=150, Time=45, **{"From the injector": 5})
    press(chlorine, "Work out the dose")
    expect(chlorine).to_contain_text("the dose must be from 10 mg/L to 20 mg/L")
    expect(chlorine.locator(".dose")).to_have_count(0)
    fill(chlorine, Dose=15)
    press(chlorine, "Work out the dose")
    # 10,000 emitters that give 48.7 mL a minute take 29.2 m³/h.
    step = "Inject Bleach at 3.65 L/h for 45 min: 2.74 L in all."
    expect(chlorine.locator(".dose")).to_have_text(step)
    axe(desk)
    with desk.expect_download() as download:
        press(desk, "Print the plan")
    assert step in pdf_text(download.value.path().read_bytes())
    fill(chlorine, Dose="1x")
    expect(chlorine.locator(".dose")).to_have_count(0)

    # The phone starts with no signal, and has the plan.
    phone = new_phone(installable=True).enrol(office)
    phone.wait_until_installed()
    due = phone.page.get_by_role("list", name="Work due")
    expect(due).to_contain_text("Chlorinate")
    phone.network.cut()
    phone.page.reload()
    due.get_by_role("link").click()
    phone.sees(step)
    axe(phone.page)
    press(phone.page.get_by_role("region", name="Chlorinate"), "Record it as done")
    fill(phone.page.get_by_role("dialog"), **{"Free chlorine": "1,5"})
    phone.tap("Save")
    phone.sees("Saved on this device.")
    phone.open().list_is(LOCAL)
    expect(due.get_by_role("link")).to_have_text(["NorthFlush the lines"])
    phone.sees("measure it to see what that did")

    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)
    (entry,) = office.get("/maintenance")["items"]
    recorded = [entry[name] for name in ("product", "dose_mg_l", "duration_min", "residual_mg_l")]
    assert recorded == ["Bleach", 15, 45, 1.5]
    desk.goto("/#/work")
    expect(desk.get_by_role("heading", name="Treated, to be checked (1)")).to_be_visible()

    # The check visit, also with no signal.
    phone.network.cut()
    phone.follow("measure it to see what that did")
    phone.tap("Start measuring")
    expect(phone.box).to_be_focused()
    phone.type(*VOLUMES)
    fill(phone.page, **{"Before the filter": 220, "After the filter": 205})
    phone.page.get_by_label("What the flush water held").select_option("clear")
    check = phone.finish()
    phone.open().list_is(LOCAL, SENT)
    expect(due).to_have_count(0)
    phone.network.mend()
    phone.sync()
    phone.list_is(SENT, SENT)
    stored = office.get(f"/evaluations/{check}")
    assert (stored["filter_outlet_kpa"], stored["flush_water"]) == (205, "clear")

    raise_alerts(server, office.api)
    desk.reload()
    closed = desk.get_by_role("list", name="Closed lately")
    expect(closed).to_contain_text("Chlorination (Bleach). Flow recovered from 78.0")
    expect(card).to_have_count(0)
    assert office.get("/alerts")["items"] == []
    desk.get_by_role("link", name="What has worked").click()
    expect(desk.get_by_role("row").filter(has_text="Too few to judge")).to_contain_text("1 of 1")


def test_routine_care_is_ticked_off_with_no_signal(desk, office, new_phone):
    south = office.add_block("South")
    desk.goto("/#/work?tab=routines")
    press(desk, "Add routine care")
    dialog = desk.get_by_role("dialog")
    dialog.get_by_label("Block").select_option(label="South")
    fill(dialog, Days=14, Who="Crew")
    press(dialog, "Save")
    expect(desk.get_by_role("row", name="South")).to_contain_text("Every 14 days")

    phone = new_phone().enrol(office)
    due = phone.page.get_by_role("list", name="Work due")
    expect(due).to_contain_text("Flush the lines · Crew")
    phone.network.cut()
    phone.tap("Done: Flush the lines, South", "Save")
    expect(due).not_to_contain_text("South")
    expect(phone.page.get_by_text("Treated on")).to_have_count(0)
    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)

    (entry,) = office.get("/maintenance")["items"]
    assert (entry["block_id"], entry["kind"], entry["preventive"]) == (south, "flush", True)
    assert {block["last_treated_at"] for block in office.get("/sync")["blocks"]} == {None}
    assert [card["block_name"] for card in office.get("/work")["cards"]] == ["North"]


def test_acid_is_dosed_from_the_bucket_test_of_that_acid(desk, office):
    for name in ("Nitric", "Other"):
        office.api.post("/products", json=NITRIC | {"name": name}).raise_for_status()
    desk.goto(f"/#/blocks/{office.north}?tab=plan&remedy=acid")
    acid = desk.get_by_role("region", name="Treat with acid")
    expect(acid).to_contain_text("plastic bucket")
    acid.get_by_label("Product").select_option(label="Nitric (55 %)")
    fill(acid, Target=2.5, Time=60, Water=10, Acid=12, **{"From the": 5, "block's flow": 25})
    press(acid, "Work out the dose")
    expect(acid.locator(".dose")).to_have_text("Inject Nitric at 30 L/h for 60 min: 30 L in all.")

    acid.get_by_label("Product").select_option(label="Other (55 %)")
    press(acid, "Work out the dose")
    expect(acid).to_contain_text("Do the bucket test")
    expect(acid.locator(".dose")).to_have_count(0)
