import json
import statistics
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from evaluation.errors import InputError
from evaluation.field import Conditions, analyse, evaluate, pooled
from evaluation.field.columns import reading_columns
from evaluation.field.evaluator import evaluate_columns
from evaluation.field.result import PERCENT_FIGURES
from tests.support.catches import EVEN_ML, codes, placed, unplaced

FLOW = st.integers(0, 2000).map(lambda hundredths: hundredths / 100)
FLOWS = st.lists(FLOW, min_size=2, max_size=40).filter(any)
TIMED = Conditions(required_l=15, run_time_h=3)


def percentages(result):
    return [getattr(result, f"{figure}_pct") for figure in PERCENT_FIGURES]


def test_each_coefficient_on_flows_worked_by_hand():
    # The mean is 5, the absolute deviations sum to 12 and their squares to 32.
    result = evaluate(unplaced([2, 4, 4, 4, 5, 5, 7, 9]))
    variation = (32 / 7) ** 0.5 / 5
    assert result.cvq_pct == pytest.approx(100 * variation)
    assert result.cuc_pct == pytest.approx(70)
    assert result.cud_pct == pytest.approx(60)
    assert result.cue_pct == pytest.approx(100 - 100 * variation)
    assert result.cuh_pct == pytest.approx(100 - 79.78846 * variation)
    assert result.cua_pct == pytest.approx(50 * (3 / 5 + 5 / 9))
    assert result.extra_water_pct == pytest.approx(100 * 2 / 3)


def test_adequacy_with_a_run_time_on_volumes_worked_by_hand():
    # 9, 15, 18 and 30 L applied: 54 L of the 72 are stored, of the 60 needed.
    result = evaluate(unplaced([3, 5, 6, 10]), TIMED)
    assert (result.basis, result.adequate_area_pct) == ("run_time", 75)
    assert (result.ea_pct, result.es_pct, result.percolation_pct) == pytest.approx((75, 90, 25))
    volumes = statistics.NormalDist.from_samples([9, 15, 18, 30])
    assert result.adequate_area_normal_pct == pytest.approx(100 * (1 - volumes.cdf(15)))


@pytest.mark.parametrize(("n", "lowest"), [(2, 1), (6, 2), (10, 2), (14, 4), (15, 4), (18, 4)])
def test_the_lowest_quarter_rounds_ties_to_even(n, lowest):
    assert evaluate(unplaced(range(1, n + 1))).cud_pct == pytest.approx(
        100 * (lowest + 1) / (n + 1)
    )


def test_negative_coefficients_are_not_clipped():
    result = evaluate(unplaced([0, 0, 0, 4]))
    assert (result.cuc_pct, result.cue_pct) == pytest.approx((-50, -100))


@pytest.mark.parametrize("emitter", ["turbulent", "compensating"])
def test_normal_flows_with_prados_cud_give_his_efficiencies(reference, emitter):
    published = reference("prado-field")[emitter]
    scores = np.array([statistics.NormalDist().inv_cdf((rank + 0.5) / 24) for rank in range(24)])
    rows = zip(*(published[name] for name in ("cud_pct", "ea", "es", "percolation")), strict=True)
    for cud_pct, *shares in rows:
        flows_l_h = 4 * (1 + scores * (cud_pct / 100 - 1) / scores[:6].mean())
        result = evaluate(unplaced(flows_l_h), Conditions(required_l=15))
        assert result.cud_pct == pytest.approx(cud_pct)
        # The single readings were not published, and were not quite normal.
        found = [result.ea_pct, result.es_pct, result.percolation_pct]
        assert found == pytest.approx([100 * share for share in shares], abs=1.3)


@given(FLOWS, st.floats(0.01, 100), st.randoms())
def test_scale_and_order_do_not_matter(flows, scale, random):
    shuffled = random.sample(flows, len(flows))
    before = evaluate(unplaced(flows))
    assert percentages(evaluate(unplaced(shuffled))) == percentages(before)
    scaled = evaluate(unplaced(flow * scale for flow in flows))
    assert percentages(scaled) == pytest.approx(percentages(before), abs=1e-6)
    assert scaled.classes == before.classes


@given(FLOWS, st.floats(0.1, 100), st.floats(0.1, 24))
def test_the_water_balances(flows, required_l, run_time_h):
    result = evaluate(unplaced(flows), Conditions(required_l=required_l, run_time_h=run_time_h))
    applied_l = sum(flows) * run_time_h
    stored_l = result.es_pct / 100 * len(flows) * required_l
    lost_l = sum(max(0, flow * run_time_h - required_l) for flow in flows)
    assert stored_l + lost_l == pytest.approx(applied_l)
    assert result.ea_pct / 100 * applied_l == pytest.approx(stored_l)
    assert result.percolation_pct / 100 * applied_l == pytest.approx(lost_l, abs=1e-9)


@given(FLOWS.filter(lambda flows: len(set(flows)) > 1))
def test_when_the_mean_meets_the_need_efficiency_follows_from_cuc(flows):
    for conditions in (Conditions(), Conditions(required_l=15), Conditions(run_time_h=2)):
        result = evaluate(unplaced(flows), conditions)
        assert [result.ea_pct, result.es_pct] == pytest.approx([(100 + result.cuc_pct) / 2] * 2)
        assert result.adequate_area_normal_pct == pytest.approx(50)


@pytest.mark.parametrize(
    ("conditions", "area_pct"),
    [(Conditions(), 100), (Conditions(required_l=0.3, run_time_h=3), 100), (TIMED, 0)],
)
def test_with_no_spread_the_area_is_all_or_nothing(conditions, area_pct):
    result = evaluate(unplaced([0.1] * 7), conditions)
    assert (result.adequate_area_pct, result.adequate_area_normal_pct) == (area_pct, area_pct)
    assert (result.cvq_pct, result.cud_pct) == (0, 100)


def test_the_basis_is_stated_and_the_missing_amount_derived():
    flows = unplaced([3, 5])
    by_volume = evaluate(flows, Conditions(required_l=10))
    assert (by_volume.run_time_h, codes(by_volume.remarks)) == (2.5, ["basis_required_volume"])
    by_time = evaluate(flows, Conditions(run_time_h=2))
    assert (by_time.required_l, codes(by_time.remarks)) == (8, ["basis_mean_applied"])


def test_the_application_rate_needs_both_spacings():
    spaced = Conditions(emitter_spacing_m=0.5, lateral_spacing_m=2.5)
    assert evaluate(unplaced([2, 3]), spaced).application_rate_mm_h == 2
    assert evaluate(unplaced([2, 3]), Conditions(lateral_spacing_m=2)).application_rate_mm_h is None


def test_pooling_uses_the_readings_and_not_the_mean_of_coefficients():
    result = pooled([[2] * 4, [4] * 4])
    assert (result.n, result.cud_pct) == pytest.approx((8, 100 * 2 / 3))
    assert codes(result.warnings) == ["pooled_mixed"]
    assert pooled([[2, 2.1], [], [2.2, 1.9]]).warnings == ()
    assert pooled([]).n == 0


@given(st.lists(st.lists(st.none() | st.integers(0, 60), max_size=9), min_size=1, max_size=6))
def test_evaluating_many_at_once_equals_evaluating_each(visits):
    each = [placed(volumes[:5]) + placed(volumes[5:], repeat=2) for volumes in visits]
    sizes = [len(readings) for readings in each]
    columns = replace(
        reading_columns([reading for readings in each for reading in readings]),
        count=len(each),
        evaluation=np.repeat(np.arange(len(each)), sizes),
        number=np.concatenate([np.arange(1, size + 1) for size in sizes]),
    )
    conditions = [TIMED if index % 2 else Conditions() for index in range(len(each))]
    assert list(evaluate_columns(columns, conditions)) == list(map(evaluate, each, conditions))


EXTREME = st.none() | st.floats(0, 1e300, exclude_min=True)


@pytest.mark.filterwarnings("error")
@given(st.lists(st.none() | st.floats(0, 10_000), max_size=8), EXTREME, EXTREME, EXTREME)
def test_no_accepted_input_gives_nan_or_infinity(flows, required_l, run_time_h, size):
    conditions = Conditions(
        required_l=required_l,
        run_time_h=run_time_h,
        emitter_spacing_m=size,
        lateral_spacing_m=size,
        area_ha=size,
    )
    details = analyse(unplaced(flows), conditions)
    assert json.loads(json.dumps(details.as_json(), allow_nan=False))["result"]["n"] <= len(flows)


@pytest.mark.parametrize(
    "fields",
    [
        {"required_l": 0},
        {"run_time_h": float("nan")},
        {"plan": "diagonal"},
        {"walk_by_plugged": 5, "walk_by_inspected": 4},
    ],
)
def test_impossible_conditions_are_refused_by_name(fields):
    with pytest.raises(InputError) as refusal:
        evaluate(placed(EVEN_ML), Conditions(**fields))
    assert refusal.value.place == next(iter(fields))
