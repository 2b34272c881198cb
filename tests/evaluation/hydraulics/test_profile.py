import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import fsolve

from evaluation.errors import InputError
from evaluation.field.uniformity import uniformity
from evaluation.hydraulics import (
    Blasius,
    Emitter,
    FittedLoss,
    HazenWilliams,
    ImpossibleLateral,
    InsertionLoss,
    Lateral,
    SwameeJain,
    christiansen_formula,
    equal_outlet_factors,
    solve_profile,
)
from evaluation.hydraulics.description import LateralDescription
from evaluation.hydraulics.quantities import viscosity_m2_s
from evaluation.hydraulics.step_method import step_from_end

DRIPLINE = Lateral(Emitter(0.707, 0.47), spacing_m=0.5, diameter_mm=14.6, kl=0.3)
COMPENSATING = Lateral(Emitter(2.0, 0.0, 5.0, 35.0), spacing_m=0.5, diameter_mm=14.0, kl=1.2)


def codes(profile):
    return [note.code for note in profile.warnings]


def test_one_segment_loses_what_darcy_weisbach_and_kl_give_by_hand():
    lateral = Lateral(Emitter(500, 0), spacing_m=10, diameter_mm=16, slope_pct=2, kl=0.5)
    velocity = 500 / 3.6e6 / (math.pi * 0.016**2 / 4)
    kinetic = velocity**2 / (2 * 9.807)
    factor = 0.3164 * (velocity * 0.016 / 1.004e-6) ** -0.25
    profile = solve_profile(lateral, 1, inlet_head_m=10)
    assert profile.friction_loss_m == approx(factor * 10 / 0.016 * kinetic)
    assert profile.local_loss_m == approx(0.5 * kinetic)
    assert profile.end_head_m == approx(10 - profile.friction_loss_m - 0.5 * kinetic - 0.2)


def test_the_walk_agrees_with_solving_all_heads_at_once():
    lateral, count = replace(DRIPLINE, slope_pct=-1.5, diameter_mm=8), 60
    gradient, local = lateral.gradient(), lateral.local_loss()

    def imbalance(heads):
        carried = np.cumsum((0.707 * heads**0.47)[::-1])[::-1]
        drops = [0.5 * gradient(flow, 1) + local(flow) - 0.0075 for flow in carried]
        return 10 - np.cumsum(drops) - heads

    heads = fsolve(imbalance, np.full(count, 10.0))
    assert solve_profile(lateral, count, inlet_head_m=10).head_m == approx(heads, rel=1e-7)


def test_solving_from_either_end_gives_the_same_lateral():
    from_inlet = solve_profile(DRIPLINE, 200, inlet_head_m=10)
    from_end = solve_profile(DRIPLINE, 200, end_head_m=from_inlet.end_head_m)
    assert from_end.inlet_head_m == approx(10)


@pytest.mark.parametrize(("celsius", "table"), [(5, 1.519), (25, 0.893), (40, 0.658), (60, 0.474)])
def test_viscosity_follows_the_usual_table(celsius, table):
    assert viscosity_m2_s(celsius) == approx(table * 1e-6, rel=0.004)


def test_warm_water_loses_less_head():
    cold, warm = (
        solve_profile(replace(DRIPLINE, temperature_c=celsius), 200, inlet_head_m=10)
        for celsius in (5, 40)
    )
    assert warm.friction_loss_m < 0.9 * cold.friction_loss_m


def test_the_friction_factor_has_no_jump_between_regimes():
    for edge in (2_000, 4_000, 100_000):
        assert Blasius().factor(edge - 1e-3) == approx(Blasius().factor(edge + 1e-3), rel=1e-5)
    assert Blasius().factor(1e6) == approx(0.0116, rel=0.01)


def test_hazen_williams_and_fitted_laws_give_their_formulas():
    expected = 10.67 * (1000 / 3.6e6 / 150) ** 1.852 / 0.02**4.871
    assert HazenWilliams(150).gradient(20, 1e-6)(1000, 5) == approx(expected)
    fitted = FittedLoss(a=0.4, m=1.75, n=4.7, e=0.1).gradient(16, 1e-6)
    assert fitted(300, 4) == approx(0.4 * 300**1.75 / 16**4.7 / 4**0.1)


def test_compensating_emitters_hold_their_flow_in_range_and_lose_it_below():
    short = solve_profile(COMPENSATING, 200, inlet_head_m=20)
    assert (short.inflow_l_h, short.flow_variation_over_min_pct) == (400, 0)
    assert short.warnings == []
    long = solve_profile(COMPENSATING, 450, inlet_head_m=20)
    assert long.flow_l_h[0] == 2
    assert long.flow_l_h[-1] == approx(2 * math.sqrt(long.end_head_m / 5))
    assert long.warnings[0].params == {"count": sum(head < 5 for head in long.head_m)}


def test_a_compensating_emitter_with_no_range_is_not_trusted_silently():
    lateral = replace(COMPENSATING, emitter=Emitter(2.0, 0.0))
    assert "lateral.range_unknown" in codes(solve_profile(lateral, 200, inlet_head_m=20))


def test_expected_uniformity_matches_a_large_random_sample():
    profile = solve_profile(DRIPLINE, 300, inlet_head_m=10, cvf_pct=6, emitters_per_plant=4)
    made = np.random.default_rng(1).normal(1, 0.06, (1000, 300))
    drawn, expected = uniformity((made * profile.flow_l_h).ravel()), profile.uniformity
    assert expected.with_manufacture.cud_pct == approx(drawn.cud_pct, abs=0.1)
    assert expected.with_manufacture.cvq_pct == approx(drawn.cvq_pct, abs=0.1)
    least_share = profile.min_flow_l_h / profile.mean_flow_l_h
    assert expected.design_eu_pct == approx(100 * (1 - 1.27 * 0.06 / 2) * least_share)


def test_flushing_sends_the_asked_velocity_out_of_the_end():
    flush = solve_profile(DRIPLINE, 200, inlet_head_m=10, flush_velocity_m_s=0.5).flushing
    assert flush.outflow_l_h == approx(0.5 * math.pi * 0.0146**2 / 4 * 3.6e6)
    solution = step_from_end(DRIPLINE, 200, 1.0, flush.outflow_l_h)
    assert flush.inflow_l_h == approx(flush.outflow_l_h + sum(solution.flows_l_h))
    assert flush.inlet_head_m == approx(1 + solution.friction_loss_m + solution.local_loss_m)


def test_flushing_downhill_never_relies_on_suction():
    flush = solve_profile(replace(DRIPLINE, slope_pct=-10), 100, inlet_head_m=10).flushing
    assert flush.inlet_head_m == approx(1, abs=1e-4)


def test_a_lateral_that_its_own_pressure_cannot_flush_is_flagged():
    assert "lateral.flush_needs_more" in codes(solve_profile(DRIPLINE, 400, inlet_head_m=5))


@pytest.mark.parametrize(
    ("lateral", "emitters", "heads", "code"),
    [
        (replace(DRIPLINE, slope_pct=12), 200, {"inlet_head_m": 10}, "runs_out_uphill"),
        (replace(DRIPLINE, slope_pct=9.99), 200, {"inlet_head_m": 10.002}, "runs_out"),
        (DRIPLINE, 5000, {"inlet_head_m": 10}, "runs_out"),
        (replace(DRIPLINE, emitter=Emitter(2, 0)), 900, {"inlet_head_m": 10}, "runs_out"),
        (replace(DRIPLINE, emitter=Emitter(1, 1.2)), 9000, {"end_head_m": 10}, "inlet_too_high"),
        (replace(DRIPLINE, slope_pct=-20), 200, {"end_head_m": 5}, "end_too_low"),
    ],
)
def test_an_impossible_lateral_is_refused_with_its_reason(lateral, emitters, heads, code):
    with pytest.raises(ImpossibleLateral) as refused:
        solve_profile(lateral, emitters, **heads)
    assert refused.value.note.code == f"lateral.{code}"


@pytest.mark.parametrize("bad", [math.nan, math.inf, -1, 0])
def test_an_unusable_size_is_refused_by_name(bad):
    with pytest.raises(InputError, match="diameter"):
        replace(DRIPLINE, diameter_mm=bad)
    with pytest.raises(InputError, match="inlet head"):
        solve_profile(DRIPLINE, 10, inlet_head_m=bad)


def logarithmic(low, high):
    return st.floats(math.log(low * 1.001), math.log(high * 0.999)).map(math.exp)


@settings(max_examples=200)
@given(
    lateral=st.builds(
        Lateral,
        st.builds(Emitter, logarithmic(1e-4, 5000), st.floats(-0.5, 1.5), st.none() | st.just(4.0)),
        spacing_m=logarithmic(0.02, 50),
        diameter_mm=logarithmic(2, 200),
        slope_pct=st.floats(-100, 100) | st.floats(-3, 3),
        kl=st.floats(0, 50),
        insertion=st.none() | st.just(InsertionLoss(1e-3, 3.5)),
        law=st.sampled_from(
            [Blasius(), SwameeJain(), HazenWilliams(), FittedLoss(1e-6, 2.5, e=0.5)]
        ),
    ),
    emitters=st.integers(1, 300),
    inlet_m=logarithmic(0.05, 300),
)
def test_any_lateral_is_refused_or_balances_its_heads_and_flows(lateral, emitters, inlet_m):
    try:
        profile = solve_profile(lateral, emitters, inlet_head_m=inlet_m, cvf_pct=5)
    except ImpossibleLateral:
        return
    lost_m = profile.friction_loss_m + profile.local_loss_m + profile.rise_m
    assert profile.end_head_m + lost_m == approx(inlet_m, rel=1e-3)
    assert sum(profile.flow_l_h) == approx(profile.inflow_l_h)
    assert min(profile.head_m) > 0


def test_christiansens_formula_matches_the_sum_it_stands_for():
    assert christiansen_formula(1, 1.75) == 1
    for factor in equal_outlet_factors([2, 5, 40, 1000], m=2):
        assert factor.formula == approx(factor.stepwise)


def describe(**values):
    return LateralDescription(k=0.2417, x=0.47, spacing_m=0.5, diameter_mm=14.6, **values).build()


def test_k_is_converted_from_its_pressure_unit():
    assert describe(k_pressure_unit="kpa").emitter.flow_l_h(100 / 9.807) == approx(
        0.2417 * 100**0.47
    )


def test_a_laws_constant_chooses_that_law_and_two_laws_are_refused():
    assert describe(hazen_williams_c=150).law == HazenWilliams(150)
    assert describe(friction="swamee-jain").law == SwameeJain()
    with pytest.raises(InputError, match="choose one law, not blasius and fitted"):
        describe(friction="blasius", loss_a=1e-6, loss_m=1.75)
    with pytest.raises(InputError, match="give both a and b"):
        describe(insertion_a=1e-7)
