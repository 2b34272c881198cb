"""When emitters that plug one by one will have taken the block to its limit.

Plugs arrive at random at a steady rate from some onset (a Poisson process). Given the k seen
so far, the wait for m more, over the time since the onset, follows a beta prime law.
"""

import math

import numpy as np
import scipy

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.forecast.gradual_loss import Courses

_ONSETS = (np.arange(p.PLUG_ONSETS) + 0.5) / p.PLUG_ONSETS
_QUANTILES = (np.arange(p.PLUG_WAIT_QUANTILES) + 0.5) / p.PLUG_WAIT_QUANTILES


def plug_courses(period: BaselinePeriod, visit: int, limit: float) -> Courses | None:
    """Straight courses from the present flow down to the limit, or None with too few plugs."""
    counts = [plugs.count for plugs in period.plugs[: visit + 1]]
    times, flow = period.series.times, float(period.relative_flow_pct[visit]) / 100
    new, still_open = counts[visit] - counts[0], int(period.series.open_count[visit])
    last_clear = max(index for index, count in enumerate(counts) if count <= counts[0])
    history = float(times[visit] - times[0])
    if new < p.FORECAST_FROM_PLUGS or history <= 0 or flow <= limit:
        return None

    # The onset came before the first plug, which came between two visits.
    first_plug = (times[last_clear] + times[last_clear + 1]) / 2
    ages = np.maximum(times[visit] - times[0] - _ONSETS * (first_plug - times[0]), history * 1e-3)
    to_go = math.ceil(still_open * (1 - limit / flow) - p.PLUG_ROUNDING) or 1
    share = scipy.special.betaincinv(to_go, new, _QUANTILES)
    # Ever fewer emitters are left to plug, which slows the count.
    slowing = (still_open + new / 2) / max(still_open - to_go / 2, 1)
    waits = (ages[:, None] * slowing * share / (1 - share)).ravel()
    weight = np.repeat((ages.min() / ages) ** new, len(_QUANTILES))
    fall = np.full(len(waits), flow - limit)
    return Courses(
        now=float(times[visit]),
        horizon=p.HORIZON * history,
        weight=weight / weight.sum(),
        age=waits,
        power=np.ones(len(waits)),
        loss=fall,
        offset=1 - flow - fall,
    )
