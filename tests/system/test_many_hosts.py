"""Two hosts, one of them with two workers, that share nothing but PostgreSQL."""

import re
import uuid

import httpx

from tests.support.accounts import PASSWORD, make_user
from tests.support.evaluations import image
from tests.support.receivers import Webhook
from tests.support.servers import Server, wait_until
from tests.support.uploads import evaluation, everything


def metric(server, name):
    text = httpx.get(f"{server.url}/metrics", headers={"Authorization": "Bearer scrape"}).text
    return float(re.search(rf"^{re.escape(name)} (\S+)$", text, re.MULTILINE)[1])


def test_sign_in_throttles_photos_and_the_schedule_hold_across_hosts(postgres_url, tmp_path):
    shared = {
        "database_url": postgres_url,
        "allow_private_destinations": 1,
        "schedule_interval_s": 0.4,
        "metrics_token": "scrape",
    }
    with (
        Server(tmp_path / "a", "--workers", "2", **shared) as a,
        Server(tmp_path / "b", **shared) as b,
        Webhook() as webhook,
    ):
        user, _ = make_user(a.database, {"Test farm": "owner"})
        account = {"email": user.email, "password": PASSWORD}
        cookies = dict(httpx.post(f"{a.url}/api/v1/session", json=account).cookies)
        assert (
            httpx.get(f"{b.url}/api/v1/me", cookies=cookies).json()["user"]["email"] == user.email
        )

        wrong, tries = account | {"password": "not the password"}, 0
        while httpx.post(f"{a.url}/api/v1/session", json=wrong).status_code == 400:
            tries += 1
            assert tries < 30
        assert httpx.post(f"{b.url}/api/v1/session", json=wrong).status_code == 429
        refused = 'dripwatch_http_requests_total{route="/session",status="400"}'
        assert metric(a, refused) == tries  # whichever worker answered each

        token = a.token()
        on_a, on_b = a.client(token), b.client(token)
        on_a.post("/destinations", json={"url": webhook.url}).raise_for_status()
        on_a.put("/alert-rules", json={"overdue_enabled": False}).raise_for_status()
        visit = evaluation(on_a.post("/blocks", json={"name": "North"}).json()["id"])
        for reading in visit["readings"][3::4]:
            reading["volume_ml"] = 30
        path = f"/evaluations/{uuid.uuid4()}"
        webhook.status = 500
        on_b.put(path, json=visit).raise_for_status()
        picture = f"{path}/photos/{uuid.uuid4()}"
        on_a.put(
            picture, content=image(), headers={"Content-Type": "image/jpeg"}
        ).raise_for_status()
        assert on_b.get(picture).content == image()

        wait_until(lambda: any(d["attempts"] for d in everything(on_b, "/deliveries")))
        assert metric(b, "dripwatch_oldest_undelivered_alert_age_seconds") > 0
        webhook.status = 200
        for delivery in everything(on_b, "/deliveries"):
            on_b.post(f"/deliveries/{delivery['id']}/retry").raise_for_status()
        wait_until(lambda: metric(a, "dripwatch_oldest_undelivered_alert_age_seconds") == 0)
        assert (a.stop(), b.stop()) == (0, 0)

        titles = [message["title"] for message in webhook.messages]
        assert titles
        assert len(titles) == len(set(titles))
        assert "s3cr3t" not in a.output + b.output
        assert [path.name for path in a.data_dir.iterdir()] == ["server.log"]
