"""The alert pages, as a manager uses them."""

import re
from uuid import UUID

import pytest
from playwright.sync_api import expect

from api.alerts.one_pass import update_farm
from tests.support.accounts import sign_in
from tests.support.dashboard import saved_copies
from tests.support.monitored import CLOGGING, MonitoredFarm
from tests.support.receivers import MailServer, Webhook
from tests.support.servers import wait_until

HOSTILE = "<img src=x onerror=alert(1)> #set page()"


@pytest.fixture
def data(server, farm):
    with server.api("owner", farm) as api:
        yield MonitoredFarm(api, server.database)


@pytest.fixture
def manager(page, server, farm):
    sign_in(page.context, server, farm, "manager", name="Ana")
    return page


def judge(data):
    update_farm(data.database, UUID(data.get("/farm")["id"]))


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def test_an_alert_is_snoozed_reopened_and_treated_by_keyboard(manager, data, axe):
    data.only("clogging")
    block = data.block(HOSTILE, CLOGGING)
    judge(data)
    manager.goto("/#/alerts")
    expect(manager.get_by_role("link", name=HOSTILE)).to_have_attribute("href", f"#/blocks/{block}")
    expect(manager.get_by_text("Alerts appear only on this page.")).to_be_visible()
    assert manager.locator("main img").count() == 0
    axe(manager)

    dialog = manager.get_by_role("dialog")
    button(manager, "Snooze").press("Enter")
    dialog.get_by_label("Snooze for").select_option(label="14 days")
    button(dialog, "Snooze").press("Enter")
    expect(manager.get_by_text("Snoozed until")).to_be_visible()
    button(manager, "Reopen").press("Enter")
    expect(button(manager, "Acknowledge")).to_be_focused()

    button(manager, "Record treatment").press("Enter")
    dialog.get_by_label("Treatment", exact=True).select_option("acid")
    expect(dialog.get_by_text("Never mix acid and chlorine.")).to_be_visible()
    axe(manager)
    dialog.get_by_label("Operating hours").fill("650,5")
    dialog.get_by_label("Operating hours").press("Enter")
    expect(manager.get_by_text("Acknowledged by Ana")).to_be_visible()
    (treatment,) = data.get("/maintenance")["items"]
    assert (treatment["block_id"], treatment["kind"], treatment["hours"]) == (block, "acid", 650.5)

    data.visit(block, 1.0, week=12.1)
    judge(data)
    manager.get_by_label("Show").select_option("closed")
    expect(manager.get_by_text("Recovered", exact=True)).to_be_visible()


def test_a_treatment_whose_answer_was_lost_is_stored_once_and_removal_is_undone(manager, data):
    block = data.block(shares=[1.0])
    manager.goto(f"/#/blocks/{block}?tab=treatments")
    button(manager, "Record a treatment").first.click()
    manager.route("**/maintenance/*", lambda route: (route.fetch(), route.abort()), times=1)
    button(manager, "Save treatment").click()
    expect(manager.get_by_role("dialog").get_by_role("alert")).to_be_visible()
    button(manager, "Save treatment").click()
    manager.get_by_role("button", name=re.compile("^Remove: ")).click()
    manager.get_by_text("Removed (1)").click()
    manager.get_by_role("button", name=re.compile("^Restore: ")).click()
    expect(manager.get_by_text("Removed (1)")).to_be_hidden()
    expect(manager.get_by_role("button", name=re.compile("^Remove: "))).to_be_visible()
    assert data.get("/maintenance")["total"] == 1


def test_rules_are_set_for_the_farm_and_a_block_and_a_digest_is_chosen(manager, data, axe):
    block = data.block(HOSTILE)
    manager.goto("/#/alerts/rules")
    manager.get_by_label("CUD below").fill("82,5")
    button(manager, "Save rules").click()
    expect(manager.get_by_text("Rules saved.")).to_be_visible()
    manager.get_by_label("Send a weekly digest").check()
    manager.get_by_label("Day", exact=True).select_option(label="Friday")
    button(manager, "Save digest").click()
    expect(manager.get_by_text("Next digest:")).to_be_visible()
    assert data.get("/digest")["weekday"] == 4
    axe(manager)

    manager.get_by_label("Rules for").select_option(label=HOSTILE)
    expect(manager.get_by_label("CUD below")).to_have_attribute("placeholder", "82.5")
    manager.get_by_label("Evaluation overdue").uncheck()
    button(manager, "Save rules").click()
    expect(manager.get_by_label("Rules for")).to_contain_text("(has its own rules)")
    own = data.get(f"/blocks/{block}/alert-rules")["overrides"]
    assert {name: value for name, value in own.items() if value is not None} == {
        "overdue_enabled": False
    }


def test_mail_and_a_webhook_are_set_up_tested_and_logged(manager, data, axe):
    dialog = manager.get_by_role("dialog")
    manager.goto("/#/alerts/destinations")
    with MailServer() as mail, Webhook() as webhook:
        button(manager, "Add a destination").click()
        dialog.get_by_label("To", exact=True).fill("ana@example.org, rui@example.org")
        dialog.get_by_label("From", exact=True).fill("dripwatch@example.org")
        dialog.get_by_label("Mail server").fill(f"127.0.0.1:{mail.port}")
        dialog.get_by_label("Encryption").select_option("insecure")
        axe(manager)
        button(dialog, "Save destination").click()
        button(manager, "Send a test").click()
        expect(manager.get_by_text("The test was accepted.")).to_be_visible()
        assert sorted(mail.recipients) == [["ana@example.org"], ["rui@example.org"]]

        webhook.status = 401
        button(manager, "Add a destination").click()
        dialog.get_by_label("Send by").select_option("webhook")
        dialog.get_by_label("Address").fill("ftp://s3cr3t")
        button(dialog, "Save destination").click()
        expect(dialog.get_by_role("alert")).to_contain_text("not supported")
        dialog.get_by_label("Address").fill(f"http://127.0.0.1:{webhook.port}/in?key=s3cr3t")
        dialog.get_by_label("Name").fill(HOSTILE)
        button(dialog, "Save destination").click()
        button(dialog, "Done").click()
        row = manager.get_by_role("listitem").filter(has_text=HOSTILE)
        button(row, "Send a test").click()
        expect(row).to_contain_text("The password or key was refused.")
        assert webhook.requests[0][0] == "/in?key=s3cr3t"
    assert "s3cr3t" not in manager.content()
    axe(manager)

    button(row, "Remove").click()
    button(dialog, "Remove").click()
    expect(row).to_have_count(0)
    manager.get_by_role("link", name="Delivery log").click()
    expect(row).to_contain_text("(code 401)")
    axe(manager)


def test_a_viewer_reads_alerts_with_no_actions_and_again_offline(page, server, farm, data):
    data.visit(data.block(), cud_pct=60)
    judge(data)
    sign_in(page.context, server, farm, "viewer")
    page.goto("/#/alerts")
    expect(page.get_by_text("below the limit of 75.0")).to_be_visible()
    assert page.locator("main").get_by_role("button").count() == 0
    assert page.get_by_role("link", name="Destinations").count() == 0
    wait_until(lambda: saved_copies(page), "the alerts to be saved")
    page.route("**/api/v1/**", lambda route: route.abort())
    page.reload()
    expect(page.get_by_text("below the limit of 75.0")).to_be_visible()
    expect(page.locator("main .notice")).to_contain_text("ago")
