"""Blocks with a simulated history, stored through the API, for the dashboard's browser tests."""

import random
import uuid
from datetime import UTC, datetime, timedelta

from api.alerts.one_pass import update_farm
from tests.support.uploads import POSITIONS

PHONE = {"width": 360, "height": 740}
DESKTOP = {"width": 1280, "height": 800}


def stored(answer):
    assert answer.is_success, answer.text
    return answer.json()


def add_block(api, name, **fields):
    return stored(api.post("/blocks", json={"name": name, **fields}))["id"]


def catches(volumes_ml):
    """One-minute catches on the 16-point plan, a lateral at a time."""
    places = [(lateral, emitter) for lateral in POSITIONS for emitter in POSITIONS]
    return [
        {"lateral": lateral, "emitter": emitter, "volume_ml": volume, "duration_s": 60}
        for (lateral, emitter), volume in zip(places, volumes_ml, strict=True)
    ]


def add_visit(api, block_id, volumes_ml, days_ago=0, evaluation_id=None, **fields):
    """Store an evaluation, or another revision of one, and return the answer."""
    noon = datetime.now(UTC).replace(hour=12, minute=0, second=0, microsecond=0)
    body = {
        "block_id": block_id,
        "measured_at": (noon - timedelta(days=days_ago + 1)).isoformat(),
        "readings": catches(volumes_ml),
        **fields,
    }
    return stored(api.put(f"/evaluations/{evaluation_id or uuid.uuid4()}", json=body))


def add_season(api, block_id, end_losses, **fields):
    """Store fortnightly visits at which the lateral ends have lost these shares of their flow."""
    noise = random.Random(7)
    clean = [noise.gauss(60, 1.2) for _ in range(16)]
    visits = []
    for index, loss in enumerate(end_losses):
        left = [1 - loss * (0.2, 0.3, 0.6, 1)[place % 4] for place in range(16)]
        volumes = [round(v * k + noise.gauss(0, 0.3), 1) for v, k in zip(clean, left, strict=True)]
        days_ago = 14 * (len(end_losses) - 1 - index)
        conditions = {"hours": 100 * index, "inlet_pressure_kpa": 100, **fields}
        visits.append(add_visit(api, block_id, volumes, days_ago, **conditions))
    return visits


CLOGGING = (0, 0, 0.05, 0.13, 0.22, 0.3)
HEALTHY = (0, 0, 0)


def raise_alerts(server, api):
    """Do now what the schedule would do shortly."""
    update_farm(server.database, uuid.UUID(stored(api.get("/farm"))["id"]))


def saved_copies(page):
    """How many answers the device holds. Each is saved a moment after it is shown."""
    return page.evaluate("""() => new Promise((resolve) => {
        indexedDB.open("dripwatch-dashboard").onsuccess = ({ target: { result } }) => {
            const count = result.transaction("snapshots").objectStore("snapshots").count();
            count.onsuccess = () => { result.close(); resolve(count.result); };
        };
    })""")
