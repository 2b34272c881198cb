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
    page.locator("input[type=file]").set_input_files(file)


def test_a_manager_maps_a_column_imports_exports_and_undoes(page, server, farm, axe):
    sign_in(page.context, server, farm, "manager")
    page.goto("/#/sheets")
    expect(page.get_by_text("Nothing has been imported yet")).to_be_visible()
    choose(page, UNCLEAR)
    expect(page.get_by_text("The unit of these numbers is not given")).to_be_visible()
    axe(page)
    page.get_by_label("What Menge holds").select_option("volume")
    page.get_by_label("Unit of Menge").select_option("ml")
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
