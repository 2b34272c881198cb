"""Trends as text: the finding first, then the figures."""

import re
import textwrap
from collections.abc import Sequence

from api.cli.common.output import number, printable, table
from evaluation.clogging import Point, Trend, VisitComparison
from evaluation.notes import text
from evaluation.units import format_number

_WIDTH = 96


def print_summary(names: Sequence[str | None], trends: Sequence[Trend]) -> None:
    """One line a block: alarms first, and within them the lowest flow."""
    latest = [
        (name, trend.latest or trend.points[-1]) for name, trend in zip(names, trends, strict=True)
    ]
    latest.sort(key=lambda block: _urgency(block[1]))
    alarms = sum(point.clogging_alarm for _, point in latest)
    print(f"Clogging alarm in {alarms} of {len(latest)} blocks.")
    if new := sum(point.baseline for _, point in latest):
        print(f"Only the baseline was measured in {new}, and an alarm needs a second visit.")
    print()
    table(
        ["Block", "Finding", "Last visit", "Relative flow %", "CUD %", "Alarm", "Limit reached"],
        [
            [
                name or "-",
                text(f"clogging.cause_{point.diagnosis.cause}"),
                _when(point),
                number(point.relative_flow_pct),
                number(point.cud_pct),
                _alarm(point),
                _limit(point),
            ]
            for name, point in latest
        ],
        left=2,
    )


def print_block(
    name: str | None, trend: Trend, compared: VisitComparison | None, detail: bool
) -> None:
    """The present state in words, then a line for each visit."""
    if name is not None:
        heading = f"Block {printable(name)}"
        print(f"\n{heading}\n{'=' * len(heading)}")
    latest = trend.latest or trend.points[-1]
    _say(latest.diagnosis.finding.text())
    for note in latest.diagnosis.evidence:
        _say(note.text(), "  - ")
    _say(latest.forecast_note.text())
    _say(latest.diagnosis.next_step.text(), "Next: ")
    print()
    _print_visits(trend, compared)
    for effect in trend.treatments:
        when = effect.date.isoformat() if effect.date else f"{_hours(effect.hours)} h"
        print()
        _say(f"{text(f'clogging.treatment_{effect.kind}')}, {when}: {effect.finding.text()}")
    if compared:
        print()
        anova = compared.comparison
        _say(f"{compared.finding.text()} F = {number(anova.f, 2)}, p = {anova.p_value:.2g}.")
    if detail:
        _print_positions(trend)


def _print_visits(trend: Trend, compared: VisitComparison | None) -> None:
    points = trend.points
    letters = dict(zip(compared.keys, compared.comparison.letters, strict=True)) if compared else {}
    columns = {
        "Date": [point.date.isoformat() if point.date else "-" for point in points],
        "Hours": [_hours(point.hours) for point in points],
        "kPa": [number(point.pressure_kpa, 0) for point in points],
        "L/h": [number(point.mean_flow_l_h, 2) for point in points],
        "Tukey": [letters.get(point.key, "-") for point in points],
        "Relative %": [number(point.relative_flow_pct) for point in points],
        "Nominal %": [number(point.nominal_flow_pct) for point in points],
        "CUD %": [number(point.cud_pct) for point in points],
        "CUC %": [number(point.cuc_pct) for point in points],
        "Clogged %": [number(point.clogged_pct) for point in points],
        "Plugged %": [number(point.plugged_pct) for point in points],
        "Alarm": ["baseline" if point.baseline else _alarm(point) for point in points],
        "Limit reached": [_limit(point) for point in points],
    }
    filled = {header: cells for header, cells in columns.items() if set(cells) != {"-"}}
    table(list(filled), list(zip(*filled.values(), strict=True)))


def _print_positions(trend: Trend) -> None:
    print("\nRelative flow of each position, %:\n")
    whens = (_when(point) for point in trend.points)
    table(
        ["Lateral", "Emitter", *whens],
        [
            [place.lateral or "-", place.emitter or "-", *map(number, place.relative_flow_pct)]
            for place in trend.positions
        ],
        left=2,
    )


def _say(words: str, lead: str = "") -> None:
    # A figure stays on one line with its unit.
    words = re.sub(r"(?<=\d) (?=%|h\b)", "\0", words)
    wrapped = textwrap.fill(words, _WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))
    print(wrapped.replace("\0", " "))


def _urgency(point: Point) -> tuple[bool, bool, float, float]:
    healthy = point.diagnosis.cause == "none"
    return not point.clogging_alarm, healthy, point.relative_flow_pct or 0, point.cud_pct or 0


def _hours(hours: float | None) -> str:
    return "-" if hours is None else format_number(hours, 1, trim=True)


def _when(point: Point) -> str:
    if point.hours is not None:
        return f"{_hours(point.hours)} h"
    return point.date.isoformat() if point.date else "-"


def _alarm(point: Point) -> str:
    return "YES" if point.clogging_alarm else "no"


def _limit(point: Point) -> str:
    forecast = point.forecast
    if forecast is None:
        return "-"
    if forecast.hours is None:
        at, interval = str(forecast.date), f"{forecast.date_low} to {forecast.date_high or 'never'}"
    else:
        high = "never" if forecast.high is None else number(forecast.high, 0)
        at, interval = f"{number(forecast.hours, 0)} h", f"{number(forecast.low, 0)} to {high}"
    return f"{at} (passed)" if forecast.reached else f"{at} ({interval})"
