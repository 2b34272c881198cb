"""`dripwatch token` and `dripwatch user`."""

import json
from functools import partial

import pytest

from models.farms.settings import create_farm
from tests.support.accounts import make_user


@pytest.fixture
def run(cli, database_url):
    return partial(cli, database_url=database_url)


def test_create_prints_only_a_token_for_a_farm_that_is_made_once(run, client):
    def whose(role):
        printed = run("token", "create", "--farm", "Sítio", "--role", role).stdout
        assert len(printed.split()) == 1
        return client.get("/api/v1/farm", headers={"Authorization": f"Bearer {printed.strip()}"})

    first, second = whose("owner").json(), whose("viewer").json()

    assert (first["name"], first["role"], second["role"]) == ("Sítio", "owner", "viewer")
    assert first["id"] == second["id"]


def test_a_listed_token_can_be_revoked(run, api):
    holder = api("viewer", "Farm")
    (listed,) = json.loads(run("token", "list", "--farm", "Farm", "--json").stdout)["tokens"]

    assert listed["id"] in run("token", "list", "--farm", "Farm").stdout
    assert run("token", "revoke", listed["id"], "--farm", "Farm").exit_code == 0
    assert holder.get("/me").status_code == 401


def test_a_name_that_two_farms_share_is_never_guessed_at(run, database):
    with database.write() as session:
        ids = [str(create_farm(session, "Twin").id) for _ in range(2)]

    refused = run("token", "create", "--farm", "Twin", "--role", "owner")

    assert (refused.exit_code, refused.stdout) == (2, "")
    assert all(farm_id in refused.stderr for farm_id in ids)
    assert run("token", "create", "--farm", ids[0], "--role", "owner").exit_code == 0


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_bad_input_is_refused_by_name(run):
    for words, culprit in [
        (["token", "create", "--farm", " ", "--role", "owner"], "--farm"),
        (["token", "create", "--farm", "Farm", "--role", "boss"], "boss"),
        (["token", "list", "--farm", "Nowhere"], "Nowhere"),
        (["user", "reset", "who@example.com"], "who@example.com"),
    ]:
        refused = run(*words)
        assert (refused.exit_code, culprit in refused.stderr) == (2, True), words


def test_the_operator_can_invite_anyone_and_reset_a_consultant(run, client, database):
    make_user(database, {"A": "viewer", "B": "owner"}, "ana@example.com")
    origin = "https://farms.example"

    reset = run("user", "reset", "Ana@example.com", public_url=origin).stdout.strip()
    invitation = run("user", "invite", "--farm", "C", "--role", "manager").stdout.strip()

    assert reset.startswith(f"{origin}/#/reset?token=")
    body = {"token": reset.partition("=")[2], "password": "another long password"}
    proof = {"X-CSRF-Token": client.post("/api/v1/password-reset", json=body).json()["csrf_token"]}
    client.post("/api/v1/me/farms", json={"token": invitation.partition("=")[2]}, headers=proof)
    assert "A (viewer), B (owner), C (manager)" in run("user", "list").stdout
    assert len(json.loads(run("user", "list", "--json").stdout)["users"][0]["farms"]) == 3


@pytest.mark.parametrize("command", [("token", "create"), ("user", "invite")])
def test_a_misspelt_farm_is_made_but_the_near_match_is_named(run, command):
    def told(farm):
        done = run(*command, "--farm", farm, "--role", "viewer")
        assert done.exit_code == 0
        return done.stderr

    first = told("El Peral")
    assert 'no farm called "El Peral", so it has been created' in first
    assert "Did you mean" not in first
    assert 'Did you mean "El Peral"?' in told("el perral")
    assert "created" not in told("el perral")
    assert "Did you mean" not in told("Boa Vista")
