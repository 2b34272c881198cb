from uuid import UUID

from playwright.sync_api import expect

from api.jobs.heavy import SMALL_FILE_BYTES
from models.jobs.staging import staging
from tests.support.accounts import sign_in
from tests.support.sheets import HEADER, ROWS, as_csv


def test_an_import_shows_its_progress_and_can_be_cancelled(page, server, farm, axe):
    sign_in(page.context, server, farm, "manager")
    client = server.api("viewer", farm)
    page.goto("/#/sheets")
    large = as_csv([HEADER, *ROWS]) + b"\n" * SMALL_FILE_BYTES
    file = {"name": "aforos.csv", "mimeType": "text/csv", "buffer": large}
    page.get_by_label("Choose a file").set_input_files(file)
    button = page.get_by_role("button", name="Import 2 evaluations")

    # While the farm's stage is taken, the import stays where it is.
    with staging(server.database, UUID(client.get("/farm").json()["id"]), lambda: None):
        button.click()
        expect(page.get_by_role("progressbar", name="Storing")).to_have_attribute("value", "70")
        axe(page)
        page.get_by_role("button", name="Cancel").click()
        expect(page.get_by_text("This was cancelled, and nothing was stored")).to_be_visible()
    assert client.get("/blocks").json()["total"] == 0

    button.click()
    expect(page.get_by_text("2 evaluations were imported")).to_be_visible()
