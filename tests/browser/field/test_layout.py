"""Every entry screen with large text and on its side, in each language."""

import json
import re

import pytest
from playwright.sync_api import expect

from evaluation.languages import LANGUAGES
from tests.support.phone import VOLUMES, grid
from tests.support.web import ROOT

# Width, height, and the root's font size.
SCREENS = [(360, 640, "200%"), (640, 360, "100%"), (640, 360, "200%")]
FAULTS = """() => {
    const scope = document.querySelector("dialog[open]") ?? document.querySelector("main");
    const width = innerWidth;
    const faults = document.documentElement.scrollWidth > width ? ["the page is too wide"] : [];
    for (const element of scope.querySelectorAll("*")) {
        const box = element.getBoundingClientRect();
        const exempt = ".visually-hidden, .table-frame, .small-map, svg, input, select, h1";
        if (!element.checkVisibility() || !box.width || element.closest(exempt)) continue;
        const name = `${element.tagName}.${element.className} ${element.textContent.slice(0, 30)}`;
        const inline = getComputedStyle(element).display === "inline";
        if (box.left < -1 || box.right > width + 1) faults.push(`off the side: ${name}`);
        const spills = element.scrollWidth > element.clientWidth + 1 ||
            element.scrollHeight > element.clientHeight + 4;
        if (!inline && spills && element.matches("button, p")) faults.push(`spills: ${name}`);
        if (element.matches(".keypad > *, .question button")) {
            if (box.top < 0 || box.bottom > innerHeight + 1) faults.push(`out of reach: ${name}`);
            if (Math.min(box.width, box.height) < 44) faults.push(`too small: ${name}`);
        }
    }
    const where = document.querySelector(".directions")?.getBoundingClientRect();
    const keys = document.querySelector(".catch")?.getBoundingClientRect();
    if (where && where.bottom > keys.top && where.right > keys.left) faults.push("no directions");
    return faults;
}"""


def each_screen(phone, office, language):
    """Walk through a visit, and yield at every screen."""
    folder, words = ROOT / "evaluation/messages" / language / "web/field", {}
    for subject in ("pages", "entry"):
        words |= json.loads((folder / f"{subject}.json").read_bytes())
    page = phone.page

    def press(*codes):
        for code in codes:
            phone.button(words[code]).first.press("Enter")

    office.api.patch("/farm", json={"language": language}).raise_for_status()
    page.reload()
    expect(page.locator("html")).to_have_attribute("lang", re.compile(language))
    yield "home"
    for path, label in (("add-block", "blockName"), ("maintenance", "treatment")):
        phone.open(f"/field/{path}").sees(words[label])
        yield path
    phone.pick()
    phone.unfold()
    yield "set-up"
    press("start")
    phone.type(*VOLUMES[:5])
    yield "keypad"
    press("startTimer", "nextCup", "nextCup", "nextCup")
    yield "cups"
    page.locator(".cup").first.press("Enter")
    yield "timer"
    page.keyboard.press("Escape")
    phone.box.fill("640")
    phone.box.press("Enter")
    yield "question"
    press("measureAgain", "more")
    yield "more"
    page.keyboard.press("Escape")
    press("walkBy")
    yield "tally"
    press("done")
    expect(phone.box).to_be_focused()
    phone.type(*VOLUMES[5:])
    expect(page.locator(".verdict")).to_be_visible()
    yield "result"


@pytest.fixture
def phone(new_phone, office):
    """Mobile emulation would zoom out of a page that is too wide, and so hide the fault."""
    office.api.patch(f"/blocks/{office.north}", json={"emitter_spacing_m": 0.5})
    readings = grid([round(1.2 * volume) for volume in VOLUMES])
    readings[5] |= {"tag": "red ribbon", "volume_ml": 0}
    office.visit(30, readings, plan="keller_karmeli")
    return new_phone(is_mobile=False).enrol(office)


def resized(page):
    for width, height, size in SCREENS:
        page.set_viewport_size({"width": width, "height": height})
        page.evaluate(
            "size => { document.documentElement.style.fontSize = size; scrollTo(0, 0) }", size
        )
        yield f"{width}x{height} {size}"


@pytest.mark.parametrize("language", LANGUAGES)
def test_nothing_is_clipped_or_out_of_reach(phone, office, language):
    faults = [
        f"{screen}, {size}: {fault}"
        for screen in each_screen(phone, office, language)
        for size in resized(phone.page)
        for fault in phone.page.evaluate(FAULTS)
    ]
    assert faults == []
