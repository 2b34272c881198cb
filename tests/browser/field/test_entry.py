"""Measuring a block, as an evaluator on a phone and as someone typing from paper."""

import io
import re
from datetime import UTC, datetime, timedelta

import pytest
from PIL import Image
from playwright.sync_api import expect

from evaluation.notes import Note
from tests.support.accounts import sign_in
from tests.support.phone import LOCAL, SENT, VOLUMES, Phone, volumes_of
from tests.support.servers import wait_until

FIGURES = ["block_cud", "cud", "cuc", "cue", "cvq", "adequate_area", "ea", "es", "percolation"]
HEAR_AND_FEEL = """
    window.buzzes = 0;
    navigator.vibrate = () => Boolean(++window.buzzes);
    navigator.audioSession = {};
    window.flashes = 0;
    const animate = Element.prototype.animate;
    Element.prototype.animate = function (...how) { flashes++; return animate.apply(this, how); };
    window.tones = 0;
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function (when) { window.tones++; start.call(this, when); };
"""


def readings_sent(phone, office):
    evaluation_id = phone.finish()
    phone.record_is(SENT)
    return office.get(f"/evaluations/{evaluation_id}")["readings"]


def test_a_desktop_user_adds_a_block_and_types_the_grid_by_keyboard(
    page, server, farm, office, axe
):
    sign_in(page.context, server, farm, "owner")
    desk = Phone(page).open()
    page.get_by_role("link", name="Add a block").press("Enter")
    expect(page.get_by_label("Name")).to_be_focused()
    axe(page)
    desk.type("<b>Orchard</b> 7")
    expect(page.get_by_label("Operating hours")).to_be_focused()
    desk.type(120)
    expect(desk.box).to_be_focused()
    axe(page)
    desk.type(*VOLUMES)
    expect(desk.button("Finish and send")).to_be_focused()
    page.keyboard.press("Enter")
    desk.record_is(SENT)

    stored = office.only_evaluation()
    assert (volumes_of(stored), stored["hours"], stored["measured_by"]) == (VOLUMES, 120, "Ana")
    result = stored["result"]
    shown = [f"{result[f'{name}_pct']:.1f} %" for name in FIGURES]
    expect(page.locator(".figure-value")).to_have_text(shown)
    expect(page.locator(".figure .badge")).to_have_text(["excellent"] * 4 + ["good"])
    desk.sees(Note(result["finding"]["code"], result["finding"]["params"]).text())
    expect(page.locator(".heat td")).to_have_count(16)
    expect(page.locator(".heat td").first).to_contain_text("3.96")
    axe(page)
    desk.follow("Next block")
    expect(page.get_by_role("list", name="Saved on this device")).to_contain_text(
        "<b>Orchard</b> 7"
    )
    axe(page)


def test_a_decimal_comma_is_read_nonsense_is_refused_and_blank_is_never_zero(phone, office):
    phone.begin()
    phone.type("12,5")
    for typed, reason in [
        ("1.2.3", "Type a number such as"),
        ("-4", "Type a number such as"),
        ("999999", "That cannot be right"),
        ("", "Blank is not zero"),
    ]:
        phone.box.fill(typed)
        phone.box.press("Enter")
        phone.sees(reason)
        phone.sees("1 of 16")
    phone.tap("1", "3", "9", "Erase", "Next", "No water", "Could not measure", "Result")
    phone.sees("12 readings are still to do")
    readings = readings_sent(phone, office)
    assert [reading.get("volume_ml") for reading in readings] == [12.5, 13, 0] + [None] * 13


def test_a_reading_far_from_its_neighbours_is_queried_and_can_be_kept(phone, office, axe):
    phone.begin()
    phone.type(45, 46, 44, 4)
    phone.sees("This is 0.24 L/h. The others give about 2.67 L/h.")
    axe(phone.page)
    phone.type(45)  # Typing on without looking answers nothing.
    phone.tap("Measure again")
    expect(phone.box).to_have_value("")
    phone.type(43, 5)
    phone.tap("Keep it", "Result")
    assert [r.get("volume_ml") for r in readings_sent(phone, office)[:6]] == [
        45,
        46,
        44,
        43,
        5,
        None,
    ]


def test_the_last_visit_gives_the_plan_the_hours_and_the_change(new_phone, office, axe):
    places = [{"lateral": "2", "emitter": emitter} for emitter in ("5", "50", "95")]
    office.visit(7, [p | {"volume_ml": 40, "duration_s": 36} for p in places], hours=120)
    phone = new_phone().enrol(office)
    phone.network.cut()
    phone.pick()
    hours = phone.page.get_by_label("Operating hours")
    expect(hours).to_have_value("120")
    phone.tap("Start measuring")
    phone.sees("They are still the 120 h")
    phone.tap("Change the hours")
    hours.fill("90")
    phone.tap("Start measuring")
    phone.sees("90 h is less than the 120 h")
    axe(phone.page)
    phone.tap("Keep 90 h")

    phone.sees("emitter 5")
    phone.sees("Volume in 36 s")
    phone.type(20)
    phone.sees("This is 2.00 L/h. At the last visit it was 4.00 L/h.")
    phone.tap("Keep it")
    phone.type(20, 20)  # The whole block is down, so it does not ask again.
    phone.sees("The block has lost 50.0 % of its flow")
    axe(phone.page)


def test_timers_for_several_cups_ring_and_stay_right_through_sleep(new_phone, office, axe):
    phone = new_phone()
    page = phone.page
    page.add_init_script(HEAR_AND_FEEL)
    phone.enrol(office).begin()
    started = datetime.now(UTC)

    def wake_at(seconds):
        """Move the wall clock, and none of the page's timers, as sleep does."""
        page.clock.set_fixed_time(started + timedelta(seconds=seconds))
        page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")

    wake_at(0)
    phone.tap("Start timer")
    wake_at(20)
    phone.sees("Cup 2 goes to: First lateral, emitter at 1/3 of the line")
    phone.tap("Next cup")
    expect(page.locator(".cup")).to_have_text(["Cup 1 0:40", "Cup 2 1:00"])
    assert page.evaluate("buzzes") == 0
    tones = page.evaluate("tones")
    wake_at(67)
    expect(page.locator(".cup")).to_have_text(["Lift 1 +0:07", "Cup 2 0:13"])
    phone.sees("Lift cup 1 at: First lateral, first emitter")
    assert page.evaluate("[buzzes, flashes, navigator.audioSession.type]") == [1, 1, "playback"]
    assert page.evaluate("tones") > tones
    axe(page)

    phone.tap("Lift 1 +0:07", "Lifted just now: use 67 s", "6", "7", "Next")
    phone.is_saved()
    page.reload()
    expect(page.locator(".cup")).to_have_text(["Cup 2 0:13"])
    phone.tap("6", "0", "Next", "Result")
    first, second, *_ = readings_sent(phone, office)
    assert (first["duration_s"], second["duration_s"]) == (67, 60)


def test_time_to_fill_and_weighing_are_stored_as_measured(phone, office, axe):
    page = phone.page
    started = datetime.now(UTC)
    page.clock.set_fixed_time(started)
    phone.pick()
    phone.unfold()
    page.get_by_label("Method").select_option("Time to fill")
    axe(page)
    phone.tap("Start measuring", "Start timer")
    page.clock.set_fixed_time(started + timedelta(seconds=90.5))
    phone.tap("Stop 1 1:30", "Next", "No water", "More")
    axe(page)
    phone.tap("Hours and method")
    page.get_by_label("Method").select_option("Weighing")
    page.get_by_label("Empty cup").fill("12")
    phone.tap("Continue")
    phone.type(9)
    phone.sees("less than the empty cup")
    phone.box.fill("78,4")
    phone.tap("Next", "Result")

    filled, dry, weighed, *_ = readings_sent(phone, office)
    assert filled.items() >= {"method": "fill", "volume_ml": 100, "duration_s": 90.5}.items()
    assert dry["volume_ml"] == 0
    assert (
        weighed.items()
        >= {"method": "mass", "mass_g": 78.4, "tare_g": 12, "duration_s": 60}.items()
    )


def test_extras_arrive_and_a_photo_never_holds_the_readings_back(new_phone, office, axe):
    here = {"latitude": -22.7, "longitude": -47.6, "accuracy": 8}
    phone = new_phone(geolocation=here, permissions=["geolocation"]).enrol(office)
    page = phone.page
    phone.network.fault = lambda call: "reset" if call.is_photo else None
    phone.pick()
    phone.unfold()
    page.get_by_label("Catches at each emitter").fill("2")
    page.get_by_label("Ask for a pressure").check()
    phone.tap("Start measuring")
    phone.type(60, 98, 62, "")
    page.locator(".map-button").click()
    axe(page)
    phone.tap("Close", "Result")

    picker = page.locator("input[type=file]")
    for button, capture in (("Take a photo", "environment"), ("From the gallery", None)):
        with page.expect_file_chooser():
            phone.tap(button)
        assert picker.get_attribute("capture") == capture
    picker.set_input_files({"name": "a.jpg", "mimeType": "image/jpeg", "buffer": b"not a photo"})
    phone.sees("could not be read as a photo")
    phone.add_photo((3200, 2400))
    expect(page.get_by_alt_text("Photo 1")).to_be_visible()
    page.get_by_label("Looked at").fill("2")
    page.get_by_label("Plugged", exact=True).fill("3")
    page.get_by_label("Notes").fill("Leak at the valve")
    phone.tap("Add GPS position", "Finish and send")
    expect(page.locator(".step-action")).to_contain_text("more plugged than were looked at")
    page.get_by_label("Looked at").fill("200")
    phone.sees("-22.70000; -47.60000")
    first, second, *_ = readings_sent(phone, office)

    stored = office.only_evaluation()
    assert (first["repeat"], first["pressure_kpa"], second["repeat"]) == (1, 98, 2)
    assert stored["result"]["mean_flow_l_h"] == pytest.approx(3.66)
    extras = {"inspected_count": 200, "plugged_count": 3, "notes": "Leak at the valve"}
    assert stored.items() >= (extras | {"latitude": -22.7, "accuracy_m": 8}).items()
    phone.open().sees("1 photo to send")
    phone.network.mend()
    phone.sync()
    photos = f"/evaluations/{stored['id']}/photos"
    (photo,) = wait_until(lambda: office.get(photos)["items"])
    assert Image.open(io.BytesIO(office.api.get(f"{photos}/{photo['id']}").content)).size == (
        1600,
        1200,
    )

    phone.open("/field/file").tap("Remove sent photos from this device")
    phone.sees("Sent photos removed")
    axe(page)
    phone.open().list_is(SENT)


def test_a_manager_corrects_an_evaluation_that_came_from_elsewhere(page, server, farm, office, axe):
    before = office.visit(7, hours=120, notes="From paper")
    sign_in(page.context, server, farm, "manager")
    desk = Phone(page)
    desk.open(f"/field/correct/{before['id']}").sees("Tap one to change it")
    axe(page)
    desk.retype_first(68)
    desk.finish("Save the correction")
    desk.record_is(SENT)
    after = office.only_evaluation()
    assert volumes_of(after) == [68, *VOLUMES[1:]]
    unchanged = ("hours", "notes", "measured_at", "conflict")
    assert [after[name] for name in unchanged] == [before[name] for name in unchanged]


def test_a_block_is_found_among_many_and_a_draft_is_discarded_only_on_purpose(phone, office, axe):
    for number in range(9):
        office.add_block(f"Talhão {number}")
    phone.sync()
    phone.page.get_by_label("Find a block").fill("talhao 8")
    expect(phone.page.locator(".pick strong")).to_have_text(["Talhão 8"])
    phone.page.keyboard.press("Enter")
    phone.unfold()
    phone.page.get_by_label("Sampling plan").select_option("Free sampling")
    phone.tap("Start measuring")
    phone.type(45, 46)
    phone.sees("Reading 3")
    phone.tap("More", "Notes and photos")
    axe(phone.page)
    phone.tap("Done", "Result", "Discard this draft")
    phone.sees("Its 2 readings will be deleted for good")
    phone.tap("Discard")
    phone.sees("No records yet")
    expect(phone.page.get_by_text("Not finished")).to_have_count(0)
    assert office.evaluations() == []


def test_maintenance_is_logged_offline(phone, office, axe):
    phone.network.cut()
    phone.follow("Log maintenance")
    phone.page.get_by_label("Block").select_option("North")
    phone.page.get_by_label("What was done").select_option("Chlorination")
    phone.page.get_by_label("Operating hours").fill("140,5")
    axe(phone.page)
    phone.tap("Save")
    phone.record_is(LOCAL)
    axe(phone.page)
    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)
    (logged,) = office.get("/maintenance")["items"]
    assert logged.items() >= {"kind": "chlorine", "hours": 140.5, "performed_by": "Rita"}.items()


def test_a_wrong_code_says_what_to_do(new_phone, axe):
    phone = new_phone().open()
    phone.sees("This device is not enrolled")
    axe(phone.page)
    phone.follow("Enrol with a code")
    phone.page.get_by_label("Code").fill("AAAA-AAAA")
    phone.tap("Enrol")
    phone.sees("ask a manager for a new one")
    axe(phone.page)


@pytest.mark.parametrize(
    ("language", "start", "onward", "pressure", "where"),
    [
        ("pt", "Começar a medir", "Próximo", "Pressão", "Primeira lateral"),
        ("es", "Empezar a medir", "Siguiente", "Presión", "Primer lateral"),
    ],
)
def test_entry_fits_a_small_phone_in_the_farms_language_and_units(
    phone, office, language, start, onward, pressure, where
):
    settings = {"language": language, "units": "us", "pressure_unit": "psi"}
    office.api.patch("/farm", json=settings).raise_for_status()
    page = phone.page
    page.reload()
    expect(page.locator("html")).to_have_attribute("lang", re.compile(language))
    phone.pick()
    phone.tap(start)
    phone.sees(where)
    phone.tap("6", "3", ",", "1")
    phone.sees("1,00 gph")
    phone.tap(pressure, "1", "0")
    phone.sees("(psi)")
    sizes = page.locator(".draft button:visible").evaluate_all(
        "(buttons) => buttons.map((button) => Math.min(button.offsetWidth, button.offsetHeight))"
    )
    assert min(sizes) >= 48
    page.set_viewport_size({"width": 360, "height": 560})  # With the browser's own bars.
    assert page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [360, 560]
    phone.tap(onward, "Resultado")
    page.locator(".step-action [type=submit]").click()
    wait_until(office.evaluations)
    first = office.only_evaluation()["readings"][0]
    assert (first["volume_ml"], first["pressure_kpa"]) == (63.1, pytest.approx(68.95, abs=0.005))
