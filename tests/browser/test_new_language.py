"""Adding a language is adding a folder: a copy of the sources gains one, and nothing else.

Its words are the English ones in brackets. Its tag is Polish, whose plural rules and dates differ
from those of every language that is shipped.
"""

import json
import re
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from evaluation.notes import PLACEHOLDER
from evaluation.sheets.layout.exported import EXPORT_KEY
from tests.support.accounts import sign_in
from tests.support.dashboard import HEALTHY, add_block, add_season, stored
from tests.support.servers import Server
from tests.support.web import FRONTEND, ROOT, build_web_app

TAG = "pl"
FORMS = "one {# ONE} few {# FEW} many {# MANY} other {# OTHER}"


def pseudo(wording):
    def with_forms(found):
        return f"{{{found[1]}, plural, {FORMS}}}" if found[2] else found[0]

    return f"[{PLACEHOLDER.sub(with_forms, wording)}]"


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    root = tmp_path_factory.mktemp("sources")
    for name in ("evaluation", "examples"):
        shutil.copytree(ROOT / name, root / name)
    shutil.copytree(FRONTEND, root / "frontend", ignore=shutil.ignore_patterns("node_modules"))
    (root / "frontend/node_modules").symlink_to(FRONTEND / "node_modules")

    folder = root / "evaluation/messages" / TAG
    shutil.copytree(folder.with_name("en"), folder, dirs_exist_ok=True)
    for path in folder.rglob("*.json"):
        if path.name != "language.json":
            words = json.loads(path.read_bytes())
            path.write_text(json.dumps({code: pseudo(words[code]) for code in words}))
    (folder / "language.json").write_text('{"position": 4}')
    return root


@pytest.fixture(scope="module")
def server(sources):
    build_web_app(sources / "frontend", sources / "web")
    running = Server(sources / "data", web_dir=sources / "web")
    running.env["PYTHONPATH"] = str(sources)
    with running:
        yield running


def test_python_words_it_with_its_own_plurals_numbers_and_dates(sources):
    program = (
        "from evaluation.notes import text\n"
        "for days in (1, 2, 5, 22, 1.5):\n"
        f"    print(text('alerts.overdue', '{TAG}', date='2025-03-01', days=days))"
    )
    said = subprocess.check_output([sys.executable, "-c", program], cwd=sources, text=True)
    assert said.splitlines() == [
        f"[The last evaluation was on 01.03.2025, more than {days} ago.]"
        for days in ("1 ONE", "2 FEW", "5 MANY", "22 FEW", "1,5 OTHER")
    ]


def test_a_farm_exports_and_prints_in_it(server, farm):
    api = server.api("owner", farm)
    add_season(api, add_block(api, "North 7"), HEALTHY)
    assert stored(api.patch("/farm", json={"language": TAG}))["language"] == TAG

    export = api.get("/exports/results", params={"format": "csv"}).raise_for_status()
    header, row, *_ = export.content.decode("utf-8-sig").splitlines()
    assert [cell for cell in header.split(";") if not cell.startswith("[")] == [EXPORT_KEY]
    assert re.search(r";\d+,\d+;", row)
    assert api.get("/farm/report.pdf").raise_for_status().content.startswith(b"%PDF")


def test_a_language_with_no_folder_is_refused_rather_than_given_anothers_headers(server, farm):
    reply = server.api("owner", farm).get("/exports/results", params={"language": "tlh"})
    assert reply.status_code == 422
    assert f"'{TAG}'" in reply.text


def test_the_app_offers_it_and_words_its_pages_in_it(new_context, server, farm):
    api = server.api("owner", farm)
    add_season(api, add_block(api, "North 7"), HEALTHY)
    add_block(api, "North 8")
    context = new_context()
    sign_in(context, server, farm)
    page = context.new_page()
    page.goto("/#/?tab=costs")
    page.get_by_role("button", name="Language and units").click()
    page.get_by_role("dialog").get_by_label("Language", exact=True).select_option(label="Polski")
    page.keyboard.press("Escape")

    expect(page.locator("html")).to_have_attribute("lang", TAG)
    expect(page.get_by_text("[2 FEW]", exact=True)).to_be_visible()
    expect(page.locator(".figure", has_text="Pooled").first).to_contain_text(
        re.compile(r"\d,\d\s%")
    )
    for path in ("/", "/field", "/alerts", "/sheets", "/bench", "/laterals", "/settings"):
        page.goto(f"/#{path}")
        expect(page.locator("[aria-current=page]").first).to_have_attribute("href", f"#{path}")
        expect(page.locator("main h1")).to_be_visible()
        labels = page.locator("h2, h3, label, nav a").all_text_contents()
        assert [text for text in labels if re.search("[a-z]{3}", text) and "[" not in text] == []
