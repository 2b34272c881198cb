"""A farm's settings and its audit log."""

from datetime import datetime
from functools import cache
from typing import Annotated, Any, Self
from uuid import UUID
from zoneinfo import available_timezones

from pydantic import AfterValidator, Field, StrictInt

from api.http.fields import Input, Line, Name, Number, Output
from evaluation.errors import InputError
from evaluation.field import ClassTables
from evaluation.field.classes import Figure
from evaluation.units import Language, PressureUnit, UnitSystem
from evaluation.water.reuse import ReuseScheme
from models.accounts.roles import Role
from models.farms.tables import Farm

_time_zones = cache(available_timezones)


def _known_zone(name: str) -> str:
    if name not in _time_zones():
        raise ValueError("must be a time zone such as America/Sao_Paulo")
    return name


def _known_tables(chosen: dict[str, str]) -> dict[str, str]:
    try:
        ClassTables(**chosen)
    except InputError as error:
        raise ValueError(error.message) from None
    return chosen


class FarmChange(Input):
    """Fields that are left out stay as they are."""

    name: Name = Field(default_factory=str)
    language: Language = "en"
    units: UnitSystem = "metric"
    pressure_unit: PressureUnit = "kpa"
    time_zone: Annotated[Line, AfterValidator(_known_zone)] = "UTC"
    class_tables: Annotated[dict[Figure, Line], AfterValidator(_known_tables)] = Field(
        default_factory=dict, description="Table ids by coefficient; the rest use the default."
    )
    reuse_scheme: ReuseScheme = "who_1989"
    season_start_month: StrictInt | None = Field(
        None, ge=1, le=12, description="Without it, the season is the last six months."
    )
    irrigations_per_year: Number | None = Field(None, ge=1, le=10_000, description="Of each block.")
    water_price_per_m3: Number | None = Field(
        None, ge=0, le=1_000_000, description="With the cost of pumping it."
    )
    currency: Line | None = Field(None, max_length=8, description="As it is written, such as R$.")


class FarmIn(FarmChange):
    name: Name


class FarmOut(Output):
    """A farm, with the caller's role on it."""

    id: UUID
    name: str
    role: Role
    is_demo: bool
    language: Language
    units: UnitSystem
    pressure_unit: PressureUnit
    time_zone: str
    class_tables: dict[str, str]
    reuse_scheme: ReuseScheme
    season_start_month: int | None
    irrigations_per_year: float | None
    water_price_per_m3: float | None
    currency: str | None

    @classmethod
    def of(cls, farm: Farm, role: str) -> Self:
        return cls.model_validate({**farm.model_dump(), "role": role})


class AuditEntryOut(Output):
    id: UUID
    at: datetime
    actor: str
    action: str = Field(examples=["block.changed"])
    subject: str
    subject_id: UUID | None
    details: dict[str, Any] = Field(description="`changes` holds `{field: [before, after]}`.")
