"""The first run, signing in, invitations and password resets."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from sqlmodel import select, update

from api.accounts import passwords
from models.accounts.first_run import first_run_token
from models.accounts.tables import OneTimeCode, SignIn, Throttle
from models.accounts.users import add_member
from models.db.base import utc_now
from models.farms.settings import create_farm
from models.schema import all_tables
from tests.support.accounts import PASSWORD

NEW_PASSWORD = "coração de melão"


def sign_in(client, email="ana@example.com", password=PASSWORD):
    return client.post("/session", json={"email": email, "password": password})


def secret_of(response):
    return response.json()["url"].partition("?token=")[2]


def newcomer(token, email="bia@example.com"):
    return {"token": token, "name": "Bia", "email": email, "password": PASSWORD}


def expire(database, table, after=timedelta(0)):
    with database.write() as session:
        session.exec(update(table).values(expires_at=utc_now() + after))


def test_the_first_run_link_makes_one_owner_and_then_every_link_is_dead(browser, database):
    with database.write() as session:
        links = [first_run_token(session) for _ in range(4)]
    assert browser().get("/setup").json() == {"needed": True}

    def set_up(number):
        body = newcomer(links[number], f"{number}@example.com")
        return browser().post("/setup", json=body | {"farm": {"name": "Sítio", "language": "pt"}})

    with ThreadPoolExecutor(3) as pool:
        won, *lost = sorted(pool.map(set_up, range(3)), key=lambda answer: answer.status_code)

    assert (won.json()["role"], won.json()["farm"]["language"]) == ("owner", "pt")
    assert [answer.json()["code"] for answer in [*lost, set_up(3)]] == ["link_invalid"] * 3
    assert browser().get("/setup").json() == {"needed": False}
    with database.write() as session:
        assert first_run_token(session) is None


def test_the_first_owner_gets_a_farm_made_on_the_command_line(api, browser, database):
    farm = api().get("/farm").json()
    with database.write() as session:
        token = first_run_token(session)

    name = browser().post("/links/inspect", json={"token": token}).json()["farm_name"]
    me = browser().post("/setup", json=newcomer(token) | {"farm": {"name": name}}).json()

    assert me["farms"] == [farm]


def test_a_cookie_reads_alone_writes_with_its_csrf_token_and_ends_at_sign_out(browser, person):
    other_session = person({"Farm": "owner"}, "ana@example.com")
    client = browser()
    signed_in = sign_in(client, " ANA@example.com")
    proof = {"X-CSRF-Token": signed_in.json()["csrf_token"]}
    cookie = {"Cookie": signed_in.headers["Set-Cookie"].partition(";")[0]}

    assert client.get("/blocks").status_code == 200
    for wrong in ({}, {"X-CSRF-Token": other_session.headers["X-CSRF-Token"]}):
        refused = client.post("/blocks", json={"name": "A"}, headers=wrong)
        assert refused.json()["code"] == "csrf_failed"
    assert client.post("/blocks", json={"name": "A"}, headers=proof).status_code == 201
    assert client.delete("/session", headers=proof).status_code == 204
    assert client.get("/blocks", headers=cookie).json()["code"] == "session_expired"


def test_the_cookie_is_kept_from_scripts_other_sites_and_plain_http(browser, person):
    person({"Farm": "viewer"}, "ana@example.com")

    plain, secure = (sign_in(browser(scheme=s)).headers["Set-Cookie"] for s in ("http", "https"))

    assert {"HttpOnly", "SameSite=lax", "Secure"} <= set(secure.split("; "))
    assert "Secure" not in plain


def test_a_form_on_another_site_cannot_sign_anyone_in(browser, person):
    person({"Farm": "viewer"}, "ana@example.com")
    body = f'{{"email": "ana@example.com", "password": "{PASSWORD}"}}'

    for headers in ({"Content-Type": "text/plain"}, {}):
        assert browser().post("/session", content=body, headers=headers).status_code == 422


def test_a_session_in_use_is_renewed_and_an_idle_one_ends(person, database):
    ana = person({"Farm": "viewer"})
    expire(database, SignIn, after=timedelta(days=1))

    assert "Set-Cookie" in ana.get("/me").headers
    assert "Set-Cookie" not in ana.get("/me").headers
    expire(database, SignIn)
    assert ana.get("/me").status_code == 401


def test_guessing_is_throttled_without_locking_the_owner_out(browser, person, database):
    person({"Farm": "owner"}, "ana@example.com")
    stranger = browser("203.0.113.9")

    with ThreadPoolExecutor(4) as pool:
        guesses = list(pool.map(lambda n: sign_in(stranger, password=str(n)), range(14)))

    assert sorted(guess.status_code for guess in guesses) == [400] * 10 + [429] * 4
    assert 0 < int(sign_in(stranger).headers["Retry-After"]) <= 900
    assert {sign_in(browser()).status_code for _ in range(11)} == {200}
    expire(database, Throttle)
    assert sign_in(stranger).status_code == 200


@pytest.mark.parametrize(
    ("limit", "guess"),
    [
        ("TRIES_AT_ACCOUNT", lambda n: (f"203.0.113.{n}", "ana@example.com")),
        ("TRIES_FROM_ADDRESS", lambda n: (f"2001:db8::{n}", f"{n}@example.com")),
    ],
)
def test_changing_address_or_account_does_not_evade_the_throttle(
    browser, monkeypatch, limit, guess
):
    monkeypatch.setattr(passwords, limit, 2)

    answers = [sign_in(browser(address), email) for address, email in map(guess, range(3))]

    assert [answer.status_code for answer in answers] == [400, 400, 429]


def test_an_unknown_address_is_answered_like_a_wrong_password(browser, person):
    person({"Farm": "owner"}, "ana@example.com")

    wrong, unknown = sign_in(browser(), password="no"), sign_in(browser(), "who@example.com")

    assert wrong.json() == unknown.json()


def test_an_invitation_admits_one_person_in_its_role(browser, person):
    owner = person({"Farm": "owner"}, "ana@example.com")
    token = secret_of(owner.post("/invitations", json={"role": "manager"}))

    refusals = [
        owner.post("/me/farms", json={"token": token}),
        browser().post("/users", json=newcomer(token, "ana@example.com")),
        browser().post("/users", json=newcomer(token) | {"password": "short"}),
        browser().post("/password-reset", json={"token": token, "password": PASSWORD}),
    ]
    joined = browser().post("/users", json=newcomer(token))
    second = browser().post("/users", json=newcomer(token, "eve@example.com"))

    codes = [refusal.json()["code"] for refusal in refusals]
    assert codes == ["already_a_member", "email_taken", "invalid_input", "link_invalid"]
    assert (joined.json()["role"], second.json()["code"]) == ("manager", "link_invalid")
    assert owner.get("/members").json()["total"] == 2


@pytest.mark.parametrize("end", ["withdrawn", "expired", "issuer removed", "issuer demoted"])
def test_an_invitation_can_end_unused(browser, person, database, end):
    owner, partner = person({"Farm": "owner"}), person({"Farm": "owner"})
    made = partner.post("/invitations", json={"role": "owner"})
    assert owner.get("/invitations").json()["total"] == 1

    {
        "withdrawn": lambda: owner.delete(f"/invitations/{made.json()['id']}"),
        "expired": lambda: expire(database, OneTimeCode),
        "issuer removed": lambda: owner.delete(f"/members/{partner.user.id}"),
        "issuer demoted": lambda: owner.patch(
            f"/members/{partner.user.id}", json={"role": "viewer"}
        ),
    }[end]()

    assert browser().post("/users", json=newcomer(secret_of(made))).json()["code"] == "link_invalid"
    assert owner.get("/invitations").json()["total"] == 0


def test_a_consultant_has_a_role_on_each_farm_and_none_elsewhere(api, person):
    consultant, stranger = person({"Home": "owner"}), api("owner", "Stranger")
    token = secret_of(api("owner", "Client").post("/invitations", json={"role": "viewer"}))

    me = consultant.post("/me/farms", json={"token": token}).json()

    home, client = (farm["id"] for farm in me["farms"])
    answers = [
        consultant.post("/blocks", json={"name": "A"}, headers={"X-Farm": farm})
        for farm in (home, client, stranger.get("/farm").json()["id"])
    ]
    assert [answer.json().get("code") for answer in answers] == [None, "role_too_low", "no_access"]
    assert consultant.get(f"/farm?farm={client}").json()["name"] == me["farm"]["name"] == "Client"
    assert stranger.get("/farm", headers={"X-Farm": home}).status_code == 403


def test_a_reset_changes_the_password_once_and_signs_other_browsers_out(browser, person):
    owner, ana = person({"Farm": "owner"}), person({"Farm": "viewer"}, "ana@example.com")
    body = {"token": secret_of(owner.post(f"/members/{ana.user.id}/reset"))}

    first, second = (
        browser().post("/password-reset", json=body | {"password": NEW_PASSWORD}) for _ in range(2)
    )

    assert (first.status_code, second.status_code, ana.get("/me").status_code) == (200, 400, 401)
    assert sign_in(browser()).status_code == 400
    decomposed = NEW_PASSWORD.replace("ã", "a\N{COMBINING TILDE}")
    assert sign_in(browser(), password=decomposed).status_code == 200


def test_an_owner_cannot_take_over_a_consultants_access_to_other_farms(api, browser, person):
    owner, ana = person({"Farm": "owner"}), person({"Farm": "viewer"}, "ana@example.com")
    kept = {"token": secret_of(owner.post(f"/members/{ana.user.id}/reset"))}
    invitation = api("owner", "Other").post("/invitations", json={"role": "manager"})
    ana.post("/me/farms", json={"token": secret_of(invitation)})

    answers = [
        owner.post(f"/members/{ana.user.id}/reset"),
        api("owner", "Farm").post(f"/members/{ana.user.id}/reset"),
        browser().post("/password-reset", json=kept | {"password": NEW_PASSWORD}),
    ]

    assert [answer.json()["code"] for answer in answers] == ["reset_not_allowed"] * 3
    assert sign_in(browser()).status_code == 200


def test_the_owner_of_all_of_someones_farms_can_reset_them(person):
    owner, ana = person({"A": "owner", "B": "owner"}), person({"A": "viewer", "B": "manager"})

    assert owner.post(f"/members/{ana.user.id}/reset").status_code == 201


def test_changing_a_password_needs_the_old_one(browser, person):
    ana = person({"Farm": "viewer"}, "ana@example.com")

    answers = [
        ana.put("/me/password", json={"current_password": old, "password": NEW_PASSWORD})
        for old in ("a guess", PASSWORD)
    ]

    assert [answer.status_code for answer in answers] == [400, 200]
    assert sign_in(browser(), password=NEW_PASSWORD).status_code == 200


def test_a_farm_keeps_an_owner_and_a_removed_member_is_out_at_once(person):
    owner, ana = person({"Farm": "owner"}), person({"Farm": "manager"})
    me = f"/members/{owner.user.id}"

    assert owner.patch(me, json={"role": "viewer"}).json()["code"] == "last_owner"
    assert owner.delete(me).json()["code"] == "last_owner"
    assert owner.delete(f"/members/{ana.user.id}").status_code == 204
    assert ana.get("/blocks").json()["code"] == "no_access"
    assert ana.get("/me").json()["farms"] == []


def test_owning_a_demo_gives_no_power_to_add_people_or_farms(person, database):
    owner, viewer = person({"Farm": "owner"}), person({"Farm": "viewer"})
    with database.write() as session:
        demo = create_farm(session, "Demo", is_demo=True)
        add_member(session, viewer.user.id, demo.id, "owner")

    invited = viewer.post("/invitations", json={"role": "owner"}, headers={"X-Farm": str(demo.id)})

    assert invited.json()["code"] == "demo_farm"
    assert viewer.post("/farms", json={"name": "Mine"}).status_code == 403
    assert owner.post("/farms", json={"name": "Second"}).json()["role"] == "owner"


def test_no_secret_is_stored_in_the_clear(person, database):
    owner = person({"Farm": "owner"})
    code = owner.post("/enrolments", json={}).json()["code"]
    secrets = [
        PASSWORD,
        code,
        code.replace("-", ""),
        owner.headers["Cookie"].partition("=")[2],
        owner.post("/tokens", json={"name": "T", "role": "viewer"}).json()["token"],
        secret_of(owner.post("/invitations", json={"role": "viewer"})),
    ]

    with database.read() as session:
        tables = all_tables().sorted_tables
        stored = repr([session.exec(select(*table.columns)).all() for table in tables])

    assert "$argon2id$" in stored
    assert [secret for secret in secrets if secret in stored] == []
