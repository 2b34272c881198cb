"""A sheet that comes again: grown, corrected, under old names, or with the same headers."""

import json
from contextlib import closing
from uuid import UUID

import pytest

from models.db.database import Database
from models.db.migrate import migrate, schema_change, upgrade
from models.farms.block_tables import Block
from tests.api.sheets.test_imports import CORRECTED, SHEET, block_names, send, stored
from tests.support.monitored import only_sqlite
from tests.support.sheets import HEADER, ROWS, as_csv

WHEN = "'2025-01-01 00:00:00'"
LATER = b"40 A,2025-04-01,first,first,20,36\n"
UNCLEAR = SHEET.replace(b"volume_ml", b"Menge")


def block_id(client, name):
    return next(b["id"] for b in client.get("/blocks").json()["items"] if b["name"] == name)


def rename(client, name, new):
    client.patch(f"/blocks/{block_id(client, name)}", json={"name": new}).raise_for_status()


def visits(client):
    return client.get("/evaluations").json()["items"][::-1]


def preview(client, data, **options):
    return send(client, data, "/imports/preview", **options).json()


def test_a_former_name_leads_to_the_block_that_last_had_it(api):
    client = api()
    send(client, SHEET)
    rename(client, "40 A", "North")
    rename(client, "North", "North 7")
    assert "now called" in preview(client, SHEET + LATER)["warnings"][0]["note"]["message"]
    assert send(client, SHEET + LATER).json()["added_count"] == 1
    assert block_names(client) == ["007", "North 7"]
    assert visits(client)[-1]["block_id"] == block_id(client, "North 7")
    rename(client, "007", "40 a")
    may = as_csv([HEADER]) + LATER.replace(b"04-01", b"05-01")
    assert preview(client, may)["evaluations"][0]["block"] == "40 a"
    rename(client, "40 a", "South")
    assert preview(client, may)["evaluations"][0]["block"] == "South"


@only_sqlite
def test_a_correction_after_a_merge_replaces_the_visit(api):
    client = api()
    send(client, SHEET)
    into = client.post("/blocks", json={"name": "North"}).json()["id"]
    client.post(f"/blocks/{block_id(client, '40 A')}/merge", json={"into": into})
    send(client, CORRECTED, changed="replace").raise_for_status()
    assert stored(client) == [2.081, 3.359]


def season(*when):
    rows = ([*each, flow + n / 10] for n, each in enumerate(when) for flow in (2.0, 2.05, 1.9))
    return as_csv([["date", "hours", "flow_l_h"], *rows])


@only_sqlite
@pytest.mark.parametrize(
    "wrong", [("2025-04-01", 4000), ("2025-04-01", ""), ("2025-01-04", 400), ("2052-04-01", 40)]
)
def test_corrected_hours_or_a_corrected_date_are_a_correction(api, wrong):
    client, first = api(), ("2025-03-01", 0)
    send(client, season(first, wrong), block="N").raise_for_status()
    right = season(first, ("2025-04-01", 400))
    assert send(client, right, block="N").json()["problems"][0]["option"] == "changed"
    send(client, right, block="N", changed="replace")
    assert [(v["dated_at"][:10], v["hours"]) for v in visits(client)] == [
        first,
        ("2025-04-01", 400),
    ]


@only_sqlite
@pytest.mark.parametrize(
    ("header", "cells", "utc"),
    [
        ("date", "2025-05-19", "2025-05-19T15:00"),
        ("date", "2025-05-19 08:10", "2025-05-19T11:10"),
        ("Data,Hora", "19/05/2025,16:30", "2025-05-19T19:30"),
        ("Timestamp", "2025/05/19 9:10:05 AM GMT-7", "2025-05-19T16:10"),
        ("ec5_uuid,created_at,date", "a,2025-05-20T01:30:00.000Z,2025-05-19", "2025-05-20T01:30"),
        ("ec5_uuid,created_at,date", "a,2025-05-23T20:00:00.000Z,2025-05-19", "2025-05-19T15:00"),
        ("date,_submission_time", "2025-05-19,2025-05-19T22:00:00", "2025-05-19T15:00"),
    ],
)
def test_a_visit_keeps_its_time_of_day_and_is_at_noon_without_one(api, header, cells, utc):
    client = api()
    client.patch("/farm", json={"time_zone": "America/Sao_Paulo"})
    send(client, f"{header},flow_l_h\n{cells},2\n{cells},2.1\n".encode(), block="N")
    assert [visit["measured_at"][:16] for visit in visits(client)] == [utc]
    other = api("owner", "Other farm")
    other.patch("/farm", json={"time_zone": "America/Sao_Paulo"})
    send(other, client.get("/exports/readings").content)
    assert [visit["measured_at"][:16] for visit in visits(other)] == [utc]


@only_sqlite
def test_an_afternoon_visit_is_no_correction_of_the_mornings(api):
    client = api()
    for time, flow in (("08:00", 1.1), ("16:00", 2)):
        sheet = f"block,date,hours,flow_l_h\nN,2025-05-19 {time},900,{flow}\n"
        assert send(client, sheet.encode()).json()["added_count"] == 1


@only_sqlite
def test_named_visits_keep_their_names_and_their_order(api):
    client, names = api(), [f"Week {number}" for number in range(1, 7)]
    rows = [["Flow (L/h)"], ["Emitter", *names], *([n, *[2 + n / 10] * 6] for n in range(1, 9))]
    send(client, as_csv(rows), block="N").raise_for_status()
    assert [client.get(f"/evaluations/{v['id']}").json()["notes"] for v in visits(client)] == names


@only_sqlite
def test_a_bench_test_is_not_stored_as_visits(api):
    rows = [[n, kpa, 0.2 * kpa**0.5] for kpa in (50, 100, 200) for n in range(1, 11)]
    found = send(api(), as_csv([["emitter", "pressure_kpa", "flow_l_h"], *rows]), block="N").json()
    assert found["problems"][0]["note"]["code"] == "sheets.bench_sheet"


def test_answers_are_used_again_for_the_same_headers_on_the_same_farm(api):
    client = api()
    send(client, UNCLEAR, columns={"Menge": "volume:ml"}).raise_for_status()
    found = preview(client, UNCLEAR + LATER)
    assert found["recalled"]["settings"] == [{"option": "columns", "value": "Menge=volume:ml"}]
    assert (found["new_count"], found["warnings"][0]["option"]) == (1, "forget")
    weighed = preview(client, UNCLEAR, columns={"Menge": "mass:g"}, changed="add")
    assert (weighed["recalled"], weighed["columns"][4]["role"]) == (None, "mass")
    assert preview(client, UNCLEAR, forget=True)["problems"]
    assert preview(client, UNCLEAR.replace(b"lateral", b"Linha"))["problems"]
    assert preview(api("owner", "Other farm"), UNCLEAR)["problems"]
    send(client, UNCLEAR + LATER).raise_for_status()
    assert not preview(client, UNCLEAR)["problems"]


@only_sqlite
def test_a_remembered_range_never_cuts_off_a_sheet_that_has_grown(api):
    client = api()
    assert send(client, SHEET, ranges=["A1:F17"]).json()["reading_count"] == 16
    assert preview(client, SHEET)["reading_count"] == 16
    assert preview(client, SHEET + LATER)["reading_count"] == len(ROWS) + 1


@only_sqlite
def test_the_command_says_which_answers_it_used_again(api, cli):
    api()
    farm = ("import", "-", "--farm", "Test farm", "--json")
    cli(*farm, "--column", "Menge=volume:mL", input=UNCLEAR)
    again = cli(*farm, input=UNCLEAR + LATER)
    assert json.loads(again.stdout)["added_count"] == 1
    assert "used again: --column Menge=volume:mL" in again.stderr
    assert cli(*farm, "--forget", input=UNCLEAR).exit_code == 2


def test_names_that_were_changed_under_the_first_release_are_recovered(request, database_url):
    is_sqlite = database_url.startswith("sqlite")
    url = (
        f"{database_url}.old"
        if is_sqlite
        else request.getfixturevalue("postgres").create_database()
    )
    farm, block, entry = (f"{n:032x}" for n in range(3))
    details = json.dumps({"changes": {"name": ["N7", "North 7"]}})
    with closing(Database(url)) as database:
        with schema_change(database) as connection:
            upgrade(connection, "0001")
            for statement in (
                f"farm VALUES ('{farm}', 'F', 'en', 'metric', 'kpa', 'UTC', '{{}}', false, {WHEN})",
                "block (id, farm_id, name, flow_limit_pct, archived, version, created_at) "
                f"VALUES ('{block}', '{farm}', 'North 7', 75, false, 1, {WHEN})",
                "audit_entry (id, farm_id, at, actor, action, subject, subject_id, details) VALUES "
                f"('{entry}', '{farm}', {WHEN}, '', 'block.changed', '', '{block}', '{details}')",
            ):
                connection.exec_driver_sql(f"INSERT INTO {statement}")
        migrate(database)
        with database.read() as session:
            assert session.get(Block, UUID(block)).former_names == ["N7"]
