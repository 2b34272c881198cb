from dataclasses import fields
from datetime import date

import pytest

from evaluation.errors import InputError
from evaluation.languages import LANGUAGES
from evaluation.water import (
    WaterAnalysis,
    analysis_doubts,
    clogging_hazard,
    eu_reuse_class,
    reuse_category,
    salinity_restriction,
    sodium_adsorption_ratio,
)
from evaluation.water.history import water_history


def effluent(e_coli, bod=10, solids=10, **more):
    return WaterAnalysis(
        faecal_coliforms_per_100_ml=e_coli, bod_mg_l=bod, suspended_solids_mg_l=solids, **more
    )


def words(*notes):
    """The English wording, once every language has given one."""
    worded = {language: " ".join(note.text(language) for note in notes) for language in LANGUAGES}
    return worded["en"]


def said(reuse):
    return words(reuse.finding, *reuse.conditions)


@pytest.mark.parametrize(
    ("coliforms", "bacteria", "level"),
    [(8e6, None, "high"), (8e6, 9e4, "high"), (2e6, 6e6, "high"), (2e6, None, "moderate")],
)
def test_all_bacteria_are_no_fewer_than_the_coliforms(coliforms, bacteria, level):
    hazard = clogging_hazard(
        WaterAnalysis(ph=6.5, faecal_coliforms_per_100_ml=coliforms, bacteria_per_100_ml=bacteria)
    )
    assert hazard.level == level
    assert "slime" in words(*hazard.advice, hazard.factors[-1].label)


def test_few_coliforms_say_nothing_of_the_other_bacteria():
    assert clogging_hazard(WaterAnalysis(faecal_coliforms_per_100_ml=10)).level is None


def test_conductivity_stands_in_for_dissolved_solids_and_says_so():
    (factor,) = clogging_hazard(WaterAnalysis(ec_ds_m=4)).factors
    assert (factor.value, factor.level) == (2560, "high")
    assert "estimated" in words(factor.label)
    assert clogging_hazard(WaterAnalysis(ec_ds_m=4, dissolved_solids_mg_l=1900)).level == "moderate"


@pytest.mark.parametrize(
    ("figure", "most", "word"),
    [("bod_mg_l", 25, "organic"), ("cod_mg_l", 125, "organic"), ("ammonia_mg_l", 0.1, "ammonia")],
)
def test_organic_load_and_ammonia_bring_advice_but_no_level(figure, most, word):
    within, above = (clogging_hazard(WaterAnalysis(**{figure: v})) for v in (most, most * 1.1))
    assert (within.advice, above.level) == ((), None)
    assert word in words(*above.advice)


@pytest.mark.parametrize(
    ("sample", "category", "why"),
    [
        (effluent(10, turbidity_ntu=5), "A", "any food crop"),
        (effluent(10, turbidity_ntu=5.1), "B", "misses EU class A on Turbidity"),
        (effluent(10), "B", "EU class A also needs a figure for Turbidity"),
        (effluent(100, 25, 35, nematode_eggs_per_l=1), "B", "meets the limit for pasture"),
        (effluent(101, nematode_eggs_per_l=2), "C", "Not for pasture"),
        (effluent(1000), "C", "One sample does not establish"),
        (effluent(10_000), "D", "where the limit is 1000"),
        (effluent(10_001), None, "Too high for any EU class: E. coli"),
        (effluent(0, bod=26), None, "Too high for any EU class: BOD"),
        (effluent(None, solids=36), None, "Too high for any EU class: Suspended"),
        (effluent(500, bod=None), None, "EU class C at best. Still to measure: BOD"),
        (WaterAnalysis(), None, "Still to measure: E. coli"),
    ],
)
def test_an_eu_class_needs_every_limit_measured_and_met(sample, category, why):
    reuse = eu_reuse_class(sample)
    assert reuse.category == category
    assert why in said(reuse)


def test_one_water_has_two_letters_and_each_names_its_scheme():
    sample = effluent(1000, nematode_eggs_per_l=0)
    who, eu = reuse_category(sample), eu_reuse_class(sample)
    assert (who.scheme, eu.scheme) == ("who_1989", "eu_2020_741")
    assert "WHO (1989) category A" in said(who)
    assert "EU class C" in said(eu)


@pytest.mark.parametrize(
    ("good", "others", "category"),
    [
        (9, [effluent(1000)], "B"),
        (8, [effluent(1000)], "C"),
        (99, [effluent(1001)], "C"),
        (9, [effluent(50, bod=50)], "B"),
        (9, [effluent(50, bod=51)], None),
        (1, [WaterAnalysis(ph=7)] * 9 + [effluent(500)], "C"),
    ],
)
def test_nine_samples_in_ten_meet_a_limit_and_none_is_far_above(good, others, category):
    assert eu_reuse_class(*[effluent(50)] * good, *others).category == category


@pytest.mark.parametrize(
    ("sar", "severe_below", "none_above"),
    [(0, 0.2, 0.7), (3, 0.3, 1.2), (11.9, 0.5, 1.9), (15, 1.3, 2.9), (40, 2.9, 5.0)],
)
def test_infiltration_follows_fao_29(sar, severe_below, none_above):
    conductivities = (severe_below - 0.01, severe_below, none_above, none_above + 0.01)
    rated = [salinity_restriction(WaterAnalysis(ec_ds_m=ec, sar=sar)) for ec in conductivities]
    assert [each.infiltration for each in rated] == ["severe", "moderate", "moderate", "none"]
    assert all(words(*each.findings) for each in rated)


@pytest.mark.parametrize(
    ("figure", "low", "high"), [("ec_ds_m", 0.7, 3), ("dissolved_solids_mg_l", 450, 2000)]
)
def test_the_restriction_for_the_crop_follows_fao_29(figure, low, high):
    values = (low * 0.99, low, high, high * 1.01, None)
    rated = [salinity_restriction(WaterAnalysis(**{figure: value})) for value in values]
    assert [each.crop for each in rated] == ["none", "moderate", "moderate", "severe", None]
    assert {each.infiltration for each in rated} == {None}


def test_a_sar_beyond_the_table_is_never_called_harmless():
    rated = salinity_restriction(WaterAnalysis(ec_ds_m=6, sar=55))
    assert rated.infiltration is None
    assert "above 40" in words(*rated.findings)


def test_sar_comes_from_the_ions_or_the_hardness_or_the_laboratory():
    # 10 meq/L of sodium over the root of half of 5 + 3.
    ions = WaterAnalysis(sodium_mg_l=229.9, calcium_mg_l=100.2, magnesium_mg_l=36.45, sar=4.9)
    assert sodium_adsorption_ratio(ions) == pytest.approx(5)
    hard = WaterAnalysis(sodium_mg_l=229.9, hardness_mg_l=400.32)
    assert sodium_adsorption_ratio(hard) == pytest.approx(5)
    assert sodium_adsorption_ratio(WaterAnalysis(sodium_mg_l=9, calcium_mg_l=5, sar=2)) == 2
    assert sodium_adsorption_ratio(WaterAnalysis(sodium_mg_l=9, hardness_mg_l=0)) is None
    assert analysis_doubts(ions) == ()


@pytest.mark.parametrize(
    ("figures", "doubt"),
    [
        ({"bacteria_per_100_ml": 900, "faecal_coliforms_per_100_ml": 5e4}, "per mL"),
        ({"bod_mg_l": 120, "cod_mg_l": 40}, "swapped"),
        ({"ec_ds_m": 45, "dissolved_solids_mg_l": 30}, "1 dS/m"),
        ({"hardness_mg_l": 400, "calcium_mg_l": 5, "magnesium_mg_l": 3}, "hardness"),
        ({"sodium_mg_l": 10, "calcium_mg_l": 5, "magnesium_mg_l": 3, "sar": 5}, "SAR"),
    ],
)
def test_a_figure_copied_in_another_unit_is_doubted(figures, doubt):
    (note,) = analysis_doubts(WaterAnalysis(**figures))
    assert doubt in words(note)


def test_conductivity_in_microsiemens_is_refused():
    with pytest.raises(InputError, match="divide µS/cm by 1000"):
        WaterAnalysis(ec_ds_m=1200)


def test_history_is_in_order_and_its_class_forgets_what_is_over_a_year_old():
    samples = [
        (date(2025, 6, 1), effluent(50)),
        (date(2024, 5, 1), effluent(1e6)),
        (date(2025, 1, 1), effluent(700)),
    ]
    history = water_history(samples, "eu_2020_741")
    solids, counts, _ = history.series
    assert [point.value for point in counts.values] == [1e6, 700, 50]
    assert [(limit.value, words(limit.label)) for limit in solids.limits[:2]] == [
        (10, "EU class A up to here"),
        (35, "EU class B, C, D up to here"),
    ]
    assert history.reuse_eu.category == "C"


@pytest.mark.parametrize("scheme", ["who_1989", "eu_2020_741", None])
def test_every_figure_and_limit_has_words(scheme):
    everything = WaterAnalysis(**{field.name: 1 for field in fields(WaterAnalysis)})
    series = water_history([(date(2025, 1, 1), everything)], scheme).series
    assert len({words(each.label) for each in series}) == len(fields(WaterAnalysis))
    assert all(words(limit.label) for each in series for limit in each.limits)
