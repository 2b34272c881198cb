"""How finely a visit's catches were read, and for how long they ran."""

import math
from statistics import median

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import Visit
from evaluation.field.arrays import Floats
from evaluation.field.columns import ReadingColumns
from evaluation.field.readings import flow_from_volume


def describe_catches(visit: Visit, flows_l_h: Floats) -> tuple[float, float]:
    """The cylinder's step as a share of the usual catch, and that catch's duration in seconds.

    Nobody records the cylinder, but volumes that are all multiples of 5 mL give it away. The step
    is 0 and the duration NaN where no volume was read off a cylinder.
    """
    caught = [
        (volume_ml, flow_l_h)
        for volume_ml, flow_l_h in zip(_volumes_ml(visit), flows_l_h.tolist(), strict=False)
        if volume_ml > 0 and flow_l_h > 0
    ]
    volumes_ml = {volume_ml for volume_ml, _ in caught}
    # One volume at many flows was filled to a mark and timed.
    if not caught or len(volumes_ml) == 1 < len({flow_l_h for _, flow_l_h in caught}):
        return 0.0, math.nan
    steps_ml = (step for step in p.CYLINDER_STEPS_ML if not any(v % step for v in volumes_ml))
    usual_ml = median(volume_ml for volume_ml, _ in caught)
    duration_s = median(flow_from_volume(volume_ml, 1.0) / flow for volume_ml, flow in caught)
    return next(steps_ml, 0) / usual_ml, duration_s


def _volumes_ml(visit: Visit) -> list[float]:
    if visit.volume_ml is not None:
        return list(visit.volume_ml)
    if isinstance(visit.readings, ReadingColumns):
        return []
    return [
        (reading.volume_ml or 0.0) if reading.method in (None, "volume") else 0.0
        for reading in visit.readings
    ]
