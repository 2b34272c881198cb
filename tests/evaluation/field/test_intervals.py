import numpy as np
import pytest
from scipy.special import ndtr, stdtrit

from benchmarks.interval_coverage import POPULATIONS, coverage_pct
from evaluation.field import Conditions, evaluate
from evaluation.field.distributions import normal_cdf, student_t_95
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


@pytest.mark.parametrize(
    ("population", "least_pct"),
    [("Normal, CV 5 %", 91), ("Skewed low (beta 8, 2), CV 15 %", 86), ("15 % plugged", 88)],
)
def test_coverage_with_16_emitters_is_as_documented(population, least_pct):
    held = coverage_pct(POPULATIONS[population], 16, samples=3000, emitters=100_000)
    assert all(least_pct < share_pct < 97 for share_pct in held.values()), held


def test_a_settled_class_needs_no_remark():
    result = evaluate(placed(EVEN_ML))
    assert result.intervals.cud.more_emitters == 0
    assert codes(result.remarks) == ["basis_mean_applied"]


def test_the_emitters_asked_for_do_settle_the_class_and_half_as_many_do_not():
    result = evaluate(evenly_spread(16, 0.135))
    interval = result.intervals.cud
    assert (interval.low_class, interval.high_class) == ("good", "excellent")
    assert f"about {interval.more_emitters}" in result.remarks[0].text()
    assert (
        evaluate(evenly_spread(16 + interval.more_emitters, 0.135)).intervals.cud.more_emitters == 0
    )
    assert evaluate(
        evenly_spread(16 + interval.more_emitters // 2, 0.135)
    ).intervals.cud.more_emitters


def test_a_value_on_a_boundary_is_not_promised_a_settlement():
    result = evaluate(unplaced([3, 4, 4, 5] * 4))
    assert result.intervals.cud.more_emitters is None
    assert codes(result.remarks)[0] == "on_boundary"


def test_limits_stay_within_what_is_possible():
    interval = evaluate(unplaced([0, 0, 2, 2, 2, 2])).intervals.cud
    assert interval.low_pct == 0
    assert evaluate(unplaced([0.2] + [2] * 7)).intervals.cud.high_pct == 100


def test_a_walk_by_count_gets_wilsons_interval():
    counted = Conditions(walk_by_plugged=5, walk_by_inspected=100)
    remark = evaluate(placed(EVEN_ML), counted).remarks[0]
    assert remark.text().endswith("5 plugged of 100: 5.0 % (likely 2.2 % to 11.2 %).")


def test_the_distribution_functions_are_scipys():
    degrees = [*range(2, 130), 1000, 999_999]
    expected = stdtrit(degrees, 0.975).tolist()
    assert [student_t_95(each) for each in degrees] == pytest.approx(expected, abs=5e-8)
    scores = np.array([-np.inf, *np.linspace(-9, 9, 73), np.inf, np.nan])
    np.testing.assert_allclose(normal_cdf(scores), ndtr(scores), rtol=1e-12)
