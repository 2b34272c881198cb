"""The maintenance log."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from pydantic import Field, StrictBool

from api.http.fields import Input, Line, Moment, Number, Output, Text
from evaluation.clogging.inputs import TreatmentKind


class MaintenanceIn(Input):
    """A treatment. `device_time` is the sender's clock now, and is not part of the content."""

    block_id: UUID
    kind: TreatmentKind
    performed_at: Moment
    hours: Annotated[Number, Field(ge=0, le=1_000_000)] | None = None
    notes: Text | None = None
    performed_by: Line | None = None
    product: Line | None = None
    dose_mg_l: Number | None = Field(None, ge=0, le=10_000, description="Chlorine injected.")
    acid_ml_per_litre: Number | None = Field(None, ge=0, le=100, description="The same as L/m³.")
    duration_min: Number | None = Field(None, ge=0, le=10_000)
    residual_mg_l: Number | None = Field(
        None, ge=0, le=10_000, description="Free chlorine at the last emitter."
    )
    residual_ph: Number | None = Field(None, ge=0, le=14, description="At the last emitter.")
    preventive: StrictBool = Field(
        False, description="Routine care of a sound block, which makes no check visit due."
    )
    device_time: Moment | None = None


class MaintenanceOut(Output):
    """`dated_at` is `performed_at`, unless the sender's clock was wrong."""

    id: UUID
    block_id: UUID
    kind: TreatmentKind
    performed_at: datetime
    dated_at: datetime
    hours: float | None
    notes: str | None
    performed_by: str | None
    product: str | None
    dose_mg_l: float | None
    acid_ml_per_litre: float | None
    duration_min: float | None
    residual_mg_l: float | None
    residual_ph: float | None
    preventive: bool
    recorded_by: str
    removed: bool
