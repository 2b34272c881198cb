"""The report of a whole farm."""

from __future__ import annotations

import datetime
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING
from uuid import UUID

from api.evaluations.figures import visit_readings
from api.monitoring.overview_schemas import BlockSummaryOut, OverviewOut
from api.reports import document as doc
from api.reports.charts import ACCENT, FONT_PT, WARM, Panel, chart, finish
from api.reports.document import Part, Tone
from api.reports.methods import class_badge
from api.reports.readings import heat_legend, heat_map, printable_count
from api.reports.wording import Wording
from evaluation.field import ClassTable, ClassTables
from evaluation.field.classes import TONES
from models.evaluations.current import StoredEvaluation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_URGENCY_TONES: dict[str, Tone] = {"act": "poor", "watch": "fair", "ok": "good", "unknown": "plain"}
_BAR_COLOURS = {"good": ACCENT, "fair": "#d9982b", "poor": WARM}


def farm_parts(
    overview: OverviewOut,
    latest: Mapping[UUID, StoredEvaluation],
    tables: ClassTables,
    zone: datetime.tzinfo,
    words: Wording,
) -> list[Part]:
    """Which blocks need work and why, then every block's figures and latest readings."""
    blocks = overview.blocks
    if not blocks:
        return [doc.finding(words("farm_empty"), "plain")]
    pairs = [(block, latest[block.id]) for block in blocks if block.id in latest]
    count = printable_count(len(visit.content.readings) for _, visit in pairs)
    cards = [_card(block, visit, zone, words) for block, visit in pairs[:count]]
    cut = words("urgent_blocks_only", count=count) if count < len(pairs) else None
    return [
        _finding(overview, words),
        *doc.section(words("at_a_glance"), _charts(blocks, tables.table("cud"), words)),
        *doc.section(words("recommendations"), _recommendations(blocks, words)),
        *doc.section(words("blocks_by_urgency"), _ranking(blocks, zone, words)),
        *doc.section(
            words("latest_readings"),
            doc.paragraph(cut, small=True) if cut else None,
            heat_legend("heat_raw", words) if cards else None,
            doc.cards(cards),
        ),
    ]


def _finding(overview: OverviewOut, words: Wording) -> Part:
    counts = Counter(block.urgency for block in overview.blocks)
    total = len(overview.blocks)
    if counts["unknown"] == total:
        return doc.finding(words("farm_unmeasured"), "plain")
    worst = "act" if counts["act"] else "watch" if counts["watch"] else "ok"
    more = []
    if counts["unknown"]:
        more.append(words("farm_unknown", count=counts["unknown"]))
    if (pooled := overview.pooled) and pooled.block_count > 1 and pooled.cud_pct is not None:
        figures = {"cuc_pct": pooled.cuc_pct, "cud_pct": pooled.cud_pct, "n": pooled.n}
        more.append(words("pooled", blocks=pooled.block_count, **figures))
        if pooled.mixed_flows:
            more[-1] += " " + words("pooled_within", cud_pct=pooled.within_blocks_cud_pct)
    if cost := overview.cost:
        more.append(words("cost", extra_pct=cost.extra_pct))
        if cost.extra_water_m3 is not None:
            water = {"water_m3": cost.extra_water_m3, "blocks": cost.water_block_count}
            more[-1] += " " + words("cost_water", **water)
        if cost.extra_run_time_h is not None:
            time = {"time_h": cost.extra_run_time_h, "blocks": cost.run_time_block_count}
            more[-1] += " " + words("cost_time", **time)
    if overview.open_alert_count:
        more.append(words("open_alerts", count=overview.open_alert_count))
    sentence = words(f"farm_{worst}", act=counts["act"], watch=counts["watch"], count=total)
    return doc.finding(sentence, _URGENCY_TONES[worst], more)


def _charts(
    blocks: Sequence[BlockSummaryOut], cud_table: ClassTable, words: Wording
) -> Part | None:
    panels: list[Panel] = []
    if any(block.cud_class for block in blocks):
        panels.append(partial(_classes, blocks, cud_table, words))
    if any(block.relative_flow_pct is not None and block.cud_pct is not None for block in blocks):
        panels.append(partial(_flow_against_uniformity, blocks, words))
    return chart(words, words("at_a_glance"), panels)


def _classes(
    blocks: Sequence[BlockSummaryOut], cud_table: ClassTable, words: Wording, axes: Axes
) -> None:
    counts, names = Counter(block.cud_class for block in blocks), cud_table.classes[::-1]
    colours = [_BAR_COLOURS[TONES[name]] for name in names]
    bars = axes.barh(range(len(names)), [counts[name] for name in names], color=colours, height=0.6)
    axes.bar_label(bars, fontsize=FONT_PT, padding=2)
    axes.set_yticks(range(len(names)), [words.class_name(name) for name in names])
    axes.locator_params(axis="x", integer=True)
    axes.margins(x=0.12)
    axes.grid(False)
    finish(axes, words("chart_classes"), words("blocks"), "")


def _flow_against_uniformity(blocks: Sequence[BlockSummaryOut], words: Wording, axes: Axes) -> None:
    for urgency, marker in (("ok", "o"), ("watch", "s"), ("act", "^")):
        points = [
            (block.cud_pct, block.relative_flow_pct)
            for block in blocks
            if block.urgency == urgency and None not in (block.cud_pct, block.relative_flow_pct)
        ]
        if points:
            x, y = zip(*points, strict=True)
            colour, label = _BAR_COLOURS[_URGENCY_TONES[urgency]], words(f"urgency_{urgency}")
            axes.plot(x, y, marker, color=colour, ms=3.5, alpha=0.8, mew=0, label=label)
    axes.set_xlim(min(80, axes.get_xlim()[0]), 100.5)
    axes.set_ylim(min(70, axes.get_ylim()[0]), max(105, axes.get_ylim()[1]))
    finish(axes, words("chart_flow_uniformity"), "CUD (%)", words("of_baseline"))


def _recommendations(blocks: Sequence[BlockSummaryOut], words: Wording) -> Part | None:
    rows = (
        [
            block.name,
            doc.badge(words(f"urgency_{block.urgency}"), _URGENCY_TONES[block.urgency]),
            words.note(block.finding),
            words.note(block.next_step) if block.next_step else "",
        ]
        for block in blocks
        if block.urgency in ("act", "watch")
    )
    headers = [words("block"), words("urgency"), words("finding"), words("next_step")]
    return doc.table(headers, rows, "nlww")


def _ranking(
    blocks: Sequence[BlockSummaryOut], zone: datetime.tzinfo, words: Wording
) -> Part | None:
    headers = [words("block"), words("urgency"), "CUD (%)", words("cud_class")]
    headers += [words("of_baseline"), words("trend"), words("limit_reached"), words("last_visit")]
    rows = (
        [
            doc.two_lines(block.name, block.crop or ""),
            doc.badge(words(f"urgency_{block.urgency}"), _URGENCY_TONES[block.urgency]),
            words.number(block.cud_pct),
            class_badge(block.cud_class, words),
            words.number(block.relative_flow_pct),
            doc.sparkline(block.sparkline),
            _forecast(block, words),
            words.date(block.last_visit.measured_at.astimezone(zone).date())
            if block.last_visit
            else "",
        ]
        for block in blocks
    )
    return doc.table(headers, rows, "wlrlrlll")


def _forecast(block: BlockSummaryOut, words: Wording) -> str:
    if block.forecast is None:
        return ""
    if block.forecast.reached:
        return words("already")
    when = words.date(block.forecast.date) or words.quantity(block.forecast.hours, "h")
    return when and f"≈ {when}"


def _card(
    block: BlockSummaryOut, visit: StoredEvaluation, zone: datetime.tzinfo, words: Wording
) -> list[Part]:
    day = words.date(visit.dated_at.astimezone(zone).date())
    readings, temperature_c = visit_readings(visit.content), visit.content.water_temperature_c
    return [
        doc.heading(f"{block.name} · {day}", level=3),
        heat_map(readings, temperature_c, words, with_catches=True),
    ]
