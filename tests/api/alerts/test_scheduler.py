"""The schedule in real processes and threads."""

import json
import subprocess
import threading
import uuid
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta

from api.alerts import scheduler
from api.alerts.outbox import LEASE
from api.alerts.scheduler import Scheduler
from models.db.database import Database
from models.db.errors import Unavailable
from models.monitoring.status_cache import take_turn
from tests.support.monitored import CLOGGING, MonitoredFarm, only_postgres, only_sqlite
from tests.support.servers import DRIPWATCH, Server, environment, wait_until


@only_sqlite
def test_a_process_killed_in_mid_delivery_loses_nothing(farm, webhook, database_url, tmp_path):
    farm.only("uniformity")
    farm.destination(webhook.url)
    farm.visit(farm.block(), cud_pct=60)
    webhook.hold = threading.Event()
    env = environment(data_dir=tmp_path, database_url=database_url, allow_private_destinations=1)
    with subprocess.Popen([DRIPWATCH, "alerts", "run"], env=env) as process:
        try:
            assert webhook.arrived.wait(90)
        finally:
            process.kill()
    webhook.hold.set()
    webhook.hold = None
    assert (farm.deliveries()[0]["state"], webhook.messages) == ("pending", [])
    farm.ahead = LEASE
    farm.run()
    assert len(webhook.messages) == 1
    assert (farm.deliveries()[0]["state"], farm.deliveries()[0]["attempts"]) == ("sent", 2)


@only_postgres
def test_two_server_processes_on_one_postgresql_send_each_alert_once(
    farm, webhook, database_url, tmp_path
):
    farm.only("uniformity")
    farm.destination(webhook.url)
    options = {"allow_private_destinations": 1, "schedule_interval_s": 0.1}
    with (
        Server(tmp_path / "a", database_url=database_url, **options) as first,
        Server(tmp_path / "b", database_url=database_url, **options) as second,
    ):
        for number in range(8):
            farm.visit(farm.block(f"Block {number}"), cud_pct=60)
        wait_until(lambda: farm.get("/deliveries", state="sent")["total"] == 8)
        first.stop()
        second.stop()
        assert "Traceback" not in first.output + second.output
    titles = Counter(message["title"] for message in webhook.messages)
    assert titles == {f"Low uniformity: Block {number} (Test farm)": 1 for number in range(8)}


def test_passes_that_start_together_open_and_send_each_alert_once(farm, webhook, database_url):
    farm.only("uniformity")
    farm.destination(webhook.url)
    for number in range(6):
        farm.visit(farm.block(f"Block {number}"), cud_pct=60)
    together = threading.Barrier(4, timeout=60)

    def work(_):
        with closing(Database(database_url)) as own:
            worker = MonitoredFarm(None, own, farm.settings)
            together.wait()
            counts = worker.judge()
            together.wait()
            return counts + worker.deliver()

    with ThreadPoolExecutor(4) as pool:
        total = sum(pool.map(work, range(4)), Counter())
    assert (total["opened"], total["sent"], len(webhook.messages)) == (6, 6, 6)


def test_one_worker_holds_the_turn_until_it_lapses(farm):
    first, second, turn = uuid.uuid4(), uuid.uuid4(), timedelta(seconds=30)
    now = farm.now()
    with farm.database.write() as session:
        assert take_turn(session, first, now, turn)
        assert take_turn(session, first, now, turn)
        assert not take_turn(session, second, now + turn / 2, turn)
        assert take_turn(session, second, now + turn, turn)


@only_sqlite
def test_the_scheduler_outlives_a_lost_database_and_a_fault(farm, webhook, monkeypatch):
    faults = [Unavailable("gone"), ZeroDivisionError()]

    def failing_at_first(*arguments):
        if faults:
            raise faults.pop()
        return take_turn(*arguments)

    monkeypatch.setattr(scheduler, "take_turn", failing_at_first)
    farm.destination(webhook.url)
    farm.block(shares=CLOGGING)
    farm.settings.schedule_interval_s = 0.05
    running = Scheduler(farm.database, farm.settings)
    running.start()
    try:
        wait_until(lambda: webhook.messages)
    finally:
        running.stop()
    assert faults == []


@only_sqlite
def test_alerts_run_does_one_pass_with_delivery_and_then_finds_nothing(
    farm, cli, mail, database_url
):
    farm.only("clogging")
    farm.destination(mail.url)
    farm.block(shares=CLOGGING)
    settings = {"database_url": database_url, "allow_private_destinations": 1}
    done = json.loads(cli("alerts", "run", "--json", **settings).stdout)
    assert {name for name, count in done.items() if count} == {"analysed", "opened", "sent"}
    again = cli("alerts", "run", **settings)
    assert again.exit_code == 0
    assert {line.split()[-1] for line in again.stdout.splitlines()[2:]} == {"0"}
    assert [message["Subject"] for message in mail.messages] == ["Clogging: North (Test farm)"]
