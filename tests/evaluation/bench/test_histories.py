import numpy as np
import pytest
from pytest import approx

from evaluation.bench import BenchReading, EmitterOptions, analyse_emitter
from evaluation.bench.emitters.sheet import emitter_test
from evaluation.sheets import read_sheet
from tests.support.published import PLETSCH


def run(hours, flows_l_h, pressure=100, **marks):
    return [BenchReading(pressure, q, name, hours=hours, **marks) for name, q in flows_l_h.items()]


def followed(step):
    return {
        each.emitter: [(at.relative_flow_pct, at.state) for at in each.tests]
        for each in step.emitters
    }


def test_a_tube_that_fails_as_pletschs_did_has_her_emitters_named_and_her_figures():
    # She published no single flows. These have her plugs, and her mean and CUC at 100 kPa.
    at = PLETSCH["pressure_kpa"].index(100)
    new, half, _ = (dict.fromkeys(range(1, 26), means[at]) for means in PLETSCH["mean_flow_l_h"])
    used = dict.fromkeys(new, 1.9955) | {13: 0, 17: 0} | dict.fromkeys((5, 7, 23), 1.28)
    test = analyse_emitter(run(0, new) + run(500, half) + run(1000, used))
    assert test.emitters_finding.text() == (
        "After 1000 h, at 100 kPa, 25 emitters were followed. Plugged: 2 (13, 17). "
        "Flowing, but under 75.0 % of their own first flow: 3 (5, 7, 23)."
    )
    last = test.use[0].tests[-1]
    assert last.cuc_pct == approx(PLETSCH["cuc_pct"][2][at], abs=0.05)
    assert last.cue_pct == approx(PLETSCH["cue_pct"][2][at], abs=1.5)


def test_pletschs_cue_comes_back_at_every_pressure_and_age():
    spread = np.linspace(-1, 1, 25) / np.linspace(-1, 1, 25).std(ddof=1)
    readings = []
    for hours, means, cues in zip(
        *map(PLETSCH.get, ("hours", "mean_flow_l_h", "cue_pct")), strict=True
    ):
        for kpa, mean, cue in zip(PLETSCH["pressure_kpa"], means, cues, strict=True):
            readings += run(hours, dict(enumerate(mean * (1 + spread * (1 - cue / 100)))), kpa)
    found = [[age.cue_pct for age in step.tests] for step in analyse_emitter(readings).use]
    np.testing.assert_allclose(np.transpose(found), PLETSCH["cue_pct"])


def test_each_emitter_is_held_to_its_own_first_flow_whatever_the_order_or_the_gaps():
    new = run(0, {"a": 1, "b": 4, "dry": 0, "lost": 2})
    used = run(9, {"late": 2, "dry": 2, "b": 2, "a": 0.5}, repeat=1) + run(9, {"a": 1}, repeat=2)
    test = analyse_emitter(new + used)
    (step,) = test.use
    assert test.emitters_finding.text().endswith("to compare: 3 (dry, lost, late).")
    assert followed(step) == {
        "a": [(100, "flowing"), (75, "flowing")],
        "b": [(100, "flowing"), (50, "clogged")],
        "dry": [(None, "plugged"), (None, None)],
        "lost": [(100, "flowing"), (None, None)],
        "late": [(None, None), (None, None)],
    }


@pytest.mark.parametrize("names", [(None, None, None, None), (1, 2, 3, 4), (1, 1, 1, 1)])
def test_emitters_that_cannot_be_told_apart_are_not_followed(names):
    readings = [BenchReading(100, 2, name, hours=index // 2) for index, name in enumerate(names)]
    test = analyse_emitter(readings)
    assert (test.use[0].emitters, test.emitters_pressure) == ([], None)
    assert test.emitters_finding.code == "bench.found_emitters_unnamed"


def test_the_finding_is_at_the_nominal_pressure_or_else_nearest_one_bar():
    readings = [one for hours in (0, 9) for m in (5, 10, 20) for one in run(hours, {1: 2}, m)]
    nominal = EmitterOptions(nominal_flow_l_h=2, nominal_pressure=20)
    assert analyse_emitter(readings, "m").emitters_pressure == 10
    assert analyse_emitter(readings, "m", nominal).emitters_pressure == 20
    assert analyse_emitter(readings + run(99, {1: 2}, 5), "m").emitters_pressure == 5


def test_a_gauge_that_wavers_about_its_setting_keeps_the_emitters_together():
    readings = [
        BenchReading(kpa + (name + hours) % 3 - 1, 2, name, hours=hours)
        for hours in (0, 1)
        for kpa in (50, 100)
        for name in range(3)
    ]
    test = analyse_emitter(readings)
    assert [(step.pressure, len(step.emitters)) for step in test.use] == [(50, 3), (100, 3)]


def test_a_sheets_emitters_are_named_by_what_tells_them_apart():
    rows = [f"Tube,{hours},{lateral},1,100,2" for hours in (0, 9) for lateral in (1, 2)]
    sheet = "\n".join(["block,hours,lateral,emitter,pressure_kpa,flow_l_h", *rows])
    (step,) = emitter_test(read_sheet(sheet.encode(), "a.csv"), EmitterOptions()).use
    assert list(followed(step)) == ["1 · 1", "2 · 1"]
