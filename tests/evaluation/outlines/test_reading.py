import io
import json
import zipfile

import pytest

from evaluation.outlines import problems
from evaluation.outlines.files import is_map_file
from evaluation.outlines.matching import match_blocks
from evaluation.outlines.problems import OutlineError
from evaluation.outlines.reader import read_outlines
from tests.support.maps import (
    SQUARE_HA,
    coordinates,
    feature,
    geojson,
    kml,
    kml_polygon,
    named,
    placemark,
    polygon,
    row_of,
    square,
)
from tests.support.receivers import Webhook


def zipped(**files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name.replace("_", "."), content)
    return file.getvalue()


def squares(found):
    return {each.name: round(each.area_ha / SQUARE_HA, 2) for each in found.outlines}


def warned(found):
    return [note.code.removeprefix("outlines.") for note in found.warnings]


def refusal(data, **options):
    with pytest.raises(OutlineError) as caught:
        read_outlines(data, **options)
    return caught.value


ONE = kml(placemark("Açude"))
SAVED_AS = {
    "kml": ONE,
    "kmz": zipped(doc_kml=ONE, icon_png=b"\x89PNG"),
    "byte-order mark": b"\xef\xbb\xbf\r\n" + ONE,
    "utf-16": ONE.decode().encode("utf-16"),
    "latin-1 that says utf-8": ONE.decode().encode("latin-1"),
    "undeclared prefix": ONE.replace(b"<Document>", b'<Document xsi:schemaLocation="x">'),
    "prefixed": ONE.replace(b"Placemark>", b"kml:Placemark>"),
    "spaces after commas": ONE.replace(b",", b", "),
    "clockwise and open": kml(named("Placemark", "Açude", kml_polygon(square()[:0:-1]))),
    "closed path": kml(
        named("Placemark", "Açude", f"<LineString>{coordinates(square())}</LineString>")
    ),
    "geojson": row_of("Açude"),
    "one feature": json.dumps(
        feature(polygon([[*p, 400] for p in square()]), NOMBRE="Açude")
    ).encode(),
    "sirgas": geojson(
        feature(polygon(square()), talhão="Açude", id=4),
        crs={"properties": {"name": "urn:ogc:def:crs:EPSG::4674"}},
    ),
}


@pytest.mark.parametrize("how", SAVED_AS)
def test_one_block_reads_the_same_however_it_was_saved(how):
    assert squares(read_outlines(SAVED_AS[how])) == {"Açude": 1}


def test_a_map_is_told_from_a_sheet_whatever_its_name():
    assert all(is_map_file("download", SAVED_AS[how]) for how in ("kml", "kmz", "geojson"))
    assert not is_map_file("a.json", b'{"readings": [{"type": "dripper", "notes": "see kml"}]}')


def test_folders_holes_parts_valves_and_a_boundary():
    parts = f"<MultiGeometry>{kml_polygon(square(4))}{kml_polygon(square(6))}</MultiGeometry>"
    valve = named("Placemark", "V1", "<Point><coordinates>-40.4,-9.3</coordinates></Point>")
    pond = named("Placemark", "Pond", kml_polygon(square(size=2), square(0.5, 0.5)))
    found = read_outlines(
        kml(
            named(
                "Folder",
                "Bomba 1",
                named("Folder", "Blocks", pond),
                named("Folder", "Valves", valve),
            ),
            named(
                "Folder", "Bomba 2", named("Folder", "Blocks", named("Placemark", "Twin", parts))
            ),
            placemark("Fence", -1, -1, 10),
        )
    )
    assert squares(found) == {"Pond": 3, "Twin": 2, "Fence": 100}
    assert [each.station for each in found.outlines] == ["Bomba 1", "Bomba 2", None]
    assert [each.encloses_others for each in found.outlines] == [False, False, True]
    assert warned(found) == ["not_areas"]


def test_a_repeated_name_is_one_block_in_one_folder_and_two_in_two():
    north = named("Folder", "North", placemark("S1"), placemark("s1", 2), placemark("S2", 4))
    data = kml(north, named("Folder", "South", placemark("S1", 6)))
    found = read_outlines(data)
    assert squares(found) == {"North S1": 2, "S2": 1, "South S1": 1}
    assert warned(found) == ["joined", "told_apart"]

    assert found.stations_from is None, "folders may be crops or years, so they are only offered"
    chosen = read_outlines(data, stations_from="Folder")
    assert [each.station for each in chosen.outlines] == ["North", "North", "South"]


def test_a_property_gives_the_stations_and_tells_repeated_names_apart():
    data = geojson(
        *(feature(polygon(square(2 * n)), sector=1, equipo_num=n, equipo=f"E{n}") for n in (1, 2))
    )
    assert [(o.name, o.station) for o in read_outlines(data).outlines] == [
        ("E1 1", "E1"),
        ("E2 1", "E2"),
    ]
    without = read_outlines(data, stations_from="none").outlines
    assert [(o.name, o.station) for o in without] == [("E1 1", None), ("E2 1", None)]
    assert "sector, equipo_num, equipo" in str(refusal(data, stations_from="pump"))


def test_a_bow_tie_is_mended_and_said_to_be():
    a, b, c, d, _ = square()
    found = read_outlines(geojson(feature(polygon([a, c, b, d, a]), name="A")))
    assert (squares(found), warned(found)) == ({"A": 0.5}, ["mended"])


def with_ring(ring):
    return geojson(feature(polygon(square()), name="Fine"), feature(polygon(ring), name="North 7"))


@pytest.mark.parametrize(
    ("data", "code", "words"),
    [
        (
            with_ring([[345000, 6100000], [345100, 6100000], [345100, 6100100]]),
            "not_degrees",
            "North 7",
        ),
        (with_ring([[36.7, -119.8], [36.7, -119.7], [36.8, -119.7]]), "swapped", "North 7"),
        (with_ring([[0, 0], [80, 0], [80, 60], [0, 60]]), "too_wide", "North 7"),
        (with_ring([["a", "b"]] * 4), "unreadable_points", "North 7"),
        (with_ring([[1, None]] * 4), "unreadable_points", "North 7"),
        (with_ring([[10**18 * 9, 1]] * 4), "not_degrees", "North 7"),
        (
            with_ring([[-40.4 + n * n % 101 / 1e4, -9.3 + n**3 % 103 / 1e4] for n in range(99)]),
            "tangled",
            "North 7",
        ),
        (with_ring(square()[:2] * 2), "no_area", "North 7"),
        (ONE.replace(b"-40.", b"-40,").replace(b"-9.", b"-9,"), "unreadable_points", "Açude"),
        (ONE.replace(b"-9.3,", b"nan,"), "unreadable_points", "Açude"),
        (geojson(crs={"properties": {"name": "EPSG:32719"}}), "other_system", "EPSG:32719"),
        (ONE[:-30], "damaged_at", "line 2"),
        (row_of("A")[:-9], "damaged_at", "line 1"),
        (zipped(doc_kml=ONE)[:-40], "damaged", "Save it again"),
        (zipped(blocks_shp=b"x"), "shapefile", "QGIS"),
        (b"<html><body>Sign in</body></html>", "unknown_format", "KML"),
        (b"", "unknown_format", "KML"),
        (kml(), "no_outlines", "polygon"),
        (kml("<Folder>" * 200, "</Folder>" * 200), "too_complex", "nested"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_used_is_refused_by_name(data, code, words):
    error = refusal(data)
    assert (error.note.code, words in str(error)) == (f"outlines.{code}", True)


def test_limits_hold_before_anything_is_unpacked(monkeypatch):
    monkeypatch.setattr(problems, "MAX_FILE_BYTES", 2000)
    assert refusal(zipped(doc_kml=ONE + b" " * 2000)).note.code == "outlines.too_large"
    monkeypatch.setattr(problems, "MAX_OUTLINES", 1)
    assert refusal(row_of("A", "B")).note.code == "outlines.too_many"


def test_nothing_that_a_file_links_to_is_fetched():
    with Webhook() as server:
        link = f"<NetworkLink><Link><href>{server.url}</href></Link></NetworkLink>"
        assert warned(read_outlines(kml(link, placemark("A")))) == ["links"]
        assert refusal(kml(link)).note.code == "outlines.only_links"
        for declared in (
            f'[<!ENTITY a SYSTEM "{server.url}">]',
            f'SYSTEM "{server.url}"',
            '[<!ENTITY a "b">]',
        ):
            data = f"<!DOCTYPE kml {declared}><kml><name>&a;</name></kml>".encode()
            assert refusal(data).note.code == "outlines.entities"
        assert server.requests == []


@pytest.mark.parametrize(
    ("drawn", "blocks", "expected"),
    [
        (["VARZEA 01", "e1_s2"], ["E1 - S2", "Várzea 1"], ["Várzea 1", "E1 - S2"]),
        (["Acude"], ["Açude", "Acude"], ["Acude"]),
        (["A_1"], ["A-1", "A 1"], [None]),
        (["1.1", "1-1"], ["1 1"], [None, None]),
        (["Block 11"], ["Block 1", "Block 1.1"], [None]),
        (["Untitled Polygon", ""], ["1", "2"], [None, None]),
        (["S1"], ["E1-S1"], ["E1-S1"]),
    ],
)
def test_names_match_whatever_their_spelling_but_never_by_guessing(drawn, blocks, expected):
    outlines = read_outlines(row_of(*drawn, station="E1"), stations_from="station").outlines
    assert match_blocks(outlines, [(name, name) for name in blocks]) == expected
