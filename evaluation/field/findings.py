"""An evaluation's figures in words: the finding, and the remarks that qualify it."""

import math
from functools import lru_cache
from typing import NamedTuple

from evaluation.field.classes import ClassName
from evaluation.field.distributions import Z_95
from evaluation.field.result import Basis
from evaluation.notes import Note, Param
from evaluation.units import rounded

# Notes are immutable and hold displayed values, so a large sheet shares most of them.
# The cache tells 15 from 15.0, or a note would hold whichever was asked for first.
_shared = lru_cache(maxsize=8192, typed=True)


class Verdict(NamedTuple):
    """What an `CoefficientInterval` says besides its ends."""

    low_class: ClassName
    high_class: ClassName
    more_emitters: int | None


def class_key(name: str) -> str:
    """The message code of a class's name."""
    return f"field.class_{name}"


@_shared
def finding(n: int, plugged: int, cud_pct: float | None, cud_class: str | None) -> Note:
    """The one sentence to lead with. `cud_pct` is as displayed."""
    if n == 0:
        return Note("field.no_readings", {})
    if plugged == n:
        return Note("field.no_flow", {"n": n})
    if cud_pct is None or cud_class is None:
        return Note("field.one_emitter", {})
    params: dict[str, Param] = {"class_key": class_key(cud_class), "cud_pct": cud_pct}
    if plugged:
        return Note("field.finding_plugged", params | {"plugged": plugged, "n": n})
    return Note("field.finding", params)


@_shared
def unsettled(verdict: Verdict | None) -> tuple[Note, ...]:
    """A remark when the interval of CUD spans classes."""
    if verdict is None or verdict.more_emitters == 0:
        return ()
    classes = {"low_key": class_key(verdict.low_class), "high_key": class_key(verdict.high_class)}
    if verdict.more_emitters is None:
        return (Note("field.on_boundary", classes),)
    return (Note("field.unsettled", classes | {"more": verdict.more_emitters}),)


def walk_by(plugged: int | None, inspected: int | None) -> tuple[Note, ...]:
    """The share of plugged emitters seen on a walk, with Wilson's 95 % interval."""
    if plugged is None or not inspected:
        return ()
    share, weight = plugged / inspected, Z_95**2 / inspected
    centre = (share + weight / 2) / (1 + weight)
    reach = math.sqrt(weight * share * (1 - share) + weight**2 / 4) / (1 + weight)
    params = {
        "plugged": plugged,
        "inspected": inspected,
        "share_pct": rounded(100 * share),
        "low_pct": rounded(100 * (centre - reach)),
        "high_pct": rounded(100 * (centre + reach)),
    }
    return (Note("field.walk_by", params),)


@_shared
def basis_note(basis: Basis, required_l: float | None, run_time_h: float | None) -> Note:
    """What adequacy and efficiency rest on, from the volume and time that were given."""
    given = {"required_l": required_l, "run_time_h": run_time_h}
    params = {name: value for name, value in given.items() if value is not None}
    return Note(f"field.basis_{basis}", params)
