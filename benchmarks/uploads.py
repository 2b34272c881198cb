"""Uploads from 16 clients, beside a bare FastAPI route that makes one durable insert.

Both servers are one Uvicorn process on the same database with the same durability settings.
They take turns, so that whatever else loads the machine falls on both.
"""

import asyncio
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from uuid import UUID, uuid4

from fastapi import FastAPI
from sqlalchemy import text

from models.db.database import Database
from tests.support.postgres import Postgres
from tests.support.servers import Server, free_port, wait_until
from tests.support.uploads import evaluation

CLIENTS = 16
ROUNDS = 5
ROUND_S = 3.0
TARGET = 1 / 3


def bare_app() -> FastAPI:
    """The peer: no token, no checks on the body, no figures in the answer."""
    database, app = Database(os.environ["BARE_DATABASE_URL"]), FastAPI()
    insert = text("INSERT INTO bare (id, body) VALUES (:id, :body)")
    with database.write() as session:
        session.connection().execute(text("CREATE TABLE bare (id TEXT PRIMARY KEY, body TEXT)"))

    @app.put("/api/v1/evaluations/{key}", status_code=201)
    def put(key: UUID, body: dict[str, Any]) -> dict[str, str]:
        with database.write() as session:
            session.connection().execute(insert, {"id": str(key), "body": json.dumps(body)})
        return {"id": str(key)}

    return app


@contextmanager
def bare_server(database_url: str) -> Iterator[int]:
    port = free_port()
    command = [sys.executable, "-m", "uvicorn", "--factory", "benchmarks.uploads:bare_app"]
    command += ["--port", str(port), "--log-level", "warning"]
    env = os.environ | {"BARE_DATABASE_URL": database_url}
    # In a session of its own, as ours is: Linux shares a busy processor out by session.
    with subprocess.Popen(command, env=env, start_new_session=True) as process:
        try:
            wait_until(lambda: asyncio.run(listens(port)), "the bare server")
            yield port
        finally:
            process.terminate()


async def listens(port: int) -> bool:
    try:
        _, writer = await asyncio.open_connection("127.0.0.1", port)
    except ConnectionRefusedError:
        return False
    writer.close()
    return True


async def upload(port: int, token: str, body: bytes, until: float, statuses: Counter[int]) -> None:
    """Speak HTTP by hand: a client library would cost more than the bare route it measures."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    while time.perf_counter() < until:
        head = (
            f"PUT /api/v1/evaluations/{uuid4()} HTTP/1.1\r\nHost: 127.0.0.1\r\n"
            f"Authorization: Bearer {token}\r\nContent-Type: application/json\r\n"
            f"Content-Length: {len(body)}\r\n\r\n"
        )
        writer.write(head.encode() + body)
        answer = (await reader.readuntil(b"\r\n\r\n")).lower()
        await reader.readexactly(int(answer.partition(b"content-length:")[2].split()[0]))
        statuses[int(answer.split()[1])] += 1
    writer.close()


async def one_round(
    port: int, senders: list[tuple[str, bytes]], seconds: float
) -> tuple[float, int]:
    """Return uploads stored a second, and the number of other answers."""
    statuses: Counter[int] = Counter()
    start = time.perf_counter()
    await asyncio.gather(
        *(upload(port, token, body, start + seconds, statuses) for token, body in senders)
    )
    return statuses[201] / (time.perf_counter() - start), statuses.total() - statuses[201]


def sender(server: Any, farm: str) -> tuple[str, bytes]:
    """A new farm's token, and an evaluation of its one block."""
    token = server.token("evaluator", farm)
    block_id = server.client(token).post("/blocks", json={"name": "North"}).json()["id"]
    return token, json.dumps(evaluation(block_id)).encode()


def compare(name: str, database_url: str | None, farms: int) -> bool:
    """Print one database's figures, and return whether they meet the target."""
    with tempfile.TemporaryDirectory() as folder, Server(folder, database_url=database_url) as ours:
        # One farm is the worst case for its block's row lock; many are a district's usual load.
        senders = [sender(ours, f"Farm {number}") for number in range(farms)] * (CLIENTS // farms)
        with bare_server(database_url or f"sqlite:///{folder}/bare.db") as bare_port:
            _warm_up, *rounds = [
                [asyncio.run(one_round(p, senders, ROUND_S)) for p in (ours.port, bare_port)]
                for _ in range(ROUNDS + 1)
            ]
    our_rate, bare_rate = (statistics.median(r[side][0] for r in rounds) for side in (0, 1))
    errors = sum(failed for turns in rounds for _, failed in turns)
    print(
        f"Uploads on {name}, {farms} farm(s): "
        f"ours {our_rate:.0f}/s, bare route {bare_rate:.0f}/s, "
        f"ratio {our_rate / bare_rate:.2f} (target at least {TARGET:.2f}), {errors} errors"
    )
    return our_rate / bare_rate >= TARGET and errors == 0


def main() -> None:
    met = [compare("SQLite", None, farms) for farms in (1, CLIENTS)]
    with Postgres(durable=True) as postgres:
        met += [compare("PostgreSQL", postgres.create_database(), farms) for farms in (1, CLIENTS)]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
