"""An evaluation's figures in words: the finding, and the remarks that qualify it."""

from functools import lru_cache
from typing import NamedTuple

from evaluation.field.classes import ClassName
from evaluation.field.distributions import Z_95, wilson_limit
from evaluation.field.intervals import MOST_ADVISED_CATCHES
from evaluation.field.result import Basis, Result
from evaluation.notes import Note, Param
from evaluation.units import rounded

# Notes are immutable and hold displayed values, so a large sheet shares most of them.
# The cache tells 15 from 15.0, or a note would hold whichever was asked for first.
_shared = lru_cache(maxsize=8192, typed=True)


class ClassSpan(NamedTuple):
    """What a `CoefficientInterval` says besides its ends."""

    low_class: ClassName
    high_class: ClassName
    more_emitters: int | None
    walk_by_emitters: int | None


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
def block_finding(
    block_pct: float, block_class: str, cud_pct: float, plugged: int, seen: int
) -> Note:
    """The finding when a walk-by count moves the block's CUD away from that of the catches."""
    params: dict[str, Param] = {"class_key": class_key(block_class), "block_cud_pct": block_pct}
    return Note(
        "field.finding_block", params | {"cud_pct": cud_pct, "plugged": plugged, "seen": seen}
    )


@_shared
def unsettled(span: ClassSpan | None) -> tuple[Note, ...]:
    """A remark when the interval of CUD spans classes."""
    if span is None or span.more_emitters == 0:
        return ()
    classes = {"low_key": class_key(span.low_class), "high_key": class_key(span.high_class)}
    if span.walk_by_emitters:
        return (Note("field.needs_walk_by", classes | {"count": span.walk_by_emitters}),)
    if span.more_emitters is None or span.more_emitters > MOST_ADVISED_CATCHES:
        return (Note("field.on_boundary", classes),)
    return (Note("field.unsettled", classes | {"more": span.more_emitters}),)


def settling(result: Result, figure: str) -> Note | None:
    """What would settle a figure's class, in a few words for a table.

    While a walk-by is wanted it is the only advice, and no other class is called settled.
    """
    interval, block = result.interval(figure), result.intervals.cud
    if interval is None or block is None:
        return None
    if count := block.walk_by_emitters:
        return Note("field.settle_walk", {"count": count}) if interval is block else None
    more = interval.more_emitters
    if more is None or more > MOST_ADVISED_CATCHES:
        return Note("field.settle_many")
    return Note("field.settle_more", {"more": more}) if more else Note("field.settled")


def walk_by(plugged: int | None, inspected: int | None, set_aside: bool) -> tuple[Note, ...]:
    """The share of plugged emitters seen on a walk, with Wilson's 95 % interval."""
    if plugged is None or not inspected:
        return ()
    params = {
        "plugged": plugged,
        "inspected": inspected,
        "share_pct": rounded(100 * plugged / inspected),
        "low_pct": rounded(100 * wilson_limit(plugged, inspected, -Z_95)),
        "high_pct": rounded(100 * wilson_limit(plugged, inspected, Z_95)),
    }
    count = Note("field.walk_by", params)
    return (count, Note("field.walk_by_set_aside")) if set_aside else (count,)


@_shared
def basis_note(basis: Basis, required_l: float | None, run_time_h: float | None) -> Note:
    """What adequacy and efficiency rest on, from the volume and time that were given."""
    given = {"required_l": required_l, "run_time_h": run_time_h}
    params = {name: value for name, value in given.items() if value is not None}
    return Note(f"field.basis_{basis}", params)
