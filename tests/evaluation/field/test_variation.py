import pytest
from pytest import approx

from evaluation.field import Conditions, Reading, analyse
from tests.support.catches import EVEN_ML, codes, placed
from tests.support.published import PRADO


def lateral(name, *flows_and_pressures):
    return [
        Reading(lateral=name, emitter=str(number), flow_l_h=flow_l_h, pressure_kpa=kpa)
        for number, (flow_l_h, kpa) in enumerate(flows_and_pressures, 1)
    ]


@pytest.mark.parametrize(("kind", "table"), [("turbulent", "table2"), ("compensating", "table3")])
def test_prados_flow_variations_follow_from_the_heads_at_the_inlet_and_the_end(kind, table):
    x, printed = PRADO[kind]["x"], PRADO[kind][table]
    readings = []
    for number, heads_m in enumerate(zip(printed["inlet_m"], printed["end_m"], strict=True), 1):
        readings += lateral(str(number), *((head_m**x, 9.807 * head_m) for head_m in heads_m))
    _, *laterals = analyse(readings, Conditions(exponent=x)).variation
    for figure in ("from_head_over_min_pct", "flow_variation_over_min_pct"):
        assert [round(getattr(row, figure), 1) for row in laterals] == printed["flow_variation_pct"]


@pytest.mark.parametrize("kind", ["turbulent", "compensating"])
def test_head_variation_is_defined_as_prados(kind):
    printed = PRADO[kind]["table1"]
    for head_pct, pct in zip(
        printed["head_variation_pct"], printed["flow_variation_pct"], strict=True
    ):
        readings = lateral("1", (2, 100), (2, 100 - head_pct))
        block = analyse(readings, Conditions(exponent=PRADO[kind]["x"])).variation[0]
        assert block.head_variation_pct == approx(head_pct)
        assert block.from_head_over_min_pct == approx(pct, abs=0.06)


def test_the_block_spans_its_laterals_and_each_has_both_definitions():
    readings = lateral("2", (0, 80), (2, None)) + lateral("1", (2.5, 100), (2, 90), (None, 85))
    details = analyse(readings + lateral("3", (2, 90)))
    block, first, second, third = details.variation
    assert [row.lateral for row in details.variation] == [None, "1", "2", "3"]
    assert (first.flow_variation_over_max_pct, first.flow_variation_over_min_pct) == approx(
        (20, 25)
    )
    assert (block.head_variation_pct, first.head_variation_pct) == approx((20, 15))
    assert (second.flow_variation_over_max_pct, second.flow_variation_over_min_pct) == (100, None)
    assert second.head_variation_pct is third.flow_variation_over_max_pct is None
    assert block.from_head_over_max_pct is None
    assert codes(details.variation_remarks)[-1] == "variation_no_exponent"


@pytest.mark.parametrize("kpa", [None, 100])
def test_one_pressure_for_every_catch_is_not_called_an_even_head(kpa):
    details = analyse(placed(EVEN_ML, pressure_kpa=kpa), Conditions(exponent=0.5))
    assert {row.head_variation_pct for row in details.variation} == {None}
    assert codes(details.variation_remarks)[-1] == "variation_no_heads"
