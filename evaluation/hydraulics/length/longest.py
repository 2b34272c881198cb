"""The longest lateral by three methods side by side, over pressures, slopes and spacings."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal

from evaluation.errors import InputError
from evaluation.hydraulics.friction import Blasius
from evaluation.hydraulics.lateral import (
    COMPENSATING_EXPONENT,
    ImpossibleLateral,
    Lateral,
    require_head,
)
from evaluation.hydraulics.length.closed_form import closed_form_length_m
from evaluation.hydraulics.length.limit import (
    MAX_SEARCHED_EMITTERS,
    Definition,
    HeadAt,
    VariationLimit,
)
from evaluation.hydraulics.length.statistical import allowed_cvq_pct, statistical_emitters
from evaluation.hydraulics.length.stepwise import stepwise_emitters
from evaluation.notes import Note

Method = Literal["step-by-step", "closed-form", "statistical"]
METHODS: tuple[Method, ...] = ("step-by-step", "closed-form", "statistical")

MAX_CASES = 400
# The time a table takes follows the emitters in its laterals. This many take a few seconds.
_MAX_TABLE_EMITTERS = 120_000


@dataclass(frozen=True)
class Length:
    """One method's answer, or the reason why it has none."""

    length_m: float | None
    emitters: int | None
    reason: Note | None = None


@dataclass(frozen=True)
class LongestCase:
    head_m: float
    slope_pct: float
    spacing_m: float
    step_by_step: Length
    closed_form: Length
    statistical: Length

    def answer(self, method: Method) -> Length:
        return (self.step_by_step, self.closed_form, self.statistical)[METHODS.index(method)]


@dataclass(frozen=True)
class LongestLaterals:
    flow_variation_pct: float
    definition: Definition
    head_at: HeadAt
    cvq_pct: float
    cases: list[LongestCase]
    warnings: list[Note]


def longest_laterals(
    lateral: Lateral,
    heads_m: Sequence[float],
    limit: VariationLimit,
    *,
    slopes_pct: Sequence[float] = (),
    spacings_m: Sequence[float] = (),
    head_at: HeadAt = "inlet",
    cvf_pct: float | None = None,
    cvq_pct: float | None = None,
) -> LongestLaterals:
    """Answer for every head, slope and spacing. The last two default to the lateral's own.

    `cvq_pct` sets the statistical method's limit directly, in place of the flow variation. A method
    that has no answer for a case gives its reason, and the others still answer.

    Heads are in metres of water, from 0.05 to 300, spacings and lengths in metres, and slopes in
    percent, positive uphill. A table has at most 400 cases, and a lateral 10,000 emitters. The
    closed form is that of Prado, Nunes and Tinos, and the statistical method that of Anyoji and Wu
    (1987) as Vieira applies it.
    """
    slopes_pct, spacings_m = slopes_pct or [lateral.slope_pct], spacings_m or [lateral.spacing_m]
    count = len(heads_m) * len(slopes_pct) * len(spacings_m)
    if not 1 <= count <= MAX_CASES:
        raise InputError(f"a table has 1 to {MAX_CASES} cases, and this one would have {count}")
    if cvq_pct is not None and cvf_pct is None:
        raise InputError("a limit on CVq needs the emitter's CVf, which is part of it")
    for head_m in heads_m:
        require_head("head", head_m)
    manufacture_pct = cvf_pct or 0.0
    total_pct = allowed_cvq_pct(limit, manufacture_pct) if cvq_pct is None else cvq_pct

    cases, emitters = [], 0
    for spacing_m, slope_pct, head_m in product(spacings_m, slopes_pct, heads_m):
        variant = replace(lateral, spacing_m=spacing_m, slope_pct=slope_pct)
        case = _case(variant, head_m, limit, head_at, total_pct, manufacture_pct)
        cases.append(case)
        emitters += _searched(case.step_by_step)
        if emitters > _MAX_TABLE_EMITTERS:
            raise ImpossibleLateral(Note("lateral.table_too_large", {"count": len(cases) - 1}))
    warnings = _warnings(lateral, cases)
    return LongestLaterals(limit.pct, limit.definition, head_at, total_pct, cases, warnings)


def _case(
    lateral: Lateral,
    head_m: float,
    limit: VariationLimit,
    head_at: HeadAt,
    cvq_pct: float,
    cvf_pct: float,
) -> LongestCase:
    spacing_m = lateral.spacing_m

    def answer(length_m: Callable[[], float]) -> Length:
        try:
            found_m = round(length_m(), 9)
        except ImpossibleLateral as error:
            return Length(None, None, error.note)
        return Length(found_m, math.floor(found_m / spacing_m + 1e-6))

    return LongestCase(
        head_m,
        lateral.slope_pct,
        spacing_m,
        answer(lambda: spacing_m * stepwise_emitters(lateral, head_m, limit, head_at)),
        answer(lambda: closed_form_length_m(lateral, head_m, limit, head_at)),
        answer(lambda: spacing_m * statistical_emitters(lateral, head_m, cvq_pct, cvf_pct)),
    )


def _searched(length: Length) -> int:
    """The emitters that a search went through, counting a failed search as the longest."""
    if length.reason is None:
        return length.emitters or 0
    costly = length.reason.code in ("lateral.never_reached", "lateral.pressure_fails_first")
    return MAX_SEARCHED_EMITTERS if costly else 0


def _warnings(lateral: Lateral, cases: Sequence[LongestCase]) -> list[Note]:
    notes = []
    plain = lateral.law == Blasius() and not lateral.kl and lateral.insertion is None
    if not plain and any(case.closed_form.length_m for case in cases):
        notes.append(Note("lateral.closed_form_plain_pipe", {}))
    if lateral.emitter.x <= COMPENSATING_EXPONENT and lateral.emitter.min_head_m is None:
        notes.append(Note("lateral.give_range", {}))
    return notes
