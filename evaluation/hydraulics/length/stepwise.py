"""The longest lateral, found step by step."""

import math
from collections.abc import Callable
from functools import cache

from evaluation.hydraulics.lateral import (
    COMPENSATING_EXPONENT,
    MAX_HEAD_M,
    MIN_HEAD_M,
    ImpossibleLateral,
    Lateral,
    require_head,
)
from evaluation.hydraulics.length.limit import MAX_SEARCHED_EMITTERS, HeadAt, VariationLimit
from evaluation.hydraulics.quantities import in_kpa
from evaluation.hydraulics.step_method import solve_for_inlet, step_from_end
from evaluation.notes import Note

# Downhill, the variation rises, dips and rises again. The dip comes at about 1.8 times the
# length of the peak, so lengths that grow by a quarter cannot step over both.
_GROWTH = 1.25
_FIRST_TRIAL_EMITTERS = 64


def stepwise_emitters(
    lateral: Lateral, head_m: float, limit: VariationLimit, head_at: HeadAt = "inlet"
) -> int:
    """The last count of emitters before the limit on flow variation is first passed.

    A lateral of compensating emitters also ends where one would leave its range.
    """
    require_head("head", head_m)
    if not lateral.emitter.regulates(head_m, head_m):
        raise ImpossibleLateral(Note("lateral.head_outside_range", in_kpa(head=head_m)))
    search = _from_inlet if head_at == "inlet" else _from_end
    emitters = search(lateral, head_m, limit.over_min)
    if emitters == 0:
        raise ImpossibleLateral(Note("lateral.no_emitter_fits", {}))
    return emitters


def _too_long() -> ImpossibleLateral:
    return ImpossibleLateral(Note("lateral.never_reached", {"count": MAX_SEARCHED_EMITTERS}))


def _limit_does_not_bind() -> ImpossibleLateral:
    return ImpossibleLateral(Note("lateral.pressure_fails_first", {}))


def _flows_until_dry(lateral: Lateral) -> bool:
    """Whether the curve promises nearly full flow at heads where no real emitter works."""
    return lateral.emitter.x <= COMPENSATING_EXPONENT and lateral.emitter.min_head_m is None


def _from_end(lateral: Lateral, end_head_m: float, limit: float) -> int:
    """With the end head fixed, a longer lateral only extends the solution of a shorter one."""
    emitters = _FIRST_TRIAL_EMITTERS
    while True:
        solution = step_from_end(lateral, emitters, end_head_m)
        least, most = math.inf, 0.0
        for count, (head, flow) in enumerate(
            zip(solution.heads_m, solution.flows_l_h, strict=True)
        ):
            least, most = min(least, flow), max(most, flow)
            if not lateral.emitter.regulates(head, head):
                return count
            if most > least * (1 + limit) and (least > 0 or not _flows_until_dry(lateral)):
                return count
            if not MIN_HEAD_M <= head <= MAX_HEAD_M:
                raise _limit_does_not_bind()
        if emitters == MAX_SEARCHED_EMITTERS:
            raise _too_long()
        emitters = min(2 * emitters, MAX_SEARCHED_EMITTERS)


def _from_inlet(lateral: Lateral, inlet_head_m: float, limit: float) -> int:
    """With the inlet head fixed, every length needs its own solution, so few are tried."""
    dry: set[int] = set()

    @cache
    def variation(emitters: int) -> float:
        try:
            solution = solve_for_inlet(lateral, emitters, inlet_head_m)
        except ImpossibleLateral:
            dry.add(emitters)
            return math.inf
        if not lateral.emitter.regulates(min(solution.heads_m), max(solution.heads_m)):
            return math.inf
        return max(solution.flows_l_h) / min(solution.flows_l_h) - 1

    within, beyond = _bracket(variation, limit, can_dip=lateral.slope_pct < 0)
    while beyond - within > 1:
        middle = (within + beyond) // 2
        within, beyond = (within, middle) if variation(middle) > limit else (middle, beyond)
    if within and beyond in dry and _flows_until_dry(lateral):
        raise _limit_does_not_bind()
    return within


def _bracket(variation: Callable[[int], float], limit: float, can_dip: bool) -> tuple[int, int]:
    """Two counts between which the limit is passed for the first time."""
    earlier, previous, count = 0, 0, 1
    while variation(count) <= limit:
        if can_dip and earlier and variation(earlier) <= variation(previous) > variation(count):
            peak = _peak(variation, earlier, count)
            if variation(peak) > limit:
                return earlier, peak
        if count == MAX_SEARCHED_EMITTERS:
            raise _too_long()
        grown = math.ceil(count * (_GROWTH if can_dip else 2))
        earlier, previous, count = previous, count, min(grown, MAX_SEARCHED_EMITTERS)
    return previous, count


def _peak(variation: Callable[[int], float], low: int, high: int) -> int:
    while low < high:
        middle = (low + high) // 2
        climbing = variation(middle + 1) > variation(middle)
        low, high = (middle + 1, high) if climbing else (low, middle)
    return low
