"""A small simulated farm with something of every kind, made through the API."""

import uuid

from api.alerts.one_pass import Pass
from tests.support.evaluations import image
from tests.support.servers import make_token
from tests.support.uploads import evaluation

ACCOUNT = {"email": "owner@farm.example", "password": "a long and private password"}
FARM = "Sítio São João"
DESTINATION = "json://127.0.0.1:9/hook/s3cr3t"  # never contacted: nothing here delivers


def populate(client, database):
    """Return the tokens, and the ids of what was made, by the name of their route parameter."""
    token, ids = make_token(database, "owner", FARM), {}

    def send(method, path, keep=None, secret=token, **request):
        headers = {"Authorization": f"Bearer {secret}", **request.pop("headers", {})}
        answer = client.request(method, f"/api/v1{path}", headers=headers, **request)
        assert answer.is_success, answer.text
        if keep:
            ids[keep] = answer.json()["id"]
        return answer.json()

    send("PATCH", "/farm", json={"language": "pt", "time_zone": "America/Sao_Paulo"})
    invitation = send("POST", "/invitations", json={"role": "owner"})
    person = {"token": invitation["token"], "name": "Owner", **ACCOUNT}
    ids["user_id"] = send("POST", "/users", json=person)["user"]["id"]
    client.cookies.clear()
    client.post("/api/v1/session", json=ACCOUNT | {"password": "a wrong password"})
    send("POST", "/invitations", "invitation_id", json={"role": "viewer"})
    code = send("POST", "/enrolments", json={})["code"]
    phone = send("POST", "/enrol", json={"code": code, "name": "Phone 1"})["token"]

    model = {"name": "Dripper", "k": 0.2, "x": 0.5, "cvf_pct": 3, "nominal_flow_l_h": 2}
    send("POST", "/emitter-models", "model_id", json=model)
    send("POST", "/water-sources", "source_id", json={"name": "Lagoon", "wastewater": True})
    analysis = {"sampled_on": "2025-02-01", "ph": 7.7, "iron_mg_l": 0.26}
    send("POST", f"/water-sources/{ids['source_id']}/analyses", "analysis_id", json=analysis)
    send("POST", "/stations", "station_id", json={"name": "Pump house"})
    corners = [[-40.4, -9.3], [-40.399, -9.3], [-40.399, -9.299], [-40.4, -9.3]]
    block = {
        "station_id": ids["station_id"],
        "outline": {"type": "Polygon", "coordinates": [corners]},
        "name": "007 «Café» =1+1",
        "emitter_model_id": ids["model_id"],
        "water_source_id": ids["source_id"],
        "emitter_spacing_m": 0.5,
        "lateral_spacing_m": 3,
        "lateral_length_m": 60,
        "lateral_diameter_mm": 14.6,
        "required_l": 15,
    }
    send("POST", "/blocks", "block_id", json=block)

    for month in (1, 2, 3):
        visit = evaluation(ids["block_id"], 100 * month)
        visit |= {"measured_at": f"2025-0{month}-01T08:00:00.123456-03:00", "notes": "a\n💧"}
        path = f"/evaluations/{uuid.uuid4()}"
        first = send("PUT", path, "evaluation_id", phone, json=visit | {"inlet_pressure_kpa": 100})
        if month == 1:
            send("DELETE", path)
    for plugged in (3, 4):  # two edits of one revision, with a reading of every form
        readings = [dict(reading) for reading in visit["readings"]]
        readings[plugged]["volume_ml"] = readings[15]["volume_ml"] = 0
        readings[0] = {"lateral": "first", "emitter": "first"}
        readings += [{"flow_l_h": 1.9}, {"mass_g": 80, "tare_g": 20, "duration_s": 120}]
        edit = {"readings": readings, "replaces": first["revision_id"], "inlet_pressure_kpa": 100}
        send("PUT", path, json=visit | edit)
    jpeg = {"content": image(), "headers": {"Content-Type": "image/jpeg"}}
    send("PUT", f"{path}/photos/{uuid.uuid4()}", "photo_id", phone, **jpeg)
    flush = {"block_id": ids["block_id"], "kind": "flush", "performed_at": "2025-02-15T10:00:00Z"}
    send("PUT", f"/maintenance/{uuid.uuid4()}", "maintenance_id", phone, json=flush)

    bleach = {"name": "Bleach", "kind": "sodium_hypochlorite", "strength_pct": 12}
    send("POST", "/products", "product_id", json=bleach)
    choices = {"chlorine_id": ids["product_id"], "regime": "periodic", "dose_mg_l": 15}
    send("PATCH", f"/blocks/{ids['block_id']}/plan", json=choices)
    routine = {"kind": "flush", "block_id": ids["block_id"], "every_days": 14, "assignee": "Owner"}
    send("POST", "/routines", "routine_id", json=routine)

    sheet = {"file": ("old.csv", "block,date,flow_l_h\n40 A,2024-05-01,2\n40 A,2024-05-01,2.1\n")}
    send("POST", "/imports", "import_id", files=sheet, data={"options": '{"decimal": "point"}'})

    log = "block,time,total_m3\n40 A,2025-03-01T06:00,10\n40 A,2025-03-02T06:00,34\n"
    send("POST", "/meter-imports", "meter_import_id", files={"file": ("meter.csv", log)})
    send("PUT", f"/blocks/{ids['block_id']}/meter/baseline", json={"baseline_from": "2025-02-01"})

    send("PUT", "/alert-rules", json={"overdue_days": 45})
    send("PUT", "/digest", json={"enabled": True})
    send("POST", "/destinations", "destination_id", json={"url": DESTINATION})
    Pass(database).run()
    send("GET", "/sync/changes")
    send("GET", "/work/outcomes")
    ids["alert_id"] = send("GET", "/alerts")["items"][0]["id"]
    return {"token": token, "phone_token": phone, "ids": ids}
