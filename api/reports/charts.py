"""Charts as SVG. Only labels of our own go into them, never a name that a user typed."""

from __future__ import annotations

import datetime
import io
import threading
from collections.abc import Callable, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

from api.reports.document import Part, picture
from api.reports.wording import Wording
from evaluation.units import format_number

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Panel = Callable[["Axes"], None]
"""Draws one of a chart's side-by-side plots."""

ACCENT, WARM, BLUE, GREY = "#0b6b5d", "#b5470f", "#2f6db3", "#52615e"
FONT_PT = 7
_WIDTH_IN = 7.0
# Shape as well as colour tells series apart, in print and to every eye.
_STYLES = ((ACCENT, "o", "-"), (WARM, "s", "--"), (BLUE, "^", "-."), (GREY, "D", ":"))
# Figures are our own, but Matplotlib's font cache is shared between threads.
_DRAWING = threading.Lock()


def chart(words: Wording, alt: str, panels: Sequence[Panel], height_in: float = 2.3) -> Part | None:
    """Draw panels side by side, across the page."""
    if not panels:
        return None
    with _DRAWING:
        # Half a second and 30 MB, which a server that makes no report need never spend.
        from matplotlib import rc_context
        from matplotlib.figure import Figure

        figure = Figure(figsize=(_WIDTH_IN, height_in), layout="constrained")
        for axes, draw in zip(
            figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True
        ):
            _prepare(axes, words)
            draw(axes)
        svg = io.StringIO()
        with rc_context({"svg.fonttype": "none"}):  # labels stay text, which can be selected
            figure.savefig(svg, format="svg", metadata={"Date": None})
    return picture(svg.getvalue(), alt)


def plot_series(
    axes: Axes, series: Sequence[tuple[str, Sequence[float], Sequence[float]]], marks: bool = True
) -> None:
    """Lines, each with its label, x values and y values."""
    for (label, x, y), (colour, marker, dashes) in zip(series, cycle(_STYLES)):
        axes.plot(
            x, y, dashes, label=label, color=colour, marker=marker if marks else "", ms=3, lw=1.1
        )


def finish(axes: Axes, title: str, x_label: str, y_label: str, legend_columns: int = 4) -> None:
    """Add the titles, and a legend under the plot where there is anything to tell apart."""
    axes.set_title(title, loc="left", fontsize=FONT_PT + 1, fontweight="bold")
    axes.set_xlabel(x_label, fontsize=FONT_PT)
    axes.set_ylabel(y_label, fontsize=FONT_PT)
    if axes.get_legend_handles_labels()[0]:
        axes.legend(
            fontsize=FONT_PT - 0.5,
            frameon=False,
            ncols=legend_columns,
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            borderaxespad=4,
            columnspacing=1,
        )


def label_days(axes: Axes, words: Wording) -> None:
    """Show an x axis of `date.toordinal()` values as dates."""
    last = datetime.date.max.toordinal()

    def label(day: float, _: float) -> str:
        return words.date(datetime.date.fromordinal(min(last, max(1, round(day)))))

    axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    axes.xaxis.set_major_formatter(label)


def _prepare(axes: Axes, words: Wording) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", color="#e3e8e7", lw=0.5)
    axes.set_axisbelow(True)
    axes.tick_params(labelsize=FONT_PT - 0.5, length=2)
    axes.locator_params(nbins=5)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(
            lambda value, _: format_number(value, 3, words.language, trim=True)
        )
