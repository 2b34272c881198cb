import mimetypes

import pytest
from fastapi.testclient import TestClient

from api.http.site import WebApp

sqlite_only = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


def test_health_needs_no_token(client):
    answer = client.get("/healthz")
    assert (answer.status_code, answer.json()) == (200, {"status": "ok"})


@sqlite_only
def test_an_unknown_route_is_a_problem_document(client):
    answer = client.get("/api/v1/nothing")
    assert answer.headers["content-type"] == "application/problem+json"
    assert (answer.status_code, answer.json()["code"]) == (404, "not_found")


@sqlite_only
def test_a_wrong_method_says_which_are_allowed(client):
    answer = client.post("/healthz")
    assert (answer.status_code, answer.json()["code"]) == (405, "method_not_allowed")
    assert "GET" in answer.headers["allow"]


@sqlite_only
def test_other_sites_are_not_allowed_to_call(client):
    asking = {"Origin": "https://other.example", "Access-Control-Request-Method": "GET"}
    for answer in (
        client.options("/healthz", headers=asking),
        client.get("/healthz", headers=asking),
    ):
        assert not [name for name in answer.headers if name.startswith("access-control")]


@sqlite_only
def test_answers_carry_a_strict_policy_and_are_not_cached(client):
    headers = client.get("/healthz").headers
    assert "default-src 'self'" in headers["content-security-policy"]
    assert "unsafe" not in headers["content-security-policy"]
    assert headers["cache-control"] == "no-store"


@sqlite_only
def test_a_nul_in_the_address_is_refused(client):
    assert client.get("/healthz?name=a%00").status_code == 400


@pytest.mark.parametrize(
    ("name", "expected"),
    [("sw.js", "text/javascript"), ("app.css", "text/css"), ("icon.svg", "image/svg+xml")],
)
def test_the_apps_files_keep_their_types_whatever_the_system_says(
    name, expected, tmp_path, monkeypatch
):
    file = tmp_path / name
    file.write_text("content")
    mimetypes.guess_type(name)  # loads the system's table, as it would Windows's registry
    monkeypatch.setitem(mimetypes.types_map, file.suffix, "text/plain")
    assert mimetypes.guess_type(name)[0] == "text/plain"
    browser = TestClient(WebApp(directory=tmp_path))
    answer = browser.get(f"/{name}")
    assert answer.headers["content-type"].partition(";")[0] == expected
    again = browser.get(f"/{name}", headers={"If-None-Match": answer.headers["etag"]})
    assert again.status_code == 304
