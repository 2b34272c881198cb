import uuid

import pytest

from evaluation import clogging
from tests.support.monitored import HEALTHY, only_sqlite, readings


def test_a_trend_corrects_for_pressure_and_credits_a_treatment(farm):
    block = farm.block(shares=(1, 1, 0.9))
    farm.visit(block, 0.8, pressure_kpa=121)
    treatment = farm.treat(block, "acid", week=3.5)
    farm.visit(block, 0.95)
    trend = farm.get(f"/blocks/{block}/trend")
    points = trend["points"]
    assert trend["axis"] == "hours"
    assert [p["relative_flow_pct"] for p in points] == pytest.approx([100, 100, 90, 80, 95], abs=1)
    assert [point["is_baseline"] for point in points] == [True] + [False] * 4
    assert points[3]["clogging_alarm"]
    assert len(points[3]["emitters"]) == 16
    assert points[3]["emitters"][0]["relative_flow_pct"] == pytest.approx(80, abs=4)
    (credited,) = trend["treatments"]
    assert (credited["id"], credited["recovered_pct"]) == (
        treatment["id"],
        pytest.approx(15, abs=1),
    )


@only_sqlite
def test_the_manager_s_baseline_and_a_replacement_each_start_afresh(farm):
    block = farm.block(shares=[1.0])
    chosen = farm.visit(block, 0.8)
    farm.call("PATCH", f"/blocks/{block}", {"baseline_evaluation_id": chosen["id"]})
    path = f"/blocks/{block}/trend"
    assert farm.get(path)["points"][-1]["relative_flow_pct"] == pytest.approx(100)
    farm.treat(block, "replacement", week=1.5)
    assert farm.get(path)["finding"]["code"] == "alerts.status_replaced"
    farm.visit(block, 2.0)
    assert farm.get(path)["points"][-1]["relative_flow_pct"] == pytest.approx(100)


@only_sqlite
def test_a_block_with_no_visits_has_an_empty_trend_and_nothing_to_compare(farm, api):
    block = farm.block()
    trend = farm.get(f"/blocks/{block}/trend")
    assert (trend["points"], trend["finding"]["code"]) == ([], "alerts.status_empty")
    assert farm.api.get(f"/blocks/{block}/comparison").json()["code"] == "too_few_visits"
    for page in ("trend", "comparison"):
        assert api("owner", "Other farm").get(f"/blocks/{block}/{page}").status_code == 404


@only_sqlite
def test_a_block_that_cannot_be_analysed_says_so_on_its_page(farm, monkeypatch):
    block = farm.block(shares=[1])
    farm.treat(block, "flush", week=1)
    monkeypatch.setattr(clogging, "track_block", lambda *_: 1 / 0)
    trend = farm.get(f"/blocks/{block}/trend")
    assert (trend["finding"]["code"], trend["points"]) == ("alerts.status_failed", [])


@only_sqlite
def test_visits_are_dated_in_the_farm_s_time_zone_and_undated_ones_stay_so(farm, api):
    api("owner").patch("/farm", json={"time_zone": "America/Sao_Paulo"})
    block = farm.block()
    for hours, moment in ((0, "2025-03-02T01:00:00Z"), (100, None)):
        body = {"block_id": block, "measured_at": moment, "hours": hours, "readings": readings()}
        farm.call("PUT", f"/evaluations/{uuid.uuid4()}", body)
    points = farm.get(f"/blocks/{block}/trend")["points"]
    assert [point["date"] for point in points] == ["2025-03-01", None]


@only_sqlite
def test_a_block_with_geometry_is_analysed_against_its_hydraulics(farm, monkeypatch):
    seen, real = [], clogging.block_status
    monkeypatch.setattr(clogging, "block_status", lambda *given: seen.append(given) or real(*given))
    model = farm.call("POST", "/emitter-models", {"name": "Tape", "k": 0.2, "x": 0.5})
    geometry = {"lateral_length_m": 120, "emitter_spacing_m": 0.3, "lateral_diameter_mm": 16}
    farm.block("Known", [1], emitter_model_id=model["id"], inlet_pressure_kpa=100, **geometry)
    farm.block("Unknown", [1])
    farm.judge()
    known, unknown = (visits[0].expected_flow_l_h for visits, *_ in seen)
    assert (known[0], unknown) == (pytest.approx(2, abs=0.02), None)
    assert known[0] > known[1] > known[2] > known[3]
    assert seen[0][1].end_leeway != seen[1][1].end_leeway


@only_sqlite
def test_visits_get_tukey_letters_and_any_two_can_be_compared(farm):
    block = farm.block()
    ids = [farm.visit(block, share)["id"] for share in (1, 1, 0.9)]
    path = f"/blocks/{block}/comparison"
    everything = farm.get(path)
    assert [visit["letters"] for visit in everything["visits"]] == ["a", "a", "b"]
    assert everything["significant"]
    pair = farm.get(path, evaluation_id=ids[:2])
    assert [visit["evaluation_id"] for visit in pair["visits"]] == ids[:2]
    assert not pair["significant"]
    foreign = farm.visit(farm.block("South", HEALTHY[:1]))["id"]
    assert farm.api.get(path, params={"evaluation_id": [ids[0], foreign]}).status_code == 404


@only_sqlite
@pytest.mark.parametrize(
    ("that_day", "is_of_the_new"), [((200, 0.7), False), ((0, 1.0), True), ((201, 1.0), True)]
)
def test_the_hours_tell_which_laterals_were_measured_on_the_day_of_a_replacement(
    farm, that_day, is_of_the_new
):
    block, (hours, share) = farm.block(shares=[1.0, 0.85]), that_day
    visit = {"block_id": block, "measured_at": farm.moment(2), "readings": readings(share)}
    entry = {"block_id": block, "performed_at": farm.moment(2), "kind": "replacement"}
    farm.call("PUT", f"/evaluations/{uuid.uuid4()}", visit | {"hours": hours})
    farm.call("PUT", f"/maintenance/{uuid.uuid4()}", entry | {"hours": 201})

    (summary,) = farm.get("/overview")["blocks"]
    assert (summary["finding"]["code"] != "alerts.status_replaced") == is_of_the_new
    farm.visit(block, 1.0, week=3)
    latest = farm.get(f"/blocks/{block}/trend")["points"][-1]
    assert latest["relative_flow_pct"] == pytest.approx(100, abs=2)
