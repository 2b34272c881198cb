import json
from datetime import UTC, datetime, timedelta
from pathlib import Path
from uuid import uuid4
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from api.monitoring import meters
from evaluation.meters import MeteredBlock, Records, judge_logs
from evaluation.meters.signals import Station
from tests.support.metered import FALLING, LEAKING, STEADY, MeteredFarm
from tests.support.monitored import only_sqlite

EXAMPLE = Path(__file__).parents[3] / "examples" / "meters.csv"


def test_the_same_records_again_change_nothing_and_another_figure_corrects(farm):
    block = farm.block()
    first, second = farm.records(block, [1, 1])
    assert farm.send([first, second]) == {"received": 2, "new": 2}
    assert farm.send([second, first])["new"] == 0
    for volume_m3 in (50, first["volume_m3"]):
        assert farm.send([first | {"volume_m3": volume_m3}])["new"] == 1
        assert [run["volume_m3"] for run in farm.meter(block)["runs"]][1:] == [volume_m3]


@only_sqlite
def test_a_meter_token_sends_records_and_does_nothing_else(farm, client):
    block = farm.block("Café 7")
    token = farm.call("POST", "/tokens", {"name": "Controller", "role": "meter"})["token"]
    headers = {"Authorization": f"Bearer {token}"}
    record = {"block": "café 7", "at": "2025-03-01T06:00", "total_m3": 12}
    sent = client.post("/api/v1/meter-records", json={"records": [record]}, headers=headers)
    assert sent.json() == {"received": 1, "new": 1}
    for path, item in client.app.openapi()["paths"].items():
        for method, operation in item.items():
            if "security" in operation and path != "/api/v1/meter-records":
                url = path.format_map(
                    dict.fromkeys((p["name"] for p in operation.get("parameters", [])), block)
                )
                assert client.request(method, url, headers=headers).status_code == 403, path


@only_sqlite
@pytest.mark.parametrize(
    "wrong",
    [
        {"block": "Nowhere"},
        {"at": "2150-01-01T00:00"},
        {"at": "1970-01-01T00:10"},
        {"at": 1740000000},
        {"total_m3": -1},
        {"total_m3": None},
        {"total_l": 5},
    ],
)
def test_one_bad_record_is_named_and_none_is_stored(farm, wrong):
    farm.block()
    good = {"block": "North", "at": "2025-03-01T06:00", "total_m3": 12}
    answer = farm.api.post("/meter-records", json={"records": [good, good | wrong]})
    assert answer.status_code == 422
    assert "records.1" in answer.text or "records[1]" in answer.text
    assert farm.send([good])["new"] == 1


@only_sqlite
def test_another_farms_block_takes_no_records(farm, api):
    records = farm.records(farm.block(), [1])
    assert (
        api("owner", "Other").post("/meter-records", json={"records": records}).status_code == 404
    )


def test_records_in_any_order_and_portions_are_judged_as_the_whole_log_is(farm):
    """Hourly totals with night runs, a reset, a dropout of days, and some that come weeks late."""
    rng, zone = np.random.default_rng(3), "America/Sao_Paulo"
    farm.call("PATCH", "/farm", {"time_zone": zone})
    station = farm.call("POST", "/stations", {"name": "Well"})["id"]
    hours = np.arange(60 * 24)
    at_s = datetime(2025, 1, 1, tzinfo=UTC).timestamp() + 3600 * hours
    totals = {}
    for number in range(3):
        change = np.where(hours > 40 * 24, (1, 0.85, 1.2)[number], 1)
        flow = 10 * change * np.repeat(rng.normal(1, 0.01, 60), 24)
        totals[farm.block(f"B{number}", station_id=station)] = 100 + np.cumsum(
            flow * ((hours - 9 * number) % 24 < 8)
        )
    first, second, _ = totals.values()
    first[700:] -= first[699]
    second[500:640] = 0
    portions = [hours[start : start + 100] for start in range(0, len(hours), 100)]
    portions.append(portions.pop(2))
    for portion in portions:
        moments = [datetime.fromtimestamp(at_s[hour], UTC).isoformat() for hour in portion]
        for key, total in totals.items():
            farm.send(
                [
                    {"block_id": key, "at": at, "total_m3": total[h]}
                    for at, h in zip(moments, portion, strict=True)
                ]
            )
        assert not meters.refresh_meters(farm.database)
    blocks = [
        MeteredBlock(key, Records.of(at_s, total_m3=t), "Well", 0.5) for key, t in totals.items()
    ]
    whole = judge_logs(blocks, ZoneInfo(zone))
    assert [history.state.signal for history in whole] == [None, "falling", "rising"]
    for history in whole:
        stored = farm.meter(history.block.name, runs=1000)
        assert stored["total"]["water_m3"] == pytest.approx(history.water_m3)
        assert [
            (r["flow_m3_h"], r["relative_flow_pct"], r["signal"]) for r in stored["runs"][::-1]
        ] == [
            (pytest.approx(r.run.flow_m3_h), pytest.approx(r.relative_flow_pct), r.signal)
            for r in history.runs
        ]


@only_sqlite
def test_a_new_run_is_no_more_work_after_years_and_analyses_no_catch(farm, monkeypatch):
    farm.start = datetime.now(UTC) - timedelta(days=1000)
    blocks = {days: farm.block(str(days), [1, 1]) for days in (60, 900)}
    for days, block in blocks.items():
        farm.irrigate(block, [1] * days)
    farm.judge()
    calls = []
    for owner, name in ((Station, "judge_day"), (meters.records, "unpack")):
        real = getattr(owner, name)
        monkeypatch.setattr(
            owner, name, lambda *given, real=real: calls.append(real) or real(*given)
        )
    work = []
    for days, block in blocks.items():
        calls.clear()
        farm.irrigate(block, [1], days)
        assert not farm.judge()["analysed"]
        work.append(len(calls))
    assert 0 < work[0] == work[1] < 30


def test_a_log_is_previewed_imported_once_and_undone(farm):
    text = EXAMPLE.read_text()
    previewed = farm.import_log(text, preview=True).json()
    assert next((b["name"], b["is_new"], b["run_count"]) for b in previewed["blocks"]) == (
        "North",
        True,
        50,
    )
    assert farm.get("/blocks")["items"] == []
    stored = farm.import_log(text).json()
    assert (stored["new_count"], farm.import_log(text).json()["id"]) == (200, None)

    def signals():
        return {
            r["name"]: (r["station"], r["meter_signal"])
            for r in farm.get("/overview")["blocks"]
            if r["meter_signal"]
        }

    assert signals() == {"River": ("Well", "rising"), "North": ("Well", "falling")}
    farm.call("POST", f"/meter-imports/{stored['id']}/undo")
    assert signals() == {}
    assert farm.import_log(text).json()["new_count"] == 200
    assert len(signals()) == 2


@only_sqlite
def test_a_large_log_is_read_in_a_job_process(farm):
    rows = "".join(f"North,{1_740_000_000 + 600 * step},{step}\n" for step in range(10_000))
    assert farm.import_log(f"block,time,total\n{rows}").json()["problems"][0]["option"] == "units"
    assert farm.import_log(f"block,time,total_m3\n{rows}").json()["new_count"] == 10_000


@only_sqlite
def test_a_log_that_is_unclear_is_asked_about(farm):
    text = "date,total\n2025-03-01,5000\n2025-03-02,9000"
    assert farm.import_log(text).json()["problems"][0]["option"] == "units"
    answers = {"units": ["L"]}
    assert (
        farm.import_log(text, options=json.dumps(answers)).json()["problems"][0]["option"]
        == "block"
    )
    block = farm.block(area_ha=0.5)
    farm.import_log(text, options=json.dumps(answers | {"block": "North"})).raise_for_status()
    shown = farm.meter(block)
    assert (shown["total"]["water_m3"], shown["total"]["depth_mm"]) == (4, 0.8)
    assert shown["finding"]["code"] == "logs.no_flows"


def test_days_can_be_set_aside_and_brought_back(farm):
    block = farm.block()
    farm.irrigate(block, LEAKING)
    days = {"first_day": (farm.start + timedelta(days=40)).date().isoformat()}
    removed = farm.call("POST", f"/blocks/{block}/meter/remove", days)
    assert (removed["signal"], removed["removed_days"]) == (None, 3)
    assert farm.call("POST", f"/blocks/{block}/meter/restore", {})["signal"] == "rising"


def test_records_follow_a_merge(farm):
    old, new = farm.block("Old"), farm.block("New")
    farm.irrigate(old, STEADY)
    farm.call("POST", f"/blocks/{old}/merge", {"into": new})
    assert len(farm.meter(new)["runs"]) == 40
    farm.irrigate(old, [1.2] * 3, 40)
    assert (farm.meter(new)["signal"], farm.meter(old)["runs"]) == ("rising", [])


@only_sqlite
def test_an_archive_carries_the_meters(farm, api):
    block = farm.block()
    farm.irrigate(block, FALLING)
    archive = farm.api.get("/farm/archive").raise_for_status().content
    copy = MeteredFarm(api("owner", "Copy"), farm.database)
    copy.api.post("/farm/archive", content=archive).raise_for_status()
    assert copy.meter(copy.get("/blocks")["items"][0]["id"]) == farm.meter(block)


def test_the_command_stores_a_log_only_when_told_to(cli):
    cli("token", "create", "--farm", "Farm", "--role", "meter")
    asked = cli("meters", EXAMPLE, "--farm", "Farm")
    assert (asked.exit_code, "North (new)" in asked.stdout) == (2, True)
    assert cli("meters", EXAMPLE, "--farm", "Farm", "--yes").stdout.startswith(
        "Records added: 200."
    )


@only_sqlite
def test_a_phone_learns_which_of_its_readings_the_server_lacks(farm):
    block = farm.block()
    here, gone = farm.records(block, [1, 1])
    farm.send([here])
    farm.call("POST", f"/blocks/{block}/meter/remove", {})
    asked = [{"id": str(uuid4()), "block_id": block, "at": each["at"]} for each in (here, gone)]
    answer = farm.call("POST", "/sync/check", {"meter_readings": asked})
    assert answer["missing_meter_ids"] == [asked[1]["id"]]


@only_sqlite
def test_the_body_in_the_manuals_recipe_is_taken(farm):
    manual = (EXAMPLE.parents[1] / "docs" / "meters.md").read_text(encoding="utf-8")
    farm.block("North")
    body = json.loads(manual.split("-d '")[1].split("'")[0])
    assert json.dumps(farm.call("POST", "/meter-records", body)) in manual
