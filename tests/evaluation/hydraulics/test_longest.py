from dataclasses import replace
from itertools import count

import pytest
from pytest import approx

from evaluation.errors import InputError
from evaluation.hydraulics import (
    Emitter,
    ImpossibleLateral,
    Lateral,
    VariationLimit,
    longest_laterals,
    solve_profile,
)
from evaluation.hydraulics.length.statistical import allowed_head_cv
from evaluation.hydraulics.length.stepwise import stepwise_emitters
from evaluation.hydraulics.step_method import solve_for_inlet

LATERAL = Lateral(Emitter(1.3, 0.5), spacing_m=1.0, diameter_mm=13.6)
TEN_PCT = VariationLimit(10)


def case(lateral=LATERAL, head_m=10, limit=TEN_PCT, **options):
    (found,) = longest_laterals(lateral, [head_m], limit, **options).cases
    return found


def by_trying_every_count(lateral, inlet_m, limit):
    def passes_limit(emitters):
        flows = solve_for_inlet(lateral, emitters, inlet_m).flows_l_h
        return max(flows) / min(flows) - 1 > limit.over_min

    return next(filter(passes_limit, count(1))) - 1


# Somewhere between -4 and -5 %, the first peak of variation only just passes the limit.
@pytest.mark.parametrize("slope_pct", [3, 0, -1, -3, *(-4 - i / 20 for i in range(20)), -8])
def test_the_search_finds_the_first_crossing_that_trying_every_count_finds(slope_pct):
    lateral = replace(LATERAL, slope_pct=slope_pct)
    assert stepwise_emitters(lateral, 10, TEN_PCT) == by_trying_every_count(lateral, 10, TEN_PCT)


def test_a_steeper_descent_can_halve_the_length():
    lengths = [stepwise_emitters(replace(LATERAL, slope_pct=s), 10, TEN_PCT) for s in (-4, -4.95)]
    assert lengths[1] < 0.6 * lengths[0]


@pytest.mark.parametrize("definition", ["over-min", "over-max"])
@pytest.mark.parametrize("head_at", ["inlet", "end"])
def test_one_more_emitter_passes_the_limit_as_it_is_defined(definition, head_at):
    emitters = stepwise_emitters(LATERAL, 10, VariationLimit(20, definition), head_at)
    name = f"flow_variation_{definition.replace('-', '_')}_pct"
    within, beyond = (
        getattr(solve_profile(LATERAL, n, **{f"{head_at}_head_m": 10}), name)
        for n in (emitters, emitters + 1)
    )
    assert within <= 20 < beyond


@pytest.mark.parametrize("head_at", ["inlet", "end"])
def test_the_three_methods_roughly_agree_on_a_level_lateral(head_at):
    found = case(head_at=head_at, cvf_pct=3)
    assert found.closed_form.length_m == approx(found.step_by_step.length_m, rel=0.07)
    assert found.statistical.length_m == approx(found.step_by_step.length_m, rel=0.1)


def test_a_table_has_a_case_for_every_spacing_slope_and_head():
    table = longest_laterals(LATERAL, [5, 10], TEN_PCT, slopes_pct=[0, 1], spacings_m=[0.5, 1])
    assert len(table.cases) == 8
    assert table.cases[-1] == case(replace(LATERAL, slope_pct=1))


def test_a_compensating_lateral_ends_where_its_range_does():
    lateral = replace(LATERAL, emitter=Emitter(4, 0, min_head_m=5))
    found = case(lateral, head_m=20)
    emitters = found.step_by_step.emitters
    ends = [solve_profile(lateral, n, inlet_head_m=20).end_head_m for n in (emitters, emitters + 1)]
    assert ends[1] < 5 <= ends[0]
    assert found.closed_form.reason.code == "lateral.needs_positive_x"
    assert found.statistical.reason.code == "lateral.needs_positive_x"


@pytest.mark.parametrize(
    ("changes", "options", "method", "code"),
    [
        ({"slope_pct": 1}, {}, "closed-form", "needs_level"),
        ({}, {"cvf_pct": 5, "cvq_pct": 4}, "statistical", "cvq_below_cvf"),
        ({}, {"cvf_pct": 5, "cvq_pct": 5}, "statistical", "cvq_below_cvf"),
        ({"emitter": Emitter(4, 0)}, {}, "step-by-step", "pressure_fails_first"),
        ({"emitter": Emitter(4, 0)}, {"head_at": "end"}, "step-by-step", "pressure_fails_first"),
        ({"emitter": Emitter(4, 1e-9)}, {}, "closed-form", "pressure_fails_first"),
        ({"emitter": Emitter(4, 0.03)}, {}, "statistical", "spread_too_wide"),
        ({"emitter": Emitter(4, 0.1, 15)}, {}, "step-by-step", "head_outside_range"),
        ({"slope_pct": 100, "spacing_m": 20}, {}, "step-by-step", "no_emitter_fits"),
        (
            {"diameter_mm": 200, "spacing_m": 0.05},
            {"head_at": "end"},
            "step-by-step",
            "never_reached",
        ),
    ],
)
def test_a_method_with_no_answer_gives_its_reason(changes, options, method, code):
    answer = case(replace(LATERAL, **changes), **options).answer(method)
    assert (answer.length_m, answer.reason.code) == (None, f"lateral.{code}")


@pytest.mark.parametrize("x", [0.2, 0.5, 1.0, 1.3])
def test_the_allowed_head_variation_solves_its_equation(x):
    cv = allowed_head_cv(5, 3, x)
    assert (0.03**2 + x * x * cv * cv) ** 0.5 / (1 + (x * x - x) / 2 * cv * cv) == approx(0.05)


def test_a_table_that_would_take_long_is_refused():
    with pytest.raises(InputError, match="would have 900"):
        longest_laterals(LATERAL, [10] * 30, TEN_PCT, slopes_pct=[0] * 30)
    wide = replace(LATERAL, diameter_mm=200, spacing_m=0.05)
    with pytest.raises(ImpossibleLateral, match="12 cases or fewer"):
        longest_laterals(wide, [10] * 400, TEN_PCT, head_at="end")
