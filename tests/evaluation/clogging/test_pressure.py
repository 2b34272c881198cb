from dataclasses import replace

import numpy as np
import pytest

from evaluation.clogging import BlockSettings, track_block
from tests.support.visits import alarms, codes, flows, season, visit

SWINGS = (100, 120, 85, 115, 90, 125, 100, 130)


def at_pressures(pressures, **more):
    return [visit(number, inlet_kpa=kpa, **more) for number, kpa in enumerate(pressures)]


@pytest.mark.parametrize("gauges", ["emitters", "inlet", "copied", "first row", "heads and ends"])
def test_a_dirty_filter_is_low_pressure_and_not_clogging(gauges):
    trend = track_block(at_pressures((100, 100, 90, 75, 60), gauges=gauges))
    assert not any(alarms(trend))
    assert flows(trend) == pytest.approx([100] * 5)
    latest = trend.latest
    assert (latest.diagnosis.cause, latest.low_pressure) == ("low_pressure", True)
    assert latest.relative_pressure_pct == pytest.approx(60)


def test_clogging_shows_through_rising_pressure():
    visits = [visit(i, 1 - 0.04 * i, 100 + 9 * i) for i in range(5)]
    latest = track_block(visits, BlockSettings(exponent=0.5)).latest
    assert latest.clogging_alarm and latest.relative_flow_pct == pytest.approx(84)


def test_without_pressures_the_finding_says_pressure_was_not_ruled_out():
    latest = track_block(season(1, 1, 1, 0.92, 0.85, gauges="none")).latest
    assert latest.clogging_alarm
    assert "pressure_not_ruled_out" in codes(latest.warnings) & codes(latest.diagnosis.evidence)
    assert latest.diagnosis.next_step.text().startswith("Check the pressure")


def test_a_loss_made_by_the_assumed_exponent_alone_does_not_alarm():
    latest = track_block(at_pressures((100, 150), x=0)).latest
    assert latest.relative_flow_pct == pytest.approx(100 / 1.5**0.5)
    assert not latest.clogging_alarm
    assert (latest.exponent, latest.exponent_source) == (0.5, "assumed")
    assert "exponent_assumed" in codes(latest.warnings)


@pytest.mark.parametrize("x", [0.0, 0.3, 0.5, 0.8, 1.0])
def test_the_exponent_is_learned_from_swinging_pressure(x):
    trend = track_block(at_pressures(SWINGS, x=x))
    assert not any(alarms(trend))
    assert trend.latest.exponent_source == "learned"
    assert trend.latest.exponent == pytest.approx(x, abs=0.03)
    assert trend.latest.relative_flow_pct == pytest.approx(100, abs=1)


def test_steady_pressure_teaches_no_exponent():
    assert track_block(season(*[1] * 8)).latest.exponent_source == "assumed"


@pytest.mark.parametrize("settings", [{}, {"compensating": True}, {"exponent": 0.0}])
def test_compensating_emitters_that_clog_under_swinging_pressure_are_caught(settings):
    kept = (1, 1, 1, 1, 1, 0.97, 0.93, 0.9)
    visits = [
        visit(i, share, kpa, x=0) for i, (share, kpa) in enumerate(zip(kept, SWINGS, strict=True))
    ]
    raised = alarms(track_block(visits, BlockSettings(**settings)))
    assert raised[-1] and not any(raised[:5])


@pytest.mark.parametrize("least_kpa", [None, 70])
def test_compensating_emitters_below_their_range_are_starved_and_not_clogged(least_kpa):
    pressures = (150, 150, 150, 55, 45, 45, 45)
    visits = [visit(i, min(1, kpa / 70) ** 0.5, kpa, x=0) for i, kpa in enumerate(pressures)]
    trend = track_block(visits, BlockSettings(exponent=0, compensating_min_kpa=least_kpa))
    assert not any(alarms(trend))
    assert trend.latest.diagnosis.cause == "low_pressure"
    assert "pressure_out_of_range" in codes(trend.latest.warnings)


@pytest.mark.parametrize(("first", "later"), [("emitters", "inlet"), ("inlet", "emitters")])
def test_changing_where_pressure_is_read_is_not_a_loss(first, later):
    steep = np.array([1, 0.8, 0.7, 0.68])
    visits = [visit(i, gauges=first if i < 3 else later, profile=steep) for i in range(9)]
    trend = track_block(visits, BlockSettings(exponent=0.5))
    assert flows(trend) == pytest.approx([100] * 9)
    assert not any(alarms(trend)) and "pressure_unlike" in codes(trend.latest.warnings)


def test_one_visit_without_a_gauge_in_a_starved_block_does_not_alarm():
    visits = [*at_pressures((100, 100, 85, 70)), visit(4, inlet_kpa=65, gauges="none")]
    assert not track_block(visits).latest.clogging_alarm


def test_a_mistyped_gauge_is_left_out_and_named():
    slipped = visit(0)
    readings = [replace(slipped.readings[0], pressure_kpa=10), *slipped.readings[1:]]
    trend = track_block([replace(slipped, readings=readings), visit(1)])
    assert trend.latest.relative_flow_pct == pytest.approx(100)
    assert "pressure_slip" in codes(trend.points[0].warnings)


def test_nominal_flow_is_compared_at_nominal_pressure():
    settings = BlockSettings(nominal_flow_l_h=2, nominal_pressure_kpa=100, design_pressure_kpa=100)
    latest = track_block([visit(0, 0.9, 64, made=1)], settings).latest
    assert latest.nominal_flow_pct == pytest.approx(90)
    assert latest.relative_pressure_pct == pytest.approx(64) and latest.low_pressure
