"""The report of one evaluation."""

from collections.abc import Sequence
from dataclasses import dataclass

from api.reports import document as doc
from api.reports.document import Part
from api.reports.methods import figure_name
from api.reports.readings import MOST_MAPPED, heat_legend, heat_map, readings_table
from api.reports.statement import Statement
from api.reports.variation import variation_parts
from api.reports.verdict import verdict_parts
from api.reports.visit_charts import visit_charts
from api.reports.wording import Wording
from evaluation.clogging import Point
from evaluation.field import Conditions, Details, Reading, Result
from evaluation.field.details import LineFigures
from evaluation.field.findings import settling
from evaluation.field.result import TABLED_FIGURES

_MOST_LINES = 60
_LINE_FIGURES = ("cvq", "cuc", "cud", "cue")


@dataclass(frozen=True, kw_only=True)
class VisitReport:
    """What a report says of one evaluation, wherever its readings came from."""

    title: str
    readings: Sequence[Reading]
    conditions: Conditions
    details: Details
    point: Point
    """The visit, judged with what was known of its block by then."""
    facts: Sequence[tuple[str, str | None]] = ()
    cautions: Sequence[str] = ()
    """What a reader must know before trusting the rest, such as that the data are simulated."""
    notes: str | None = None
    overlay: Sequence[Part] = ()
    """Its adequacy curve over that of another evaluation, if that was asked for."""


def visit_parts(visit: VisitReport, words: Wording) -> list[Part]:
    """The verdict, the pictures, the figures and the raw readings, in that order."""
    details, result = visit.details, visit.details.result
    temperature_c = visit.conditions.water_temperature_c
    statement = Statement.of(visit.point)
    warnings = [*result.warnings, *statement.unsaid(visit.point.warnings)]
    remarks = [*result.remarks, *([details.schedule.finding] if details.schedule else [])]
    return [
        *(doc.finding(caution, "plain") for caution in visit.cautions),
        *verdict_parts(statement, words),
        doc.facts([*_headline(visit, words), *visit.facts]),
        *doc.section(words("to_check"), doc.bullets(map(words.note, warnings))),
        *doc.section(
            words("flows"),
            heat_legend("heat_mean", words) if 0 < len(details.emitters) <= MOST_MAPPED else None,
            heat_map(visit.readings, temperature_c, words),
            visit_charts(details, words),
        ),
        *doc.section(
            words("figures"),
            _figures(result, words),
            *(doc.paragraph(words.note(remark), small=True) for remark in remarks),
        ),
        *doc.section(
            words("by_line"),
            _lines("lateral", details.laterals, words),
            _lines("emitter", details.positions, words),
        ),
        *variation_parts(details, words),
        *visit.overlay,
        *doc.section(words("notes"), doc.paragraph(visit.notes) if visit.notes else None),
        *doc.section(words("raw_readings"), readings_table(visit.readings, temperature_c, words)),
    ]


def _headline(visit: VisitReport, words: Wording) -> list[tuple[str, str | None]]:
    result, given = visit.details.result, visit.conditions
    return [
        (words("field.name_mean_flow"), words.quantity(result.mean_flow_l_h, "l_h")),
        (words("of_nominal"), words.quantity(visit.point.nominal_flow_pct, "pct")),
        (words("field.name_n"), str(result.n)),
        (words("field.short_block_cud"), words.quantity(result.block_cud_pct, "pct")),
        (words("plan"), words(f"field.plan_{result.plan}")),
        (
            words("field.name_application_rate"),
            words.quantity(result.application_rate_mm_h, "mm_h"),
        ),
        (words("required_volume"), words.quantity(given.required_l, "l")),
        (words("run_time"), words.quantity(given.run_time_h, "h")),
        (words("water_temperature"), words.quantity(given.water_temperature_c, "c")),
    ]


def _figures(result: Result, words: Wording) -> Part | None:
    rows = []
    for figure in TABLED_FIGURES:
        span, advice = "", settling(result, figure)
        if interval := result.interval(figure):
            low, high = words.number(interval.low_pct), words.number(interval.high_pct)
            span = words("range", low=low, high=high)
        value = words.number(getattr(result, f"{figure}_pct"))
        rated = words.class_name(getattr(result.classes, figure, None))
        rows.append(
            [figure_name(figure, words), value, rated, span, words.note(advice) if advice else ""]
        )
    headers = [words("figure"), "%", words("class"), words("interval"), words("to_settle")]
    return doc.table(headers, rows, "wrlrl")


def _lines(axis: str, lines: Sequence[LineFigures], words: Wording) -> Part | None:
    if not 1 < len(lines) <= _MOST_LINES or all(line.n < 2 for line in lines):
        return None
    headers = [words(axis), "n", words.header("field.name_mean_flow", "l_h"), words("of_mean")]
    headers += [f"{figure.upper()} (%)" for figure in _LINE_FIGURES]
    rows = (
        [
            words.position(axis, line.position),
            str(line.n),
            words.number(line.mean_flow_l_h, "l_h"),
            words.number(line.relative_pct),
            *(words.number(getattr(line, f"{figure}_pct")) for figure in _LINE_FIGURES),
        ]
        for line in lines
    )
    return doc.table(headers, rows, "w" + "r" * 7)
