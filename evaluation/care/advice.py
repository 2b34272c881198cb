"""Which remedies a block needs, from its verdict, what the evaluator saw, and its water."""

from collections.abc import Iterator
from typing import get_args

from evaluation.care.cautions import is_hard, is_hazard
from evaluation.care.inputs import Situation
from evaluation.care.terms import Advice, RemedyKind
from evaluation.field_notes import DEPOSIT_CAUSES, Deposit, judge_filter
from evaluation.notes import Note
from evaluation.verdict.terms import Cause
from evaluation.water import clogging_hazard

_Reason = tuple[RemedyKind, Advice, Note]

_BY_CAUSE: dict[Cause, dict[RemedyKind, Advice]] = {
    "even_clogging": {"flush": "advised"},
    "end_clogging": {"flush": "advised"},
    "scattered_plugs": {"filter": "advised", "flush": "advised"},
    "one_lateral": {"flush": "possible"},
    "low_pressure": {"filter": "advised"},
    "no_flow": {"filter": "possible"},
    "undetermined": {"flush": "possible"},
}
_BY_DEPOSIT: dict[Deposit, tuple[RemedyKind, ...]] = {
    "clear": (),
    "grit": ("filter", "flush"),
    "slime": ("flush", "chlorine"),
    "white_crust": ("flush", "acid"),
    "red_stain": ("filter", "flush"),
    "black_stain": ("filter", "flush"),
}


def advise(block: Situation) -> dict[RemedyKind, tuple[Advice, tuple[Note, ...]]]:
    """Each remedy with the strongest advice that any reason gives it, and those reasons.

    A chemical is advised only for a deposit that was seen in a clogged block. The water alone
    makes one possible, and so does slime where chlorine would bring down much manganese.
    """
    reasons = [*_from_verdict(block), *_from_deposit(block), *_from_filter(block)]
    reasons += _from_water(block)
    advice: dict[RemedyKind, tuple[Advice, tuple[Note, ...]]] = {}
    for kind in get_args(RemedyKind):
        own = [(level, note) for remedy, level, note in reasons if remedy == kind]
        levels = (level for level, _ in own)
        strongest: Advice = min(levels, key=get_args(Advice).index, default="not_indicated")
        if kind == "chlorine" and strongest == "advised" and _much_manganese(block):
            strongest = "possible"
        advice[kind] = strongest, tuple(note for _, note in own)
    return advice


def is_clogged(block: Situation) -> bool:
    """Whether the verdict names a cause that a deposit can explain."""
    return block.verdict is not None and not set(DEPOSIT_CAUSES).isdisjoint(block.verdict.causes)


def _much_manganese(block: Situation) -> bool:
    rated = clogging_hazard(block.water).factors
    return any(each.factor == "manganese_mg_l" and each.level == "high" for each in rated)


def _from_verdict(block: Situation) -> Iterator[_Reason]:
    for cause in block.verdict.causes if block.verdict else ():
        for kind, advice in _BY_CAUSE.get(cause, {}).items():
            # Its gauges have already cleared the filter of holding the water back.
            if kind == "filter" and cause not in DEPOSIT_CAUSES and _filter(block)[0] is False:
                continue
            yield kind, advice, Note("care.reason_cause", {"cause_key": f"clogging.cause_{cause}"})


def _from_deposit(block: Situation) -> Iterator[_Reason]:
    for kind in _BY_DEPOSIT[block.deposit] if block.deposit else ():
        advice: Advice = "advised" if is_clogged(block) or kind == "flush" else "possible"
        yield kind, advice, Note(f"care.seen_{block.deposit}")


def _from_filter(block: Situation) -> Iterator[_Reason]:
    dirty, note = _filter(block)
    if note is not None:
        yield "filter", "advised" if dirty else "not_indicated", note


def _filter(block: Situation) -> tuple[bool | None, Note | None]:
    *earlier_kpa, loss_kpa = block.filter_losses_kpa or (None,)
    return (None, None) if loss_kpa is None else judge_filter(loss_kpa, earlier_kpa)


def _from_water(block: Situation) -> Iterator[_Reason]:
    """Slime and scale can sit inside the emitters while the flush water runs clear."""
    if not is_clogged(block) or block.deposit not in (None, "clear"):
        return
    if block.wastewater or is_hazard(block.water, "bacteria_per_100_ml", "hydrogen_sulfide_mg_l"):
        yield "chlorine", "possible", Note("care.reason_water_slime")
    if is_hazard(block.water, "ph") and is_hard(block.water) is not False:
        yield "acid", "possible", Note("care.reason_water_scale")
