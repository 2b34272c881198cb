"""Ordinary slips in the field, none of which may become a wrong record."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.phone import SENT, VOLUMES, Phone, volumes_of


def age_s(evaluation):
    return (datetime.now(UTC) - datetime.fromisoformat(evaluation["dated_at"])).total_seconds()


def test_a_draft_left_for_weeks_asks_before_it_takes_todays_readings(phone, office):
    page, now = phone.page, datetime.now(UTC)
    phone.network.cut()
    page.clock.set_system_time(now - timedelta(days=21))
    phone.begin()
    phone.type(66)
    phone.is_saved()
    page.clock.set_system_time(now)
    phone.tap("6")  # The app was never closed.
    phone.sees("This visit was begun on")
    phone.pick()
    phone.tap("Start today's visit", "Start measuring")
    phone.type(50)
    phone.tap("Result")
    expect(page.locator(".step > p").first).to_contain_text(phone.today())
    phone.finish()
    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)

    stored = office.only_evaluation()
    assert (volumes_of(stored)[:2], age_s(stored)) == ([50, None], pytest.approx(0, abs=600))
    phone.sees("1 of 16")


@pytest.mark.parametrize("put_right", ["before the visit", "after the visit"])
def test_a_slow_clock_is_noticed_at_a_sync_and_the_visit_dated_rightly(
    new_phone, office, put_right
):
    office.visit(7)
    phone = new_phone()
    phone.page.clock.set_system_time(datetime.now(UTC) - timedelta(days=20))
    phone.enrol(office).sees("clock was 20 days slow")
    phone.network.cut()
    if put_right == "before the visit":
        phone.page.clock.set_system_time(datetime.now(UTC))
    evaluation_id = phone.measure(volumes=[50] * 4)
    phone.sees("of the baseline of")
    expect(phone.page.locator(".page-title")).to_contain_text(phone.today())
    phone.page.clock.set_system_time(datetime.now(UTC))
    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)

    stored = office.get(f"/evaluations/{evaluation_id}")
    assert age_s(stored) == pytest.approx(0, abs=600)
    assert stored["clock_suspect"] == (put_right == "after the visit")
    expect(phone.page.get_by_text("days slow")).to_have_count(0)


def test_a_bounce_is_one_tap_and_every_entry_can_be_undone(phone, office):
    phone.begin()
    phone.tap("6", "1", "No water")
    phone.sees("1 of 16")
    phone.tap("Undo")
    expect(phone.box).to_have_value("61")
    phone.tap("Next")
    phone.button("No water").dblclick(delay=40)
    phone.sees("2 of 16")
    phone.type(*VOLUMES[2:15])
    phone.tap("5", "5")
    phone.button("Next").dblclick(delay=40)
    phone.verdict_is("watch", "1 of the 16")
    phone.tap("Undo", "Erase", "7", "Next")
    phone.page.keyboard.press("Enter")
    phone.record_is(SENT)
    assert volumes_of(office.only_evaluation()) == [61, 0, *VOLUMES[2:15], 57]


def test_a_digit_too_many_in_the_first_catch_is_mended_where_it_is_noticed(phone):
    phone.begin()
    phone.type(660)
    phone.sees("which few drippers give")
    phone.tap("Correct the number", "Erase")
    expect(phone.box).to_have_value("66")
    phone.box.fill("6")
    phone.type("", 65)
    phone.sees("the catch before gave 0.36 L/h")
    phone.tap("Correct the one before")
    phone.type(66, 63)
    phone.sees("3 of 16")


def test_a_pressure_in_bar_or_with_a_digit_too_many_is_queried(new_phone, office, axe):
    office.visit(7, inlet_pressure_kpa=150)
    phone = new_phone().enrol(office)
    phone.pick()
    phone.page.get_by_label("Inlet pressure").fill("1.5")
    phone.unfold()
    phone.page.get_by_label("Ask for a pressure").check()
    phone.tap("Start measuring")
    phone.sees("where about 150 kPa is usual")
    axe(phone.page)
    phone.tap("Use 150 kPa")
    phone.type(66, 148, 65, 1480)
    phone.sees("This is 1480 kPa, where about 148 kPa")
    phone.tap("Correct the number", "Erase", "Next", "Result")
    stored = phone.finish()
    phone.record_is(SENT)
    stored = office.get(f"/evaluations/{stored}")
    pressures = [reading.get("pressure_kpa") for reading in stored["readings"][:2]]
    assert (stored["inlet_pressure_kpa"], pressures) == (150, [148, 148])


def test_unsent_work_keeps_its_author_when_another_person_enrols(phone, office):
    phone.network.fault = lambda call: "reset" if call.is_upload else None
    evaluation_id = phone.measure()
    phone.open(f"/enrol?code={office.code()}")
    phone.page.get_by_label("Your name").fill("João")
    phone.tap("Enrol")
    phone.sees("1 record to send")
    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)
    (revision,) = office.revisions(evaluation_id)
    assert (revision["author"], revision["sent_by"]) == ("Rita", "João")


def test_a_block_added_on_two_phones_is_offered_to_the_manager_to_merge(page, server, farm, office):
    first, double = office.add_block("Novo 7"), office.add_block("Novo 7")
    office.visit(1, block_id=double)
    sign_in(page.context, server, farm, "manager")
    desk = Phone(page).open("/")
    desk.sees("“Novo 7 (2)” may be “Novo 7”, added twice.")
    desk.tap("Merge them", "Merge")
    expect(page.get_by_text("added twice")).to_have_count(0)
    assert office.only_evaluation()["block_id"] == first
