import numpy as np
import pytest
from pytest import approx
from scipy import stats

from evaluation.bench import CATALOGUE, BenchReading, EmitterOptions, analyse_emitter
from evaluation.bench.catalogue import catalogue_entry
from evaluation.errors import InputError
from tests.support.published import MELO, NAAN, PLETSCH, VIEIRA

PRESSURES = (50, 100, 150, 200, 250)


def simulated(flow=lambda kpa: 0.2 * kpa**0.5, cv=0.03, emitters=50, pressures=PRESSURES, **marks):
    rng = np.random.default_rng(4)
    made = rng.normal(1, cv, emitters)
    return [
        BenchReading(kpa, flow(kpa) * share * rng.normal(1, 0.004), emitter, **marks)
        for kpa in pressures
        for emitter, share in enumerate(made)
    ]


def curve_of(readings, **options):
    return analyse_emitter(readings, "kpa", EmitterOptions(**options)).curves[0]


def codes(found):
    return [note.code.removeprefix("bench.") for note in found.warnings]


def test_the_fit_and_its_intervals_are_those_of_scipy():
    curve = curve_of(simulated())
    line = stats.linregress(np.log(PRESSURES), np.log([s.mean_flow_l_h for s in curve.pressures]))
    t = stats.t.ppf(0.975, 3)
    assert (curve.k, curve.x) == approx((np.exp(line.intercept), line.slope))
    assert curve.r2 == approx(line.rvalue**2)
    assert curve.x_interval.high == approx(line.slope + t * line.stderr)
    assert curve.k_interval.low == approx(np.exp(line.intercept - t * line.intercept_stderr))
    assert curve.warnings == []


def test_repeats_and_directions_are_averaged_so_that_n_counts_emitters():
    readings = [
        BenchReading(100, flow + change, emitter, repeat, direction)
        for emitter, flow in enumerate([1.9, 2.0, 2.1])
        for repeat in (1, 2)
        for direction, change in (("rising", 0.1 * repeat), ("falling", -0.1 * repeat))
    ]
    (step,) = curve_of(readings).pressures
    assert (step.n, step.mean_flow_l_h, step.cvf_pct) == approx((3, 2.0, 5.0))


def test_rows_with_no_names_are_separate_emitters():
    (step,) = curve_of([BenchReading(100, flow) for flow in (1.9, 2.0, 2.1)]).pressures
    assert (step.n, step.cvf_pct) == approx((3, 5.0))


def test_a_wandering_gauge_still_makes_one_step():
    readings = [BenchReading(kpa, 0.2 * kpa**0.5) for kpa in (49.8, 50.3, 99.5, 100.5, 100.9)]
    test = analyse_emitter(readings)
    assert [step.n for step in test.curves[0].pressures] == [2, 3]
    assert codes(test) == ["pressures_merged"]


def test_one_pressure_gives_a_cvf_and_says_why_there_is_no_curve():
    curve = curve_of(simulated(pressures=[100]))
    assert (curve.k, curve.x, curve.r2, curve.regime) == (None,) * 4
    assert curve.mean_cvf_pct == approx(3, abs=0.6)
    assert codes(curve) == ["no_curve"]


def test_two_pressures_fit_exactly_and_are_flagged_for_it():
    curve = curve_of(simulated(pressures=[50, 100]))
    assert (curve.x_interval, codes(curve)) == (None, ["few_pressures"])


def test_a_curve_that_bends_is_a_poor_fit_until_only_its_flat_part_is_fitted():
    readings = simulated(lambda kpa: min(2, 0.2 * kpa**0.5), pressures=(20, 40, 60, *PRESSURES[1:]))
    whole, flat = curve_of(readings), curve_of(readings, fit_from=100)
    assert (whole.poor_fit, whole.finding.code) == (True, "bench.found_poor_curve")
    assert (flat.poor_fit, flat.regime) == (False, "compensating")
    model = flat.emitter_model
    assert (model.compensating_min_kpa, model.compensating_max_kpa) == (100, 250)


def test_a_perfectly_compensating_emitter_has_no_r2_and_is_no_poor_fit():
    curve = curve_of([BenchReading(kpa, 2.0) for kpa in PRESSURES])
    assert (curve.k, curve.x) == approx((2, 0))
    assert (curve.r2, curve.poor_fit) == (None, False)
    assert "flat_curve" in codes(curve)


def test_plugged_emitters_count_as_zero_and_a_dry_pressure_is_left_out():
    readings = [BenchReading(k, q * k**0.5) for k in PRESSURES for q in (0.0, 0.2, 0.2, 0.2)]
    curve = curve_of([*readings, BenchReading(10, 0.0), BenchReading(10, 0.0)])
    assert (curve.k, curve.x) == approx((0.15, 0.5))
    assert {"plugged", "dry_pressures"} <= set(codes(curve))


@pytest.mark.parametrize(
    ("cv", "nominal_l_h", "passes"),
    [(0.03, 2.0, (True, True)), (0.1, 2.0, (False, True)), (0.03, 2.2, (True, False))],
)
def test_iso_9261_limits_both_the_cv_and_the_mean(cv, nominal_l_h, passes):
    iso = curve_of(simulated(cv=cv), nominal_flow_l_h=nominal_l_h, nominal_pressure=100).iso_9261
    assert (iso.cv_passes, iso.mean_passes) == passes


def test_catalogue_flows_are_read_off_the_curve_but_never_beyond_it():
    curve = curve_of(simulated(cv=0), catalogue={100: 2.0, 121: 2.0, 400: 4.0})
    assert [(c.from_curve, round(c.deviation_pct)) for c in curve.catalogue] == [(0, 0), (1, 10)]
    assert codes(curve) == ["catalogue_outside"]


@pytest.mark.parametrize(("kind", "warned"), [("dripper", True), ("microsprinkler", False)])
def test_the_sample_size_asked_for_depends_on_the_kind(kind, warned):
    curve = curve_of(simulated(emitters=20), kind=kind)
    assert ("small_sample" in codes(curve)) == warned
    limits = curve.sample.cvf_interval_pct
    assert limits.high / curve.mean_cvf_pct == approx((19 / stats.chi2.ppf(0.025, 19)) ** 0.5)


def test_rising_against_falling_is_a_paired_test():
    rising, falling = [2.0, 2.2, 1.8, 2.1], [1.9, 2.11, 1.72, 1.98]
    readings = [
        BenchReading(100, flow, emitter, direction=direction)
        for direction, flows in (("rising", rising), ("falling", falling))
        for emitter, flow in enumerate(flows)
    ]
    curve = curve_of(readings)
    (found,) = curve.hysteresis
    assert found.difference_pct == approx(100 * (sum(falling) / sum(rising) - 1))
    assert found.p_value == approx(stats.ttest_rel(rising, falling).pvalue)
    assert "hysteresis" in codes(curve)


def test_ages_come_in_order_and_are_compared_with_the_youngest():
    test = analyse_emitter(simulated(lambda kpa: 0.16 * kpa**0.5, hours=900) + simulated(hours=0))
    assert [curve.hours for curve in test.curves] == [0, 900]
    assert test.use_finding.params == approx(
        {"use_h": 900, "share_pct": 80, "differing": 5, "count": 5}
    )


def test_a_row_with_no_hours_is_not_taken_for_the_new_emitters():
    test = analyse_emitter([BenchReading(100, 9.0), *simulated(hours=0), *simulated(hours=500)])
    assert [curve.hours for curve in test.curves] == [0, 500, None]
    assert (test.use_finding.params["share_pct"], codes(test)) == (100, ["hours_missing"])


def test_means_alone_are_compared_without_letters():
    test = analyse_emitter([BenchReading(k, k**0.5, hours=h) for k in PRESSURES for h in (0, 500)])
    assert test.use[0].tests[1].letters is None
    assert test.use_finding.code == "bench.found_use_untested"


@pytest.mark.parametrize("readings", [[], [BenchReading(0, 2)], [BenchReading(100, float("nan"))]])
def test_unusable_readings_are_refused(readings):
    with pytest.raises(InputError):
        analyse_emitter(readings)


def test_the_catalogue_holds_the_published_figures_and_leaves_the_rest_unknown():
    tape, tiran = catalogue_entry("rain-tape"), catalogue_entry("tiran-17").emitter_model
    assert (tape.emitter_model.k, tape.emitter_model.x) == (0.465, 0.4563)
    assert (tape.loss_law.a, tape.loss_law.m, tape.loss_law.e) == tuple(
        VIEIRA["head_loss"][name] for name in "ame"
    )
    assert (tiran.k, tiran.x, tiran.kl) == (PLETSCH["fit"][0]["k"], PLETSCH["fit"][0]["x"], None)
    assert tiran.cvf_pct == round(100 - np.mean(PLETSCH["cue_pct"][0]), 2)
    mexidrip = [entry.emitter_model for entry in CATALOGUE if entry.id.startswith("mexidrip")]
    assert [(m.kl, m.inner_diameter_mm, m.spacing_m, m.compensating, m.x) for m in mexidrip] == [
        (e["kl"], e["diameter_mm"], e["spacing_m"], e["compensating"], None)
        for e in MELO["emitters"]
    ]
    for nozzle in NAAN["nozzles"]:
        hadar = catalogue_entry(f"hadar-{nozzle['diameter_mm']}")
        model = hadar.emitter_model
        assert (model.k, model.x, model.cvf_pct) == (nozzle["k"], nozzle["x"], None)
        for pipe in hadar.insertion:
            assert vars(pipe.loss) == NAAN["local_loss"][f"dn{pipe.nominal_diameter_mm}"]
