"""Finding one lateral, or a few, that give far less than the others."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean, median

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.diagnose import thresholds as t
from evaluation.clogging.prepare.row_statistics import ratio
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Flags, Floats

_Shares = Mapping[str, Sequence[float]]


@dataclass(frozen=True)
class WeakLaterals:
    """`shortfall` is the weakest one's against the others, and `emitters` marks all of theirs.

    `starved` says that their gauges explain it, and is None without gauges along the laterals.
    """

    names: tuple[str, ...]
    shortfall: float
    emitters: Flags
    starved: bool | None


def find_weak_laterals(series: Series, visit: int) -> WeakLaterals | None:
    """Compare the laterals with each other, as caught and then against their own baselines."""
    flows = series.matrix.flow_l_h
    shares = _shares(series, visit, flows[visit])
    names, shortfall = _weakest(shares, t.WEAK_LATERAL[0])
    if not names and visit > 0:
        baseline = np.where(series.blocked[0] | series.excessive[0], np.nan, flows[0])
        kept = _shares(series, visit, ratio(flows[visit], baseline))
        names, shortfall = _weakest(kept, t.WEAKENED_LATERAL_FROM)
        # Beside a lateral that was weak and has been mended, the others only seem to have lost.
        names = tuple(name for name in names if median(shares.get(name, [1])) < 1)
    if not names:
        return None
    starved = None
    if series.pressures.profiled[visit]:
        at_equal_pressure = _shares(series, visit, series.corrected[visit])
        starved = 1 - median(at_equal_pressure.get(names[0], [0])) < shortfall / 2
    emitters = np.array([lateral in names for lateral, _ in series.matrix.places])
    return WeakLaterals(names, shortfall, emitters & ~np.isnan(flows[visit]), starved)


def _shares(series: Series, visit: int, values: Floats) -> _Shares:
    """Each lateral's values from head to end, over what is usual at their position."""
    order = np.argsort(series.matrix.along[visit], kind="stable").tolist()
    listed = values.tolist()
    found = [(*series.matrix.places[i], listed[i]) for i in order if not math.isnan(listed[i])]
    flowing: dict[str | None, list[float]] = {}
    for _, position, value in found:
        if value > 0:
            flowing.setdefault(position, []).append(value)
    if not flowing:
        return {}
    overall = median(value for each in flowing.values() for value in each)
    usual = {
        at: median(each) for at, each in flowing.items() if len(each) >= t.LATERALS_FOR_A_PROFILE
    }
    shares: dict[str, list[float]] = {}
    for lateral, position, value in found:
        if lateral is not None:
            shares.setdefault(lateral, []).append(value / usual.get(position, overall))
    return {lateral: each for lateral, each in shares.items() if len(each) > 1}


def _weakest(shares: _Shares, least: float) -> tuple[tuple[str, ...], float]:
    """The most laterals, weakest first, that all stand clearly below the rest."""
    # A kink or a leak spares the emitters before it, so a lateral is judged without its first.
    tails = {
        name: sorted(each[1:] if len(each) > p.PLUGS_FOR_A_PATTERN else each)
        for name, each in shares.items()
    }
    levels = {name: median(each) for name, each in tails.items()}
    names = sorted(levels, key=levels.__getitem__)
    for count in range(len(names) - 1, 0, -1):
        level, gap_to = levels[names[count - 1]], levels[names[count]]
        is_minority = 2 * count <= len(names) or level < p.BLOCKED_BELOW * gap_to
        if not (is_minority and level < (1 - least) * gap_to):
            continue
        others = [share for name in names[count:] for share in shares[name]]
        if all(_stands_below(tails[name], others) for name in names[:count]):
            return tuple(names[:count]), 1 - levels[names[0]] / median(others)
    return (), 0.0


def _stands_below(tail: Sequence[float], others: Sequence[float]) -> bool:
    usual = median(others)
    flowing = [share for share in others if share > p.BLOCKED_BELOW * usual]
    if not flowing:
        return False
    mean = fmean(flowing)
    variance = sum((share - mean) ** 2 for share in flowing) / max(len(flowing) - 1, 1)
    error = max(variance**0.5, t.LEAST_LATERAL_SD) * (1 / len(tail) + 1 / len(flowing)) ** 0.5
    shortfall = mean - median(tail)
    best = tail[math.ceil(t.NEARLY_EVERY * len(tail)) - 1]
    return (
        shortfall > t.WEAK_LATERAL_SDS * error
        and mean - best > t.EVERY_EMITTER_SHORT_BY * shortfall
    )
