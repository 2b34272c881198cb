"""A simulated block that needs treating, and what a farm would treat it with."""

import uuid

from tests.support.monitored import readings

BLEACH = {"name": "Bleach", "kind": "sodium_hypochlorite", "strength_pct": 12}
NITRIC = {"name": "Nitric", "kind": "nitric_acid", "strength_pct": 55}
CHLORINE = {"regime": "periodic", "dose_mg_l": 15, "chlorine_min": 45, "mains_min": 5}
LAYOUT = {
    "lateral_count": 50,
    "emitters_per_lateral": 200,
    "emitter_spacing_m": 0.5,
    "lateral_diameter_mm": 14.6,
}
LAST_WEEK = 12


def sick_block(farm, name="North", **fields):
    """A block of 10,000 emitters that had lost a fifth of its flow two weeks ago."""
    block = farm.block(name, **LAYOUT | fields)
    for week, share in enumerate((1, 1, 0.8), LAST_WEEK - 4):
        farm.visit(block, share, week)
    return block


def noted_visit(farm, block, share, week=LAST_WEEK - 1, pressure_kpa=100.0, **notes):
    body = {"block_id": block, "measured_at": farm.moment(week), "hours": 100 * week} | notes
    body["readings"] = readings(share, pressure_kpa=pressure_kpa)
    return farm.call("PUT", f"/evaluations/{uuid.uuid4()}", body)


def treat(farm, block, kind, week, **details):
    body = {"block_id": block, "kind": kind, "performed_at": farm.moment(week)} | details
    return farm.call("PUT", f"/maintenance/{uuid.uuid4()}", body)


def remedy(plan, kind):
    return next(each for each in plan["remedies"] if each["kind"] == kind)
