"""Clients that keep uploading through any failure, as phones do."""

import itertools
import threading
import time
import uuid
from collections import Counter

import httpx

from tests.support.servers import wait_until

POSITIONS = ("first", "1/3", "2/3", "last")


def evaluation(block_id, number=0):
    """A 16-point evaluation whose readings tell it from every other number's."""
    places = enumerate(itertools.product(POSITIONS, POSITIONS))
    readings = [
        {"lateral": a, "emitter": b, "volume_ml": 60 + i / 4 + number / 4096, "duration_s": 120}
        for i, (a, b) in places
    ]
    moment = "2025-03-01T08:00:00Z"
    return {"block_id": block_id, "measured_at": moment, "hours": number, "readings": readings}


def volumes(body):
    return [reading["volume_ml"] for reading in body["readings"]]


def everything(client, path):
    """Return the items of all pages of a list."""
    items, offset = [], 0
    while offset is not None:
        page = client.get(path, params={"offset": offset, "limit": 1000}).raise_for_status().json()
        items, offset = items + page["items"], page["next_offset"]
    return items


class Load:
    """An upload that got no answer is sent again; one that was acknowledged never is."""

    def __init__(self, server, clients=4):
        token = server.token()
        self.api = server.client(token)
        self.block_id = self.api.post("/blocks", json={"name": "North"}).json()["id"]
        self.sent, self.acknowledged, self.outcomes = {}, set(), Counter()
        self._numbers, self._stopping = itertools.count(), threading.Event()
        self._threads = [
            threading.Thread(target=self._upload, args=[server.client(token)], daemon=True)
            for _ in range(clients)
        ]

    def __enter__(self):
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_):
        self._stopping.set()
        for thread in self._threads:
            thread.join()

    def _upload(self, client):
        key = None
        while not self._stopping.is_set():
            if key is None:
                key = str(uuid.uuid4())
                self.sent[key] = evaluation(self.block_id, next(self._numbers))
            try:
                outcome = client.put(f"/evaluations/{key}", json=self.sent[key]).status_code
            except httpx.TransportError as error:
                outcome = type(error).__name__
            self.outcomes[outcome] += 1
            if outcome in (200, 201):
                self.acknowledged.add(key)
                key = None
            else:
                time.sleep(0.05)

    def wait_for_more(self, count):
        target = len(self.acknowledged) + count
        wait_until(lambda: len(self.acknowledged) >= target, "uploads to be acknowledged")

    def assert_nothing_lost_or_doubled(self):
        stored = [item["id"] for item in everything(self.api, "/evaluations")]
        assert len(stored) == len(set(stored))
        assert self.acknowledged <= set(stored) <= set(self.sent)
        for key in stored:
            (revision,) = self.api.get(f"/evaluations/{key}/revisions").json()["items"]
            assert volumes(revision) == volumes(self.sent[key])
