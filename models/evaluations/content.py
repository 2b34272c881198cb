"""What an evaluation says, apart from who sent it and when."""

import hashlib
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any
from uuid import UUID

import orjson

from evaluation.field.plans import PlanName
from evaluation.field_notes import Deposit


@dataclass(frozen=True)
class Content:
    """One revision's measurements. Each reading is as it was sent, less its empty fields.

    The columns of `Revision` and the API's answers follow from these fields. A new field must
    default to None, which keeps the fingerprints of stored content as they are.
    """

    block_id: UUID
    readings: list[dict[str, Any]]
    measured_at: datetime | None = None
    hours: float | None = None
    plan: PlanName | None = None
    inlet_pressure_kpa: float | None = None
    water_temperature_c: float | None = None
    plugged_count: int | None = None
    inspected_count: int | None = None
    notes: str | None = None
    measured_by: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    accuracy_m: float | None = None
    filter_inlet_kpa: float | None = None
    filter_outlet_kpa: float | None = None
    flush_water: Deposit | None = None

    @classmethod
    def of(cls, row: Any) -> "Content":
        """Take the content out of a revision."""
        return cls(*(getattr(row, name) for name in CONTENT_FIELDS))

    def fingerprint(self) -> str:
        """Return a hash to derive ids from. Fields added later leave it as it is while empty."""
        given = {name: value for name, value in vars(self).items() if value is not None}
        options = orjson.OPT_SORT_KEYS | orjson.OPT_SERIALIZE_NUMPY
        return hashlib.sha256(orjson.dumps(given, option=options)).hexdigest()


CONTENT_FIELDS = tuple(field.name for field in fields(Content))
