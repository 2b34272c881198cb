"""How evenly the emitters deliver.

The last axis of `flows_l_h` runs over emitters, so a matrix is one evaluation a row.
"""

import math
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from evaluation.errors import InputError
from evaluation.field.arrays import Floats

# The lowest quarter of a normal population averages this many standard deviations below its mean.
_LOW_QUARTER_DEVIATIONS = 1.27


@dataclass(frozen=True, slots=True)
class Uniformity:
    """Coefficients in percent. NaN where undefined: under two emitters, or no flow at all."""

    mean_flow_l_h: Floats
    cvq_pct: Floats
    """Flow variation, 100·s/q̄, with the sample standard deviation."""
    cuc_pct: Floats
    """Christiansen, 100·(1 − Σ|q − q̄|/(n·q̄)). Can be negative."""
    cud_pct: Floats
    """Low quarter, 100·(mean of the lowest quarter)/q̄."""
    cue_pct: Floats
    """Statistical, 100·(1 − s/q̄). Can be negative."""
    cuh_pct: Floats
    """Hart, 100·(1 − √(2/π)·s/q̄)."""
    cua_pct: Floats
    """Absolute, 50·(lowest quarter/q̄ + q̄/highest eighth). Unconfirmed."""
    relative: Floats
    """Each flow over the mean, ascending."""


UNIFORMITY_FIGURES = tuple(each.name for each in fields(Uniformity) if each.name != "relative")


def share_count(n: int, parts: int) -> int:
    """How many of `n` values make a quarter (or an eighth): ties go to even, at least one.

    This is the rule of the R package spreval; tools differ when `n` is not a multiple.

    >>> [share_count(n, 4) for n in (2, 10, 14, 15, 16)]
    [1, 2, 4, 4, 4]
    """
    return max(1, round(n / parts))


def uniformity(flows_l_h: ArrayLike) -> Uniformity:
    """All six coefficients, in percent, of at least one flow.

    Flows are zero or more, in L/h or any other one unit. `Uniformity` gives each formula. CUA is
    unconfirmed: its formula could not be checked against its source.

    >>> found = uniformity([3.0, 4.0, 4.0, 5.0])
    >>> float(found.cuc_pct), float(found.cud_pct), round(float(found.cvq_pct), 1)
    (87.5, 75.0, 20.4)
    """
    # Sorting first also makes every sum, and so every last digit, independent of order.
    flows = np.sort(np.asarray(flows_l_h, dtype=float), axis=-1)
    n = flows.shape[-1]
    if n == 0:
        raise InputError("uniformity needs at least one flow")
    # Equal flows must give exactly no spread, which a rounded sum would spoil.
    mean = np.where(flows[..., 0] == flows[..., -1], flows[..., 0], flows.sum(axis=-1) / n)
    relative = flows / np.where((mean > 0) & (n > 1), mean, np.nan)[..., np.newaxis]
    deviation = relative - 1
    variation = np.sqrt((deviation * deviation).sum(axis=-1) / max(1, n - 1))
    quarter, eighth = share_count(n, 4), share_count(n, 8)
    low_quarter = relative[..., :quarter].sum(axis=-1) / quarter
    high_eighth = relative[..., -eighth:].sum(axis=-1) / eighth
    return Uniformity(
        mean_flow_l_h=mean,
        cvq_pct=100 * variation,
        cuc_pct=100 * (1 - np.abs(deviation).sum(axis=-1) / n),
        cud_pct=100 * low_quarter,
        cue_pct=100 * (1 - variation),
        cuh_pct=100 * (1 - math.sqrt(2 / math.pi) * variation),
        cua_pct=50 * (low_quarter + 1 / high_eighth),
        relative=relative,
    )


def design_eu_pct(
    cvf_pct: float, min_flow_l_h: float, mean_flow_l_h: float, emitters_per_plant: float = 1
) -> float:
    """Design emission uniformity (Keller & Karmeli), 100·(1 − 1.27·CVf/√e)·qmin/q̄.

    CVf and the result are in percent, and the flows in L/h. The mean flow must be above zero, and
    e, the emitters that water one plant, at least 1. Manufacturing variation is taken to be normal.

    >>> round(design_eu_pct(5, min_flow_l_h=3.8, mean_flow_l_h=4, emitters_per_plant=4), 2)
    91.98
    """
    if mean_flow_l_h <= 0 or emitters_per_plant < 1:
        raise InputError("design uniformity needs a flow and at least one emitter a plant")
    manufacture = 1 - _LOW_QUARTER_DEVIATIONS * cvf_pct / 100 / math.sqrt(emitters_per_plant)
    return 100 * manufacture * min_flow_l_h / mean_flow_l_h
