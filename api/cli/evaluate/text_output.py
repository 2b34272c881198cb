"""The readable output of `dripwatch evaluate`: the verdict first, then the figures."""

from collections.abc import Iterable, Sequence

from api.cli.common.output import number, table
from api.cli.common.sheet_readings import title
from api.cli.verdict.text import ENGLISH, print_needy, print_tally, print_verdict, say
from api.reports.statement import Judged, Statement, urgency_name
from evaluation.field import ClassTables, Details, Result
from evaluation.field.classes import CLASSIFIED
from evaluation.field.details import LineFigures
from evaluation.field.findings import class_key, settling
from evaluation.field.result import TABLED_FIGURES, CoefficientInterval
from evaluation.notes import text
from evaluation.sheets.table import SheetEvaluation
from evaluation.units import format_number

_WIDEST_GRID = 12
_SUMMARY = ("cvq", "cuc", "cud", "cue")
_EFFICIENCY = ("adequate_area", "ea", "es", "percolation")


def print_text(
    visits: Sequence[SheetEvaluation],
    results: Sequence[Result],
    judged: Judged | None,
    details: Iterable[Details] | None,
    pool: tuple[int, Result] | None,
    tables: ClassTables,
) -> None:
    """One evaluation in full, or a summary of several. With `details`, each follows in full."""
    several = len(results) > 1
    if several:
        _print_lead(visits, judged, in_brief=details is not None)
        _print_summary(visits, results, judged, tables)
        if pool:
            _print_pooled(*pool)
    if judged is None or (several and details is None):
        return
    each_details = iter(details or ())
    for visit, result, point in zip(visits, results, judged.points, strict=True):
        if several:
            print("\n")
        _print_verdict(visit, Statement.of(point), several)
        _print_figures(result)
        if not several:
            _print_conventions(tables)
        if more := next(each_details, None):
            _print_details(more)


def _print_verdict(visit: SheetEvaluation, statement: Statement, tallied: bool = False) -> None:
    if heading := title(visit):
        say(heading)
    print_verdict(statement, tallied)


def _print_lead(visits: Sequence[SheetEvaluation], judged: Judged | None, in_brief: bool) -> None:
    """How the blocks stand at their latest visits. It is brief when whole verdicts follow."""
    if judged is None:
        say(
            f"These {len(visits)} evaluations were not judged, which would take a while: good "
            "uniformity does not rule out clogging. Add --detail, or run dripwatch trend."
        )
        return
    latest = [(visits[at], Statement.of(judged.points[at])) for at in judged.present()]
    if len(latest) == 1 and not in_brief:
        _print_verdict(*latest[0])
        return
    print_tally([statement for _, statement in latest])
    if not in_brief:
        print_needy([(title(visit) or "Unnamed block", each) for visit, each in latest])


def _print_figures(result: Result) -> None:
    """One evaluation, a figure a line."""
    print()
    rows = [
        [text("field.name_n"), str(result.n), "", "", ""],
        [f"{text('field.name_mean_flow')} (L/h)", number(result.mean_flow_l_h, 2), "", "", ""],
    ]
    if result.application_rate_mm_h is not None:
        rate = number(result.application_rate_mm_h, 2)
        rows.append([f"{text('field.name_application_rate')} (mm/h)", rate, "", "", ""])
    for figure in TABLED_FIGURES:
        name, short = text(f"field.name_{figure}"), text(f"field.short_{figure}")
        advice = settling(result, figure)
        rows.append(
            [
                f"{name}, {short} (%)" if len(short) <= 3 else f"{name} (%)",
                number(getattr(result, f"{figure}_pct")),
                _class(getattr(result.classes, figure, None)),
                _span(result.interval(figure)),
                advice.text() if advice else "",
            ]
        )
    table(["Figure", "Value", "Class", "95 % interval", "To settle the class"], rows)
    print()
    for remark in result.remarks:
        say(remark.text())


def _print_summary(
    visits: Sequence[SheetEvaluation],
    results: Sequence[Result],
    judged: Judged | None,
    tables: ClassTables,
) -> None:
    """Several evaluations, one a line, with the neediest block first."""
    order = judged.ranked() if judged else range(len(visits))
    visits, results = [visits[at] for at in order], [results[at] for at in order]
    verdicts = [judged.points[at].verdict for at in order] if judged else []
    print()
    keys = {
        "Block": [visit.block or "" for visit in visits],
        "Date": [visit.date.isoformat() if visit.date else "" for visit in visits],
        "Hours": [
            "" if visit.hours is None else format_number(visit.hours, 1, trim=True)
            for visit in visits
        ],
        "Visit": [visit.visit or "" for visit in visits],
        "Verdict": [urgency_name(verdict.urgency, ENGLISH) for verdict in verdicts],
    }
    keys = {name: cells for name, cells in keys.items() if any(cells)}
    rated = any(result.application_rate_mm_h is not None for result in results)
    headers = [*keys, "n", "L/h", *(["mm/h"] if rated else [])]
    headers += ["CVQ", "CUC", "CUD", "CUE", "Area", "Ea", "Es", "Perc.", "Block CUD"]
    headers += ["Interval", "CUD class"]
    rows = (
        [*key, *_summary_cells(result, rated)]
        for *key, result in zip(*keys.values(), results, strict=True)
    )
    table(headers, rows, left=len(keys))
    print()
    say(
        "Coefficients are in %. Area is the adequately irrigated area and Perc. is percolation. "
        "Block CUD, its interval and its class are for the whole block, with any walk-by count. "
        "* marks a class that is not settled; --detail says what would narrow it."
    )
    # The last remark is the basis, which a sheet's own columns can make differ.
    bases = dict.fromkeys(result.remarks[-1].text() for result in results)
    for basis in list(bases)[:3]:
        say(basis)
    if len(bases) > 3:
        say("Other evaluations have other volumes or run times: see --detail.")
    _print_conventions(tables)


def _print_pooled(blocks: int, result: Result) -> None:
    figures = ", ".join(
        f"{figure.upper()} {number(getattr(result, f'{figure}_pct'))} % "
        f"({_class(getattr(result.classes, figure)) or 'undefined'})"
        for figure in _SUMMARY
    )
    print()
    say(f"Pooled over the latest visit to {blocks} blocks ({result.n} emitters): {figures}.")


def _print_details(details: Details) -> None:
    """The flows by place, each lateral and position, their variation, and the run time."""
    _print_grid(details)
    for heading, lines in (("Lateral", details.laterals), ("Position", details.positions)):
        if lines:
            print()
            headers = [heading, "n", "L/h", "% of mean", "CVQ", "CUC", "CUD", "CUE"]
            table(headers, map(_line_cells, lines))
    _print_variation(details)
    if details.sweep:
        print()
        in_litres = details.result.required_l is not None
        table(
            ["Required (L)" if in_litres else "Required (% of mean)", "Area", "Ea", "Es", "Perc."],
            (
                [number(point.required_l if in_litres else point.required_pct)]
                + [number(getattr(point, f"{figure}_pct")) for figure in _EFFICIENCY]
                for point in details.sweep[2:30:3]
            ),
            left=0,
        )
    if details.schedule:
        print()
        say(details.schedule.finding.text())
        if (extra_m3 := details.schedule.extra_water_m3) is not None and extra_m3 > 0:
            say(f"For the whole block that is {number(extra_m3)} m³ more in each irrigation.")


def _print_variation(details: Details) -> None:
    rows = [row for row in details.variation if row.max_flow_l_h is not None]
    if not rows:
        return
    columns = {"Min L/h": "min_flow_l_h", "Max L/h": "max_flow_l_h"}
    figures = ["flow_variation_over_max_pct", "flow_variation_over_min_pct"]
    columns |= {f"{text(f'field.variation_{figure}')} %": figure for figure in figures}
    if rows[0].head_variation_pct is not None:
        columns |= {"Min kPa": "min_pressure_kpa", "Max kPa": "max_pressure_kpa"}
    for figure in ("head_variation_pct", "from_head_over_max_pct"):
        if getattr(rows[0], figure) is not None:
            columns[f"{text(f'field.variation_{figure}')} %"] = figure
    print(f"\n{text('field.variation')}")
    table(
        ["Lateral", *columns],
        (
            [row.lateral or text("field.variation_block")]
            + [
                number(getattr(row, name), 2 if name.endswith("_l_h") else 1)
                for name in columns.values()
            ]
            for row in rows
        ),
    )
    say(" ".join(remark.text() for remark in details.variation_remarks))


def _print_grid(details: Details) -> None:
    if not details.laterals or not 0 < len(details.positions) <= _WIDEST_GRID:
        return
    cells: dict[tuple[str | None, str | None], list[str]] = {}
    for each in details.emitters:
        mark = "?" if each.status == "suspect" else ""
        cells.setdefault((each.lateral, each.emitter), []).append(mark + number(each.flow_l_h, 2))
    positions = [line.position for line in details.positions]
    print("\nFlow in L/h by lateral and emitter (? is suspect)")
    table(
        ["Lateral", *positions],
        (
            [line.position, *(" ".join(cells.get((line.position, at), "-")) for at in positions)]
            for line in details.laterals
        ),
    )


def _print_conventions(tables: ClassTables) -> None:
    sources = "; ".join(f"{name.upper()} by {tables.table(name).source}" for name in CLASSIFIED)
    say(f"Classes: {sources}. Intervals are approximate.")


def _summary_cells(result: Result, rated: bool) -> list[str]:
    interval = result.intervals.cud
    unsettled = "*" if interval and interval.more_emitters != 0 else ""
    return [
        str(result.n),
        number(result.mean_flow_l_h, 2),
        *([number(result.application_rate_mm_h, 2)] if rated else []),
        *(
            number(getattr(result, f"{figure}_pct"))
            for figure in (*_SUMMARY, *_EFFICIENCY, "block_cud")
        ),
        _span(interval) or "-",
        (_class(result.classes.block_cud) or "-") + unsettled,
    ]


def _line_cells(line: LineFigures) -> list[str]:
    return [
        line.position,
        str(line.n),
        number(line.mean_flow_l_h, 2),
        *(number(getattr(line, f"{figure}_pct")) for figure in ("relative", *_SUMMARY)),
    ]


def _class(name: str | None) -> str:
    return text(class_key(name)) if name else ""


def _span(interval: CoefficientInterval | None) -> str:
    return f"{number(interval.low_pct)} to {number(interval.high_pct)}" if interval else ""
