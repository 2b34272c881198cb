"""Trends as text: the verdict first, then the figures."""

from collections.abc import Sequence
from dataclasses import replace

from api.cli.common.output import number, printable, table
from api.cli.verdict.text import ENGLISH, print_needy, print_tally, print_verdict, say
from api.reports.statement import Statement, cause_name, neediest_first, present, urgency_name
from evaluation.clogging import Point, Trend, VisitComparison
from evaluation.notes import text
from evaluation.units import format_number

Block = tuple[str | None, Trend, VisitComparison | None]

# Beyond this many blocks, every visit of every block is more than anyone reads.
_MOST_BLOCKS_IN_FULL = 5


def in_full(blocks: int, detail: bool) -> bool:
    """Whether each block's whole verdict and its visits are printed."""
    return detail or blocks <= _MOST_BLOCKS_IN_FULL


def print_blocks(blocks: Sequence[Block], detail: bool) -> None:
    """Every block, the neediest first."""
    ranked = sorted(blocks, key=lambda block: neediest_first(block[1]))
    latest = [(name or "-", present(trend)) for name, trend, _ in ranked]
    if len(ranked) > 1:
        statements = [(f"Block {name}", Statement.of(point)) for name, point in latest]
        print_tally([statement for _, statement in statements])
        if not in_full(len(ranked), detail):
            print_needy(statements)
        _print_summary(latest)
    if not in_full(len(ranked), detail):
        return
    for block in ranked:
        if len(ranked) > 1:
            print()
        _print_block(*block, detail, tallied=len(ranked) > 1)


def _print_summary(latest: Sequence[tuple[str, Point]]) -> None:
    points = [point for _, point in latest]
    print()
    _print_filled(
        {
            "Block": [name for name, _ in latest],
            "Verdict": [urgency_name(point.verdict.urgency, ENGLISH) for point in points],
            "Cause": [cause_name(point.verdict, ENGLISH) for point in points],
            "Last visit": [_when(point) for point in points],
            # At the baseline it is 100 % by definition, which would read as a clean bill of health.
            "Relative %": [number(None if p.baseline else p.relative_flow_pct) for p in points],
            "Nominal %": [number(point.nominal_flow_pct) for point in points],
            "Block CUD %": [number(point.block_cud_pct) for point in points],
            "Service life": [_service_life(point) for point in points],
            "Next visit": [_next_visit(point) for point in points],
        },
        left=3,
    )
    if new := sum(point.baseline for point in points):
        print(
            f"\nOnly the baseline was measured in {new}, and a loss of flow needs a second visit."
        )


def _print_block(
    name: str | None, trend: Trend, compared: VisitComparison | None, detail: bool, tallied: bool
) -> None:
    """The present state in words, then a line for each visit."""
    if name is not None:
        heading = f"Block {printable(name)}"
        print(f"{heading}\n{'=' * len(heading)}")
    latest = present(trend)
    statement = Statement.of(latest)
    if statement.urgency != "ok" and latest.n:
        # Where there is a fault and no forecast, this says why there is none.
        statement = replace(statement, service_life=latest.forecast_note)
    print_verdict(statement, tallied)
    print()
    _print_visits(trend, compared)
    for effect in trend.treatments:
        when = effect.date.isoformat() if effect.date else f"{_hours(effect.hours)} h"
        print()
        say(f"{text(f'clogging.treatment_{effect.kind}')}, {when}: {effect.finding.text()}")
    if compared:
        print()
        anova = compared.comparison
        say(f"{compared.finding.text()} F = {number(anova.f, 2)}, p = {anova.p_value:.2g}.")
    if detail:
        _print_positions(trend)


def _print_visits(trend: Trend, compared: VisitComparison | None) -> None:
    points = trend.points
    letters = dict(zip(compared.keys, compared.comparison.letters, strict=True)) if compared else {}
    columns = {
        "Date": [point.date.isoformat() if point.date else "-" for point in points],
        "Hours": [_hours(point.hours) for point in points],
        "Verdict": [urgency_name(point.verdict.urgency, ENGLISH) for point in points],
        "kPa": [number(point.pressure_kpa, 0) for point in points],
        "L/h": [number(point.mean_flow_l_h, 2) for point in points],
        "Tukey": [letters.get(point.key, "-") for point in points],
        "Relative %": [number(point.relative_flow_pct) for point in points],
        "Nominal %": [number(point.nominal_flow_pct) for point in points],
        "CUD %": [number(point.cud_pct) for point in points],
        "Block CUD %": [number(point.block_cud_pct) for point in points],
        "CUC %": [number(point.cuc_pct) for point in points],
        "Clogged %": [number(point.clogged_pct) for point in points],
        "Plugged %": [number(point.plugged_pct) for point in points],
        "Clogging alarm": ["baseline" if point.baseline else _alarm(point) for point in points],
        "Service life": [_service_life(point) for point in points],
    }
    if columns["Block CUD %"] == columns["CUD %"]:
        del columns["Block CUD %"]
    _print_filled(columns, left=1)


def _print_filled(columns: dict[str, list[str]], left: int) -> None:
    filled = {header: cells for header, cells in columns.items() if set(cells) != {"-"}}
    table(list(filled), list(zip(*filled.values(), strict=True)), left)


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


def _hours(hours: float | None) -> str:
    return "-" if hours is None else format_number(hours, 1, trim=True)


def _when(point: Point) -> str:
    if point.hours is not None:
        return f"{_hours(point.hours)} h"
    return point.date.isoformat() if point.date else "-"


def _alarm(point: Point) -> str:
    return "YES" if point.clogging_alarm else "no"


def _next_visit(point: Point) -> str:
    verdict = point.verdict
    return str(verdict.next_visit or f"in {verdict.next_visit_days} days")


def _service_life(point: Point) -> str:
    if point.service_life is None:
        return "-"
    forecast = point.service_life.forecast
    limit = "CUD" if point.service_life.limit == "uniformity" else "flow"
    if forecast.hours is None:
        at, interval = str(forecast.date), f"{forecast.date_low} to {forecast.date_high or 'never'}"
    else:
        high = "never" if forecast.high is None else number(forecast.high, 0)
        at, interval = f"{number(forecast.hours, 0)} h", f"{number(forecast.low, 0)} to {high}"
    return f"{limit}: {at} ({'passed' if forecast.reached else interval})"
