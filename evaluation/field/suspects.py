"""Which flows are so far from the rest that they should be measured again."""

import numpy as np

from evaluation.field.arrays import Flags, Floats, Ints

MIN_FLOWING = 3
"""With fewer flowing emitters, none can be called the odd one."""
FENCE_RANGES = 3.0
"""Tukey's outer fence, in interquartile ranges. The limits below are Dripwatch's own."""
LEAST_DEPARTURE = 0.3
"""A flow within this share of the median is never suspect."""
GROSS_RATIO = 3.0
"""A flow this many times above or below the median is always suspect."""
REPEAT_SPREAD = 0.3
"""The share by which an emitter's repeats may differ."""


def suspect_flows(flows_l_h: Floats) -> tuple[Flags, Floats]:
    """Flag the suspects in each row of flows, and give each row's typical flow.

    The typical flow is the median of the emitters that flow; plugged ones are reported apart.
    A suspect is beyond Tukey's outer fence (three interquartile ranges past a quartile) and
    over 30 % from the median, or else under a third of the median or over three times it.

    >>> flags, typical = suspect_flows(np.array([[4.5, 0.4, 4.4, 0.0, 4.6]]))
    >>> flags.tolist(), typical.tolist()
    ([[False, True, False, False, False]], [4.45])
    """
    n = flows_l_h.shape[-1]
    ordered = np.sort(flows_l_h, axis=-1)
    flowing = (ordered > 0).sum(axis=-1, keepdims=True)
    # Quartiles are taken inward, so that one wild value among four cannot set its own fence.
    inward = (flowing + 2) // 4
    ranks = np.concatenate([inward, (flowing - 1) // 2, flowing // 2, flowing - 1 - inward], axis=1)
    picked = ordered[np.arange(len(ordered))[:, np.newaxis], np.minimum(n - flowing + ranks, n - 1)]
    lower, upper = picked[:, :1], picked[:, 3:]
    median = (picked[:, 1:2] + picked[:, 2:3]) / 2
    reach = FENCE_RANGES * (upper - lower)
    low = np.maximum(
        np.minimum(lower - reach, median * (1 - LEAST_DEPARTURE)), median / GROSS_RATIO
    )
    high = np.minimum(
        np.maximum(upper + reach, median * (1 + LEAST_DEPARTURE)), median * GROSS_RATIO
    )
    # The margin keeps a flow exactly on a limit inside it, in whatever unit it was typed.
    outside = (flows_l_h < low * (1 - 1e-9)) | (flows_l_h > high * (1 + 1e-9))
    return outside & (flows_l_h > 0) & (flowing >= MIN_FLOWING), median[:, 0]


def disagreeing_repeats(flows_l_h: Floats, owner: Ints, count: int) -> tuple[Flags, Floats, Floats]:
    """Flag each emitter whose lowest repeat is over 30 % below its highest, and give both."""
    lowest, highest = np.full(count, np.nan), np.full(count, np.nan)
    np.fmin.at(lowest, owner, flows_l_h)
    np.fmax.at(highest, owner, flows_l_h)
    return lowest < highest * (1 - REPEAT_SPREAD - 1e-9), lowest, highest
