"""What a phone needs to work with no signal, and to check that nothing it sent is gone."""

from datetime import datetime
from typing import Annotated, Self
from uuid import UUID

from pydantic import Field

from api.evaluations.schemas import EvaluationState, VisitOut, visit_fields
from api.farms.block_schemas import BlockOut
from api.farms.schemas import FarmOut
from api.field.meters import SentReading, SyncMeter
from api.field.yardsticks import AS_JSON
from api.http.fields import Input, Output
from api.monitoring.status import CachedStatus, Present
from api.monitoring.trend_schemas import VerdictOut
from evaluation.clogging.yardstick import Yardstick
from models.evaluations.current import StoredEvaluation
from models.farms.blocks import BlockSetup
from models.monitoring.tables import BlockStatus

Ids = Annotated[list[UUID], Field(default_factory=list, max_length=5000)]


class PresentOut(Output):
    """The verdict on a block's latest visit, and the revision that it was given for."""

    revision_id: UUID
    verdict: VerdictOut
    relative_flow_pct: float | None = Field(description="None at the baseline itself.")

    @classmethod
    def of(cls, present: Present) -> Self:
        latest = present.latest
        return cls(
            revision_id=present.revision_id,
            verdict=VerdictOut.model_validate(latest.verdict),
            relative_flow_pct=None if present.is_baseline else latest.relative_flow_pct,
        )


class SyncBlock(BlockOut):
    """A block with what its emitter model and water source add, its last visit and its state."""

    nominal_flow_l_h: float | None
    exponent: float | None
    cvf_pct: float | None
    wastewater: bool
    last_visit: VisitOut | None
    last_treated_at: datetime | None
    present: PresentOut | None
    station: str | None = None
    meter: SyncMeter | None = None
    yardstick: Yardstick | None = Field(
        description="For Dripwatch's own app to judge a visit offline. Its shape may change."
    )
    updating: bool = Field(description="`present` and `yardstick` are not ready: ask again.")

    @classmethod
    def of(
        cls,
        setup: BlockSetup,
        last_visit: StoredEvaluation | None,
        last_treated_at: datetime | None,
        status: BlockStatus | None,
    ) -> Self:
        model = setup.emitter_model
        present = status and CachedStatus.model_validate_json(status.summary_json).present
        yardstick_json = status and status.yardstick_json
        derived = {
            "compensating": setup.compensating,
            "emitter_spacing_m": setup.emitter_spacing_m,
            "nominal_flow_l_h": model.nominal_flow_l_h if model else None,
            "exponent": setup.exponent,
            "cvf_pct": model.cvf_pct if model else None,
            "wastewater": setup.wastewater,
            "last_visit": visit_fields(last_visit) if last_visit else None,
            "last_treated_at": last_treated_at,
            "present": present and PresentOut.of(present),
            "yardstick": AS_JSON.validate_json(yardstick_json) if yardstick_json else None,
            "updating": not (yardstick_json or setup.block.archived),
        }
        return cls.model_validate(setup.block.model_dump() | derived)


class SyncOut(Output):
    farm: FarmOut
    blocks: list[SyncBlock]


class SyncCheckIn(Input):
    """The ids of what the phone believes to be stored."""

    block_ids: Ids
    revision_ids: Ids
    photo_ids: Ids
    maintenance_ids: Ids
    evaluation_ids: Ids
    meter_readings: list[SentReading] = Field(default_factory=list, max_length=500)


class SyncCheckOut(Output):
    missing_block_ids: list[UUID]
    missing_revision_ids: list[UUID]
    missing_photo_ids: list[UUID]
    missing_maintenance_ids: list[UUID]
    missing_meter_ids: list[UUID]
    evaluations: list[EvaluationState] = Field(description="Those asked about that are stored.")
