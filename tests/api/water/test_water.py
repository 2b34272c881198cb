import pytest

from tests.support.monitored import only_sqlite


@pytest.fixture
def analyses(farm):
    source = farm.call("POST", "/water-sources", {"name": "Pond", "wastewater": True})
    return f"/water-sources/{source['id']}/analyses"


def test_analyses_are_rated_listed_newest_first_and_can_be_brought_back(farm, analyses):
    figures = {
        "iron_mg_l": 2.0,
        "ph": 7.5,
        "nematode_eggs_per_l": 0,
        "faecal_coliforms_per_100_ml": 5e4,
    }
    new = farm.call("POST", analyses, {"sampled_on": "2025-03-01"} | figures)
    old = farm.call("POST", analyses, {"sampled_on": "2024-03-01", "ph": 6.5})
    levels = {factor["factor"]: factor["level"] for factor in new["hazard"]["factors"]}
    assert levels == {"ph": "moderate", "iron_mg_l": "high"}
    assert (new["nematode_eggs_per_l"], new["manganese_mg_l"]) == (0, None)
    assert (new["reuse"]["category"], old["reuse"]["category"]) == ("B", None)
    assert farm.get(analyses)["items"] == [new, old]
    farm.call("DELETE", f"/water-analyses/{new['id']}")
    assert farm.get(analyses)["items"] == [old]
    assert farm.call("POST", f"/water-analyses/{new['id']}/restore") == new


@only_sqlite
def test_an_impossible_or_empty_analysis_and_a_stranger_are_refused(farm, api, analyses):
    for figures in ({}, {"ph": 15}, {"iron_mg_l": -1}, {"total_coliforms": 10}):
        answer = farm.api.post(analyses, json={"sampled_on": "2025-03-01"} | figures)
        assert answer.status_code == 422
    good = {"sampled_on": "2025-03-01", "ph": 7}
    stored, stranger = farm.call("POST", analyses, good), api("owner", "Other farm")
    assert api("viewer").post(analyses, json=good).status_code == 403
    assert stranger.post(analyses, json=good).status_code == 404
    assert stranger.get(analyses).status_code == 404
    assert stranger.delete(f"/water-analyses/{stored['id']}").status_code == 404


def test_the_farm_chooses_the_scheme_of_a_history_but_not_what_reuse_means(farm, analyses):
    history = analyses.replace("/analyses", "/history")
    assert farm.get(history)["series"] == []
    effluent = {"bod_mg_l": 20, "suspended_solids_mg_l": 30, "nematode_eggs_per_l": 0}
    for day, count in (("2025-03-01", 1000), ("2025-01-01", 80), ("2025-02-01", 9e9)):
        figures = effluent | {"sampled_on": day, "faecal_coliforms_per_100_ml": count}
        last = farm.call("POST", analyses, figures)
    farm.call("DELETE", f"/water-analyses/{last['id']}")
    assert farm.get(history)["scheme"] == "who_1989"
    farm.call("PATCH", "/farm", {"reuse_scheme": "eu_2020_741"})
    found = farm.get(history)
    assert (found["scheme"], found["reuse_eu"]["category"]) == ("eu_2020_741", "C")
    assert [point["value"] for point in found["series"][1]["values"]] == [80, 1000]
    newest = farm.get(analyses)["items"][0]
    assert [(newest[key]["scheme"], newest[key]["category"]) for key in ("reuse", "reuse_eu")] == [
        ("who_1989", "A"),
        ("eu_2020_741", "C"),
    ]
    well = farm.call("POST", "/water-sources", {"name": "Well"})
    assert farm.get(f"/water-sources/{well['id']}/history")["scheme"] is None


@only_sqlite
def test_advice_to_chlorinate_never_comes_without_its_cautions(farm, analyses):
    hard_to_treat = {"sampled_on": "2025-03-01", "manganese_mg_l": 2, "iron_mg_l": 0, "ph": 8.4}
    assert farm.call("POST", analyses, hard_to_treat)["cautions"] == []
    slimy = farm.call("POST", analyses, hard_to_treat | {"faecal_coliforms_per_100_ml": 8e6})
    assert [note["code"] for note in slimy["cautions"]] == [
        "care.caution_manganese",
        "care.caution_ph",
    ]
