"""The four sampling plans: which emitters of a block are measured."""

from collections.abc import Collection
from typing import Literal

from evaluation.field.positions import FIRST, LAST, fractions_along

PlanName = Literal["keller_karmeli", "every_lateral", "deniculi", "free"]
Place = tuple[str, str]
"""A lateral's position and an emitter's position on it."""

PLAN_NAMES: tuple[PlanName, ...] = ("keller_karmeli", "every_lateral", "deniculi", "free")
DEFAULT_PLAN: PlanName = "keller_karmeli"

THIRDS = (FIRST, "1/3", "2/3", LAST)
SEVENTHS = (FIRST, "1/7", "2/7", "3/7", "4/7", "5/7", "6/7", LAST)

# A free plan is warned about gaps only if at least this share of its grid was measured.
_FULL_ENOUGH = 0.75


def plan_places(plan: PlanName, laterals: int = 4) -> tuple[Place, ...]:
    """The places a plan measures, lateral by lateral. Only `every_lateral` uses `laterals`.

    Keller and Karmeli take the first, 1/3, 2/3 and last emitters on four laterals placed likewise.
    Denículi takes eight emitters, a seventh apart, on those laterals. Prado, Nunes and Tinos take
    the four emitters on every lateral.

    >>> [len(plan_places(plan, laterals=6)) for plan in PLAN_NAMES]
    [16, 24, 32, 0]
    """
    if plan == "free":
        return ()
    if plan == "every_lateral":
        return _grid([str(number + 1) for number in range(laterals)], THIRDS)
    return _grid(THIRDS, SEVENTHS if plan == "deniculi" else THIRDS)


def match_plan(
    places: Collection[Place], declared: PlanName | None = None
) -> tuple[PlanName, tuple[Place, ...]]:
    """The plan that distinct `places` follow, and those of its places that they lack.

    A declared plan is believed only when the places fit it. Undeclared, a plan is recognised
    when more than half of it was measured.

    >>> match_plan(plan_places("keller_karmeli")[:-1])
    ('keller_karmeli', (('last', 'last'),))
    """
    if declared == "free" or not places:
        return "free", ()
    laterals = list(fractions_along(lateral for lateral, _ in places))
    emitters = list(fractions_along(emitter for _, emitter in places))
    grids: dict[PlanName, tuple[Collection[str], Collection[str]]] = {
        "keller_karmeli": (THIRDS, THIRDS),
        "deniculi": (THIRDS, SEVENTHS),
        "every_lateral": (laterals, THIRDS),
    }
    visited = set(places)
    for plan in sorted(grids, key=lambda name: name != declared):
        rows, columns = grids[plan]
        fits = set(laterals) <= set(rows) and set(emitters) <= set(columns)
        if fits and (plan == declared or 2 * len(visited) > len(rows) * len(columns)):
            return plan, tuple(place for place in _grid(rows, columns) if place not in visited)
    if len(visited) >= _FULL_ENOUGH * len(laterals) * len(emitters):
        return "free", tuple(place for place in _grid(laterals, emitters) if place not in visited)
    return "free", ()


def _grid(laterals: Collection[str], emitters: Collection[str]) -> tuple[Place, ...]:
    return tuple((lateral, emitter) for lateral in laterals for emitter in emitters)
