import json
from pathlib import Path

import pytest
from pytest import approx

EXAMPLES = Path(__file__).parents[3] / "examples" / "bench"


def run(cli, test, sheet, *flags):
    return cli("bench", test, "-", *flags, input=sheet)


def answer(cli, test, sheet, *flags):
    return json.loads(run(cli, test, sheet, "--json", *flags).stdout)


def codes(found):
    return [note["code"].removeprefix("bench.") for note in found["warnings"]]


def test_the_plain_sheet_gives_one_curve_for_each_value_of_hours(cli, reference):
    study = reference("pletsch-wastewater")
    rows = [
        f"{hours},{kpa},{flow}"
        for hours, flows in zip(study["hours"], study["mean_flow_l_h"], strict=True)
        for kpa, flow in zip(study["pressure_kpa"], flows, strict=True)
    ]
    curves = answer(cli, "emitter", "\n".join(["hours,pressure_kpa,flow_l_h", *rows]))["curves"]
    assert [(c["hours"], c["pressure_unit"]) for c in curves] == [
        (h, "kpa") for h in study["hours"]
    ]
    assert [{key: round(c[key], 4) for key in ("k", "x", "r2")} for c in curves] == study["fit"]


def test_k_is_for_the_sheets_own_pressure_unit(cli, reference):
    study = reference("vieira-rain-tape")
    rows = zip(study["head_m"], study["table3"]["mean_flow_l_h"], strict=True)
    sheet = "Pressão (mca);Vazão (L/h)\n" + "\n".join(f"{h};{q}" for h, q in rows).replace(".", ",")
    (curve,) = answer(cli, "emitter", sheet)["curves"]
    assert (curve["pressure_unit"], round(curve["k"], 4), curve["hours"]) == ("m", 0.465, None)


def test_rows_that_are_left_out_or_pooled_are_reported(cli):
    sheet = "block,emitter,pressure_kpa,flow_l_h\nA,1,0,0\nA,1,50,1.4\nA,1,100,2\nA,1,150,\n"
    sheet += "B,1,50,2.8\nB,1,100,4\nB,1,100,4.1\n"
    pooled = answer(cli, "emitter", sheet)
    assert codes(pooled) == [
        "rows_not_measured",
        "rows_at_zero",
        "blocks_pooled",
        "unmarked_repeats",
    ]
    only = answer(cli, "emitter", sheet, "--only-block", "A")
    assert [step["mean_flow_l_h"] for step in only["curves"][0]["pressures"]] == [1.4, 2]


@pytest.mark.parametrize(
    ("words", "lines"),
    [
        ("emitter", ["x 0.5018 0.4983 to 0.5054", "100 1.988 a 1.724 b 17.41 <0.001"]),
        ("emitter", ["CUE in %, against", "100 97.2 82.0", "13 1.884 0.564 29.9 clogged"]),
        ("diameter", ["10.00 5 16.794 0.023 16.782 a"]),
        ("burst --working-head-m 10", ["seam 6", "The weakest sample held 1.96 times"]),
        ("head-loss", ["J = a·Q^m/H^e 7.3855e-07 1.7716 - 0.1103", "The curves cannot be pooled"]),
        ("friction", ["a 0.3159 0.3147 to 0.3172"]),
        ("local-loss --emitters 40 --diameter-mm 13.4", ["KL 0.322 0.319 to 0.324"]),
    ],
)
def test_each_simulated_example_prints_its_figures(cli, words, lines):
    test, *flags = words.split()
    printed = " ".join(cli("bench", test, EXAMPLES / f"{test}.csv", *flags).stdout.split())
    assert [line for line in lines if line not in printed] == []


def test_pipe_sheets_are_read_in_portuguese_and_spanish_and_other_units(cli):
    sheet = "Vazão (m³/h);Perda de carga (kPa);Carga (bar)\n0,2;9,807;1\n0,4;39,228;1\n"
    (law,) = answer(cli, "head-loss", sheet, "--length-m", 10)["laws"]
    assert (law["a"], law["m"]) == approx((0.1 / 200**2, 2))
    sheet = "Caudal (L/h);Pérdida de carga tubo liso (cm);Pérdida de carga (cm)\n500;100;120\n"
    found = answer(cli, "local-loss", sheet, "--emitters", 10, "--diameter-mm", 13.4)
    assert found["points"][0]["local_loss_m"] == approx(0.02)


@pytest.mark.parametrize(
    ("words", "sheet", "message"),
    [
        ("emitter", "flow_l_h\n2\n2.1", "needs a pressure column"),
        ("emitter", "pressure_kpa,flow_l_h\n100,2\n0,1", "row 3: there is flow at zero pressure"),
        ("emitter --nominal-flow-l-h 2", "pressure_kpa,flow_l_h\n100,2", "together"),
        ("emitter --catalogue 100", "pressure_kpa,flow_l_h\n100,2", "PRESSURE=FLOW"),
        ("emitter --only-block C", "block,pressure_kpa,flow_l_h\nA,100,2", "the sheet has A"),
        ("diameter", "pressure_m,diameter_mm\n2,16.6\n4,1660", "row 3: the diameter is 1660 mm"),
        ("head-loss", "flow_l_h,loss_m\n200,1\n400,3", "row 2: A loss needs the length"),
        ("friction", "flow_l_h,length_m\n200,10", "column of losses"),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(cli, words, sheet, message):
    test, *flags = words.split()
    result = run(cli, test, sheet, *flags)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_spellings_of_one_place_are_counted_together(cli):
    sheet = "pressure_m,place\n21,Junção\n20,JUNCAO\n22,junção.\n21,\n23,parede\n"
    assert answer(cli, "burst", sheet)["places"] == {"Junção": 3, "parede": 1}


def test_the_catalogue_credits_each_entry(cli):
    printed = cli("bench", "catalogue").stdout
    assert all(name in printed for name in ("Vieira", "Pletsch", "Melo", "Lavras", "hadar-1.6"))


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_curve_and_a_catalogue_entry_are_saved_in_a_farm(cli, api, database_url):
    client, farm = api(), ("--farm", "Test farm")
    cli("bench", "catalogue", "rain-tape", *farm, database_url=database_url)
    sheet = EXAMPLES / "emitter.csv"
    cli("bench", "emitter", sheet, "--save-as", "Batch 4", *farm, database_url=database_url)
    batch, tape = client.get("/emitter-models").json()["items"]
    assert (batch["name"], round(batch["k"], 4)) == ("Batch 4", 0.1971)
    assert (tape["k_pressure_unit"], tape["kl"], tape["source"][:12]) == ("m", None, "A. T. Vieira")
