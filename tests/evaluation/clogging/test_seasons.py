"""Small seeded runs of benchmarks/seasons.py. Limits leave room for the chance of few seasons."""

from dataclasses import replace

import pytest

from benchmarks.seasons import (
    ORDINARY,
    TRUE_CAUSE,
    WORLDS,
    causes_named,
    cleared_pct,
    judge,
    score,
)
from benchmarks.worlds import CLEAN, CLOGGING, World, simulate
from evaluation.clogging import track_blocks


def test_ordinary_seasons_meet_the_targets():
    found = score(judge(simulate(ORDINARY, CLEAN + CLOGGING, 30, seed=1)))
    assert found.false_seasons_pct <= 2.5
    assert found.caught_pct >= 98 and found.median_loss_pct <= 6.5
    assert found.coverage_pct >= 85 and found.median_error_h <= 100 and found.median_width_h <= 900


def test_lone_blocks_under_swinging_pressure_alarm_only_when_they_clog():
    names = (
        "Compensating, x given",
        "Compensating, x not given",
        "Inlet pressure only",
        "Uneven intervals, 15 % missing, plan changed",
    )
    kinds = ("swinging",) * 3 + ("even",)
    seasons = [season for name in names for season in simulate(WORLDS[name], kinds, 30, seed=2)]
    found = score(judge(seasons))
    assert found.false_seasons_pct <= 1.5 and found.caught_pct >= 95


def test_the_forecast_still_covers_when_clogging_slows():
    slowing = WORLDS["Clogging that slows, curvature 0.4 to 0.7"]
    assert score(judge(simulate(slowing, ("even", "ends"), 25, seed=3))).coverage_pct >= 80


def test_the_cause_is_nearly_always_right():
    named = causes_named(judge(simulate(ORDINARY, tuple(TRUE_CAUSE), 12, seed=4)))
    assert named.keys() == TRUE_CAUSE.keys()
    for kind, counts in named.items():
        assert counts[TRUE_CAUSE[kind]] >= 0.8 * counts.total(), kind


def test_slow_wear_is_named_by_the_time_flow_has_risen_a_tenth():
    named = causes_named(judge(simulate(ORDINARY, ("worn",), 60, seed=8)))["worn"]
    assert named["wear_or_leaks"] >= 0.9 * named.total()


def test_alarms_clear_after_a_recovery():
    cleared, back = cleared_pct(judge(simulate(ORDINARY, ("treated",), 25, seed=5)))
    assert cleared >= 95 and back <= 5


def verdict(point):
    forecast = point.forecast and (point.forecast.hours, point.forecast.low, point.forecast.high)
    figures = point.clogging_alarm, point.relative_flow_pct, point.exponent, *(forecast or ())
    return [-1.0 if figure is None else float(figure) for figure in figures]


def test_later_visits_change_no_earlier_point():
    world = World(interval_h=(30, 170), missing_share=0.1, plan_changes=True)
    histories = [s.history for s in simulate(world, (*TRUE_CAUSE, "treated"), 2, seed=6)]
    whole = track_blocks(histories)
    for visit in (2, 6, 10):
        today = histories[0].visits[visit].date
        so_far = [replace(h, visits=[v for v in h.visits if v.date <= today]) for h in histories]
        for then, now in zip(track_blocks(so_far), whole, strict=True):
            for before, after in zip(then.points, now.points, strict=False):
                assert verdict(before) == pytest.approx(verdict(after), rel=1e-5)
                assert before.diagnosis.cause == after.diagnosis.cause
