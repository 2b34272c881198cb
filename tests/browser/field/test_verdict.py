"""The verdict that an evaluator gets in the block, with no signal."""

from playwright.sync_api import expect

from tests.support.phone import SENT, THIRDS, VOLUMES, grid


def scaled(share):
    return [round(volume * share) for volume in VOLUMES]


def test_a_slow_loss_is_urgent_offline_and_the_servers_verdict_replaces_the_phones(
    new_phone, office, axe
):
    for number in range(6):
        office.visit(84 - 14 * number, grid(scaled(0.95**number)), inlet_pressure_kpa=150)
    phone = new_phone().enrol(office)
    phone.network.cut()
    phone.begin()
    phone.type(*scaled(0.73))

    phone.verdict_is("act", "The block has lost 26.9 % of its flow", "Provisional")
    for first_screen in (".verdict", ".heat tbody tr >> nth=0"):
        expect(phone.page.locator(first_screen)).to_be_in_viewport(ratio=1)
    expect(phone.page.locator(".heat td").first).to_contain_text("73 %")
    axe(phone.page)
    phone.tap("While you are here")
    expect(phone.page.get_by_text("Take it now")).to_be_in_viewport()
    phone.page.get_by_label("Inlet pressure").fill("80")
    phone.verdict_is("act", "Supply pressure is down to 53.3 %")
    phone.page.get_by_label("Inlet pressure").fill("150")
    phone.finish()
    phone.verdict_is("act", "Even clogging", "Provisional")

    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)
    phone.sees("Synced")
    phone.network.cut()
    phone.page.get_by_role("list", name="Saved on this device").get_by_role("link").click()
    phone.verdict_is("act", "The block has lost 26.9 % of its flow", "The server's verdict")


def test_a_block_that_the_server_has_never_seen_is_held_to_its_first_visit(phone):
    phone.network.cut()
    phone.measure(volumes=VOLUMES)
    phone.verdict_is("ok", "even clogging could not be checked")
    phone.measure(volumes=scaled(0.75))
    phone.verdict_is("act", "The block has lost 24.9 %")


def test_a_weak_lateral_is_named_once(new_phone, office):
    places = [{"lateral": str(n), "emitter": emitter} for n in range(1, 9) for emitter in THIRDS]
    office.visit(14, [place | {"volume_ml": 62, "duration_s": 60} for place in places])
    phone = new_phone().enrol(office)
    phone.begin()
    phone.type(*[61, 63, 62, 60] * 5, 36)
    phone.tap("Keep it")
    phone.type(37, 35, 36, *[61, 63, 62, 60] * 2)

    phone.verdict_is("act", "Lateral 6 is weak")
    phone.sees("Lateral 6: walk it before you leave")
    expect(phone.page.locator(".notice")).to_have_count(0)


def test_small_catches_can_be_taken_again_and_stand_until_they_are(phone, office):
    phone.pick()
    phone.page.get_by_label("Catch time").fill("15")
    phone.tap("Start measuring")
    phone.type(*[15] * 16)
    phone.verdict_is("watch", "too small for the cylinder")
    phone.tap("Catch again, for 120 s")
    phone.type(122, 119)
    phone.tap("Result")
    phone.finish()
    phone.record_is(SENT)
    caught = [(r["volume_ml"], r["duration_s"]) for r in office.only_evaluation()["readings"]]
    assert caught == [(122, 120), (119, 120), *[(15, 15)] * 14]
