from playwright.sync_api import expect

from tests.support.servers import Server


def test_the_demo_link_opens_a_simulated_farm_without_an_account(new_context, web_dir, tmp_path):
    with Server(tmp_path, web_dir=web_dir, demo=1) as server:
        page = new_context(base_url=server.url).new_page()
        page.goto("/#/demo")
        expect(page.get_by_text("Demo: every reading is simulated.")).to_be_visible()
        page.get_by_role("link", name="North 2").first.click()
        expect(page.get_by_role("heading", name="North 2")).to_be_visible()
        expect(page.get_by_text("mostly at the lateral ends").first).to_be_visible()


def test_a_server_without_a_demo_says_how_to_get_one(page, axe):
    page.goto("/#/demo")
    expect(page.get_by_role("alert")).to_contain_text("This server has no open demo")
    axe(page)
