import json
from pathlib import Path

import pytest
from pytest import approx

EXAMPLES = Path(__file__).parents[3] / "examples" / "bench"
TESTS = {
    "emitter": {"nominal_flow_l_h": 2, "nominal_pressure": 100, "catalogue": "120=2.2"},
    "diameter": {},
    "burst": {"working_head_m": 10},
    "head-loss": {},
    "friction": {"friction_a": 0.3154},
    "local-loss": {"emitters": 40, "diameter_mm": 13.4, "reynolds": 20_500},
}

pytestmark = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


def upload(client, test, sheet=None, **query):
    data = (EXAMPLES / f"{test}.csv").read_bytes() if sheet is None else sheet.encode()
    return client.post(f"/bench/{test}", params=query, files={"file": ("test.csv", data)})


@pytest.mark.parametrize("test", TESTS)
def test_a_route_answers_exactly_as_its_command_does(api, cli, test):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in TESTS[test].items()]
    printed = cli("bench", test, EXAMPLES / f"{test}.csv", "--json", *flags)
    assert upload(api("viewer"), test, **TESTS[test]).json() == json.loads(printed.stdout)


def test_the_bench_needs_a_token(client):
    assert client.get("/api/v1/bench/catalogue").status_code == 401


def test_a_result_and_every_catalogue_entry_can_be_saved_as_emitter_models(api):
    manager = api("manager")
    curve = upload(manager, "emitter").json()["curves"][0]
    saved = manager.post("/emitter-models", json=curve["emitter_model"] | {"name": "Batch 4"})
    assert (saved.json()["k"], saved.json()["cvf_pct"]) == (curve["k"], curve["mean_cvf_pct"])
    entries = manager.get("/bench/catalogue").json()["entries"]
    assert len(entries) == 14
    for entry in entries:
        credit = {name: entry[name] for name in ("name", "manufacturer", "source")}
        saved = manager.post("/emitter-models", json=entry["emitter_model"] | credit)
        assert saved.json().items() >= entry["emitter_model"].items()


def test_a_bad_cell_is_refused_with_its_place_as_a_note(api):
    refused = upload(api(), "diameter", "pressure_m,diameter_mm\n2,16.6\n4,wide\n")
    assert (refused.status_code, refused.json()["code"]) == (422, "unusable_bench_sheet")
    assert refused.json()["notes"][0]["message"].startswith("Row 3, column B: ")


def test_an_unclear_sheet_is_settled_by_the_query(api):
    sheet, client = "P;Medida\n2;16,6\n8;16,8\n", api()
    assert upload(client, "diameter", sheet).status_code == 422
    settled = upload(client, "diameter", sheet, column="Medida=diameter", unit=["pressure=m", "mm"])
    assert settled.json()["pressures"][1]["mean_diameter_mm"] == approx(16.8)


@pytest.mark.parametrize("test", TESTS)
def test_extreme_sheets_get_finite_figures_or_a_refusal(api, test):
    client = api()
    header = "pressure_m,flow_l_h,loss_m,length_m,diameter_mm\n"
    for rows in (
        "",
        "0,0,0,0,0",
        "5,300,1,10,16",
        "5,300,1,10,16\n5.2,300.7,2900,10,199",
        "0.011,0.011,2999,0.011,2\n200,9999,0.000002,9999,200\n1,1,1,1,3",
        "1e308,1e308,1e308,1e308,1e308\n1e-308,1e-308,1e-308,1e-308,1e-308",
        "5,-300,-1,10,16\n,,,,\n6,,1,,",
        "5,1e-300,1,10,16\n5.2,9000,1,10,16",
    ):
        answer = upload(client, test, header + rows, **TESTS[test])
        assert answer.status_code in (200, 422), rows
        assert "NaN" not in answer.text and "Infinity" not in answer.text
