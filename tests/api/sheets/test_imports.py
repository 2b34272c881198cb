import json
import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest

from api.sheets import importing
from tests.support.servers import make_token
from tests.support.sheets import HEADER, ROWS, as_csv, as_xlsx

SHEET = as_csv([HEADER, *ROWS])
CORRECTED = SHEET.replace(b"first,first,41", b"first,first,14")
on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


def send(client, data, path="/imports", form=None, **options):
    fields = {"options": json.dumps(options), **(form or {})}
    return client.post(path, files={"file": ("aforos.csv", data)}, data=fields)


def stored(client):
    items = client.get("/evaluations").json()["items"]
    return sorted(round(each["result"]["mean_flow_l_h"], 3) for each in items)


def block_names(client):
    return [each["name"] for each in client.get("/blocks?archived=false").json()["items"]]


def test_a_preview_says_what_was_understood_and_stores_nothing(api):
    client = api("manager")
    found = send(client, SHEET, "/imports/preview").json()
    assert [(c["role"], c["unit"]) for c in found["columns"]][-2:] == [
        ("volume", "ml"),
        ("duration", "s"),
    ]
    assert [(e["block"], e["date"], e["status"]) for e in found["evaluations"]] == [
        ("40 A", "2025-03-14", "new"),
        ("007", "2025-03-14", "new"),
    ]
    assert (stored(client), block_names(client)) == ([], [])


@on_sqlite
def test_a_preview_of_an_unclear_file_offers_its_columns_for_mapping(api):
    client, data = api(), SHEET.replace(b"volume_ml", b"Menge")
    found = send(client, data, "/imports/preview").json()
    assert found["problems"][0]["option"] == "columns"
    assert "Menge" in [each["key"] for each in found["columns"]]
    assert send(client, data, columns={"Menge": "volume:ml"}).json()["added_count"] == 2


def test_readings_are_stored_as_measured_on_the_farms_own_day(api):
    client = api()
    client.patch("/farm", json={"time_zone": "Pacific/Kiritimati"})
    assert send(client, SHEET).json()["reading_count"] == 32
    first = client.get(f"/evaluations/{client.get('/evaluations').json()['items'][0]['id']}").json()
    assert first["measured_at"].startswith("2025-03-13T22:00")
    assert first["readings"][0].keys() == {"lateral", "emitter", "volume_ml", "duration_s"}
    assert stored(client) == [2.081, 3.528]


def test_one_bad_cell_stores_nothing(api):
    client = api()
    answer = send(client, SHEET + b"C,2025-03-14,first,first,2O,36\n")
    assert (answer.status_code, answer.json()["code"]) == (422, "sheet_unreadable")
    assert [(p["row"], p["column"]) for p in answer.json()["problems"]] == [(34, "E")]
    assert (stored(client), block_names(client), client.get("/imports").json()["total"]) == (
        [],
        [],
        0,
    )


def test_a_failure_while_storing_leaves_nothing(api, monkeypatch):
    def fail(*_):
        raise importing.Unavailable("the disk is full")

    client = api()
    monkeypatch.setattr(importing.imports, "finish", fail)
    assert send(client, SHEET).status_code == 503
    assert (stored(client), block_names(client)) == ([], [])


def test_the_same_readings_again_add_nothing_and_a_grown_file_only_its_new_rows(api):
    client = api()
    send(client, SHEET)
    for again in (SHEET, as_xlsx({"Hoja1": [HEADER, *reversed(ROWS)]})):
        assert [send(client, again).json()[k] for k in ("added_count", "known_count")] == [0, 2]
    assert (
        send(
            client,
            SHEET + b"40 a,2025-04-01,first,first,20,36\n",
        ).status_code
        == 422
    )
    assert send(client, SHEET + b"007,2025-04-01,first,first,20,36\n").json()["added_count"] == 1
    assert stored(client) == [2, 2.081, 3.528]


def test_simultaneous_imports_of_one_file_store_it_once(api):
    client = api()
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: send(client, SHEET).json(), range(4)))
    assert sorted(each["added_count"] for each in answers) == [0, 0, 0, 2]
    assert block_names(client) == ["007", "40 A"]


@on_sqlite
def test_what_a_manager_renamed_or_removed_stays_so(api):
    client = api()
    send(client, SHEET)
    first, second = client.get("/evaluations").json()["items"]
    client.patch(f"/blocks/{first['block_id']}", json={"name": "Renamed"})
    client.delete(f"/evaluations/{second['id']}")
    assert send(client, SHEET).json()["added_count"] == 0
    assert (len(stored(client)), len(block_names(client))) == (1, 2)


@pytest.mark.parametrize(
    ("changed", "means"),
    [("replace", [2.081, 3.359]), ("add", [2.081, 3.359, 3.528]), ("skip", [2.081, 3.528])],
)
def test_other_readings_for_a_stored_visit_need_a_choice_which_can_be_undone(api, changed, means):
    client = api()
    send(client, SHEET)
    assert send(client, CORRECTED).json()["problems"][0]["option"] == "changed"
    done = send(client, CORRECTED, changed=changed).json()
    assert stored(client) == means
    client.post(f"/imports/{done['id']}/undo")
    assert stored(client) == [2.081, 3.528]


def test_an_undone_import_leaves_the_farm_as_it_was_and_can_be_done_again(api):
    client = api()
    client.post("/blocks", json={"name": "40 a"})
    done = send(client, SHEET).json()
    for _ in range(2):
        assert client.post(f"/imports/{done['id']}/undo").json()["state"] == "undone"
    assert (stored(client), block_names(client)) == ([], ["40 a"])
    assert send(client, SHEET).json()["added_count"] == 2
    assert (stored(client), block_names(client)) == ([2.081, 3.528], ["007", "40 a"])


@on_sqlite
def test_an_import_that_a_later_one_replaced_is_undone_after_it(api):
    client = api()
    first = send(client, SHEET).json()
    send(client, CORRECTED, changed="replace")
    assert client.post(f"/imports/{first['id']}/undo").json()["code"] == "import_superseded"


def test_progress_can_be_followed_and_a_retry_gives_the_same_answer(api, monkeypatch):
    client, import_id, seen = api(), str(uuid.uuid4()), []
    store = importing.store

    def watch(*arguments):
        seen.append(client.get(f"/imports/{import_id}").json())
        return store(*arguments)

    monkeypatch.setattr(importing, "store", watch)
    data = as_csv([HEADER, *([f"B{n}", *row[1:]] for n in range(120) for row in ROWS)])
    done = send(client, data, form={"import_id": import_id}).json()
    assert send(client, data, form={"import_id": import_id}).json() == done
    assert [(each["state"], each["progress_pct"]) for each in (*seen, done)] == [
        ("storing", 70),
        ("done", 100),
    ]


def test_imports_need_a_manager_and_stay_within_their_farm(api):
    done, other = send(api(), SHEET).json(), api("owner", "Other farm")
    assert send(api("evaluator"), SHEET).status_code == 403
    assert other.get(f"/imports/{done['id']}").status_code == 404
    assert other.post(f"/imports/{done['id']}/undo").status_code == 404
    assert send(other, SHEET, form={"import_id": done["id"]}).status_code == 404
    assert send(other, SHEET).json()["added_count"] == 2


@on_sqlite
def test_a_sheet_with_no_block_asks_for_one(api):
    client, data = api(), b"flow_l_h\n2\n3\n"
    assert send(client, data).json()["problems"][0]["option"] == "block"
    assert send(client, data, block="North", date="2025-03-14").json()["added_count"] == 1
    assert send(client, data, dates="sideways").json()["errors"][0]["field"] == "options.dates"


@on_sqlite
def test_the_command_previews_imports_lists_and_undoes(cli, database, tmp_path):
    make_token(database, "owner", "El Peral")
    (path := tmp_path / "aforos.csv").write_bytes(SHEET)
    assert "2 new, 0 known" in cli("import", path, "--farm", "El Peral", "--preview").stdout
    assert "Evaluations added: 2" in cli("import", path, "--farm", "El Peral").stdout
    assert "Nothing was added" in cli("import", "--farm", "El Peral", path).stdout
    (done,) = json.loads(cli("import", "list", "--farm", "El Peral", "--json").stdout)["imports"]
    assert "removed: 2" in cli("import", "undo", done["id"], "--farm", "El Peral").stdout
    assert cli("import", path, "--farm", "Nowhere").exit_code == 2
