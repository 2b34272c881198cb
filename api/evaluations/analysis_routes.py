"""A stored evaluation in full detail, and the class tables."""

from dataclasses import asdict
from uuid import UUID

from fastapi import APIRouter

from api.evaluations.figures import visit_conditions, visit_readings
from api.evaluations.query_schemas import WhatIf, WhatIfQuery
from api.evaluations.result_schemas import (
    AdequacyOverlayOut,
    ClassTableOut,
    ClassTablesOut,
    DetailsOut,
)
from api.http.auth import Access, Viewer
from evaluation.field import CLASS_TABLES, ClassTables, Details, analyse, overlay_adequacy
from evaluation.field.classes import TONES
from models.evaluations.current import load_visit
from models.farms.blocks import load_setup
from models.farms.settings import get_farm

router = APIRouter(tags=["analysis"])


@router.get("/evaluations/{evaluation_id}/analysis")
def get_analysis(evaluation_id: UUID, access: Viewer, what_if: WhatIfQuery) -> DetailsOut:
    """Each emitter, lateral and position, the adequacy curves, and the run time to choose."""
    return DetailsOut.model_validate(_analyse(access, evaluation_id, what_if))


@router.get("/evaluations/{evaluation_id}/overlay")
def get_overlay(
    evaluation_id: UUID, compare_with: UUID, access: Viewer, what_if: WhatIfQuery
) -> AdequacyOverlayOut:
    """The adequacy curves of two evaluations, of one block or of two, on one pair of axes."""
    first, second = (_analyse(access, each, what_if) for each in (evaluation_id, compare_with))
    return AdequacyOverlayOut.model_validate(overlay_adequacy(first, second))


def _analyse(access: Access, evaluation_id: UUID, what_if: WhatIf) -> Details:
    with access.read() as scope:
        visit = load_visit(scope, evaluation_id)
        stored = visit_conditions(visit.content, load_setup(scope, visit.block_id), get_farm(scope))
    return analyse(visit_readings(visit.content), what_if.applied_to(stored), what_if.adequacy_pct)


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
