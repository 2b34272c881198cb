import math

import pytest

from evaluation.care import (
    DoseRefused,
    acid_injection,
    chlorine_for_tank,
    chlorine_injection,
    flush_flow_l_h,
    travel_minutes,
)
from evaluation.errors import InputError
from evaluation.languages import LANGUAGES
from evaluation.units import KG_PER_POUND, LITRES_PER_GALLON, Units

GPM = 60 * LITRES_PER_GALLON / 1000
ABSURD = (0, -1, math.nan, math.inf, 1e9)


@pytest.mark.parametrize(
    ("gpm", "ppm", "strength_pct", "gph", "printed_to"),
    [
        (100, 1, 5.25, 0.114, 1e-3),
        (500, 20, 5.25, 11.43, 0.01),
        (250, 5, 10, 0.75, 1e-3),
        (500, 50, 10, 15, 0.01),
    ],
)
def test_the_rates_in_management_performance_and_applications_of_micro_irrigation_systems(
    gpm, ppm, strength_pct, gph, printed_to
):
    rate_l_h = chlorine_injection(gpm * GPM, ppm, strength_pct).product_l_h
    assert rate_l_h / LITRES_PER_GALLON == pytest.approx(gph, abs=printed_to / 2)


def test_maine_cdc_s_tank_of_5000_gallons():
    tank_m3 = 5 * LITRES_PER_GALLON
    assert round(chlorine_for_tank(tank_m3, 100, 6) / LITRES_PER_GALLON, 2) == 8.33
    assert (
        round(chlorine_for_tank(tank_m3, 100, 65, "calcium_hypochlorite") / KG_PER_POUND, 1) == 6.4
    )


@pytest.mark.parametrize(("inches", "gpm"), [(5 / 8, 1), (7 / 8, 2)])
def test_uc_anr_s_flushing_flows_at_one_foot_a_second(inches, gpm):
    assert round(flush_flow_l_h(25.4 * inches, 0.3048) / 1000 / GPM) == gpm


def test_equal_emitters_take_the_harmonic_sum():
    stretch_l = math.pi * 0.076**2 * 10
    expected_min = 60 * stretch_l * sum(1 / n for n in range(1, 201))
    assert travel_minutes([1.0] * 200, 1, 15.2) == pytest.approx(expected_min)
    assert round(expected_min) == 64


def test_weak_last_emitters_slow_the_chemical_more_than_weak_first_ones():
    flows_l_h = [2.0] * 90 + [1.0] * 10
    assert travel_minutes(flows_l_h, 1, 16) > 1.5 * travel_minutes(flows_l_h[::-1], 1, 16)


@pytest.mark.parametrize("flows_l_h", [[], [1, 0], [-1, 2], [math.nan, 1]])
def test_no_time_is_given_for_flows_that_reach_no_last_emitter(flows_l_h):
    with pytest.raises(InputError):
        travel_minutes(flows_l_h, 1, 16)


def test_a_fixed_injector_s_tank_is_made_up_with_water():
    mix = chlorine_injection(40, 15, 12, minutes=30, injector_l_h=100)
    assert (mix.product_l, mix.water_l, mix.tank_l) == (2.5, 47.5, 50)


def test_granules_are_weighed_and_never_given_in_litres():
    mix = chlorine_injection(65, 10, 65, "calcium_hypochlorite", minutes=30, injector_l_h=100)
    assert (mix.product_kg, mix.tank_l) == (pytest.approx(0.5), 50)
    assert (mix.product_l_h, mix.product_l, mix.water_l) == (None, None, None)


def test_millilitres_in_ten_litres_over_ten_are_litres_of_acid_a_cubic_metre():
    assert acid_injection(1, 12, 10, 33, "hydrochloric_acid").product_l_h == pytest.approx(1.2)


CHLORINE = {"flow_m3_h": 40, "dose_mg_l": 15, "strength_pct": 12, "minutes": 45, "injector_l_h": 90}
ACID = {"flow_m3_h": 40, "titration_ml": 8, "bucket_l": 10, "strength_pct": 98, "minutes": 20}
SLIPS = [
    *((chlorine_injection, CHLORINE, {name: bad}) for name in CHLORINE for bad in ABSURD),
    *((acid_injection, ACID | {"kind": "sulfuric_acid"}, {n: bad}) for n in ACID for bad in ABSURD),
    (chlorine_injection, CHLORINE, {"strength_pct": 0.12}),  # a fraction
    (chlorine_injection, CHLORINE, {"strength_pct": 65}),  # granules taken for a liquid
    (chlorine_injection, CHLORINE, {"kind": "calcium_hypochlorite"}),  # and the reverse
    (chlorine_injection, CHLORINE, {"flow_m3_h": 40_000}),  # L/h
    (chlorine_injection, CHLORINE, {"dose_mg_l": 150}),
    (chlorine_injection, CHLORINE, {"dose_mg_l": 600, "shock": True}),
    (chlorine_injection, CHLORINE, {"injector_l_h": 4}),  # slower than the neat product
    (acid_injection, ACID | {"kind": "sulfuric_acid"}, {"titration_ml": 80}),
    (acid_injection, ACID | {"kind": "sulfuric_acid"}, {"kind": "hydrochloric_acid"}),
]


def test_a_wrong_or_absurd_input_never_yields_a_dose():
    for work, sound, slip in SLIPS:
        assert work(**sound).product_l > 0
        with pytest.raises(DoseRefused) as refusal:
            work(**sound | slip)
        for language in LANGUAGES:
            assert "{" not in refusal.value.note.text(language, Units("us"))


def test_a_shock_dose_is_given_when_asked_for_by_name():
    assert chlorine_injection(12, 200, 12, shock=True).product_l_h == pytest.approx(20)
