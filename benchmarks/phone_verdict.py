"""How often the phone's provisional verdict is the server's, on simulated seasons.

Run `python -m benchmarks.phone_verdict [SEASONS_OF_EACH_KIND]`. It prints the table of
docs/field-app.md.
"""

import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any, get_args

from benchmarks.worlds import Kind, World, simulate
from evaluation.clogging import History, Visit
from evaluation.field import Reading
from tests.support.provisional import both_verdicts

SEED = 2026
WORLDS = {
    "Pressure at each emitter": World(),
    "Inlet pressure only": World(gauges="inlet", exponent_given=True),
    "No pressures": World(gauges="none"),
    "Compensating, x not given": World(exponent=(0.0, 0.08)),
    "Noisy": World(visit_noise=(0.018, 0.028), reading_noise=0.03, manufacturing_cv=(0.03, 0.09)),
    "Readings missing, plan changed": World(missing_share=0.15, plan_changes=True),
}
_ACCIDENT_FROM_VISIT = 4


def _each(change: Callable[[Reading], dict[str, Any]], **fields: Any) -> Callable[[Visit], Visit]:
    def changed(visit: Visit) -> Visit:
        readings = [replace(r, **change(r)) for r in visit.readings]  # type: ignore[union-attr]
        return replace(visit, readings=readings, **fields)

    return changed


def _scaled(factor: float, lateral: str | None = None) -> Callable[[Reading], dict[str, Any]]:
    return lambda r: {"volume_ml": (r.volume_ml or 0) * factor ** (lateral in (None, r.lateral))}


ACCIDENTS = (
    _each(_scaled(0.7, "1/3")),
    _each(_scaled(0, "last")),
    _each(_scaled(0.73)),
    _each(_scaled(0.97), measured_by="Another"),
    _each(lambda r: {"pressure_kpa": (r.pressure_kpa or 0) * 1.1}),
    _each(lambda r: {"pressure_kpa": (r.pressure_kpa or 0) / 100}),
    _each(lambda r: {"volume_ml": 5 * round((r.volume_ml or 0) / 30), "duration_s": 20}),
    _each(lambda _: {}, plugged_count=24, inspected_count=200),
    _each(lambda _: {}, filter_loss_kpa=40),
)
"""A weak lateral, a dry one, a sudden loss, another person, another gauge, bar, small catches,
plugs seen only on foot, and a filter that has become dirty."""


@dataclass(frozen=True)
class Agreement:
    """`missed` counts `ok` on the phone where the server says `act` with a tenth lost."""

    visits: int
    same_urgency_pct: float
    same_cause_pct: float
    missed: int


def with_accidents(each: int) -> list[History]:
    """Steady seasons of known nominal flow, in which something goes wrong part of the way."""
    seasons = simulate(World(visits=8), ("steady",), each * len(ACCIDENTS), SEED)
    histories = []
    for season, accident in zip(seasons, ACCIDENTS * each, strict=True):
        visits = season.history.visits
        first: Sequence[Reading] = visits[0].readings  # type: ignore[assignment]
        nominal_l_h = fmean(0.03 * (reading.volume_ml or 0) for reading in first)
        settings = replace(
            season.history.settings, nominal_flow_l_h=nominal_l_h, nominal_pressure_kpa=90
        )
        earlier = (replace(visit, filter_loss_kpa=15) for visit in visits[:_ACCIDENT_FROM_VISIT])
        later = map(accident, visits[_ACCIDENT_FROM_VISIT:])
        histories.append(History([*earlier, *later], settings))
    return histories


def of_every_kind(world: World, each: int) -> list[History]:
    """Seasons that are clean, starved, worn, clogging and treated."""
    return [season.history for season in simulate(world, get_args(Kind), each, SEED)]


def agreement(histories: Iterable[History]) -> Agreement:
    """Causes are compared where both say to act."""
    judged = [
        (point.verdict, phone["verdict"], point.relative_flow_pct or 100)
        for season in both_verdicts(histories)
        for point, phone in season
    ]
    urgent = [(s, p) for s, p, _ in judged if s.urgency == p["urgency"] == "act"]
    return Agreement(
        len(judged),
        100 * fmean(server.urgency == phone["urgency"] for server, phone, _ in judged),
        100 * fmean(server.causes[0] == phone["causes"][0] for server, phone in urgent),
        sum(s.urgency == "act" and p["urgency"] == "ok" and pct <= 90 for s, p, pct in judged),
    )


def main() -> None:
    each = int(sys.argv[1]) if sys.argv[1:] else 10
    sets = {name: of_every_kind(world, each) for name, world in WORLDS.items()}
    print("| Seasons | Visits | Same urgency | Same first cause | Missed |\n|---|--:|--:|--:|--:|")
    for name, histories in (sets | {"Accidents of field work": with_accidents(each)}).items():
        found = agreement(histories)
        shares = f"{found.same_urgency_pct:.1f} % | {found.same_cause_pct:.1f} %"
        print(f"| {name} | {found.visits} | {shares} | {found.missed} |")


if __name__ == "__main__":
    main()
