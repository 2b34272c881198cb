"""Requests that are served together must each get what they would have got alone."""

import asyncio
import threading
import uuid
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from sqlalchemy import event

from api.http.batching import LARGEST_BATCH, Batcher
from models.farms.block_tables import Block
from tests.support.evaluations import add_block, evaluation_body, new_id
from tests.support.servers import wait_until


def test_what_arrives_during_a_batch_forms_the_next_one():
    batches, started, proceed = [], threading.Event(), threading.Event()

    def double(_key, items):
        batches.append(len(items))
        started.set()
        proceed.wait(30)
        return [2 * item for item in items]

    async def run():
        batcher = Batcher(double)
        first = asyncio.ensure_future(batcher.submit("key", 0))
        await asyncio.to_thread(started.wait)
        rest = [asyncio.ensure_future(batcher.submit("key", n)) for n in range(1, 101)]
        await asyncio.sleep(0)
        rest.pop().cancel()
        proceed.set()
        return await asyncio.gather(first, *rest)

    assert asyncio.run(run()) == list(range(0, 200, 2))
    assert batches == [1, LARGEST_BATCH, 100 - LARGEST_BATCH]


def test_a_failure_reaches_its_whole_batch_and_no_other():
    batcher = Batcher(lambda _key, items: [1 / item for item in items])

    async def run():
        submitted = [batcher.submit(*each) for each in [("a", 0), ("a", 1), ("b", 2)]]
        return [
            *await asyncio.gather(*submitted, return_exceptions=True),
            await batcher.submit("a", 4),
        ]

    first, second, *rest = asyncio.run(run())

    assert (type(first), type(second), rest) == (ZeroDivisionError, ZeroDivisionError, [0.5, 0.25])


@pytest.fixture
def at_once(app):
    """Send `(client, id, body)` uploads on one event loop, as a real server would see them."""

    async def send(uploads):
        async with httpx.AsyncClient(transport=httpx.ASGITransport(app)) as http:
            return await asyncio.gather(
                *(
                    http.put(
                        f"{sender.base_url}evaluations/{key}", json=body, headers=sender.headers
                    )
                    for sender, key, body in uploads
                )
            )

    return lambda uploads: asyncio.run(send(uploads))


def test_uploads_share_a_commit_and_each_gets_its_own_figures_and_author(api, at_once, database):
    owner, phone = api(), api("evaluator")
    blocks = [add_block(owner, required_l=litres, run_time_h=2) for litres in (5, 9)]
    weighed = [{"mass_g": 100 + n, "tare_g": 10, "duration_s": 60} for n in range(5)]
    bodies = [evaluation_body(blocks[n % 2], first_ml=4 * n) for n in range(8)]
    bodies += [evaluation_body(blocks[0], readings=weighed, water_temperature_c=c) for c in (5, 50)]
    bodies += [evaluation_body(blocks[1], readings=[{}])]
    uploads = [((owner, phone)[n % 2], new_id(), body) for n, body in enumerate(bodies)]
    commits = []
    event.listen(database.engine, "commit", commits.append)

    answers = at_once(uploads)

    assert 0 < len(commits) < len(uploads) / 2
    for (sender, key, _), answer in zip(uploads, answers, strict=True):
        assert (answer.status_code, answer.json()) == (201, owner.get(f"/evaluations/{key}").json())
        assert answer.json()["author"] == sender.get("/me").json()["name"]


def test_an_upload_that_is_refused_or_repeated_does_not_disturb_its_batch(api, at_once):
    owner, stranger, revoked = api(), api("owner", "Other farm"), api("manager")
    owner.delete(f"/tokens/{owner.get('/tokens').json()['items'][0]['id']}")
    body, repeated = evaluation_body(add_block(owner)), new_id()

    answers = at_once(
        [
            (owner, new_id(), body),
            (owner, new_id(), evaluation_body(add_block(stranger))),
            (stranger, new_id(), body),
            (revoked, new_id(), body),
            *[(owner, repeated, body)] * 8,
        ]
    )

    statuses = [answer.status_code for answer in answers]
    assert (statuses[:4], sorted(statuses[4:])) == ([201, 404, 404, 401], [200] * 7 + [201])
    assert [each.get("/evaluations").json()["total"] for each in (owner, stranger)] == [2, 0]


def test_farms_share_a_commit_and_keep_their_own_blocks_ids_and_class_tables(
    api, at_once, database
):
    farms = [api("owner", f"Farm {number}") for number in range(6)]
    farms[1].patch(
        "/farm", json={"class_tables": {"cud": "merriam_keller_1978"}}
    ).raise_for_status()
    readings = [{"flow_l_h": flow} for flow in (88, 104, 104, 104)]
    bodies = [evaluation_body(add_block(farm), readings=readings) for farm in farms]
    uploads = [(farm, new_id(), body) for farm, body in zip(farms, bodies, strict=True)]
    commits = []
    event.listen(database.engine, "commit", commits.append)

    *answers, others_block, others_id = at_once(
        [*uploads, (farms[0], new_id(), bodies[1]), (farms[0], uploads[1][1], bodies[0])]
    )

    assert 0 < len(commits) < len(farms) / 2
    assert (others_block.status_code, others_id.status_code) == (404, 404)
    classes = [answer.json()["result"]["classes"]["cud"] for answer in answers[:2]]
    assert classes == ["excellent", "good"]
    for farm, key, _ in uploads:
        assert [item["id"] for item in farm.get("/evaluations").json()["items"]] == [key]


@pytest.mark.parametrize("database_url", ["postgres"], indirect=True)
def test_a_block_held_by_a_long_transaction_holds_up_no_other_farm(api, at_once, database):
    held, free = api(), api("owner", "Other farm")
    uploads = [(farm, new_id(), evaluation_body(add_block(farm))) for farm in (held, free)]
    with ThreadPoolExecutor() as pool, database.write() as session:
        session.get(Block, uuid.UUID(uploads[0][2]["block_id"]), with_for_update=True)
        answers = pool.submit(at_once, uploads)
        wait_until(lambda: free.get("/evaluations").json()["total"], timeout_s=30)
        assert not answers.done()
    assert [answer.status_code for answer in answers.result()] == [201, 201]
