"""The readings of a file, a column at a time."""

import datetime as dt
import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from evaluation.field.readings import Reading
from evaluation.notes import Note
from evaluation.sheets.problems import ColumnReport, Place, Problem, SheetView

Floats = NDArray[np.float64]
Codes = NDArray[np.int32]


@dataclass(frozen=True)
class Labels:
    """A column of text, as indexes into its distinct values. The code -1 is no label."""

    codes: Codes
    values: tuple[str, ...]

    def tolist(self, rows: slice = slice(None)) -> list[str | None]:
        return [self.values[code] if code >= 0 else None for code in self.codes[rows].tolist()]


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

    @property
    def visit(self) -> str | None:
        """What else tells it from the block's others, such as "Before", "08:00" or "50 kPa"."""
        return getattr(self, "_visit", None)

    @property
    def time(self) -> dt.time | None:
        """The time of day that the sheet gives it, as written."""
        return getattr(self, "_time", None)

    @property
    def moment(self) -> dt.datetime | None:
        """Its timestamp, if the sheet gives one that states its offset from UTC."""
        return getattr(self, "_moment", None)


class NamedEvaluation(SheetEvaluation):
    """Holds a visit's name and time outside the tuple, whose five fields programs unpack."""

    _visit: str | None
    _time: dt.time | None
    _moment: dt.datetime | None

    @classmethod
    def of(
        cls,
        plain: SheetEvaluation,
        visit: str | None,
        time: dt.time | None,
        moment: dt.datetime | None,
    ) -> SheetEvaluation:
        named = cls(*plain)
        named._visit, named._time, named._moment = visit, time, moment
        return named


@dataclass(frozen=True)
class ReadingTable:
    """Every reading of a file, sorted by evaluation and then as the file has them.

    Each array has one value a reading. NaN is not measured. `flow_l_h` is the flow to use,
    whatever was measured; `stated_flow_l_h` is set only where a flow is what was measured.
    `pressure` is in the sheet's own `pressure_unit`. A `repeat` of 0 is not marked as one.
    `understood` says in one line what was read, and `views` show from which cells.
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
    emitter_spacing_m: Floats
    lateral_spacing_m: Floats
    plan: Labels
    plugged_count: Floats
    inspected_count: Floats
    notes: Labels
    measured_by: Labels
    sheet: Labels
    row: Codes
    columns: tuple[ColumnReport, ...]
    warnings: tuple[Problem, ...]
    understood: Note = field(default_factory=lambda: Note("sheets.no_readings"))
    views: tuple[SheetView, ...] = ()
    station: Labels = field(default_factory=lambda: Labels(np.empty(0, np.int32), ()))

    def __len__(self) -> int:
        return len(self.flow_l_h)

    def place(self, index: int) -> str:
        """Say where a reading stands in the file."""
        return str(self._place(index))

    def place_of(self, evaluation: SheetEvaluation) -> Place:
        """Return where an evaluation starts."""
        return self._place(evaluation.start)

    def _place(self, index: int) -> Place:
        (sheet,) = self.sheet.tolist(slice(index, index + 1))
        return Place(sheet, int(self.row[index]))

    def first(self, column: Floats, evaluation: SheetEvaluation) -> float | None:
        """Return the first value that a column gives within an evaluation."""
        given = (value for value in column[evaluation.rows].tolist() if not math.isnan(value))
        return next(given, None)

    def records(self, evaluation: SheetEvaluation) -> list[dict[str, Any]]:
        """Return an evaluation's readings as they were measured, less their empty fields."""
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
            {name: value for name, value in zip(fields, values, strict=True) if value is not None}
            for values in zip(*fields.values(), strict=True)
        ]

    def readings(self, evaluation: SheetEvaluation) -> list[Reading]:
        """Return an evaluation's readings in the form that `evaluation.field` takes."""
        return [Reading(**record) for record in self.records(evaluation)]


def _optional(values: Floats) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]
