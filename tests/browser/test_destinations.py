"""The destinations that need more of the form than an address."""

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.receivers import MailServer, Webhook
from tests.support.servers import Server


@pytest.fixture(scope="module")
def relay():
    with MailServer() as receiver:
        yield receiver


@pytest.fixture(scope="module")
def server(web_dir, tmp_path_factory, relay):
    url = f"mailto://127.0.0.1:{relay.port}?from=alerts@example.org"
    folder = tmp_path_factory.mktemp("relaying")
    with Server(folder, web_dir=web_dir, mail_relay=url, allow_private_destinations=1) as running:
        yield running


def test_an_address_a_whatsapp_number_and_a_signed_webhook_are_added(
    page, server, farm, relay, axe
):
    def press(name, within=page):
        within.get_by_role("button", name=name, exact=True).click()

    sign_in(page.context, server, farm, "manager")
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/#/alerts/destinations")
    dialog = page.get_by_role("dialog")
    press("Add a destination")
    dialog.get_by_label("E-mail address").fill("ana@example.org")
    press("Save destination")
    press("Send a test")
    expect(page.get_by_text("The test was accepted.")).to_be_visible()
    assert relay.recipients == [["ana@example.org"]]

    # Saving contacts nobody, and this farm has no alerts to send.
    press("Add a destination")
    dialog.get_by_label("Send by").select_option("whatsapp")
    expect(dialog).to_contain_text("Irrigation notice from Dripwatch: {{1}}")
    typed = {"Recipient's phone": "202 555 0101", "number ID": "1055", "Access token": "s3cr3t"}
    for label, text in (typed | {"Template name": "notice", "Template language": "en_US"}).items():
        dialog.get_by_label(label).fill(text)
    press("Save destination")
    expect(dialog.get_by_role("alert")).to_contain_text("country code")
    axe(page)
    dialog.get_by_label("Recipient's phone").fill("+1 202 555 0101")
    press("Save destination")
    expect(page.get_by_role("heading", name="+12025550101")).to_be_visible()

    with Webhook() as webhook:
        press("Add a destination")
        dialog.get_by_label("Send by").select_option("webhook")
        dialog.get_by_label("Address").fill(f"http://127.0.0.1:{webhook.port}/in")
        dialog.get_by_label("Also send when an alert closes").check()
        press("Save destination")
        first = dialog.get_by_label("Signing secret").input_value()
        press("Done")
        row = page.get_by_role("listitem").filter(has_text="Webhook")
        expect(row.get_by_label("Also send when an alert closes")).to_be_checked()
        press("New signing secret", row)
        press("New signing secret", dialog)
        second = dialog.get_by_role("textbox", name="Signing secret").input_value()
        press("Done")
        press("Send a test", row)
        expect(row).to_contain_text("The test was accepted.")
    assert first != second and second.startswith("whsec_")
    assert webhook.requests[0][1]["webhook-signature"].startswith("v1,")
    assert second not in page.content()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
