"""An evaluator's day with no signal: the list, a shared block, the walk, and passing it on."""

import base64
import io
import uuid
from datetime import UTC, datetime, timedelta

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.phone import SENT, VOLUMES, grid, volumes_of

SHARE_SHEET = """
    navigator.canShare = () => true;
    navigator.share = async ({ text, files: [file] }) => {
        const bytes = new Uint8Array(await file.arrayBuffer());
        window.shared = { text, name: file.name, base64: bytes.toBase64() };
    };"""
WAKE_LOCK_AFTER_A_TAP = """
    window.locks = 0;
    navigator.wakeLock.request = async () => {
        if (!window.allowed) throw new DOMException("", "NotAllowedError");
        locks++;
        return { released: false, release() {} };
    };"""


def test_todays_list_has_what_is_urgent_treated_or_due_and_works_offline(new_phone, office, axe):
    ids = {name: office.add_block(name) for name in ("A sound", "B due", "C treated", "D urgent")}
    for name, days_ago in (("A sound", 2), ("B due", 20), ("C treated", 3), ("D urgent", 9)):
        office.visit(days_ago, block_id=ids[name])
    office.visit(1, grid([40] * 16), block_id=ids["D urgent"])
    yesterday = (datetime.now(UTC) - timedelta(days=1)).isoformat()
    flush = {"block_id": ids["C treated"], "kind": "flush", "performed_at": yesterday}
    office.api.put(f"/maintenance/{uuid.uuid4()}", json=flush).raise_for_status()
    phone = new_phone(installable=True).enrol(office)
    phone.wait_until_installed()
    phone.network.cut()
    phone.page.reload()

    def names(title):
        return expect(phone.page.get_by_role("list", name=title).locator("strong"))

    names("Today").to_have_text(["D urgent", "C treated", "B due"])
    names("Other blocks").to_have_text(["A sound", "North"])
    phone.sees("The block has lost 35")
    axe(phone.page)
    phone.measure("B due", VOLUMES)
    phone.follow("Next block")
    names("Today").to_have_text(["D urgent", "C treated"])
    phone.follow("Field guide")
    phone.sees("Never suck or blow through an emitter")


def test_two_people_share_a_block_and_end_with_one_evaluation(new_phone, office, tmp_path):
    rita, joao = new_phone().enrol(office), new_phone().enrol(office, "João")
    for phone, half, volume in ((rita, "The first half", 66), (joao, "The second half", 50)):
        phone.network.cut()
        phone.pick()
        phone.page.get_by_label("You measure").select_option(half)
        phone.tap("Start measuring")
        phone.sees("0 of 8")
        phone.type(*[volume] * 8)
        phone.record_id = phone.finish()
        phone.verdict_is("unknown", "needs the other half")

    rita.open_file(joao.save_file(tmp_path / "half.json"))
    rita.sees("Taken in: 1 record")
    rita.open(f"/field/records/{rita.record_id}").sees("Joined with the other part")
    rita.verdict_is("act", "One more is weak too", "Provisional")

    for phone, records in ((joao, 1), (rita, 2)):
        phone.network.mend()
        phone.sync()
        phone.list_is(*[SENT] * records)
    stored = office.only_evaluation()
    assert (volumes_of(stored), stored["author"]) == ([66] * 8 + [50] * 8, "João + Rita")
    joao.sync()
    joao.open(f"/field/records/{joao.record_id}")
    joao.verdict_is("act", "One more is weak too", "The server's verdict")
    expect(joao.page.locator(".heat-missing")).to_have_count(0)


def test_the_same_emitter_is_found_again_and_its_last_value_waits_for_the_new_one(
    new_phone, office
):
    office.api.patch(f"/blocks/{office.north}", json={"emitter_spacing_m": 0.5})
    before = grid([77, 0, *VOLUMES[2:]])
    before[1]["tag"] = "red ribbon"
    office.visit(7, before, plan="keller_karmeli")
    phone = new_phone().enrol(office)
    phone.begin()
    phone.tap("7")
    expect(phone.page.locator(".measure-pane")).not_to_contain_text("77")
    phone.tap("0", "Next")
    phone.sees("Previous: 70 mL (was 77)")
    phone.sees("about no. 40 of 120 · 20.0 m from the inlet")
    phone.sees("Tag: red ribbon · no water last time")
    phone.type(65)
    phone.tap("More")
    phone.page.get_by_label("Tag").fill("stake 3")
    phone.tap("Done", "Result")
    evaluation_id = phone.finish()
    phone.record_is(SENT)
    readings = office.get(f"/evaluations/{evaluation_id}")["readings"]
    assert [each.get("tag") for each in readings[:4]] == [None, "red ribbon", "stake 3", None]


def test_twin_lines_are_counted_by_emitter_and_by_plant(phone):
    phone.pick()
    phone.unfold()
    phone.page.get_by_label("Emitters at each plant").fill("2")
    phone.tap("Start measuring")
    phone.type(60)
    phone.sees("Emitter 2 of this plant's 2")
    phone.type(0, 60, 60, 60, 60, 60, 60)
    phone.tap("Result")
    phone.sees("1 of the 8")
    by_plant = phone.page.locator(".card", has_text="By plant")
    expect(by_plant.locator("dd")).to_contain_text(["4", "0", "6.30", "57.1 %"])


def test_the_walk_by_is_tallied_and_the_result_shared_as_text_and_a_picture(new_phone, office, axe):
    phone = new_phone()
    phone.page.add_init_script(SHARE_SHEET + WAKE_LOCK_AFTER_A_TAP)
    phone.enrol(office).network.cut()
    phone.begin()
    phone.tap("Start timer")
    phone.sees("The screen may turn off")
    phone.page.evaluate("allowed = true")
    phone.tap("6")
    expect(phone.page.get_by_text("The screen may turn off")).to_have_count(0)
    assert phone.page.evaluate("locks") == 1
    phone.type(6, *VOLUMES[1:])
    phone.verdict_is("ok")

    phone.tap("Walk-by count")
    for _ in range(15):
        phone.page.locator(".tally").press("Enter")
    phone.tap("Undo", "Done")
    phone.sees("needs both numbers")
    phone.tap("Passed a lateral (120)", "Passed 10 more")
    axe(phone.page)
    phone.button("Done").press("Enter")
    phone.verdict_is("act", "14 of 130 emitters plugged")
    phone.finish()

    phone.tap("Share")
    shared = phone.page.wait_for_function("window.shared").json_value()
    assert shared["text"].startswith("North: Act now\n")
    assert "14 of 130" in shared["text"]
    picture = Image.open(io.BytesIO(base64.b64decode(shared["base64"])))
    assert picture.getpixel((5, 5))[:3] == pytest.approx((163, 35, 31), abs=2)
    phone.open("/field/file").tap("Save to a file")
    phone.page.wait_for_function("shared.name.endsWith('.json')")
