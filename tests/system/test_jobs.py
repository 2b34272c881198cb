"""Job processes under a real server."""

from concurrent.futures import ThreadPoolExecutor

import httpx
import psutil
import pytest
from sqlalchemy import text

from tests.support.servers import Server, wait_until
from tests.support.sheets import HEADER, ROWS, as_csv


def count(server, table):
    with server.database.read() as session:
        return session.scalar(text(f"SELECT count(*) FROM {table}"))


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.linux
def test_a_caller_hangs_up_and_a_server_is_killed_in_mid_import(tmp_path):
    sheet = as_csv([HEADER, *([f"B{n}", *row] for n in range(3000) for _, *row in ROWS)])
    with Server(tmp_path, schedule_interval_s="0") as server, ThreadPoolExecutor() as threads:
        client, first = server.api(), psutil.Process(server.process.pid)
        with pytest.raises(httpx.TimeoutException):
            client.get("/field-sheet.pdf", timeout=0.2)
        wait_until(lambda: "field-sheet.pdf" in server.output, "the request to end")
        assert '"route":"/field-sheet.pdf","status":409' in server.output.replace("/api/v1", "")

        answer = threads.submit(client.post, "/imports", files={"file": ("a.csv", sheet)})
        wait_until(lambda: count(server, "evaluation"), "the first rows")
        children = first.children()
        first.kill()  # it alone, as the system would for want of memory
        wait_until(lambda: all(map(has_ended, children)), "its job processes to end")
        assert isinstance(answer.exception(), httpx.TransportError)

        server.process.wait()
        server.start()
        assert count(server, "staging") == 1
        assert [client.get(path).json()["total"] for path in ("/blocks", "/evaluations")] == [0, 0]
