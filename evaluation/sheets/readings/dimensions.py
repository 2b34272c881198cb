"""Account for every label that splits an evaluation's readings into groups.

Block, date, hours and visit have made the evaluations. What still splits one is a pressure, a time
of day, a form's submission, a second table or a column that was not understood. Each either keeps
its groups apart, is shown to be harmless, or is asked about.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells.filling import changes
from evaluation.sheets.cells.patterns import LEAST_EVALUATION
from evaluation.sheets.cells.storage import Mask
from evaluation.sheets.cells.visits import BREAK_S
from evaluation.sheets.table import Codes, Floats, Labels

Ints = NDArray[np.intp]

# All tuned on made-up sheets. A field's gauges differ by less than a bench's steps.
_PRESSURE_STEP = 1.15  # the ratio between two pressures at one emitter that makes them two tests
_BENCH_RANGE = 2.0  # the ratio that shows a bench where the emitters are not named
_PLAIN_BENCH_RANGE = 3.0  # and the ratio that shows one even in as few steps as a field's laterals
_USUAL_PLAN = 4  # laterals, and emitters on each
_LEAST_STEP_READINGS = 3


def numbered(*keys: NDArray[Any]) -> Ints:
    """Number the distinct combinations of some keys from 0."""
    combined = np.zeros(len(keys[0]), np.intp)
    for key in keys:
        values, codes = np.unique(key, return_inverse=True)
        if len(values) > 1:
            combined = np.unique(combined * len(values) + codes, return_inverse=True)[1]
    return combined


def count(*keys: NDArray[Any]) -> int:
    """Count the distinct combinations of some keys."""
    return int(numbered(*keys).max(initial=-1)) + 1


@dataclass
class Places:
    """Where the readings of one evaluation were taken. -1 is not given."""

    lateral: Codes
    emitter: Codes
    repeat: Codes

    def __len__(self) -> int:
        return len(self.emitter)

    @cached_property
    def spots(self) -> Ints:
        return numbered(self.lateral, self.emitter)

    @cached_property
    def has_laterals(self) -> bool:
        return bool((self.lateral >= 0).any())

    @cached_property
    def has_emitters(self) -> bool:
        return bool((self.emitter >= 0).any())

    @cached_property
    def name_emitters(self) -> bool:
        """Whether a place is one emitter. "First" to "last" alone may be those of any lateral."""
        return self.has_emitters and (self.has_laterals or count(self.spots) >= LEAST_EVALUATION)

    def surplus(self, *groups: NDArray[Any]) -> int:
        """Count the readings at a place that has been read already, in the same group."""
        return len(self) - count(self.spots, self.repeat, *groups)

    def recur_in(self, groups: NDArray[Any]) -> bool:
        """Tell whether the groups go over the same places, and not on to further ones."""
        groups = numbered(groups)
        visited = np.unique(numbered(self.spots, self.repeat, groups), return_index=True)[1]
        later = len(visited) - np.bincount(groups[visited]).max()
        return bool(2 * (len(visited) - count(self.spots, self.repeat)) > later)

    def are_rounds(self, groups: NDArray[Any]) -> bool:
        """Tell whether each group is an evaluation of its own."""
        size = np.median(np.bincount(numbered(groups)))
        whole = size >= LEAST_EVALUATION or (self.name_emitters and 2 * size > count(self.spots))
        return bool(whole) and self.recur_in(groups)


def may_split(index: Codes, key: NDArray[Any]) -> Ints:
    """Return the evaluations within which a key changes. Readings are sorted by evaluation."""
    if not key.strides[0]:
        return np.zeros(0, np.intp)
    key = np.nan_to_num(key, nan=-1) if key.dtype.kind == "f" else key
    return np.unique(index[changes(key) & ~changes(index)]).astype(np.intp)


def pressure_steps(places: Places, pressure: Floats) -> Floats | None:
    """Return the pressure of each reading's test, if the readings are a bench's and no field's."""
    known = pressure[pressure > 0]
    if len(known) < len(pressure) / 2 or known.max() < _PRESSURE_STEP * known.min():
        return None
    pressure = np.nan_to_num(pressure)
    if places.name_emitters and count(places.spots) < len(places):
        return _steps_at_each_emitter(places, pressure)
    sizes = np.bincount(numbered(pressure))
    stepped = np.count_nonzero(changes(pressure)) == len(sizes) or np.ptp(sizes) == 0
    # With one row for each emitter, two pressures may be those of two laterals.
    enough = len(sizes) > 2 or (places.surplus() > 0 and sizes.min() >= LEAST_EVALUATION)
    like_a_plan = max(len(sizes), sizes.max()) <= _USUAL_PLAN
    least_range = _PLAIN_BENCH_RANGE if like_a_plan else _BENCH_RANGE
    wide = known.max() >= least_range * known.min() and sizes.min() >= _LEAST_STEP_READINGS
    by_lateral = places.has_laterals and count(places.lateral, pressure) < 2 * count(places.lateral)
    in_field = by_lateral or (places.has_laterals and places.has_emitters)
    return pressure if stepped and enough and wide and not in_field else None


def _steps_at_each_emitter(places: Places, pressure: Floats) -> Floats | None:
    spots = places.spots
    low, high = np.full(spots.max() + 1, np.inf), np.zeros(spots.max() + 1)
    np.minimum.at(low, spots, np.where(pressure > 0, pressure, np.inf))
    np.maximum.at(high, spots, pressure)
    if 2 * np.count_nonzero(high >= _PRESSURE_STEP * low) <= len(low):
        return None
    if 2 * np.median(np.bincount(numbered(pressure))) > len(low):
        return pressure
    # The gauge was read at each emitter, so a test is each emitter's lowest, next lowest and so on.
    levels = numbered(spots, pressure)
    lowest = np.full(len(low), len(levels))
    np.minimum.at(lowest, spots, levels)
    rank = levels - lowest[spots]
    steps: Floats = (np.bincount(rank, pressure) / np.bincount(rank))[rank]
    return steps


def round_starts(places: Places, clock_s: Floats) -> Floats | None:
    """Return when each reading's round began, if the places were gone over twice in a day."""
    if np.isnan(clock_s).any():
        return None
    times = np.unique(clock_s)
    for starts in (times[np.diff(times, prepend=-np.inf) >= BREAK_S], times):
        began: Floats = starts[np.searchsorted(starts, clock_s, side="right") - 1]
        if (starts is not times or places.name_emitters) and places.are_rounds(began):
            return began
    if not places.name_emitters or not places.surplus():
        return None
    # With no pause between them, a round begins when every place has been read once more.
    order = np.argsort(clock_s, kind="stable")
    size = len(places) - places.surplus()
    began = np.empty(len(places))
    began[order] = clock_s[order][np.arange(len(places)) // size * size]
    return began if not places.surplus(began) and places.are_rounds(began) else None


def splits(places: Places, labels: Labels, described: bool) -> bool:
    """Tell whether an unknown column makes groups that may not belong together.

    A `described` column, such as notes, counts only if it tells rounds of the same emitters apart.
    """
    codes = labels.codes
    sizes = np.bincount(numbered(codes))
    rounds = places.has_emitters and np.median(sizes) > 1 and places.recur_in(codes)
    in_runs = np.count_nonzero(changes(codes)) == len(sizes)
    complete = not places.surplus(codes)
    regular = in_runs or complete or np.ptp(sizes) == 0
    if rounds and (
        complete and places.name_emitters if described else regular or places.name_emitters
    ):
        return True
    if described or sizes.min() < 2:
        return False
    by_lateral = places.has_laterals and count(places.lateral, codes) == count(places.lateral)
    if by_lateral or (places.has_emitters and not places.surplus()):
        # Each reading has its own place, so only a group the size of an evaluation is in doubt.
        several = not places.has_laterals or len(sizes) < count(places.lateral)
        return bool((in_runs or by_lateral) and several and sizes.min() >= LEAST_EVALUATION)
    if places.has_emitters and count(places.spots, codes) == count(places.spots):
        return False
    even = np.ptp(sizes) <= sizes.max() // 4 and sizes.min() >= _LEAST_STEP_READINGS
    return bool(
        even or (in_runs and sizes.min() >= _LEAST_STEP_READINGS) or sizes.min() >= LEAST_EVALUATION
    )


def fits_into(places: Places, own: Mask) -> bool:
    """Tell whether some readings fill gaps among the others, and are too few to be a visit."""
    rest = Places(places.lateral[~own], places.emitter[~own], places.repeat[~own])
    few = 3 * np.count_nonzero(own) <= len(rest)
    return bool(few and (not places.name_emitters or places.surplus() == rest.surplus()))
