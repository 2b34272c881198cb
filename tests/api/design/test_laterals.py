import json
import uuid

import pytest
from pytest import approx

LATERAL = {"k": 0.707, "x": 0.47, "spacing_m": 0.5, "diameter_mm": 14.6, "kl": 0.3}
FLAGS = [f"--{name.replace('_', '-')}={value}" for name, value in LATERAL.items()]
POSITIONS = ["first", "1/3", "2/3", "last"]

on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


@on_sqlite
@pytest.mark.parametrize(
    ("part", "body", "flags"),
    [
        (
            "profile",
            {"emitters": 200, "inlet_head_m": 10, "cvf_pct": 3},
            "--emitters 200 --inlet-m 10 --cvf-pct 3",
        ),
        (
            "longest",
            {"heads_m": [8, 10], "head_at": "end", "slopes_pct": [-1, 0]},
            "--end-m 8:10:2 --slope-pct -1 --slope-pct 0",
        ),
        ("christiansen", {"outlets": [90], "end_head_m": 8}, "--outlets 90 --end-m 8"),
    ],
)
def test_a_route_answers_exactly_as_its_command_does(api, cli, part, body, flags):
    printed = cli("lateral", part, "--json", *FLAGS, *flags.split())
    answer = api("viewer").post(f"/laterals/{part}", json={"lateral": LATERAL} | body)
    assert answer.json() == json.loads(printed.stdout)


@on_sqlite
def test_an_impossible_lateral_is_a_422_with_its_reason_as_a_note(api):
    body = {"lateral": LATERAL | {"slope_pct": 12}, "emitters": 200, "inlet_head_m": 10}
    refused = api().post("/laterals/profile", json=body)
    assert (refused.status_code, refused.json()["code"]) == (422, "impossible_lateral")
    assert refused.json()["notes"][0]["code"] == "lateral.runs_out_uphill"


@on_sqlite
@pytest.mark.parametrize(
    ("part", "body"),
    [
        ("profile", {"emitters": 10**9, "inlet_head_m": 10}),
        ("profile", {"emitters": 10}),
        ("profile", {"emitters": 10, "inlet_head_m": 10, "end_head_m": 9}),
        ("longest", {"heads_m": [10] * 100, "slopes_pct": [0] * 100}),
        ("longest", {"heads_m": [10], "cvq_pct": 5}),
        ("christiansen", {"outlets": [10]}),
    ],
)
def test_a_request_that_is_too_large_or_incomplete_is_refused(api, part, body):
    refused = api().post(f"/laterals/{part}", json={"lateral": LATERAL} | body)
    assert (refused.status_code, refused.json()["code"]) == (422, "invalid_input")


def long_clean_block(client, true_kl=0.3, recorded_kl=0.3):
    """A first visit to 175 m of clean dripline. Return the block and the evaluation's id."""
    body = {"lateral": LATERAL | {"kl": true_kl}, "emitters": 350, "inlet_head_m": 10}
    flows = client.post("/laterals/profile", json=body).json()["flow_l_h"]
    model = {"name": "Dripline", "k_pressure_unit": "m", "cvf_pct": 3, "inner_diameter_mm": 14.6}
    model |= {name: LATERAL[name] for name in ("k", "x", "spacing_m")} | {"kl": recorded_kl}
    model_id = client.post("/emitter-models", json=model).json()["id"]
    block = {"name": "Long", "lateral_length_m": 175, "emitter_model_id": model_id}
    block_id, evaluation_id = client.post("/blocks", json=block).json()["id"], uuid.uuid4()
    readings = [
        {"lateral": lateral, "emitter": emitter, "flow_l_h": flows[index]}
        for lateral in POSITIONS
        for emitter, index in zip(POSITIONS, (0, 116, 233, 349), strict=True)
    ]
    visit = {"block_id": block_id, "hours": 0, "inlet_pressure_kpa": 98.07, "readings": readings}
    client.put(f"/evaluations/{evaluation_id}", json=visit).raise_for_status()
    return block_id, evaluation_id


def test_a_long_clean_lateral_is_not_called_clogged_at_its_first_visit(api):
    owner = api()
    block_id, evaluation_id = long_clean_block(owner)
    found = api("viewer").get(f"/evaluations/{evaluation_id}/expected").json()
    assert (found["verdict"], found["inlet_source"]) == ("clean", "visit")
    assert [e["share_of_expected_pct"] for e in found["emitters"]] == approx([100] * 16, abs=0.1)
    lost = found["lost_uniformity"]
    assert lost["total_pct"] > 10
    assert lost["hydraulics_pct"] == approx(lost["total_pct"], rel=1e-3)
    trend = owner.get(f"/blocks/{block_id}/trend").json()
    assert "clogging" not in trend["cause"]
    assert trend["points"][0]["clogging_alarm"] is False


@on_sqlite
def test_local_losses_that_are_not_on_record_are_not_taken_for_clogging(api):
    owner = api()
    block_id, evaluation_id = long_clean_block(owner, true_kl=1.2, recorded_kl=None)
    assert owner.get(f"/evaluations/{evaluation_id}/expected").json()["verdict"] == "clean"
    assert "clogging" not in owner.get(f"/blocks/{block_id}/trend").json()["cause"]


def test_a_block_without_geometry_says_what_it_lacks_and_stays_private(api):
    owner = api()
    block_id, evaluation_id = long_clean_block(owner)
    owner.patch(f"/blocks/{block_id}", json={"lateral_length_m": None}).raise_for_status()
    found = owner.get(f"/evaluations/{evaluation_id}/expected").json()
    assert (found["verdict"], found["emitters"]) == (None, [])
    assert [note["code"] for note in found["warnings"]] == ["lateral.needs_length"]
    stranger = api(farm="Other farm")
    assert stranger.get(f"/evaluations/{evaluation_id}/expected").status_code == 404
