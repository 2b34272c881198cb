"""The manual names only files, modules, pages and headings that exist."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FOLDERS = "alembic|api|benchmarks|deploy|docs|evaluation|examples|frontend|models|tests"
# The build or the operator makes these, so a fresh clone lacks them.
MADE_LATER = ("api/web", "deploy/.env")

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def read(page):
    return page.read_text(encoding="utf-8")


def spellings(path):
    """Expand `{a,b}` as a shell does, and let `<name>` or NAME stand for any name."""
    if choice := re.search(r"\{(.*?)\}", path):
        options = (path.replace(choice[0], each, 1) for each in choice[1].split(","))
        return [spelling for option in options for spelling in spellings(option)]
    return [re.sub(r"<\w+>|\b[A-Z]{2,}\b", "*", path).rstrip("/.,")]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", re.sub(r"(?s)```.*?```", "", read(page)), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@each_page
def test_every_path_exists(page):
    named = re.findall(rf"(?<![\w/.-])(?:{FOLDERS})/[\w./*<>{{}},-]*", read(page))
    paths = [each for path in named if not path.startswith(MADE_LATER) for each in spellings(path)]

    assert [path for path in paths if not any(ROOT.glob(path))] == []


@each_page
def test_every_module_to_run_exists(page):
    modules = re.findall(rf"python -m ((?:{FOLDERS})(?:\.\w+)*)", read(page))
    paths = [ROOT / module.replace(".", "/") for module in modules]

    assert [p for p in paths if not (p.is_dir() or p.with_suffix(".py").exists())] == []


@each_page
def test_every_relative_link_leads_to_its_page_and_heading(page):
    links = re.findall(r'(?:\]\(|src=")(?!\w+:)([^)"\s]+)', read(page))

    assert [link for link in links if not leads_somewhere(page, link)] == []


def test_the_readme_links_to_every_page():
    linked = set(re.findall(r"\(docs/([\w-]+\.md)", read(PAGES[0])))

    assert {page.name for page in PAGES[1:]} - linked == set()
