"""The published bench and lateral tables, each to the precision that its source allows."""

import pytest
from pytest import approx

from evaluation.hydraulics import SwameeJain, lateral_factors, solve_profile
from tests.support import published
from tests.support.published import EPANET, MELO, PLETSCH, VIEIRA, agrees_to_printed_digits

EDGE_CASES = published.load("epanet-edge-laterals")["laterals"]


def test_four_emitter_curves_agree_to_every_printed_digit():
    curves = published.emitter_curves()
    assert len(curves) == 4
    for name, printed, curve in curves:
        for key in ("k", "x", "r2"):
            assert round(getattr(curve, key), 4) == printed[key], (name, key)
        assert (curve.regime, curve.poor_fit) == ("turbulent", False)


def test_vieiras_variation_and_its_classes():
    curve, table = published.vieira_test(), VIEIRA["table3"]
    assert round(curve.mean_cvf_pct, 2) == table["mean_cvf_pct"]
    assert [step.sd_l_h for step in curve.pressures] == approx(table["sd_l_h"], abs=0.001)
    assert table["classes"].items() <= curve.cvf_classes.items()


def test_vieiras_fitted_and_catalogue_flows():
    curve, table = published.vieira_test(), VIEIRA["table4"]
    fitted = [step.fitted_flow_l_h for step in curve.pressures]
    assert [round(flow, 3) for flow in fitted[:-1]] == table["fitted_flow_l_h"][:-1]
    assert fitted[-1] == approx(table["fitted_flow_l_h"][-1], abs=0.002)
    assert curve.catalogue[0].deviation_pct == approx(100 * (0.633 / 0.679 - 1))
    assert curve.catalogue[-1].deviation_pct == approx(100 * (1.321 / 1.25 - 1))


def test_pletschs_tukey_letters_and_classes_at_every_pressure():
    test = published.pletsch_test()
    letters = [[age.letters for age in step.tests] for step in test.use]
    assert letters == [PLETSCH["tukey_5_pct_at_every_pressure"]] * 9
    classes, worn = PLETSCH["classes_at_1000_h"], test.curves[-1].pressures
    assert [s.classes["cue"].replace("_", " ") for s in worn] == classes["cue_favetta_botrel_2001"]
    assert [s.classes["cvf"] for s in worn] == classes["cvq_abnt_1987_point"]


def test_vieiras_diameter_law():
    found, printed = published.vieira_diameter(), VIEIRA["table5"]["fit"]
    assert found.c == approx(printed["c"], abs=0.001)
    assert agrees_to_printed_digits(printed["d"], found.d)
    assert round(found.r2, 4) == 0.9519


def test_zars_f_is_51_22():
    found = published.vieira_pooling()
    assert round(found.f, 2) == VIEIRA["table8"]["f"]
    assert (found.df_between, found.df_within, found.can_pool) == (6, 162, False)


def test_the_2_m_column_of_christiansens_factor():
    printed, factors = zip(*published.vieira_factors(), strict=True)
    assert tuple(round(factor.stepwise, 4) for factor in factors) == printed


def test_christiansens_factor_does_not_fall_with_pressure_as_misprinted():
    low, high = (lateral_factors(published.rain_tape(), [10, 700], head) for head in (2, 10))
    assert high[0].stepwise == approx(low[0].stepwise, abs=1e-4)
    assert high[1].stepwise > low[1].stepwise


def test_vieiras_108_lengths_are_within_2_percent():
    rows = list(published.vieira_lengths())
    assert sum(len(lengths) for _, lengths in rows) == 108
    for row, lengths in rows:
        assert lengths == approx(row["length_m"], rel=0.02), row


def test_vieiras_ten_percent_lateral_really_varies_by_5_7():
    profile = solve_profile(published.rain_tape(), round(109.8 / 0.3), inlet_head_m=10)
    assert round(profile.flow_variation_over_max_pct, 1) == 5.7


@pytest.mark.parametrize("kind", ["turbulent", "compensating"])
def test_prados_head_and_flow_variations(kind):
    for _, printed, computed, _, _ in published.prado_limits(kind):
        assert round(computed, 1) == printed
    for _, _, printed, computed in published.prado_variations(kind):
        assert round(computed, 1) == printed


def test_prados_lengths_follow_for_the_turbulent_emitter_only():
    assert [round(row[4]) for row in published.prado_limits("turbulent")] == [63, 80, 90, 98]
    compensating = [round(row[4]) for row in published.prado_limits("compensating")]
    assert (compensating[0], compensating[-1]) == (106, 143)


def test_melos_eight_equivalent_lengths_and_k3():
    emitters, lengths = zip(*published.melo_lengths(), strict=True)
    assert len(lengths) == 8
    assert lengths == approx([emitter["le_m"] for emitter in emitters], rel=0.015)
    for mil in (26, 36):
        a, printed = (MELO["friction"][f"{name}_{mil}_mil"] for name in ("a", "k3"))
        assert agrees_to_printed_digits(printed, published.k3(a))


def test_142_of_144_microsprinkler_lengths_are_within_one_emitter():
    cells = [
        (row["nozzle_mm"], row["dn"], row["slope_pct"], spacing, printed, computed)
        for row, lengths in published.naan_lengths()
        for spacing, printed, computed in zip(range(1, 7), row["length_m"], lengths, strict=True)
    ]
    assert len(cells) == 144
    further = [cell for cell in cells if abs(cell[4] - cell[5]) > cell[3]]
    assert further == [(1.4, 16, 5, 2, 24, 14), (1.4, 16, -5, 1, 9, 11)]


@pytest.mark.parametrize("case", EPANET + EDGE_CASES, ids=lambda case: case.get("case", "typical"))
def test_epanet_laterals_agree_within_1_percent_and_closer_with_its_own_law(case):
    for law, tolerance in ((None, 0.01), (SwameeJain(), 0.003)):
        profile = published.epanet_profile(case, law)
        assert profile.end_head_m == approx(case["end_head_m"], rel=tolerance)
        assert profile.inflow_l_h == approx(case["inflow_l_h"], rel=tolerance)


def test_the_docs_page_shows_what_the_code_computes():
    page = published.PAGE.read_text(encoding="utf-8")
    assert page == published.refreshed(page), "run: python -m tests.support.published"
