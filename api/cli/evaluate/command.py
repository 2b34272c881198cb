"""`dripwatch evaluate`: uniformity and efficiency from a sheet of catches."""

import gc
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from api.cli.common.output import AsJson, warn
from api.cli.common.sheet_options import SheetSource, reads_sheet
from api.cli.common.sheet_readings import (
    analyse_one,
    pool_latest,
    sheet_columns,
    sheet_conditions,
    title,
)
from api.cli.evaluate.comparison import Comparison, find_pair
from api.cli.evaluate.text_output import print_details, print_pooled, print_result, print_summary
from evaluation.errors import InputError
from evaluation.field import CLASS_TABLES, ClassTables, Conditions, Details, PlanName, Result
from evaluation.field.evaluator import evaluate_columns
from evaluation.field.result_columns import Results
from evaluation.field.run_time import DEFAULT_ADEQUACY_PCT, check_adequacy
from evaluation.sheets.table import SheetEvaluation
from evaluation.units import Language, PressureUnit, Units, UnitSystem

app = typer.Typer()

# With --json every warning is in the output, so standard error need only draw attention.
_WARNINGS_BESIDE_JSON = 20

Pool = tuple[int, Result] | None


def _option(help: str, panel: str = "Block") -> Any:
    return typer.Option(help=help, rich_help_panel=panel)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Results hold no cycles, and searching half a million of them for some is slow."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@app.command()
@reads_sheet
@_collector_paused()
def evaluate(
    sheet: SheetSource,
    required_l: Annotated[float | None, _option("Litres each emitter should deliver.")] = None,
    run_time_h: Annotated[float | None, _option("Hours that one irrigation runs.")] = None,
    emitter_spacing_m: Annotated[float | None, _option("Metres between emitters.")] = None,
    lateral_spacing_m: Annotated[float | None, _option("Metres between laterals.")] = None,
    area_ha: Annotated[float | None, _option("Hectares, for the extra water in m³.")] = None,
    plan: Annotated[PlanName | None, _option("Sampling plan, if not the one recognised.")] = None,
    exponent: Annotated[
        float | None,
        typer.Option(
            help="The emitters' x in q = k·H^x, for the flow variation in --detail.",
            min=-0.5,
            max=1.5,
            rich_help_panel="Block",
        ),
    ] = None,
    class_table: Annotated[
        list[str] | None,
        _option(f"A class table other than the default: {', '.join(CLASS_TABLES)}.", "Output"),
    ] = None,
    detail: Annotated[
        bool,
        typer.Option(
            "--detail",
            help="Add each lateral, position and emitter, the variation, curves and run time.",
            rich_help_panel="Output",
        ),
    ] = False,
    adequacy_pct: Annotated[
        float, _option("Share of the area that the run time should water in full.", "Output")
    ] = DEFAULT_ADEQUACY_PCT,
    compare: Annotated[
        tuple[str, str] | None,
        typer.Option(
            help="Overlay the adequacy curves of two evaluations. Name each by its block, date or "
            "hours, or by several with commas: North,2025-03-14.",
            metavar="FIRST SECOND",
            rich_help_panel="Output",
        ),
    ] = None,
    report: Annotated[
        Path | None, _option("Also write a PDF report to this file.", "Report")
    ] = None,
    report_language: Annotated[Language, _option("The report's language.", "Report")] = "en",
    report_units: Annotated[UnitSystem, _option("The report's units.", "Report")] = "metric",
    report_pressure: Annotated[
        PressureUnit | None,
        _option("The report's pressure unit: kpa, or psi in US units.", "Report"),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Uniformity and efficiency from a sheet of catches."""
    with _naming_flags():
        given = Conditions(
            required_l=required_l,
            run_time_h=run_time_h,
            emitter_spacing_m=emitter_spacing_m,
            lateral_spacing_m=lateral_spacing_m,
            area_ha=area_ha,
            plan=plan,
            exponent=exponent,
            tables=_chosen_tables(class_table or []),
        )
        check_adequacy(adequacy_pct)
    table = sheet.read(several_pressures=report is None)
    visits, columns = table.evaluations, sheet_columns(table)
    conditions = sheet_conditions(table, given)
    results = evaluate_columns(columns, conditions)
    pool = pool_latest(table, columns, given)
    if (emitter_spacing_m or lateral_spacing_m) and conditions[0].emitter_area_m2 is None:
        warn("The application rate needs both --emitter-spacing-m and --lateral-spacing-m.")
    details: Iterable[Details] = (
        analyse_one(columns, visit, own, adequacy_pct)
        for visit, own in zip(visits, conditions, strict=True)
    )
    pair = find_pair(visits, compare) if compare else []
    compared = [analyse_one(columns, visits[at], conditions[at], adequacy_pct) for at in pair]
    comparison = Comparison([visits[at] for at in pair], compared) if pair else None
    if report is not None:
        # The report's imports take longer than everything else takes to run.
        from api.cli.common.sheet_visits import visits_by_block
        from api.reports.sheet import check_report, sheet_report
        from api.reports.wording import Wording

        check_report(table, report)
        details = list(details)
        pressure = report_pressure or ("psi" if report_units == "us" else "kpa")
        words = Wording(report_language, Units(report_units, pressure))
        analysed = list(zip(conditions, details, strict=True))
        name, histories = Path(sheet.name).name, visits_by_block(table).values()
        report.write_bytes(sheet_report(name, table, analysed, histories, pool, words, pair))
    if as_json:
        from api.cli.evaluate.json_output import print_json

        overlay = comparison.as_json() if comparison else None
        print_json(visits, results, details if detail else None, pool, given.tables, overlay)
    else:
        _print_text(visits, list(results), details if detail else None, pool, given.tables)
        if comparison:
            comparison.print()
    _print_warnings(visits, results, pool, _WARNINGS_BESIDE_JSON if as_json else sys.maxsize)


@contextmanager
def _naming_flags() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(error.message, f"--{error.place}".replace("_", "-")) from None


def _chosen_tables(ids: list[str]) -> ClassTables:
    chosen: dict[str, str] = {}
    for name in ids:
        if name not in CLASS_TABLES:
            raise InputError(f"{name!r} is not one of {', '.join(CLASS_TABLES)}", "class_table")
        figure = CLASS_TABLES[name].figure
        if chosen.setdefault(figure, name) != name:
            raise InputError(f"give only one table for {figure.upper()}", "class_table")
    return ClassTables(**chosen)


def _print_text(
    visits: tuple[SheetEvaluation, ...],
    results: list[Result],
    details: Iterable[Details] | None,
    pool: Pool,
    tables: ClassTables,
) -> None:
    if len(results) > 1:
        print_summary(visits, results, tables)
        if pool:
            print_pooled(*pool)
    elif details is None:
        print_result(visits[0], results[0], tables)
    for visit, each in zip(visits, details or (), strict=False):
        if len(results) > 1:
            print("\n")
        print_result(visit, each.result, tables)
        print_details(each)


def _print_warnings(
    visits: tuple[SheetEvaluation, ...], results: Results, pool: Pool, most: int
) -> None:
    sys.stdout.flush()
    found = [
        (visit, note)
        for visit, notes in zip(visits, results.warnings, strict=True)
        for note in notes
    ]
    for visit, note in found[:most]:
        warn(f"{title(visit)}: {note.text()}" if len(visits) > 1 and title(visit) else note)
    if len(found) > most:
        warn(f"{len(found) - most} more warnings are in the JSON.")
    for note in pool[1].warnings if pool else ():
        warn(f"Pooled: {note.text()}")
