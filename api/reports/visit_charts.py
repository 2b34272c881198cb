"""One evaluation's charts: flow along the laterals, the adequacy curves and the sweep."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from api.reports import document as doc
from api.reports.charts import ACCENT, GREY, WARM, Panel, chart, finish, plot_series
from api.reports.document import Part
from api.reports.wording import Wording
from evaluation.field import Details, overlay_adequacy
from evaluation.field.overlay import AdequacyOverlay

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_NAMED_LATERALS = 4
_MOST_LATERALS = 40
_MOST_TICKS = 8


def visit_charts(details: Details, words: Wording) -> Part | None:
    panels: list[Panel] = []
    if sum(line.n > 0 for line in details.positions) > 1:
        panels.append(partial(_along_laterals, details, words))
    if len(details.curve) > 1:
        panels += [partial(_adequacy, details, words), partial(_sweep, details, words)]
    return chart(words, words("charts_alt"), panels, height_in=2.45)


def overlay_parts(titles: Sequence[str], pair: Sequence[Details], words: Wording) -> list[Part]:
    """Two evaluations' adequacy curves on one chart. Their titles stay out of the drawing."""
    overlay, title = overlay_adequacy(*pair), words("field.overlay_title")
    panels = [partial(_overlaid, overlay, words)] if overlay.points else []
    return doc.section(
        title,
        doc.facts(zip((words("overlay_first"), words("overlay_second")), titles, strict=True)),
        doc.paragraph(words.note(overlay.finding)),
        chart(words, title, panels),
        *(doc.paragraph(words.note(remark), small=True) for remark in overlay.remarks),
    )


def _overlaid(overlay: AdequacyOverlay, words: Wording, axes: Axes) -> None:
    edges = [0, *(point.area_pct for point in overlay.points)]
    for order, colour, dashes in (("first", ACCENT, "-"), ("second", WARM, "--")):
        supplies_pct = [getattr(point, f"{order}_supply_pct") for point in overlay.points]
        label = words(f"overlay_{order}")
        axes.stairs(supplies_pct, edges, baseline=None, color=colour, ls=dashes, label=label)
    axes.axhline(100, color=GREY, ls=":", lw=1, label=words("required"))
    axes.set(xlim=(0, 100), ylim=(0, 1.1 * axes.get_ylim()[1]))
    finish(axes, words("chart_adequacy"), words.header("area", "pct"), words("share_of_need"))


def _along_laterals(details: Details, words: Wording, axes: Axes) -> None:
    along = {line.position: line.along for line in details.positions}
    points: dict[str | None, list[tuple[float, float]]] = {}
    for each in details.emitters:
        if each.flow_l_h is not None and each.emitter is not None:
            point = (along[each.emitter], words.convert(each.flow_l_h, "l_h"))
            points.setdefault(each.lateral, []).append(point)
    series = []
    for line in details.laterals:
        if ordered := sorted(points.get(line.position, ())):
            x, y = zip(*ordered, strict=True)
            series.append((f"{words('lateral')} {words.position('lateral', line.position)}", x, y))
    if 0 < len(series) <= _MOST_NAMED_LATERALS:
        plot_series(axes, series)
    else:
        for _, x, y in series if len(series) <= _MOST_LATERALS else ():
            axes.plot(x, y, color=GREY, alpha=0.35, lw=0.6)
        means = [line for line in details.positions if line.mean_flow_l_h is not None]
        flows = [words.convert(line.mean_flow_l_h or 0, "l_h") for line in means]
        plot_series(axes, [(words("field.name_mean_flow"), [line.along for line in means], flows)])
    ticks = details.positions[:: -(-len(details.positions) // _MOST_TICKS)]
    labels = [words.position("emitter", line.position) for line in ticks]
    axes.set_xticks([line.along for line in ticks], labels, fontsize=6.5 if len(ticks) < 6 else 5)
    axes.set_ylim(0, 1.15 * axes.get_ylim()[1])
    finish(axes, words("chart_laterals"), words("emitter"), words.header("flow", "l_h"), 2)


def _adequacy(details: Details, words: Wording, axes: Axes) -> None:
    required_l = details.result.required_l
    need = 100 if required_l is None else words.convert(required_l, "l")
    edges = [0, *(point.area_pct for point in details.curve)]
    applied = [need * point.supply_pct / 100 for point in details.curve]
    axes.stairs(
        [min(need, volume) for volume in applied], edges, fill=True, color=ACCENT, alpha=0.15
    )
    axes.stairs(applied, edges, baseline=None, color=ACCENT, lw=1.1, label=words("applied"))
    axes.axhline(need, color=WARM, ls="--", lw=1, label=words("required"))
    axes.set(xlim=(0, 100), ylim=(0, 1.15 * max(need, applied[0])))
    y_label = words("share_of_need") if required_l is None else words.header("volume", "l")
    finish(axes, words("chart_adequacy"), words.header("area", "pct"), y_label, 2)


def _sweep(details: Details, words: Wording, axes: Axes) -> None:
    required_l = details.result.required_l
    need = 100 if required_l is None else words.convert(required_l, "l")
    x = [need * point.required_pct / 100 for point in details.sweep]
    series = [
        (
            words(f"field.short_{name}"),
            x,
            [getattr(point, f"{name}_pct") for point in details.sweep],
        )
        for name in ("ea", "percolation", "es")
    ]
    plot_series(axes, series, marks=False)
    axes.axvline(need, color=GREY, lw=0.6)
    axes.set(xlim=(0, x[-1]), ylim=(0, 104))
    x_label = words("need_of_mean") if required_l is None else words.header("required_volume", "l")
    finish(axes, words("chart_sweep"), x_label, "%", 3)
