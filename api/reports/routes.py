"""PDF reports, and the blank field sheet."""

import re
from typing import Annotated
from urllib.parse import quote
from uuid import UUID

from fastapi import APIRouter, Query, Response

from api.evaluations.query_schemas import ReaderQuery, WhatIfQuery
from api.http.auth import Viewer
from api.jobs.heavy import heavy
from api.reports import stored
from api.reports.field_sheet import MAX_LATERALS
from evaluation.care.terms import Chemical
from evaluation.field import PlanName
from evaluation.field.plans import DEFAULT_PLAN

_PDF = {"application/pdf": {"schema": {"type": "string", "format": "binary"}}}

router = APIRouter(
    tags=["reports"],
    default_response_class=Response,
    responses={200: {"description": "The PDF", "content": _PDF}},
)


@router.get("/evaluations/{evaluation_id}/report.pdf")
@heavy("report")
def get_evaluation_report(
    evaluation_id: UUID,
    access: Viewer,
    what_if: WhatIfQuery,
    reader: ReaderQuery,
    compare_with: Annotated[
        UUID | None, Query(description="Another evaluation, whose adequacy curve to overlay.")
    ] = None,
) -> Response:
    """One evaluation: finding, recommendations, charts, figures, raw readings and methods."""
    return _download(stored.evaluation_report(access, evaluation_id, what_if, reader, compare_with))


@router.get("/blocks/{block_id}/report.pdf")
@heavy("report")
def get_block_report(block_id: UUID, access: Viewer, reader: ReaderQuery) -> Response:
    """A block's history: its trend and forecast, its treatments, and every visit."""
    return _download(stored.block_report(access, block_id, reader))


@router.get("/blocks/{block_id}/plan.pdf")
@heavy("report")
def get_printed_plan(
    block_id: UUID,
    access: Viewer,
    reader: ReaderQuery,
    chemical: Annotated[Chemical | None, Query(description="Default: the one advised.")] = None,
) -> Response:
    """A block's treatment plan on one page."""
    return _download(stored.treatment_plan(access, block_id, chemical, reader))


@router.get("/farm/report.pdf")
@heavy("report")
def get_farm_report(
    access: Viewer, reader: ReaderQuery, station_id: UUID | None = None
) -> Response:
    """Every block in use, or one station's, on the map and by urgency, with its last readings."""
    return _download(stored.farm_report(access, reader, station_id))


@router.get("/field-sheet.pdf")
@heavy("report")
def get_field_sheet(
    access: Viewer,
    reader: ReaderQuery,
    plan: PlanName = DEFAULT_PLAN,
    laterals: Annotated[
        int | None,
        Query(ge=1, le=MAX_LATERALS, description="For `every_lateral`; default the block's."),
    ] = None,
    block_id: UUID | None = None,
) -> Response:
    """A blank sheet to print. With a block, it has its name and the emitters to walk to."""
    return _download(stored.field_sheet(access, plan, laterals, block_id, reader))


def _download(report: stored.Report) -> Response:
    name = re.sub(r"\W+", "-", report.title).strip("-")[:80] or "report"
    disposition = f"attachment; filename=\"report.pdf\"; filename*=UTF-8''{quote(name)}.pdf"
    headers = {"Content-Disposition": disposition}
    return Response(report.pdf, media_type="application/pdf", headers=headers)
