"""What a meter's signal makes of its block's verdict."""

import datetime as dt
from dataclasses import replace

from evaluation.meters.findings import finding, next_step
from evaluation.meters.terms import MeterState
from evaluation.notes import Note
from evaluation.verdict.decision import CONFIRM_IN_DAYS, ROUTINE_IN_DAYS, Verdict
from evaluation.verdict.standing import LatestVisit, MeterSignal
from evaluation.verdict.terms import CLOGGING_CAUSES, Cause

# Whatever the catches call them, these lower a block's flow.
_LOSSES: tuple[Cause, ...] = (*CLOGGING_CAUSES, "low_pressure", "one_lateral", "undetermined")


def join_verdict(state: MeterState, latest: LatestVisit | None) -> MeterSignal | None:
    """Return a block's verdict with its meter heard; None if the meter has no signal.

    A rise is `act`. A fall, of flow or of the supply, is at least `watch` and makes a visit due,
    but names no cause: the catches decide that. Catches that are as grave keep the lead, unless
    they are older than the signal and it asks for a visit.

    >>> falling = MeterState("falling", dt.date(2025, 6, 1), -6.0)
    >>> verdict = join_verdict(falling, None).verdict
    >>> verdict.urgency, verdict.causes, verdict.next_visit
    ('watch', (), datetime.date(2025, 6, 4))
    """
    said, step = finding(state), next_step(state)
    if state.signal is None or state.since is None or step is None:
        return None
    caught = latest.verdict if latest else None
    is_leak, is_visited = state.signal == "rising", _is_visited(state, latest)
    is_explained = caught is not None and _shows_a_loss(caught)
    remarks: tuple[Note, ...] = ()
    if is_visited and not is_explained and state.signal == "falling":
        remarks, step = (Note("meters.catches_disagree"),), Note("meters.step_disagree")
    due = max(state.since, state.treated_on or state.since) + dt.timedelta(days=CONFIRM_IN_DAYS)
    causes: tuple[Cause, ...] = ("wear_or_leaks",) if is_leak else ()
    own = Verdict(
        "act" if is_leak else "watch", causes, (), said, step, remarks, CONFIRM_IN_DAYS, due
    )
    is_in_hand = caught is not None and caught.urgency == "act" and is_explained
    verdict = own if caught is None else _joined(own, caught, is_visited)
    size_pct = abs(state.change_pct or 0.0)
    return MeterSignal(state.signal, size_pct, said, step, is_visited or is_in_hand, verdict)


def comparison(state: MeterState, latest: LatestVisit | None) -> Note | None:
    """Say what it suggests if the meter and recent catches disagree."""
    if latest is None or state.last_run_on is None or state.relative_flow_pct is None:
        return None
    if state.signal == "falling":
        agree = not _is_visited(state, latest) or _shows_a_loss(latest.verdict)
        return None if agree else Note("meters.catches_disagree")
    is_recent = abs((state.last_run_on - latest.day).days) <= ROUTINE_IN_DAYS
    if not (is_recent and latest.clogging_alarm and state.signal is None):
        return None
    return Note("meters.meter_disagrees", {"flow_pct": state.relative_flow_pct})


def _is_visited(state: MeterState, latest: LatestVisit | None) -> bool:
    """Whether the block was evaluated since the signal came, and not too many runs ago."""
    if latest is None or state.since is None or latest.day < state.since:
        return False
    return ((state.last_run_on or latest.day) - latest.day).days <= ROUTINE_IN_DAYS


def _shows_a_loss(caught: Verdict) -> bool:
    return not set(caught.causes).isdisjoint(_LOSSES)


def _joined(own: Verdict, caught: Verdict, is_visited: bool) -> Verdict:
    is_graver = own.urgency == "act" or caught.urgency == "ok"
    if caught.urgency == "act" or (not is_graver and is_visited):
        causes = dict.fromkeys((*caught.causes, *own.causes))
        verdict = replace(
            caught, causes=tuple(causes), remarks=(own.finding, *own.remarks, *caught.remarks)
        )
    else:
        lesser = () if caught.urgency == "ok" else (caught.finding,)
        verdict = replace(
            own,
            causes=tuple(dict.fromkeys((*own.causes, *caught.causes))),
            doubts=caught.doubts,
            remarks=(*own.remarks, *lesser, *caught.remarks),
        )
    timely = [caught] if is_visited else [own, caught]
    soonest = min(timely, key=lambda each: each.next_visit or dt.date.max)
    return replace(verdict, next_visit=soonest.next_visit, next_visit_days=soonest.next_visit_days)
