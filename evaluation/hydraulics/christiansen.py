"""Christiansen's factor F: the loss in a pipe with outlets over the loss with none."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from evaluation.hydraulics.lateral import MAX_HEAD_M, ImpossibleLateral, Lateral, require_head
from evaluation.hydraulics.quantities import in_kpa, require_within
from evaluation.hydraulics.step_method import require_emitters
from evaluation.notes import Note


@dataclass(frozen=True)
class ChristiansenFactor:
    """F for one number of outlets, by the formula and summed segment by segment."""

    outlets: int
    m: float
    formula: float
    stepwise: float


def christiansen_formula(outlets: int, m: float) -> float:
    """F = 1/(m + 1) + 1/(2N) + √(m − 1)/(6N²), for N equal outlets and a loss that grows as Q^m.

    Christiansen's factor has no unit. N is from 1 to 100,000 and m from 1 to 2.5, and the first
    outlet is one spacing from the inlet. Vieira prints √(m + 1), which is a misprint.

    >>> round(christiansen_formula(10, 1.75), 3)
    0.415
    """
    require_emitters(outlets)
    require_within("m", m, 1, 2.5)
    if outlets == 1:
        return 1.0
    return 1 / (m + 1) + 1 / (2 * outlets) + math.sqrt(m - 1) / (6 * outlets**2)


def equal_outlet_factors(outlets: Sequence[int], m: float) -> list[ChristiansenFactor]:
    """F when every outlet gives the same flow, where the stepwise value is Σi^m/N^(m+1).

    The ranges are those of `christiansen_formula`.
    """
    formulas = [christiansen_formula(count, m) for count in outlets]
    sums = [0.0]
    for i in range(1, max(outlets, default=0) + 1):
        sums.append(sums[-1] + math.pow(i, m))
    return [
        ChristiansenFactor(count, m, formula, sums[count] / math.pow(count, m + 1))
        for count, formula in zip(outlets, formulas, strict=True)
    ]


def lateral_factors(
    lateral: Lateral, outlets: Sequence[int], end_head_m: float
) -> list[ChristiansenFactor]:
    """F for a real lateral, whose emitters give more as the head grows towards the inlet.

    The stepwise value is the summed friction over the friction of the whole inflow along the whole
    length. A law that depends on head is held at the end head in both, so that F shows the effect
    of the outlets alone.

    The end head is in metres of water, from 0.05 to 300.
    """
    require_head("end head", end_head_m)
    m = lateral.law.m
    formulas = [christiansen_formula(count, m) for count in outlets]
    gradient, local_loss = lateral.gradient(), lateral.local_loss()
    head_m, carried_l_h, friction_m = end_head_m, 0.0, 0.0
    stepwise = []
    for count in range(1, max(outlets, default=0) + 1):
        if head_m <= 0:
            raise ImpossibleLateral(Note("lateral.end_too_low", in_kpa(end=end_head_m)))
        if head_m > MAX_HEAD_M:
            raise ImpossibleLateral(Note("lateral.inlet_too_high", in_kpa(limit=MAX_HEAD_M)))
        carried_l_h += lateral.emitter.flow_l_h(head_m)
        segment_m = gradient(carried_l_h, end_head_m) * lateral.spacing_m
        friction_m += segment_m
        head_m += segment_m + local_loss(carried_l_h) + lateral.rise_m
        stepwise.append(friction_m / (segment_m * count))
    return [
        ChristiansenFactor(count, m, formula, stepwise[count - 1])
        for count, formula in zip(outlets, formulas, strict=True)
    ]
