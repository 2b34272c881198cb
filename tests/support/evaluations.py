"""Request bodies for evaluations and photos."""

from io import BytesIO
from uuid import uuid4

from PIL import Image

from tests.support.uploads import POSITIONS


def new_id():
    return str(uuid4())


def add_block(client, name="North", **fields):
    response = client.post("/blocks", json={"name": name, **fields})
    assert response.status_code == 201, response.text
    return response.json()["id"]


def evaluation_body(block_id, first_ml=40, **fields):
    """Sixteen catches of 4 L/h; `first_ml` changes the first, to tell versions apart."""
    readings = [
        {"lateral": lateral, "emitter": emitter, "volume_ml": 40, "duration_s": 36}
        for lateral in POSITIONS
        for emitter in POSITIONS
    ]
    readings[0]["volume_ml"] = first_ml
    body = {"block_id": block_id, "measured_at": "2025-03-01T08:30:00Z", "hours": 100}
    return body | {"readings": readings} | fields


def add_evaluation(client, block_id, **fields):
    response = client.put(f"/evaluations/{new_id()}", json=evaluation_body(block_id, **fields))
    assert response.status_code == 201, response.text
    return response.json()


def image(colour="green", kind="JPEG"):
    buffer = BytesIO()
    Image.new("RGB", (8, 8), colour).save(buffer, kind)
    return buffer.getvalue()
