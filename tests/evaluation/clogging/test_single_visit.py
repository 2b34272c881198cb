from dataclasses import replace

import numpy as np
import pytest

from evaluation.clogging import BlockSettings, Visit, compare_visits, diagnose_visit, track_block
from evaluation.errors import InputError
from evaluation.field import Reading
from evaluation.hydraulics import LateralSetup, end_leeway, expected_at
from tests.support.visits import QUARTERS, codes, season, visit, with_emitters

LONG = expected_at(
    LateralSetup(
        lateral_length_m=170, emitter_spacing_m=0.5, lateral_diameter_mm=13.8, k=0.2, x=0.5
    ),
    QUARTERS,
    100,
)
LONG_PROFILE = LONG.pressure_kpa / 100
NOMINAL = BlockSettings(nominal_flow_l_h=2, nominal_pressure_kpa=100)
ENDS_LOW = np.array([1, 1, 0.97, 0.75])


@pytest.mark.parametrize(
    ("seen", "settings", "cause"),
    [
        (visit(0), {}, "none"),
        (visit(0, ENDS_LOW), {}, "end_clogging"),
        (visit(0, np.array([1, 1, 1, 0])), {}, "end_clogging"),
        (visit(0, np.array([1, 1, 1, 0]), gauges="none"), {}, "undetermined"),
        (visit(0, with_emitters(e11=0)), {}, "scattered_plugs"),
        (visit(0, with_emitters(e11=0.4, e20=0.5)), {}, "scattered_plugs"),
        (visit(0, plugged_count=20, inspected_count=300), {}, "scattered_plugs"),
        (visit(0, with_emitters(e11=1.6, e22=1.5)), {}, "wear_or_leaks"),
        (visit(0, with_emitters(e11=5)), {}, "wear_or_leaks"),
        (visit(0, inlet_kpa=60), {"design_pressure_kpa": 100}, "low_pressure"),
        (visit(0, 0.8), vars(NOMINAL), "even_clogging"),
        (visit(0, 0.8, gauges="none"), vars(NOMINAL), "undetermined"),
        (visit(0, 1.25), vars(NOMINAL), "wear_or_leaks"),
        (visit(0, 0.0), {}, "no_flow"),
        (visit(0, np.nan), {}, "undetermined"),
    ],
)
def test_one_visit_names_what_it_can(seen, settings, cause):
    diagnosis = diagnose_visit(seen, BlockSettings(**settings))
    assert diagnosis.cause == cause
    assert all(note.text("pt") for note in (diagnosis.finding, diagnosis.next_step))


@pytest.mark.parametrize(
    ("gauges", "geometry", "cause"),
    [
        ("emitters", False, "pressure_spread"),
        ("heads and ends", False, "pressure_spread"),
        ("inlet", True, "pressure_spread"),
        ("none", True, "pressure_spread"),
        ("inlet", False, "undetermined"),
        ("copied", False, "undetermined"),
        ("none", False, "undetermined"),
    ],
)
def test_a_long_clean_lateral_is_never_called_clogged(gauges, geometry, cause):
    assert LONG.flow_l_h[-1] < 0.75 * LONG.flow_l_h[0]
    expected = np.tile(LONG.flow_l_h, 4) if geometry else None
    visits = season(1, 1, 1, gauges=gauges, profile=LONG_PROFILE, expected_flow_l_h=expected)
    for point in track_block(visits, NOMINAL).points:
        assert (point.diagnosis.cause, point.clogging_alarm) == (cause, False)


@pytest.mark.parametrize("x", [0, 1])
def test_a_wrong_guess_at_the_exponent_does_not_make_clogged_ends(x):
    cause = diagnose_visit(visit(0, x=x, profile=LONG_PROFILE)).cause
    assert cause in (("none",) if x == 0 else ("pressure_spread", "undetermined"))


def test_geometry_finds_clogged_ends_on_a_long_lateral():
    seen = visit(0, ENDS_LOW**1.5, gauges="inlet", profile=LONG_PROFILE)
    assert diagnose_visit(seen).cause == "undetermined"
    modelled = diagnose_visit(replace(seen, expected_flow_l_h=np.tile(LONG.flow_l_h, 4)))
    assert modelled.cause == "end_clogging"
    assert "evidence_split_geometry" in codes(modelled.evidence)


def test_local_losses_that_nobody_recorded_are_not_clogging():
    on_record = LateralSetup(
        lateral_length_m=175, emitter_spacing_m=0.5, lateral_diameter_mm=14.6, k=0.2, x=0.5
    )
    real = expected_at(replace(on_record, kl=1.2), QUARTERS, 100)
    expected = np.tile(expected_at(on_record, QUARTERS, 100).flow_l_h, 4)
    seen = visit(0, gauges="inlet", profile=real.pressure_kpa / 100, expected_flow_l_h=expected)
    assert diagnose_visit(seen).cause == "end_clogging"
    allowing = replace(NOMINAL, end_leeway=end_leeway(on_record, 100))
    assert diagnose_visit(seen, allowing).cause == "undetermined"


def test_sampling_points_numbered_one_to_four_span_the_lateral():
    seen = visit(0, ENDS_LOW)
    numbered = [replace(r, emitter=str(QUARTERS.index(r.emitter) + 1)) for r in seen.readings]
    settings = BlockSettings(emitters_per_lateral=200)
    assert diagnose_visit(Visit(numbered), settings).cause == "end_clogging"


def test_variation_is_split_between_pressure_and_emitters():
    (split,) = diagnose_visit(visit(0, made=1, profile=LONG_PROFILE)).evidence
    assert split.params["hydraulic_pct"] == pytest.approx(split.params["cv_pct"])
    assert split.params["emitters_pct"] == pytest.approx(0, abs=1e-4)


def test_visits_are_compared_at_equal_pressure():
    compared = compare_visits([visit(0), visit(1, inlet_kpa=64), visit(2, np.nan), visit(3, 0.8)])
    assert (compared.keys, compared.comparison.letters) == (("v0", "v1", "v3"), ("a", "a", "b"))
    assert compared.pressure_corrected


def test_visits_without_pressures_are_compared_as_measured():
    compared = compare_visits([visit(0), visit(1, inlet_kpa=64, gauges="none")])
    assert compared.comparison.letters == ("a", "b") and not compared.pressure_corrected
    assert "not ruled out" in compared.finding.text()


def test_one_visit_cannot_be_compared():
    with pytest.raises(InputError, match="two visits"):
        compare_visits([visit(0), Visit([Reading()])])
