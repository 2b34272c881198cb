"""`dripwatch evaluate`: the verdict, uniformity and efficiency from a sheet of catches."""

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
from api.cli.evaluate.text_output import print_text
from api.cli.verdict.options import BlockOptions, flag, judges_blocks, naming_flags
from api.cli.verdict.text import print_caveats
from api.reports.statement import Judged, caveats
from evaluation.errors import InputError
from evaluation.field import CLASS_TABLES, ClassTables, Conditions, Details, PlanName, Result
from evaluation.field.evaluator import evaluate_columns
from evaluation.field.result_columns import Results
from evaluation.field.run_time import DEFAULT_ADEQUACY_PCT, check_adequacy
from evaluation.sheets import ReadingTable
from evaluation.sheets.table import SheetEvaluation
from evaluation.units import Language, PressureUnit, Units, UnitSystem

app = typer.Typer()

# With --json every warning is in the output, so standard error need only draw attention.
_WARNINGS_BESIDE_JSON = 20
# Figures for a million readings take seconds, and their verdicts minutes. Past this they are
# given only when asked for, with --detail.
_MOST_JUDGED_UNASKED = 10_000
# The options that also bear on the figures.
_IN_THE_FIGURES = ("emitter_spacing_m", "exponent")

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
@judges_blocks
@_collector_paused()
def evaluate(
    sheet: SheetSource,
    known: BlockOptions,
    required_l: Annotated[float | None, _option("Litres each emitter should deliver.")] = None,
    run_time_h: Annotated[float | None, _option("Hours that one irrigation runs.")] = None,
    lateral_spacing_m: Annotated[float | None, _option("Metres between laterals.")] = None,
    area_ha: Annotated[float | None, _option("Hectares, for the extra water in m³.")] = None,
    plan: Annotated[PlanName | None, _option("Sampling plan, if not the one recognised.")] = None,
    class_table: Annotated[
        list[str] | None,
        _option(f"A class table other than the default: {', '.join(CLASS_TABLES)}.", "Output"),
    ] = None,
    detail: Annotated[
        bool,
        typer.Option(
            "--detail",
            help="Add each lateral, position and emitter, the variation, curves and run time, "
            "and in JSON the verdict.",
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
    """The verdict, uniformity and efficiency from a sheet of catches."""
    if known.given():
        from api.cli.verdict.histories import block_settings

        block_settings(known)  # A bad option is refused before the sheet is read.
    with naming_flags():
        given = Conditions(
            required_l=required_l,
            run_time_h=run_time_h,
            emitter_spacing_m=known.emitter_spacing_m,
            lateral_spacing_m=lateral_spacing_m,
            area_ha=area_ha,
            plan=plan,
            exponent=known.known_exponent,
            tables=_chosen_tables(class_table or []),
        )
        check_adequacy(adequacy_pct)
    table = sheet.read(several_pressures=report is None)
    visits, columns = table.evaluations, sheet_columns(table)
    conditions = sheet_conditions(table, given)
    results = evaluate_columns(columns, conditions)
    pool = pool_latest(table, columns, given)
    # The emitters' spacing alone has a use when it goes into the hydraulics.
    spaced = lateral_spacing_m or (known.emitter_spacing_m and not known.lateral_diameter_mm)
    if spaced and conditions[0].emitter_area_m2 is None:
        warn("The application rate needs both --emitter-spacing-m and --lateral-spacing-m.")
    details: Iterable[Details] = (
        analyse_one(columns, visit, own, adequacy_pct)
        for visit, own in zip(visits, conditions, strict=True)
    )
    pair = find_pair(visits, compare) if compare else []
    compared = [analyse_one(columns, visits[at], conditions[at], adequacy_pct) for at in pair]
    comparison = Comparison([visits[at] for at in pair], compared) if pair else None
    judged = None
    if report is not None:
        # The report's imports take longer than everything else takes to run.
        from api.reports.sheet import check_report, sheet_report
        from api.reports.wording import Wording

        check_report(table, report)
        judged = _judge(table, known)
        details = list(details)
        pressure = report_pressure or ("psi" if report_units == "us" else "kpa")
        words = Wording(report_language, Units(report_units, pressure))
        analysed = list(zip(conditions, details, strict=True))
        name = Path(sheet.name).name
        report.write_bytes(sheet_report(name, table, analysed, judged, pool, words, pair))
    elif detail or not (as_json or len(visits) > _MOST_JUDGED_UNASKED):
        judged = _judge(table, known)
    if as_json:
        from api.cli.evaluate.json_output import print_json

        overlay = comparison.as_json() if comparison else None
        more = zip(details, judged.points, strict=True) if detail and judged else None
        print_json(visits, results, more, pool, given.tables, overlay)
    else:
        print_text(visits, list(results), judged, details if detail else None, pool, given.tables)
        if comparison:
            comparison.print()
    _print_warnings(visits, results, pool, _WARNINGS_BESIDE_JSON if as_json else sys.maxsize)
    if judged:
        names = (visits[number].block for number in judged.present())
        shown = not as_json and (detail or len(judged.trends) == 1)
        print_caveats(list(zip(names, (caveats(t, shown) for t in judged.trends), strict=True)))
    elif unused := [flag(name) for name in known.given() if name not in _IN_THE_FIGURES]:
        warn(f"Only the verdict uses {', '.join(unused)}. Add --detail to get it.")


def _judge(table: ReadingTable, known: BlockOptions) -> Judged:
    # The analysis needs SciPy, for which plain --json should not wait.
    from api.cli.evaluate.verdicts import judge_sheet

    return judge_sheet(table, known)


def _chosen_tables(ids: list[str]) -> ClassTables:
    chosen: dict[str, str] = {}
    for name in ids:
        if name not in CLASS_TABLES:
            raise InputError(f"{name!r} is not one of {', '.join(CLASS_TABLES)}", "class_table")
        figure = CLASS_TABLES[name].figure
        if chosen.setdefault(figure, name) != name:
            raise InputError(f"give only one table for {figure.upper()}", "class_table")
    return ClassTables(**chosen)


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
