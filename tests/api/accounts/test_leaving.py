"""Changing an address, and deleting an account or a farm, by hand and by command."""

import json

import pytest

from models.schema import all_tables
from tests.support import populate as populated
from tests.support.accounts import PASSWORD
from tests.support.evaluations import add_block, add_evaluation

PROOF = {"current_password": PASSWORD}


def code(response):
    return response.json().get("code")


def stored(database):
    with database.read() as session:
        tables = all_tables().sorted_tables
        return repr([session.connection().execute(table.select()).all() for table in tables])


def test_a_new_address_needs_the_password_and_must_be_free(person, browser):
    ana, _ = person({"Farm": "owner"}, "ana@example.com"), person({}, "bia@example.com")

    def signs_in(email):
        return browser().post("/session", json={"email": email, "password": PASSWORD}).is_success

    wrong = {"email": "new@example.com", "current_password": "not the password"}
    assert code(ana.put("/me/email", json=wrong)) == "wrong_password"
    assert code(ana.put("/me/email", json=PROOF | {"email": "BIA@example.com"})) == "email_in_use"
    changed = ana.put("/me/email", json=PROOF | {"email": "New@Example.com"}).json()

    assert changed["user"]["email"] == "new@example.com"
    assert (signs_in("new@example.com"), signs_in("ana@example.com")) == (True, False)
    assert ana.get("/audit").json()["items"][0]["action"] == "email.changed"


def test_a_deleted_account_leaves_its_readings_and_not_its_address(person, database):
    ana, owner = person({"Shared": "manager", "Own": "owner"}), person({"Shared": "owner"})
    ana.put("/me/email", json=PROOF | {"email": "gone@example.com"})
    visit = add_evaluation(ana, add_block(ana))

    assert code(ana.post("/me/delete", json={"current_password": "no"})) == "wrong_password"
    refusal = ana.post("/me/delete", json=PROOF).json()
    assert (refusal["code"], refusal["farm"]) == ("only_owner", "Own")
    assert len(ana.get("/me").json()["farms"]) == 2
    person({"Own": "owner"})
    assert ana.post("/me/delete", json=PROOF).status_code == 204

    assert ana.get("/me").status_code == 401
    assert owner.get(f"/evaluations/{visit['id']}").json()["author"] == "Ana"
    assert "gone@example.com" not in stored(database)


def test_only_an_owner_who_names_the_farm_deletes_it_and_nothing_else(
    person, client, database, settings
):
    settings.allow_private_destinations = True
    populated.populate(client, database)
    owner, manager = person({populated.FARM: "owner"}), person({populated.FARM: "manager"})
    neighbour = person({"Next door": "owner"})
    visit = add_evaluation(neighbour, add_block(neighbour))
    farm_id, body = owner.get("/farm").json()["id"], PROOF | {"name": populated.FARM.upper()}
    owner.get("/blocks?changed_since=start")
    assert farm_id in stored(database)

    assert code(manager.post("/farm/delete", json=body)) == "role_too_low"
    assert code(neighbour.post("/farm/delete", json=body)) == "wrong_farm_name"
    wrong = body | {"current_password": "no"}
    assert code(owner.post("/farm/delete", json=wrong)) == "wrong_password"
    answer = owner.post("/farm/delete", json=body | {"start_again": True}).json()

    assert farm_id not in stored(database)
    empty = owner.get("/farm").json()
    assert (empty["id"], empty["language"]) == (answer["new_farm_id"], "pt")
    assert owner.get("/blocks").json()["total"] == 0
    assert neighbour.get(f"/evaluations/{visit['id']}").is_success
    assert manager.get("/me").json()["farms"] == []
    assert manager.post("/me/delete", json=PROOF).status_code == 204


@pytest.fixture
def run(cli, database_url):
    return lambda *words, **more: cli(*words, database_url=database_url, **more)


def farms(run):
    return {
        farm["name"]: farm for farm in json.loads(run("farm", "list", "--json").stdout)["farms"]
    }


def test_the_farm_command_lists_and_renames(person, run):
    ana, _ = person({"Sitio": "owner"}, "ana@example.com"), person({"Other": "viewer"})
    add_evaluation(ana, add_block(ana))

    assert "another farm has that name" in run("farm", "rename", "Sitio", "Other").stderr
    assert "no farm called" in run("farm", "rename", "Nowhere", "Sítio").stderr
    assert run("farm", "rename", "Sitio", "Sítio").exit_code == 0

    listed = farms(run)
    held = [(f["owners"], f["member_count"], f["evaluation_count"]) for f in listed.values()]
    assert (list(listed), held) == (["Other", "Sítio"], [([], 1, 0), (["ana@example.com"], 1, 1)])
    assert "ana@example.com" in run("farm", "list").stdout


def test_the_farm_command_deletes_only_once_the_archive_is_safe(api, run, tmp_path):
    client, archive = api(farm="Old"), tmp_path / "old.zip"
    add_evaluation(client, add_block(client))
    (tmp_path / "taken").write_text("mine")

    assert run("farm", "delete", "Old").exit_code == 1  # nobody answers
    assert run("farm", "delete", "Old", input="n\nn\n").exit_code == 1
    for place in ("taken", "absent/old.zip"):
        kept = run("farm", "delete", "Old", "--yes", "--archive", tmp_path / place)
        assert "the farm was kept" in kept.stderr
    assert run("farm", "delete", "Old", input=f"y\n{archive}\ny\n").exit_code == 0

    assert (farms(run), client.get("/farm").status_code) == ({}, 401)
    assert run("import", archive, "--farm", "Back", "--yes").exit_code == 0
    assert farms(run)["Back"]["evaluation_count"] == 1
