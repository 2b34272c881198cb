"""The one way from a stored visit to its figures."""

from evaluation.field import ClassTables, Conditions, Reading, Result, evaluate
from models.blocks import BlockSetup
from models.content import Content
from models.tables.farms import Farm


def visit_readings(content: Content) -> list[Reading]:
    """Return a revision's readings in the form that the science takes."""
    return [Reading(**reading) for reading in content.readings]


def visit_conditions(content: Content, setup: BlockSetup, farm: Farm) -> Conditions:
    """Gather what the visit, its block and its farm add to the readings."""
    return Conditions(
        required_l=setup.block.required_l,
        run_time_h=setup.block.run_time_h,
        emitter_spacing_m=setup.emitter_spacing_m,
        lateral_spacing_m=setup.block.lateral_spacing_m,
        area_ha=setup.block.area_ha,
        water_temperature_c=content.water_temperature_c,
        plan=content.plan,  # type: ignore[arg-type]  # Conditions checks it
        walk_by_plugged=content.plugged_count,
        walk_by_inspected=content.inspected_count,
        tables=ClassTables(**farm.class_tables),
    )


def evaluate_visit(content: Content, setup: BlockSetup, farm: Farm) -> Result:
    """Compute a visit's figures, with the block and the class tables as they are today."""
    return evaluate(visit_readings(content), visit_conditions(content, setup, farm))
