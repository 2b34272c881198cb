import pytest

from evaluation.errors import InputError
from evaluation.water import WaterAnalysis, clogging_hazard, reuse_category


@pytest.mark.parametrize(
    ("factor", "low", "high"),
    [
        ("suspended_solids_mg_l", 50, 100),
        ("ph", 7, 8),
        ("dissolved_solids_mg_l", 500, 2000),
        ("manganese_mg_l", 0.1, 1.5),
        ("iron_mg_l", 0.2, 1.5),
        ("hydrogen_sulfide_mg_l", 0.2, 2),
        ("bacteria_per_100_ml", 10_000 * 100, 50_000 * 100),
    ],
)
def test_the_moderate_band_includes_both_its_ends(factor, low, high):
    rated = [
        clogging_hazard(WaterAnalysis(**{factor: v})) for v in (low * 0.99, low, high, high * 1.01)
    ]
    assert [hazard.level for hazard in rated] == ["low", "moderate", "moderate", "high"]
    assert [bool(hazard.advice) for hazard in rated] == [False, True, True, True]
    assert all(note.text("pt") for note in (rated[3].factors[0].label, *rated[3].advice))


def test_pletsch_effluent_is_rated_by_what_was_measured_and_has_no_category_without_eggs(reference):
    for sample in reference("pletsch-wastewater")["effluent"]:
        analysis = WaterAnalysis(
            ph=sample["ph"],
            iron_mg_l=sample["iron_mg_l"],
            manganese_mg_l=sample["manganese_mg_l"],
            faecal_coliforms_per_100_ml=sample["e_coli_per_100_ml"],
        )
        hazard = clogging_hazard(analysis)
        assert [factor.level for factor in hazard.factors[:3]] == ["moderate", "low", "moderate"]
        # A million E. coli are enough to rate the bacteria too.
        rated = 4 if sample["e_coli_per_100_ml"] >= 1e6 else 3
        assert f"{rated} of the 7" in hazard.finding.text()
        assert reuse_category(analysis).category is None


def test_nothing_measured_is_not_a_low_hazard():
    assert clogging_hazard(WaterAnalysis()).level is None


@pytest.mark.parametrize(
    ("eggs", "coliforms", "category", "condition"),
    [
        (0, 200, "A", "lawns_allowed"),
        (1, 1000, "A", "lawns_excluded"),
        (1, 1001, "B", "fruit_trees"),
        (1.1, 0, "C", "primary_treatment"),
        (5, None, None, "hygiene"),
        (None, 10, None, "hygiene"),
        (None, None, None, "hygiene"),
    ],
)
def test_reuse_category_comes_with_its_conditions(eggs, coliforms, category, condition):
    reuse = reuse_category(
        WaterAnalysis(nematode_eggs_per_l=eggs, faecal_coliforms_per_100_ml=coliforms)
    )
    assert reuse.category == category
    assert {f"water.condition_{condition}", "water.condition_local_rules"} <= {
        note.code for note in reuse.conditions
    }
    assert all(note.text("es") for note in (reuse.finding, *reuse.conditions))


@pytest.mark.parametrize("figures", [{"ph": 15}, {"iron_mg_l": -1}, {"iron_mg_l": float("nan")}])
def test_an_impossible_figure_is_refused_by_name(figures):
    with pytest.raises(InputError, match=next(iter(figures))):
        WaterAnalysis(**figures)
