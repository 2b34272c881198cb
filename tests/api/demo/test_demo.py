from datetime import timedelta

import pytest

from api.demo import create_demo, remove_open_demo
from models.farms.demo import open_demo
from tests.support.accounts import cookie_headers, make_user

one_engine = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


def visit(client, settings):
    settings.demo = True
    answer = client.post("/api/v1/demo/visit")
    assert answer.status_code == 201
    return {"Authorization": f"Bearer {answer.json()['token']}"}


def test_the_demo_shows_every_cause_a_cure_and_live_alerts(client, settings):
    headers = visit(client, settings)

    def get(path):
        return client.get(f"/api/v1{path}", headers=headers).json()

    farm = get("/me")["farm"]
    assert farm["is_demo"] and "simulated" in farm["name"]
    blocks = {block["name"]: block for block in get("/overview")["blocks"]}
    assert len(blocks) == 13
    assert {block["cause"] for block in blocks.values()} == {
        "none",
        "even_clogging",
        "end_clogging",
        "scattered_plugs",
        "low_pressure",
        "pressure_spread",
        "wear_or_leaks",
    }
    kinds = {alert["kind"] for alert in get("/alerts")["items"]}
    assert kinds == {
        "clogging",
        "forecast",
        "low_pressure",
        "uniformity",
        "overdue",
        "falling_flow",
    }
    caught = blocks["North 4"]
    assert (caught["urgency"], caught["cause"], caught["meter_signal"]) == (
        "watch",
        "none",
        "falling",
    )
    cured = get(f"/blocks/{blocks['River 3']['id']}/trend")
    assert "stations.lost_pressure" in str(get("/overview")["stations"])
    assert all(block["rings"] for block in get("/map")["blocks"]) and get("/costs")["saved"] > 0
    assert [point["clogging_alarm"] for point in cured["points"]][6:8] == [True, False]
    assert cured["treatments"][0]["recovered_pct"] > 8
    for source in get("/water-sources")["items"]:
        assert get(f"/water-sources/{source['id']}/analyses")["items"]


@one_engine
def test_nobody_gets_in_unless_the_server_offers_a_demo(client, database):
    answer = client.post("/api/v1/demo/visit")
    assert (answer.status_code, answer.json()["code"]) == (403, "demo_closed")
    assert client.post("/api/v1/demo").status_code == 401
    with database.read() as session:
        assert open_demo(session) is None


@one_engine
def test_a_visitor_reaches_no_real_farm_and_sends_nothing(client, settings, api, database):
    real = api()
    block = real.post("/blocks", json={"name": "Real"}).json()
    headers = visit(client, settings)
    assert client.get(f"/api/v1/blocks/{block['id']}", headers=headers).status_code == 404
    assert len(client.get("/api/v1/me", headers=headers).json()["farms"]) == 1
    for path, body in (
        ("destinations", {"url": "json://127.0.0.1:9/"}),
        ("tokens", {"name": "Mine", "role": "owner"}),
        ("demo", None),
    ):
        assert client.post(f"/api/v1/{path}", json=body, headers=headers).status_code == 403
    assert real.delete("/demo").status_code == 403

    remove_open_demo(database)
    assert client.get("/api/v1/blocks", headers=headers).status_code == 401
    assert [each["name"] for each in real.get("/blocks").json()["items"]] == ["Real"]


@one_engine
def test_the_shared_demo_is_kept_until_its_season_grows_old(client, settings, database):
    headers = visit(client, settings)
    create_demo(database)
    assert client.get("/api/v1/blocks", headers=headers).json()["total"] == 13
    with database.write() as session:
        open_demo(session).created_at -= timedelta(days=15)
    renewed = visit(client, settings)
    assert client.get("/api/v1/blocks", headers=headers).status_code == 401
    assert client.delete("/api/v1/demo", headers=renewed).status_code == 204
    assert client.get("/api/v1/blocks", headers=renewed).status_code == 401


def test_a_person_gets_one_demo_in_their_language_and_can_remove_it(client, database):
    mine, theirs = (cookie_headers(make_user(database, {"Real": "owner"})[1]) for _ in range(2))
    assert client.patch("/api/v1/farm", json={"language": "pt"}, headers=mine).status_code == 200

    def farms(headers):
        return [farm["name"] for farm in client.get("/api/v1/me", headers=headers).json()["farms"]]

    first, again = (client.post("/api/v1/demo", headers=mine) for _ in range(2))
    assert (first.status_code, again.status_code, again.json()) == (201, 200, first.json())
    assert client.delete("/api/v1/demo", headers=theirs).status_code == 204
    assert (farms(mine), farms(theirs)) == (
        ["Real", "Fazenda de demonstração (simulada)"],
        ["Real"],
    )
    assert client.delete("/api/v1/demo", headers=mine).status_code == 204
    assert farms(mine) == ["Real"]
