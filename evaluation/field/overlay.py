"""Two evaluations' adequacy curves on one pair of axes."""

from bisect import bisect_left
from dataclasses import dataclass

from evaluation.field.details import Details
from evaluation.notes import Note

_RUN = ("required_l", "run_time_h")


@dataclass(frozen=True, slots=True)
class OverlayPoint:
    """In each evaluation, `area_pct` of the emitters deliver at least this share of its need."""

    area_pct: float
    first_supply_pct: float
    second_supply_pct: float


@dataclass(frozen=True, slots=True)
class AdequacyOverlay:
    points: tuple[OverlayPoint, ...]
    """One for each step of either curve. Empty when either evaluation has no curve."""
    finding: Note
    remarks: tuple[Note, ...]
    """What the curves hide, or what keeps them from being alike."""


def overlay_adequacy(first: Details, second: Details) -> AdequacyOverlay:
    """Lay two adequacy curves over each other, each as a share of its own required volume.

    >>> from evaluation.field import Conditions, Reading, analyse
    >>> run = Conditions(required_l=8, run_time_h=4)
    >>> new, used = ([Reading(flow_l_h=q) for q in flows] for flows in ((2, 2), (2, 1)))
    >>> overlay_adequacy(analyse(new, run), analyse(used, run)).points[-1]
    OverlayPoint(area_pct=100.0, first_supply_pct=100.0, second_supply_pct=50.0)
    """
    if not (first.curve and second.curve):
        return AdequacyOverlay((), Note("field.overlay_none"), ())
    areas_pct = sorted({point.area_pct for point in (*first.curve, *second.curve)})
    points = (OverlayPoint(at, supply_at(first, at), supply_at(second, at)) for at in areas_pct)
    finding = Note("field.overlay", _both(first, second, "adequate_area_pct", "ea_pct", "es_pct"))
    remarks = []
    if not first.result.basis == second.result.basis == "run_time":
        remarks.append(Note("field.overlay_own_mean", _both(first, second, "mean_flow_l_h")))
    else:
        runs = _both(first, second, *_RUN)
        if any(runs[f"first_{each}"] != runs[f"second_{each}"] for each in _RUN):
            remarks.append(Note("field.overlay_other_runs", runs))
    return AdequacyOverlay(tuple(points), finding, tuple(remarks))


def supply_at(details: Details, area_pct: float) -> float:
    """The share of the need that this much of the area gets at least. There must be a curve."""
    step = bisect_left(details.curve, area_pct, key=lambda point: point.area_pct)
    return details.curve[step].supply_pct


def _both(first: Details, second: Details, *figures: str) -> dict[str, float | None]:
    return {
        f"{order}_{figure}": getattr(details.result, figure)
        for order, details in (("first", first), ("second", second))
        for figure in figures
    }
