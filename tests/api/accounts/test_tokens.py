"""API tokens and enrolled phones."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from fastapi.testclient import TestClient
from sqlmodel import update

from models.accounts.tables import Token
from models.db.base import utc_now
from tests.support.evaluations import add_block, add_evaluation


@pytest.fixture
def holder(app):
    def make(token):
        headers = {"Authorization": f"Bearer {token}"}
        return TestClient(app, base_url="http://testserver/api/v1", headers=headers)

    return make


def enrol(client, code, **fields):
    return client.post("/api/v1/enrol", json={"code": code, **fields})


def test_a_token_works_until_it_is_revoked_and_takes_its_invitations_with_it(api, holder):
    owner = api()
    made = owner.post("/tokens", json={"name": "Script", "role": "owner"}).json()
    script = holder(made["token"])
    script.post("/invitations", json={"role": "owner"}).raise_for_status()

    owner.delete(f"/tokens/{made['id']}")

    assert script.get("/me").json()["code"] == "token_revoked"
    assert holder("dw_unknown").get("/me").json()["code"] == "not_authenticated"
    assert owner.get("/invitations").json()["total"] == 0
    assert made["token"] not in owner.get("/tokens").text + owner.get("/audit").text


def test_a_token_can_expire(api, holder, database):
    made = api().post("/tokens", json={"name": "Script", "role": "viewer", "days": 1}).json()
    assert holder(made["token"]).get("/me").status_code == 200

    with database.write() as session:
        session.exec(update(Token).where(Token.name == "Script").values(expires_at=utc_now()))

    assert holder(made["token"]).get("/me").json()["code"] == "token_expired"


def test_a_code_enrols_one_phone_as_an_evaluator_until_it_is_revoked(api, client, holder):
    manager = api("manager")
    code = manager.post("/enrolments", json={"name": "Rosa"}).json()["code"]
    typed = code.lower().replace("-", " ")

    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda _: enrol(client, typed, name="Pixel"), range(3)))

    (enrolled,) = (answer.json() for answer in answers if answer.status_code == 201)
    phone = holder(enrolled["token"])
    assert (enrolled["role"], enrolled["farm"]["name"]) == ("evaluator", "Test farm")
    assert add_evaluation(phone, add_block(phone))["author"] == "Rosa"
    (device,) = manager.get("/devices").json()["items"]
    assert device["last_write_at"] is not None

    manager.delete(f"/devices/{device['id']}")

    assert phone.get("/sync").json()["code"] == "token_revoked"
    assert manager.get("/evaluations").json()["total"] == 1


def test_a_manager_cannot_revoke_an_api_token_as_if_it_were_a_phone(api):
    token = api().get("/tokens").json()["items"][0]["id"]

    assert api("manager").delete(f"/devices/{token}").status_code == 404


def test_guessing_codes_is_throttled_but_enrolling_many_phones_is_not(api, client):
    manager = api("manager")
    *codes, last = (manager.post("/enrolments", json={}).json()["code"] for _ in range(12))

    assert {enrol(client, code).status_code for code in codes} == {201}
    assert {enrol(client, "BBBB-BBBB").json()["code"] for _ in range(10)} == {"code_invalid"}
    assert enrol(client, last).status_code == 429


@pytest.mark.parametrize(
    ("public_url", "origin"),
    [
        ("https://farm.local:8443/", "https://farm.local:8443"),
        ("http://127.0.0.1:8000", "http://testserver"),
        (None, "http://testserver"),
    ],
)
@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_the_link_has_an_address_that_a_phone_can_reach(api, settings, public_url, origin):
    settings.public_url = public_url

    offer = api().post("/enrolments", json={}).json()

    assert offer["url"] == f"{origin}/#/enrol?code={offer['code']}"
    assert offer["qr_code"].startswith("data:image/svg+xml")
