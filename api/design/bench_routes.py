"""Bench tests from an uploaded sheet, and the catalogue. These routes store nothing."""

from collections.abc import AsyncIterator, Sequence
from dataclasses import replace
from typing import Annotated, Any, TypeVar

from fastapi import APIRouter, Depends, Query, UploadFile

from api.design import bench_schemas as schemas
from api.http.auth import Viewer
from api.http.fields import Output
from api.jobs.heavy import heavy
from evaluation.bench import CATALOGUE, EmitterOptions
from evaluation.bench.emitters.sheet import emitter_test
from evaluation.bench.errors import UnusableTest
from evaluation.bench.pipes import columns as pipe_columns
from evaluation.bench.pipes import sheets
from evaluation.bench.pipes.sheets import Rig
from evaluation.notes import Note
from evaluation.sheets import Columns, ColumnSpec, Problem, SheetError, read_columns, read_sheet
from models.db.errors import Invalid

Out = TypeVar("Out", bound=Output)


def _as_note(problem: Problem) -> Note:
    """A problem in a sheet as one note, with its row and column in front."""
    place = problem.place
    if not (place.row or place.column):
        return problem.note
    where = "cell" if place.row and place.column else "row" if place.row else "column"
    located = {
        "problem_key": problem.note.code,
        "sheet_row": place.row,
        "sheet_column": place.column,
    }
    return Note(f"bench.in_{where}", {**problem.note.params, **located})


async def _with_reasons() -> AsyncIterator[None]:
    """Answer an unusable sheet with its faults as notes, which a page can translate."""
    try:
        yield
    except SheetError as error:
        notes = [_as_note(problem).as_json() for problem in error.problems]
        detail = " ".join(note["message"] for note in notes[:5])
        raise Invalid("unusable_bench_sheet", detail, notes=notes) from None
    except UnusableTest as error:
        raise Invalid("unusable_bench_sheet", str(error), notes=[error.note.as_json()]) from None


router = APIRouter(prefix="/bench", tags=["bench"], dependencies=[Depends(_with_reasons)])


def _columns(
    file: UploadFile, query: schemas.BenchSheetQuery, specs: Sequence[ColumnSpec]
) -> Columns:
    return read_columns(file.file.read(), "", specs, query.sheet_options())


def _answer(schema: type[Out], test: Any, remarks: Sequence[Problem]) -> Out:
    """A test's result, with what the reader had to say ahead of its own warnings."""
    return schema.model_validate(replace(test, warnings=[*map(_as_note, remarks), *test.warnings]))


@router.post("/emitter")
@heavy("analysis")
def bench_emitter(
    _access: Viewer, file: UploadFile, query: Annotated[schemas.EmitterQuery, Query()]
) -> schemas.EmitterTestOut:
    """The curve q = k·H^x for each value of hours, CVf, ISO 9261 limits and Tukey letters."""
    points = (point.split("=") for point in query.catalogue)
    options = EmitterOptions(
        kind=query.kind,
        nominal_flow_l_h=query.nominal_flow_l_h,
        nominal_pressure=query.nominal_pressure,
        catalogue={float(pressure): float(flow_l_h) for pressure, flow_l_h in points},
        fit_from=query.fit_from,
        fit_to=query.fit_to,
    )
    choices = query.model_dump(include={"duration_s", "dates", "across", "trust"})
    reading = replace(query.sheet_options(), pressure_fills_down=True, **choices)
    table = read_sheet(file.file.read(), "", reading)
    test = emitter_test(table, options, query.only_block)
    return _answer(schemas.EmitterTestOut, test, table.warnings)


@router.post("/diameter")
@heavy("analysis")
def bench_diameter(
    _access: Viewer, file: UploadFile, query: Annotated[schemas.BenchSheetQuery, Query()]
) -> schemas.DiameterTestOut:
    """How a pipe swells, D = c·H^d. Columns: pressure, diameter."""
    columns = _columns(file, query, pipe_columns.DIAMETER_COLUMNS)
    return _answer(schemas.DiameterTestOut, sheets.diameter_test(columns), columns.warnings)


@router.post("/burst")
@heavy("analysis")
def bench_burst(
    _access: Viewer, file: UploadFile, query: Annotated[schemas.BurstQuery, Query()]
) -> schemas.BurstTestOut:
    """Burst pressure and place. Columns: pressure, and optionally distance and place."""
    columns = _columns(file, query, pipe_columns.BURST_COLUMNS)
    test = sheets.burst_test(columns, query.working_head_m)
    return _answer(schemas.BurstTestOut, test, columns.warnings)


@router.post("/head-loss")
@heavy("analysis")
def bench_head_loss(
    _access: Viewer, file: UploadFile, query: Annotated[schemas.HeadLossQuery, Query()]
) -> schemas.HeadLossTestOut:
    """Laws of head loss, and whether curves can be pooled. Columns: flow, and loss or J."""
    columns = _columns(file, query, pipe_columns.LOSS_COLUMNS)
    test = sheets.head_loss_test(columns, Rig(query.length_m))
    return _answer(schemas.HeadLossTestOut, test, columns.warnings)


@router.post("/friction")
@heavy("analysis")
def bench_friction(
    _access: Viewer, file: UploadFile, query: Annotated[schemas.FrictionQuery, Query()]
) -> schemas.FrictionTestOut:
    """The friction coefficient and the hydraulic diameter. Columns: flow, and loss or J."""
    columns = _columns(file, query, pipe_columns.LOSS_COLUMNS)
    rig = Rig(query.length_m, query.diameter_mm, query.temperature_c, query.friction_a)
    test = sheets.friction_test(columns, rig)
    return _answer(schemas.FrictionTestOut, test, columns.warnings)


@router.post("/local-loss")
@heavy("analysis")
def bench_local_loss(
    _access: Viewer, file: UploadFile, query: Annotated[schemas.LocalLossQuery, Query()]
) -> schemas.LocalLossTestOut:
    """KL, equivalent length and hf = a·Q^b. Columns: flow, loss, and optionally plain loss."""
    columns = _columns(file, query, pipe_columns.LOCAL_LOSS_COLUMNS)
    rig = Rig(query.length_m, query.diameter_mm, query.temperature_c, query.friction_a)
    test = sheets.local_loss_test(columns, rig, query.emitters, query.reynolds)
    return _answer(schemas.LocalLossTestOut, test, columns.warnings)


@router.get("/catalogue")
def bench_catalogue(_access: Viewer) -> schemas.CatalogueOut:
    """Emitters whose bench tests have been published. What was not published is null."""
    return schemas.CatalogueOut(entries=list(CATALOGUE))
