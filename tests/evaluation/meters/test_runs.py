import datetime as dt
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from evaluation.meters import MeteredBlock, Records, judge_logs
from evaluation.meters.runs import find_days

STEP_S = 600
FLOW_M3_H = 12.0


def counter(*runs_h, days=1, start_m3=500.0):
    """Ten-minute totals of a meter through runs given as (start, end) in hours."""
    at_s = np.arange(0, days * 86400, STEP_S, dtype=float)
    ran_h = sum(np.clip(at_s / 3600 - start, 0, end - start) for start, end in runs_h)
    return at_s, start_m3 + FLOW_M3_H * ran_h


def history(at_s, total_m3, zone=dt.UTC):
    return judge_logs([MeteredBlock("A", Records.of(at_s, total_m3=total_m3))], zone)[0]


def figures(found):
    return [(r.run.start_s / 3600, r.run.duration_s / 3600, r.run.flow_m3_h) for r in found.runs]


def test_runs_that_start_between_readings_have_their_true_start_length_and_flow():
    found = history(*counter((6.05, 8.3), (14.6, 15.7)))
    assert figures(found) == [pytest.approx((6.05, 2.25, 12)), pytest.approx((14.6, 1.1, 12))]
    assert found.water_m3 == pytest.approx(12 * 3.35)
    assert not found.mishaps


def rollover(total):
    return (total + 9490) % 10_000


def reset(total):
    return np.where(np.arange(len(total)) > 42, total - total[42], total)


def with_values(**changes):
    def change(total):
        for where, value in changes.items():
            total[slice(*map(int, where[1:].split("_")))] = value
        return total

    return change


@pytest.mark.parametrize(
    ("mishap", "spoil"),
    [
        ("rollover", rollover),
        ("reset", reset),
        ("stray", with_values(_40_41=5000.0)),
        ("stray", with_values(_40_44=0.0)),
        ("stray", with_values(_80_120=0.0)),
        ("backward", with_values(_80_200=523.9)),
        ("jump", with_values(_80_200=1e6)),
    ],
)
def test_a_mishap_of_the_counter_changes_neither_the_run_nor_the_water(mishap, spoil):
    at_s, total = counter((6, 8))
    found = history(at_s, spoil(total))
    assert figures(found) == [pytest.approx((6, 2, 12))]
    assert found.water_m3 == pytest.approx(24)
    assert list(found.mishaps) == [mishap]


def test_a_counter_zeroed_for_each_run_loses_no_water():
    at_s, total = counter((6, 8), (14, 16), start_m3=0)
    total[60:] -= 24
    assert history(at_s, total).water_m3 == pytest.approx(48)


def test_water_that_passed_in_a_gap_counts_but_makes_no_run():
    at_s, total = counter((6, 8), (14, 16))
    kept = (at_s < 5 * 3600) | (at_s > 9 * 3600)
    found = history(at_s[kept], total[kept])
    assert figures(found) == [pytest.approx((14, 2, 12))]
    assert found.water_m3 == pytest.approx(48)


def test_a_log_of_changes_only_and_out_of_order_gives_the_flow():
    at_s, total = counter((6, 8), (30, 32), days=2)
    kept = np.flatnonzero(np.diff(total, prepend=0))[::-1]
    assert [flow for *_, flow in figures(history(at_s[kept], total[kept]))] == pytest.approx(
        [12, 12]
    )


def test_a_night_run_is_listed_once():
    assert figures(history(*counter((22, 27), days=2))) == [pytest.approx((22, 5, 12))]


def test_a_valve_that_seeps_makes_no_run_and_joins_none():
    at_s, total = counter((6, 8), days=3)
    (run,) = figures(history(at_s, total + 0.1 * at_s / 3600))
    assert run == pytest.approx((6, 2, 12.1), rel=0.01)


@pytest.mark.parametrize("pulse_m3", [1.5, 3.0])
def test_a_coarse_meter_gives_the_flow_to_within_a_pulse(pulse_m3):
    at_s, total = counter((6, 12))
    ((*_, flow),) = figures(history(at_s, total // pulse_m3 * pulse_m3))
    assert flow == pytest.approx(12, abs=pulse_m3 / 5)


def test_a_pause_is_not_running_time():
    assert figures(history(*counter((6, 8), (8 + 1 / 3, 10)))) == [pytest.approx((6, 11 / 3, 12))]


def test_totals_with_the_hours_run_give_a_flow():
    records = Records.of([0, 86400], total_m3=[100, 124], duration_s=[np.nan, 7200])
    ((day,), _) = find_days(records)
    assert day.runs[0].flow_m3_h == 12


def test_the_same_water_as_a_run_and_as_totals_counts_once():
    at_s, total = counter((6, 8))
    run = Records.of([6 * 3600], duration_s=[7200], volume_m3=[24])
    (found,) = judge_logs(
        [MeteredBlock("A", Records.joined([Records.of(at_s, total_m3=total), run]))]
    )
    assert (len(found.runs), found.water_m3, found.hours) == (1, pytest.approx(24), 2)


def test_days_are_the_farms():
    records = Records.of([3600], flow_m3_h=[12])
    assert find_days(records, ZoneInfo("America/Lima"))[0][0].date == dt.date(1969, 12, 31)
