"""A farm whose blocks can be given simulated visits through the API, and a clock to move."""

import itertools
import uuid
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from api.alerts.one_pass import Pass
from api.alerts.outbox import Outbox
from evaluation.verdict.alert_kinds import KIND_ORDER
from tests.support.uploads import POSITIONS

PLACES = list(itertools.product(POSITIONS, POSITIONS))
# Even clogging that is plain to see, and still far from the limit of 75 %.
CLOGGING = (1.0, 1.0, 1.0, 0.9, 0.9, 0.9, 0.9)
HEALTHY = (1.0, 1.0, 1.0, 1.0)

only_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
only_postgres = pytest.mark.parametrize("database_url", ["postgres"], indirect=True)


def readings(share=1.0, seed=0, pressure_kpa=100.0, cud_pct=None):
    """Sixteen flows around `share` of 2 L/h at 100 kPa, or four low enough to give a CUD."""
    shares = 1 + np.random.default_rng(seed).normal(0, 0.01, 16)
    if cud_pct is not None:
        shares = np.where(np.arange(16) % 5 == 0, cud_pct / 100, (4 - cud_pct / 100) / 3)
    flows_l_h = 2 * share * shares * (pressure_kpa / 100) ** 0.5
    return [
        {"lateral": lateral, "emitter": emitter, "flow_l_h": flow, "pressure_kpa": pressure_kpa}
        for (lateral, emitter), flow in zip(PLACES, flows_l_h.tolist(), strict=True)
    ]


class MonitoredFarm:
    """Visits are a week and 100 operating hours apart, and begin twelve weeks ago."""

    def __init__(self, api, database, settings=None):
        self.api, self.database, self.settings = api, database, settings
        self.start = datetime.now(UTC) - timedelta(weeks=12)
        self.ahead = timedelta(0)
        self._visits = {}
        self._model_id = None

    def now(self):
        return datetime.now(UTC) + self.ahead

    def call(self, method, path, body=None, **params):
        response = self.api.request(method, path, json=body, params=params or None)
        assert response.is_success, response.text
        return response.json() if response.content else None

    def get(self, path, **params):
        return self.call("GET", path, **params)

    def block(self, name="North", shares=(), **fields):
        if self._model_id is None:
            self._model_id = self.call("POST", "/emitter-models", {"name": "Drip", "x": 0.5})["id"]
        body = {"name": name, "emitter_model_id": self._model_id} | fields
        block_id = self.call("POST", "/blocks", body)["id"]
        for share in shares:
            self.visit(block_id, share)
        return block_id

    def moment(self, week):
        return (self.start + timedelta(weeks=week)).isoformat()

    def visit(self, block_id, share=1.0, week=None, **how):
        if week is None:
            week = self._visits[block_id] = self._visits.get(block_id, -1) + 1
        body = {
            "block_id": block_id,
            "measured_at": self.moment(week),
            "hours": 100 * week,
            "readings": readings(share, seed=int(2 * week), **how),
        }
        return self.call("PUT", f"/evaluations/{uuid.uuid4()}", body)

    def correct(self, evaluation, **how):
        body = {name: evaluation[name] for name in ("block_id", "measured_at", "hours")}
        body |= {"readings": readings(**how), "replaces": evaluation["revision_id"]}
        return self.call("PUT", f"/evaluations/{evaluation['id']}", body)

    def treat(self, block_id, kind, week):
        body = {"block_id": block_id, "kind": kind, "performed_at": self.moment(week)}
        return self.call("PUT", f"/maintenance/{uuid.uuid4()}", body)

    def only(self, *kinds, **overrides):
        """Switch off every other kind of alert."""
        switches = {f"{kind}_enabled": kind in kinds for kind in KIND_ORDER}
        self.call("PUT", "/alert-rules", switches | overrides)

    def destination(self, url):
        return self.call("POST", "/destinations", {"url": url})["id"]

    def judge(self, **options):
        counts = Pass(self.database, clock=self.now, **options).run()
        assert not counts["errors"]
        return counts

    def deliver(self):
        return Outbox(self.database, self.settings, clock=self.now).deliver()

    def run(self):
        return self.judge() + self.deliver()

    def alerts(self, **filters):
        return self.get("/alerts", **filters)["items"]

    def deliveries(self):
        return self.get("/deliveries")["items"]
