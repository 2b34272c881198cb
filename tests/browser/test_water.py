"""The Water page, as a manager uses it."""

from playwright.sync_api import expect

from tests.support.accounts import sign_in


def test_analyses_are_typed_in_portuguese_on_a_phone_and_followed(new_context, server, farm, axe):
    with server.api("owner", farm) as api:
        api.patch("/farm", json={"language": "pt"})
        api.post("/water-sources", json={"name": "Poço"})
        pond = api.post("/water-sources", json={"name": "Lagoa", "wastewater": True}).json()
        earlier = {"sampled_on": "2020-01-10", "faecal_coliforms_per_100_ml": 40}
        api.post(f"/water-sources/{pond['id']}/analyses", json=earlier).raise_for_status()
    page = new_context(locale="pt-BR", viewport={"width": 360, "height": 740}).new_page()
    sign_in(page.context, server, farm, "manager")
    page.goto("/#/water")
    page.get_by_role("button", name="Adicionar uma análise").click()
    save = page.get_by_role("button", name="Salvar análise")
    save.click()
    expect(page.get_by_text("Informe ao menos um valor.")).to_be_visible()
    typed = {"Ferro total": "1,8", "E. coli": "1000", "Ovos": "0", "DBO": "20", "(RAS)": "8"}
    for label, figure in (typed | {"Sólidos suspensos": "30", "Condutividade": "0,4"}).items():
        page.get_by_role("dialog").get_by_label(label).fill(figure)
    axe(page)
    save.click()
    expect(page.get_by_text("Categoria A da OMS", exact=True).first).to_be_visible()
    expect(page.get_by_role("row").filter(has_text="Ferro").first).to_contain_text("1,8")
    expect(page.get_by_text("o solo tende a selar")).to_be_visible()

    page.get_by_label("Regras de reúso").select_option("eu_2020_741")
    expect(page.get_by_text("Classe C da UE", exact=True).first).to_be_visible()
    expect(page.get_by_text("Categoria A da OMS")).to_have_count(0)
    expect(page.get_by_role("img", name="E. coli")).to_contain_text("Classe B da UE")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    axe(page)

    page.get_by_role("link", name="Poço").click()
    expect(page.get_by_text("Nenhuma análise registrada.")).to_be_visible()
