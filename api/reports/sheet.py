"""The report of `dripwatch evaluate --report`: one evaluation, or a sheet of many."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from api.reports import document as doc
from api.reports.document import Cell, Part
from api.reports.methods import methods
from api.reports.readings import MAX_READINGS, heat_legend, heat_map
from api.reports.statement import Judged, Statement, cause_name, tally, unchecked
from api.reports.verdict import TONES, needs_table, urgency_badge, verdict_parts
from api.reports.visit import VisitReport, visit_parts
from api.reports.visit_charts import overlay_parts
from api.reports.wording import Wording
from evaluation.clogging import Point
from evaluation.errors import InputError
from evaluation.field import Conditions, Details, Result
from evaluation.sheets import ReadingTable
from evaluation.sheets.table import SheetEvaluation

MAX_EVALUATIONS = 1_000
# Beyond this, three pages an evaluation make a report that nobody reads.
_MOST_IN_FULL = 12
_SUMMARY = ("block_cud", "cvq", "cuc", "cud", "cue", "ea", "es")


def check_report(table: ReadingTable, path: Path) -> None:
    """Refuse, before the slow part, a report that is too large or would replace other data."""
    if len(table.evaluations) > MAX_EVALUATIONS or len(table) > MAX_READINGS:
        raise InputError(
            f"a report holds at most {MAX_EVALUATIONS} evaluations and {MAX_READINGS} readings: "
            "split the sheet, or use --json",
            place="--report",
        )
    if path.is_file():
        with path.open("rb") as existing:
            if existing.read(5) not in (b"", b"%PDF-"):
                raise InputError(f"{path} exists and is not a PDF: name another file", "--report")


def sheet_report(
    name: str,
    table: ReadingTable,
    analysed: Sequence[tuple[Conditions, Details]],
    judged: Judged,
    pool: tuple[int, Result] | None,
    words: Wording,
    compared: Sequence[int] = (),
) -> bytes:
    """`analysed` has an item for each evaluation.

    `compared` has the numbers of two whose adequacy curves to overlay.
    """
    visits = [
        _visit(table, evaluation, *analysed[number], judged.points[number], words)
        for number, evaluation in enumerate(table.evaluations)
    ]
    ranked = [visits[number] for number in judged.ranked()]
    if len(visits) == 1:
        title, parts = visits[0].title, visit_parts(visits[0], words)
    else:
        title, parts = words("sheet_title", name=name), _summary(visits, judged, pool, words)
        if pair := [visits[number] for number in compared]:
            parts += overlay_parts(
                [one.title for one in pair], [one.details for one in pair], words
            )
        if len(visits) <= _MOST_IN_FULL:
            for visit in ranked:
                parts += [doc.page_break(), doc.heading(visit.title, 1), *visit_parts(visit, words)]
        else:
            cards = doc.cards([_card(visit, words) for visit in ranked])
            parts += doc.section(words("each_evaluation"), heat_legend("heat_raw", words), cards)
    parts = [doc.heading(title, 1), *parts, *methods(visits[0].details.tables, words)]
    return doc.render(title, f"Dripwatch · {name}", parts, words)


def _visit(
    table: ReadingTable,
    evaluation: SheetEvaluation,
    conditions: Conditions,
    details: Details,
    point: Point,
    words: Wording,
) -> VisitReport:
    block = evaluation.block and f"{words('block')} {evaluation.block}"
    keys = (
        block,
        words.date(evaluation.date),
        words.quantity(evaluation.hours, "h"),
        evaluation.visit,
    )
    temperature_c = table.first(table.water_temperature_c, evaluation)
    inlet_kpa = table.first(table.inlet_pressure_kpa, evaluation)
    people = dict.fromkeys(filter(None, table.measured_by.tolist(evaluation.rows)))
    return VisitReport(
        title=" · ".join(filter(None, keys)) or words("evaluation"),
        readings=table.readings(evaluation),
        conditions=replace(conditions, water_temperature_c=temperature_c),
        details=details,
        point=point,
        facts=[
            (words("inlet_pressure"), words.quantity(inlet_kpa, "kpa")),
            (words("measured_by"), ", ".join(people)),
        ],
        notes="\n".join(dict.fromkeys(filter(None, table.notes.tolist(evaluation.rows)))),
    )


def _summary(
    visits: Sequence[VisitReport], judged: Judged, pool: tuple[int, Result] | None, words: Wording
) -> list[Part]:
    """How the blocks stand at their latest visits, then a line for each evaluation."""
    latest = [(visits[at].title, Statement.of(visits[at].point)) for at in judged.present()]
    if len(latest) == 1:
        ((title, statement),) = latest
        lead = [doc.heading(title, level=3), *verdict_parts(statement, words)]
    else:
        statements = [statement for _, statement in latest]
        worst, sentence = tally((statement.urgency for statement in statements), words)
        lead = [doc.finding(sentence, TONES[worst], unchecked(statements, words))]
        lead += doc.section(words("recommendations"), needs_table(latest, words))
    # What is amiss with a block's dates or hours belongs to none of its evaluations.
    amiss = (
        f"{name}: {words.note(note)}" if len(latest) > 1 else words.note(note)
        for (name, _), trend in zip(latest, judged.trends, strict=True)
        for note in trend.warnings
        if note.code != "clogging.over_dates"
    )
    lead += doc.section(words("to_check"), doc.bullets(amiss))
    bases = dict.fromkeys(words.note(visit.details.result.remarks[-1]) for visit in visits)
    remarks = [next(iter(bases)) if len(bases) == 1 else words("basis_varies")]
    if pool:
        blocks, pooled = pool
        figures = {"cuc_pct": pooled.cuc_pct, "cud_pct": pooled.cud_pct, "n": pooled.n}
        remarks += [words("pooled", blocks=blocks, **figures), *map(words.note, pooled.warnings)]
    headers = [words("evaluation"), words("urgency"), "n", words.symbol("l_h")]
    headers += [f"{words(f'field.short_{figure}')} (%)" for figure in _SUMMARY]
    rows = (_row(visits[number], words) for number in judged.ranked())
    table = doc.table(headers, rows, "wl" + "r" * (2 + len(_SUMMARY)))
    return lead + doc.section(words("figures"), table, doc.paragraph(" ".join(remarks), small=True))


def _row(visit: VisitReport, words: Wording) -> list[Cell]:
    result, verdict = visit.details.result, visit.point.verdict
    return [
        doc.two_lines(visit.title, cause_name(verdict, words) if verdict.urgency != "ok" else ""),
        urgency_badge(verdict.urgency, words),
        str(result.n),
        words.number(result.mean_flow_l_h, "l_h"),
        *(words.number(getattr(result, f"{figure}_pct")) for figure in _SUMMARY),
    ]


def _card(visit: VisitReport, words: Wording) -> list[Part]:
    warnings = map(words.note, visit.details.result.warnings)
    return [
        doc.heading(visit.title, level=3),
        doc.paragraph(" ".join([Statement.of(visit.point).headline(words), *warnings]), small=True),
        heat_map(visit.readings, visit.conditions.water_temperature_c, words, with_catches=True),
    ]
