from datetime import timedelta

from api.care.digest import DAYS_AHEAD, due_work_notes
from api.care.schemas import WorkOut
from evaluation.languages import LANGUAGES
from evaluation.notes import text
from tests.support.care import CHLORINE, noted_visit, sick_block, treat
from tests.support.monitored import only_sqlite
from tests.support.pdfs import pdf_pages, pdf_text

pytestmark = only_sqlite


def test_the_longest_plan_fits_one_page_in_every_language(farm):
    source = farm.call("POST", "/water-sources", {"name": "Lagoon", "wastewater": True})["id"]
    water = {"manganese_mg_l": 1, "iron_mg_l": 1, "ph": 8.4, "ammonia_mg_l": 20}
    farm.call("POST", f"/water-sources/{source}/analyses", {"sampled_on": "2025-01-01"} | water)
    block = sick_block(farm, "#set page()", water_source_id=source)
    noted_visit(farm, block, 0.8, flush_water="slime", filter_inlet_kpa=250, filter_outlet_kpa=180)
    granules = {"name": "Granules", "kind": "calcium_hypochlorite", "strength_pct": 65}
    shock = {"regime": "shock", "dose_mg_l": 200, "injector_l_h": 200}
    shock["chlorine_id"] = farm.call("POST", "/products", granules)["id"]
    farm.call("PATCH", f"/blocks/{block}/plan", CHLORINE | shock)

    def printed(**query):
        return farm.api.get(f"/blocks/{block}/plan.pdf", params=query).raise_for_status().content

    for language in LANGUAGES:
        pdf = printed(language=language, units="us")
        words = pdf_text(pdf)
        assert len(pdf_pages(pdf)) == 1
        assert "#set page()" in words and " lb de" in words.replace(" lb of", " lb de")
        assert text("care.safety_never_mix", language) in words
    acid = pdf_text(printed(chemical="acid"))
    assert "Do the bucket test" in acid and "Granules" not in acid


def test_the_week_s_work_is_worded_by_kind_and_person(farm):
    for number in range(13):
        farm.block(f"Block {number}")
    treat(farm, sick_block(farm, "Sick"), "flush", 10.5)
    for kind, days in [("filter", 3), ("acid", 30)]:
        starts_on = (farm.now() + timedelta(days=days)).date().isoformat()
        routine = {"kind": kind, "every_days": 30, "assignee": "Crew", "starts_on": starts_on}
        farm.call("POST", "/routines", routine)

    work = WorkOut.model_validate(farm.get("/work", days_ahead=DAYS_AHEAD))
    _, late, due = (note.text() for note in due_work_notes(work))

    assert late == "Late. Check visit: Sick."
    assert due.startswith("Clean the filter (Crew): Sick, Block 0, ")
    assert due.endswith("Block 10 and 2 more.")
