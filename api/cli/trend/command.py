"""`dripwatch trend`: clogging over time, from a sheet of repeated evaluations."""

import math
import sys
from collections.abc import Sequence
from typing import Annotated, Any

import typer

from api.cli.common.output import AsJson, print_json, warn
from api.cli.common.sheet_options import SheetSource, reads_sheet
from api.cli.common.sheet_visits import visits_by_block
from api.cli.trend.events import baseline_keys, parse_treatments
from api.cli.trend.text_output import print_block, print_summary
from evaluation.clogging import (
    BlockSettings,
    History,
    Trend,
    VisitComparison,
    compare_visits,
    track_blocks,
)
from evaluation.errors import InputError
from evaluation.notes import Note

app = typer.Typer()

# Beyond this many blocks, every visit of every block is more than anyone reads.
_MOST_BLOCKS_IN_FULL = 5


def _option(help: str, *names: str, panel: str = "Blocks", **more: Any) -> Any:
    return typer.Option(*names, help=help, rich_help_panel=panel, **more)


@app.command()
@reads_sheet
def trend(
    sheet: SheetSource,
    exponent: Annotated[
        float | None,
        _option("The emitters' x in q = k·P^x: near 0 if they compensate. Else it is estimated."),
    ] = None,
    limit_pct: Annotated[float, _option("The relative flow to forecast.")] = 75.0,
    nominal_flow_l_h: Annotated[float | None, _option("The emitters' catalogue flow.")] = None,
    nominal_pressure_kpa: Annotated[float | None, _option("The pressure for that flow.")] = None,
    cvf_pct: Annotated[float | None, _option("Flow variation of new emitters.")] = None,
    baseline: Annotated[
        str | None,
        _option("The date or hours of the visit to measure later ones against.", metavar="WHEN"),
    ] = None,
    treatment: Annotated[
        list[str] | None,
        _option(
            "Maintenance, such as flush:2025-06-14 or acid:600:North. KIND is flush, chlorine, "
            "acid, filter or replacement. WHEN is a date or hours. May be repeated.",
            metavar="KIND:WHEN[:BLOCK]",
        ),
    ] = None,
    detail: Annotated[
        bool,
        _option(
            "Add each position's history and Tukey letters between visits.",
            "--detail",
            panel="Output",
        ),
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Clogging over time: relative flow, an early alarm, its cause and a forecast."""
    given = _settings(
        exponent=exponent,
        limit_pct=limit_pct,
        nominal_flow_l_h=nominal_flow_l_h,
        nominal_pressure_kpa=nominal_pressure_kpa,
        cvf_pct=cvf_pct,
    )
    visits = visits_by_block(sheet.read())
    treatments = parse_treatments(treatment or [], visits)
    keys = baseline_keys(baseline, visits)
    histories = [
        History(own, BlockSettings(**given, baseline_key=keys.get(name)), treatments[name])
        for name, own in visits.items()
    ]
    trends = track_blocks(histories)
    comparisons = [
        _compare(*pair) if detail else None for pair in zip(histories, trends, strict=True)
    ]
    blocks = list(zip(visits, trends, comparisons, strict=True))
    if as_json:
        print_json({"blocks": [_block_json(*block, detail) for block in blocks]})
    else:
        if len(blocks) > 1:
            print_summary(list(visits), trends)
        if detail or len(blocks) <= _MOST_BLOCKS_IN_FULL:
            for block in blocks:
                print_block(*block, detail)
        else:
            print("\nAdd --detail for each block's visits.")
    _print_warnings(list(visits), trends)


def _settings(**given: float | None) -> dict[str, Any]:
    for name, value in given.items():
        if value is not None and name != "exponent" and not 0 < value < math.inf:
            raise InputError("must be a number above zero", f"--{name}".replace("_", "-"))
    settings: dict[str, Any] = given
    try:
        BlockSettings(**settings)
    except InputError as error:
        raise InputError(error.message, f"--{error.place}".replace("_", "-")) from None
    return settings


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


def _print_warnings(names: Sequence[str | None], trends: Sequence[Trend]) -> None:
    """Say each caveat about the present state once, with the blocks it applies to."""
    sys.stdout.flush()
    found: dict[str, list[tuple[str | None, Note]]] = {}
    for name, trend in zip(names, trends, strict=True):
        for note in (*trend.warnings, *(trend.latest.warnings if trend.latest else ())):
            found.setdefault(note.code, []).append((name, note))
    for (name, note), *others in found.values():
        if len(names) == 1:
            warn(note)
        else:
            likewise = f" Likewise for {len(others)} more." if others else ""
            warn(f"Block {name or '-'}: {note.text()}{likewise}")
