"""The readings of a file, a column at a time."""

import datetime as dt
import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from evaluation.field.readings import Reading
from evaluation.sheets.problems import ColumnReport, Place, Problem

Floats = NDArray[np.float64]
Codes = NDArray[np.int32]


@dataclass(frozen=True)
class Labels:
    """A column of text, as indexes into its distinct values. The code -1 is no label."""

    codes: Codes
    values: tuple[str, ...]

    def tolist(self, rows: slice = slice(None)) -> list[str | None]:
        values = (*self.values, None)
        return [values[code] for code in self.codes[rows].tolist()]


class SheetEvaluation(NamedTuple):
    """The readings that share a block, a date and operating hours."""

    block: str | None
    date: dt.date | None
    hours: float | None
    start: int
    stop: int

    @property
    def rows(self) -> slice:
        return slice(self.start, self.stop)


@dataclass(frozen=True)
class ReadingTable:
    """Every reading of a file, sorted by evaluation and then as the file has them.

    Each array has one value a reading. NaN is not measured. `flow_l_h` is the flow to use,
    whatever was measured; `stated_flow_l_h` is set only where a flow is what was measured.
    `pressure` is in the sheet's own `pressure_unit`. A `repeat` of 0 is not marked as one.
    """

    evaluations: tuple[SheetEvaluation, ...]
    evaluation_index: Codes
    lateral: Labels
    emitter: Labels
    repeat: Codes
    flow_l_h: Floats
    method: Labels
    volume_ml: Floats
    duration_s: Floats
    mass_g: Floats
    tare_g: Floats
    stated_flow_l_h: Floats
    pressure_kpa: Floats
    pressure: Floats
    pressure_unit: str | None
    direction: Labels
    inlet_pressure_kpa: Floats
    water_temperature_c: Floats
    required_l: Floats
    run_time_h: Floats
    plugged_count: Floats
    inspected_count: Floats
    notes: Labels
    measured_by: Labels
    sheet: Labels
    row: Codes
    columns: tuple[ColumnReport, ...]
    warnings: tuple[Problem, ...]

    def __len__(self) -> int:
        return len(self.flow_l_h)

    def place(self, index: int) -> str:
        """Say where a reading stands in the file."""
        (sheet,) = self.sheet.tolist(slice(index, index + 1))
        return str(Place(sheet, int(self.row[index])))

    def first(self, column: Floats, evaluation: SheetEvaluation) -> float | None:
        """Return the first value that a column gives within an evaluation."""
        values = column[evaluation.rows]
        given = values[~np.isnan(values)]
        return float(given[0]) if len(given) else None

    def readings(self, evaluation: SheetEvaluation) -> list[Reading]:
        """Return an evaluation's readings in the form they were measured."""
        rows = evaluation.rows
        fields: dict[str, list[Any]] = {
            "lateral": self.lateral.tolist(rows),
            "emitter": self.emitter.tolist(rows),
            "repeat": [repeat or None for repeat in self.repeat[rows].tolist()],
            "volume_ml": _optional(self.volume_ml[rows]),
            "duration_s": _optional(self.duration_s[rows]),
            "mass_g": _optional(self.mass_g[rows]),
            "tare_g": _optional(self.tare_g[rows]),
            "flow_l_h": _optional(self.stated_flow_l_h[rows]),
            "pressure_kpa": _optional(self.pressure_kpa[rows]),
            "method": self.method.tolist(rows),
        }
        return [
            Reading(**dict(zip(fields, values, strict=True)))
            for values in zip(*fields.values(), strict=True)
        ]


def _optional(values: Floats) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]
