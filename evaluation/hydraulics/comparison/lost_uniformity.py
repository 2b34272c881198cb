"""Lost uniformity, split into hydraulics, manufacture and what is left for clogging."""

import math
from dataclasses import dataclass

from evaluation.field.arrays import Floats
from evaluation.field.uniformity import uniformity


@dataclass(frozen=True)
class LostUniformity:
    """The points by which CUE falls short of 100, in three parts that add up to `total_pct`.

    Without a CVf, manufacture is None and stays inside `clogging_pct`. The two CVs are each
    cause's own variation, which add in quadrature instead.
    """

    total_pct: float
    hydraulics_pct: float
    manufacture_pct: float | None
    clogging_pct: float
    hydraulic_cv_pct: float
    clogging_cv_pct: float


def split_lost_uniformity(
    flows_l_h: Floats, expected_l_h: Floats, cvf_pct: float | None
) -> LostUniformity | None:
    """Split 100 − CUE of two or more flows. None when nothing flowed.

    A clean lateral would lose √(CV of the expected flows² + CVf²), which hydraulics and
    manufacture share by their variances. Whatever is lost beyond that is left for clogging.
    """
    total = _cv_pct(flows_l_h)
    if math.isnan(total):
        return None
    hydraulic, own = _cv_pct(expected_l_h), _cv_pct(flows_l_h / expected_l_h)
    # Manufacture cannot account for more than these emitters were seen to vary.
    manufacture = min(own, cvf_pct or 0.0)
    clean = min(total, math.hypot(hydraulic, manufacture))
    hydraulics = clean * (hydraulic / math.hypot(hydraulic, manufacture)) ** 2 if clean else 0.0
    return LostUniformity(
        total_pct=total,
        hydraulics_pct=hydraulics,
        manufacture_pct=None if cvf_pct is None else clean - hydraulics,
        clogging_pct=total - clean,
        hydraulic_cv_pct=hydraulic,
        clogging_cv_pct=math.sqrt(own**2 - manufacture**2),
    )


def _cv_pct(values: Floats) -> float:
    return float(uniformity(values).cvq_pct)
