import io
import uuid

import pytest
from PIL import Image

from api.demo import create_demo, visitor_token
from evaluation.notes import text as message
from tests.support.catches import EVEN_ML, catches
from tests.support.maps import polygon, square
from tests.support.monitored import only_sqlite
from tests.support.pdfs import pdf_pages, pdf_text

NAMES = ["#set page()", "<img src=x onerror=alert(1)>", '$x$ *b* "] #panic() \\']


@pytest.fixture
def owner(api):
    return api()


def add_block(owner, name="North", **fields):
    return owner.post("/blocks", json={"name": name, **fields}).raise_for_status().json()["id"]


def add_visit(owner, block_id, readings, **fields):
    path = f"/evaluations/{uuid.uuid4()}"
    body = {"block_id": block_id, "readings": readings, **fields}
    owner.put(path, json=body).raise_for_status()
    return path


def read(client, path, **params):
    answer = client.get(path, params=params).raise_for_status()
    assert answer.headers["content-type"] == "application/pdf"
    return pdf_text(answer.content)


def clogging_block(owner):
    block_id = add_block(owner, required_l=15)
    for month, share in enumerate((1, 1, 1, 0.95, 0.9, 0.85), 1):
        readings = catches([round(ml * share, 1) for ml in EVEN_ML], pressure_kpa=100)
        when = {"measured_at": f"2025-0{month}-01T12:00:00Z", "hours": 100 * month}
        path = add_visit(owner, block_id, readings, **when)
    return block_id, path


def test_each_report_tells_of_a_clogging_block_as_the_pages_do(owner):
    block_id, path = clogging_block(owner)
    treatment = {"block_id": block_id, "kind": "flush", "performed_at": "2025-04-15T12:00:00Z"}
    owner.put(f"/maintenance/{uuid.uuid4()}", json=treatment).raise_for_status()
    trend = owner.get(f"/blocks/{block_id}/trend").json()
    finding, next_step = trend["finding"]["message"], trend["next_step"]["message"]

    visit = read(owner, f"{path}/report.pdf")
    result = owner.get(path).json()["result"]
    assert result["finding"]["message"] not in visit  # "Uniformity is excellent"
    assert trend["points"][-1]["finding"]["message"] in visit
    assert "16 last last 38.2 36 100 3.820" in visit
    assert all(part in visit for part in (next_step, "Run for", "ties to even", "ASAE 1996"))
    assert message("report.chart_adequacy") in visit  # which stands only inside a chart

    history = read(owner, f"/blocks/{block_id}/report.pdf")
    effect = trend["treatments"][0]["finding"]["message"]
    assert all(part in history for part in (finding, next_step, effect, "45 mL / 36 s", "Methods"))

    farm = read(owner, "/farm/report.pdf")
    assert all(part in farm for part in ("need work now: 1 of 1", finding, "38.2 mL / 36 s"))


@only_sqlite
def test_a_station_s_report_has_its_map_and_its_year_and_no_other_block(owner):
    station = owner.post("/stations", json={"name": "Well pump"}).json()["id"]
    owner.patch(
        "/farm", json={"irrigations_per_year": 100, "water_price_per_m3": 2, "currency": "R$"}
    )
    sized = {
        "station_id": station,
        "lateral_count": 10,
        "emitters_per_lateral": 100,
        "required_l": 10,
    }
    drawn = add_block(owner, "<A> & \ufffe", outline=polygon(square()), **sized)
    add_visit(owner, drawn, catches([40] * 4 + [160 / 3] * 12))  # CUD 80 %
    add_block(owner, "Tile", station_id=station)
    add_block(owner, "Elsewhere")

    text = read(owner, "/farm/report.pdf", station_id=station)
    on_map = text[text.index("Map") : text.index("Pump stations")]
    assert all(part in on_map for part in ("<A> &", "20 m", "Well pump Tile"))
    assert all(part in text for part in ("1 / 2", "Cost (R$)", "Total 250 500 0", "Burt, 2004"))
    assert "Elsewhere" not in text
    assert "Well pump" in read(owner, f"/blocks/{drawn}/report.pdf")


@only_sqlite
def test_what_users_typed_stays_text(owner):
    for name in NAMES:
        block_id = add_block(owner, name, crop=name)
        path = add_visit(owner, block_id, catches(EVEN_ML), notes=name, measured_by=name)
    assert all(name in read(owner, "/farm/report.pdf") for name in NAMES)
    assert read(owner, f"{path}/report.pdf").count(name) == 4
    assert name in read(owner, f"/blocks/{block_id}/report.pdf")
    assert name in read(owner, "/field-sheet.pdf", block_id=block_id)
    disposition = owner.get(f"/blocks/{block_id}/report.pdf").headers["content-disposition"]
    assert disposition.endswith("''History-of-x-b-panic.pdf")


@only_sqlite
def test_language_and_units_follow_the_farm_unless_asked_for(owner):
    path = add_visit(owner, add_block(owner), catches(EVEN_ML), inlet_pressure_kpa=100)
    owner.patch("/farm", json={"language": "pt", "pressure_unit": "bar"}).raise_for_status()
    text = read(owner, f"{path}/report.pdf")
    assert all(part in text for part in ("Em ordem", "4,46 L/h", "1,00 bar"))
    text = read(owner, f"{path}/report.pdf", language="es", units="us", required_l=10)
    assert all(part in text for part in ("Siguiente paso", "1,18 gph", "14,5 psi", "2,64 gal"))
    assert "L/h" not in text


@only_sqlite
def test_a_farm_and_a_block_with_nothing_measured_say_so(owner):
    assert "no blocks yet" in read(owner, "/farm/report.pdf")
    block_id = add_block(owner)
    assert "No block has been evaluated" in read(owner, "/farm/report.pdf")
    finding = owner.get(f"/blocks/{block_id}/trend").json()["finding"]["message"]
    assert finding in read(owner, f"/blocks/{block_id}/report.pdf")


@only_sqlite
def test_odd_evaluations_make_reports_too(owner):
    block_id = add_block(owner)
    weighed = [
        {"emitter": n % 3, "mass_g": 50 + n, "tare_g": 10, "duration_s": 60} for n in range(5)
    ]
    for readings, expected in (
        ([{"flow_l_h": 2}], "Too few emitters"),
        (catches([0] * 16), "No water came out"),
        (catches([None] * 2), "No emitter was measured"),
        (weighed, "Tare (g)"),
        ([{"flow_l_h": 2 + n / 1000} for n in range(401)], "401 · 2.400"),
    ):
        assert expected in read(owner, f"{add_visit(owner, block_id, readings)}/report.pdf")
    assert "54 − 10 g / 60 s" in read(owner, f"/blocks/{block_id}/report.pdf")


@only_sqlite
def test_a_block_last_found_in_order_long_ago_is_not_said_to_be_so_now(owner):
    block_id = add_block(owner)
    add_visit(owner, block_id, catches(EVEN_ML), measured_at="2024-01-01T12:00:00Z")
    for path in ("/farm", f"/blocks/{block_id}"):
        assert "Was in order" in read(owner, f"{path}/report.pdf")
    add_visit(owner, block_id, catches(EVEN_ML))
    assert "Was in order" not in read(owner, "/farm/report.pdf")


@only_sqlite
def test_a_removed_evaluation_is_marked(owner):
    path = add_visit(owner, add_block(owner), catches(EVEN_ML))
    owner.delete(path).raise_for_status()
    assert "has been removed" in read(owner, f"{path}/report.pdf")


@only_sqlite
def test_every_page_of_the_demo_is_marked_as_simulated(client, database):
    create_demo(database)
    headers = {"Authorization": f"Bearer {visitor_token(database)[1]}"}
    pages = pdf_pages(client.get("/api/v1/farm/report.pdf", headers=headers).content)
    assert len(pages) > 1
    assert all("simulated data" in page.extract_text() for page in pages)


@only_sqlite
@pytest.mark.parametrize("plan", ["keller_karmeli", "every_lateral", "deniculi", "free"])
def test_a_field_sheet_fits_one_page(owner, plan):
    for params in ({"language": "pt"}, {"language": "es", "units": "us"}):
        answer = owner.get("/field-sheet.pdf", params={"plan": plan, **params})
        assert len(pdf_pages(answer.content)) == 1


@only_sqlite
def test_a_blocks_field_sheet_says_where_to_walk_and_warns_of_wastewater(owner):
    source = owner.post("/water-sources", json={"name": "Pond", "wastewater": True}).json()
    sizes = {"lateral_count": 30, "emitters_per_lateral": 120}
    block_id = add_block(owner, water_source_id=source["id"], **sizes)
    text = read(owner, "/field-sheet.pdf", block_id=block_id)
    assert "1/3 (no. 10) last (no. 120)" in text
    assert "This block receives wastewater" in text


@only_sqlite
def test_a_report_too_long_for_all_its_readings_says_which_it_shows(owner, monkeypatch):
    monkeypatch.setattr("api.reports.readings.MAX_READINGS", 20)
    block_id = add_block(owner)
    for hours, volume_ml in ((1, 41.5), (2, 42.5)):
        add_visit(owner, block_id, catches([volume_ml] * 16), hours=hours)
    text = read(owner, f"/blocks/{block_id}/report.pdf")
    assert all(part in text for part in ("Only the latest 1 visits", "42.5 mL"))
    assert "41.5 mL" not in text


def test_photos_are_printed_small_and_upright_and_a_damaged_one_is_only_counted(owner):
    path = add_visit(owner, add_block(owner), catches(EVEN_ML))
    sideways, turn = io.BytesIO(), Image.Exif()
    turn[0x0112] = 6
    Image.effect_noise((1600, 1200), 20).save(sideways, "JPEG", exif=turn)
    kept, damaged, removed = (f"{path}/photos/{uuid.uuid4()}" for _ in range(3))
    for photo, size in ((kept, None), (damaged, 2000), (removed, None)):
        owner.put(photo, content=sideways.getvalue()[:size]).raise_for_status()
    owner.delete(removed).raise_for_status()

    pdf = owner.get(f"{path}/report.pdf").raise_for_status().content
    assert [each.image.size for page in pdf_pages(pdf) for each in page.images] == [(750, 1000)]
    assert "Photos not printed here: 1." in pdf_text(pdf)


def test_an_evaluations_report_has_its_variation_and_the_overlay_asked_for(owner):
    path = add_visit(
        owner, add_block(owner), catches(EVEN_ML), plugged_count=45, inspected_count=300
    )
    other = add_visit(owner, add_block(owner, NAMES[2]), catches([30, *EVEN_ML[1:]]))
    text = read(owner, f"{path}/report.pdf", compare_with=other.rpartition("/")[2])
    for words in ("found 45 of 300", "Head and flow variation", "curves compared", NAMES[2]):
        assert words in text
    assert owner.get(f"{path}/report.pdf?compare_with={uuid.uuid4()}").status_code == 404
