"""The verdict on a block's condition, and on measuring that went wrong."""

from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

from evaluation.clogging import BlockSettings, Visit, track_block
from evaluation.field import Reading
from evaluation.notes import Note
from evaluation.verdict.terms import Doubt
from tests.support.published import PLETSCH
from tests.support.visits import AT_ENDS, QUARTERS, codes, season, visit, with_emitters

KNOWN = BlockSettings(exponent=0.5, nominal_flow_l_h=2.0, nominal_pressure_kpa=100.0)
NO_NOMINAL = BlockSettings(exponent=0.5)


def verdict(visits, settings=KNOWN):
    return track_block(visits, settings).latest.verdict


def urgencies(visits, settings=KNOWN):
    return [point.verdict.urgency for point in track_block(visits, settings).points]


def noisy(*kept, **more):
    noise = np.random.default_rng(1).normal(1, 0.01, (len(kept), 4, 4))
    return season(*(share * each for share, each in zip(kept, noise, strict=True)), **more)


def lateral(row, share, from_emitter=0):
    kept = np.ones((4, 4))
    kept[row, from_emitter:] = share
    return kept


def with_readings(each, change):
    return replace(each, readings=[replace(r, **change(r)) for r in each.readings])


@pytest.mark.parametrize(("share", "urgency"), [(0.6, "act"), (0.875, "watch"), (0.97, "ok")])
def test_flow_is_held_to_the_nominal_from_the_first_visit(share, urgency):
    assert urgencies(noisy(*[share] * 4)) == [urgency] * 4
    assert verdict(season(share)).causes == (() if urgency == "ok" else ("even_clogging",))


def test_the_nominal_flow_is_taken_at_the_measured_pressure():
    assert verdict([visit(0, inlet_kpa=50)]).urgency == "ok"
    assert verdict([visit(0, 0.7, inlet_kpa=200)]).urgency == "act"


def test_an_unknown_nominal_flow_is_said_and_asked_for():
    assert verdict(season(0.6), NO_NOMINAL).next_step.code == "clogging.step_give_nominal"
    assert "nominal_unknown" in codes(verdict(noisy(0.6, 0.6), NO_NOMINAL).remarks)


@pytest.mark.parametrize("share", [0.87, 1.25])
def test_without_a_gauge_a_flow_off_the_nominal_asks_for_the_pressure(share):
    found = verdict(season(share, gauges=None))
    assert (found.urgency, found.causes, found.doubts) == ("watch", (), ("pressure",))
    assert found.next_step.code == "verdict.settle_pressure"


def test_a_walk_by_finds_what_sixteen_good_catches_miss():
    point = track_block([visit(0, plugged_count=30, inspected_count=200)], KNOWN).latest
    assert (point.verdict.urgency, point.verdict.causes) == ("act", ("scattered_plugs",))
    assert point.cud_pct > 90 and point.block_cud_pct < 60
    assert verdict([visit(0, plugged_count=1, inspected_count=300)]).urgency == "ok"


@pytest.mark.parametrize("gauges", ["inlet", "emitters", None])
@pytest.mark.parametrize("before", [(), (1, 1, 1)])
@pytest.mark.parametrize("fault", [lateral(2, 0.7, 1), lateral(2, 0.7), lateral(2, 0)])
def test_one_weak_or_dry_lateral_is_named(fault, before, gauges):
    found = verdict(noisy(*before, fault, gauges=gauges))
    assert (found.urgency, found.causes) == ("act", ("one_lateral",))
    assert found.finding.params["lateral"] == "2/3"


@pytest.mark.parametrize(
    ("kept", "causes"),
    [
        (0.8 * lateral(1, 0.6), {"even_clogging", "one_lateral"}),
        (1.25 * with_emitters(e01=0, e32=0), {"scattered_plugs", "wear_or_leaks"}),
        (lateral(0, 0) * with_emitters(e21=0, e32=0), {"one_lateral", "scattered_plugs"}),
        (np.resize([1.3, 0.7, 1.0], (4, 4)), {"scattered_plugs", "wear_or_leaks"}),
    ],
)
def test_several_faults_are_all_named(kept, causes):
    found = verdict(noisy(1, 1, 1, kept, kept))
    assert (found.urgency, set(found.causes)) == ("act", causes)


def cooled():
    degrees = (30, 27, 23, 19, 15, 12)
    shares = [np.exp(0.4 * 0.023 * (each - 20)) for each in degrees]
    visits = noisy(*shares, x=0.7)
    return [replace(v, water_temperature_c=c) for v, c in zip(visits, degrees, strict=True)]


def new_gauge():
    def reads_high(reading):
        return {"pressure_kpa": 1.13 * reading.pressure_kpa}

    visits = noisy(*[1] * 8)
    return [*visits[:5], *(with_readings(each, reads_high) for each in visits[5:])]


def new_evaluator():
    visits = noisy(1, 1, 1, 1, 0.955, 0.955)
    return [replace(v, measured_by="AAAABB"[i]) for i, v in enumerate(visits)]


def small_catches():
    def rounded(reading):
        volume_ml = 5 * round(reading.flow_l_h * 24 / 3.6 / 5)
        return {"flow_l_h": None, "volume_ml": volume_ml, "duration_s": 24}

    return [with_readings(each, rounded) for each in noisy(1.02, 1.02, 0.98, 0.97)]


def inlet_in_bar():
    *earlier, last = noisy(1, 1, 1, 1, gauges="inlet")
    return [*earlier, replace(last, inlet_pressure_kpa=1.0)]


def from_the_wrong_end():
    *earlier, last = noisy(1, 1, 1, 1, gauges="inlet", profile=np.array([1, 0.9, 0.82, 0.78]))
    mirror = dict(zip(QUARTERS, reversed(QUARTERS), strict=True))
    return [*earlier, with_readings(last, lambda reading: {"emitter": mirror[reading.emitter]})]


@pytest.mark.parametrize(
    ("visits", "doubt"),
    [
        (cooled(), "water_temperature"),
        (new_gauge(), "gauge"),
        (new_evaluator(), "evaluator"),
        (small_catches(), "small_catch"),
        (noisy(np.array([1, 1, 1, 1.2]), 1, 1, 1), "drained_cups"),
        (from_the_wrong_end(), "drained_cups"),
        (inlet_in_bar(), "unit_slip"),
        (noisy(1, 1, 1, 1 / 60), "unit_slip"),
        (noisy(1.12, 1, 1, 1), "odd_baseline"),
    ],
)
def test_a_loss_that_the_measuring_could_explain_asks_for_the_measurement(visits, doubt):
    settings = replace(KNOWN, exponent=0.7) if doubt == "water_temperature" else KNOWN
    assert "act" not in urgencies(visits, settings)
    found = verdict(visits, settings)
    assert (found.urgency, found.causes, found.next_visit_days) == ("watch", (), 3)
    assert doubt in found.doubts and found.next_step.code == f"verdict.settle_{found.doubts[0]}"


@pytest.mark.parametrize("accident", [cooled, new_gauge, new_evaluator])
def test_no_doubt_excuses_a_loss_that_it_cannot_reach(accident):
    visits = accident()
    clogged = [
        with_readings(each, lambda r, n=number: {"flow_l_h": r.flow_l_h * (1 - 0.2 * n / 5)})
        for number, each in enumerate(visits)
    ]
    found = verdict(clogged, replace(KNOWN, exponent=0.7) if accident is cooled else KNOWN)
    assert (found.urgency, found.causes) == ("act", ("even_clogging",))


def test_a_gauge_with_a_digit_too_many_is_left_out():
    *earlier, last = noisy(1, 1, 1, inlet_kpa=148)
    first, *others = last.readings
    last = replace(last, readings=[replace(first, pressure_kpa=1480), *others])
    point = track_block([*earlier, last], KNOWN).latest
    assert point.relative_flow_pct == pytest.approx(100, abs=1)
    assert (point.verdict.urgency, "pressure_slip" in codes(point.warnings)) == ("ok", True)


def test_copied_readings_and_a_sudden_even_fall_are_remarked_on():
    honest = noisy(1, 1, 1)
    copied = [*honest, replace(honest[-1], key="copy", date=None, hours=300.0)]
    assert "remark_copied" in codes(verdict(copied).remarks)
    halved = verdict(noisy(1, 1, 1, 0.5))
    assert halved.urgency == "act" and "remark_sudden" in codes(halved.remarks)
    for ordinary in (honest, noisy(1, 1, 0.92, 0.84, 0.76), noisy(1, 1, 1 - 0.2 * AT_ENDS)):
        assert not codes(verdict(ordinary).remarks) & {"remark_copied", "remark_sudden"}


def test_the_next_visit_is_sooner_the_less_sure_the_verdict():
    days = [
        verdict(visits).next_visit_days
        for visits in (new_evaluator(), noisy(1, 1, 0.8), noisy(1), noisy(1, 1, 1, 1))
    ]
    assert days == [3, 7, 14, 28]
    (first,) = noisy(1)
    assert (verdict([first]).next_visit - first.date).days == 14


@pytest.mark.parametrize("at", range(len(PLETSCH["pressure_kpa"])))
def test_pletschs_tube_passes_its_uniformity_limit_between_500_and_1000_hours(at):
    """Two emitters are dry and three partly clogged at 1,000 h, so as to give her mean and CUD."""
    means, cud_pct = [each[at] for each in PLETSCH["mean_flow_l_h"]], PLETSCH["cud_pct"][2][at]
    shares = np.ones((3, 25)) + np.random.default_rng(2).normal(0, 0.01, 25)
    shares[2, [12, 16]], shares[2, [4, 6, 22]] = 0, (6.25 * cud_pct / 100 - 1.25 * 1.1) / 3
    visits = [
        Visit(
            [Reading(emitter=str(n), flow_l_h=q) for n, q in enumerate(mean * row / row.mean(), 1)],
            hours=hours,
            inlet_pressure_kpa=PLETSCH["pressure_kpa"][at],
        )
        for hours, mean, row in zip(PLETSCH["hours"], means, shares, strict=True)
    ]
    latest = track_block(visits).latest
    life = latest.service_life
    assert (latest.verdict.urgency, life.limit, life.forecast.reached) == (
        "act",
        "uniformity",
        True,
    )
    assert (life.forecast.low, life.forecast.high) == (500, 1000)


def test_the_service_life_is_whichever_limit_comes_first():
    even = track_block(noisy(1, 1, 1, 0.96, 0.92, 0.88), KNOWN).latest
    assert even.service_life.limit == "flow"
    ends = track_block(noisy(1, 1, 1, *(1 - n * 0.035 * AT_ENDS for n in (1, 2, 3))), KNOWN).latest
    assert ends.service_life.limit == "uniformity"
    assert ends.hours < ends.service_life.forecast.hours < ends.forecast.hours


def test_one_spilt_cup_forecasts_nothing():
    latest = track_block(noisy(1, 1, 1, 1, with_emitters(e12=0.5)), KNOWN).latest
    assert (latest.verdict.urgency, latest.service_life) == ("watch", None)


@pytest.mark.parametrize("doubt", get_args(Doubt))
def test_every_doubt_has_its_words_and_its_remedy(doubt):
    for code in (f"verdict.doubt_{doubt}", f"verdict.settle_{doubt}"):
        assert Note(code).text("en").endswith(".")
