"""Error rates of the clogging alarm, the forecast and the diagnosis on simulated seasons.

Run `python -m benchmarks.seasons [SEASONS_OF_EACH_KIND]`. It prints the tables of
docs/clogging.md.
"""

import math
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import fmean, median

from benchmarks.worlds import CLEAN, CLOGGING, Kind, Season, World, simulate
from evaluation.clogging import Cause, Forecast, Trend, track_blocks

SEED = 2025
ORDINARY = World()
NOISY = World(visit_noise=(0.018, 0.028), reading_noise=0.03, manufacturing_cv=(0.03, 0.09))
COMPENSATING = World(exponent=(0.0, 0.08))
WORLDS = {
    "Ordinary": ORDINARY,
    "Noisy": NOISY,
    "Other emitters at every visit": World(resampled_share=1),
    "Uneven emitters, CV 10 to 15 %": World(manufacturing_cv=(0.1, 0.15)),
    "Uneven intervals, 15 % missing, plan changed": World(
        interval_h=(30, 170), missing_share=0.15, plan_changes=True
    ),
    "Compensating, x given": replace(COMPENSATING, exponent_given=True),
    "Compensating, x not given": COMPENSATING,
    "x from 0.3 to 0.8, not given": World(exponent=(0.3, 0.8)),
    "Inlet pressure only": World(gauges="inlet"),
    "No pressures, steady supply": World(gauges="none"),
    "Exponential loss": World(course="exponential"),
    "S-shaped loss": World(course="s-curve"),
    "Curvature from 0.7 to 3": World(curvature=(0.7, 3.0)),
    "Clogging that slows, curvature 0.4 to 0.7": World(curvature=(0.4, 0.7)),
}
TRUE_CAUSE: dict[Kind, Cause] = {
    "steady": "none",
    "even": "even_clogging",
    "ends": "end_clogging",
    "plugs": "scattered_plugs",
    "starved": "low_pressure",
    "spread": "pressure_spread",
    "worn": "wear_or_leaks",
}

Judged = Sequence[tuple[Season, Trend]]


@dataclass(frozen=True)
class Score:
    """Shares are in percent. Forecasts are scored at the first visit with a tenth lost."""

    false_seasons_pct: float
    caught_pct: float
    median_loss_pct: float
    median_gradual_loss_pct: float
    coverage_pct: float
    median_error_h: float
    median_width_h: float
    coverage_of_all_pct: float


def judge(seasons: Sequence[Season]) -> Judged:
    """Follow each season's block."""
    return list(zip(seasons, track_blocks([season.history for season in seasons]), strict=True))


def score(judged: Judged) -> Score:
    """A missing forecast counts as a miss, and one with no upper end as infinitely wide."""
    false, caught, losses, covered, errors, widths = [], [], [], [], [], []
    gradual = []
    every_forecast = [
        _covers(point.forecast, season.limit_h)
        for season, trend in judged
        for point, loss in zip(trend.points, season.losses, strict=True)
        if season.limit_h is not None and point.forecast is not None and 0 < loss < 0.25
    ]
    for season, trend in judged:
        alarms = [point.clogging_alarm for point in trend.points]
        if season.kind in CLEAN:
            false.append(any(alarms))
            continue
        due = _first_past(season, 0.1)
        if due is None:
            continue
        true_alarms = (i for i, alarm in enumerate(alarms) if alarm and season.losses[i] > 0)
        first = next(true_alarms, len(alarms))
        caught.append(first <= due)
        losses.append(season.losses[min(first, len(alarms) - 1)])
        if season.limit_h is not None:
            gradual.append(losses[-1])
            said = trend.points[due].forecast
            at, low, high = (said.hours, said.low, said.high) if said else (None, None, None)
            covered.append(said is not None and _covers(said, season.limit_h))
            errors.append(abs((at or math.inf) - season.limit_h))
            widths.append((high or math.inf) - (low or 0))
    return Score(
        100 * fmean(false or [math.nan]),
        100 * fmean(caught or [math.nan]),
        100 * median(losses or [math.nan]),
        100 * median(gradual or [math.nan]),
        100 * fmean(covered or [math.nan]),
        median(errors or [math.nan]),
        median(widths or [math.nan]),
        100 * fmean(every_forecast or [math.nan]),
    )


def causes_named(judged: Judged) -> dict[Kind, Counter[Cause]]:
    """The cause given once flow has moved by a tenth or pressure by a quarter; else the last."""
    named: dict[Kind, Counter[Cause]] = {}
    for season, trend in judged:
        visit = _first_past(season, 0.1) if season.kind in (*CLOGGING, "worn") else -1
        if season.kind == "starved":
            visit = next((i for i, supply in enumerate(season.supplies) if supply <= 0.75), None)
        if visit is not None:
            named.setdefault(season.kind, Counter())[trend.points[visit].diagnosis.cause] += 1
    return named


def plug_coverage_pct(judged: Judged) -> float:
    """Forecasts at a tenth lost to plugs, against the midpoint of the visits around the limit."""
    covered = []
    for season, trend in judged:
        due, passed = _first_past(season, 0.1), _first_past(season, 0.25)
        if due is not None and passed is not None and due < passed:
            said = trend.points[due].forecast
            limit_h = fmean(point.hours or 0 for point in trend.points[passed - 1 : passed + 1])
            covered.append(said is not None and _covers(said, limit_h))
    return 100 * fmean(covered)


def cleared_pct(judged: Judged) -> tuple[float, float]:
    """Of alarms before a full recovery: those off at the next visit, and those on again later."""
    cleared, back = [], []
    for season, trend in judged:
        after = season.treated_before
        if after and after < len(trend.points) and trend.points[after - 1].clogging_alarm:
            alarms = [point.clogging_alarm for point in trend.points[after:]]
            cleared.append(not alarms[0])
            back.append(not alarms[0] and any(alarms))
    return 100 * fmean(cleared), 100 * fmean(back)


def _covers(forecast: Forecast, limit_h: float) -> bool:
    return (forecast.low or 0) <= limit_h <= (forecast.high or math.inf)


def _first_past(season: Season, change: float) -> int | None:
    return next((i for i, loss in enumerate(season.losses) if abs(loss) >= change), None)


def _row(cells: Iterable[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def _head(*cells: str) -> None:
    print()
    _row(cells)
    _row(["---"] * len(cells))


def _print_alarms(each: int) -> None:
    _head(
        "Seasons",
        "False alarm, %",
        "Caught by 10 % loss, %",
        "Median loss at alarm, %",
        "The same, gradual losses only, %",
        "Interval covers, %",
        "Median error, h",
        "Median width, h",
        "All intervals cover, %",
    )
    for name, world in WORLDS.items():
        # Without a gauge, a failing supply cannot be told from clogging: it is measured apart.
        clean = ("steady",) * 3 if world.gauges == "none" else CLEAN
        seasons = simulate(world, clean + CLOGGING, each, SEED)
        found = vars(score(judge(seasons))).items()
        _row([name, *(f"{value:.{0 if key.endswith('_h') else 1}f}" for key, value in found)])


def _print_false_alarms(each: int) -> None:
    _head("Clean blocks", "False alarm, %")
    cases: dict[str, tuple[World, Kind]] = {
        "Compensating, swinging pressure, x given": (WORLDS["Compensating, x given"], "swinging"),
        "Compensating, swinging pressure, x not given": (COMPENSATING, "swinging"),
        "No pressures, swinging supply": (World(gauges="none"), "swinging"),
        "No pressures, failing supply": (World(gauges="none"), "starved"),
        "52 visits, steady": (World(visits=52), "steady"),
    }
    for name, (world, kind) in cases.items():
        seasons = simulate(world, (kind,), 3 * each, SEED)
        _row([name, f"{score(judge(seasons)).false_seasons_pct:.1f}"])


def _print_causes(name: str, world: World, each: int) -> None:
    causes: list[Cause] = [*TRUE_CAUSE.values(), "undetermined"]
    _head(f"{name}: truth", "Seasons", *causes)
    named = causes_named(judge(simulate(world, tuple(TRUE_CAUSE), each, SEED)))
    for kind, counts in named.items():
        shares = (f"{100 * counts[cause] / counts.total():.0f}" for cause in causes)
        _row([TRUE_CAUSE[kind], counts.total(), *shares])
    cleared, back = cleared_pct(judge(simulate(world, ("treated",), each, SEED)))
    print(f"\nAfter a full recovery: {cleared:.1f} % clear at the next visit, {back:.1f} % return.")


def main(each: int = 200) -> None:
    print(f"{each} seasons of each kind.")
    _print_alarms(each)
    _print_false_alarms(each)
    _print_causes("Ordinary", ORDINARY, each)
    _print_causes("Noisy", NOISY, each)
    plugging = judge(simulate(World(visits=30), ("plugs",), each, SEED))
    print(f"\nScattered plugs: {plug_coverage_pct(plugging):.1f} % of intervals cover.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:2]))
