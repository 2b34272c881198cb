"""The report of a whole farm."""

from __future__ import annotations

import datetime
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING
from uuid import UUID

from api.evaluations.figures import visit_readings
from api.monitoring.costs import BlockYearOut, CostsOut
from api.monitoring.overview import counting_order
from api.monitoring.overview_schemas import BlockSummaryOut, OverviewOut
from api.reports import document as doc
from api.reports.charts import ACCENT, FONT_PT, WARM, Panel, chart, finish
from api.reports.document import Part
from api.reports.readings import heat_legend, heat_map, printable_count
from api.reports.statement import Statement, cause_name, tally, unchecked, urgency_name
from api.reports.verdict import TONES, is_outdated, needs_table, urgency_badge
from api.reports.wording import UNKNOWN, Wording
from evaluation.outlines import drawing
from evaluation.outlines.layout import Layout
from evaluation.units import format_number, unit_of
from evaluation.verdict.terms import Urgency
from models.evaluations.current import StoredEvaluation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_STYLES: dict[Urgency, tuple[str, str]] = {
    "act": (WARM, "^"),
    "watch": ("#d9982b", "s"),
    "ok": (ACCENT, "o"),
}


def farm_parts(
    overview: OverviewOut,
    latest: Mapping[UUID, StoredEvaluation],
    layout: Layout,
    costs: CostsOut,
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
    today = overview.generated_at.astimezone(zone).date()
    outdated = {block.id for block in blocks if is_outdated(block.verdict, block.overdue, today)}
    current = [block for block in blocks if block.id not in outdated]
    return [
        _finding(overview, len(outdated), words),
        *doc.section(words("map"), *_map(blocks, layout, outdated, words)),
        *doc.section(words("stations"), *_stations(overview, outdated, words)),
        *doc.section(words("recommendations"), needs_table(_statements(blocks), words)),
        *doc.section(words("at_a_glance"), _charts(current, words)),
        *doc.section(words("blocks_by_urgency"), _ranking(blocks, outdated, zone, words)),
        *doc.section(words("yearly_cost"), *_year(costs, words)),
        *doc.section(
            words("latest_readings"),
            doc.paragraph(cut, small=True) if cut else None,
            heat_legend("heat_raw", words) if cards else None,
            doc.cards(cards),
        ),
    ]


def _finding(overview: OverviewOut, outdated: int, words: Wording) -> Part:
    counts = Counter(block.urgency for block in overview.blocks)
    total = len(overview.blocks)
    if counts["unknown"] == total:
        return doc.finding(words("farm_unmeasured"), "plain")
    more = []
    if counts["unknown"]:
        more.append(words("farm_unknown", count=counts["unknown"]))
    if outdated:
        more.append(words("farm_outdated", count=outdated))
    more += unchecked([each for _, each in _statements(overview.blocks)], words)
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
    worst, sentence = tally((block.urgency for block in overview.blocks), words)
    return doc.finding(sentence, "plain" if worst == "ok" and outdated else TONES[worst], more)


def _map(
    blocks: Sequence[BlockSummaryOut], layout: Layout, outdated: Collection[UUID], words: Wording
) -> list[Part]:
    """The plan, and then by station the blocks that have no place on it."""
    shown = {
        b.id: drawing.Shown(b.name, "stale" if b.id in outdated else b.urgency) for b in blocks
    }
    places = [place for place in layout.blocks if place.id in shown]
    length = unit_of("_m", words.units)
    assert length is not None
    parts = [doc.picture(drawing.plan_svg(places, shown, length), words("map"))] if places else []
    placed, by_station = {place.id for place in places}, dict[str, list[drawing.Shown]]()
    for block in sorted(
        blocks, key=lambda b: (counting_order(b.station or ""), counting_order(b.name))
    ):
        if block.id not in placed:
            by_station.setdefault(block.station or "", []).append(shown[block.id])
    for station, own in by_station.items():
        parts += [doc.heading(station, level=3)] if station else []
        parts += [doc.picture(svg, words("map")) for svg in drawing.tile_svgs(own)]
    names = {
        each.standing: words("was_in_order")
        if each.standing == "stale"
        else urgency_name(each.standing, words)
        for each in shown.values()
    }
    return [doc.picture(drawing.legend_svg(names), ", ".join(names.values())), *parts]


def _stations(
    overview: OverviewOut, outdated: Collection[UUID], words: Wording
) -> list[Part | None]:
    names = {block.id: block.name for block in overview.blocks}
    since = words("measured_since", date=overview.season_start.isoformat())
    rows = (
        [
            each.name,
            names[each.worst_block_id],
            urgency_badge(each.urgency, words, each.worst_block_id in outdated),
            f"{each.measured_count} / {each.block_count}",
        ]
        for each in overview.stations
        if each.worst_block_id
    )
    by_step: dict[str, list[str]] = {}
    for each in overview.stations:
        if each.finding and each.next_step:
            by_step.setdefault(words.note(each.next_step), []).append(words.note(each.finding))
    return [
        *(doc.paragraph(" ".join([*findings, step])) for step, findings in by_step.items()),
        doc.table([words("station"), words("worst_block"), words("urgency"), since], rows, "wwlr"),
    ]


def _year(costs: CostsOut, words: Wording) -> list[Part | None]:
    if costs.mean_cud_pct is None:
        return []
    published = words(
        "published_average",
        cud_pct=costs.mean_cud_pct,
        drip_pct=costs.published_drip_cud_pct,
        spray_pct=costs.published_microspray_cud_pct,
    )
    if costs.extra_water_m3 is None:
        return [doc.paragraph(published)]
    # Without a price, the water itself is what was saved.
    priced = costs.cost is not None
    money = f" ({costs.currency})" if costs.currency else ""
    headers = [words("block"), "CUD (%)", words.header("year_water", "m3")]
    headers += (
        [words("year_cost") + money, words("year_saved") + money]
        if priced
        else [words.header("year_saved", "m3")]
    )

    def figures(year: CostsOut | BlockYearOut) -> list[str]:
        amounts = (year.cost, year.saved) if priced else ()
        volumes_m3 = (
            (year.extra_water_m3,) if priced else (year.extra_water_m3, year.saved_water_m3)
        )
        return [
            *(words.number(each, "m3", 0) for each in volumes_m3),
            *(
                format_number(each, 0, words.language) if each is not None else UNKNOWN
                for each in amounts
            ),
        ]

    rows = [[year.name, words.number(year.block_cud_pct), *figures(year)] for year in costs.blocks]
    rows.append([words("year_total"), "", *figures(costs)])
    return [
        doc.paragraph(published),
        doc.table(headers, rows, "w" + "r" * (len(headers) - 1)),
        doc.paragraph(words("year_about"), small=True),
    ]


def _statements(blocks: Sequence[BlockSummaryOut]) -> list[tuple[str, Statement]]:
    """A block whose analysis failed has a finding and a step, but no verdict."""
    return [
        (
            block.name,
            Statement.of_verdict(block.verdict)
            if block.verdict
            else Statement(block.urgency, block.finding, block.next_step),
        )
        for block in blocks
        if block.next_step
    ]


def _charts(blocks: Sequence[BlockSummaryOut], words: Wording) -> Part | None:
    panels: list[Panel] = []
    if any(block.verdict for block in blocks):
        panels.append(partial(_causes, blocks, words))
    if any(block.relative_flow_pct is not None and block.cud_pct is not None for block in blocks):
        panels.append(partial(_flow_against_uniformity, blocks, words))
    return chart(words, words("at_a_glance"), panels)


def _causes(blocks: Sequence[BlockSummaryOut], words: Wording, axes: Axes) -> None:
    verdicts = [block.verdict for block in blocks if block.verdict]
    counts = Counter[tuple[str, str]]((cause_name(each, words), each.urgency) for each in verdicts)
    names = list(dict.fromkeys(name for name, _ in counts))[::-1]
    starts = [0] * len(names)
    for urgency, (colour, _) in _STYLES.items():
        widths = [counts[name, urgency] for name in names]
        bars = axes.barh(range(len(names)), widths, left=starts, color=colour, height=0.6)
        starts = [start + width for start, width in zip(starts, widths, strict=True)]
    axes.bar_label(bars, list(map(str, starts)), fontsize=FONT_PT, padding=2)
    axes.set_yticks(range(len(names)), names)
    axes.locator_params(axis="x", integer=True)
    axes.set_xlim(0, 1.12 * max(starts))
    axes.grid(False)
    finish(axes, words("chart_causes"), words("blocks"), "")


def _flow_against_uniformity(blocks: Sequence[BlockSummaryOut], words: Wording, axes: Axes) -> None:
    for urgency, (colour, marker) in reversed(_STYLES.items()):
        points = [
            (block.cud_pct, block.relative_flow_pct)
            for block in blocks
            if block.urgency == urgency and None not in (block.cud_pct, block.relative_flow_pct)
        ]
        if points:
            x, y = zip(*points, strict=True)
            label = urgency_name(urgency, words)
            axes.plot(x, y, marker, color=colour, ms=3.5, alpha=0.8, mew=0, label=label)
    axes.set_xlim(min(80, axes.get_xlim()[0]), 100.5)
    axes.set_ylim(min(70, axes.get_ylim()[0]), max(105, axes.get_ylim()[1]))
    finish(axes, words("chart_flow_uniformity"), "CUD (%)", words("of_baseline"))


def _ranking(
    blocks: Sequence[BlockSummaryOut],
    outdated: Collection[UUID],
    zone: datetime.tzinfo,
    words: Wording,
) -> Part | None:
    headers = [words("block"), words("urgency"), "CUD (%)"]
    headers += [words("of_baseline"), words("trend"), words("limit_reached"), words("last_visit")]
    rows = (
        [
            doc.two_lines(
                block.name,
                " · ".join(filter(None, (block.station, block.crop, _cause(block, words)))),
            ),
            urgency_badge(block.urgency, words, block.id in outdated),
            words.number(block.block_cud_pct),
            words.number(block.relative_flow_pct),
            doc.sparkline(block.sparkline),
            _forecast(block, words),
            words.date(block.last_visit.measured_at.astimezone(zone).date())
            if block.last_visit
            else "",
        ]
        for block in blocks
    )
    return doc.table(headers, rows, "wlrrlll")


def _cause(block: BlockSummaryOut, words: Wording) -> str:
    return cause_name(block.verdict, words) if block.verdict and block.urgency != "ok" else ""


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
