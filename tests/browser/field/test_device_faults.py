"""No reading is lost when the phone is killed, offline, full, updated or given a new address."""

import base64
import hashlib
import json
import os
import signal

from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.fault_proxy import LOGIN_PAGE, FaultProxy
from tests.support.phone import LOCAL, SCREEN, SENT, VOLUMES, Phone, volumes_of
from tests.support.servers import wait_until
from tests.support.web import launch_options

CACHED_TEXTS = """async () => {
    const stores = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
    const responses = (await Promise.all(stores.map((store) => store.matchAll()))).flat();
    return Promise.all(responses.map(async (response) => (await response.text()).slice(0, 200)));
}"""
UPDATE_OUTCOME = """async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const worker = registration.installing ?? registration.waiting;
    while (worker.state === "installing") {
        await new Promise((resolve) => worker.addEventListener("statechange", resolve));
    }
    return worker.state;
}"""
KEEP_CONNECTIONS = """{
    const transaction = IDBDatabase.prototype.transaction;
    IDBDatabase.prototype.transaction = function (...parts) {
        window.connection = this;
        return transaction.apply(this, parts);
    };
}"""


def publish_new_version(network, web_dir):
    """Serve the app with another index page, and the service worker that a build would give it."""

    def digests(content):
        integrity = base64.b64encode(hashlib.sha256(content).digest())
        return integrity, integrity[:11]  # The second is in its revision.

    old = (web_dir / "index.html").read_bytes()
    new = old.replace(b"<head>", b'<head><meta name="version" content="next">')
    worker = (web_dir / "sw.js").read_bytes()
    for before, after in zip(digests(old), digests(new), strict=True):
        assert before in worker
        worker = worker.replace(before, after)
    network.files = {"/index.html": ("text/html", new), "/sw.js": ("text/javascript", worker)}


def test_a_browser_killed_in_mid_number_reopens_at_that_emitter(
    playwright, server, office, tmp_path
):
    def launch(network):
        context = playwright.chromium.launch_persistent_context(
            tmp_path, locale="en-GB", service_workers="block", **SCREEN, **launch_options()
        )
        return Phone(context.pages[0], network)

    with FaultProxy(server.port) as network:
        phone = launch(network).enrol(office)
        phone.begin()
        phone.type(*VOLUMES[:7])
        phone.tap("6", "1", ".")
        phone.is_saved()
        devtools = phone.page.context.browser.new_browser_cdp_session()
        for process in devtools.send("SystemInfo.getProcessInfo")["processInfo"]:
            if process["type"] == "browser":
                with phone.page.context.expect_event("close"):
                    os.kill(process["id"], signal.SIGKILL)

        phone = launch(network).open()
        expect(phone.box).to_have_value("61.")
        expect(phone.page.locator(".directions")).to_have_text(
            "Lateral at 1/3 of the block about no. 7 of 20last emitter about no. 120 of 120"
        )
        phone.tap("5", "Next")
        phone.sees("Previous: 61.5 mL")
        phone.sees("8 of 16")
        phone.page.context.close()


def test_a_cold_start_with_no_network_has_blocks_drafts_and_entry(new_phone, office):
    phone = new_phone(installable=True).enrol(office)
    phone.wait_until_installed()
    phone.begin()
    phone.type(*VOLUMES[:3])
    phone.is_saved()
    phone.follow("Back to the blocks")
    phone.sees("Not finished")
    phone.network.cut()
    later = phone.another_tab()
    phone.page.close()

    later.page.goto(f"{later.url}/?from=messenger")
    later.follow("3 of 16")
    expect(later.box).to_be_focused()
    later.type(*VOLUMES[3:])
    later.sees("Uniformity is excellent")
    later.finish()
    later.follow("Next block")
    later.follow("Add a block")
    later.page.get_by_label("Name").fill("New planting")
    later.tap("Add and measure")
    later.measure("New planting")
    later.open().list_is(LOCAL, LOCAL)
    later.sees("The server is out of reach")

    later.network.mend()
    later.sync()
    later.list_is(SENT, SENT)
    assert {block["name"] for block in office.get("/blocks")["items"]} == {"North", "New planting"}
    assert sorted(evaluation["result"]["n"] for evaluation in office.evaluations()) == [2, 16]
    for path in ("/healthz", "/openapi.json", "/docs", "/trust", "/swagger/swagger-ui.css"):
        assert not later.page.goto(later.url + path).from_service_worker


def test_a_wifi_login_page_is_neither_an_acknowledgement_nor_cached(new_phone, office, web_dir):
    phone = new_phone(installable=True).enrol(office)
    phone.wait_until_installed()
    phone.network.fault = lambda call: "login_page"
    phone.measure()
    wait_until(lambda: phone.network.suffered("login_page"))
    phone.network.fault = lambda call: "login_json"
    phone.sync()
    wait_until(lambda: phone.network.suffered("login_json"))

    # The worst moment: the login page appears just after a new version has been noticed.
    publish_new_version(phone.network, web_dir)
    phone.network.fault = lambda call: None if call.path == "/sw.js" else "login_page"
    assert phone.page.evaluate(UPDATE_OUTCOME) == "redundant"
    cached = phone.page.evaluate(CACHED_TEXTS)
    assert len(cached) > 5
    assert LOGIN_PAGE.decode() not in cached
    phone.page.reload()
    phone.list_is(LOCAL)
    assert office.evaluations() == []

    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)


def test_a_new_version_keeps_the_queue_and_the_draft_and_starts_offline(new_phone, office, web_dir):
    phone = new_phone(installable=True).enrol(office)
    phone.wait_until_installed()
    phone.network.spoil_uploads("reset")
    phone.measure()
    phone.begin()
    phone.page.keyboard.type("64\n6")

    publish_new_version(phone.network, web_dir)
    assert phone.page.evaluate(UPDATE_OUTCOME) == "installed"
    phone.page.keyboard.type("3")
    phone.is_saved()
    version = phone.page.locator("meta[name=version]")
    expect(version).to_have_count(0)

    phone.network.cut()
    phone.follow("Back to the blocks")
    phone.tap("Update now")
    expect(version).to_have_count(1)
    phone.list_is(LOCAL)
    phone.follow("1 of 16")
    expect(phone.box).to_have_value("63")
    phone.network.mend()
    phone.tap("Result")
    phone.finish()
    phone.open().list_is(SENT, SENT)
    assert len(office.evaluations()) == 2


def test_a_full_phone_never_says_saved_and_catches_up_once_there_is_room(phone, office, tmp_path):
    phone.begin()
    phone.type(66)
    phone.is_saved()
    # Like a real full disk, this lets each request succeed and then aborts the transaction.
    phone.page.evaluate("""() => {
        window.full = true;
        for (const name of ["put", "add"]) {
            const store = IDBObjectStore.prototype[name];
            IDBObjectStore.prototype[name] = function (...parts) {
                const request = store.apply(this, parts);
                if (window.full) request.addEventListener("success", () => {
                    const value = new DOMException("no room", "QuotaExceededError");
                    Object.defineProperty(this.transaction, "error", { value });
                    this.transaction.abort();
                });
                return request;
            };
        }
    }""")
    phone.type(65)
    expect(phone.page.locator(".save-state")).to_have_text("Not saved")
    phone.sees("this device is full")
    (rescued,) = json.loads(phone.save_file(tmp_path / "rescue.json").read_text())["drafts"]
    assert [point["reading"]["volume_ml"] for point in rescued["points"][:2]] == [66, 65]
    phone.tap("Result", "Finish and send")
    expect(phone.page.locator(".step-action")).to_contain_text("Not saved")
    assert office.evaluations() == []

    phone.page.evaluate("window.full = false")
    phone.is_saved()
    phone.finish()
    phone.record_is(SENT)
    assert volumes_of(office.only_evaluation())[:2] == [66, 65]


def test_a_database_that_closes_under_the_app_is_reopened(new_phone, office):
    phone = new_phone()
    phone.page.add_init_script(KEEP_CONNECTIONS)
    phone.enrol(office).network.spoil_uploads("reset")
    phone.measure()
    phone.begin()
    phone.type(66)
    phone.is_saved()
    phone.page.evaluate("connection.close()")
    phone.type(65)
    phone.is_saved()
    phone.page.reload()
    phone.sees("Previous: 65 mL")

    # The browser's own way: it closes the connection and throws the data away.
    devtools = phone.page.context.new_cdp_session(phone.page)
    devtools.send("Storage.clearDataForOrigin", {"origin": phone.url, "storageTypes": "indexeddb"})
    phone.type(64)
    phone.is_saved()
    phone.page.reload()
    phone.sees("3 of 16")
    phone.open().list_is(LOCAL)


def test_a_browser_with_no_storage_says_so_instead_of_taking_readings(new_phone):
    phone = new_phone()
    phone.page.add_init_script(
        "IDBFactory.prototype.open = () => { throw new DOMException('no', 'SecurityError'); }"
    )
    phone.open().sees("nothing could be saved")


def test_a_manager_imports_a_phones_file_with_no_duplicates(
    phone, office, new_context, server, farm, tmp_path
):
    phone.measure(volumes=[66])
    phone.record_is(SENT)
    phone.network.cut()
    phone.measure(volumes=[61])
    phone.begin()
    phone.type(58)
    file = phone.open("/field/file").save_file(tmp_path / "phone.json")
    token = phone.page.evaluate("JSON.parse(localStorage['dripwatch.session']).token")
    assert token not in file.read_text()

    context = new_context()
    sign_in(context, server, farm, "manager")
    desk = Phone(context.new_page())
    desk.open_file(file)
    desk.sees("Taken in: 2 records and 1 unfinished draft.")
    desk.open_file(file)
    desk.sees("already has every record")
    desk.open().list_is(SENT, SENT)
    desk.sees("1 of 16")

    phone.network.mend()
    phone.sync()
    phone.list_is(SENT, SENT)
    revisions = [office.revisions(evaluation["id"]) for evaluation in office.evaluations()]
    assert sorted(volumes_of(only)[0] for (only,) in revisions) == [61, 66]

    file.write_text(file.read_text()[:-40])
    desk.open_file(file)
    desk.sees("That file is damaged")


def test_over_plain_http_it_warns_and_entry_still_works(new_phone, office, axe):
    phone = new_phone(installable=True, host="laptop.test").enrol(office)
    missing = "[crypto.randomUUID, navigator.serviceWorker, navigator.locks]"
    assert phone.page.evaluate(missing) == [None, None, None]
    phone.sees("The app cannot start offline here")
    axe(phone.page)

    phone.network.cut()
    phone.begin()
    phone.tap("Start timer")
    phone.type(*VOLUMES)
    phone.finish()
    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)
    assert volumes_of(office.only_evaluation()) == VOLUMES


def test_a_queue_left_at_the_servers_old_address_moves_by_file(new_phone, office, tmp_path):
    phone = new_phone(installable=True).enrol(office)
    phone.wait_until_installed()
    phone.network.cut()
    phone.measure()

    with FaultProxy(phone.network.upstream) as moved:
        renamed = Phone(phone.page.context.new_page(), moved).open()
        renamed.sees("This device is not enrolled")
        renamed.enrol(office).sees("No records yet")

        phone.page.reload()
        renamed.open_file(phone.open("/field/file").save_file(tmp_path / "old.json"))
        renamed.sees("Taken in: 1 record")
        renamed.open().list_is(SENT)
    assert volumes_of(office.only_evaluation())[:2] == [66, 65]


def test_a_half_filled_block_or_treatment_outlives_a_reload_until_it_is_saved(phone, office):
    page = phone.open("/field/add-block").page
    page.get_by_label("Name").fill("Half typed")
    phone.unfold()
    page.get_by_label("Run time").fill("2,5")
    page.reload()
    phone.tap("Add and measure")
    page.wait_for_url("**/field/new/**")
    expect(phone.open("/field/add-block").page.get_by_label("Name")).to_have_value("")

    phone.open("/field/maintenance")
    page.get_by_label("Block").select_option("Half typed")
    page.get_by_label("Notes").fill("Brown water at the ends")
    page.reload()
    phone.tap("Save")
    phone.record_is(SENT)
    (treatment,) = office.get("/maintenance")["items"]
    block = office.get(f"/blocks/{treatment['block_id']}")
    assert treatment["notes"] == "Brown water at the ends"
    assert (block["name"], block["run_time_h"]) == ("Half typed", 2.5)
    expect(phone.open("/field/maintenance").page.get_by_label("Notes")).to_have_value("")
