"""A stored evaluation against what its block's laterals should give when clean."""

from uuid import UUID

from fastapi import APIRouter

from api.design.lateral_schemas import ExpectedOut
from api.evaluations.figures import visit_readings
from api.http.auth import Viewer
from evaluation.hydraulics import diagnose
from models.evaluations.current import load_visit
from models.farms.blocks import load_setup
from models.farms.lateral_setup import lateral_setup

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
