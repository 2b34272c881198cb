"""Each emitter's own flow across hours of use, as in Pletsch's study."""

from collections.abc import Hashable, Mapping, Sequence

from evaluation.bench.emitters.readings import StepFlows
from evaluation.bench.emitters.results import (
    AgedEmitter,
    EmitterHistory,
    EmitterState,
    UseComparison,
)
from evaluation.clogging.parameters import CLOGGED_BELOW
from evaluation.notes import Note
from evaluation.units import rounded

_MOST_NAMED = 12


def emitter_histories(
    ages: Mapping[float | None, StepFlows], youngest: float | None
) -> list[EmitterHistory]:
    """The emitters at one pressure, each against its own flow in the youngest test.

    Only a name that occurs once in a test says which emitter it is, so others are left out. So
    is everything when no name recurs from one test to another.
    """
    names = list(dict.fromkeys(name for step in ages.values() for name in step.by_name))
    if len(names) == sum(len(step.by_name) for step in ages.values()):
        return []
    new_l_h = ages[youngest].by_name if youngest in ages else {}
    return [
        EmitterHistory(
            label,
            [
                _aged(hours, step.by_name.get(name), new_l_h.get(name))
                for hours, step in ages.items()
            ],
        )
        for name, label in zip(names, _labels(names), strict=True)
    ]


def followed_at(use: Sequence[UseComparison], pressure: float) -> UseComparison | None:
    """Among the pressures whose emitters were followed through most ages, the nearest to this."""
    followed = (step for step in use if step.emitters)
    return min(
        followed, key=lambda step: (-len(step.tests), abs(step.pressure - pressure)), default=None
    )


def emitters_finding(step: UseComparison | None, kpa_per_unit: float) -> Note:
    """Which emitters are plugged, clogged or unaccounted for in the oldest test at one pressure."""
    if step is None:
        return Note("bench.found_emitters_unnamed")
    last = [(each.emitter, each.tests[-1].state) for each in step.emitters]
    plugged, clogged, unpaired = (
        [name for name, state in last if state == each] for each in ("plugged", "clogged", None)
    )
    return Note(
        "bench.found_emitters",
        {
            "use_h": step.tests[-1].hours,
            "pressure_kpa": step.pressure * kpa_per_unit,
            "count": len(last) - len(unpaired),
            "limit_pct": 100 * CLOGGED_BELOW,
            "plugged": len(plugged),
            "plugged_names": _listed(plugged),
            "clogged": len(clogged),
            "clogged_names": _listed(clogged),
            "unpaired": len(unpaired),
            "unpaired_names": _listed(unpaired),
        },
    )


def _aged(hours: float | None, flow_l_h: float | None, new_l_h: float | None) -> AgedEmitter:
    relative_pct = 100 * flow_l_h / new_l_h if flow_l_h is not None and new_l_h else None
    state: EmitterState | None = "plugged" if flow_l_h == 0 else None
    if relative_pct:
        state = "clogged" if rounded(relative_pct) < 100 * CLOGGED_BELOW else "flowing"
    return AgedEmitter(hours, flow_l_h, relative_pct, state)


def _labels(names: Sequence[Hashable]) -> list[str]:
    """A sheet names an emitter by block, lateral and position. What all share is left out."""
    parts = [name if isinstance(name, tuple) else (name,) for name in names]
    shared = [len(set(column)) == 1 for column in zip(*(each[:-1] for each in parts), strict=False)]
    return [
        " · ".join(
            str(part)
            for index, part in enumerate(each)
            if part is not None and shared[index : index + 1] != [True]
        )
        for each in parts
    ]


def _listed(names: Sequence[str]) -> str:
    return ", ".join([*names[:_MOST_NAMED], *(["…"] if len(names) > _MOST_NAMED else [])])
