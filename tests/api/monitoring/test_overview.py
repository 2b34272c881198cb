from contextlib import contextmanager
from uuid import UUID, uuid4

import pytest
from sqlalchemy import event

from api.alerts.one_pass import Pass
from api.monitoring import cache, overview
from api.monitoring.overview import farm_overview
from evaluation import clogging
from models.db.errors import Unavailable
from tests.support.monitored import CLOGGING, HEALTHY, only_sqlite


def rows(farm):
    return {block["name"]: block for block in farm.get("/overview")["blocks"]}


@contextmanager
def statements(database):
    seen = []

    def note(_connection, _cursor, statement, *_):
        seen.append(statement)

    event.listen(database.engine, "before_cursor_execute", note)
    yield seen
    event.remove(database.engine, "before_cursor_execute", note)


def test_blocks_are_ranked_by_urgency_each_with_its_finding(farm):
    farm.block("Fine", HEALTHY)
    farm.block("New")
    farm.visit(farm.block("Uneven"), cud_pct=60)
    farm.block("Clogging", CLOGGING)
    worst = farm.block("Past its limit", (1, 1, 0.9, 0.8, 0.7))
    farm.call("PATCH", f"/blocks/{farm.block('Archived', CLOGGING[:4])}", {"archived": True})
    farm.judge()
    found = rows(farm)
    assert [(name, block["urgency"]) for name, block in found.items()] == [
        ("Past its limit", "act"),
        ("Clogging", "act"),
        ("Uneven", "act"),
        ("New", "unknown"),
        ("Fine", "ok"),
    ]
    first = found["Past its limit"]
    assert first["sparkline"] == pytest.approx([100, 100, 90, 80, 70], abs=1)
    assert (first["last_visit"]["hours"], first["forecast"]["reached"]) == (400, True)
    assert [alert["kind"] for alert in first["alerts"]] == ["clogging", "forecast"]
    page = farm.get(f"/blocks/{worst}/trend")
    assert (first["finding"], first["urgency"]) == (page["finding"], page["urgency"])
    assert (found["Uneven"]["cud_class"], found["New"]["state"]) == ("poor", "empty")


@only_sqlite
def test_a_good_block_that_varies_with_no_pattern_needs_nobody(farm):
    flows = [{"flow_l_h": 1.6 + 0.05 * number} for number in range(16)]
    farm.call("PUT", f"/evaluations/{uuid4()}", {"block_id": farm.block(), "readings": flows})
    row = rows(farm)["North"]
    assert (row["cause"], row["cud_class"], row["urgency"]) == ("none", "good", "ok")
    assert row["verdict"]["remarks"][0]["code"] == "clogging.finding_uneven"


@only_sqlite
def test_blocks_that_stand_alike_are_in_counting_order(farm):
    names = ["7", "Sector 2", "sector 21", "Sector 101", "Sector B"]
    for name in reversed(names):
        farm.block(name)
    assert list(rows(farm)) == names


@only_sqlite
def test_an_empty_farm_has_no_figures_and_sees_no_other_farm_s(farm, api):
    farm.block(shares=HEALTHY)
    farm.judge()
    empty = api("viewer", "Other farm").get("/overview").json()
    assert (empty["blocks"], empty["pooled"], empty["cost"]) == ([], None, None)


@only_sqlite
def test_uniformity_is_pooled_from_readings_not_averaged(farm):
    farm.visit(farm.block("2 L/h"), share=1, cud_pct=100)
    farm.visit(farm.block("4 L/h"), share=2, cud_pct=100)
    pooled = farm.get("/overview")["pooled"]
    assert (pooled["n"], pooled["mixed_flows"]) == (32, True)
    assert pooled["cud_pct"] == pytest.approx(100 * 2 / 3)
    assert pooled["within_blocks_cud_pct"] == pytest.approx(100)


@only_sqlite
def test_poor_uniformity_is_costed_in_water_and_run_time(farm):
    # CUD 80 asks for a quarter more: 2 L on 8 L, from 5,000 emitters, at 2 L/h.
    layout = {"lateral_count": 50, "emitters_per_lateral": 100}
    farm.visit(farm.block("Counted", required_l=8, **layout), cud_pct=80)
    farm.visit(farm.block("Timed", run_time_h=3), cud_pct=50)
    farm.visit(farm.block("Bare"), cud_pct=100)
    farm.visit(farm.block("Dry"), share=0)
    assert rows(farm)["Counted"]["cost"] == pytest.approx(
        {"extra_pct": 25, "extra_water_m3": 10, "extra_run_time_h": 1}
    )
    assert farm.get("/overview")["cost"] == pytest.approx(
        {
            "extra_pct": 125 / 3,
            "extra_water_m3": 10,
            "extra_run_time_h": 4,
            "block_count": 3,
            "water_block_count": 1,
            "run_time_block_count": 2,
        }
    )


def test_the_queries_do_not_grow_with_blocks_and_read_no_visits(farm):
    def cost():
        farm.judge()
        with statements(farm.database) as seen:
            farm.get("/overview")
        assert not any("FROM evaluation" in statement for statement in seen)
        return len(seen)

    farm.block("A", [1])
    few = cost()
    for name in "BCD":
        farm.block(name, (1, 1, 0.7))
    assert cost() == few > 0


@only_sqlite
def test_the_trend_line_keeps_only_the_latest_visits(farm):
    block = farm.block()
    for visit in range(15):
        farm.visit(block, 1 - visit / 100, week=visit / 2)
    line = rows(farm)["North"]["sparkline"]
    assert (len(line), line[-1]) == (12, pytest.approx(86, abs=1))


@only_sqlite
def test_only_changed_blocks_are_analysed_until_the_analysis_itself_changes(farm, monkeypatch):
    changed, _ = farm.block("A", [1]), farm.block("B", [1])
    assert [farm.judge()["analysed"] for _ in range(2)] == [2, 0]
    farm.visit(changed)
    assert farm.judge()["analysed"] == 1
    for module in ("api.monitoring.cache", "api.alerts.one_pass", "api.alerts.judge"):
        monkeypatch.setattr(f"{module}.ANALYSIS_VERSION", "next")
    assert [farm.judge()["analysed"] for _ in range(2)] == [2, 0]


@pytest.mark.parametrize("overtaken", [False, True])
def test_an_upload_during_the_analysis_is_not_missed(farm, monkeypatch, overtaken):
    block, analyse = farm.block(shares=HEALTHY), cache.analyse

    def with_an_upload(history):
        monkeypatch.setattr(cache, "analyse", analyse)
        farm.visit(block, 0.7)
        if overtaken:
            farm.judge()
        return analyse(history)

    monkeypatch.setattr(cache, "analyse", with_an_upload)
    Pass(farm.database).analyse()
    assert farm.judge()["analysed"] == (0 if overtaken else 1)
    assert rows(farm)["North"]["relative_flow_pct"] == pytest.approx(70, abs=1)


@only_sqlite
def test_a_block_that_cannot_be_analysed_says_so_and_stops_no_other(farm, monkeypatch):
    farm.block("Odd", [1])
    farm.block("Fine", HEALTHY)
    real = clogging.block_status
    monkeypatch.setattr(
        clogging, "block_status", lambda visits, *rest: real(visits, *rest) if visits[1] else None
    )
    odd, fine = rows(farm).values()
    assert (odd["state"], odd["urgency"], odd["cud_pct"]) == ("failed", "watch", None)
    assert odd["finding"]["code"] == "alerts.status_failed"
    assert fine["state"] == "ready"


@only_sqlite
def test_blocks_not_reached_in_time_are_marked_as_updating(farm):
    for name in "ABC":
        farm.block(name, [1])
    farm_id = UUID(farm.get("/farm")["id"])
    counts = [farm_overview(farm.database, farm_id, budget_s=0).updating_count for _ in range(3)]
    assert counts == [2, 1, 0]


@only_sqlite
def test_the_last_known_figures_are_shown_when_nothing_can_be_written(farm, monkeypatch):
    def full_disk(*_, **__):
        raise Unavailable("disk full")

    block = farm.block(shares=HEALTHY)
    farm.judge()
    farm.visit(block, 0.7)
    monkeypatch.setattr(overview, "refresh", full_disk)
    row = rows(farm)["North"]
    assert (row["state"], row["visit_count"]) == ("updating", 4)


@only_sqlite
def test_a_baseline_alone_has_no_relative_flow_to_show(farm):
    block = farm.block(shares=[1.0])
    assert farm.get("/overview")["blocks"][0]["relative_flow_pct"] is None
    farm.visit(block, 0.9)
    assert farm.get("/overview")["blocks"][0]["relative_flow_pct"] == pytest.approx(90, abs=1)
