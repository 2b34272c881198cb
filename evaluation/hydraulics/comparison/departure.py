"""Whether measured flows depart from a clean lateral's by more than chance would allow."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import chdtri, stdtrit

from evaluation.field.arrays import Floats

Pattern = Literal["ends", "scattered"]

# The chance that each of the two tests faults a clean lateral.
_ALPHA = 0.005
# The error assumed of one catch, as a share of its flow.
_CATCH_CV = 0.02
# ISO 9261 accepts this much from a factory, so it stands in for an unknown CVf.
_UNKNOWN_CVF = 0.07
# A fall towards the end is reported from this share of flow, seen over this share of the length.
_LEAST_END_LOSS = 0.05
_LEAST_SPAN = 0.5
# A loss that grows towards the end has a standard deviation of about this share of its range.
_SD_OVER_RANGE = 0.4


@dataclass(frozen=True)
class Departure:
    """`end_loss` is the share of flow missing at the far end, against the head of the lateral."""

    pattern: Pattern | None
    end_loss: float


def departure(ratios: Floats, along: Floats, cvf_pct: float | None, leeway: float) -> Departure:
    """Judge measured over expected flows, at fractions `along` the lateral.

    `leeway` is the share of flow by which the calculation itself may be off at the far end.
    """
    n = len(ratios)
    relative = ratios / ratios.mean()
    end_loss = 0.0
    offsets = along - along.mean()
    spread = float(offsets @ offsets)
    if n > 3 and np.ptp(along) >= _LEAST_SPAN:
        slope = float(offsets @ relative) / spread
        residuals = relative - 1 - slope * offsets
        error = math.sqrt(float(residuals @ residuals) / (n - 2) / spread)
        end_loss = min(1.0, -slope / max(1e-9, 1 - slope * float(along.mean())))
        least_fall = -slope - float(stdtrit(n - 2, 1 - _ALPHA)) * error
        if least_fall > leeway and end_loss >= _LEAST_END_LOSS:
            return Departure("ends", end_loss)
    cvf = _UNKNOWN_CVF if cvf_pct is None else cvf_pct / 100
    clean_variance = cvf**2 + _CATCH_CV**2 + (_SD_OVER_RANGE * leeway) ** 2
    scattered = (n - 1) * float(relative.var(ddof=1)) > clean_variance * chdtri(n - 1, _ALPHA)
    return Departure("scattered" if scattered else None, end_loss)
