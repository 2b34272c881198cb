import json

import pytest

from tests.support.evaluations import add_block, add_evaluation
from tests.support.maps import SQUARE_HA, feature, geojson, kml, placemark, polygon, row_of, square
from tests.support.monitored import only_sqlite


@pytest.fixture
def manager(api):
    return api("manager")


def send(client, data, path="/outlines", **options):
    return client.post(path, files={"file": ("map", data)}, data={"options": json.dumps(options)})


def blocks(client):
    return {block["name"]: block for block in client.get("/blocks").json()["items"]}


def actions(answer):
    return [each["action"] for each in answer.json()["outlines"]]


def codes(answer):
    return [each["code"] for each in answer.json()["warnings"]]


def test_an_import_does_what_its_preview_said_and_again_changes_nothing(manager):
    manager.post("/blocks", json={"name": "Várzea 1", "area_ha": 5})
    manager.post("/blocks", json={"name": "Hill"})
    manager.post("/blocks", json={"name": "Elsewhere"})
    station = manager.post("/stations", json={"name": "Estação 1"}).json()
    data = row_of("VARZEA 01", "hill", "New", station="estacao 1")

    preview = send(manager, data, "/outlines/preview")
    assert actions(preview) == ["added", "added", "new"]
    assert (preview.json()["unmatched_blocks"], codes(preview)) == (
        ["Elsewhere"],
        ["outlines.area_differs"],
    )
    assert not any(block["outline"] for block in blocks(manager).values())

    assert send(manager, data).json() == preview.json()
    stored = blocks(manager)
    areas = {name: block["area_ha"] for name, block in stored.items()}
    assert areas == {"Elsewhere": None, "Hill": SQUARE_HA, "New": SQUARE_HA, "Várzea 1": 5}
    assert stored["Hill"]["outline"] == polygon(square(2))
    assert manager.get("/blocks", params={"station_id": station["id"]}).json()["total"] == 3

    log = manager.get("/audit").json()["total"]
    assert actions(send(manager, data)) == ["same"] * 3
    assert (blocks(manager), manager.get("/audit").json()["total"]) == (stored, log)
    assert manager.delete(f"/stations/{station['id']}").json()["code"] == "in_use"


@only_sqlite
def test_the_user_s_choices_outweigh_the_names(manager, api):
    north, south = add_block(manager, "North"), add_block(manager, "South")
    data = kml(placemark("North"), placemark("Shed", 2), placemark("Fence", -1, -1, 9))
    assert actions(send(manager, data, "/outlines/preview")) == ["added", "new", "skipped"]
    twice = send(manager, data, blocks={"North": north, "Shed": north})
    assert twice.json()["note"]["code"] == "outlines.block_twice"
    assert send(manager, data, blocks={"Shed": add_block(api("owner", "Other"))}).status_code == 404

    send(manager, data, blocks={"North": south, "Shed": "skip", "Fence": "new"})
    assert {name for name, block in blocks(manager).items() if block["outline"]} == {
        "South",
        "Fence",
    }


@only_sqlite
def test_a_redrawn_outline_moves_a_filled_area_and_only_a_chosen_field_moves_a_station(manager):
    send(manager, row_of("A", station="One"))
    larger = geojson(feature(polygon(square(size=2)), name="A", station="Two"))
    assert send(manager, larger).json()["outlines"][0]["station"] == "One"
    assert blocks(manager)["A"]["area_ha"] == pytest.approx(4 * SQUARE_HA, abs=0.001)
    assert send(manager, larger, stations_from="station").json()["new_stations"] == ["Two"]
    assert manager.post("/stations", json={"name": "two"}).json()["code"] == "station_name_taken"


@only_sqlite
def test_one_bad_outline_stores_nothing_and_latitude_first_is_noticed(manager):
    metres = polygon([[345000, 6100000], [345100, 6100000], [345100, 6100100]])
    refused = send(
        manager, geojson(feature(polygon(square()), name="A"), feature(metres, name="B"))
    )
    assert (refused.status_code, refused.json()["note"]["params"]["name"]) == (422, "B")
    assert manager.post("/blocks", json={"name": "B", "outline": metres}).status_code == 422
    assert blocks(manager) == {}

    send(manager, row_of("A"))
    swapped = geojson(feature(polygon([point[::-1] for point in square()]), name="B"))
    assert codes(send(manager, swapped, "/outlines/preview")) == ["outlines.far_away"]


@only_sqlite
@pytest.mark.parametrize("file_format", ["geojson", "kml"])
def test_an_export_gives_another_farm_the_same_outlines(manager, api, file_format):
    parts = {"type": "MultiPolygon", "coordinates": [[square(size=3), square(1, 1)], [square(5)]]}
    send(
        manager,
        geojson(
            feature(parts, name="<A> & ção", station="E1"), feature(polygon(square(8)), name="B")
        ),
    )
    other = api("manager", "Other")
    copied = send(other, manager.get("/outlines", params={"format": file_format}).content).json()

    assert {o["name"]: o["station"] for o in copied["outlines"]} == {"<A> & ção": "E1", "B": None}
    assert [b["outline"] for b in blocks(other).values()] == [
        b["outline"] for b in blocks(manager).values()
    ]


@only_sqlite
def test_an_outline_is_set_cleared_and_kept_through_a_merge(manager):
    kept, twin = add_block(manager, "North"), add_block(manager, "Nort")
    changed = manager.patch(f"/blocks/{twin}", json={"outline": polygon(square())}).json()
    assert changed["area_ha"] == SQUARE_HA
    assert manager.patch(f"/blocks/{twin}", json={"crop": "Figs"}).json()["outline"]
    manager.post(f"/blocks/{twin}/merge", json={"into": kept})
    assert blocks(manager)["North"]["outline"] == polygon(square())
    assert manager.patch(f"/blocks/{kept}", json={"outline": None}).json()["outline"] is None


@only_sqlite
def test_a_sheet_gives_stations_to_the_blocks_that_have_none(manager):
    send(manager, row_of("Placed", station="Pump 1"))
    add_block(manager, "Known")
    pairs = ["PUMP 01,Known", "Pump 2,Placed", "Pump 2,New", "Pump 2,New"]
    sheet = "station,block,date,flow_l_h\n" + "".join(f"{pair},2025-01-01,2\n" for pair in pairs)
    preview = manager.post("/imports/preview", files={"file": ("a.csv", sheet)})
    assert "2 blocks are put in the pump station" in preview.text

    manager.post("/imports", files={"file": ("a.csv", sheet)}).raise_for_status()
    stations = {row["name"]: row["station"] for row in manager.get("/overview").json()["blocks"]}
    assert stations == {"Known": "Pump 1", "Placed": "Pump 1", "New": "Pump 2"}


def test_the_map_places_a_block_by_its_outline_or_else_by_its_visits(manager):
    assert manager.get("/map").json() == {"plane": None, "blocks": []}
    send(manager, row_of("Drawn"))
    walked, typed_in_town = add_block(manager, "Walked"), add_block(manager, "Town")
    add_block(manager, "Nowhere")
    for longitude, accuracy_m in (
        (-40.3895, 5),
        (-40.3895, 8),
        (-40.5, 6),
        (-40.6, 3000),
        (-40.6, 3000),
    ):
        add_evaluation(
            manager, walked, longitude=longitude, latitude=-9.2995, accuracy_m=accuracy_m
        )
    add_evaluation(manager, typed_in_town, longitude=-38.5, latitude=-13.0)

    drawn, spot = manager.get("/map").json()["blocks"]
    assert (len(drawn["rings"]), drawn["room_m"]) == (1, pytest.approx(55, abs=1))
    assert (spot["id"], spot["rings"]) == (walked, [])
    assert (spot["x_m"], spot["y_m"]) == pytest.approx((1098.7, 0), abs=1)


def test_the_command_imports_and_exports_outlines(cli, tmp_path):
    drawn, written = tmp_path / "farm.kml", tmp_path / "out.geojson"
    drawn.write_bytes(kml(placemark("North")))
    cli("token", "create", "--farm", "F", "--role", "owner")
    for expected, flag in (("new", "--preview"), ("new", "--yes"), ("same", "--yes")):
        done = cli("import", drawn, "--farm", "F", flag, "--json")
        assert json.loads(done.stdout)["outlines"][0]["action"] == expected

    for _ in range(2):
        assert cli("export", "outlines", written, "--farm", "F").exit_code == 0
    assert json.loads(written.read_bytes())["features"][0]["geometry"] == polygon(square())
    assert "--force" in cli("export", "outlines", drawn, "--farm", "F").stderr
