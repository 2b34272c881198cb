"""A block's readings as matrices: a row for each visit, a column for each sampling position."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import lru_cache

import numpy as np

from evaluation.clogging.inputs import Visit
from evaluation.clogging.prepare.catches import describe_catches
from evaluation.field.arrays import Floats, Ints
from evaluation.field.columns import ReadingColumns, average_repeats, reading_columns
from evaluation.field.positions import fractions_along

Place = tuple[str | None, str | None]


@dataclass(frozen=True)
class ReadingMatrix:
    """NaN is not measured. `along` runs from 0 at a lateral's head to 1 at its end.

    The fields from `inlet_kpa` on have one value a visit. `resolution` is the step to which its
    catches were read, as a share of the usual catch, and `evaluator` numbers the people.
    """

    places: tuple[Place, ...]
    flow_l_h: Floats
    pressure_kpa: Floats
    expected_l_h: Floats
    along: Floats
    inlet_kpa: Floats
    temperature_c: Floats
    resolution: Floats
    duration_s: Floats
    evaluator: Ints

    def take(self, visits: Ints) -> "ReadingMatrix":
        """Only these visits."""
        by_visit = (getattr(self, field.name)[visits] for field in fields(self)[1:])
        return ReadingMatrix(self.places, *by_visit)


def build_matrix(visits: Sequence[Visit], emitters_per_lateral: int | None) -> ReadingMatrix:
    """Average the repeats, and line up the emitters of all visits by position."""
    columns: dict[tuple[Place, int], int] = {}
    layouts: dict[tuple[Place, ...], list[int]] = {}
    people: dict[str, int] = {}
    rows, facts, evaluator = [], [], []
    for visit in visits:
        emitters, expected, catches = _emitters(visit)
        facts.append((visit.inlet_pressure_kpa, visit.water_temperature_c, *catches))
        name = (visit.measured_by or "").strip().casefold()
        evaluator.append(people.setdefault(name, len(people)))
        laterals, names = (*emitters.lateral_names, None), (*emitters.emitter_names, None)
        codes = zip(emitters.lateral.tolist(), emitters.emitter.tolist(), strict=True)
        places = tuple((laterals[lateral], names[emitter]) for lateral, emitter in codes)
        if places not in layouts:
            layouts[places] = _columns_of(places, columns)
        along = _along(places, emitters_per_lateral)
        rows.append((layouts[places], (emitters.flow_l_h, emitters.pressure_kpa, expected, along)))

    values = np.full((4, len(visits), max(1, len(columns))), np.nan)
    for row, (where, measured) in enumerate(rows):
        values[:, row, where] = measured
    flow_l_h, pressure_kpa, expected_l_h, every_along = values
    inlet_kpa, temperature_c, resolution, duration_s = np.array(facts, float).reshape(-1, 4).T
    every_place = tuple(place for place, _ in columns) or ((None, None),)
    return ReadingMatrix(
        every_place,
        flow_l_h,
        pressure_kpa,
        expected_l_h,
        every_along,
        inlet_kpa,
        temperature_c,
        resolution,
        duration_s,
        np.array(evaluator, dtype=np.int64),
    )


def _emitters(visit: Visit) -> tuple[ReadingColumns, Floats, tuple[float, float]]:
    readings = visit.readings
    if not isinstance(readings, ReadingColumns):
        readings = reading_columns(readings, visit.water_temperature_c)
    emitters = average_repeats(readings)
    expected = np.full(len(emitters.columns.flow_l_h), np.nan)
    if visit.expected_flow_l_h is not None:
        expected[emitters.owner] = visit.expected_flow_l_h
    return emitters.columns, expected, describe_catches(visit, readings.flow_l_h)


def _columns_of(places: Sequence[Place], columns: dict[tuple[Place, int], int]) -> list[int]:
    """Each emitter's column, adding new ones. Several at one place are told apart by order."""
    seen: Counter[Place] = Counter()
    where = []
    for place in places:
        where.append(columns.setdefault((place, seen[place]), len(columns)))
        seen[place] += 1
    return where


def _along(places: Sequence[Place], count: int | None) -> Floats:
    names = [emitter for _, emitter in places]
    fractions = _fractions(tuple(dict.fromkeys(names)), count)
    return np.array([fractions.get(name) for name in names], dtype=float)


@lru_cache(maxsize=64)
def _fractions(names: tuple[str | None, ...], count: int | None) -> dict[str | None, float]:
    named = [name for name in names if name is not None]
    # Positions 1, 2, 3, 4 on a lateral of hundreds number the sampling points, not the emitters.
    runs = ({str(start + step) for step in range(len(named))} for start in (0, 1))
    fractions = fractions_along(named, None if set(named) in runs else count)
    return dict(fractions.items())
