"""A farm whose blocks can also be given simulated meter runs."""

from datetime import timedelta

import numpy as np

from tests.support.monitored import MonitoredFarm

STEADY = [1.0] * 40
FALLING = STEADY + [0.9] * 8
LEAKING = STEADY + [1.2] * 3


class MeteredFarm(MonitoredFarm):
    """Runs are a day apart, from the day of the first visit."""

    def records(self, block_id, shares, first_day=0, pressure_kpa=150):
        noise = np.random.default_rng(first_day).normal(1, 0.005, len(shares))
        return [
            {
                "block_id": block_id,
                "at": (self.start + timedelta(days=first_day + day)).isoformat(),
                "duration_s": 7200,
                "volume_m3": 40 * share * noise[day],
                "pressure_kpa": pressure_kpa,
            }
            for day, share in enumerate(shares)
        ]

    def send(self, records):
        return self.call("POST", "/meter-records", {"records": records})

    def irrigate(self, block_id, shares, first_day=0, **how):
        return self.send(self.records(block_id, shares, first_day, **how))

    def meter(self, block_id, **query):
        return self.get(f"/blocks/{block_id}/meter", **query)

    def row(self, block_id):
        return next(row for row in self.get("/overview")["blocks"] if row["id"] == block_id)

    def import_log(self, text, **form):
        return self.api.post("/meter-imports", files={"file": ("log.csv", text)}, data=form)
