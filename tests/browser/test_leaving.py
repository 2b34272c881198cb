"""Seeing the last backup, changing one's address, and deleting a farm or an account."""

import zipfile

from playwright.sync_api import expect

from models.accounts.users import find_user
from models.operations.backup_notes import note_failure
from tests.browser.test_accounts import fill, press
from tests.support.accounts import PASSWORD, sign_in


def test_an_owner_saves_and_deletes_the_farm_and_then_their_account(page, server, farm, axe):
    sign_in(page.context, server, farm)
    note_failure(server.database, "daily", "disk_full")
    page.goto("/#/settings/account")
    press(page, "Change e-mail")
    page.get_by_role("dialog").get_by_label("E-mail").fill("leaving@example.com")
    fill(page, Your_password=PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect(page.get_by_label("E-mail")).to_have_value("leaving@example.com")
    press(page, "Delete my account")
    fill(page, Your_password=PASSWORD)
    press(page, "Delete for good")
    expect(page.get_by_role("dialog")).to_contain_text(f"only owner of {farm}")

    page.goto("/#/settings")
    expect(page.get_by_text("The disk has too little free space")).to_be_visible()
    press(page, "Delete this farm…")
    with page.expect_download() as download:
        press(page, "Download the archive")
    assert "dripwatch-farm.json" in zipfile.ZipFile(download.value.path()).namelist()
    page.get_by_label("Type the farm").fill(farm)
    fill(page, Your_password=PASSWORD)
    axe(page)
    press(page, "Delete for good")
    expect(page.get_by_text(f"Deleted: {farm}")).to_be_visible()

    page.get_by_role("link", name="Settings").click()
    press(page, "Delete this farm…")
    page.get_by_label("Type the farm").fill(farm)
    fill(page, Your_password=PASSWORD)
    page.get_by_label("Start an empty farm").uncheck()
    press(page, "Delete for good")

    page.get_by_label("E-mail").fill("leaving@example.com")
    fill(page, Password=PASSWORD)
    press(page, "Sign in")
    expect(page.get_by_role("alert")).to_contain_text("belongs to no farm")
    press(page, "Delete my account")
    fill(page, Your_password=PASSWORD)
    press(page, "Delete for good")
    expect(page.get_by_text("Your account was deleted")).to_be_visible()
    with server.database.read() as session:
        assert find_user(session, "leaving@example.com") is None
