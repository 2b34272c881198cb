import json

import pytest
from typer.testing import CliRunner

from api.cli.main import app

CHLORINE = "chlorine --flow-m3-h 40 --dose-mg-l 15 --strength-pct 12"
ACID = "acid --product nitric_acid --strength-pct 55 --target-ph 2.5 --flow-m3-h 40"
LATERAL = "--emitters 200 --spacing-m 1 --diameter-mm 15.2 --emitter-l-h 1 --mains-min 6"


def dose(line):
    return CliRunner().invoke(app, ["dose", *line.split()])


def test_json_has_the_figures_and_the_safety_steps():
    answer = json.loads(dose(f"{CHLORINE} --minutes 45 {LATERAL} --json").stdout)
    assert (answer["product_l_h"], answer["travel_min"], answer["minutes"]) == (5, 70, 70)
    assert answer["safety"][0]["code"] == "care.safety_never_mix"


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("chlorine --flow-gpm 100 --dose-mg-l 1 --strength-pct 5.25", "at 0.114 gph"),
        (f"{CHLORINE} --minutes 45 --language pt", "a 5 L/h durante 45 min: 3,75 L no total"),
        (f"{CHLORINE} --manganese-mg-l 2 --ph 8.4", "2 mg/L of manganese"),
        (f"{CHLORINE} --dose-mg-l 50", "No cited guidance"),
        (f"{CHLORINE} --dose-mg-l 200 --shock", "compensating emitters"),
        (f"{CHLORINE} --product calcium_hypochlorite --strength-pct 60", "Each hour takes 1 kg"),
        (f"{ACID} --titration-ml 12 --bucket-l 10 --language es", "ácido nítrico a 48 L/h"),
        ("flush --diameter-mm 15.875 --length-m 90 --units us", "56.47 gph"),
    ],
)
def test_the_steps_are_in_the_reader_s_language_and_units(line, said):
    assert said in dose(line).stdout


@pytest.mark.parametrize(
    ("line", "said"),
    [
        (f"{CHLORINE} --dose-mg-l 200", "--dose-mg-l: Over 100 mg/L is a shock dose"),
        (f"{CHLORINE} --strength-pct 0.12", "--strength-pct"),
        (f"{CHLORINE} --flow-m3-h nan", "--flow-m3-h"),
        (f"{CHLORINE} --flow-gpm 10", "only one"),
        (f"{CHLORINE} --minutes -5 {LATERAL}", "--minutes"),
        (f"{CHLORINE} --emitters 200", "all five"),
        (f"{CHLORINE} {LATERAL} --emitters -3", "cannot all be right"),
        (f"{CHLORINE} --ph 84", "ph"),
        ("chlorine --dose-mg-l 15 --strength-pct 12", "give the flow"),
        (ACID, "plastic bucket"),
        (f"{ACID} --titration-ml 12 --bucket-l 10 --product phosphoric_acid", "hardness"),
        ("flush --diameter-mm 0.625 --length-m 90", "diameter"),
    ],
)
def test_a_wrong_or_missing_input_yields_no_dose(line, said):
    answer = dose(line)
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert said in answer.stderr
