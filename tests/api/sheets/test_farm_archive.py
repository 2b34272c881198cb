"""A whole farm out and in."""

import io
import json
import re
import zipfile
from itertools import chain
from pathlib import Path

import pytest
import sqlalchemy as sa

from api.alerts.one_pass import Pass
from api.sheets.farm_archive.contents import ARCHIVED, LEFT_OUT, MANIFEST
from models.farms.tables import Farm
from models.schema import TABLES
from tests.support import populate as populated
from tests.support.evaluations import image
from tests.support.monitored import CLOGGING, MonitoredFarm, only_sqlite
from tests.support.receivers import Webhook
from tests.support.sheets import HEADER, ROWS, as_csv

ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
MANUAL = Path(__file__).parents[3] / "docs/farm-archive.md"


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def without_ids(text):
    return ID.sub("id", text)


def tables(data):
    return {
        name: sorted(without_ids(content.decode()).splitlines())
        for name, content in members(data).items()
        if name.startswith("tables/")
    }


@pytest.fixture
def original(api, client, database, settings, monkeypatch):
    settings.allow_private_destinations = True
    with Webhook() as receiver:
        monkeypatch.setattr(populated, "DESTINATION", f"{receiver.url}/s3cr3t")
        populated.populate(client, database)
    owner = api("owner", populated.FARM)
    sheet = {"files": {"file": ("a.csv", "block,Menge\nA,20\nA,21\n")}}
    options = json.dumps({"columns": {"Menge": "volume:ml"}, "duration_s": 36})
    owner.post("/imports", **sheet, data={"options": options}).raise_for_status()
    return owner


def test_every_table_is_archived_or_left_out_for_a_reason():
    accounted = [Farm, *ARCHIVED, *chain(*LEFT_OUT.values())]
    assert sorted(t.__name__ for t in accounted) == sorted(t.__name__ for t in TABLES)


@pytest.mark.parametrize("table", ARCHIVED, ids=lambda table: table.__tablename__)
def test_an_archived_table_is_documented_and_can_stand_beside_its_copy(table):
    assert f"| `{table.__tablename__}` |" in MANUAL.read_text(encoding="utf-8")
    assert any(isinstance(each.type, sa.Uuid) for each in table.__table__.primary_key)
    parents = {key.column.table.name for key in table.__table__.foreign_keys}
    assert parents <= {"farm", *(each.__tablename__ for each in ARCHIVED)}


def test_a_copy_holds_the_same_rows_and_leaves_the_original_alone(api, original):
    archive = original.get("/farm/archive").content
    assert all(tables(archive).values()), "tests/support/populate.py needs a row in every table"
    copy = api("owner", "Copy")
    assert copy.post("/farm/archive", content=archive).json()["rows"]["block"] == 3
    again = copy.get("/farm/archive").content
    assert tables(again) == tables(archive) == tables(original.get("/farm/archive").content)
    assert [data for name, data in members(again).items() if name.endswith(".jpg")] == [image()]
    farm = copy.get("/farm").json()
    assert (farm["name"], farm["language"], farm["time_zone"]) == (
        "Copy",
        "pt",
        "America/Sao_Paulo",
    )
    done = copy.get("/imports").json()["items"][0]
    copy.post(f"/imports/{done['id']}/undo")
    assert (
        copy.get("/evaluations").json()["total"] == original.get("/evaluations").json()["total"] - 1
    )


@only_sqlite
def test_people_and_secrets_stay_behind(original):
    files = members(original.get("/farm/archive").content)
    text = b"".join(files.values()).decode(errors="ignore")
    assert [
        w for w in (populated.ACCOUNT["email"], "argon2", "s3cr3t", "secret") if w in text
    ] == []


@only_sqlite
def test_a_copy_gets_the_same_verdicts_and_no_new_alert(api, database, original):
    farm = MonitoredFarm(original, database)
    farm.block("Clogging", CLOGGING)
    Pass(database).run()
    copy = api("owner", "Copy")
    copy.post("/farm/archive", content=original.get("/farm/archive").content).raise_for_status()
    Pass(database).run()

    def seen(client):
        blocks = client.get("/overview").json()["blocks"]
        trends = client.get("/exports/trends?format=json").text
        return without_ids(json.dumps([blocks, trends, client.get("/alerts").json()["total"]]))

    assert '"act"' in seen(original)
    assert seen(copy) == seen(original)


@only_sqlite
def test_a_farm_with_records_is_never_overwritten(original):
    archive = original.get("/farm/archive").content
    assert original.post("/farm/archive", content=archive).json()["code"] == "farm_not_empty"
    found = original.post("/imports/preview", files={"file": ("farm.zip", archive)}).json()
    assert found["problems"][0]["note"]["code"] == "sheets.import_farm_archive"


@only_sqlite
def test_a_faulty_archive_is_refused_at_its_place_and_stores_nothing(api, original):
    files, copy = members(original.get("/farm/archive").content), api("owner", "Copy")
    faults = [
        ("tables/revision.jsonl", rb'"duration_s":[0-9.]+', b'"duration_s":-1', "value"),
        ("tables/block.jsonl", rb'"area_ha":null', b'"area_ha":"wide"', "value"),
        ("tables/block.jsonl", rb'"crop":', b'"colour":', "newer"),
        ("tables/block.jsonl", rb"\{", b"", "value"),
        ("tables/photo.jsonl", rb"image/jpeg", b"text/html", "value"),
        ("tables/alert.jsonl", rb'"code":"', b'"code":"x', "value"),
        ("tables/alert_rules.jsonl", rb'"overdue_days":45', b'"overdue_days":0', "value"),
        ("tables/water_analysis.jsonl", rb'"ph":7.7', b'"ph":77', "value"),
        ("tables/maintenance.jsonl", rb"(?s).+", b"", "rows"),
        ("tables/maintenance.jsonl", rb'(?<="block_id":")........', b"00000000", "reference"),
        (MANIFEST, rb'"format": 1', b'"format": 2', "newer"),
        (MANIFEST, rb'"digest"', b'"token"', "newer"),
        (MANIFEST, rb"America/Sao_Paulo", b"Mars", "value"),
    ]
    for name, pattern, new, code in faults:
        data = zipped(files | {name: re.sub(pattern, new, files[name], count=1)})
        found = copy.post("/farm/archive", content=data).json()["problems"][0]
        assert (found["sheet"], found["note"]["code"]) == (name, f"sheets.archive_{code}"), new
    photo = next(name for name in files if name.endswith(".jpg"))
    twice = files["tables/evaluation.jsonl"].splitlines(keepends=True)[0]
    manifest = json.loads(files[MANIFEST])
    manifest["rows"]["evaluation"] += 1
    for data in (
        b"",
        zipped(files)[:-200],
        zipped({name: content for name, content in files.items() if name != photo}),
        zipped(files).replace(image()[-40:], bytes(40)),
        zipped(
            files
            | {MANIFEST: json.dumps(manifest)}
            | {"tables/evaluation.jsonl": files["tables/evaluation.jsonl"] + twice}
        ),
    ):
        assert copy.post("/farm/archive", content=data).status_code == 422
    assert (copy.get("/blocks").json()["total"], copy.get("/farm").json()["language"]) == (0, "en")


@only_sqlite
def test_format_1_loads_with_only_the_columns_that_it_must_have(api):
    farm, block, visit, revision = (f"00000000-0000-4000-8000-00000000000{n}" for n in range(4))
    when = "2025-03-14T12:00:00+00:00"
    own = {"block_id": block, "dated_at": when, "received_at": when}
    measured = {"evaluation_id": visit, "author": "A", "readings": [{"flow_l_h": 2}] * 2}
    rows = {
        "block": {"id": block, "name": "North"},
        "evaluation": {"id": visit, "revision_id": revision, **own},
        "revision": {"id": revision, **own, **measured},
    }
    manifest = {"format": 1, "exported_at": when, "farm": {"id": farm, "name": "Old"}}
    manifest |= {"settings": {}, "rows": dict.fromkeys(rows, 1)}
    files = {f"tables/{name}.jsonl": json.dumps(row) for name, row in rows.items()}
    owner = api()
    owner.post("/farm/archive", content=zipped(files | {MANIFEST: json.dumps(manifest)}))
    assert owner.get("/evaluations").json()["items"][0]["result"]["mean_flow_l_h"] == 2


def test_the_commands_move_a_farm_to_a_new_server(cli, sqlite_url, tmp_path):
    cli("token", "create", "--farm", "A", "--role", "owner", database_url=sqlite_url)
    cli("import", "-", "--farm", "A", input=as_csv([HEADER, *ROWS]), database_url=sqlite_url)
    file, theirs = tmp_path / "farm.zip", tmp_path / "photos.zip"
    theirs.write_bytes(zipped({"a.jpg": image()}))
    targets = (file, file, theirs, tmp_path / "farm.csv")
    done = [cli("export", "farm", each, "--farm", "A", database_url=sqlite_url) for each in targets]
    assert [each.exit_code for each in done] == [0, 0, 2, 2]
    new = {"data_dir": tmp_path / "new"}
    checked = cli("import", file, "--farm", "B", "--preview", "--json", **new)
    assert json.loads(checked.stdout)["rows"]["evaluation"] == 2
    assert "was imported" in cli("import", file, "--farm", "B", "--yes", **new).stdout
    assert "empty farm" in cli("import", file, "--farm", "B", "--yes", **new).stderr
    before = cli("export", "results", "-", "--farm", "A", database_url=sqlite_url).stdout
    after = cli("export", "results", "-", "--farm", "B", **new).stdout
    assert without_ids(after) == without_ids(before) != ""
