"""Blocks, their outlines, and the equipment and water that they share. Unknown is null."""

from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from sqlalchemy import JSON
from sqlmodel import Field

from models.db.base import FarmRow, TrackedRow, utc_now


class EmitterModel(FarmRow, table=True):
    """An emitter whose flow in L/h is k·P^x, with P in `k_pressure_unit`."""

    __tablename__ = "emitter_model"

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    name: str
    manufacturer: str | None = None
    kind: str | None = None
    k: float | None = None
    k_pressure_unit: str = "kpa"
    x: float | None = None
    nominal_flow_l_h: float | None = None
    nominal_pressure_kpa: float | None = None
    cvf_pct: float | None = None
    compensating: bool | None = None
    compensating_min_kpa: float | None = None
    compensating_max_kpa: float | None = None
    kl: float | None = None
    inner_diameter_mm: float | None = None
    spacing_m: float | None = None
    source: str | None = None


class WaterSource(FarmRow, table=True):
    """A well, reservoir or treatment plant."""

    __tablename__ = "water_source"

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    name: str
    wastewater: bool = False
    notes: str | None = None


class Station(FarmRow, table=True):
    """A pump and its filters, which supply several blocks."""

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    name: str
    notes: str | None = None


class Block(TrackedRow, table=True):
    """Part of a farm that is irrigated, and evaluated, as one."""

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    name: str
    crop: str | None = None
    area_ha: float | None = None
    emitter_spacing_m: float | None = None
    lateral_spacing_m: float | None = None
    lateral_count: int | None = None
    emitters_per_lateral: int | None = None
    lateral_length_m: float | None = None
    lateral_diameter_mm: float | None = None
    slope_pct: float | None = None
    emitters_per_plant: float | None = None
    inlet_pressure_kpa: float | None = None
    emitter_model_id: UUID | None = Field(default=None, foreign_key="emitter_model.id", index=True)
    # Asked when a block is set up, since many farms never name an emitter model.
    compensating: bool | None = None
    water_source_id: UUID | None = Field(default=None, foreign_key="water_source.id", index=True)
    station_id: UUID | None = Field(default=None, foreign_key="station.id", index=True)
    required_l: float | None = None
    run_time_h: float | None = None
    # Where it differs from the farm's.
    irrigations_per_year: float | None = None
    flow_limit_pct: float = 75.0
    # No foreign key: a cycle between tables would leave a backup with no order to load them in.
    baseline_evaluation_id: UUID | None = None
    notes: str | None = None
    archived: bool = False
    # While the block stays archived, whatever is sent to it is filed under this one.
    merged_into_id: UUID | None = None
    # A sheet that still uses one of these is imported into this block.
    former_names: list[str] = Field(
        default_factory=list, sa_type=JSON, sa_column_kwargs={"server_default": "[]"}
    )
    # Raised by whatever alters the block's analysis, so that cached results can tell.
    version: int = 1
    created_at: datetime = Field(default_factory=utc_now)


class BlockOutline(FarmRow, table=True):
    """A block's edge, as a GeoJSON geometry. It stands apart so that uploads never load it."""

    __tablename__ = "block_outline"

    id: UUID = Field(primary_key=True, foreign_key="block.id", ondelete="CASCADE")
    geometry: dict[str, Any] = Field(sa_type=JSON)
