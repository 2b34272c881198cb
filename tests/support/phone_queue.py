"""What a phone holds, copied out of a browser and put back into one.

After changing what the app stores, run `python -m tests.support.phone_queue` and commit the new
folder under tests/fixtures. The older folders stay: phones come back with them.
"""

import json
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.support.fault_proxy import FaultProxy
from tests.support.phone import SCREEN, SENT, VOLUMES, Office, Phone
from tests.support.servers import Server
from tests.support.web import built_web_app, launch_options

FIXTURES = Path(__file__).parents[1] / "fixtures"

_DONE = """const done = (request) => new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
});"""
DUMP = (
    "async () => {"
    + _DONE
    + """
    const database = await done(indexedDB.open("dripwatch-field"));
    const plain = (value) => value instanceof ArrayBuffer
        ? { bytes: btoa(String.fromCharCode(...new Uint8Array(value))) } : value;
    const stores = [];
    for (const name of database.objectStoreNames) {
        const store = database.transaction(name).objectStore(name);
        const indexes = [...store.indexNames].map((index) => {
            const { keyPath, unique } = store.index(index);
            return { name: index, keyPath, unique };
        });
        const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(done));
        const { keyPath, autoIncrement } = store;
        stores.push({ name, keyPath, autoIncrement, indexes, keys, values: values.map(plain) });
    }
    return { version: database.version, stores };
}"""
)
RESTORE = (
    "async ({ version, stores }) => {"
    + _DONE
    + """
    const opening = indexedDB.open("dripwatch-field", version);
    const stored = (value) => value.bytes
        ? Uint8Array.from(atob(value.bytes), (letter) => letter.charCodeAt(0)).buffer : value;
    opening.onupgradeneeded = () => {
        for (const { name, keyPath, autoIncrement, indexes, keys, values } of stores) {
            const store = opening.result.createObjectStore(name, { keyPath, autoIncrement });
            for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
            values.forEach((value, at) => store.put(stored(value), keyPath ? undefined : keys[at]));
        }
    };
    (await done(opening)).close();
}"""
)


def work_a_day(phone):
    """Leave one of everything that the app stores."""
    page = phone.page
    sent = phone.measure(volumes=VOLUMES, hours=100)
    phone.record_is(SENT)
    phone.network.cut()
    phone.correct(sent, 68)

    phone.open("/field/add-block")
    page.get_by_label("Name").fill("Added offline")
    phone.tap("Add and measure", "Start measuring")
    phone.type(40, 41)
    phone.tap("No water", "Could not measure", "Result")
    phone.add_photo()
    page.get_by_alt_text("Photo 1").wait_for()
    phone.finish()

    phone.open("/field/maintenance")
    page.get_by_label("Block").select_option("North")
    phone.tap("Save")
    page.wait_for_url("**/records/**")

    phone.begin(hours=130)
    page.keyboard.type("64\n62,")
    phone.is_saved()


def main():
    with (
        tempfile.TemporaryDirectory() as data_dir,
        Server(data_dir, web_dir=built_web_app()) as server,
        FaultProxy(server.port) as network,
        sync_playwright() as playwright,
    ):
        office = Office(server, "Test farm")
        office.add_block()
        browser = playwright.chromium.launch(**launch_options())
        phone = Phone(browser.new_page(locale="en-GB", **SCREEN), network).enrol(office)
        work_a_day(phone)
        folder = FIXTURES / f"phone-{len(list(FIXTURES.glob('phone-*'))) + 1}"
        folder.mkdir()
        phone.open("/field/file").save_file(folder / "saved-file.json")
        (folder / "indexeddb.json").write_text(json.dumps(phone.page.evaluate(DUMP)) + "\n")
        print(f"Wrote {folder}")


if __name__ == "__main__":
    main()
