"""A stored evaluation against what its block's laterals should give when clean."""

from uuid import UUID

from fastapi import APIRouter

from api.auth import Viewer
from api.results import visit_readings
from api.schemas.laterals import ExpectedOut
from evaluation.hydraulics import diagnose
from models.blocks import load_setup
from models.evaluations import load_visit
from models.lateral_setup import lateral_setup

router = APIRouter(tags=["laterals"])


@router.get("/evaluations/{evaluation_id}/expected")
def measured_against_expected(access: Viewer, evaluation_id: UUID) -> ExpectedOut:
    """The flow expected at each sampled position, and where the lost uniformity went."""
    with access.read() as scope:
        content = load_visit(scope, evaluation_id).content
        setup = load_setup(scope, content.block_id)
    found = diagnose(
        lateral_setup(setup.block, setup.emitter_model),
        visit_readings(content),
        inlet_pressure_kpa=content.inlet_pressure_kpa,
        design_pressure_kpa=setup.block.inlet_pressure_kpa,
        temperature_c=content.water_temperature_c,
    )
    return ExpectedOut.model_validate(found)
