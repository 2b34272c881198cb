"""Blocks. Everything but the name may be unknown."""

from datetime import datetime
from uuid import UUID

from pydantic import Field, StrictBool, StrictInt

from api.farms.outline_schemas import OutlineIn, OutlineOut
from api.http.fields import Input, Line, Name, Number, Output, Text


class _BlockFields(Input):
    crop: Line | None = None
    area_ha: Number | None = Field(None, ge=0.0001, le=100_000)
    emitter_spacing_m: Number | None = Field(None, ge=0.02, le=50)
    lateral_spacing_m: Number | None = Field(None, ge=0.05, le=50)
    lateral_count: StrictInt | None = Field(None, ge=1, le=100_000)
    emitters_per_lateral: StrictInt | None = Field(None, ge=1, le=100_000)
    lateral_length_m: Number | None = Field(None, ge=0.1, le=2000)
    lateral_diameter_mm: Number | None = Field(None, ge=2, le=200, description="Inner.")
    slope_pct: Number | None = Field(None, ge=-100, le=100, description="Uphill is positive.")
    emitters_per_plant: Number | None = Field(None, ge=1, le=1000)
    inlet_pressure_kpa: Number | None = Field(None, ge=1, le=2000, description="As designed.")
    emitter_model_id: UUID | None = None
    compensating: StrictBool | None = Field(
        None, description="Whether the emitters compensate, if no emitter model says so."
    )
    water_source_id: UUID | None = None
    station_id: UUID | None = None
    outline: OutlineIn | None = None
    irrigations_per_year: Number | None = Field(
        None, ge=1, le=10_000, description="Where it differs from the farm's."
    )
    required_l: Number | None = Field(
        None, ge=0.001, le=100_000, description="For each emitter, in one irrigation."
    )
    run_time_h: Number | None = Field(None, ge=0.001, le=1000)
    flow_limit_pct: Number = Field(
        75, ge=1, le=99, description="The relative flow at which the block needs work."
    )
    notes: Text | None = None


class BlockIn(_BlockFields):
    name: Name


class BlockChange(_BlockFields):
    """Fields that are left out stay as they are; null clears one."""

    name: Name = Field(default_factory=str)
    baseline_evaluation_id: UUID | None = None
    archived: StrictBool = False


class MergeIn(Input):
    into: UUID


class BlockOut(Output):
    id: UUID
    name: str
    crop: str | None
    area_ha: float | None
    emitter_spacing_m: float | None
    lateral_spacing_m: float | None
    lateral_count: int | None
    emitters_per_lateral: int | None
    lateral_length_m: float | None
    lateral_diameter_mm: float | None
    slope_pct: float | None
    emitters_per_plant: float | None
    inlet_pressure_kpa: float | None
    emitter_model_id: UUID | None
    compensating: bool | None
    water_source_id: UUID | None
    station_id: UUID | None
    irrigations_per_year: float | None
    required_l: float | None
    run_time_h: float | None
    flow_limit_pct: float
    baseline_evaluation_id: UUID | None
    notes: str | None
    archived: bool
    created_at: datetime


class MappedBlockOut(BlockOut):
    """A block with its outline."""

    outline: OutlineOut | None
