"""Small hand-made block histories for the tests of clogging."""

import datetime

import numpy as np

from evaluation.clogging import Visit
from evaluation.field import Reading

QUARTERS = ("first", "1/3", "2/3", "last")
START = datetime.date(2025, 1, 6)
PROFILE = np.array([1.0, 0.95, 0.92, 0.91])
AT_ENDS = np.array([0.1, 0.4, 1.1, 2.4])
MADE = np.random.default_rng(3).normal(1, 0.03, (4, 4))


def visit(number, kept=1.0, inlet_kpa=100.0, *, x=0.5, gauges="emitters", profile=PROFILE, **more):
    """Sixteen emitters every 100 h and 14 days. `kept` is their share of the clean flow."""
    pressures = np.broadcast_to(inlet_kpa * profile, (4, 4))
    flows = 2 * (pressures / 100) ** x * more.pop("made", MADE) * kept
    gauged = {
        "emitters": lambda row, column: pressures[row, column],
        "copied": lambda row, column: inlet_kpa,
        "first row": lambda row, column: inlet_kpa if row == column == 0 else None,
        "heads and ends": lambda row, column: pressures[row, column] if column in (0, 3) else None,
    }.get(gauges, lambda row, column: None)
    readings = [
        Reading(
            lateral=QUARTERS[row],
            emitter=QUARTERS[column],
            flow_l_h=None if np.isnan(flow) else float(flow),
            pressure_kpa=gauged(row, column),
        )
        for (row, column), flow in np.ndenumerate(flows)
    ]
    fields = {"key": f"v{number}", "date": day(number), "hours": 100.0 * number}
    if gauges == "inlet":
        fields["inlet_pressure_kpa"] = inlet_kpa
    return Visit(readings, **fields | more)


def day(number):
    return START + datetime.timedelta(days=round(14 * number))


def season(*kept, **more):
    return [visit(number, share, **more) for number, share in enumerate(kept)]


def with_emitters(**shares):
    """Flows kept when single emitters differ: `with_emitters(e12=0)` plugs row 1, column 2."""
    kept = np.ones((4, 4))
    for name, share in shares.items():
        kept[int(name[1]), int(name[2])] = share
    return kept


def alarms(trend):
    return [point.clogging_alarm for point in trend.points]


def flows(trend):
    return [point.relative_flow_pct for point in trend.points]


def codes(notes):
    return {note.code.removeprefix("clogging.") for note in notes}
