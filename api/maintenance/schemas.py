"""The maintenance log."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from pydantic import Field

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
    recorded_by: str
    removed: bool
