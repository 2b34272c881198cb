"""A stored evaluation in full detail, and the class tables."""

from dataclasses import asdict
from uuid import UUID

from fastapi import APIRouter

from api.evaluations.figures import visit_conditions, visit_readings
from api.evaluations.query_schemas import WhatIfQuery
from api.evaluations.result_schemas import ClassTableOut, ClassTablesOut, DetailsOut
from api.http.auth import Viewer
from evaluation.field import CLASS_TABLES, ClassTables, analyse
from evaluation.field.classes import TONES
from models.evaluations.current import load_visit
from models.farms.blocks import load_setup
from models.farms.settings import get_farm

router = APIRouter(tags=["analysis"])


@router.get("/evaluations/{evaluation_id}/analysis")
def get_analysis(evaluation_id: UUID, access: Viewer, what_if: WhatIfQuery) -> DetailsOut:
    """Each emitter, lateral and position, the adequacy curves, and the run time to choose."""
    with access.read() as scope:
        visit = load_visit(scope, evaluation_id)
        stored = visit_conditions(visit.content, load_setup(scope, visit.block_id), get_farm(scope))
    readings, conditions = visit_readings(visit.content), what_if.applied_to(stored)
    return DetailsOut.model_validate(analyse(readings, conditions, what_if.adequacy_pct))


@router.get("/class-tables")
def list_class_tables(_access: Viewer) -> ClassTablesOut:
    """The published tables that a farm can choose from."""
    defaults = ClassTables()
    return ClassTablesOut(
        tables=[
            ClassTableOut(
                **asdict(table),
                tones=[TONES[name] for name in table.classes],
                default=table is defaults.table(table.figure),
            )
            for table in CLASS_TABLES.values()
        ]
    )
