"""The bench and lateral pages, and the panel of measured against expected flows."""

import json
import uuid
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in

EXAMPLES = Path(__file__).parents[2] / "examples" / "bench"
POSITIONS = ["first", "1/3", "2/3", "last"]


@pytest.fixture
def phone(new_context, server, farm):
    """Open a page at 360 px, as a manager of a new farm."""

    def open_page(path, role="manager", language="en"):
        choice = {"name": "dripwatch.preferences", "value": json.dumps({"language": language})}
        stored = {"origins": [{"origin": server.url, "localStorage": [choice]}]}
        context = new_context(viewport={"width": 360, "height": 740}, storage_state=stored)
        sign_in(context, server, farm, role)
        page = context.new_page()
        page.goto(f"/#{path}")
        return page

    return open_page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_an_emitter_sheet_gives_curves_and_letters_and_is_saved_as_a_model(
    phone, server, farm, axe
):
    page = phone("/bench")
    page.get_by_label("Sheet", exact=True).set_input_files(EXAMPLES / "emitter.csv")
    page.get_by_label("Nominal flow").fill("2")
    page.get_by_label("Nominal pressure").fill("100")
    press(page, "Analyse")
    expect(page.get_by_text("After 1000 h the emitters give 86.8 %")).to_be_visible()
    expect(page.get_by_role("cell", name="1.724 b")).to_be_visible()
    expect(page.get_by_text("beyond 7 %")).to_have_count(2)
    expect(page.get_by_role("img", name="CUE against pressure, at each age")).to_be_visible()
    expect(page.get_by_role("row", name="13 clogged 29.9 % 1.884 0.564")).to_be_visible()
    page.get_by_label("Show at this pressure").select_option(index=0)
    expect(page.get_by_role("cell", name="0.564")).to_have_count(0)
    assert fits(page)
    axe(page)

    press(page, "Save as a model")
    page.get_by_label("Name", exact=True).fill("Batch 4")
    press(page, "Save")
    expect(page.get_by_text("Saved Batch 4.")).to_be_visible()

    page.get_by_role("tab", name="Local loss").click()
    press(page, "Use a simulated example")
    press(page, "Analyse")
    press(page, "Save as a model")
    page.get_by_label("Emitter model").select_option(label="Batch 4")
    press(page, "Save")
    expect(page.get_by_role("dialog")).to_have_count(0)
    (model,) = server.api("viewer", farm).get("/emitter-models").json()["items"]
    assert (round(model["k"], 4), round(model["kl"], 3)) == (0.1971, 0.322)


def test_every_pipe_test_charts_its_example(phone):
    page = phone("/bench", role="viewer")
    for tab, finding in {
        "Diameter": "The diameter changes by 0.8 %",
        "Burst": "the weakest at 192 kPa",
        "Head loss": "The 4 curves differ",
        "Friction": "The friction coefficient is 0.316",
        "Local loss": "KL = 0.322",
    }.items():
        page.get_by_role("tab", name=tab, exact=True).click()
        expect(page.get_by_label("Or paste the rows")).to_have_value("")
        press(page, "Use a simulated example")
        press(page, "Analyse")
        expect(page.get_by_text(finding)).to_be_visible()
        expect(page.locator(".design-answer .chart").first).to_be_visible()
        assert fits(page), tab
    expect(page.get_by_role("button", name="Save as a model")).to_have_count(0)


def test_a_bad_cell_is_named_in_the_readers_language(phone):
    page = phone("/bench?tab=diameter", language="pt")
    page.get_by_label("Ou cole as linhas").fill("Pressão (mca);Diâmetro (mm)\n2;16,6\n4;<b>x</b>")
    press(page, "Analisar")
    expect(page.get_by_role("alert")).to_contain_text("Linha 3, coluna B")
    expect(page.get_by_role("alert")).to_contain_text("<b>x</b>")


def test_a_catalogue_emitter_is_carried_through_the_three_lateral_calculations(phone, axe):
    page = phone("/bench?tab=catalogue")
    page.get_by_role("link", name="Rain-Tape").click()
    expect(page.get_by_label("k", exact=True)).to_have_value("0.465")
    page.get_by_label("Number of emitters").fill("366")
    page.get_by_label("Pressure (kPa)", exact=True).fill("98,07")
    press(page, "Calculate")
    finding = page.get_by_text("the lowest flow is 5.7 % below the highest")
    expect(finding).to_be_in_viewport()
    assert fits(page)
    axe(page)

    page.get_by_label("Slope (%)").fill("12")
    expect(finding).to_have_count(0)
    press(page, "Calculate")
    expect(page.get_by_role("alert")).to_contain_text("The pressure runs out")

    page.get_by_role("tab", name="Longest lateral").click()
    page.get_by_label("Slope (%)", exact=True).fill("0")
    page.get_by_label("Other slopes").fill("-3")
    page.get_by_label("Pressures").fill("78.456; 88.263")
    page.get_by_label("CVq").fill("4.1")
    press(page, "Calculate")
    expect(page.get_by_role("cell", name="96.6", exact=True)).to_be_visible()
    expect(page.get_by_text("[1] The closed form holds only for a level lateral.")).to_be_visible()
    assert fits(page)

    page.get_by_role("tab", name="Christiansen's factor").click()
    page.get_by_label("Let each outlet's flow follow").check()
    page.get_by_label("Pressure at the far end").fill("19.614")
    press(page, "Calculate")
    expect(page.get_by_role("cell", name="0.3666")).to_be_visible()


def test_the_evaluation_page_does_not_blame_clogging_for_friction(phone, server, farm):
    client = server.api("manager", farm)
    model = {"name": "Tiran", "k": 0.2417, "x": 0.47, "cvf_pct": 3, "kl": 0.3}
    block = {"name": "Long", "lateral_length_m": 175, "lateral_diameter_mm": 14.6}
    block |= {"emitter_spacing_m": 0.5, "inlet_pressure_kpa": 100}
    block["emitter_model_id"] = client.post("/emitter-models", json=model).json()["id"]
    readings = [
        {"lateral": lateral, "emitter": emitter, "flow_l_h": flow_l_h * made}
        for lateral, made in zip(POSITIONS, (1.02, 0.97, 1.0, 1.01), strict=True)
        for emitter, flow_l_h in zip(POSITIONS, (2.1, 1.67, 1.49, 1.46), strict=True)
    ]
    visit = {"block_id": client.post("/blocks", json=block).json()["id"], "readings": readings}
    evaluation_id = uuid.uuid4()
    client.put(f"/evaluations/{evaluation_id}", json=visit).raise_for_status()
    page = phone(f"/evaluations/{evaluation_id}?tab=laterals")
    expect(page.get_by_text("Flows match a clean lateral.")).to_be_visible()
    expect(page.locator(".design-shares")).to_contain_text("Hydraulics15.")
    assert fits(page)
