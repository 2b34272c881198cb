"""The report of a block's history."""

from __future__ import annotations

import datetime
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING
from uuid import UUID

from api.evaluations.figures import visit_readings
from api.monitoring.trend_schemas import PointOut, TrendOut
from api.reports import document as doc
from api.reports.charts import ACCENT, BLUE, GREY, WARM, chart, finish, label_days, plot_series
from api.reports.document import Cell, Part
from api.reports.readings import heat_legend, heat_map, printable_count
from api.reports.statement import Statement, cause_name
from api.reports.verdict import is_outdated, urgency_badge, verdict_parts
from api.reports.wording import Wording
from evaluation.field import ClassTable, ClassTables
from models.db.base import utc_now
from models.evaluations.current import StoredEvaluation

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def block_parts(
    trend: TrendOut,
    visits: Mapping[UUID, StoredEvaluation],
    block_facts: Sequence[tuple[str, str | None]],
    tables: ClassTables,
    zone: datetime.tzinfo,
    words: Wording,
) -> list[Part]:
    """The verdict, the trend, the treatments, and every visit's figures and readings."""
    statement = _statement(trend, utc_now().astimezone(zone).date())
    cud_table = tables.table("cud")
    pairs = [(point, visits[point.evaluation_id]) for point in trend.points]
    count = printable_count(len(visit.content.readings) for _, visit in reversed(pairs))
    cards = [_card(point, visit, words) for point, visit in pairs[len(pairs) - count :]]
    cut = words("latest_visits_only", count=count) if count < len(pairs) else None
    return [
        *verdict_parts(statement, words),
        doc.facts(block_facts),
        *doc.section(
            words("to_check"), doc.bullets(map(words.note, statement.unsaid(trend.warnings)))
        ),
        *doc.section(words("over_time"), *_charts(trend, cud_table, zone, words)),
        *doc.section(words("treatments"), _treatments(trend, zone, words)),
        *doc.section(words("visits"), _visits(trend.points, words)),
        *doc.section(
            words("visit_by_visit"),
            doc.paragraph(cut, small=True) if cut else None,
            heat_legend("heat_baseline", words) if cards else None,
            doc.cards(cards),
        ),
    ]


def _statement(trend: TrendOut, today: datetime.date) -> Statement:
    """What the block's page leads with: its verdict, or why it has none or an outdated one."""
    if trend.verdict is None:
        return Statement(trend.urgency, trend.finding, trend.next_step)
    remarks = trend.verdict.remarks
    return replace(
        Statement.of_verdict(trend.verdict),
        finding=trend.finding,
        next_step=trend.next_step,
        outdated=is_outdated(trend.verdict, trend.overdue, today),
        service_life=trend.forecast_note if trend.service_life else None,
        evidence=[note for note in trend.evidence if note not in remarks],
    )


def _charts(
    trend: TrendOut, cud_table: ClassTable, zone: datetime.tzinfo, words: Wording
) -> list[Part | None]:
    if sum(point.n > 0 for point in trend.points) < 2:
        return []
    return [
        chart(words, words("relative_flow"), [partial(_relative_flow, trend, zone, words)], 2.5),
        chart(words, words("uniformity"), [partial(_uniformity, trend, cud_table, words)], 2.2),
    ]


def _x(trend: TrendOut, hours: float | None, day: datetime.date | None) -> float:
    if trend.axis == "hours":
        return math.nan if hours is None else hours
    return math.nan if day is None else day.toordinal()


def _series(trend: TrendOut, name: str) -> tuple[list[float], list[float]]:
    known = [
        (number if trend.axis == "visits" else _x(trend, point.hours, point.date), value)
        for number, point in enumerate(trend.points, 1)
        if (value := getattr(point, name)) is not None
    ]
    return [x for x, _ in known], [y for _, y in known]


def _finish(trend: TrendOut, words: Wording, axes: Axes, title: str, y_label: str) -> None:
    if trend.axis == "dates":
        label_days(axes, words)
    elif trend.axis == "visits":
        axes.locator_params(axis="x", integer=True)
    x_label = words({"hours": "operating_hours", "dates": "date", "visits": "visits"}[trend.axis])
    finish(axes, title, x_label, y_label, 5)


def _relative_flow(trend: TrendOut, zone: datetime.tzinfo, words: Wording, axes: Axes) -> None:
    plot_series(axes, [(words("measured"), *_series(trend, "relative_flow_pct"))])
    if band := trend.forecast_band:
        x = [_x(trend, point.hours, point.date) for point in band]
        axes.plot(x, [point.relative_flow_pct for point in band], ":", color=ACCENT, lw=1.1)
        lows, highs = [point.low_pct for point in band], [point.high_pct for point in band]
        axes.fill_between(
            x, lows, highs, color=ACCENT, alpha=0.15, lw=0, label=words("forecast_band")
        )
    axes.axhline(trend.flow_limit_pct, color=WARM, ls="--", lw=1, label=words("limit"))
    marks = [
        _x(trend, each.hours, each.dated_at.astimezone(zone).date()) for each in trend.treatments
    ]
    for order, mark in enumerate(mark for mark in marks if not math.isnan(mark)):
        if trend.axis != "visits":
            label = None if order else words("treatment")
            axes.axvline(mark, color=BLUE, ls="-.", lw=0.8, label=label)
    _, measured = _series(trend, "relative_flow_pct")
    axes.set_ylim(max(-2, min([trend.flow_limit_pct, *measured]) - 12), max([100, *measured]) + 5)
    _finish(trend, words, axes, words("relative_flow"), words("of_baseline"))


def _uniformity(trend: TrendOut, cud_table: ClassTable, words: Wording, axes: Axes) -> None:
    series = [(name.upper(), *_series(trend, f"{name}_pct")) for name in ("cud", "cuc", "cue")]
    plot_series(axes, series)
    lowest = (
        min([cud_table.cuts_pct[1], *(value for _, _, values in series for value in values)]) - 4
    )
    for name, cut_pct in zip(cud_table.classes, cud_table.cuts_pct, strict=False):
        if cut_pct > lowest:
            axes.axhline(cut_pct, color=GREY, lw=0.5)
            label, place = f"CUD {words.class_name(name)}", axes.get_yaxis_transform()
            axes.text(0.004, cut_pct, label, transform=place, va="bottom", fontsize=5.5, color=GREY)
    axes.grid(False)
    axes.set_ylim(lowest, 101)
    _finish(trend, words, axes, words("uniformity"), "%")


def _treatments(trend: TrendOut, zone: datetime.tzinfo, words: Wording) -> Part | None:
    rows = (
        [
            words.date(each.dated_at.astimezone(zone).date()),
            words.number(each.hours, "h"),
            words(f"clogging.treatment_{each.kind}"),
            doc.two_lines(words.note(each.finding), each.notes or ""),
        ]
        for each in sorted(trend.treatments, key=lambda each: each.dated_at)
    )
    return doc.table(
        [words("date"), words("hours"), words("treatment"), words("effect")], rows, "lrlw"
    )


def _visits(points: Sequence[PointOut], words: Wording) -> Part | None:
    headers = [words("date"), words("hours"), words("urgency"), words("cause"), "n"]
    headers += [words.symbol("l_h"), words("of_baseline"), words.symbol("kpa")]
    headers += ["CVQ", "CUC", "CUE", "CUD"]
    rows = (
        [
            doc.two_lines(words.date(point.date), words("baseline") if point.is_baseline else ""),
            words.number(point.hours, "h"),
            urgency_badge(point.verdict.urgency, words),
            cause_name(point.verdict, words) if point.verdict.urgency != "ok" else "",
            str(point.n),
            words.number(point.mean_flow_l_h, "l_h"),
            words.number(point.relative_flow_pct),
            words.number(point.pressure_kpa, "kpa"),
            *map(words.number, (point.cvq_pct, point.cuc_pct, point.cue_pct)),
            _cud(point, words),
        ]
        for point in points
    )
    return doc.table(headers, rows, "lrlw" + "r" * 8)


def _cud(point: PointOut, words: Wording) -> Cell:
    """That of the catches, over that of the whole block where a walk-by count moves it."""
    caught, whole = words.number(point.cud_pct), words.number(point.block_cud_pct)
    return doc.two_lines(caught, words("whole_block", cud=whole) if whole != caught else "")


def _card(point: PointOut, visit: StoredEvaluation, words: Wording) -> list[Part]:
    # A place measured twice has no one history of its own.
    counts = Counter((each.lateral, each.emitter) for each in point.emitters)
    shares_pct = {
        (each.lateral, each.emitter): each.relative_flow_pct
        for each in point.emitters
        if counts[each.lateral, each.emitter] == 1
    }
    title = " · ".join(filter(None, (words.date(point.date), words.quantity(point.hours, "h"))))
    readings, temperature_c = visit_readings(visit.content), visit.content.water_temperature_c
    return [
        doc.heading(title, level=3),
        heat_map(readings, temperature_c, words, with_catches=True, shares_pct=shares_pct),
    ]
