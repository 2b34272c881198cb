import httpx
import psutil
import pytest

from tests.support.postgres import Postgres
from tests.support.servers import Server, wait_until
from tests.support.uploads import Load


@pytest.mark.postgres
def test_a_crash_of_postgres_gives_503_and_then_recovery(tmp_path):
    with (
        Postgres(durable=True) as postgres,
        Server(tmp_path, database_url=postgres.create_database()) as server,
    ):
        with Load(server) as load:
            load.wait_for_more(20)
            postgres.stop()
            wait_until(lambda: load.outcomes[503] >= 8)
            health = httpx.get(f"{server.url}/healthz")
            assert (health.status_code, health.json()["code"]) == (503, "database_unavailable")
            assert health.headers["retry-after"]
            assert "dripwatch_database_up 0" in httpx.get(f"{server.url}/metrics").text
            postgres.start()
            load.wait_for_more(20)
        assert set(load.outcomes) <= {200, 201, 503}
        load.assert_nothing_lost_or_doubled()


@pytest.mark.linux
def test_a_disk_that_takes_no_more_gives_503_and_then_recovery(tmp_path):
    with Server(tmp_path) as server:
        process = psutil.Process(server.process.pid)
        with Load(server) as load:
            load.wait_for_more(10)
            _, most = process.rlimit(psutil.RLIMIT_FSIZE)
            process.rlimit(psutil.RLIMIT_FSIZE, (1, most))  # no file of its can be written to
            wait_until(lambda: load.outcomes[503] >= 8)
            assert load.api.get("/blocks").json()["total"] == 1
            process.rlimit(psutil.RLIMIT_FSIZE, (most, most))
            load.wait_for_more(10)
        assert set(load.outcomes) <= {200, 201, 503}
        load.assert_nothing_lost_or_doubled()
