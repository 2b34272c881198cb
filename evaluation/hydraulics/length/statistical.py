"""The longest lateral by the statistical method of Anyoji and Wu (1987), as Vieira applies it."""

import math

from evaluation.hydraulics.lateral import MIN_HEAD_M, ImpossibleLateral, Lateral, require_head
from evaluation.hydraulics.length.limit import MAX_SEARCHED_EMITTERS, VariationLimit
from evaluation.hydraulics.quantities import in_kpa, require_within
from evaluation.notes import Note

# The method expands H^x to second order about the mean head, which needs a modest spread.
_MAX_HEAD_CV = 0.5
# The heads along a lateral are checked at the ends of this many equal parts.
_CHECKED_PARTS = 50


def allowed_cvq_pct(limit: VariationLimit, cvf_pct: float) -> float:
    """The total CV of flow that goes with a flow variation qvar = (qmax − qmin)/qmax.

    Hydraulics give a CV of flow of 0.353·qvar + 0.198·qvar², and manufacture adds in quadrature.

    >>> round(allowed_cvq_pct(VariationLimit(10, "over-max"), cvf_pct=1.97), 2)
    4.22
    """
    return math.hypot(cvf_pct, 100 * (0.353 * limit.over_max + 0.198 * limit.over_max**2))


def allowed_head_cv(cvq_pct: float, cvf_pct: float, x: float) -> float:
    """Solve CVq = √(CVf² + x²·CVH²)/(1 + c·CVH²) for CVH, where c = (x² − x)/2."""
    require_within("CVf (%)", cvf_pct, 0, 100)
    require_within("CVq (%)", cvq_pct, 0, 150)
    if cvq_pct <= cvf_pct:
        cvs = {"cvq_pct": cvq_pct, "cvf_pct": cvf_pct}
        raise ImpossibleLateral(Note("lateral.cvq_below_cvf", cvs))
    if x <= 0:
        raise ImpossibleLateral(Note("lateral.needs_positive_x", {}))
    # Squared, the equation is a quadratic in CVH². Its smaller root is the physical one.
    total, c = (cvq_pct / 100) ** 2, (x * x - x) / 2
    linear, constant = x * x - 2 * c * total, total - (cvf_pct / 100) ** 2
    discriminant = linear**2 - 4 * total * c * c * constant
    if discriminant >= 0 and linear > 0:
        head_cv = math.sqrt(2 * constant / (linear + math.sqrt(discriminant)))
        if head_cv <= _MAX_HEAD_CV:
            return head_cv
    raise ImpossibleLateral(Note("lateral.spread_too_wide", {}))


def statistical_emitters(lateral: Lateral, head_m: float, cvq_pct: float, cvf_pct: float) -> int:
    """The count of emitters at which the CV of head first reaches what CVq allows.

    `head_m` is the head at which an emitter gives the lateral's mean flow. Downhill, the CV of
    head does not grow steadily with length, so every count is tried in turn.
    """
    require_head("head", head_m)
    emitter, m = lateral.emitter, lateral.law.m
    head_cv = allowed_head_cv(cvq_pct, cvf_pct, emitter.x)
    if not emitter.regulates(head_m, head_m):
        raise ImpossibleLateral(Note("lateral.head_outside_range", in_kpa(head=head_m)))
    c = (emitter.x**2 - emitter.x) / 2
    mean_head_m = head_m * math.exp(-math.log1p(c * head_cv**2) / emitter.x)
    mean_flow_l_h = emitter.flow_l_h(head_m)
    gradient, local_loss = lateral.gradient(), lateral.local_loss()
    for count in range(1, MAX_SEARCHED_EMITTERS + 1):
        inflow_l_h = count * mean_flow_l_h
        segment_m = gradient(inflow_l_h, mean_head_m) * lateral.spacing_m + local_loss(inflow_l_h)
        loss_m, rise_m = segment_m * count / (m + 1), lateral.rise_m * count
        variance = (
            ((m + 1) * loss_m / (m + 2)) ** 2 / (2 * m + 3)
            + rise_m**2 / 12
            + (m + 1) * loss_m * rise_m / ((m + 2) * (m + 3))
        )
        if variance >= (head_cv * mean_head_m) ** 2:
            _require_workable(lateral, mean_head_m, loss_m, rise_m)
            return count
    raise ImpossibleLateral(Note("lateral.never_reached", {"count": MAX_SEARCHED_EMITTERS}))


def _require_workable(lateral: Lateral, mean_head_m: float, loss_m: float, rise_m: float) -> None:
    """Refuse a length whose spread of head is allowed but whose extremes are not."""
    m = lateral.law.m
    inlet_head_m = mean_head_m + (m + 1) / (m + 2) * loss_m + rise_m / 2
    shares = [step / _CHECKED_PARTS for step in range(_CHECKED_PARTS + 1)]
    heads = [inlet_head_m - loss_m * (1 - math.pow(1 - s, m + 1)) - rise_m * s for s in shares]
    if min(heads) < MIN_HEAD_M:
        raise ImpossibleLateral(Note("lateral.spread_too_wide", {}))
    if not lateral.emitter.regulates(min(heads), max(heads)):
        raise ImpossibleLateral(Note("lateral.statistical_outside_range", {}))
