from dataclasses import asdict, replace
from typing import get_args

import pytest

from api.field.yardsticks import AS_JSON
from evaluation.clogging import BlockSettings, History, track_block
from evaluation.clogging.trend import block_yardstick
from evaluation.field_notes import Deposit
from tests.support.provisional import on_the_phone
from tests.support.visits import visit

SETTINGS = BlockSettings(exponent=0.5)
EARLIER = [visit(0), visit(1)]
CASES = [
    *(
        ({"kept": 0.8, "flush_water": seen}, "act", ("even_clogging",), f"step_{seen}")
        for seen in get_args(Deposit)
        if seen != "clear"
    ),
    ({"kept": 0.8, "flush_water": "clear"}, "act", ("even_clogging",), "step_even_clogging"),
    ({"flush_water": "slime", "filter_loss_kpa": 30}, "ok", (), "step_none"),
    ({"filter_loss_kpa": 70}, "watch", ("low_pressure",), "step_filter_dirty"),
    ({"inlet_kpa": 60, "filter_loss_kpa": 70}, "act", ("low_pressure",), "step_filter_dirty"),
    ({"inlet_kpa": 60, "filter_loss_kpa": 10}, "act", ("low_pressure",), "step_filter_clean"),
    ({"inlet_kpa": 60, "filter_loss_kpa": -70}, "act", ("low_pressure",), "step_low_pressure"),
    (
        {"kept": 0.8, "filter_loss_kpa": 70},
        "act",
        ("even_clogging", "low_pressure"),
        "step_even_clogging",
    ),
]


@pytest.mark.parametrize(("noted", "urgency", "causes", "step"), CASES)
def test_the_notes_name_the_cause_and_the_next_step(noted, urgency, causes, step):
    verdict = track_block([*EARLIER, visit(2, **noted)], SETTINGS).latest.verdict
    assert (verdict.urgency, verdict.causes) == (urgency, causes)
    assert verdict.next_step.code == f"clogging.{step}"
    assert verdict.next_step.text()


def test_a_filter_whose_loss_has_risen_is_dirty_from_that_visit_on():
    visits = [visit(number, filter_loss_kpa=loss) for number, loss in enumerate((15, 25, 40, 10))]
    verdicts = [point.verdict for point in track_block(visits, SETTINGS).points]
    assert [verdict.urgency for verdict in verdicts] == ["ok", "ok", "watch", "ok"]
    assert verdicts[2].finding.text() == "The filter loses 40 kPa, against 15 kPa at its cleanest."


def test_the_phone_makes_the_same_of_them():
    yardstick = AS_JSON.dump_python(block_yardstick(History(EARLIER, SETTINGS)), mode="json")
    measured = [asdict(replace(visit(2, **noted), date=None)) for noted, *_ in CASES]
    for each in measured:
        if each["filter_loss_kpa"] is not None:
            each |= {"filter_inlet_kpa": 200 + each["filter_loss_kpa"], "filter_outlet_kpa": 200}
    said = [answer["verdict"] for answer in on_the_phone([(each, yardstick) for each in measured])]
    assert [(v["urgency"], tuple(v["causes"]), v["next_step"]["code"]) for v in said] == [
        (urgency, causes, f"clogging.{step}") for _, urgency, causes, step in CASES
    ]
