import datetime as dt
import pickle

import numpy as np
import pytest

from benchmarks.meter_seasons import WORLDS, score
from evaluation.meters import MeteredBlock, Records, Run, judge_logs
from evaluation.meters.signals import Station

DAYS = np.arange(80)
FLAT = np.ones(len(DAYS))
CLOGGING = 1 - 0.004 * np.maximum(0, DAYS - 35)
LEAK = np.where(DAYS >= 40, 1.15, 1)
FOULING = 1 - 0.01 * np.maximum(0, DAYS - 35)


def day(number):
    return dt.date(1970, 1, 1) + dt.timedelta(days=number)


def block(change=FLAT, supply=FLAT, gauge=False, noise=0.01, seed=0, x=0.5, **known):
    flow = 20 * change * supply**x * np.random.default_rng(seed).normal(1, noise, len(DAYS))
    pressure = {"pressure_kpa": 150 * supply} if gauge else {}
    records = Records.of(DAYS * 86400, duration_s=3600 * FLAT, volume_m3=flow, **pressure)
    return MeteredBlock(str(seed), records, **known)


def signals(*blocks):
    return [[run.signal for run in history.runs] for history in judge_logs(blocks)]


def kinds(*blocks):
    return [set(each) - {None} for each in signals(*blocks)]


def station(*changes, supply=FLAT):
    return [block(change, supply, seed=n, station="S") for n, change in enumerate(changes)]


def test_a_leak_is_signalled_at_its_third_run_and_ends_when_mended():
    (said,) = signals(block(np.where(DAYS < 60, LEAK, 1), gauge=True))
    assert said[:42] == [None] * 42
    assert set(said[42:60]) == {"rising"}
    assert set(said[62:]) == {None}


@pytest.mark.parametrize("factor", [0, 0.5, 0.85, 1.15, 2, 1000])
@pytest.mark.parametrize("days", [(0,), (3,), (40,), (40, 41), (20, 40, 42)])
def test_one_odd_run_or_two_is_no_signal(factor, days):
    assert kinds(block(np.where(np.isin(DAYS, days), factor, 1), gauge=True)) == [set()]


def test_a_block_that_stops_giving_water_is_falling():
    assert signals(block(np.where(DAYS >= 40, 0, 1)))[0][42] == "falling"


@pytest.mark.parametrize("x", [0.0, 0.5])
def test_a_gauge_tells_a_failing_supply_from_clogging_whatever_the_exponent(x):
    supply = FOULING * np.random.default_rng(9).normal(1, 0.05, len(DAYS))
    assert kinds(block(supply=supply, gauge=True, x=x)) == [{"supply"}]
    assert signals(block(CLOGGING, supply, gauge=True, x=x))[0][-1] == "falling"


def test_without_a_gauge_the_other_blocks_show_the_supply():
    found = signals(*station(CLOGGING, LEAK, FLAT, FLAT, FLAT, supply=FOULING))
    assert [said[-1] for said in found] == ["falling", "rising", "supply", "supply", "supply"]
    assert not {"falling", "rising"} & {*found[2], *found[3], *found[4]}


def test_a_block_does_not_leak_because_its_neighbours_clog():
    assert kinds(*station(FLAT, CLOGGING)) == [set(), {"falling"}]
    assert "rising" not in kinds(*station(FLAT, *[CLOGGING] * 4))[0]


def test_noise_is_learned_so_that_runs_varying_by_a_fifth_raise_nothing():
    histories = judge_logs([block(noise=0.2, seed=seed) for seed in range(10)])
    assert not any(run.signal for history in histories for run in history.runs)
    assert np.median([history.state.noise_pct for history in histories]) == pytest.approx(20, abs=3)


def test_a_run_is_judged_only_by_what_was_known_that_day():
    blocks = station(CLOGGING, LEAK, FLAT, FLAT)
    earlier = [MeteredBlock(b.name, b.records[:50], b.station) for b in blocks]
    for whole, part in zip(judge_logs(blocks), judge_logs(earlier), strict=True):
        assert whole.runs[:50] == part.runs


def test_new_tape_starts_a_new_baseline():
    new_tape = np.where(DAYS >= 40, 1.3, 1)
    assert kinds(block(new_tape, gauge=True, work={day(40): "replacement"})) == [set()]


@pytest.mark.parametrize(("after", "then"), [(1.0, None), (0.85, "falling")])
def test_a_signal_waits_for_three_runs_after_a_treatment(after, then):
    change = np.select([DAYS < 40, DAYS < 60, DAYS == 60], [1, 0.85, 1.4], after)
    (said,) = signals(block(change, gauge=True, work={day(60): "treatment"}))
    assert said[59:63] == ["falling"] * 4
    assert set(said[63:]) == {then}


@pytest.mark.parametrize(("gain", "expected"), [(1.09, set()), (1.3, {"rising"})])
def test_a_small_gain_after_a_treatment_is_cleaning_and_a_large_one_an_open_end(gain, expected):
    change = np.where(DAYS > 40, gain, 1)
    assert kinds(block(change, gauge=True, noise=0.002, work={day(40): "treatment"})) == [expected]


def test_what_is_remembered_does_not_grow():
    judge, sizes = Station(), []
    for number in range(400):
        run = Run(0, 3600, 20, 20 + number % 7 / 10, 150, "run")
        judge.judge_day(day(number), {"A": [run], "B": [run]}, {})
        if number in (150, 399):
            sizes.append(len(pickle.dumps(judge)))
    assert sizes[1] == pytest.approx(sizes[0], rel=0.01)


def test_error_rates_on_a_few_simulated_seasons():
    false_pct, loss_pct, caught_pct, leaks_pct = score(WORLDS[0], blocks=120)
    assert false_pct <= 4 and loss_pct <= 6 and caught_pct >= 90 and leaks_pct >= 90
