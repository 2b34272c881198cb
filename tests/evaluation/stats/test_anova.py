from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from evaluation.errors import InputError
from evaluation.stats import Group, compare_groups, compare_samples
from evaluation.stats.letters import compact_letters
from evaluation.stats.studentized import range_quantile, range_tail


@pytest.mark.parametrize("pressure", range(9))
def test_pletsch_letters_are_a_a_b_at_every_pressure(reference, pressure):
    table = reference("pletsch-wastewater")
    groups = [
        Group(25, means[pressure], means[pressure] * (1 - cue[pressure] / 100))
        for means, cue in zip(table["mean_flow_l_h"], table["cue_pct"], strict=True)
    ]
    assert list(compare_groups(groups).letters) == table["tukey_5_pct_at_every_pressure"]


def test_unequal_samples_agree_with_scipy():
    rng = np.random.default_rng(1)
    samples = [rng.normal(mean, 0.2, n) for mean, n in ((2, 16), (1.9, 5), (1.7, 32), (2.05, 9))]
    ours, anova, tukey = (
        compare_samples(samples),
        stats.f_oneway(*samples),
        stats.tukey_hsd(*samples),
    )
    assert (ours.f, ours.p_value) == pytest.approx((anova.statistic, anova.pvalue))
    for pair in ours.pairs:
        assert pair.p_value == pytest.approx(tukey.pvalue[pair.first, pair.second], abs=1e-5)
        assert pair.different == (abs(pair.difference) > pair.least_significant_difference)


@pytest.mark.parametrize(("groups", "df"), [(2, 1), (3, 2), (3, 72), (20, 10), (100, 1500)])
def test_studentized_range_agrees_with_scipy(groups, df):
    q = np.array([1.0, 3.5, 6.0, range_quantile(0.05, groups, df)])
    theirs = stats.studentized_range.sf(q, groups, df)
    assert range_tail(q, groups, df) == pytest.approx(theirs, abs=2e-5)
    assert theirs[-1] == pytest.approx(0.05, abs=2e-5)


def test_groups_without_scatter_differ_only_if_their_means_do():
    found = compare_samples([[0.1] * 3, [0.1] * 7, [0.05] * 3])
    assert (found.letters, found.f) == (("a", "a", "b"), None)


def test_blanks_are_left_out_and_zeros_count():
    assert compare_samples([[2, np.nan, 0], [1, 1]]).groups[0] == Group(2, 1.0, 2**0.5)


@pytest.mark.parametrize("samples", [[[1, 2]], [[1], [2]], [[1, 2], []]])
def test_too_little_to_compare_is_refused(samples):
    with pytest.raises(InputError):
        compare_samples(samples)


@given(st.sets(st.sampled_from(list(combinations(range(7), 2)))))
def test_groups_share_a_letter_exactly_when_they_do_not_differ(different):
    letters = compact_letters([3, 1, 4, 1, 5, 9, 2], different)
    assert all(letters) and "a" in letters[5]
    for pair in combinations(range(7), 2):
        assert bool(set(letters[pair[0]]) & set(letters[pair[1]])) == (pair not in different)


def test_letters_go_on_past_z():
    assert compact_letters(range(28, 0, -1), combinations(range(28), 2))[-3:] == ("z", "a1", "b1")
