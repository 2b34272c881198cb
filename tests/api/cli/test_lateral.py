import json

import pytest
from pytest import approx

LATERAL = "--spacing-m 0.5 --diameter-mm 14.6 --k 0.707 --x 0.47"


def answer(cli, words):
    return json.loads(cli("lateral", *words.split(), "--json").stdout)


def test_the_profile_takes_the_epanet_cases_as_flags(cli, reference):
    for case in reference("epanet-laterals")["laterals"]:
        expected = {name: case.pop(name) for name in ("end_head_m", "inflow_l_h")}
        flags = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in case.items())
        found = answer(cli, f"profile {flags}")
        assert {name: found[name] for name in expected} == approx(expected, rel=0.01)


def test_the_readable_profile_names_both_variations_and_lists_the_tenths(cli):
    words = f"profile {LATERAL} --kl 0.3 --emitters 200 --inlet-m 10 --cvf-pct 3".split()
    lines = [" ".join(line.split()) for line in cli("lateral", *words).stdout.splitlines()]
    assert {"Inflow (L/h) 386.0", "End head (m) 7.97", "200 100.0 7.97 1.875"} <= set(lines)
    assert sum(line.startswith("Variation, ") for line in lines) == 2
    assert len(cli("lateral", *words, "--all").stdout.splitlines()) == len(lines) + 200 - 11


def test_a_catalogue_model_reproduces_a_row_of_vieiras_table(cli, reference):
    row = reference("vieira-rain-tape")["table10"]["rows"][-1]
    found = answer(cli, "longest --model rain-tape --inlet-m 2:10:1 --slope-pct -3 --cvq-pct 4.1")
    lengths = [case["statistical"]["length_m"] for case in found["cases"]]
    assert lengths == approx(row["length_m"], rel=0.02)


def test_a_catalogue_microsprinkler_reproduces_a_row_of_the_lavras_table(cli):
    hadar = "--model hadar-1.1 --dn 12 --diameter-mm 10.3"
    found = answer(cli, f"longest {hadar} --end-m 20.39 --variation-pct 5 --spacing-m 1:6:1")
    assert [case["step_by_step"]["length_m"] for case in found["cases"]] == [9, 14, 21, 24, 30, 30]


def test_the_readable_table_names_the_definition_and_explains_a_gap(cli):
    printed = cli("lateral", *f"longest {LATERAL} --inlet-m 10 --slope-pct 1".split()).stdout
    assert "qmax/qmin - 1 up to 10.0 %" in printed
    assert "none [1]" in printed and "[1] The closed form holds only for a level" in printed


def test_christiansen_needs_no_lateral_for_equal_outlets(cli):
    assert answer(cli, "christiansen --outlets 2 --m 2")["factors"][0]["stepwise"] == 0.625
    assert "0.4151" in cli("lateral", "christiansen", "--outlets", 10).stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (f"profile {LATERAL} --emitters 200 --inlet-m 10 --slope-pct 12", "pressure runs out"),
        (f"profile {LATERAL} --emitters 200", "either --inlet-m or --end-m"),
        (f"profile {LATERAL} --emitters 0 --inlet-m 10", "emitters: must be between"),
        (f"profile {LATERAL} --emitters {10**400} --inlet-m 10", "emitters: must be between"),
        (f"profile {LATERAL} --emitters 9 --inlet-m nan", "inlet head"),
        ("profile --model mexidrip-ac-1.6 --emitters 9 --inlet-m 9", "--k, --x, which the study"),
        ("profile --model nope --emitters 9 --inlet-m 9", "not in the catalogue"),
        (f"longest {LATERAL} --inlet-m 10 --x 0 --method closed-form", "x above 0"),
        (f"longest {LATERAL} --inlet-m 10 --x 0", "compensating range"),
        (f"longest {LATERAL} --inlet-m 9 --cvf-pct 5 --cvq-pct 4 --method statistical", "alone"),
        (f"longest {LATERAL} --inlet-m 10,5", "decimal point"),
        (f"longest {LATERAL} --inlet-m 1:10:0", "up to 400 values"),
        ("christiansen --outlets 2.5", "whole numbers"),
    ],
)
def test_a_refusal_is_one_clear_message_and_no_number(cli, words, message):
    result = cli("lateral", *words.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
