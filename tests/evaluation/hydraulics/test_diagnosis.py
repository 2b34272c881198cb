from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from evaluation.field import Reading
from evaluation.hydraulics import LateralSetup, diagnose, expected_at, solve_profile

# 175 m of dripline that loses about a third of its flow to friction alone.
LONG = LateralSetup(
    lateral_length_m=175,
    emitter_spacing_m=0.5,
    lateral_diameter_mm=14.6,
    k=0.2417,
    k_pressure_unit="kpa",
    x=0.47,
    cvf_pct=4,
    kl=0.3,
)
POSITIONS = ["first", "1/3", "2/3", "last"]
PLACES = [(lateral, emitter) for lateral in POSITIONS for emitter in POSITIONS]


def visit(shares=1.0, true=LONG, inlet_kpa=100, gauges=False):
    """Simulated readings: the clean flows of the `true` lateral, each times its share."""
    clean = expected_at(true, [emitter for _, emitter in PLACES], inlet_kpa)
    rows = zip(PLACES, clean.flow_l_h * shares, clean.pressure_kpa, strict=True)
    return [
        Reading(lateral=at[0], emitter=at[1], flow_l_h=flow, pressure_kpa=kpa if gauges else None)
        for at, flow, kpa in rows
    ]


def verdicts(shares, setup=LONG, true=LONG, visits=200):
    rng = np.random.default_rng(7)
    noise = rng.normal(1, 0.04, (visits, 16)) * rng.normal(1, 0.015, (visits, 16))
    found = (diagnose(setup, visit(shares * row, true), inlet_pressure_kpa=100) for row in noise)
    return Counter(each.verdict for each in found)


def test_expected_flows_are_those_of_the_profile():
    profile = solve_profile(*LONG.build(), inlet_head_m=100 / 9.807)
    expected = expected_at(LONG, ["last", None, "first", "88"], 100)
    assert expected.flow_l_h[[0, 2, 3]] == approx([profile.flow_l_h[i] for i in (-1, 0, 87)])
    assert expected.pressure_kpa[0] == approx(9.807 * profile.end_head_m)
    assert np.isnan(expected.flow_l_h[1])


def test_sampling_points_numbered_1_to_4_span_the_lateral():
    numbered, named = (expected_at(LONG, names, 100) for names in (list("1234"), POSITIONS))
    assert numbered.flow_l_h == approx(named.flow_l_h)


@pytest.mark.parametrize(
    "same",
    [
        {"lateral_length_m": None, "emitters_per_lateral": 350},
        {"emitter_spacing_m": None, "emitters_per_lateral": 350},
        {"k": None, "nominal_flow_l_h": 0.2417 * 100**0.47, "nominal_pressure_kpa": 100},
        {"k": 0.2417 * 100**0.47, "k_pressure_unit": "bar"},
    ],
)
def test_the_same_lateral_can_be_described_in_other_ways(same):
    other = expected_at(replace(LONG, **same), POSITIONS, 100)
    assert other.flow_l_h == approx(expected_at(LONG, POSITIONS, 100).flow_l_h)


@pytest.mark.parametrize(
    ("changes", "finding", "detail"),
    [
        ({"lateral_diameter_mm": None}, "setup_incomplete", "needs_diameter"),
        ({"x": None}, "setup_incomplete", "needs_curve"),
        ({"slope_pct": 20}, "setup_impossible", "runs_out_uphill"),
        ({"emitter_spacing_m": 0.001}, "setup_impossible", "setup_refused"),
    ],
)
def test_a_missing_or_impossible_setup_gives_no_figures(changes, finding, detail):
    setup = replace(LONG, **changes)
    assert expected_at(setup, POSITIONS, 100) is None
    found = diagnose(setup, visit(), inlet_pressure_kpa=100)
    assert (found.verdict, found.finding.code) == (None, f"lateral.{finding}")
    assert [note.code for note in found.warnings] == [f"lateral.{detail}"]


def test_a_long_clean_lateral_owes_all_its_lost_uniformity_to_hydraulics():
    found = diagnose(LONG, visit(), inlet_pressure_kpa=100)
    lost = found.lost_uniformity
    assert (found.verdict, round(found.share_of_expected_pct, 6)) == ("clean", 100)
    assert found.expected_end_drop_pct > 25
    assert lost.hydraulics_pct == approx(lost.total_pct)
    assert lost.clogging_pct == approx(0, abs=1e-6)


def test_simulated_clean_first_visits_are_seldom_called_anything_else():
    found = verdicts(1.0)
    assert found["ends"] == 0
    assert found["clean"] >= 196


def test_an_unknown_kl_does_not_make_a_clean_lateral_look_clogged():
    found = verdicts(1.0, setup=replace(LONG, kl=None), true=replace(LONG, kl=1.2))
    assert found["clean"] >= 196


def test_simulated_clogging_at_the_ends_is_found_beyond_the_friction():
    assert verdicts(np.tile([1, 0.97, 0.88, 0.72], 4))["ends"] >= 190
    milder = verdicts(np.tile([1, 0.98, 0.94, 0.85], 4))
    assert milder["ends"] >= 120
    assert milder["clean"] <= 50


def test_one_plugged_emitter_is_scattered_clogging():
    assert verdicts(np.where(np.arange(16) == 5, 0, 1), visits=20) == {"scattered": 20}


@pytest.mark.parametrize(("share", "verdict"), [(0.7, "low_flow"), (1.3, "high_flow")])
def test_an_even_change_of_flow_is_reported_though_uniformity_holds(share, verdict):
    assert diagnose(LONG, visit(share), inlet_pressure_kpa=100).verdict == verdict


def test_gauges_tell_a_pressure_fault_from_clogging():
    narrow = replace(LONG, lateral_diameter_mm=11)
    assert diagnose(LONG, visit(true=narrow), inlet_pressure_kpa=100).verdict == "ends"
    gauged = visit(true=narrow, gauges=True)
    assert diagnose(LONG, gauged, inlet_pressure_kpa=100).verdict == "pressure"


def test_the_three_shares_add_up_and_recover_the_simulated_spreads():
    rng = np.random.default_rng(3)
    shares = rng.normal(1, 0.04, (60, 16)) * rng.normal(1, 0.1, (60, 16))
    readings = [reading for row in shares for reading in visit(row)]
    lost = diagnose(LONG, readings, inlet_pressure_kpa=100).lost_uniformity
    assert lost.hydraulics_pct + lost.manufacture_pct + lost.clogging_pct == approx(lost.total_pct)
    assert lost.clogging_cv_pct == approx(10, abs=0.7)
    assert lost.manufacture_pct / lost.hydraulics_pct == approx(4**2 / lost.hydraulic_cv_pct**2)
    assert lost.total_pct - lost.clogging_pct == approx(np.hypot(lost.hydraulic_cv_pct, 4))


def test_clogging_that_follows_the_friction_is_not_credited_to_hydraulics():
    found = diagnose(LONG, visit(np.tile([1, 0.9, 0.8, 0.7], 4)), inlet_pressure_kpa=100)
    assert found.lost_uniformity.hydraulics_pct <= found.lost_uniformity.hydraulic_cv_pct
    assert found.lost_uniformity.clogging_pct > 10


def test_without_a_cvf_manufacture_is_left_unknown():
    found = diagnose(replace(LONG, cvf_pct=None), visit(), inlet_pressure_kpa=100)
    assert found.lost_uniformity.manufacture_pct is None
    assert [note.code for note in found.warnings] == ["lateral.cvf_unknown"]


def test_the_inlet_pressure_comes_from_the_visit_then_its_gauges_then_the_block():
    gauged = visit(inlet_kpa=80, gauges=True)
    assert diagnose(LONG, gauged, inlet_pressure_kpa=80).inlet_source == "visit"
    from_gauges = diagnose(LONG, gauged, design_pressure_kpa=100)
    assert from_gauges.inlet_pressure_kpa == approx(80, abs=1)
    assert diagnose(LONG, visit(), design_pressure_kpa=100).inlet_source == "block"
    assert diagnose(LONG, visit()).finding.code == "lateral.needs_inlet"


def test_no_flow_and_no_readings_are_findings_not_errors():
    dry = diagnose(LONG, visit(0.0), inlet_pressure_kpa=100)
    assert (dry.verdict, dry.lost_uniformity) == ("no_flow", None)
    assert diagnose(LONG, [], inlet_pressure_kpa=100).finding.code == "lateral.needs_positions"


def test_repeats_are_averaged_and_blanks_left_out():
    once = visit()
    twice = [replace(reading, repeat=repeat) for reading in once for repeat in (1, 2)]
    found = diagnose(LONG, [*twice, Reading(lateral="1/2", emitter="last")], inlet_pressure_kpa=100)
    assert len(found.emitters) == 16
