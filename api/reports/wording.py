"""A report's language and units, applied to labels, notes and numbers."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

from evaluation.field.findings import class_key
from evaluation.notes import Note, Param, text
from evaluation.units import (
    Language,
    Units,
    format_date,
    format_number,
    format_quantity,
    unit_of,
)

UNKNOWN = "–"


class Worded(Protocol):
    """A Note, or one that has been through the API's schemas."""

    @property
    def code(self) -> str: ...
    @property
    def params(self) -> Mapping[str, Param]: ...


@dataclass(frozen=True)
class Wording:
    """A `unit` below is the metric unit as it ends a name, such as `l_h` or `pct`."""

    language: Language
    units: Units

    def __call__(self, key: str, /, **params: Param) -> str:
        """A message of the subject `report`, or of another subject by its whole code."""
        return text(key if "." in key else f"report.{key}", self.language, self.units, **params)

    def note(self, note: Worded) -> str:
        return Note(note.code, note.params).text(self.language, self.units)

    def class_name(self, name: str | None) -> str:
        return self(class_key(name)) if name else ""

    def position(self, axis: str, position: str | None) -> str:
        """`axis` is `lateral` or `emitter`."""
        if position in ("first", "last"):
            return self(f"position.{axis}_{position}")
        return position or ""

    def date(self, day: datetime.date | None) -> str:
        return format_date(day.isoformat(), self.language) if day else ""

    def quantity(self, value: float | None, unit: str) -> str:
        """A value with its unit, or nothing."""
        return (
            "" if value is None else format_quantity(f"_{unit}", value, self.language, self.units)
        )

    def number(self, value: float | None, unit: str = "pct", digits: int | None = None) -> str:
        """A value for a column whose header names the unit."""
        shown = unit_of(f"_{unit}", self.units)
        if value is None or shown is None:
            return UNKNOWN
        places = shown.digits if digits is None else digits
        return format_number(shown.convert(value), places, self.language, trim=unit == "h")

    def as_measured(self, value: float | None, unit: str = "") -> str:
        """A raw value with the decimals it was recorded with."""
        if value is None:
            return ""
        return format_number(self.convert(value, unit), 3, self.language, trim=True)

    def convert(self, value: float, unit: str) -> float:
        shown = unit_of(f"_{unit}", self.units)
        return shown.convert(value) if shown else value

    def symbol(self, unit: str) -> str:
        shown = unit_of(f"_{unit}", self.units)
        return shown.symbol if shown else unit

    def header(self, key: str, unit: str) -> str:
        return f"{self(key)} ({self.symbol(unit)})"
