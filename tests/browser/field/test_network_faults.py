"""No reading is lost or doubled, whatever the network and the server do."""

import json
import subprocess
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.phone import ATTENTION, LOCAL, SENT, Office, Phone, grid, volumes_of
from tests.support.servers import DRIPWATCH, Server, wait_until


def test_a_lost_reply_leaves_one_record_after_the_retry(phone, office):
    phone.network.spoil_uploads("lost_reply")
    evaluation_id = phone.measure()
    wait_until(lambda: phone.network.suffered("lost_reply"))
    assert len(office.evaluations()) == 1
    phone.record_is(LOCAL)

    phone.network.mend()
    phone.record_is(SENT)
    assert office.only_evaluation()["id"] == evaluation_id
    assert len(office.revisions(evaluation_id)) == 1


def test_a_correction_after_a_lost_reply_makes_one_record_with_two_revisions(phone, office):
    phone.network.spoil_uploads("lost_reply")
    evaluation_id = phone.measure(volumes=[66, 65])
    wait_until(lambda: phone.network.suffered("lost_reply"))
    phone.correct(evaluation_id, 68)

    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)
    assert [volumes_of(r)[0] for r in office.revisions(evaluation_id)] == [66, 68]
    stored = office.only_evaluation()
    assert (volumes_of(stored)[0], stored["conflict"]) == (68, False)


def test_the_queue_outlasts_an_error_a_reset_and_a_hang_and_drains_by_itself(new_phone, office):
    phone = new_phone()
    phone.page.clock.install()
    phone.enrol(office)
    faults = iter(["error", "reset", "hang"])
    phone.network.fault = lambda call: next(faults, None) if call.is_upload else None
    phone.measure()

    def a_while_later(condition):
        phone.page.clock.fast_forward(2000)
        return condition()

    wait_until(lambda: a_while_later(phone.network.hanging.is_set))
    phone.record_is(LOCAL)
    assert office.evaluations() == []
    # Nothing but time passes: no reload, no button and no `online` event.
    wait_until(lambda: a_while_later(office.evaluations))
    phone.record_is(SENT)
    assert volumes_of(office.only_evaluation())[:2] == [66, 65]


def test_one_refused_record_of_five_says_why_and_can_be_mended(phone, office, axe):
    phone.network.cut()
    ids = [phone.measure(volumes=[60 + nth]) for nth in range(5)]

    # The app refuses what the server would, so a stricter server is played by spoiling one value.
    def spoiled(call):
        content = json.loads(call.body)
        content["readings"][0]["volume_ml"] = -1
        return json.dumps(content).encode()

    phone.network.fault = lambda call: spoiled if ids[1] in call.path else None
    phone.sync()
    phone.list_is(ATTENTION, SENT, SENT, SENT, SENT)
    assert {evaluation["id"] for evaluation in office.evaluations()} == set(ids) - {ids[1]}

    phone.network.mend()
    phone.follow(ATTENTION)
    phone.sees("First lateral, first emitter (volume_ml): The least allowed is 0 mL.")
    axe(phone.page)
    phone.follow("Mend it")
    phone.retype_first(59)
    phone.finish("Save the correction")
    phone.record_is(SENT)
    (revision,) = office.revisions(ids[1])
    assert (volumes_of(revision)[0], revision["replaces"]) == (59, None)


def test_a_refused_photo_shows_in_the_list_and_can_be_sent_again(phone, office):
    phone.network.fault = lambda call: (lambda _: b"not a picture") if call.is_photo else None
    phone.begin()
    phone.type(66)
    phone.tap("Result")
    phone.add_photo()
    evaluation_id = phone.finish()
    phone.open().follow("The server did not accept this photo")
    phone.network.mend()
    phone.tap("Send again")
    assert len(wait_until(lambda: office.get(f"/evaluations/{evaluation_id}/photos")["items"])) == 1


def test_a_record_that_always_fails_does_not_hold_up_the_others(phone, office):
    phone.network.cut()
    stuck, other = phone.measure(), phone.measure()
    phone.network.fault = lambda call: "error" if stuck in call.path else None
    phone.sync()
    phone.list_is(SENT, LOCAL)
    phone.sees("The server has a fault")
    assert office.only_evaluation()["id"] == other


def test_a_revoked_phone_says_so_keeps_its_queue_and_drains_once_enrolled_again(phone, office, axe):
    (device,) = office.get("/devices")["items"]
    phone.begin()
    office.api.delete(f"/devices/{device['id']}").raise_for_status()
    phone.type(66)
    phone.tap("Result")
    phone.finish()
    phone.sees("This phone's access has ended")
    phone.page.reload()
    phone.measure()
    phone.open().list_is(LOCAL, LOCAL)
    axe(phone.page)
    assert office.evaluations() == []

    phone.follow("Enrol again")
    phone.page.get_by_label("Code").fill(office.code().lower())
    phone.tap("Enrol")
    phone.list_is(SENT, SENT)
    assert len(office.evaluations()) == 2


def test_a_desktop_session_that_ends_keeps_the_queue_until_the_next_sign_in(
    page, server, farm, office
):
    sign_in(page.context, server, farm, "evaluator")
    desk = Phone(page)
    desk.begin()
    page.context.clear_cookies()
    desk.type(66)
    desk.tap("Result")
    desk.finish()
    desk.sees("Your session has ended")

    sign_in(page.context, server, farm, "evaluator")
    page.reload()
    desk.record_is(SENT)
    assert volumes_of(office.only_evaluation())[0] == 66


def test_a_queue_is_never_sent_to_another_farm(phone, office, server, farm):
    phone.network.spoil_uploads("reset")
    phone.measure()
    neighbour = Office(server, f"{farm} next door")
    neighbour.add_block("South")
    phone.enrol(neighbour)
    phone.network.mend()
    phone.sees("1 unsent record of another farm")
    phone.measure("South", [30])
    phone.record_is(SENT)
    assert volumes_of(neighbour.only_evaluation())[0] == 30
    assert [block["name"] for block in neighbour.get("/blocks")["items"]] == ["South"]
    assert office.evaluations() == []

    phone.enrol(office).list_is(SENT)
    assert volumes_of(office.only_evaluation())[0] == 66


def test_edits_by_the_phone_and_a_manager_both_survive_and_are_flagged(phone, office):
    evaluation_id = phone.measure(volumes=[66, 65])
    phone.record_is(SENT)
    first = office.only_evaluation()["revision_id"]
    phone.network.cut()
    phone.correct(evaluation_id, 68)
    theirs = office.put(
        evaluation_id, block_id=office.north, replaces=first, readings=grid([70] * 16)
    )

    phone.network.mend()
    phone.sync()
    phone.follow(ATTENTION)
    phone.sees("This evaluation has two versions")
    assert office.only_evaluation()["conflict"]
    assert {volumes_of(r)[0] for r in office.revisions(evaluation_id) if r["open"]} == {68, 70}

    keep = {"keep": theirs["revision_id"]}
    office.api.post(f"/evaluations/{evaluation_id}/settle", json=keep).raise_for_status()
    phone.sync()
    phone.follow(SENT)
    phone.sees("It has since been corrected elsewhere")
    phone.follow("Correct")
    expect(phone.button("First lateral, first emitter: 70 mL")).to_be_visible()


def test_edits_in_two_tabs_both_survive_and_are_flagged(phone, office):
    phone.begin()
    phone.type(66)
    phone.is_saved()
    other = phone.another_tab().open()
    expect(other.box).to_be_visible()

    phone.type(61)
    phone.is_saved()
    other.type(69)
    other.sees("also changed in another tab")
    for tab in (phone, other):
        tab.tap("Result")
        evaluation_id = tab.finish()

    other.record_is(ATTENTION)
    phone.record_is(ATTENTION)
    assert office.only_evaluation()["conflict"]
    assert sorted(volumes_of(r)[:2] for r in office.revisions(evaluation_id)) == [
        [66, 61],
        [66, 69],
    ]


def test_a_server_restored_from_an_older_backup_is_sent_what_it_lacks(new_phone, web_dir, tmp_path):
    with Server(tmp_path / "data", web_dir=web_dir) as server:

        def run(*arguments):
            subprocess.run([DRIPWATCH, *arguments], env=server.env, check=True, capture_output=True)

        office = Office(server, "Restored farm")
        office.add_block()
        phone = new_phone(upstream=server).enrol(office)
        older = phone.measure(volumes=[66])
        phone.record_is(SENT)
        run("backup", tmp_path / "backup")

        office.add_block("South")
        phone.correct(older, 68)
        newer = phone.measure("South", [40])
        phone.record_is(SENT)
        server.stop()
        server.database.close()
        run("restore", "--force", tmp_path / "backup")
        phone.network.cut()
        server.start()
        assert volumes_of(office.only_evaluation())[0] == 66

        phone.network.mend()
        phone.sync()
        wait_until(lambda: len(office.evaluations()) == 2)
        phone.list_is(SENT, SENT)
        assert [volumes_of(r)[0] for r in office.revisions(older)] == [66, 68]
        restored = office.get(f"/evaluations/{newer}")
        assert office.get(f"/blocks/{restored['block_id']}")["name"] == "South"


def test_a_clock_that_says_1970_is_accepted_and_flagged_with_both_times_kept(phone, office):
    phone.page.clock.set_system_time(datetime(1970, 1, 2, tzinfo=UTC))
    phone.pick()
    phone.sees("This phone's clock is wrong")
    phone.measure()
    phone.record_is(SENT)
    phone.sees("The server has kept both its own time and this one")
    stored = office.only_evaluation()
    assert stored["clock_suspect"]
    assert stored["measured_at"].startswith("1970-01-02")
    since = datetime.now(UTC) - datetime.fromisoformat(stored["dated_at"])
    assert since.total_seconds() == pytest.approx(0, abs=600)


def test_an_evaluation_arrives_although_its_block_was_renamed_and_archived(phone, office):
    phone.network.cut()
    phone.measure()
    change = {"name": "Old north", "archived": True}
    office.api.patch(f"/blocks/{office.north}", json=change).raise_for_status()

    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)
    phone.sees("Old north")
    assert office.only_evaluation()["block_id"] == office.north
    assert office.get(f"/blocks/{office.north}").items() >= change.items()
