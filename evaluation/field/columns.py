"""Readings as columns, and the averaging of repeats into emitters."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from evaluation.errors import InputError
from evaluation.field.arrays import Floats, Ints
from evaluation.field.readings import Reading, reading_flow_l_h

BLANK = -1


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadingColumns:
    """The readings of `count` evaluations, one array item a reading, in any order."""

    count: int
    evaluation: Ints
    """Which evaluation each reading belongs to, from 0."""
    flow_l_h: Floats
    """NaN where not measured."""
    pressure_kpa: Floats
    lateral: Ints
    """An index into `lateral_names`, or BLANK."""
    emitter: Ints
    lateral_names: Sequence[str]
    emitter_names: Sequence[str]
    repeat: Ints
    """The repeat's number, or BLANK."""
    number: Ints
    """What to call the reading in a warning: its place in the list, or its row in a sheet."""
    numbered_by_row: bool = False

    def take(self, items: Ints) -> "ReadingColumns":
        """Only the readings at these indices."""
        return replace(
            self,
            evaluation=self.evaluation[items],
            flow_l_h=self.flow_l_h[items],
            pressure_kpa=self.pressure_kpa[items],
            lateral=self.lateral[items],
            emitter=self.emitter[items],
            repeat=self.repeat[items],
            number=self.number[items],
        )

    def place(self, item: int) -> tuple[str | None, str | None]:
        """The lateral and emitter positions of one reading."""
        lateral, emitter = int(self.lateral[item]), int(self.emitter[item])
        return (
            None if lateral == BLANK else self.lateral_names[lateral],
            None if emitter == BLANK else self.emitter_names[emitter],
        )


@dataclass(frozen=True, slots=True)
class Emitters:
    """Readings with their repeats averaged."""

    columns: ReadingColumns
    """One item an emitter, in the order of their first readings."""
    readings: ReadingColumns
    owner: Ints
    """Each reading's emitter."""


def reading_columns(
    readings: Sequence[Reading], water_temperature_c: float | None = None
) -> ReadingColumns:
    """The readings of one evaluation as columns. InputError names a bad reading's field."""
    flows_l_h = []
    for index, reading in enumerate(readings):
        try:
            flows_l_h.append(reading_flow_l_h(reading, water_temperature_c))
        except InputError as error:
            if error.place == "water_temperature_c":
                raise
            raise InputError(error.message, f"readings[{index}].{error.place}") from None
    lateral, lateral_names = _encode(reading.lateral for reading in readings)
    emitter, emitter_names = _encode(reading.emitter for reading in readings)
    repeats = [BLANK if reading.repeat is None else reading.repeat for reading in readings]
    return ReadingColumns(
        count=1,
        evaluation=np.zeros(len(readings), dtype=np.int64),
        flow_l_h=np.array(flows_l_h, dtype=float),
        pressure_kpa=np.array([reading.pressure_kpa for reading in readings], dtype=float),
        lateral=lateral,
        emitter=emitter,
        lateral_names=lateral_names,
        emitter_names=emitter_names,
        repeat=np.array(repeats, dtype=np.int64),
        number=np.arange(1, len(readings) + 1),
    )


def unplaced_columns(flows_l_h: Floats) -> ReadingColumns:
    """Bare flows as one evaluation."""
    blank = np.full(len(flows_l_h), BLANK)
    return ReadingColumns(
        count=1,
        evaluation=np.zeros_like(blank),
        flow_l_h=flows_l_h,
        pressure_kpa=np.full(len(flows_l_h), math.nan),
        lateral=blank,
        emitter=blank,
        lateral_names=(),
        emitter_names=(),
        repeat=blank,
        number=np.arange(1, len(flows_l_h) + 1),
    )


def average_repeats(readings: ReadingColumns) -> Emitters:
    """Average the repeats at each emitter, leaving out those that were not measured.

    Readings at one place with different repeat marks (a blank is a mark too) are one emitter.
    A mark that occurs again at that place starts another emitter, so two unmarked rows are two
    emitters. Without an emitter position nothing ties readings together, and each stands alone.
    """
    size = len(readings.flow_l_h)
    if not (readings.repeat != BLANK).any():
        return Emitters(readings, readings, np.arange(size))
    alone = np.where(readings.emitter == BLANK, np.arange(size), BLANK)
    place, _ = _label(readings.evaluation, readings.lateral, readings.emitter, alone)
    _, occurrence = _label(place, readings.repeat)
    label, rank = _label(place, occurrence)
    firsts = np.flatnonzero(rank == 0)
    renumbered = np.empty(len(firsts), dtype=np.int64)
    renumbered[label[firsts]] = np.arange(len(firsts))
    owner = renumbered[label]
    columns = replace(
        readings.take(firsts),
        flow_l_h=_means(readings.flow_l_h, owner),
        pressure_kpa=_means(readings.pressure_kpa, owner),
    )
    return Emitters(columns, readings, owner)


def _encode(names: Iterable[str | None]) -> tuple[Ints, list[str]]:
    known: dict[str, int] = {}
    codes = [BLANK if name is None else known.setdefault(name, len(known)) for name in names]
    return np.array(codes, dtype=np.int64), list(known)


def _label(*keys: Ints) -> tuple[Ints, Ints]:
    """Number the distinct combinations of keys, and each item's occurrence of its own."""
    order = np.lexsort(keys[::-1])
    starts = np.zeros(len(order), dtype=bool)
    starts[0] = True
    for key in keys:
        ordered = key[order]
        starts[1:] |= ordered[1:] != ordered[:-1]
    run = np.cumsum(starts) - 1
    label, occurrence = np.empty_like(order), np.empty_like(order)
    label[order] = run
    occurrence[order] = np.arange(len(order)) - np.flatnonzero(starts)[run]
    return label, occurrence


def _means(values: Floats, owner: Ints) -> Floats:
    known = ~np.isnan(values)
    counts = np.bincount(owner, weights=known)
    sums = np.bincount(owner, weights=np.where(known, values, 0))
    means: Floats = sums / np.where(counts > 0, counts, np.nan)
    return means
