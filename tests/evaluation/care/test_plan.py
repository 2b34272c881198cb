import datetime
import math
from dataclasses import fields, replace

import pytest

from evaluation.care import travel_minutes
from evaluation.care.inputs import Choices, Product, Situation
from evaluation.care.plan import make_plan
from evaluation.hydraulics import LateralSetup, solve_profile
from evaluation.languages import LANGUAGES
from evaluation.notes import Note, Units
from evaluation.verdict.decision import AllClear, Fault, decide
from evaluation.water import WaterAnalysis

SAID = Note("clogging.step_none")
BLEACH = Product("Bleach", "sodium_hypochlorite", 12)
GRANULES = Product("Granules", "calcium_hypochlorite", 65)
NITRIC = Product("Nitric", "nitric_acid", 55)
CHOICES = Choices(None, 6, None, "periodic", 15, 45, 2.5, 10, 12, 15)


def verdict(*causes, doubts=()):
    return decide([Fault(c, "act", 0.2, SAID, SAID, doubts) for c in causes], AllClear(SAID, SAID))


BLOCK = Situation(
    LateralSetup(200, None, 1, 15.2, nominal_flow_l_h=1.1),
    emitters=40_000,
    water=WaterAnalysis(ph=7.2, iron_mg_l=0.1, manganese_mg_l=0),
    verdict=verdict("even_clogging"),
    visited_on=datetime.date(2025, 3, 1),
    mean_flow_l_h=1.0,
)


def plan(choices=CHOICES, chlorine=BLEACH, acid=NITRIC, **block):
    """The remedies by kind, once every note has been worded in every language."""
    made = make_plan(replace(BLOCK, **block), choices, chlorine, acid)
    for each in made.remedies:
        asked = (question.note for question in each.questions)
        for note in (made.summary, *each.reasons, *asked, *each.steps, *each.cautions):
            assert all("–" not in note.text(language, Units("us")) for language in LANGUAGES)
    return {remedy.kind: remedy for remedy in made.remedies}


def words(notes):
    return " ".join(note.text() for note in notes)


def asked(remedy):
    assert (remedy.steps, remedy.dose) == ((), None)
    return [question.input for question in remedy.questions]


def test_chlorine_runs_until_it_can_be_tested_at_the_last_emitter():
    steps = words(plan()["chlorine"].steps)
    # 40 m³/h at 15 mg/L of 12 %, for 64 minutes along the lateral and 6 in the mains.
    assert "Inject Bleach at 5 L/h for 70 min: 5.83 L in all." in steps
    assert "last emitter after 70 min" in steps
    assert "at least 70 min more" in steps


def test_the_lateral_model_gives_the_time_where_it_can():
    lateral = replace(BLOCK.lateral, x=0.5, nominal_pressure_kpa=100, slope_pct=3)
    flows_l_h = solve_profile(*lateral.build(), inlet_head_m=100 / 9.807).flow_l_h
    at_the_catch = travel_minutes([200 * q / sum(flows_l_h) for q in flows_l_h], 1, 15.2)
    dose = plan(lateral=lateral, inlet_pressure_kpa=100)["chlorine"].dose
    assert dose.travel_min == 6 + math.ceil(at_the_catch) > 75


@pytest.mark.parametrize(
    ("chlorine", "changes", "said"),
    [
        (BLEACH, {"injector_l_h": 60}, "64.2 L of water in a clean tank, and then add 5.83 L"),
        (GRANULES, {"injector_l_h": 60}, "70 L of water in a clean tank, dissolve 1.08 kg"),
        (BLEACH, {"regime": "continuous", "dose_mg_l": 3}, "Inject Bleach at 1 L/h. It reaches"),
        (GRANULES, {"regime": "continuous", "injector_l_h": 60}, "That mix lasts one hour"),
        (BLEACH, {"regime": "effluent", "chlorine_min": 120}, "120 min: 10 L"),
        (BLEACH, {"regime": "shock", "dose_mg_l": 240}, "leave it overnight"),
        (BLEACH, {"flow_m3_h": 48}, "at 6 L/h"),
    ],
)
def test_each_way_of_chlorinating(chlorine, changes, said):
    assert said in words(plan(replace(CHOICES, **changes), chlorine)["chlorine"].steps)


def test_acid_follows_the_bucket_test():
    assert "Inject Nitric at 48 L/h for 70 min: 56 L in all." in words(plan()["acid"].steps)


def test_flushing_gives_the_flow_the_number_open_and_the_time():
    steps = words(plan(emitters=4000)["flush"].steps)
    assert "Open 4 lateral ends" in steps
    assert "544 mL in 10 s" in steps
    assert "at least 12 min" in steps


def test_with_nothing_known_it_asks_for_everything_and_keeps_the_safety_steps():
    made = make_plan(Situation(), Choices(), None, None)
    _, flush, chlorine, acid = made.remedies
    assert asked(flush) == ["lateral"]
    assert asked(chlorine) == ["chlorine_id", "regime", "flow_m3_h", "lateral", "mains_min"]
    assert {"acid_id", "titration_ml", "target_ph"} < set(asked(acid))
    assert "deadly gas" in words(chlorine.safety) and "acid into water" in words(acid.safety)


@pytest.mark.parametrize("name", [f.name for f in fields(Choices) if f.name != "regime"])
def test_a_missing_or_absurd_choice_is_asked_for_and_yields_no_dose(name):
    optional = name in ("flow_m3_h", "injector_l_h")
    kind = "acid" if name in ("target_ph", "bucket_l", "titration_ml", "acid_min") else "chlorine"
    for value in (-1, math.nan, math.inf, 1e6, *[None] * (not optional)):
        assert name in asked(plan(replace(CHOICES, **{name: value}))[kind]), value


@pytest.mark.parametrize(
    ("changes", "block", "question"),
    [
        ({"dose_mg_l": 200}, {}, "dose_mg_l"),  # shock was not chosen
        ({"flow_m3_h": 176}, {}, "flow_m3_h"),  # the gpm of 40 m³/h
        ({}, {"mean_flow_l_h": 60.0}, "flow_m3_h"),  # minutes taken for seconds
        ({}, {"mean_flow_l_h": 0.0}, "flow_m3_h"),
        ({}, {"verdict": verdict("even_clogging", doubts=("unit_slip",))}, "flow_m3_h"),
        ({}, {"emitters": None}, "flow_m3_h"),
        ({}, {"lateral": LateralSetup(200, None, 1, 152, nominal_flow_l_h=1)}, "lateral"),
    ],
)
def test_records_that_cannot_all_be_true_yield_no_dose(changes, block, question):
    assert asked(plan(replace(CHOICES, **changes), **block)["chlorine"]) == [question]


def test_a_product_of_the_other_chemical_yields_no_dose():
    swapped = plan(chlorine=NITRIC, acid=BLEACH)
    assert (asked(swapped["chlorine"]), asked(swapped["acid"])) == (["chlorine_id"], ["acid_id"])


@pytest.mark.parametrize(("hardness_mg_l", "given"), [(None, False), (300, False), (40, True)])
def test_phosphoric_acid_is_only_for_water_known_to_be_soft(hardness_mg_l, given):
    water, acid = WaterAnalysis(hardness_mg_l=hardness_mg_l), Product("P", "phosphoric_acid", 85)
    assert (plan(acid=acid, water=water)["acid"].dose is not None) == given


def test_manganese_and_a_high_ph_are_cautioned_even_before_a_dose_is_chosen():
    water = WaterAnalysis(manganese_mg_l=2, ph=8.4, iron_mg_l=1)
    cautions = words(plan(Choices(), water=water, deposit="slime")["chlorine"].cautions)
    assert "2 mg/L of manganese" in cautions and "past the filter" in cautions
    assert "At pH 8.4 only about 11 %" in cautions
    assert "uses up 1.4 mg/L" in cautions
    assert plan()["chlorine"].cautions == ()
    assert "not all known" in words(plan(water=WaterAnalysis())["chlorine"].cautions)


@pytest.mark.parametrize(("compensating", "warned"), [(True, True), (None, True), (False, False)])
def test_membranes_are_cautioned_unless_there_are_known_to_be_none(compensating, warned):
    made = plan(replace(CHOICES, regime="shock", dose_mg_l=200), compensating=compensating)
    assert ("compensating" in words(made["chlorine"].cautions)) == warned
    assert ("compensating" in words(made["acid"].cautions)) == warned


@pytest.mark.parametrize(
    ("block", "advised", "possible"),
    [
        ({"water": WaterAnalysis()}, {"flush"}, set()),
        ({"wastewater": True}, {"flush"}, {"chlorine", "acid"}),
        ({"deposit": "slime"}, {"flush", "chlorine"}, set()),
        ({"deposit": "white_crust", "wastewater": True}, {"flush", "acid"}, set()),
        ({"deposit": "slime", "water": WaterAnalysis(manganese_mg_l=2)}, {"flush"}, {"chlorine"}),
        ({"deposit": "grit"}, {"filter", "flush"}, set()),
        ({"deposit": "black_stain", "wastewater": True}, {"filter", "flush"}, set()),
        ({"verdict": verdict(), "deposit": "slime"}, {"flush"}, {"chlorine"}),
        ({"verdict": verdict(), "filter_losses_kpa": (10, None, 35)}, {"filter"}, set()),
        ({"verdict": verdict(), "filter_losses_kpa": (70, None)}, set(), set()),
        ({"verdict": verdict("low_pressure")}, {"filter"}, set()),
        ({"verdict": verdict("low_pressure"), "filter_losses_kpa": (15,)}, set(), set()),
        ({"verdict": verdict("pressure_spread"), "wastewater": True}, set(), set()),
        ({"verdict": None}, set(), set()),
    ],
)
def test_what_is_advised(block, advised, possible):
    made = plan(**block).values()
    assert {each.kind for each in made if each.advice == "advised"} == advised
    assert {each.kind for each in made if each.advice == "possible"} == possible
