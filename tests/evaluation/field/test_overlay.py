import numpy as np
import pytest
from pytest import approx

from evaluation.field import Conditions, analyse, overlay_adequacy
from tests.support.catches import codes, unplaced

RUN = Conditions(required_l=8, run_time_h=4)


def overlay(first, second, first_run=RUN, second_run=RUN):
    return overlay_adequacy(
        analyse(unplaced(first), first_run), analyse(unplaced(second), second_run)
    )


def test_samples_of_different_sizes_keep_their_own_steps():
    found = overlay([1, 3], [1, 2, 2.5])
    steps = [(one.area_pct, one.first_supply_pct, one.second_supply_pct) for one in found.points]
    np.testing.assert_allclose(
        steps, [(100 / 3, 150, 125), (50, 150, 100), (200 / 3, 50, 100), (100, 50, 50)]
    )
    assert "waters 50.0 % of the area in full, and the second 66.7 %" in found.finding.text()
    assert found.remarks == ()


def test_the_area_under_each_curve_and_below_the_need_is_its_storage_efficiency():
    random = np.random.default_rng(1)
    found = overlay(random.normal(2, 0.2, 24), random.normal(1.7, 0.4, 16))
    widths = np.diff([0, *(point.area_pct for point in found.points)]) / 100
    for order in ("first", "second"):
        stored = [min(100, getattr(point, f"{order}_supply_pct")) for point in found.points]
        assert widths @ stored == approx(found.finding.params[f"{order}_es_pct"])


def test_a_loss_of_flow_that_the_curves_hide_is_said():
    (remark,) = overlay([2, 2], [1, 1], Conditions(), Conditions()).remarks
    assert remark.text().endswith("2.00 L/h against 1.00 L/h.")


def test_different_irrigations_are_said():
    longer = Conditions(required_l=8, run_time_h=5)
    assert codes(overlay([2, 2], [2, 2], RUN, longer).remarks) == ["overlay_other_runs"]


@pytest.mark.parametrize("flows", [[], [0, 0]])
def test_an_evaluation_with_no_curve_gives_no_overlay(flows):
    found = overlay([2, 2], flows)
    assert (found.points, found.finding.code) == ((), "field.overlay_none")
