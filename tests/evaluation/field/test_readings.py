import math

import pytest

from evaluation.errors import InputError
from evaluation.field import Reading, evaluate, parse_position, reading_flow_l_h
from evaluation.field.positions import fractions_along
from evaluation.field.readings import water_density_g_ml
from tests.support.catches import codes, placed


@pytest.mark.parametrize(
    "reading",
    [
        Reading(volume_ml=100, duration_s=90),
        Reading(volume_ml=250, duration_s=225, method="fill"),
        Reading(mass_g=111.821, tare_g=12, duration_s=90),
        Reading(flow_l_h=4),
        Reading(flow_l_h=9, volume_ml=100, duration_s=90),
        Reading(flow_l_h=4, volume_ml=1, duration_s=90, method="flow"),
    ],
)
def test_every_form_of_reading_gives_its_flow(reading):
    assert reading_flow_l_h(reading) == pytest.approx(4, abs=1e-4)


@pytest.mark.parametrize(("celsius", "g_ml"), [(4, 0.99997), (25, 0.99705), (40, 0.99222)])
def test_water_density_follows_temperature(celsius, g_ml):
    assert water_density_g_ml(celsius) == pytest.approx(g_ml, abs=5e-6)


def test_zero_is_plugged_and_blank_is_not_measured():
    assert reading_flow_l_h(Reading(volume_ml=0)) == 0
    assert reading_flow_l_h(Reading(mass_g=12, tare_g=12, duration_s=60)) == 0
    assert reading_flow_l_h(Reading(duration_s=60, pressure_kpa=100)) is None


@pytest.mark.parametrize(
    ("fields", "place"),
    [
        ({"volume_ml": -1, "duration_s": 60}, "volume_ml"),
        ({"flow_l_h": math.inf}, "flow_l_h"),
        ({"flow_l_h": math.nan}, "flow_l_h"),
        ({"volume_ml": 40}, "duration_s"),
        ({"volume_ml": 40, "duration_s": 0}, "duration_s"),
        ({"mass_g": 11, "tare_g": 12, "duration_s": 60}, "mass_g"),
        ({"volume_ml": 45_000, "duration_s": 1}, "volume_ml"),
    ],
)
def test_an_impossible_reading_is_refused_by_number_and_field(fields, place):
    with pytest.raises(InputError) as refusal:
        evaluate([Reading(flow_l_h=2), Reading(**fields)])
    assert refusal.value.place == f"readings[1].{place}"


def test_repeats_are_averaged_before_anything_else():
    result = evaluate(placed([30, 40], repeat=1) + placed([34, None], repeat=2))
    assert (result.n, result.min_flow_l_h, result.max_flow_l_h) == (2, 3.2, 4)


def test_a_catch_measured_again_repeats_the_unmarked_one():
    assert evaluate(placed([30, 40]) + placed([34], repeat=2)).n == 2


def test_two_unmarked_rows_at_one_place_are_two_emitters():
    assert evaluate(placed([30, 40]) + placed([34, 44])).n == 4


def test_two_emitters_at_one_place_keep_their_own_repeats():
    readings = [placed([ml], repeat=n)[0] for n, ml in ((1, 30), (2, 32), (1, 50), (2, 52))]
    result = evaluate(readings)
    assert (result.n, result.min_flow_l_h, result.max_flow_l_h) == pytest.approx((2, 3.1, 5.1))


def test_repeats_with_no_position_are_not_merged_and_say_so():
    result = evaluate([Reading(flow_l_h=2, repeat=number) for number in range(1, 5)])
    assert (result.n, codes(result.warnings)) == (4, ["repeats_unplaced"])


@pytest.mark.parametrize("text", ["", "middle", "4/3", "1/0", "-1", "1e3", "٣", "nan"])
def test_what_is_not_a_position_is_refused(text):
    with pytest.raises(InputError, match="not a position"):
        parse_position(text)


def test_numbered_positions_are_ordered_as_numbers():
    assert list(fractions_along(["last", "10", "9", "first"])) == ["first", "9", "10", "last"]
    assert fractions_along(["2", "0", "1"]) == {"0": 0, "1": 0.5, "2": 1}
