"""From a meter's totals to the water that passed between its readings."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from evaluation.meters.records import BOUNDS, HOUR_S, Floats, Records

Mishap = Literal["reset", "rollover", "backward", "stray", "jump"]

# The water of an interval in which the counter started over is believed up to this many times
# that of the intervals beside it.
_LIKE_ITS_NEIGHBOURS = 3.0
# A logger that lost its meter reports zero, and then the whole total as if it had just flowed.
_RETURN_FROM_ZERO = 200.0


@dataclass(frozen=True)
class Intervals:
    """The time from each reading to the next. `ends` has the readings that close them."""

    start_s: Floats
    volume_m3: Floats
    ends: Records
    mishaps: Counter[Mishap]


def intervals(readings: Records) -> Intervals:
    """Return the water between totals that are in order, whatever befell the counter.

    Each interval depends only on the few readings around it, so part of a log gives the same.

    >>> intervals(Records.of([0, 600, 1200, 1800], total_m3=[9990, 9996, 2, 8])).volume_m3.tolist()
    [6.0, 6.0, 6.0]
    """
    mishaps: Counter[Mishap] = Counter()
    stray = _strays(readings.total_m3)
    readings = readings[~stray] if stray.any() else readings
    total, at_s = readings.total_m3, readings.at_s
    volume = np.diff(total)
    beside = np.pad(np.maximum(volume, 0), 1)
    beside = np.maximum(beside[:-2], beside[2:])
    jump = volume > BOUNDS["flow_m3_h"] * np.maximum(np.diff(at_s), 60) / HOUR_S
    jump[1:] |= (
        (total[1:-1] == 0) & (volume[1:] > _RETURN_FROM_ZERO * beside[1:]) & (beside[1:] > 0)
    )
    volume[jump] = 0
    for index in np.flatnonzero(volume < 0).tolist():
        before, after = float(total[index]), float(total[index + 1])
        mishap, volume[index] = _after_a_fall(before, after, float(beside[index]))
        mishaps[mishap] += 1
        if mishap == "backward" and index + 1 < len(volume) and volume[index + 1] >= before - after:
            volume[index + 1] -= before - after  # The same water must not count twice.
    mishaps.update({"stray": int(stray.sum()), "jump": int(jump.sum())})
    return Intervals(at_s[:-1], volume, readings[1:], +mishaps)


def _strays(total: Floats) -> NDArray[np.bool_]:
    """Readings out of line with two that agree: a slip, or zeros while the meter did not answer."""
    stray = np.zeros(len(total), np.bool_)
    counting = np.flatnonzero(total > 0)
    for index in np.flatnonzero(np.diff(counting) > 1).tolist():
        before, after = counting[index], counting[index + 1]
        # A counter that is zeroed for each run starts below where it stopped.
        stray[before + 1 : after] = total[after] >= total[before]
    kept = np.flatnonzero(~stray)
    left, own, right = total[kept[:-2]], total[kept[1:-1]], total[kept[2:]]
    off_by = np.maximum(left - own, own - right)
    stray[kept[1:-1]] = (left <= right) & (off_by > right - left) & (left > 0)
    return stray


def _after_a_fall(before: float, after: float, beside: float) -> tuple[Mishap, float]:
    """Say why a total fell, and how much water passed meanwhile, as far as can be told."""
    if after > before / 2:
        return "backward", 0.0
    believable = _LIKE_ITS_NEIGHBOURS * beside
    through_zero = 10 ** np.ceil(np.log10(before)) - before + after
    if through_zero <= believable and before > believable:
        return "rollover", float(through_zero)
    return "reset", after if after <= believable else 0.0
