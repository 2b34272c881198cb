"""The longest level lateral in closed form, after Prado, Nunes and Tinos."""

import math

from evaluation.hydraulics.lateral import ImpossibleLateral, Lateral, require_head
from evaluation.hydraulics.length.limit import MAX_SEARCHED_EMITTERS, HeadAt, VariationLimit
from evaluation.hydraulics.quantities import in_kpa
from evaluation.notes import Note

# With a very small x, the limit on flow would allow nearly the whole head to be lost.
_MAX_HEAD_VARIATION = 0.99


def head_variation(limit: VariationLimit, x: float) -> float:
    """The share of the inlet head that may be lost: 1 − (1 + Δq)^(−1/x).

    >>> round(head_variation(VariationLimit(10), x=0.5403), 3)
    0.162
    """
    if x <= 0:
        raise ImpossibleLateral(Note("lateral.needs_positive_x", {}))
    return 1 - math.exp(-math.log1p(limit.over_min) / x)


def closed_form_length_m(
    lateral: Lateral, head_m: float, limit: VariationLimit, head_at: HeadAt = "inlet"
) -> float:
    """L = 1.9135·D^1.7273·hf^0.3636·(e/q)^0.6364, with D in mm, e in m and q in L/h.

    hf is the loss allowed and q the flow at the inlet head. The constant holds Blasius friction
    near 20 °C, so the lateral's own loss law, local losses and temperature play no part.

    The formula is that of Prado, Nunes and Tinos. L and the heads are in metres. It holds only for
    a level lateral whose x is above zero.
    """
    require_head("head", head_m)
    emitter = lateral.emitter
    lost = head_variation(limit, emitter.x)
    if lateral.slope_pct != 0:
        raise ImpossibleLateral(Note("lateral.needs_level", {}))
    if not emitter.regulates(head_m, head_m):
        raise ImpossibleLateral(Note("lateral.head_outside_range", in_kpa(head=head_m)))
    if head_at == "inlet" and emitter.min_head_m is not None:
        lost = min(lost, 1 - emitter.min_head_m / head_m)
    if head_at == "end" and emitter.max_head_m is not None:
        lost = min(lost, 1 - head_m / emitter.max_head_m)
    if lost > _MAX_HEAD_VARIATION:
        raise ImpossibleLateral(Note("lateral.pressure_fails_first", {}))
    inlet_head_m = head_m if head_at == "inlet" else head_m / (1 - lost)
    length_m = (
        1.9135
        * math.pow(lateral.diameter_mm, 1.7273)
        * math.pow(inlet_head_m * lost, 0.3636)
        * math.pow(lateral.spacing_m / emitter.flow_l_h(inlet_head_m), 0.6364)
    )
    if length_m < lateral.spacing_m:
        raise ImpossibleLateral(Note("lateral.no_emitter_fits", {}))
    if length_m > MAX_SEARCHED_EMITTERS * lateral.spacing_m:
        raise ImpossibleLateral(Note("lateral.never_reached", {"count": MAX_SEARCHED_EMITTERS}))
    return length_m
