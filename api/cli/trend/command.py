"""`dripwatch trend`: clogging over time, from a sheet of repeated evaluations."""

from typing import Annotated, Any

import typer

from api.cli.common.output import AsJson, print_json
from api.cli.common.sheet_options import SheetSource, reads_sheet
from api.cli.trend.text_output import in_full, print_blocks
from api.cli.verdict.histories import block_settings, sheet_histories
from api.cli.verdict.options import BlockOptions, judges_blocks
from api.cli.verdict.text import print_caveats
from api.reports.statement import caveats
from evaluation.clogging import History, Trend, VisitComparison, compare_visits, track_blocks

app = typer.Typer()


@app.command()
@reads_sheet
@judges_blocks
def trend(
    sheet: SheetSource,
    known: BlockOptions,
    detail: Annotated[
        bool,
        typer.Option(
            "--detail",
            help="Add each position's history and Tukey letters between visits.",
            rich_help_panel="Output",
        ),
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Each block's verdict, with its relative flow, clogging alarm and service life."""
    block_settings(known)  # A bad option is refused before the sheet is read.
    histories = sheet_histories(sheet.read(), known)
    trends = track_blocks(list(histories.values()))
    blocks = [
        (name, found, _compare(history, found) if detail else None)
        for (name, history), found in zip(histories.items(), trends, strict=True)
    ]
    if as_json:
        print_json({"blocks": [_block_json(*block, detail) for block in blocks]})
    else:
        print_blocks(blocks, detail)
    shown = not as_json and in_full(len(blocks), detail)
    print_caveats([(name, caveats(found, shown)) for name, found, _ in blocks])


def _compare(history: History, trend: Trend) -> VisitComparison | None:
    by_key = {visit.key: visit for visit in history.visits}
    if sum(point.n > 0 for point in trend.points) < 2 or all(p.n < 2 for p in trend.points):
        return None
    return compare_visits([by_key[point.key] for point in trend.points], history.settings)


def _block_json(
    name: str | None, trend: Trend, compared: VisitComparison | None, detail: bool
) -> dict[str, Any]:
    letters = dict(zip(compared.keys, compared.comparison.letters, strict=True)) if compared else {}
    points = []
    for point in trend.points:
        row = vars(point) | {"cause": point.diagnosis.cause}
        del row["key"], row["faults"]
        if detail:
            row["letters"] = letters.get(point.key)
        else:
            del row["diagnosis"]
        points.append(row)
    block: dict[str, Any] = {
        "block": name,
        "axis": trend.axis,
        "limit_pct": trend.limit_pct,
        "hours_per_day": trend.hours_per_day,
        "diagnosis": trend.latest and trend.latest.diagnosis,
        "points": points,
        "verdict": trend.latest and trend.latest.verdict,
        "treatments": [
            {field: value for field, value in vars(effect).items() if field != "key"}
            for effect in trend.treatments
        ],
        "warnings": trend.warnings,
    }
    if detail:
        block["positions"] = trend.positions
        block["anova"] = compared and {
            "f": compared.comparison.f,
            "p_value": compared.comparison.p_value,
            "pressure_corrected": compared.pressure_corrected,
        }
    return block
