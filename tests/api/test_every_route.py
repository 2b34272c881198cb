"""What must hold on every route: a caller, a sufficient role, and no way into another farm.

The routes come from the OpenAPI schema and their roles from docs/api.md, so a new route fails
here until the manual lists it.
"""

import re
from datetime import timedelta
from pathlib import Path
from uuid import UUID, uuid4

import pytest
from fastapi.testclient import TestClient

from models.accounts.roles import ROLES
from models.db.base import utc_now
from models.jobs.tables import JobNotice
from models.schema import all_tables
from tests.support import populate as populated
from tests.support.accounts import cookie_headers, make_user
from tests.support.evaluations import add_block, add_evaluation, evaluation_body, image, new_id
from tests.support.receivers import Webhook

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs/api.md").read_text(encoding="utf-8")
NEEDS = {
    (method, path): needs
    for method, path, needs in re.findall(r"^\| `([A-Z]+) (/\S+)` \| ([a-z ]+) \|", MANUAL, re.M)
}
SHEET = "block,date,flow_l_h\nImported,2025-01-01,4\nImported,2025-01-01,3.9\n"


@pytest.fixture(scope="module")
def operations(shared_app):
    return {
        (method.upper(), path.removeprefix("/api/v1")): operation
        for path, item in shared_app.openapi()["paths"].items()
        for method, operation in item.items()
        if path.startswith("/api/v1")
    }


def address(path, ids):
    if path.endswith("/overlay"):
        path += "?compare_with={evaluation_id}"
    return path.format(**{"subject": "readings"} | ids)


def any_address(path):
    return address(path, {name: new_id() for name in re.findall(r"\{(\w+_id)\}", path)})


def code(response):
    return response.json()["code"] if response.is_error else None


def test_the_manual_lists_every_route_and_says_which_are_open(operations):
    assert NEEDS.keys() == operations.keys()
    assert {route for route in NEEDS if NEEDS[route] == "open"} == {
        route for route, operation in operations.items() if "security" not in operation
    }


def test_the_manual_lists_every_error_code():
    # These stop a command, and are never an answer to a request.
    commands = ("backup", "cli", "migrate", "snapshot", "metrics")
    sources = [
        path.read_text(encoding="utf-8")
        for package in ("api", "models")
        for path in (ROOT / package).rglob("*.py")
        if not any(word in str(path.relative_to(ROOT)) for word in commands)
    ]
    raised = r'(?:Refusal|Conflict|Invalid|Forbidden|Unauthorized|Throttled)\(\s*"(\w+)"'

    codes = set(re.findall(raised, "".join(sources))) - {"ambiguous_farm"}

    assert len(codes) > 20
    assert [each for each in codes if f"`{each}`" not in MANUAL] == []


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_every_route_needs_a_caller_and_every_change_by_cookie_needs_its_proof(client, database):
    cookie = {"Cookie": cookie_headers(make_user(database, {"Farm": "owner"})[1])["Cookie"]}

    for (method, path), needs in NEEDS.items():
        if needs == "open":
            continue
        url = "/api/v1" + any_address(path)
        for headers in ({}, {"Authorization": "Bearer dw_wrong"}):
            assert client.request(method, url, headers=headers).status_code == 401, (method, path)
        if method != "GET":
            assert code(client.request(method, url, headers=cookie)) == "csrf_failed", path


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_every_route_admits_the_role_that_the_manual_names_and_none_below(api):
    clients = {role: api(role) for role in ROLES}

    for (method, path), needs in NEEDS.items():
        url = any_address(path)
        if needs == "account":
            assert code(clients["owner"].request(method, url)) == "needs_account", (method, path)
        if needs in ROLES:
            assert clients[needs].request(method, url).status_code not in (401, 403), (method, path)
            for role in ROLES[: ROLES.index(needs)]:
                assert code(clients[role].request(method, url)) == "role_too_low", (method, path)


def test_a_viewer_changes_nothing():
    changes = {path for (m, path), needs in NEEDS.items() if m != "GET" and needs == "viewer"}

    assert {path.split("/")[1] for path in changes} == {"bench", "jobs", "laterals", "sync"}


def add_job_notice(database, farm_id):
    later = utc_now() + timedelta(hours=1)
    standing = {"stage": "working", "progress_pct": 0, "created_at": later, "renewed_at": later}
    notice = JobNotice(id=uuid4(), farm_id=UUID(farm_id), kind="report", author="A", **standing)
    with database.write() as session:
        session.add(notice)
    return str(notice.id)


@pytest.fixture
def theirs(api, client, database, settings, monkeypatch):
    """The owner of a farm with a record of every kind, and those records' ids."""
    settings.allow_private_destinations = True
    with Webhook() as receiver:
        monkeypatch.setattr(populated, "DESTINATION", receiver.url)
        ids = populated.populate(client, database)["ids"]
        owner = api("owner", populated.FARM)
        owner.post("/enrolments", json={})
        owner.post("/imports", files={"file": ("sheet.csv", SHEET)}).raise_for_status()
        owner.post("/tokens", json={"name": "Spare", "role": "viewer"})
        for name in ("enrolment", "device", "token", "import", "delivery"):
            listing = "/deliveries" if name == "delivery" else f"/{name}s"
            ids[f"{name}_id"] = owner.get(listing).json()["items"][0]["id"]
        ids["job_id"] = add_job_notice(database, owner.get("/farm").json()["id"])
        yield owner, ids


def well_formed(method, path, block_id):
    """Return a request that passes validation, so that only the ids can be refused."""
    if path.endswith("{photo_id}") and method == "PUT":
        return {"content": image()}
    treatment = {"block_id": block_id, "kind": "flush", "performed_at": "2025-02-15T10:00:00Z"}
    bodies = {
        "PUT /blocks/{block_id}": {"name": "Mine"},
        "POST /blocks/{block_id}/merge": {"into": block_id},
        "PUT /evaluations/{evaluation_id}": evaluation_body(block_id, revision_id=new_id()),
        "POST /evaluations/{evaluation_id}/settle": {"keep": new_id()},
        "PUT /maintenance/{maintenance_id}": treatment,
        "PUT /products/{product_id}": {"name": "Acid", "kind": "nitric_acid", "strength_pct": 55},
        "PUT /routines/{routine_id}": {"kind": "filter", "every_days": 7},
        "PUT /blocks/{block_id}/meter/baseline": {"baseline_from": None},
        "PATCH /members/{user_id}": {"role": "viewer"},
        "POST /water-sources/{source_id}/analyses": {"sampled_on": "2025-01-01", "ph": 7},
    }
    return {} if method in ("GET", "DELETE") else {"json": bodies.get(f"{method} {path}", {})}


def rows_of(database, farm_id):
    with database.read() as session:
        return {
            table.name: sorted(
                repr(row)
                for row in session.connection().execute(table.select())
                if str(row.id if table.name == "farm" else getattr(row, "farm_id", "")) == farm_id
            )
            for table in all_tables().sorted_tables
        }


def test_no_route_shows_or_changes_another_farms_records(app, database, operations, theirs):
    owner, ids = theirs
    ids = ids | {"compare_with": ids["evaluation_id"]}
    farm_id = owner.get("/farm").json()["id"]
    headers = cookie_headers(make_user(database, {"Other farm": "owner"})[1])
    other = TestClient(app, base_url=owner.base_url, headers=headers)
    my_block = add_block(other)
    mine = {"block_id": my_block, "evaluation_id": add_evaluation(other, my_block)["id"]}
    private = [farm_id, populated.FARM, "Café", "Lagoon", "Dripper", "Pump house", *ids.values()]
    with_ids = [(method, path) for method, path in operations if "_id}" in path]
    before = rows_of(database, farm_id)

    for method, path in with_ids:
        answer = other.request(method, address(path, ids), **well_formed(method, path, my_block))
        assert answer.status_code == 404, (method, path)

    # Their ids in a query, and whatever is answered with none.
    for (method, path), operation in operations.items():
        if method == "GET" and set(re.findall(r"\{(\w+_id)\}", path)) <= mine.keys():
            names = [p["name"] for p in operation.get("parameters", []) if p["in"] == "query"]
            for query in [{}] + [{name: ids[name]} for name in names if name in ids]:
                if path.endswith(".pdf") and not query:
                    continue  # compressed, so a search would prove nothing
                answer = other.get(address(path, mine), params=query)
                assert [word for word in private if word in answer.text] == [], (path, query)
                assert not query or answer.is_client_error or answer.json()["items"] == [], path

    # Their ids in a body, or beside one of mine.
    for method, path, target in [
        ("PUT", "/evaluations/{evaluation_id}", {"evaluation_id": new_id()}),
        ("PUT", "/evaluations/{evaluation_id}", mine),
        ("PUT", "/maintenance/{maintenance_id}", {"maintenance_id": new_id()}),
        ("POST", "/blocks/{block_id}/merge", mine),
        ("PUT", "/evaluations/{evaluation_id}/photos/{photo_id}", ids | mine),
        ("GET", "/evaluations/{evaluation_id}/photos/{photo_id}", ids | mine),
    ]:
        request = well_formed(method, path, ids["block_id"])
        assert other.request(method, address(path, target), **request).status_code == 404, path
    for link in (
        {"emitter_model_id": ids["model_id"]},
        {"water_source_id": ids["source_id"]},
        {"station_id": ids["station_id"]},
    ):
        assert other.patch(f"/blocks/{my_block}", json=link).status_code == 404
        assert other.post("/blocks", json=link | {"name": "B"}).status_code == 404
    sheet = {"files": {"file": ("mine.csv", SHEET)}, "data": {"import_id": ids["import_id"]}}
    assert other.post("/imports", **sheet).status_code == 404
    asked = {"block_ids": [ids["block_id"]], "evaluation_ids": [ids["evaluation_id"]]}
    checked = other.post("/sync/check", json=asked).json()
    assert (checked["missing_block_ids"], checked["evaluations"]) == (asked["block_ids"], [])

    assert rows_of(database, farm_id) == before

    # Those 404s meant something: the same requests find the records for their owner.
    spare = add_block(owner, "Spare")
    for method, path in sorted(with_ids, key=lambda r: r[0] == "DELETE" or "merge" in r[1]):
        if not path.endswith(".pdf"):
            answer = owner.request(method, address(path, ids), **well_formed(method, path, spare))
            assert answer.status_code < 400 or answer.status_code == 409, (method, path)
