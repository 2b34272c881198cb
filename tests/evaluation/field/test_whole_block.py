import numpy as np
import pytest

from evaluation.field.uniformity import uniformity
from evaluation.field.whole_block import block_cud_pct

FLOWS = np.linspace(1.8, 2.2, 16)


@pytest.mark.parametrize("n", [2, 3, 6, 10, 15, 16, 33])
@pytest.mark.parametrize("counts", [(), (None, None), (0, 0), (None, 300), (4, None)])
def test_with_no_walk_by_the_estimate_is_the_samples_own_cud(n, counts):
    random = np.random.default_rng(n)
    flows = random.uniform(1, 3, (50, n)) * (random.random((50, n)) > 0.15)
    np.testing.assert_allclose(block_cud_pct(flows, *counts), uniformity(flows).cud_pct, atol=1e-9)


@pytest.mark.parametrize("plugged", [0, 16, 48, 80, 160])
def test_the_estimate_is_the_cud_of_a_block_that_is_as_the_two_counts_say(plugged):
    block = [0] * 16 * plugged + [*FLOWS] * (320 - plugged)
    assert block_cud_pct(FLOWS, plugged, 304) == pytest.approx(uniformity(block).cud_pct)


def test_one_unlucky_catch_is_outweighed_but_a_dry_lateral_that_the_walk_missed_is_not():
    assert block_cud_pct([0, *FLOWS[1:]], 0, 300) > 90
    assert block_cud_pct([0] * 4 + [*FLOWS[4:]], 2, 300) == 0


def test_what_was_not_measured_is_left_out():
    rows = [[*FLOWS, np.nan], [np.nan] * 17, [2] + [np.nan] * 16, [0] * 17]
    expected = [block_cud_pct(FLOWS, 9, 300), np.nan, np.nan, np.nan]
    np.testing.assert_allclose(block_cud_pct(rows, 9, 300), expected)
    assert np.isnan(block_cud_pct([]))
