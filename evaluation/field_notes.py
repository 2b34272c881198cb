"""What an evaluator can note beside the catches: the flush water, and the filter's pressures."""

from collections.abc import Iterable
from typing import Literal

from evaluation.notes import Note
from evaluation.verdict.terms import Cause

Deposit = Literal["clear", "grit", "slime", "white_crust", "red_stain", "black_stain"]
"""What the water held when a lateral's end was opened."""
DEPOSIT_CAUSES: tuple[Cause, ...] = ("even_clogging", "end_clogging", "scattered_plugs")
"""The causes that something deposited in the lines can explain."""

DIRTY_LOSS_KPA = 50.0
"""Universidad de Chile."""
DIRTY_RISE_KPA = 20.0
"""The low end of UC ANR's 20 to 35 kPa over the loss when clean."""
GAUGES_DIFFER_KPA = 10.0
"""Chosen: two sound gauges may disagree by this much."""


def filter_loss_kpa(inlet_kpa: float | None, outlet_kpa: float | None) -> float | None:
    """The loss across a filter, or None unless both sides were read."""
    return None if inlet_kpa is None or outlet_kpa is None else inlet_kpa - outlet_kpa


def judge_filter(loss_kpa: float, earlier_kpa: Iterable[float | None]) -> tuple[bool | None, Note]:
    """Whether the filter is dirty, and why. None if the readings cannot both be right.

    The least loss read before stands for the clean filter.

    >>> judge_filter(40, [15, 30])[0], judge_filter(40, [])[0], judge_filter(-30, [])[0]
    (True, False, None)
    """
    if loss_kpa < -GAUGES_DIFFER_KPA:
        return None, Note("clogging.filter_reversed")
    figures = {"loss_kpa": max(loss_kpa, 0.0)}
    if loss_kpa > DIRTY_LOSS_KPA:
        return True, Note("clogging.filter_dirty", figures | {"limit_kpa": DIRTY_LOSS_KPA})
    clean_kpa = min((each for each in earlier_kpa if each and each > 0), default=loss_kpa)
    if loss_kpa - clean_kpa >= DIRTY_RISE_KPA:
        return True, Note("clogging.filter_risen", figures | {"clean_kpa": clean_kpa})
    return False, Note("clogging.filter_clean", figures)
