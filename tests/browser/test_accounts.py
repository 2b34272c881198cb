"""Getting in: the first run, signing in, invitations and resets."""

import re

from playwright.sync_api import expect

from tests.support.accounts import PASSWORD, make_user, sign_in
from tests.support.servers import Server


def fill(page, **values):
    for label, value in values.items():
        page.get_by_label(label.replace("_", " "), exact=True).fill(value)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def expect_inside(page, farm):
    expect(page.get_by_role("heading", level=1)).to_contain_text(farm)
    expect(page.get_by_role("link", name="Settings")).to_be_visible()


def test_the_printed_link_creates_the_owner_and_offers_a_demo(new_context, web_dir, tmp_path, axe):
    with Server(tmp_path, web_dir=web_dir) as server:
        link = re.search(r"http\S+/#/setup\?token=\S+", server.output)[0]
        page = new_context(base_url=server.url, timezone_id="America/Santiago").new_page()
        page.goto("/")
        expect(page.get_by_text("Nobody has an account here yet")).to_be_visible()

        page.goto(link)
        fill(page, Farm_name="Los Olivos", Your_name="Ana", Password=PASSWORD)
        page.get_by_label("E-mail").fill("ana@example.com")
        axe(page)
        page.keyboard.press("Enter")
        press(page, "Open the demo farm")
        expect(page.get_by_role("main")).to_contain_text("is simulated")

        page.get_by_role("link", name="Settings").click()
        press(page, "Remove the demo farm")
        press(page, "Remove")
        expect_inside(page, "Los Olivos")
        (farm,) = page.request.get("/api/v1/me").json()["farms"]
        assert farm["time_zone"] == "America/Santiago"

        page.goto(link)
        expect(page.get_by_role("alert")).to_contain_text("has been used")


def test_signing_in_goes_on_to_the_page_that_was_asked_for(page, server, farm):
    user, _ = make_user(server.database, {farm: "manager"})
    page.goto("/#/settings/devices")

    fill(page, **{"E-mail": user.email}, Password="not the password")
    press(page, "Sign in")
    expect(page.get_by_role("alert")).to_have_text("The e-mail or the password is wrong.")
    fill(page, Password=PASSWORD)
    page.keyboard.press("Enter")

    expect(page.get_by_text("No phones yet")).to_be_visible()
    expect(page.get_by_role("link", name="People")).to_have_count(0)
    assert page.evaluate("document.cookie") == ""


def test_an_owner_invites_someone_and_later_resets_their_password(new_context, server, farm, axe):
    owner, guest = new_context().new_page(), new_context().new_page()
    sign_in(owner.context, server, farm)
    owner.goto("/#/settings/people")
    press(owner, "Invite someone")
    owner.get_by_label("Who is it for?").fill("Bia")
    owner.get_by_role("dialog").get_by_label("Role").select_option("manager")
    press(owner, "Make the link")

    guest.goto(owner.get_by_label("Link", exact=True).input_value())
    expect(guest.get_by_label("Your name")).to_have_value("Bia")
    axe(guest)
    fill(guest, **{"E-mail": f"{farm[-8:]}@example.com"}, Password=PASSWORD)
    press(guest, "Create my account")
    expect_inside(guest, farm)

    press(owner, "Done")
    press(owner, "Reset password: Bia")
    press(owner, "Make the link")
    guest.goto(owner.get_by_label("Link", exact=True).input_value())
    fill(guest, New_password="quite another password")
    axe(guest)
    press(guest, "Save and sign in")
    expect_inside(guest, farm)

    press(owner, "Done")
    press(owner, "Remove: Bia")
    press(owner, "Remove")
    expect(owner.get_by_role("rowheader")).to_have_text(["Ana you"])
    assert guest.request.get("/api/v1/blocks").status == 403


def test_a_consultant_joins_more_farms_with_one_account(page, server, farm):
    user, _ = make_user(server.database, {})
    links = [
        server.api("owner", name).post("/invitations", json={"role": "viewer"}).json()["url"]
        for name in (f"{farm} east", f"{farm} west")
    ]

    page.goto(links[0])
    page.get_by_role("tab", name="I have an account").click()
    fill(page, **{"E-mail": user.email}, Password=PASSWORD)
    press(page, "Sign in and join")
    expect_inside(page, f"{farm} east")

    page.goto(links[1])
    press(page, "Join as Ana")
    expect_inside(page, f"{farm} west")

    page.get_by_role("link", name="Settings").click()
    press(page, "Change password")
    fill(page, Current_password=PASSWORD, New_password="quite another password")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Password changed")).to_be_visible()
    fill(page, Your_name="Ana Lima")
    with page.expect_response(lambda answer: answer.request.method == "PATCH") as renamed:
        press(page, "Save")
    assert renamed.value.json()["name"] == "Ana Lima"
