import pytest
from hypothesis import given
from hypothesis import strategies as st

from evaluation.errors import InputError
from evaluation.field import Conditions, analyse, evaluate
from tests.support.catches import EVEN_ML, codes, placed, unplaced
from tests.support.vectors import VECTORS, vectors

FLOWS = st.lists(st.integers(1, 900).map(lambda flow: flow / 100), min_size=2, max_size=30)


def test_each_lateral_and_position_is_evaluated_from_its_own_emitters():
    details = analyse(placed(EVEN_ML)[::-1])
    assert [line.position for line in details.laterals] == ["first", "1/3", "2/3", "last"]
    for line, volumes_ml in (
        (details.laterals[1], EVEN_ML[4:8]),
        (details.positions[3], EVEN_ML[3::4]),
    ):
        alone = evaluate(placed(volumes_ml))
        assert (line.mean_flow_l_h, line.cuc_pct) == (alone.mean_flow_l_h, alone.cuc_pct)
        assert line.relative_pct == pytest.approx(400 * sum(volumes_ml) / sum(EVEN_ML))


def test_each_emitter_has_its_status_and_averaged_pressure():
    readings = placed([0, None, 4, *EVEN_ML[3:]], pressure_kpa=100)
    emitters = analyse(readings + placed([0], repeat=2, pressure_kpa=90)).emitters
    assert [each.status for each in emitters[:4]] == ["plugged", "not_measured", "suspect", "ok"]
    assert [(each.repeats, each.pressure_kpa) for each in emitters[:2]] == [(2, 95), (0, 100)]


def test_the_curve_runs_from_the_wettest_emitter_to_the_driest():
    curve = analyse(unplaced([3, 5, 6, 10]), Conditions(required_l=15, run_time_h=3)).curve
    assert [point.area_pct for point in curve] == [25, 50, 75, 100]
    assert [point.volume_l for point in curve] == pytest.approx([30, 18, 15, 9])


def test_a_long_curve_is_thinned_but_keeps_its_ends():
    curve = analyse(unplaced(range(1, 1000))).curve
    assert len(curve) == 200
    assert (curve[0].supply_pct, curve[-1].supply_pct) == pytest.approx((199.8, 0.2))


def test_the_sweep_goes_from_1_to_40_litres_around_15_with_the_applied_volumes_fixed():
    details = analyse(placed(EVEN_ML), Conditions(required_l=15))
    assert [point.required_l for point in details.sweep] == pytest.approx(list(range(1, 41)))
    for point in details.sweep:
        fixed = Conditions(required_l=point.required_l, run_time_h=details.result.run_time_h)
        alone = evaluate(placed(EVEN_ML), fixed)
        assert (point.ea_pct, point.es_pct) == pytest.approx((alone.ea_pct, alone.es_pct))


@given(FLOWS, st.integers(1, 100))
def test_the_run_time_is_the_shortest_that_waters_the_chosen_share(flows, adequacy_pct):
    schedule = analyse(unplaced(flows), Conditions(required_l=10), adequacy_pct).schedule

    def run(hours):
        return evaluate(unplaced(flows), Conditions(required_l=10, run_time_h=hours))

    assert run(schedule.run_time_h).adequate_area_pct >= adequacy_pct - 1e-9
    assert run(schedule.run_time_h * 0.9999).adequate_area_pct < adequacy_pct
    assert run(schedule.run_time_h).ea_pct == pytest.approx(schedule.ea_pct)


def test_the_extra_water_is_given_for_an_emitter_and_for_the_block():
    block = Conditions(required_l=8, emitter_spacing_m=0.5, lateral_spacing_m=2, area_ha=1)
    schedule = analyse(unplaced([3.2, 4, 4, 4.8]), block, 100).schedule
    extras = (schedule.extra_water_pct, schedule.extra_water_l, schedule.extra_water_m3)
    assert extras == pytest.approx((25, 2, 20))
    assert schedule.finding.text().startswith("Run for 2 h 30 min")


def test_the_normal_model_asks_no_extra_water_for_half_the_area():
    schedule = analyse(unplaced([3, 4, 5]), Conditions(required_l=8), 50).schedule
    assert (schedule.normal_run_time_h, schedule.normal_extra_water_pct) == (2, 0)


@pytest.mark.parametrize(("flow", "advice"), [(0, "unreachable"), (0.4, "wasteful")])
def test_a_longer_run_is_not_advised_for_clogged_emitters(flow, advice):
    schedule = analyse(unplaced([flow, 4, 4, 4]), Conditions(required_l=8)).schedule
    assert codes([schedule.finding]) == [f"schedule_{advice}"]


@pytest.mark.parametrize("adequacy_pct", [0, 101, float("nan")])
def test_an_impossible_adequacy_is_refused(adequacy_pct):
    with pytest.raises(InputError, match="adequacy_pct"):
        analyse(placed(EVEN_ML), adequacy_pct=adequacy_pct)


def test_the_vectors_that_hold_the_typescript_are_current():
    is_current = VECTORS.read_text(encoding="utf-8") == vectors()
    assert is_current, "run: python -m tests.support.vectors"


def test_an_absurd_run_time_is_not_put_into_words():
    schedule = analyse(unplaced([1e-300] * 4), Conditions(required_l=1e6)).schedule
    assert codes([schedule.finding]) == ["schedule_no_extra"]
