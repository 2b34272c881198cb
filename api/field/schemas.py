"""What a phone needs to work with no signal, and to check that nothing it sent is gone."""

from typing import Annotated, Self
from uuid import UUID

from pydantic import Field

from api.evaluations.schemas import EvaluationState, VisitOut, visit_fields
from api.farms.block_schemas import BlockOut
from api.farms.schemas import FarmOut
from api.http.fields import Input, Output
from models.evaluations.current import StoredEvaluation
from models.farms.blocks import BlockSetup

Ids = Annotated[list[UUID], Field(default_factory=list, max_length=5000)]


class SyncBlock(BlockOut):
    """A block with what its emitter model and water source add, and its last visit."""

    nominal_flow_l_h: float | None
    exponent: float | None
    cvf_pct: float | None
    wastewater: bool
    last_visit: VisitOut | None

    @classmethod
    def of(cls, setup: BlockSetup, last_visit: StoredEvaluation | None) -> Self:
        model = setup.emitter_model
        derived = {
            "compensating": setup.compensating,
            "emitter_spacing_m": setup.emitter_spacing_m,
            "nominal_flow_l_h": model.nominal_flow_l_h if model else None,
            "exponent": setup.exponent,
            "cvf_pct": model.cvf_pct if model else None,
            "wastewater": setup.wastewater,
            "last_visit": visit_fields(last_visit) if last_visit else None,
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


class SyncCheckOut(Output):
    missing_block_ids: list[UUID]
    missing_revision_ids: list[UUID]
    missing_photo_ids: list[UUID]
    missing_maintenance_ids: list[UUID]
    evaluations: list[EvaluationState] = Field(description="Those asked about that are stored.")
