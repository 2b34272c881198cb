"""Emitter models and water sources."""

from typing import Literal
from uuid import UUID

from pydantic import Field, StrictBool

from api.http.fields import Input, Line, Name, Number, Output, Text
from evaluation.units import PressureUnit

EmitterKind = Literal["dripper", "tape", "microsprinkler"]


class EmitterModelChange(Input):
    """Fields that are left out stay as they are; null clears one."""

    name: Name = Field(default_factory=str)
    manufacturer: Line | None = None
    kind: EmitterKind | None = None
    k: Number | None = Field(
        None, ge=1e-6, le=10_000, description="Flow in L/h is k·P^x, with P in `k_pressure_unit`."
    )
    k_pressure_unit: PressureUnit = "kpa"
    # Fits to compensating emitters come out slightly negative.
    x: Number | None = Field(None, ge=-0.5, le=1.5)
    nominal_flow_l_h: Number | None = Field(None, ge=0.01, le=10_000)
    nominal_pressure_kpa: Number | None = Field(None, ge=1, le=2000)
    cvf_pct: Number | None = Field(None, ge=0, le=100)
    compensating: StrictBool | None = None
    compensating_min_kpa: Number | None = Field(None, ge=0, le=2000)
    compensating_max_kpa: Number | None = Field(None, ge=1, le=2000)
    kl: Number | None = Field(None, ge=0, le=50, description="Local loss at each emitter.")
    inner_diameter_mm: Number | None = Field(None, ge=2, le=200)
    spacing_m: Number | None = Field(None, ge=0.02, le=50)
    source: Text | None = Field(None, description="Where these figures come from.")


class EmitterModelIn(EmitterModelChange):
    name: Name


class EmitterModelOut(Output):
    id: UUID
    name: str
    manufacturer: str | None
    kind: EmitterKind | None
    k: float | None
    k_pressure_unit: PressureUnit
    x: float | None
    nominal_flow_l_h: float | None
    nominal_pressure_kpa: float | None
    cvf_pct: float | None
    compensating: bool | None
    compensating_min_kpa: float | None
    compensating_max_kpa: float | None
    kl: float | None
    inner_diameter_mm: float | None
    spacing_m: float | None
    source: str | None


class WaterSourceChange(Input):
    """Fields that are left out stay as they are."""

    name: Name = Field(default_factory=str)
    wastewater: StrictBool = False
    notes: Text | None = None


class WaterSourceIn(WaterSourceChange):
    name: Name


class WaterSourceOut(Output):
    id: UUID
    name: str
    wastewater: bool
    notes: str | None


class StationChange(Input):
    """Fields that are left out stay as they are."""

    name: Name = Field(default_factory=str)
    notes: Text | None = None


class StationIn(StationChange):
    name: Name


class StationOut(Output):
    id: UUID
    name: str
    notes: str | None
