"""The settings, as an owner uses them."""

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.evaluations import add_block, add_evaluation, new_id


@pytest.fixture
def api(page, server, farm):
    sign_in(page.context, server, farm)
    return server.api("owner", farm)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_the_farms_language_units_and_tables_apply_and_are_logged(page, api):
    page.goto("/#/settings")
    page.get_by_label("CUD").select_option("merriam_keller_1978")
    page.get_by_label("Units", exact=True).select_option("us")
    page.get_by_label("Time zone").select_option("America/Sao_Paulo")
    page.get_by_label("Language", exact=True).select_option("pt")
    press(page, "Save")

    page.get_by_role("link", name="Auditoria").click()

    expect(page.get_by_role("row").nth(1)).to_contain_text("Fuso horário: UTC → America/Sao_Paulo")
    farm = api.get("/farm").json()
    assert (farm["units"], farm["pressure_unit"]) == ("us", "psi")
    assert farm["class_tables"] == {"cud": "merriam_keller_1978"}


def test_the_log_words_other_subjects_and_comes_in_pages(page, api):
    for number in range(50):
        block = add_block(api, f"Block {number}")
    flush = {"block_id": block, "kind": "flush", "performed_at": "2025-02-15T10:00:00Z"}
    api.put(f"/maintenance/{new_id()}", json=flush).raise_for_status()
    api.put("/digest", json={"enabled": True, "weekday": 4}).raise_for_status()

    page.goto("/#/settings/log")

    expect(page.get_by_role("rowheader").nth(0)).to_contain_text("Day: Friday")
    expect(page.get_by_role("rowheader").nth(1)).to_contain_text("Flush", ignore_case=True)
    press(page, "Older")
    expect(page.get_by_role("rowheader").nth(1)).to_have_text("Added a block: Block 0")


def test_a_block_is_set_up_in_us_units_and_stored_in_metric(page, api, axe):
    api.patch("/farm", json={"units": "us"})
    page.goto("/#/settings/emitters")
    press(page, "Add an emitter model")
    page.get_by_label("Name").fill("Button dripper")
    page.get_by_label("Nominal flow (gph)").fill("0,5")
    page.get_by_label("Pressure-compensating").select_option("Yes")
    axe(page)
    press(page, "Save")
    page.get_by_role("main").get_by_role("link", name="Water", exact=True).click()
    press(page, "Add a water source")
    page.get_by_label("Name").fill("Lagoon")
    page.get_by_label("Wastewater").check()
    press(page, "Save")
    expect(page.get_by_role("rowheader")).to_have_text("Lagoon")

    page.goto("/#/settings/blocks/new")
    page.get_by_label("Name").fill("North")
    page.get_by_label("Emitter model").select_option("Button dripper")
    page.get_by_label("Water source").select_option("Lagoon")
    page.get_by_label("Lateral length (ft)").fill("1.2.3")
    press(page, "Save")
    expect(page.get_by_role("alert")).to_contain_text("Type a number")
    page.get_by_label("Lateral length (ft)").fill("100")
    press(page, "Save")

    expect(page.get_by_role("row").nth(1)).to_contain_text("Lagoon")
    (block,) = api.get("/sync").json()["blocks"]
    assert block["lateral_length_m"] == pytest.approx(30.48)
    assert block["nominal_flow_l_h"] == pytest.approx(1.8927, abs=1e-4)
    assert (block["exponent"], block["wastewater"], block["area_ha"]) == (0, True, None)

    page.get_by_role("main").get_by_role("link", name="Water", exact=True).click()
    press(page, "Delete: Lagoon")
    press(page, "Delete")
    expect(page.get_by_role("alert")).to_contain_text("cannot be deleted while")


def test_editing_keeps_what_someone_else_changed_and_twins_can_be_merged(page, api):
    north, twin = add_block(api), add_block(api)
    baseline = add_evaluation(api, north)["id"]
    add_evaluation(api, twin)
    page.goto(f"/#/settings/blocks/{north}")
    page.get_by_label("Baseline visit").select_option(baseline)
    api.patch(f"/blocks/{north}", json={"crop": "Coffee"})
    press(page, "Save")

    page.get_by_role("link", name="North (2)").click()
    press(page, "Merge into another block")
    page.get_by_label("Block to keep").select_option("North")
    press(page, "Merge")

    page.wait_for_url(f"**/#/blocks/{north}")
    stored = api.get(f"/blocks/{north}").json()
    assert (stored["crop"], stored["baseline_evaluation_id"]) == ("Coffee", baseline)
    assert api.get(f"/evaluations?block_id={north}").json()["total"] == 2


def test_a_phone_is_enrolled_and_a_token_made_and_both_are_revoked(page, api, server, axe):
    page.goto("/#/settings/devices")
    press(page, "Enrol a phone")
    page.get_by_label("Whose phone is it?").fill("Rosa")
    page.keyboard.press("Enter")
    picture = page.get_by_role("img", name="QR code")
    expect(picture).not_to_have_js_property("naturalWidth", 0)
    expect(page.get_by_text("opens only on this computer")).to_be_visible()
    axe(page)
    code = page.get_by_role("dialog").locator("code").inner_text()
    phone = server.client(api.post("/enrol", json={"code": code}).json()["token"])
    press(page, "Done")
    press(page, "Revoke: Rosa")
    press(page, "Revoke")
    expect(page.get_by_role("rowheader")).to_have_text("Rosa revoked")
    assert phone.get("/sync").status_code == 401

    page.get_by_role("link", name="API tokens").click()
    press(page, "Make a token")
    page.get_by_label("What is it for?").fill("Script")
    page.keyboard.press("Enter")
    script = server.client(page.get_by_label("Token", exact=True).input_value())
    assert script.get("/me").json()["role"] == "viewer"
    press(page, "Done")
    press(page, "Revoke: Script")
    press(page, "Revoke")
    expect(page.get_by_role("rowheader").last).to_have_text("Script revoked")
    assert script.get("/me").status_code == 401
