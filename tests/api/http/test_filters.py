"""Lists by date and by what has changed, and query parameters that mean nothing."""

from uuid import UUID

import pytest

from models.evaluations.current import set_removed
from models.farms import changes
from models.farms.scope import FarmScope
from tests.support.evaluations import add_block, add_evaluation, evaluation_body

sqlite_only = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


class Follower:
    """A program that keeps a copy of one list, as the manual says to."""

    def __init__(self, client, path, limit=100):
        self.client, self.path, self.limit, self.cursor = client, path, limit, "start"

    def page(self):
        query = {"changed_since": self.cursor, "limit": self.limit}
        answer = self.client.get(self.path, params=query).raise_for_status().json()
        self.cursor = answer["cursor"]
        return answer["items"]

    def news(self):
        return {item["id"]: item for page in iter(self.page, []) for item in page}


def test_a_day_is_the_farms_own_and_both_bounds_are_included(api):
    client = api()
    client.patch("/farm", json={"time_zone": "America/Sao_Paulo"})
    block = add_block(client)
    for hours, moment in enumerate(["01T02:59:59", "01T03:00:00", "02T02:59:59", "02T03:00:00"]):
        add_evaluation(client, block, measured_at=f"2025-03-{moment}Z", hours=hours)
    source = client.post("/water-sources", json={"name": "Well"}).json()["id"]
    analyses = f"/water-sources/{source}/analyses"
    client.post(analyses, json={"sampled_on": "2025-03-01", "ph": 7})

    def found(query):
        return [each["hours"] for each in client.get(f"/evaluations?{query}").json()["items"]]

    assert found("since=2025-03-01&until=2025-03-01") == [2, 1]
    assert found("since=2025-03-02T04:00:00+01:00") == [3]
    assert found("until=2025-03-01T03:00:00Z") == [1, 0]
    assert found("since=2099-01-01") == []
    assert client.get(f"{analyses}?since=2025-03-01&until=2025-03-01").json()["total"] == 1
    assert client.get(f"{analyses}?until=2025-03-01T02:00:00Z").json()["total"] == 0


@sqlite_only
def test_a_filter_that_cannot_be_read_is_refused_by_name(api):
    client = api()
    for query in ("since=01/03/2025", "until=20250301", "since=2025-02-30", "until=9999-12-31",
                  "changed_since=2025-03-01", "offset=1&changed_since=start"):  # fmt: skip
        answer = client.get(f"/evaluations?{query}").json()
        assert (answer["status"], answer["errors"][0]["field"]) == (422, query.split("=")[0])


def test_every_dated_list_gives_its_records_once_and_then_their_changes(farm):
    block = farm.block(shares=[1, 1, 1, 0.6])
    treatment = farm.treat(block, "flush", 1.5)["id"]
    source = farm.call("POST", "/water-sources", {"name": "Well"})["id"]
    analyses = f"/water-sources/{source}/analyses"
    analysis = farm.call("POST", analyses, {"sampled_on": "2025-03-01", "ph": 7})["id"]
    farm.judge()
    paths = ("/blocks", "/evaluations", "/maintenance", analyses, "/alerts", "/audit")
    followers = {path: Follower(farm.api, path, limit=3) for path in paths}
    for path, follower in followers.items():
        listed = {item["id"]: item for item in farm.get(path)["items"]}
        assert listed and follower.news() == listed, path
        assert follower.news() == {}
        assert farm.get(path, since="2099-01-01")["total"] == 0
        assert farm.get(path, until="2099-01-01")["total"] == len(listed)

    ring = [[-47, -22], [-46.999, -22], [-46.999, -21.999], [-47, -22]]
    for outline in ({"type": "Polygon", "coordinates": [ring]}, None):
        farm.call("PATCH", f"/blocks/{block}", {"outline": outline})
        assert bool(followers["/blocks"].news()[block]["outline"]) == bool(outline)
    clogged, alerts = farm.get("/evaluations")["items"][0]["id"], farm.alerts()
    for path, own, row_id in [
        ("/evaluations", "/evaluations", clogged),
        ("/maintenance", "/maintenance", treatment),
        (analyses, "/water-analyses", analysis),
    ]:
        farm.call("DELETE", f"{own}/{row_id}")
        assert {key: row["removed"] for key, row in followers[path].news().items()} == {
            row_id: True
        }
    farm.judge()
    closed = {key for key, row in followers["/alerts"].news().items() if row["closed_at"]}
    assert closed and closed <= {alert["id"] for alert in alerts}


def test_a_change_between_two_pages_hides_nothing(api, monkeypatch):
    monkeypatch.setattr(changes, "NUMBERED_AT_ONCE", 2)
    client = api()
    block = add_block(client)
    ids = {add_evaluation(client, block, hours=hours)["id"] for hours in range(5)}
    follower = Follower(client, "/evaluations", limit=2)
    first, second = follower.page()
    correction = evaluation_body(block, hours=77, replaces=first["revision_id"])
    client.put(f"/evaluations/{first['id']}", json=correction).raise_for_status()

    rest = follower.news()

    assert rest.keys() == ids - {second["id"]}
    assert rest[first["id"]]["hours"] == 77


@pytest.mark.parametrize("database_url", ["postgres"], indirect=True)
def test_a_transaction_that_commits_late_is_not_skipped(api, database):
    client = api()
    slow = add_evaluation(client, add_block(client, "Slow"))["id"]
    farm_id, follower = UUID(client.get("/farm").json()["id"]), Follower(client, "/evaluations")
    follower.news()

    with database.write() as session:
        set_removed(FarmScope(session, farm_id), [UUID(slow)], True)
        quick = add_evaluation(client, add_block(client, "Quick"))["id"]
        assert follower.news().keys() == {quick}

    assert follower.news().keys() == {slow}


def test_a_cursor_serves_one_list_of_one_farm_until_a_restore(api, cli, database_url, tmp_path):
    client, other = api(), api(farm="Other")
    block, follower = add_block(client), Follower(client, "/blocks")
    follower.news()

    def code(client, path):
        return client.get(path, params={"changed_since": follower.cursor}).json().get("code")

    assert code(client, "/blocks") is None
    assert code(client, "/evaluations") == code(other, "/blocks") == "cursor_invalid"
    for command in (["backup"], ["restore", "--force"]):
        assert cli(*command, tmp_path / "farm.zip", database_url=database_url).exit_code == 0
    assert code(client, "/blocks") == "cursor_invalid"
    again = Follower(client, "/blocks")
    assert again.news().keys() == {block}
    added = add_block(client, "South")
    assert again.news().keys() == {added}


@sqlite_only
def test_an_unknown_query_parameter_is_accepted_and_named(api):
    client = api()
    answer = client.get("/evaluations?from=2025&limit=5&at%C3%A9%0D%0A=&from=2")
    assert answer.status_code == 200
    assert answer.headers["X-Unknown-Parameters"] == "from, at%C3%A9%0D%0A"
    many = client.get("/farm?" + "&".join(f"{n}{'x' * 200}=1" for n in range(100)))
    assert len(many.headers["X-Unknown-Parameters"]) < 1000


@sqlite_only
def test_no_parameter_that_the_schema_lists_is_called_unknown(client, app):
    for path, item in app.openapi()["paths"].items():
        for method, operation in item.items():
            names = [p["name"] for p in operation.get("parameters", []) if p["in"] == "query"]
            query = dict.fromkeys([*names, "farm", "colour"], "1")
            answer = client.request(method, path, params=query)
            assert answer.headers["X-Unknown-Parameters"] == "colour", (method, path)
