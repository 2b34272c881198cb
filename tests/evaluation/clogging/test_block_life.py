"""Seasons, winters, new tape, new emitter models, meter resets and mistyped dates."""

from dataclasses import replace
from datetime import time, timedelta

import pytest

from evaluation.clogging import BlockSettings, Treatment, track_block
from tests.support.visits import codes, day, season, visit

FALLING = (1, 1, 1, 0.97, 0.94, 0.91, 0.88)


def test_a_winter_does_not_slow_the_forecast():
    summer = season(*FALLING)
    wintered = [
        replace(each, date=each.date + timedelta(days=200 * (number > 3)))
        for number, each in enumerate(summer)
    ]
    plain, after = (track_block(visits).latest for visits in (summer, wintered))
    assert after.forecast.date - after.date == plain.forecast.date - plain.date


@pytest.mark.parametrize(("weeks_idle", "hours_then"), [(13, 20.0), (0, 0.0)])
def test_a_new_seasons_hours_add_on_after_the_meter_is_reset(weeks_idle, hours_then):
    later = [visit(3 + weeks_idle + n, 0.9, hours=hours_then + 100 * n) for n in range(2)]
    trend = track_block([*season(1, 1, 1), *later])
    assert [point.hours for point in trend.points][3:] == [200 + hours_then, 300 + hours_then]
    assert trend.latest.clogging_alarm and codes(trend.warnings) == {"hours_reset"}


def test_last_years_date_typed_in_january_does_not_become_the_baseline():
    *earlier, last = season(1, 1, 1, 0.8)
    trend = track_block([*earlier, replace(last, date=last.date.replace(year=2024))])
    assert trend.latest.relative_flow_pct == pytest.approx(80)
    assert codes(trend.warnings) == {"year_mended"}


def test_a_visit_dated_after_it_was_handed_in_is_set_aside():
    ahead = visit(30, recorded_on=day(2))
    trend = track_block([ahead, *season(1, 1, 1, 0.6)])
    assert (trend.latest.key, trend.latest.clogging_alarm) == ("v3", True)
    assert trend.points[-1].verdict.next_step.code == "clogging.step_correct_date"


@pytest.mark.parametrize(
    ("measured", "replaced", "hours", "is_baseline"),
    [
        (time(8), time(16), 300, False),
        (time(16), time(8), 300, True),
        (None, None, 305, False),
        (None, None, 300, True),
        (None, time(16), None, True),
    ],
)
def test_times_or_hours_say_which_tape_was_measured_that_day(
    measured, replaced, hours, is_baseline
):
    visits = [*season(1, 1, 1), visit(3, 0.75, time=measured), visit(4)]
    new_tape = Treatment("replacement", date=day(3), hours=hours, time=replaced)
    points = track_block(visits, treatments=[new_tape]).points
    assert [point.baseline for point in points[3:]] == [is_baseline, not is_baseline]


def test_flow_that_follows_a_new_emitter_model_is_a_question_and_a_new_baseline():
    smaller = BlockSettings(exponent=0.5, nominal_flow_l_h=1.2, nominal_pressure_kpa=100)
    points = track_block(season(1, 1, 1, 0.6, 0.6, 0.6, 0.5), smaller).points
    changed = points[3]
    assert (changed.baseline, changed.verdict.doubts) == (True, ("emitter_model",))
    assert [point.verdict.urgency for point in points[3:]] == ["watch", "ok", "ok", "act"]
