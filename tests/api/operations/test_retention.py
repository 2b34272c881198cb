"""What is pruned, and how long the open demo lets a visitor stay."""

from datetime import timedelta

import pytest
from fastapi.testclient import TestClient
from sqlmodel import select, update

from api.demo import routes
from models.accounts.tables import Token
from models.alerts.tables import Alert, Delivery
from models.db.base import utc_now
from models.farms.demo import claim_open_demo
from models.operations.retention import DELIVERIES_KEPT, prune


def test_old_deliveries_go_unless_they_wait_or_their_alert_is_open(farm, database, settings):
    settings.allow_private_destinations = True
    farm.only("clogging")
    farm.destination("json://127.0.0.1/never-sent")
    for name in ("Open", "Closed", "Waiting"):
        farm.block(name, [1, 1, 1, 0.6])
    farm.judge()
    ids = {alert["block_name"]: alert["id"] for alert in farm.alerts()}
    with database.write() as session:
        for delivery, alert in session.exec(select(Delivery, Alert).join(Alert)):
            if str(alert.id) != ids["Waiting"]:
                delivery.state, delivery.sent_at = "sent", utc_now()
            if str(alert.id) != ids["Open"]:
                alert.closed_at, alert.closed_reason = utc_now(), "recovered"

    def left_after(wait):
        prune(database, utc_now() + wait)
        return {delivery["block_name"] for delivery in farm.deliveries()}

    assert left_after(DELIVERIES_KEPT - timedelta(hours=1)) == {"Open", "Closed", "Waiting"}
    assert left_after(DELIVERIES_KEPT + timedelta(hours=1)) == {"Open", "Waiting"}
    assert len(farm.alerts(status="all")) == 3
    assert farm.get("/deliveries", since="2099-01-01")["total"] == 0
    assert farm.get("/deliveries", changed_since="start")["total"] == 2


@pytest.fixture
def stranger(app, database, settings):
    settings.demo = True
    with database.write() as session:
        claim_open_demo(session, "Demo")  # empty, since filling it is slow
    return lambda address="192.0.2.1": TestClient(
        app, base_url="http://testserver/api/v1", client=(address, 1)
    )


def test_demo_visits_are_throttled_by_address_and_in_all(stranger, monkeypatch):
    monkeypatch.setattr(routes, "VISITS_FROM_ADDRESS", 2)
    monkeypatch.setattr(routes, "VISITS_IN_ALL", 3)

    answers = [stranger(f"192.0.2.{host}").post("/demo/visit") for host in (1, 1, 1, 2, 3)]

    assert [answer.status_code for answer in answers] == [201, 201, 429, 201, 429]
    assert int(answers[-1].headers["Retry-After"]) > 0


def test_a_visitors_phone_ends_with_the_visit_and_a_farms_does_not(stranger, api, database):
    visitor, manager = stranger(), api("manager")
    visitor.headers["Authorization"] = f"Bearer {visitor.post('/demo/visit').json()['token']}"
    *codes, late = (
        each.post("/enrolments", json={}).json()["code"] for each in (manager, visitor, visitor)
    )
    for code in codes:
        stranger().post("/enrol", json={"code": code}).raise_for_status()
    with database.read() as session:
        visit = session.exec(select(Token).where(Token.name == "Visitor")).one()
        phones = session.exec(select(Token).where(Token.kind == "device")).all()
    assert visit.expires_at is not None
    assert {phone.expires_at for phone in phones} == {None, visit.expires_at}

    with database.write() as session:
        session.exec(update(Token).where(Token.id == visit.id).values(expires_at=utc_now()))
        session.exec(update(Token).where(Token.kind == "device").values(expires_at=None))  # 0.1.0
    assert stranger().post("/enrol", json={"code": late}).json()["code"] == "code_invalid"
    prune(database, utc_now() + timedelta(days=1))
    with database.read() as session:
        assert [token.farm_id == visit.farm_id for token in session.exec(select(Token))] == [
            False
        ] * 2
