import numpy as np
import pytest

from evaluation.field import Conditions, evaluate, plan_places
from evaluation.field.suspects import suspect_flows
from tests.support.catches import EVEN_ML, SIXTEEN, codes, placed, unplaced


def test_an_ordinary_block_has_no_warning():
    result = evaluate(placed(EVEN_ML))
    assert (result.warnings, result.plan) == ((), "keller_karmeli")


@pytest.mark.parametrize("volume_ml", [4, 450])
def test_a_suspect_reading_is_named_and_kept(volume_ml):
    volumes_ml = [*EVEN_ML[:7], volume_ml, *EVEN_ML[8:]]
    result = evaluate(placed(volumes_ml))
    (warning,) = result.warnings
    assert warning.text().startswith(f"Check lateral 1/3, emitter last: {volume_ml / 10:.2f} L/h")
    assert "lateral: 1/3, emissor: último" in warning.text("pt")
    assert (result.n, result.mean_flow_l_h) == pytest.approx((16, sum(volumes_ml) / 160))


def test_a_suspect_with_no_position_is_named_by_its_number():
    assert "Check reading 3:" in evaluate(unplaced([4.5, 4.4, 0.4, 4.6])).warnings[0].text()


def test_sound_blocks_are_seldom_queried():
    flags, _ = suspect_flows(np.random.default_rng(0).normal(2, 0.2, (5000, 16)))
    assert flags.any(axis=1).mean() < 0.03


def test_a_mistyped_repeat_is_named_though_its_mean_looks_plausible():
    result = evaluate(placed(EVEN_ML) + placed([45], repeat=2) + placed([14], repeat=3))
    assert codes(result.warnings) == ["repeats_differ"]


def test_plugged_unmeasured_and_missing_emitters_are_told_apart():
    result = evaluate(placed([0, None, *EVEN_ML[2:15]]))
    assert (result.n, result.plugged) == (14, 1)
    assert codes(result.warnings) == ["plugged", "not_measured", "missing"]
    assert result.warnings[2].params == {"lateral": "last", "emitter": "last"}
    assert "1 of 14 plugged" in result.finding.text()


@pytest.mark.parametrize(
    ("places", "declared", "plan", "missing"),
    [
        (SIXTEEN[:12], None, "keller_karmeli", 4),
        (SIXTEEN[:4], None, "every_lateral", 0),
        (SIXTEEN[:10], "keller_karmeli", "keller_karmeli", 6),
        (SIXTEEN[:12], "free", "free", 0),
        (plan_places("deniculi")[1:], None, "deniculi", 1),
        (plan_places("every_lateral", 6)[:-1], "keller_karmeli", "every_lateral", 1),
        ([("1", "1"), ("1", "9"), ("2", "1")] * 2, None, "free", 1),
        ([(str(n), str(n)) for n in range(1, 9)], None, "free", 0),
    ],
)
def test_the_plan_is_recognised_and_its_gaps_named(places, declared, plan, missing):
    result = evaluate(placed([45] * 40, places), Conditions(plan=declared))
    assert (result.plan, codes(result.warnings)) == (plan, ["missing"] * missing)


def test_past_eight_of_a_kind_the_rest_are_counted():
    result = evaluate(unplaced([0] * 11 + [2] * 40))
    assert codes(result.warnings) == ["plugged"] * 8 + ["plugged_more"]
    assert result.warnings[-1].params == {"count": 3}


@pytest.mark.parametrize(
    ("flows", "finding", "mean_l_h"),
    [
        ([], "no_readings", None),
        ([None], "no_readings", None),
        ([2], "one_emitter", 2),
        ([0] * 16, "no_flow", 0),
    ],
)
def test_without_uniformity_there_is_a_finding_and_a_reason(flows, finding, mean_l_h):
    result = evaluate(unplaced(flows))
    assert codes([result.finding, *result.warnings]) == [finding, f"undefined_{finding}"]
    assert result.mean_flow_l_h == mean_l_h
    undefined = [result.cvq_pct, result.cuc_pct, result.cud_pct, result.cue_pct, result.ea_pct]
    assert [*undefined, result.classes.cud, result.intervals.cud] == [None] * 7


def test_one_emitter_still_has_an_efficiency_when_the_run_time_is_known():
    result = evaluate(unplaced([2]), Conditions(required_l=3, run_time_h=2))
    assert (result.ea_pct, result.es_pct, result.adequate_area_normal_pct) == pytest.approx(
        (75, 100, None)
    )


def test_missing_intervals_and_extra_water_are_explained():
    result = evaluate(unplaced([0, 2, 2]))
    assert (result.intervals.cuc, result.extra_water_pct) == (None, None)
    assert codes(result.warnings) == ["few_emitters", "dry_quarter", "plugged"]
