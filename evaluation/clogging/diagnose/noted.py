"""What the filter's gauges and the flush water add to the faults that the catches show."""

from collections.abc import Sequence
from dataclasses import replace

from evaluation.clogging.diagnose.observed import Observed
from evaluation.clogging.wording import say
from evaluation.field_notes import DEPOSIT_CAUSES, judge_filter
from evaluation.verdict.decision import Fault


def with_field_notes(seen: Observed, faults: Sequence[Fault]) -> list[Fault]:
    """The same faults, with the next steps that the notes point to, and a dirty filter if any.

    A deposit never makes or raises a fault: sound laterals gather some at their ends too.
    """
    deposit, loss_kpa = seen.record.flush_water, seen.record.filter_loss_kpa
    dirty, finding = None, None
    if loss_kpa is not None:
        dirty, finding = judge_filter(loss_kpa, (each.filter_loss_kpa for each in seen.earlier))

    def directed(fault: Fault) -> Fault:
        if fault.cause in DEPOSIT_CAUSES and deposit not in (None, "clear"):
            return replace(fault, next_step=say(f"step_{deposit}"))
        if fault.cause == "low_pressure" and dirty is not None and loss_kpa is not None:
            name = "step_filter_dirty" if dirty else "step_filter_clean"
            return replace(fault, next_step=say(name, loss_kpa=max(loss_kpa, 0.0)))
        return fault

    starved = any(each.cause == "low_pressure" and each.grade == "act" for each in faults)
    if dirty and finding and not starved:
        faults = [*faults, Fault("low_pressure", "watch", 0.0, finding, say("step_low_pressure"))]
    return [directed(fault) for fault in faults]
