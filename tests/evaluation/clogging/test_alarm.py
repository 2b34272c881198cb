from dataclasses import replace

import numpy as np
import pytest

from evaluation.clogging import BlockSettings, Treatment, track_block
from tests.support.visits import AT_ENDS, alarms, codes, day, season, visit, with_emitters

FALLING = (1, 1, 1, 0.97, 0.93, 0.89, 0.85)


def test_even_clogging_alarms_although_uniformity_stays_high():
    latest = track_block(season(*FALLING)).latest
    assert latest.clogging_alarm and latest.cud_pct > 90
    assert latest.diagnosis.cause == "even_clogging"
    assert latest.diagnosis.finding.text().startswith("The block has lost 15.0 % of its flow")


def test_clogging_at_the_ends_alarms_before_the_mean_would():
    trend = track_block(season(1, 1, 1, 1 - 0.04 * AT_ENDS))
    assert alarms(trend) == [False, False, False, True]
    assert trend.latest.diagnosis.cause == "end_clogging"
    assert not track_block(season(1, 1, 1, 0.96)).latest.clogging_alarm


@pytest.mark.parametrize(
    ("kept", "alarm"), [(0.97, False), (0.85, True), (0.3, True), (0.02, True)]
)
def test_two_visits_suffice_for_a_large_loss(kept, alarm):
    latest = track_block(season(1, kept)).latest
    assert latest.clogging_alarm == alarm
    assert latest.relative_flow_pct == pytest.approx(100 * kept)


def test_a_small_certain_loss_is_not_worth_an_alarm():
    assert not any(alarms(track_block(season(*[1] * 10, *[0.98] * 20))))


def test_a_slow_loss_is_caught_over_a_hundred_visits():
    raised = alarms(track_block(season(*np.linspace(1, 0.9, 100))))
    first = raised.index(True)
    assert first < 50 and all(raised[first:])


def test_a_block_that_jumps_about_needs_a_larger_loss():
    steady, jumpy = (1, 1, 1, 1, 1, 1, 1), (1, 1.04, 0.96, 1.05, 0.97, 1.03, 0.97)
    assert track_block(season(*steady, 0.93)).latest.clogging_alarm
    assert not track_block(season(*jumpy, 0.93)).latest.clogging_alarm


@pytest.mark.parametrize("recorded", [True, False])
@pytest.mark.parametrize("pattern", [1, AT_ENDS], ids=["even", "ends"])
def test_the_alarm_clears_on_recovery_and_returns_with_the_clogging(recorded, pattern):
    losses = (0, 0, 0, 0.05, 0.1, 0.15, 0.02, 0.02, 0.02, 0.02, 0.07, 0.12)
    treatments = [Treatment("flush", date=day(5.5))] if recorded else []
    trend = track_block(season(*(1 - loss * pattern for loss in losses)), treatments=treatments)
    assert alarms(trend)[4:10] == [True, True, False, False, False, False]
    assert trend.latest.clogging_alarm and trend.latest.forecast.hours > 1100


def test_a_partial_recovery_leaves_the_alarm_on():
    assert all(alarms(track_block(season(1, 1, 1, 0.9, 0.8, 0.9, 0.9, 0.9)))[3:])


def test_a_slow_recovery_clears_too():
    trend = track_block(season(1, 1, 1, 0.9, 0.85, 0.87, 0.89, 0.91, 0.93, 0.95, 0.97, 0.99, 1, 1))
    assert all(alarms(trend)[3:8]) and not any(alarms(trend)[-3:])


def test_routine_flushing_that_does_nothing_hides_nothing():
    flushes = [Treatment("flush", date=day(number + 0.5)) for number in range(7)]
    plain, flushed = (track_block(season(*FALLING), treatments=each) for each in ([], flushes))
    assert flushed.points == plain.points


def test_repeated_partial_recoveries_do_not_lower_the_bar():
    trend = track_block(season(1, 1, 1, 0.88, 0.97, 0.97, 0.97, 0.85, 0.93, 0.93, 0.93))
    assert not trend.points[6].clogging_alarm and trend.latest.clogging_alarm


def test_mending_a_leak_is_not_clogging():
    trend = track_block(season(1, 1, 1.15, 1.2, 1.2, 1.2, 1, 1))
    assert not any(alarms(trend))
    causes = [point.diagnosis.cause for point in trend.points]
    assert causes == ["none"] * 2 + ["wear_or_leaks"] * 4 + ["none"] * 2


def test_one_bad_visit_does_not_blunt_the_alarm_afterwards():
    for odd in (0.6, 1.5):
        raised = alarms(track_block(season(1, 1, 1, odd, 1, 1, 0.96, 0.91)))
        assert raised[4:6] == [False, False] and raised[-1]


def test_one_new_plug_in_sixteen_alarms_and_clears_when_replaced():
    trend = track_block(season(1, 1, with_emitters(e11=0), 1))
    assert alarms(trend) == [False, False, True, False]
    point = trend.points[2]
    assert (point.diagnosis.cause, point.plugged_pct) == ("scattered_plugs", 6.25)


def test_skipping_a_plugged_emitter_does_not_clear_its_alarm():
    trend = track_block(season(1, with_emitters(e11=0), with_emitters(e11=np.nan)))
    assert trend.latest.clogging_alarm and trend.latest.plugged_pct == 0


def test_a_plug_that_was_always_there_is_reported_but_is_no_alarm():
    old = with_emitters(e11=0)
    trend = track_block(season(old, old, with_emitters(e11=0, e20=0)))
    assert alarms(trend) == [False, False, True]
    assert trend.points[1].diagnosis.cause == "scattered_plugs"


def test_plugs_that_move_with_the_sample_must_rise_beyond_chance():
    many = with_emitters(**{f"e{row}{column}": 0 for row in range(4) for column in (0, 1, 2)})
    trend = track_block(season(with_emitters(e13=0), with_emitters(e00=0, e21=0), many))
    assert alarms(trend) == [False, False, True]


def test_one_low_catch_alarms_only_when_it_is_low_again():
    low = with_emitters(e21=0.4)
    trend = track_block(season(1, 1, 1, low, low))
    assert alarms(trend)[3:] == [False, True] and trend.latest.clogged_pct == 6.25


def test_ends_that_close_up_altogether_are_no_recovery():
    trend = track_block(
        season(*(np.maximum(1 - t * AT_ENDS, 0) for t in (0, 0, 0.1, 0.2, 0.3, 0.42)))
    )
    assert all(alarms(trend)[2:]) and trend.latest.diagnosis.cause == "end_clogging"


def test_a_walk_by_count_finds_plugs_that_sixteen_catches_miss():
    counts = (2, 3, 30, None, 1)
    visits = [visit(i, plugged_count=c, inspected_count=c and 400) for i, c in enumerate(counts)]
    trend = track_block(visits)
    assert alarms(trend) == [False, False, True, True, False]
    assert "30 of 400" in trend.points[2].diagnosis.finding.text()


def test_a_missing_reading_moves_nothing():
    strong = with_emitters(e00=1.3, e10=1.3)
    gaps = with_emitters(e00=np.nan, e10=np.nan, e23=np.nan)
    trend = track_block(season(1, 1, gaps, gaps, gaps, made=strong))
    assert not any(alarms(trend))
    assert (trend.latest.n, trend.latest.relative_flow_pct) == (13, pytest.approx(100))


def test_measuring_only_the_heads_does_not_clear_clogged_ends():
    heads = np.array([0.99, np.nan, np.nan, np.nan])
    trend = track_block(season(1, 1, 1, 1 - 0.06 * AT_ENDS, 1 - 0.12 * AT_ENDS, heads))
    assert trend.latest.clogging_alarm and "partial_visit" in codes(trend.latest.warnings)


def test_moving_once_to_other_emitters_is_not_a_loss():
    first, second = np.random.default_rng(5).normal(0, 0.08, (2, 4, 4))
    visits = season(*[1 + first - first.mean()] * 6, *[0.96 + second - second.mean()] * 8, made=1)
    assert not any(alarms(track_block(visits)))


def test_a_slipped_digit_at_the_baseline_is_set_aside_and_named():
    trend = track_block(season(with_emitters(e00=10), 1, 1, 1))
    assert not any(alarms(trend))
    assert trend.latest.relative_flow_pct == pytest.approx(100, abs=1)
    assert "baseline_wild" in codes(trend.latest.warnings)


def test_a_dry_block_is_clogged_only_if_it_had_pressure():
    dry = visit(2, 0.0, gauges="inlet")
    before = season(1, 1, gauges="inlet")
    supplied = track_block([*before, dry]).latest
    shut = track_block([*before, replace(dry, inlet_pressure_kpa=0.0)]).latest
    assert supplied.diagnosis.cause == shut.diagnosis.cause == "no_flow"
    assert (supplied.clogging_alarm, supplied.relative_flow_pct) == (True, 0)
    assert (shut.clogging_alarm, shut.low_pressure) == (False, True)
    assert not track_block([*before, dry, visit(3, gauges="inlet")]).latest.clogging_alarm


def test_the_alarm_is_the_same_for_any_nominal_flow():
    small, large = (track_block(season(*FALLING, made=made), BlockSettings()) for made in (1, 35))
    assert alarms(small) == alarms(large)
    assert small.latest.forecast.hours == pytest.approx(large.latest.forecast.hours)


@pytest.mark.parametrize("kept", [(1, 0.85), (1, 1, 0.85), (1, 0.95, 0.9, 0.85)])
def test_a_large_loss_alarms_at_once_even_with_no_gauge(kept):
    assert track_block(season(*kept, gauges=None)).latest.clogging_alarm
