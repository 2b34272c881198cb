"""The one verdict on a block, from the faults that its readings show and the doubts about them."""

import datetime
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from evaluation.notes import Note
from evaluation.verdict.terms import Cause, Doubt

Grade = Literal["act", "watch", "suspected", "noted"]
"""A fault needs work now, is real but mild, is only hinted at, or is too slight to need anyone."""

Reach = Mapping[Doubt, float]
"""How much of a fault each doubt could account for, as a share of the flow."""

# Days until the next visit. All are chosen, except that in simulation a prompt confirming visit
# gains more than catching twice as many emitters.
CONFIRM_IN_DAYS = 3
CHECK_THE_WORK_IN_DAYS = 7
FOLLOW_IN_DAYS = 14
ROUTINE_IN_DAYS = 28
# A doubt is named if it could account for this share of the fault.
NAMED_FROM = 1 / 3


@dataclass(frozen=True)
class Fault:
    """Something wrong. `size` is the share of the flow at stake, which ranks faults of one grade.

    A doubt that stands by itself, such as a slip of unit, is a suspected fault of no cause.
    """

    cause: Cause
    grade: Grade
    size: float
    finding: Note
    next_step: Note
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True)
class Verdict:
    """What to make of a block at one visit. Every page, report and message leads with this.

    `causes` has every fault found, the gravest first. `doubts` has what in the measuring could
    explain the readings instead. `remarks` words the lesser faults, the doubts, and whatever could
    not be checked. `next_visit` is `next_visit_days` after the visit, if that has a date.
    A visit that was set aside asks for no other, and has 0 days.
    """

    urgency: Literal["act", "watch", "ok"]
    causes: tuple[Cause, ...]
    doubts: tuple[Doubt, ...]
    finding: Note
    next_step: Note
    remarks: tuple[Note, ...]
    next_visit_days: int
    next_visit: datetime.date | None


@dataclass(frozen=True)
class AllClear:
    """What to say if no fault is found. A `steady` block has a history that can be trusted."""

    finding: Note
    next_step: Note
    steady: bool = False


def decide(
    faults: Iterable[Fault],
    all_clear: AllClear,
    unchecked: Sequence[Note] = (),
    day: datetime.date | None = None,
) -> Verdict:
    """Give the verdict. Short of acting, the next step is whatever would settle the main doubt.

    >>> calm = AllClear(Note("clogging.finding_nothing_alone"), Note("clogging.step_none"))
    >>> loss = Note("clogging.finding_even", {"loss_pct": 5.0})
    >>> treat = Note("clogging.step_even_clogging")
    >>> verdict = decide([Fault("even_clogging", "suspected", 0.05, loss, treat, ("gauge",))], calm)
    >>> verdict.urgency, verdict.causes, verdict.next_step.code, verdict.next_visit_days
    ('watch', (), 'verdict.settle_gauge', 3)
    """
    every_fault = ranked(faults)
    found = [fault for fault in every_fault if fault.grade != "noted"]
    unchecked = [*(fault.finding for fault in every_fault if fault.grade == "noted"), *unchecked]
    if not found:
        days = ROUTINE_IN_DAYS if all_clear.steady else FOLLOW_IN_DAYS
        remarks = tuple(unchecked)
        return Verdict(
            "ok", (), (), all_clear.finding, all_clear.next_step, remarks, days, _after(day, days)
        )
    lead, next_step = found[0], found[0].next_step
    if lead.grade == "act":
        # Mere hints would only distract from work that must be done anyway.
        found = [fault for fault in found if fault.grade != "suspected" or fault.cause == "none"]
        days = CHECK_THE_WORK_IN_DAYS
    elif lead.doubts:
        next_step, days = Note(f"verdict.settle_{lead.doubts[0]}"), CONFIRM_IN_DAYS
    else:
        hinted = any(fault.grade == "suspected" for fault in found)
        days = CONFIRM_IN_DAYS if hinted else FOLLOW_IN_DAYS
    doubts = tuple(dict.fromkeys(doubt for fault in found for doubt in fault.doubts))
    said = [*_lesser_findings(found), *map(doubt_note, doubts), *unchecked]
    return Verdict(
        urgency="act" if lead.grade == "act" else "watch",
        causes=_causes(found),
        doubts=doubts,
        finding=lead.finding,
        next_step=next_step,
        remarks=tuple({n.code: n for n in said if n.code != lead.finding.code}.values()),
        next_visit_days=days,
        next_visit=_after(day, days),
    )


def ranked(faults: Iterable[Fault]) -> tuple[Fault, ...]:
    """The gravest first."""
    return tuple(sorted(faults, key=lambda f: (get_args(Grade).index(f.grade), -f.size)))


def weigh(
    size: float, watch_from: float, act_from: float, reach: Reach
) -> tuple[Grade, tuple[Doubt, ...]] | None:
    """Grade what is left of a fault once its doubts have had their due; None if it is too small.

    >>> weigh(0.30, 0.07, 0.15, {"gauge": 0.05})
    ('act', ())
    >>> weigh(0.09, 0.07, 0.15, {"gauge": 0.05, "evaluator": 0.01})
    ('suspected', ('gauge',))
    """
    if not size >= watch_from:
        return None
    left = size - math.hypot(*reach.values())
    grade: Grade = "act" if left >= act_from else "watch" if left >= watch_from else "suspected"
    mattered = grade == "suspected" or (grade == "watch" and size >= act_from)
    return grade, named_doubts(size, reach) if mattered else ()


def named_doubts(size: float, reach: Reach) -> tuple[Doubt, ...]:
    """The doubts that could account for much of a fault, the farthest reaching first."""
    farthest_first = sorted(reach, key=lambda doubt: -reach[doubt])
    return tuple(doubt for doubt in farthest_first if reach[doubt] >= NAMED_FROM * size > 0)


def lone_doubt(doubt: Doubt, size: float = 0.0) -> Fault:
    """A doubt that keeps a block from being called sound, whatever its readings show."""
    settle = Note(f"verdict.settle_{doubt}")
    return Fault("none", "suspected", size, doubt_note(doubt), settle, (doubt,))


def doubt_note(doubt: Doubt) -> Note:
    """A doubt as a sentence."""
    return Note(f"verdict.doubt_{doubt}")


def _causes(found: Sequence[Fault]) -> tuple[Cause, ...]:
    causes = dict.fromkeys(fault.cause for fault in found if fault.grade != "suspected")
    return tuple(cause for cause in causes if cause != "undetermined") or tuple(causes)


def _lesser_findings(found: Sequence[Fault]) -> list[Note]:
    """One finding for each further cause. A fault of no known cause may be any of the others."""
    said, findings = {found[0].cause}, []
    for fault in found[1:]:
        if fault.cause not in said or fault.cause == "undetermined":
            findings.append(fault.finding)
        said.add(fault.cause)
    return findings


def _after(day: datetime.date | None, days: int) -> datetime.date | None:
    if day is None or (datetime.date.max - day).days < days:
        return None
    return day + datetime.timedelta(days=days)
