"""Readings for the field science's tests."""

from evaluation.field import Reading, plan_places

SIXTEEN = plan_places("keller_karmeli")
EVEN_ML = [45, 44, 46, 43, 43, 47, 45, 44, 41, 46, 42, 45, 48, 44, 46, 45]


def catches(volumes_ml, places=SIXTEEN, **shared):
    """Catches of 36 s, so that each 10 mL is 1 L/h, as they are sent to the API."""
    return [
        {"lateral": lateral, "emitter": emitter, "volume_ml": volume_ml, "duration_s": 36, **shared}
        for (lateral, emitter), volume_ml in zip(places, volumes_ml, strict=False)
    ]


def placed(volumes_ml, places=SIXTEEN, **shared):
    return [Reading(**catch) for catch in catches(volumes_ml, places, **shared)]


def unplaced(flows_l_h):
    return [Reading(flow_l_h=flow_l_h) for flow_l_h in flows_l_h]


def codes(notes):
    return [note.code.removeprefix("field.") for note in notes]
