import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from evaluation.bench import (
    BurstSample,
    LossReading,
    SealedReading,
    analyse_burst,
    analyse_diameter,
    analyse_friction,
    analyse_head_loss,
    analyse_local_loss,
)
from evaluation.errors import InputError
from tests.support.published import NAAN, VIEIRA

FLOWS = (200, 300, 450, 600, 800, 1000)


def codes(found):
    return [note.code.removeprefix("bench.") for note in found.warnings]


def kinetic_m(flow_l_h, diameter_mm):
    return (flow_l_h / 3.6e6 / (math.pi * (diameter_mm / 1000) ** 2 / 4)) ** 2 / (2 * 9.807)


def gradient(flow_l_h, diameter_mm, a=0.3164, viscosity=1.004e-6):
    reynolds = 4 * flow_l_h / 3.6e6 / (math.pi * diameter_mm / 1000 * viscosity)
    return a * reynolds**-0.25 * kinetic_m(flow_l_h, diameter_mm) / (diameter_mm / 1000)


def test_diameters_get_tukey_letters_by_pressure():
    samples = {2: [16.60, 16.62, 16.61], 6: [16.61, 16.63, 16.62], 10: [16.80, 16.82, 16.81]}
    found = analyse_diameter(np.repeat(list(samples), 3), np.ravel(list(samples.values())))
    assert [step.letters for step in found.pressures] == ["b", "b", "a"]
    assert found.f == approx(stats.f_oneway(*samples.values()).statistic)
    assert found.finding.code == "bench.found_swelling"


def test_a_diameter_test_at_one_pressure_is_refused():
    with pytest.raises(InputError, match="do not vary"):
        analyse_diameter([5, 5], [16.6, 16.7])


def test_vieiras_ten_bursts_are_summarised():
    table = VIEIRA["table7"]
    rows = zip(table["burst_head_m"], table["distance_m"], strict=True)
    found = analyse_burst([BurstSample(*row, "seam") for row in rows], working_head_m=10)
    assert (found.head_m.mean, found.head_m.sd, found.safety_factor) == (21, 0, 2.1)
    assert (found.distance_m.mean, found.distance_m.median) == approx((3.062, 4.25))
    assert found.places == {"seam": 10}


def test_a_burst_under_the_working_pressure_is_flagged():
    assert codes(analyse_burst([BurstSample(9, None, None)], 10)) == ["bursts_in_use"]


def test_the_law_with_pressure_recovers_vieiras():
    readings = [
        LossReading(flow, 7.7e-7 * flow**1.7642 / head**0.1079, head_m=head, curve=str(head))
        for head in (2, 5, 10)
        for flow in FLOWS
    ]
    found = analyse_head_loss(readings)
    plain, swelling = found.laws
    assert (swelling.a, swelling.m, swelling.e, swelling.r2) == approx((7.7e-7, 1.7642, 0.1079, 1))
    assert plain.r2 < swelling.r2
    assert (len(found.curves), found.pooling.can_pool) == (3, False)


def test_the_law_with_diameter_recovers_vieiras_in_si():
    printed = VIEIRA["head_loss_by_diameter"]
    a, m, n = (printed[name] for name in "amn")
    readings = [
        LossReading(flow, a * (flow / 3.6e6) ** m / (bore / 1000) ** n, diameter_mm=bore)
        for bore in (13, 16.7, 21)
        for flow in FLOWS
    ]
    law = analyse_head_loss(readings).laws[1]
    assert (law.form, law.a_si, law.m, law.n) == ("flow_diameter", approx(a), approx(m), approx(n))


def test_like_curves_are_pooled_as_often_as_the_test_promises():
    rng = np.random.default_rng(2)

    def pools():
        readings = [
            LossReading(flow, gradient(flow, 16) * rng.lognormal(0, 0.02), curve=curve)
            for curve in "abc"
            for flow in FLOWS
        ]
        return analyse_head_loss(readings).pooling.can_pool

    assert 0.91 <= np.mean([pools() for _ in range(300)]) <= 0.98


def test_a_pressure_that_only_followed_the_flow_gives_no_law_of_its_own():
    found = analyse_head_loss([LossReading(q, gradient(q, 16), head_m=q / 50) for q in FLOWS])
    assert ([law.form for law in found.laws], codes(found)) == (["flow"], ["no_law_flow_head"])


def test_one_flow_gives_no_law():
    with pytest.raises(InputError, match="do not vary"):
        analyse_head_loss([LossReading(300, 0.01), LossReading(300, 0.011)])


def test_the_friction_coefficient_is_recovered_at_the_waters_temperature():
    readings = [
        LossReading(flow, gradient(flow, 13.5, 0.3, 0.801e-6), 13.5, temperature_c=30)
        for flow in (20, *FLOWS)
    ]
    found = analyse_friction(readings)
    assert found.a == approx(0.3, rel=1e-3)
    assert codes(found) == ["outside_blasius"]


def test_the_hydraulic_diameter_needs_no_measured_one():
    readings = [LossReading(flow, gradient(flow, 13.4, 0.3193)) for flow in FLOWS]
    found = analyse_friction(readings, reference_a=0.3193)
    assert (found.a, found.hydraulic_diameter_mm) == (None, approx(13.4))


@pytest.mark.parametrize("plain_measured", [True, False])
def test_kl_and_the_equivalent_length_are_recovered(plain_measured):
    plain = {flow: 20 * gradient(flow, 13.4) for flow in FLOWS}
    readings = [
        SealedReading(q, loss + 40 * 0.322 * kinetic_m(q, 13.4), loss if plain_measured else None)
        for q, loss in plain.items()
    ]
    found = analyse_local_loss(readings, 40, 13.4, length_m=20, reynolds=20_500)
    assert (found.kl, found.power_law.b) == approx((0.322, 2))
    assert round(found.equivalent_length_m, 3) == 0.163
    assert codes(found) == ([] if plain_measured else ["plain_loss_computed"])


def test_a_microsprinklers_insertion_law_is_recovered():
    a, b = NAAN["local_loss"]["dn16"].values()
    readings = [SealedReading(flow, 1 + 10 * a * flow**b, 1) for flow in FLOWS]
    law = analyse_local_loss(readings, 10, 13.6).power_law
    assert (law.a, law.b) == approx((a, b))


def test_swapped_loss_columns_are_refused_rather_than_giving_a_negative_kl():
    with pytest.raises(InputError, match="which column is which"):
        analyse_local_loss([SealedReading(flow, 1.0, 2.0) for flow in FLOWS], 10, 13.6)
