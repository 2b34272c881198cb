import numpy as np
import pytest
from scipy.special import ndtr, stdtrit

from benchmarks.interval_coverage import EFFORTS, POPULATIONS, SOUND_OR_PLUGGED, coverage
from evaluation.field import Conditions, evaluate
from evaluation.field.distributions import normal_cdf, student_t_95
from evaluation.field.findings import settling
from tests.support.catches import EVEN_ML, codes, placed, unplaced


def evenly_spread(n, cv):
    steps = np.linspace(-1, 1, n)
    return unplaced(1 + cv * steps / steps.std(ddof=1))


@pytest.mark.parametrize(("cue_pct", "reach_pct"), [(90, 3.5), (80, 7.3)])
def test_cue_limits_for_18_well_behaved_emitters_are_the_published_ones(cue_pct, reach_pct):
    interval = evaluate(evenly_spread(18, 1 - cue_pct / 100)).intervals.cue
    # The source prints 3.5 where the formula gives 3.55.
    expected = pytest.approx((cue_pct - reach_pct, cue_pct + reach_pct), abs=0.06)
    assert (interval.low_pct, interval.high_pct) == expected


def walked(plugged, inspected=300):
    return Conditions(walk_by_plugged=plugged, walk_by_inspected=inspected)


def covered(population, *effort):
    return coverage(POPULATIONS[population], *effort, samples=2000, emitters=100_000)


@pytest.mark.parametrize(
    ("population", "least_pct"),
    [("Normal, CV 5 %", 91), ("Skewed low (beta 8, 2), CV 15 %", 86), ("15 % plugged", 88)],
)
def test_coverage_of_cuc_and_cue_with_16_emitters_is_as_documented(population, least_pct):
    found = covered(population, 16)
    assert all(least_pct < found[figure].held_pct < 97 for figure in ("cuc", "cue")), found


@pytest.mark.parametrize("population", SOUND_OR_PLUGGED)
def test_the_interval_of_cud_holds_the_whole_blocks_with_any_effort(population):
    assert min(covered(population, *effort)["cud"].held_pct for effort in EFFORTS) > 92


@pytest.mark.parametrize(
    ("population", "widest_pct"), [("Normal, CV 5 %", 10), ("2 % plugged", 15), ("5 % plugged", 20)]
)
def test_a_walk_by_of_300_makes_the_interval_narrow_enough_to_use(population, widest_pct):
    assert covered(population, 16, 300)["cud"].width_pct < widest_pct


def test_without_a_walk_by_the_advice_is_a_walk_by_and_not_more_catches():
    result = evaluate(placed(EVEN_ML))
    interval = result.intervals.cud
    assert (interval.more_emitters, interval.walk_by_emitters) == (None, 300)
    assert interval.low_pct < 50 < result.cud_pct == pytest.approx(result.block_cud_pct)
    assert "walk by 300" in result.remarks[0].text()


def test_a_clean_walk_by_settles_an_even_block():
    result = evaluate(placed(EVEN_ML), walked(0))
    assert (result.intervals.cud.more_emitters, result.intervals.cud.walk_by_emitters) == (0, None)
    assert codes([result.finding, *result.remarks]) == ["finding", "walk_by", "basis_mean_applied"]


@pytest.mark.parametrize("inspected", [40, 200, 1000])
def test_plugs_seen_on_foot_leave_nothing_excellent_and_settled(inspected):
    result = evaluate(placed(EVEN_ML), walked(15 * inspected // 100, inspected))
    assert result.cud_pct == evaluate(placed(EVEN_ML)).cud_pct
    assert result.classes.cud == "excellent" != result.classes.block_cud
    assert "excellent" not in result.finding.text()
    assert result.intervals.cud.high_class != "excellent"
    assert all(each.low_class != "excellent" for each in vars(result.intervals).values())


def test_a_walk_by_that_the_catches_contradict_is_set_aside_and_asked_for_again():
    result = evaluate(placed([0] * 4 + EVEN_ML[4:]), walked(0))
    assert result.block_cud_pct == 0
    assert codes(result.remarks)[:3] == ["needs_walk_by", "walk_by", "walk_by_set_aside"]


@pytest.mark.parametrize("cv", [0.07, 0.135, 0.15, 0.23])
def test_the_catches_asked_for_do_settle_the_class_and_a_third_as_many_do_not(cv):
    def asked(more):
        return evaluate(evenly_spread(16 + more, cv), walked(0, 1000)).intervals.cud.more_emitters

    assert asked(asked(0)) == 0
    assert asked(asked(0) // 3) > 0


def test_hundreds_of_catches_are_counted_but_never_advised():
    near, far = (evaluate(evenly_spread(16, cv), walked(0, 1000)) for cv in (0.09, 0.07))
    assert near.intervals.cud.more_emitters > 100
    assert codes([near.remarks[0], settling(near, "block_cud")]) == ["on_boundary", "settle_many"]
    assert codes([far.remarks[0], settling(far, "block_cud")]) == ["unsettled", "settle_more"]


def test_a_value_on_a_boundary_is_not_promised_a_settlement():
    result = evaluate(unplaced([3, 4, 4, 5] * 4), walked(0))
    assert result.intervals.cud.more_emitters is None
    assert codes(result.remarks)[0] == "on_boundary"


def test_limits_hold_the_estimate_and_stay_within_what_is_possible():
    random = np.random.default_rng(3)
    for n, inspected in zip(random.integers(4, 40, 200), random.integers(0, 400, 200), strict=True):
        flows = [2, *random.lognormal(0, random.random(), n) * (random.random(n) > random.random())]
        result = evaluate(unplaced(flows), walked(random.integers(inspected + 1), inspected))
        assert 0 <= result.intervals.cud.low_pct <= result.block_cud_pct
        assert result.block_cud_pct <= result.intervals.cud.high_pct <= 100


def test_a_walk_by_count_gets_wilsons_interval():
    remark = evaluate(placed(EVEN_ML), walked(5, 100)).remarks[1]
    assert "5 plugged of 100: 5.0 % (likely 2.2 % to 11.2 %)." in remark.text()


def test_the_distribution_functions_are_scipys():
    degrees = [*range(2, 130), 1000, 999_999]
    expected = stdtrit(degrees, 0.975).tolist()
    assert [student_t_95(each) for each in degrees] == pytest.approx(expected, abs=5e-8)
    scores = np.array([-np.inf, *np.linspace(-9, 9, 73), np.inf, np.nan])
    np.testing.assert_allclose(normal_cdf(scores), ndtr(scores), rtol=1e-12)
