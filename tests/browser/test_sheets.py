import re
import zipfile

import pytest
from playwright.sync_api import expect

from tests.support.accounts import sign_in
from tests.support.sheets import CLEAN, ROWS, as_csv, by_place, read

UNCLEAR = as_csv(
    [["Sector", "Fecha", "Línea", "Gotero", "Menge"], *(row[:5] for row in ROWS)],
    ";",
    ",",
    "cp1252",
)


def choose(page, data, name="aforos.csv"):
    file = {"name": name, "mimeType": "text/csv", "buffer": data}
    page.get_by_label(re.compile("^Choose a file")).set_input_files(file)


def test_a_manager_maps_a_column_imports_exports_and_undoes(page, server, farm, axe):
    sign_in(page.context, server, farm, "manager")
    page.goto("/#/sheets")
    expect(page.get_by_text("Nothing has been imported yet")).to_be_visible()
    choose(page, UNCLEAR)
    expect(page.get_by_text("The unit of these numbers is not given")).to_be_visible()
    axe(page)
    page.get_by_role("cell", name="39,5").click()
    cells = page.locator(".sheet-cells")
    cells.get_by_label("What Menge holds").select_option("volume")
    cells.get_by_label("Unit of Menge").select_option("ml")
    expect(page.get_by_text("The duration of the catch is not given")).to_be_visible()
    page.get_by_label("Duration of each catch").fill("36")
    expect(page.get_by_role("row", name="40 A").last).to_contain_text("3.53 L/h")
    page.get_by_role("button", name="Import 2 evaluations").click()
    expect(page.get_by_text("2 evaluations were imported")).to_be_visible()

    with page.expect_download() as download:
        page.get_by_role("button", name="Download", exact=True).click()
    assert by_place(read(download.value.path().read_bytes())) == CLEAN
    choose(page, download.value.path().read_bytes(), "readings.xlsx")
    expect(page.get_by_text("nothing new to import")).to_be_visible()

    page.get_by_role("button", name="Undo aforos.csv").click()
    page.get_by_role("dialog").get_by_role("button", name="Undo").click()
    expect(page.get_by_text("2 evaluations are ready to import")).to_be_visible()


@pytest.mark.parametrize(
    ("locale", "paste", "button", "problem"),
    [
        (
            "pt-BR",
            "Ou cole as células",
            "Ler estas células",
            "Linha 3, coluna B (Vazão (L/h)): “<b>2</b>” não é um número",
        ),
        (
            "es-CL",
            "O pegue las celdas",
            "Leer estas celdas",
            "Fila 3, columna B (Vazão (L/h)): “<b>2</b>” no es un número",
        ),
    ],
)
def test_problems_in_pasted_cells_are_worded_for_the_reader_on_a_phone(
    new_context, server, farm, axe, locale, paste, button, problem
):
    server.api("owner", farm).patch("/farm", json={"language": locale[:2]})
    page = new_context(locale=locale, viewport={"width": 360, "height": 740}).new_page()
    sign_in(page.context, server, farm, "manager")
    page.goto("/#/sheets")
    page.get_by_text(paste).click()
    page.locator("textarea").fill("Setor\tVazão (L/h)\n7\t2,5\n7\t<b>2</b>\n7\t2,4")
    page.get_by_role("button", name=button).click()
    expect(page.get_by_text(problem)).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    axe(page)


def test_a_viewer_can_export_but_not_import(page, server, farm):
    sign_in(page.context, server, farm, "viewer")
    page.goto("/#/sheets")
    expect(page.get_by_role("heading", name="Export")).to_be_visible()
    expect(page.locator("input[type=file]")).to_have_count(0)


STUDY = as_csv(
    [
        ["Block: North", "", "", "", "", "Crop", "Almond"],
        ["Flow (L/h)"],
        ["Emitter", 0, 200, 400],
        *([n, *(round(q + n % 5 / 20, 2) for q in (3.9, 3.5, 2.9))] for n in range(1, 17)),
    ]
)


def test_a_tried_answer_is_one_press_and_is_remembered(page, server, farm, axe):
    sign_in(page.context, server, farm, "manager")
    page.goto("/#/sheets")
    choose(page, STUDY)
    page.get_by_role("button", name="Visits 3 visits of 16 emitters").click()
    expect(page.get_by_text("3 visits of 16 emitters, L/h, from A3:D19")).to_be_visible()
    for text, role in (("200", "hours"), ("16", "emitter"), ("Block: North", "block")):
        cell = page.locator(".cell-grid").get_by_role("cell", name=text, exact=True)
        expect(cell).to_have_attribute("data-role", role)
    axe(page)
    page.get_by_role("button", name="Import 3 evaluations").click()
    choose(page, STUDY.replace(b"North", b"South"))
    expect(page.get_by_text("The grid's columns are: Visits")).to_be_visible()
    page.get_by_role("button", name="Read it without them").click()
    expect(page.get_by_text("needs settling first")).to_be_visible()

    def cell(row, column):
        return page.locator(f"td[data-row='{row}'][data-column='{column}']")

    cell(2, 0).drag_to(cell(8, 2))
    expect(page.get_by_text("Read only these cells: A3:C9")).to_be_visible()
    page.get_by_role("button", name="Select the table").click()
    cell(2, 0).click()
    cell(18, 2).click()
    page.get_by_role("button", name="Visits 2 visits of 16 emitters").click()
    expect(page.get_by_role("button", name="Import 2 evaluations")).to_be_visible()


def test_an_owner_moves_a_whole_farm(page, server, farm, axe):
    server.api("owner", f"{farm} before").post("/blocks", json={"name": "North"})
    archive = server.api("owner", f"{farm} before").get("/farm/archive").content
    sign_in(page.context, server, farm, "owner")
    page.goto("/#/sheets")
    for data, said in (
        (archive[:-50], "This is not a farm's archive"),
        (archive, "Everything from"),
    ):
        file = {"name": "farm.zip", "mimeType": "application/zip", "buffer": data}
        page.get_by_label("Load a farm's ZIP file").set_input_files(file)
        expect(page.get_by_text(said)).to_be_visible()
    axe(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the whole farm").click()
    assert b'"North"' in zipfile.ZipFile(download.value.path()).read("tables/block.jsonl")
