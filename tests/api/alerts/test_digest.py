from datetime import UTC, datetime, timedelta

import pytest

from api.alerts.digest import digests_due, due_around, queue_digest
from models.alerts.tables import Digest
from tests.support.monitored import HEALTHY, only_sqlite


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


@pytest.mark.parametrize(
    ("zone", "now", "last", "following"),
    [
        ("America/Sao_Paulo", "2025-03-10T09:59", "2025-03-03T10:00", "2025-03-10T10:00"),
        ("America/Sao_Paulo", "2025-03-10T10:00", "2025-03-10T10:00", "2025-03-17T10:00"),
        ("Europe/Madrid", "2025-03-27T12:00", "2025-03-24T06:00", "2025-03-31T05:00"),
        ("Pacific/Auckland", "2025-03-09T19:00", "2025-03-09T18:00", "2025-03-16T18:00"),
    ],
)
def test_monday_at_seven_is_on_the_farm_s_clock_across_summer_time(zone, now, last, following):
    assert due_around(Digest(weekday=0, hour=7), zone, utc(now)) == (utc(last), utc(following))


def test_one_digest_goes_out_when_due_and_one_after_weeks_of_downtime(farm, webhook):
    farm.only("uniformity")
    farm.block("Fine", HEALTHY)
    farm.visit(farm.block("Uneven"), cud_pct=60)
    farm.destination(webhook.url)
    routine = {"kind": "flush", "every_days": 14, "assignee": "Crew"}
    farm.call("POST", "/routines", routine | {"block_id": farm.get("/overview")["blocks"][0]["id"]})
    setting = farm.call("PUT", "/digest", {"enabled": True, "weekday": 2, "hour": 18})
    assert not farm.run()["digests"]

    farm.ahead = datetime.fromisoformat(setting["next_at"]) - farm.now() + timedelta(seconds=1)
    (owed,) = digests_due(farm.database, farm.now())
    assert farm.run()["digests"] == 1
    assert not queue_digest(farm.database, *owed, farm.now())  # a second worker, a moment late
    digest = webhook.messages[-1]
    assert digest["title"] == "Weekly digest (Test farm)"
    assert "0 of 2. Alerts open: 1." in digest["message"]
    assert "Uneven: Low-quarter uniformity (CUD) is 60.0 %" in digest["message"]
    assert "Flush the lines (Crew): Uneven." in digest["message"]
    assert "Fine" not in digest["message"]
    assert "http://testserver/#/?farm=" in digest["message"]

    farm.ahead += timedelta(weeks=5)
    farm.run()
    farm.run()
    assert len(webhook.messages) == 3


@only_sqlite
def test_no_digest_is_sent_unless_asked_for(farm, webhook):
    farm.destination(webhook.url)
    assert farm.get("/digest")["enabled"] is False
    farm.call("PUT", "/digest", {"enabled": True})
    assert farm.call("PUT", "/digest", {"enabled": False})["next_at"] is None
    farm.ahead = timedelta(weeks=2)
    assert not farm.run()
