import csv
import io
import itertools
import json
import uuid

import openpyxl
import pytest

from evaluation import clogging
from evaluation.notes import Note
from tests.support.servers import make_token
from tests.support.sheets import HEADER, ROWS, as_csv, read
from tests.support.uploads import evaluation

pytestmark = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)

NAMES = ["=1+1", "007", "Total", "NA", '\'t Veld; "sur"', "<r>x</r>"]
READINGS = [
    {
        "lateral": "first",
        "emitter": "1/3",
        "volume_ml": 1.125,
        "duration_s": 3,
        "pressure_kpa": 98.125,
    },
    {"emitter": "last", "mass_g": 112.3, "tare_g": 12, "duration_s": 90},
    {"lateral": "1", "emitter": "7", "repeat": 1, "flow_l_h": 2.105},
    {"lateral": "1", "emitter": "7", "repeat": 2, "flow_l_h": 2.31},
    {"lateral": "last", "emitter": "0.5", "volume_ml": 100, "duration_s": 77, "method": "fill"},
    {"lateral": "last", "emitter": "2/3", "volume_ml": 50, "duration_s": 60, "flow_l_h": 9},
    {
        "lateral": "1/3",
        "emitter": "2/3",
        "volume_ml": 50,
        "duration_s": 60,
        "flow_l_h": 4,
        "method": "flow",
    },
    {"lateral": "2/3", "emitter": "first", "flow_l_h": 0},
    {"lateral": "2/3", "emitter": "last"},
    {"volume_ml": 60, "duration_s": 60},
]
VISITS = [
    {
        "measured_at": "2025-02-01T08:00:00Z",
        "hours": 100,
        "water_temperature_c": 31,
        "notes": "=cmd()\nsecond; line",
    },
    {
        "measured_at": "2025-02-01T15:00:00Z",
        "hours": 100,
        "plugged_count": 2,
        "inspected_count": 50,
        "plan": "free",
    },
    {"inlet_pressure_kpa": 120},
]


def fill(client):
    for number, name in enumerate(NAMES):
        about = {
            "required_l": 12,
            "run_time_h": 4,
            "emitter_spacing_m": 0.3,
            "lateral_spacing_m": 2,
        }
        block = client.post("/blocks", json={"name": name, **(about if number else {})}).json()
        for visit in VISITS if number < 2 else VISITS[:1]:
            body = {"block_id": block["id"], "readings": READINGS, **visit}
            assert client.put(f"/evaluations/{uuid.uuid4()}", json=body).status_code == 201
    return client


def results(client):
    rows = client.get("/exports/results?format=json").json()["results"]
    return [{key: value for key, value in row.items() if key != "evaluation_id"} for row in rows]


@pytest.mark.parametrize(
    ("file_format", "language"), [("csv", "en"), ("csv", "pt"), ("xlsx", "es"), ("json", "pt")]
)
def test_exported_readings_import_again_with_identical_results(api, file_format, language):
    first, second = fill(api()), api("owner", "Second farm")
    file = {
        "file": first.get(
            f"/exports/readings?format={file_format}&language={language}&units=us"
        ).content
    }
    assert second.post("/imports", files=file).json()["added_count"] == 10
    assert results(second) == results(first)
    assert {row["block"] for row in results(second)} == set(NAMES)
    notes = {row["notes"] for row in second.get("/exports/readings?format=json").json()["readings"]}
    assert notes == {None, VISITS[0]["notes"]}
    assert first.post("/imports", files=file).json()["added_count"] == 0


def test_evaluate_gives_the_stored_results_from_an_export(api, cli):
    client = fill(api())
    run = cli("evaluate", "-", "--json", input=client.get("/exports/readings?language=es").content)
    for found, row in zip(json.loads(run.stdout)["evaluations"], results(client), strict=True):
        figures = {key: value for key, value in row.items() if key.endswith(("_pct", "_l_h"))}
        assert {key: found[key] for key in figures} == pytest.approx(figures, rel=1e-12)


@pytest.mark.parametrize("subject", ["readings", "results", "trends"])
def test_text_stays_text_in_a_spreadsheet(api, subject):
    client = fill(api())
    book = openpyxl.load_workbook(io.BytesIO(client.get(f"/exports/{subject}?format=xlsx").content))
    cells = [cell for row in book.active.iter_rows() for cell in row]
    assert {"=1+1", "007"} <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}
    rows = csv.reader(io.StringIO(client.get(f"/exports/{subject}").content.decode("utf-8-sig")))
    assert {cell[:5] for row in rows for cell in row if "=" in cell[:2]} <= {"'=1+1", "'=cmd"}


def test_results_and_trends_follow_the_readers_language_and_units(api):
    client = api()
    client.post("/imports", files={"file": as_csv([HEADER, *ROWS])})
    client.patch("/farm", json={"language": "pt"})
    block = client.get("/blocks").json()["items"][0]

    def table(query):
        text = client.get(f"/exports/{query}&block_id={block['id']}").content.decode("utf-8-sig")
        (row,) = csv.DictReader(io.StringIO(text), delimiter=";")
        return row

    row = table("results?units=us")
    assert (row["Setor"], row["Data"], row["Vazão média (gph)"][:6]) == (
        "007",
        "14/03/2025",
        "0,5498",
    )
    assert table("trends?language=es")["Caudal relativo (%)"] == "100"
    assert api("owner", "Other").get(f"/exports/readings?block_id={block['id']}").status_code == 404


@pytest.mark.parametrize("language", ["en", "pt", "es"])
def test_a_filled_in_template_is_read(api, language):
    data = api("viewer").get(f"/exports/template?format=xlsx&language={language}").content
    book = openpyxl.load_workbook(io.BytesIO(data))
    book.active["A2"], book.active["B2"], book.active["G2"] = "007", "14/03/2025", 36
    for number in range(16):
        book.active[f"F{number + 2}"] = 20 + number
    book.save(file := io.BytesIO())
    table = read(file.getvalue())
    assert [(each.block, str(each.date)) for each in table.evaluations] == [("007", "2025-03-14")]
    assert table.flow_l_h.tolist() == pytest.approx([2 + number / 10 for number in range(16)])
    assert (table.emitter.tolist()[:4], table.warnings) == (["first", "1/3", "2/3", "last"], ())


def test_the_command_writes_the_format_that_the_name_ends_in(cli, database, tmp_path):
    make_token(database, "owner", "El Peral")
    cli("import", "-", "--farm", "El Peral", input=as_csv([HEADER, *ROWS]))
    cli("export", "readings", tmp_path / "out.xlsx", "--farm", "El Peral", "--block", "40 a")
    assert [each.block for each in read((tmp_path / "out.xlsx").read_bytes()).evaluations] == [
        "40 A"
    ]
    assert "Volumen (mL)" in cli("export", "template", "-", "--language", "es").stdout
    assert cli("export", "results", tmp_path / "out.pdf", "--farm", "El Peral").exit_code == 2


def test_a_block_that_cannot_be_analysed_is_named_and_the_rest_are_exported(api, monkeypatch):
    client = fill(api())
    whole = client.get("/exports/trends?format=json").json()["trends"]
    track_block, calls = clogging.track_block, itertools.count()
    monkeypatch.setattr(
        clogging, "track_block", lambda *given: track_block(*given) if next(calls) else 1 / 0
    )
    failed, *rest = client.get("/exports/trends?format=json").json()["trends"]
    assert failed["block"] == whole[0]["block"]
    assert failed["finding"] == Note("alerts.status_failed").text()
    assert rest == [row for row in whole if row["block"] != failed["block"]] != []


@pytest.mark.parametrize("query", ["format=csv&language=en", "format=xlsx&language=es"])
def test_a_walk_by_count_survives_export_and_import(api, query):
    client, other = api(), api("owner", "Other")
    block = client.post("/blocks", json={"name": "North"}).json()["id"]
    walked = {"plugged_count": 7, "inspected_count": 200}
    client.put(f"/evaluations/{uuid.uuid4()}", json=evaluation(block) | walked).raise_for_status()
    exported = client.get(f"/exports/readings?{query}").content
    other.post("/imports", files={"file": exported}).raise_for_status()
    (summary,) = other.get("/evaluations").json()["items"]
    assert walked.items() <= other.get(f"/evaluations/{summary['id']}").json().items()
